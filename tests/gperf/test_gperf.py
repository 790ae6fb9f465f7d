"""`espalier gperf`, against GNU gperf itself."""
import random
import subprocess

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds

PRELUDE = "%{\n#include <stddef.h>\n#include <string.h>\nenum { ONE = 1 };\n#define MAX(a, b) ((a) > (b) ? (a) : (b))\n%}\n"
ROWS = """# a comment
if, ONE, {1, 2}
else,ONE << 2 | 1, {MAX(3, 4), ','}
"a,b", 7, {0}
"\\"\\x41\\101\\\\??/", 8, {5, 6} /* a quoted key */
two words, 9, {7, 8}
a_keyword_of_more_than_sixteen_bytes_Xx, 10, {0, 0}
a_keyword_of_more_THAN_sixteen_bytes_yy, 11, {0, 0}
z
"""
STRUCT = "/* The row. */\nstruct row { const char *name; int id; int pair[2]; };\n"
KEYS = [b"if", b"else", b"a,b", b'"AA\\??/', b'"AA\\\\', b"two words", b"a_keyword_of_more_than_sixteen_bytes_Xx", b"z", b"a\0b",
        b"a_keyword_of_more_THAN_sixteen_bytes_yy", b"a_keyword_of_mOre_than_sixteen_bytes_Xx", b"do", b"@", b"`", b"\xc1"]
ROW = 'if (r) printf("%d %d %d", r->id, r->pair[0], r->pair[1]);'
WORD = 'if (r) printf("%s", r);'
WALK = "{ int i, sum = 0; for (i = 0; i <= MAX_HASH_VALUE; ++i) if (%s) sum += %s[i].id; printf(\"%%d %%d %%d %%d\\n\", " \
       "sum, TOTAL_KEYWORDS, MIN_WORD_LENGTH, MAX_WORD_LENGTH); }"


def body(declarations, rows=ROWS):
    return f"{PRELUDE}{declarations}%%\n{rows}%%\nstatic const int trailing = 5;\n"


