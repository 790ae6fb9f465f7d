"""Builds real projects from Debian's sources with their generated tables replaced by ours, and runs their own tests.

    replace_tables.py FOLDER [PROJECT...]
"""
import json
import re
import sys
from collections.abc import Callable
from pathlib import Path

from release.debian import fetch
from tests.projects.recipes import run_recipe
from tests.toolkit import ESPALIER, footprint, run


def replace(path: Path, pattern: str, replacement: str) -> None:
    text, count = re.subn(pattern, lambda _: replacement, path.read_text(), count=1, flags=re.S)
    if count != 1:
        raise RuntimeError(f"{path} has no {pattern}")
    path.write_text(text)


def report(build: Path, *stems: str) -> None:
    """Also checks that a C compiler built each."""
    commands = json.loads((build / "compile_commands.json").read_text())
    for stem in stems:
        command = next(entry for entry in commands if entry["file"].endswith(f"/{stem}.c"))
        words = command["command"].removeprefix("ccache ").split()
        if Path(words[0]).name not in ("cc", "gcc"):
            raise RuntimeError(f"{stem}.c was compiled with {words[0]}")
        print(f"  {stem}: {footprint(Path(command['directory']) / words[words.index('-o') + 1]):,} bytes")


def nghttp2(root: Path) -> None:
    (root / "genlibtokenlookup.py").unlink()
    run_recipe("nghttp2", root)
    replace(root / "lib/nghttp2_hd.c", r"static int32_t lookup_token\(.*?\n}\n",
            '#include "tokens.h"\n#define lookup_token(name, length) tokens_token_of((const char *)(name), length)\n')
    replace(root / "lib/CMakeLists.txt", r"nghttp2_hd\.c", "nghttp2_hd.c tokens.c")
    run("cmake", "-S", ".", "-B", "out", "-G", "Ninja", "-DCMAKE_BUILD_TYPE=Release", "-DENABLE_LIB_ONLY=ON",
        "-DENABLE_STATIC_LIB=ON",
        "-DENABLE_DOC=OFF", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", cwd=root)
    run("cmake", "--build", "out", "--target", "all", "main", "failmalloc", cwd=root)
    print(" ", run("ctest", "--test-dir", "out", "--no-tests=error", cwd=root).split("\n\n")[1].strip())
    report(root / "out", "tokens")


def libxkbcommon(root: Path) -> None:
    run_recipe("libxkbcommon", root)
    run(ESPALIER, "build", "src/xkbcomp/keywords.gperf", "-o", "src/xkbcomp/keywords_table", "--language", "c", "--werror",
        "--pattern", r"^(\w+), +([A-Z_]+)$", "--kind", "function", "--columns", "word,token:expr(int)", "--default", "-1",
        "--ignore-case", "--include", "config.h", "--include", "xkbcomp-priv.h", "--include", "parser-priv.h", cwd=root)
    (root / "src/xkbcomp/keywords.c").write_text(
        '#include "keywords_table.h"\n'
        "int keyword_to_token(const char *text, size_t length) { return keywords_table_token_of(text, length); }\n")

    keysym = root / "src/keysym.c"
    replace(keysym, r'#include "ks_tables.h".*?\n}\n', """#include "keysyms.h"

static bool keep_until_lower(void *kept, const ks_folded_Row *row) {
    *(xkb_keysym_t *)kept = row->keysym;
    return !xkb_keysym_is_lower(row->keysym);
}
""")
    replace(keysym, r"    int32_t lo = 0.*?\n    }\n", """    const size_t length = ks_names_lookup_name(ks, buffer, size);
    if (length != KS_NAMES_NPOS)
        return (int)length;
""")
    replace(keysym, r"    const struct name_keysym \*entry.*?\n", "")
    replace(keysym, r"    if \(!icase\) {.*?    else {.*?\n    }\n", """    val = XKB_KEY_NoSymbol;
    if (icase)
        ks_folded_for_each_row_while(name, strlen(name), keep_until_lower, &val);
    else
        ks_exact_lookup_keysym(name, strlen(name), &val);
    if (val != XKB_KEY_NoSymbol)
        return val;
""")
    replace(root / "meson.build", r"'src/ks_tables.h',",
            "'src/keysyms.c', 'src/xkbcomp/keywords_table.c',")
    for generated in ("src/ks_tables.h", "scripts/makekeys", "scripts/perfect_hash.py", "src/xkbcomp/keywords.gperf"):
        (root / generated).unlink()
    run("meson", "setup", "out", "--optimization=2", *(f"-Denable-{part}=false"
                                                       for part in ("docs", "wayland", "x11", "xkbregistry")),
        cwd=root)
    run("meson", "compile", "-C", "out", cwd=root)
    print(" ", " ".join(re.findall(r"(?m)^(?:Ok|Fail|Skipped): +\d+", run("meson", "test", "-C", "out", cwd=root))))
    report(root / "out", "keysyms", "keywords_table")


PROJECTS: dict[str, Callable[[Path], None]] = {"nghttp2": nghttp2, "libxkbcommon": libxkbcommon}


def main() -> None:
    work = Path(sys.argv[1]).resolve()
    for name in [name for name in PROJECTS if name in (sys.argv[2:] or PROJECTS)]:
        root = fetch(name, work)
        print(root.name, flush=True)
        PROJECTS[name](root)


if __name__ == "__main__":
    main()
