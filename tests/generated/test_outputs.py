"""--single-header, --c-api and --check."""
import random
import re

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds

SPEC = """optimize size
table words { kind symbols; enum Word; ops find,get,each,prefix,suffix,count; rows { if; in; "ESPALIER_WORDS espalier::v1" } }
table one { kind list; from "sentences.txt" }
table two { kind list; from "sentences.txt" }
table odd { type i16; ops contains,find,get,each; rows { -3; 5; 7 } }
table seen { kind filter; rows { ant } }
table file { kind blob; from "sentences.txt" }
table zipped { kind blob; from "sentences.txt"; method zlib }
table parts {
  kind map; columns name, restrict:u8:reverse, label:text, mass:f64, shape:enum:reverse, next:expr(int)
  rows { bolt, 7, "a bolt", 1e-30, long, 1 + 1; nut, 2, "a nut", 2.5, round, 0 }
}
table ui {
  kind catalog; ops get,translate,names; placeholders printf; columns name, level:u8, en, de
  rows { hello, 3, "Hello %s", "Hallo %s" }
}
"""
IN_C = r"""#include "t_c.h"
#include <stdio.h>
static void show(void *out, const char *text, size_t length) { fprintf((FILE *)out, "%.*s", (int)length, text); }
static void add(void *sum, int16_t value) { *(int *)sum += value; }
static unsigned char workspace[A_ZIPPED_WORKSPACE_SIZE + 1];
int main(void) {
  char out[40] = {0}, other[9] = {0};
  int sum = 0;
  a_parts_Row row;
  a_ui_Message message;
  printf("%d%d", a_words_find("in", 2) == a_words_Word_in, a_words_find("x", 1) == A_WORDS_NPOS);
  printf("%d%d%d ", (int)a_words_count("if", 2), (int)a_words_longest_prefix("into", 4), (int)a_words_longest_suffix("tin", 3));
  a_words_for_each_with_prefix("i", 1, show, stdout);
  a_words_write(0, show, stdout);
  a_odd_for_each(add, &sum);
  printf(" %d %d%d%d ", sum, a_odd_get(0), a_odd_contains(6), a_seen_may_contain("ant", 3));
  if (a_parts_lookup("nut", 3, &row) && !a_parts_lookup("pin", 3, &row))
    printf("%d %s %g %d ", row.restrict_, row.label.text, row.mass, row.shape == a_parts_Shape_round);
  a_parts_label_at(a_parts_find_by_shape(a_parts_Shape_long_), out, sizeof out);
  printf("%s ", out);
  if (a_ui_find("hello", 5, &message) && a_ui_level_of(message) == 3)
    a_ui_write(a_ui_Locale_de, message, show, stdout);
  a_ui_translate(a_ui_Locale_en, NULL, "hello", out, sizeof out);
  printf(" %s ", out);
  a_file_read(0, other, 4);
  a_zipped_read(4, other + 4, 4, workspace + 1);
  printf("%s", other);
  return 0;
}
"""