class Gperf(ToolTest):
    def answers(self, code, call, show, keys, cpp, more, flags):
        probes = [probe for key in keys for probe in (key, key.upper(), key + b"x", key[:-1], key[1:])]
        table = "".join('{"%s", %d},' % ("".join(f"\\{byte:03o}" for byte in probe), len(probe)) for probe in probes)
        self.file("main.c", '#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include "table.h"\n'
                  f"static const struct {{ const char *text; size_t length; }} probes[] = {{{table}}};\n"
                  "int main(void) { size_t n; for (n = 0; n < sizeof probes / sizeof *probes; ++n) {\n"
                  "char *key = (char *)memcpy(malloc(probes[n].length + 1), probes[n].text, probes[n].length + 1);\n"
                  f'__typeof__({call}(key, 0)) r = {call}(key, probes[n].length); {show} puts("."); free(key); }}\n'
                  f"{more} return 0; }}\n")
        self.file("table.h", code)
        compiler = ["g++", "-xc++", "-std=c++17"] if cpp else ["gcc", "-std=c89"]
        toolkit.run(*compiler, *flags, "main.c", "-o", "main", cwd=self.folder)
        return toolkit.run(self.folder / "main")

    def compare(self, text, *flags, call="in_word_set", show=ROW, keys=KEYS, more="", ours=None, extra=()):
        self.file("in.gperf", text)
        theirs = subprocess.run(["gperf", *flags, "in.gperf"], cwd=self.folder, capture_output=True, check=True).stdout
        self.file("in.gperf", ours or text)
        self.tool("gperf", *flags, "in.gperf")
        self.assertEqual(self.err, "")
        cpp = "::" in call
        expected = self.answers(theirs, call, show, keys, cpp, more, ["-w", "-std=gnu++17" if cpp else "-std=gnu89"])
        self.assertRegex(expected, r"[^\n]\.\n")
        self.assertEqual(self.answers(self.out, call, show, keys, cpp, more, [
            *toolkit.STRICT, "-Wno-missing-field-initializers", "-Wno-unused-const-variable", *builds.SANITIZE, *extra]), expected)

    def test_struct_with_bundled_flags_and_a_walk(self):
        self.compare(body(STRUCT), "-tCEG", "-k1,$,19", "-m3", "-i1", "-oj1", "-s2", "-gp", "-L", "ANSI-C", "-F,0,{0}",
                     more=WALK % ("trailing && *wordlist[i].name", "wordlist"))

    def test_directives(self):
        self.compare(body("%struct-type\n%readonly-tables\n%language=C\n%define lookup-function-name find_it\n"
                          "%define hash-function-name mix\n%define slot-name text\n%define word-array-name rows\n%includes\n"
                          "%define initializer-suffix ,0,{0}\n%global-table\n%null_strings\n%7bit\n%compare-strncmp\n%ignore-case\n"
                          + STRUCT.replace("name", "text")), call="find_it", extra=["-O2"],
                     more=WALK % ("rows[i].text", "rows") + 'printf("%d", rows[mix("else", 4)].id);')

    def test_abbreviated_flags_come_before_directives(self):
        self.compare(body("%define lookup-function-name other\n" + STRUCT), "--struct", "--readonly", "--lookup-f=mine",
                     "--hash-fn-name", "h", "--ignore", "--en", "--seven", "--null", "--incl", call="mine")

    def test_pic(self):
        self.compare(body("%pic\n%define string-pool-name pool\n%enum\n" + STRUCT.replace("const char *", "int ")), "-t",
                     show=ROW + 'if (r) printf("%s", r->name + pool);')
        self.compare(body(""), "-PC", "-Qletters", "-Wword", show=WORD)
        self.compare(body(STRUCT), "-t", "-Wanswers")

    def test_class(self):
        self.compare(body("%language=C++\n%define class-name Words\n%switch=1\n%compare-lengths\n" + STRUCT), "-t", "-C",
                     call="Words::in_word_set")

    def test_bare_struct(self):
        known = PRELUDE.replace("%}", STRUCT + "%}")
        self.compare(f"{known}struct row;\n%%\n{ROWS}", "-t", "-S1")
        self.compare(body(STRUCT.replace("struct row", "struct /* one */ row")), "-t")
        self.compare(f"{known}%omit-struct-type\n{STRUCT}%%\n{ROWS}", "-t", "--constants-prefix=K_",
                     more='printf("%d", K_TOTAL_KEYWORDS);')

    def test_nul_and_lengths(self):
        self.compare(body(STRUCT, ROWS + '"a\\0b", 12\n"a\\0", 13\n'), "-tlG", "--length-table-name=sizes",
                     show=ROW + 'if (r) printf(" %d", sizes[r - wordlist]);')

    def test_duplicates(self):
        rows = ROWS + "do, 20\nif, 21\ndo, 22\n"
        self.compare(body(STRUCT, rows), "-tDG", more='printf("%d %d", TOTAL_KEYWORDS, in_word_set("do", 2)[1].id);')
        self.compare(body(STRUCT, rows), "-tD", ours=body("%duplicates\n" + STRUCT, rows))

    def test_crlf_and_delimiters(self):
        text = body("%delimiters=;\n%struct-type\n" + STRUCT, "if; 1\na,b;2, {3}\nz\n")
        self.compare(text, ours="\ufeff" + text.replace("\n", "\r\n"))

    def test_only_keywords(self):
        words = toolkit.words(random.Random(1), 700)
        self.compare(b"\n".join(words), show=WORD, keys=words[::3] + [b"long" * 9],
                     extra=["-O2", "-U__SIZEOF_INT128__", "-U__BYTE_ORDER__"])
        self.compare("if\nelse, ignored\n%%\nint after;\n", show=WORD, more="after = 1;")

    def test_strcmp_wants_the_key_to_end(self):
        for flags in ([], ["-c"]):
            self.compare("if\nelse\n", *flags, show=WORD, more='printf("%d", !in_word_set("iffy", 2));')

    def test_two_tables_in_one_file(self):
        code = "".join(self.tool("gperf", "-E", f"-Hhash_{name}", f"-Nin_{name}", input=name.encode()) for name in ("ant", "bee"))
        self.assertEqual(self.program(f'#include <cstdio>\n{code}int main() {{ std::printf("%s", in_bee("bee", 3)); }}'), "bee")

    def test_every_way_of_hashing(self):
        rng = random.Random(18)
        for keys in ([b"a", b"bb"], [b"ab", b"abc", b"abcd"], [b"ab", b"cd", b"if", b"elsewise"], toolkit.words(rng, 60),
                     toolkit.digests(rng, 130), [b"a", *(b"%c%cmiddle%c" % (a, b, a) for a in b"xyz" for b in b"xyz")],
                     [b"prefix_" * 3 + word for word in toolkit.words(rng, 20)], [b"a", b"pref1xed_by_this", b"pref2xed_by_this"]):
            changed = [key[:at] + b"#" + key[at + 1:] for key in keys[-3:] for at in range(len(key))]
            self.compare(b"\n".join(keys), *rng.choice([[], ["-l"], ["-c", "--ignore-case"]]), show=WORD, keys=keys + changed)

    def test_another_file_can_call_a_lookup_that_is_inlined(self):
        call = "Perfect_Hash::in_word_set(key, 5)"
        self.file("table.cc", self.tool("gperf", "-LC++", "-I", input=b"north\nsouth\n") +
                  f"__attribute__((cold)) bool here(const char *key) {{ return {call}; }}\n")
        self.file("main.cc", "#include <stddef.h>\nstruct Perfect_Hash { static const char *in_word_set(const char *, size_t); };\n"
                  f'bool here(const char *);\nint main() {{ const char *key = "south"; return !{call} || !here(key); }}\n')
        for level in ("-O0", "-O2", "-Os"):
            toolkit.run("g++", level, *toolkit.STRICT, "-Winline", "table.cc", "main.cc", "-o", "main", cwd=self.folder)
            toolkit.run(self.folder / "main")

    def test_the_lines_that_scripts_lean_on(self):
        code = self.tool("gperf", "-tcCPG", input=b"struct row { int name; };\n%%\nred\ngreen\n")
        for line in (r"\A/\* ANSI-C code produced by gperf version 3\.1 \*/$", r'^    char stringpool_str\d+\[sizeof\("red"\)\];$',
                     r"^const struct row \*\nin_word_set \(", r"key = hash \(str, len\);", r"if \(\*str == \*s",
                     r"\{\(int\)\(size_t\)&\(\(struct stringpool_t \*\)0\)->stringpool_str\d+\}"):
            self.assertRegex(code, "(?m)" + line)
        self.assertEqual(code.count("const struct row *"), 1)
        for text, flags in [(b"typedef_row;\n%%\nred\n", ["-tT"]), (b"struct r;\n%%\nred\n", ["-t", "-Kname.data()",
                                                                                              "-NPREFIX(find)"])]:
            self.assertIn('"red"', self.tool("gperf", *flags, input=text))

    def test_no_warning_and_no_name_of_the_users(self):
        names = "seed text state word last step none front back code slot rows pilots first second length hash_load".split()
        keys = b"\n".join(toolkit.words(random.Random(2), 300))
        for rows in (b"north\nsouth\n", keys):
            for language, compilers in [("ANSI-C", [["gcc", "-std=c89"], ["clang-14", "-std=c89"]]),
                                        ("C++", [["g++", "-std=c++98", "-Wold-style-cast"], ["clang++-14", "-Wold-style-cast"]])]:
                code = self.tool("gperf", "-C", "--ignore-case", "-L", language, input=rows)
                scope = ("namespace app {\n", "}\n#include <cstddef>\n") if language == "C++" else ("", "")
                source = self.file("t.c" + "c" * (language == "C++"), "#include <string.h>\n" + "".join(
                    f"#define {name} ?\n" for name in names) + scope[0] + code + scope[1])
                for compiler in compilers:
                    toolkit.run(*compiler, *toolkit.STRICT, "-pedantic-errors", "-fsyntax-only", source, cwd=self.folder)

    def test_called_through_a_link(self):
        (self.folder / "gperf").symlink_to(toolkit.ESPALIER)
        toolkit.run(self.folder / "gperf", "--output-file=out.c", text="if\n", cwd=self.folder)
        self.assertEqual((self.folder / "out.c").read_text(), self.tool("gperf", input=b"if\n"))
        self.assertRegex(toolkit.run(self.folder / "gperf", "--version"), r"^GNU gperf 3\.1\n.*espalier.* 3\.1\n$")

    def test_only_output_of_gperf_is_replaced(self):
        self.file("in", "a\n")
        self.tool("gperf", "in", "--output-file", self.file("mine.c", "int mine;\n"), status=2)
        self.assertEqual((self.folder / "mine.c").read_text(), "int mine;\n")
        toolkit.run("gperf", "in", "--output-file=theirs.c", cwd=self.folder)
        self.tool("gperf", "in", "--output-file=theirs.c")
        self.assertIn("espalier", (self.folder / "theirs.c").read_text().lower())

    def test_nothing_is_ignored_silently(self):
        old = self.tool("gperf", input=b"old\n")
        for text, flags, status, says in [
            ("%strukt-type\n%%\na\n", [], 1, "in:1:2: error: .*did you mean 'struct-type'"),
            ("%enum=1\n%%\na\n", [], 1, "takes no value"), ("%define class-name\n%%\na\n", [], 1, "needs a value"),
            ("%{\n%%\na\n", [], 1, "in:1:1: error: %{ is not closed"), ("a\n%pic\n", [], 1, "in:2:1: error: a directive"),
            ("a\n\nb\n", [], 1, "in:2:1: error: a keyword cannot be empty"), ('"a\n', [], 1, "not closed"),
            ('"a" b\n', [], 1, "in:1:4: error"), ('"\\q"\n', [], 1, "in:1:2: error"), ("", [], 1, "no keywords"),
            ("a\nA\n", ["--ignore-case"], 1, "in:2:1: error: repeated keyword"), ("\xe9\n", ["-7"], 1, "not ASCII"),
            ("%%\na\n", ["-t"], 1, "needs a declaration"), ("a\n".encode("utf-16"), [], 1, "UTF-16"),
            ("a\n", ["-Cx"], 2, "option '-x'"), ("a\n", ["--co"], 2, "ambiguous option '--co'"),
            ("a\n", ["-N", "a\nb"], 2, "is no name"),
            ("a\n", ["-LPascal"], 0, "warning: unknown language"), ("a\n", ["in"], 2, "several inputs"),
            ("a\n", ["-d"], 0, "warning: --debug is ignored"), ("a\n", ["-LKR-C"], 0, "warning: K&R"),
            ("struct a;\n%%\na\n%%\n", [], 0, "in:1:1: warning: this is ignored"),
        ]:
            self.file("out", old)
            self.tool("gperf", self.file("in", text), "--output-file=out", *flags, status=status)
            self.assertRegex(self.err, says)
            self.assertEqual((self.folder / "out").read_text() == old, status != 0)
