"""espalier_table, which compiles a table into a cc_library."""

def _generate(ctx):
    header = ctx.outputs.header
    arguments = ctx.actions.args()
    arguments.add_all(["build", "--quiet", "-o", header.path[:-len(".h")]])
    arguments.add_all(ctx.files.srcs)
    arguments.add_all(ctx.attr.options)
    ctx.actions.run(
        executable = ctx.file._program,
        tools = ctx.files._program_data,
        arguments = [arguments],
        inputs = ctx.files.srcs + ctx.files.data,
        outputs = [header] + ctx.outputs.others,
        # The npm package's program finds Node.js on the PATH.
        use_default_shell_env = bool(ctx.files._program_data),
        mnemonic = "Espalier",
        progress_message = "Compiling table " + header.short_path,
    )

_espalier_generate = rule(
    implementation = _generate,
    attrs = {
        "srcs": attr.label_list(allow_files = True, allow_empty = False),
        "data": attr.label_list(allow_files = True),
        "options": attr.string_list(),
        "header": attr.output(),
        "others": attr.output_list(),
        "_program": attr.label(default = Label("//:program"), allow_single_file = True),
        "_program_data": attr.label(default = Label("//:program_data")),
    },
)

def espalier_table(name, srcs, data = [], language = "c++", options = [], deps = [], **kwargs):
    """Makes NAME.h and its source, and a cc_library NAME of them.

    Args:
      name: of the library and of its files.
      srcs: the inputs, or a spec.
      data: the other files that are read, such as the sources that a spec names.
      language: "c++" or "c".
      options: further flags of `espalier build`, a word each.
      deps: the libraries whose headers the table includes.
      **kwargs: for the cc_library.
    """
    if language not in ("c++", "c"):
        fail("espalier_table: language '%s' is not one of: c++, c" % language)
    if [word for word in options if word.split("=")[0] in ("--language", "--single-header", "--depfile", "-o")]:
        fail("espalier_table: the rule names the outputs; drop --language, --single-header, --depfile and -o from options")
    source = name + (".c" if language == "c" else ".cpp")
    c_headers = [name + "_c.h"] if "--c-api" in options else []
    _espalier_generate(
        name = name + "_generate",
        srcs = srcs,
        data = data,
        options = ["--language", language] + options,
        header = name + ".h",
        others = [source] + c_headers,
        testonly = kwargs.get("testonly"),
    )
    native.cc_library(
        name = name,
        srcs = [source],
        hdrs = [name + ".h"] + c_headers,
        deps = deps + ([] if language == "c" else [str(Label("//:runtime"))]),
        **kwargs
    )