class Outputs(ToolTest):
    def setUp(self):
        super().setUp()
        self.sentences = toolkit.sentences(random.Random(1), 150)
        self.file("sentences.txt", b"\n".join(self.sentences))
        self.file("t.esp", SPEC)

    def test_c_api(self):
        expected = f"11122 ifinif 9 -301 2 a nut 2.5 1 a bolt Hallo %s Hello %s {b' '.join(self.sentences)[:8].decode()}"
        self.file("main.c", IN_C)
        for options, source in [([], "t.cpp"), (["--single-header"], self.file("one.cpp", '#include "t.h"\n'))]:
            self.tool("build", "t.esp", "-o", "t", "--namespace", "a", "--c-api", *options)
            toolkit.run("g++", "-std=c++14", *toolkit.STRICT, *builds.SANITIZE, f"-I{toolkit.RUNTIME}", "-DA_WORDS_DEFINE_C_API",
                        "-fno-sanitize=vptr", "-fno-exceptions", "-c", source, "-o", "t.o", cwd=self.folder)
            toolkit.run("gcc", "-std=c99", *toolkit.STRICT, *builds.SANITIZE, "main.c", "t.o", "-lz", "-o", "main", cwd=self.folder)
            self.assertEqual(toolkit.run(self.folder / "main").replace("\n", " "), expected)

    def test_cpp_11(self):
        styles = {"printf": "%d", "numbered": "%0", "braces": "{name:>1}", "clang": "%0", "gcc": "%d"}
        self.file("t.esp", SPEC + "".join(f'table {style}_ {{ kind catalog; ops get,cache; placeholders {style}; '
                                          f'rows {{ m, "{text}" }} }}\n' for style, text in styles.items()))
        calls = "".join(f"{style}_::format<{style}_::Message::m>(out, 9, 7); CHECK(out == std::string(\"7\"));" for style in styles)
        self.file("main.cpp", builds.checking(["t.h"], f'char out[9]; {calls} parts::Row row; CHECK(parts::lookup("nut", 3, row));'
                                                       'CHECK(row.label == "a nut");'))
        for compiler, options, sources in [("g++", [], ["t.cpp"]), ("clang++-14", ["--single-header"], [])]:
            self.tool("build", "t.esp", "-o", "t", *options)
            toolkit.run(compiler, "-std=c++11", *toolkit.STRICT, f"-I{toolkit.RUNTIME}", "main.cpp", *sources, "-lz", "-o", "main",
                        cwd=self.folder)
            self.assertEqual(toolkit.run(self.folder / "main"), "all right\n")

    def test_names_that_meet_in_c_are_refused(self):
        self.file("t.esp", "table a_b { rows { x } }\ntable b { namespace a; rows { x } }")
        self.tool("build", "t.esp", "-o", "t", "--c-api", status=1)
        self.assertIn("two things would be named", self.err)

    def test_single_headers_live_beside_each_other_and_the_runtime(self):
        self.tool("build", "t.esp", "-o", "t", "--single-header")
        self.assertFalse((self.folder / "t.cpp").exists())
        self.file("big.txt", b"\n".join(toolkit.digests(random.Random(5), 30000)))
        self.tool("build", "big.txt", "-o", "big.h", "--single-header", "--optimize", "speed")
        self.assertNotRegex((self.folder / "big.h").read_text(), "struct (tree|phrases|records|catalog)")
        self.tool("build", "sentences.txt", "-o", "linked", "--kind", "list")
        self.file("other.cpp", '#include "t.h"\nsize_t other(char *out) { return two::get(3, out, 400); }\n')
        self.file("main.cpp", """#include "linked.h"
            #include "big.h"
            #include "t.h"
            #include <cstdio>
            #include <cstring>
            size_t other(char *out);
            int main() {
              char a[400], b[400], c[400], d[40];
              one::get(3, a, 400), linked::get(3, b, 400), other(c), words::get(2, d, 40);
              bool right = !std::strcmp(a, b) && !std::strcmp(a, c) && !std::strcmp(d, "ESPALIER_WORDS espalier::v1");
              big::for_each([&](const char *key, size_t length) { right = right && big::contains(key, length); });
              ui::format<ui::Message::hello>(ui::Locale::de, d, 40, "du");
              std::puts(right && !std::strcmp(d, "Hallo du") && parts::mass_at(parts::find("nut", 3)) > 2 ? "all right" : "wrong");
            }""")
        builds.run_everywhere(self, "main.cpp", "other.cpp", "linked.cpp", "-lz")
        arrays = re.findall(r"\S+_data\(\)::bytes", toolkit.run("nm", "-C", self.folder / "check"))
        self.assertEqual(len(arrays), len(set(arrays)))
        self.assertTrue(arrays)
        toolkit.run("g++", "-fsyntax-only", "other.cpp", cwd=self.folder)

    def test_check(self):
        build = ["build", "sentences.txt", "-o", "t", "--c-api", "--depfile", "t.d"]
        self.tool(*build, "--check", status=1)
        self.assertEqual(list(self.folder.glob("t*.[hd]")), [])
        self.tool(*build)
        self.assertEqual(self.tool(*build, "--check"), "")
        self.file("t_c.h", "edited")
        self.tool(*build, "--check", status=1)
        self.assertIn("out of date: 't_c.h';", self.err)
        self.assertEqual((self.folder / "t_c.h").read_text(), "edited")
        self.file("sentences.txt", "new")
        self.tool(*build, "--check", status=1)
        self.assertIn("'t.cpp'", self.err)
