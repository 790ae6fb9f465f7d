"""--language c, as its users and reviewers see it. The tests of each kind and method run in C too."""
import random
import re
import shlex
from pathlib import Path

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds

KEYWORDS = ("break case chan const continue default defer else fallthrough for func go goto if import interface map package range "
            "return select struct switch type var").split()
OWN_H = """#ifndef OWN_H
#define OWN_H
enum token { T_INLINE = 3, T_END = 70000, T_ROM };
typedef struct { int x, y; } point;
typedef int (*handler)(int);
int twice(int number);
int negated(int number);
typedef enum { LEVEL_LOW = -2, LEVEL_HIGH = 5, LEVEL_TOP = LEVEL_HIGH } level;
#endif
"""
SPEC = """optimize size
table t {
  kind map; include "own.h"
  columns name, token:expr(enum token):reverse, at:expr(point), call:expr(handler), note:expr(const char *), unix:u8, label:text
  rows { a, T_INLINE, "{1, 2}", twice, "\\"one\\"", 1, first; b, T_END, "{3, 4}", negated, NULL, 2, second
         c, T_ROM, "{5, 6}", twice, "\\"three\\"", 3, third }
}
"""
USES_COLUMNS = r"""#include <stdio.h>
int twice(int number) { return 2 * number; }
int negated(int number) { return -number; }
int main(void) {
  t_Row row;
  enum token found = T_ROM;
  handler call = NULL;
  char label[4];
  if (!t_lookup("c", 1, &row) || !t_lookup_token("a", 1, &found) || !t_lookup_call("b", 1, &call) || t_lookup_call("d", 1, &call))
    return 1;
  printf("%d %d %d %s %d %d ", (int)row.token, row.at.y, row.call(4), row.note, (int)found, call(7));
  printf("%d %d ", t_find_by_token(T_END) == t_find("b", 1), t_lookup_label("d", 1, label, sizeof label) == T_NPOS);
  printf("%d ", (int)t_lookup_label("b", 1, label, sizeof label));
  puts(label);
  return 0;
}
"""
COLUMNS_PRINTED = "70001 6 8 three 3 -7 1 1 6 sec\n"
USES_CATALOG = r"""#include "t.h"
#include <stdio.h>
int main(void) {
  static char cache[T_CACHE_SIZE];
  char out[40];
  t_Locale locale = t_Locale_source;
  t_Message message = t_Message_bye;
  if (!t_find_locale("de_AT.UTF-8", 11, &locale) || !t_find("hello", 5, &message))
    return 1;
  printf(t_c_str(locale, message, cache, sizeof cache), t_locale_name(locale));
  t_get(locale, t_Message_bye, out, sizeof out);
  printf(" %s %d %s\n", out, t_level_of(message), t_translate_c_str(locale, NULL, "unknown", cache, sizeof cache));
  return 0;
}
"""


TRANSLATIONS = """table t {
  kind catalog; columns name, en, de, de_AT, fr
  rows { open, Open, Auf, "", Ouvrir; shut, Shut, Zu, Zua, "" }
  rows if OFF { gone, Gone, Weg, "", "" }
  rows { wait, "Wait, wait", "", "", "Attendez, attendez" }
}
"""
PRINTS_CATALOG = r"""#include <stdio.h>
static void print(void *file, const char *text, size_t length) { fwrite(text, 1, length, file); }
int main(void) {
  static const char *const keys[] = {"open", "shut", "wait", "Open", ""};
  for (size_t i = 0; i != T_LOCALE_COUNT * 5; ++i) {
    const t_Locale locale = (t_Locale)(i / 5);
    char out[8] = "";
    printf("%s %d ", t_locale_name(locale), (int)t_translate(locale, NULL, keys[i % 5], out, sizeof out));
    printf("%s ", out);
#ifdef GETS
    printf("%d ", (int)t_get(locale, (t_Message)(i % 5), out, sizeof out));
    t_write(locale, (t_Message)(i % 5), print, stdout);
#endif
#ifdef VIEWS
    puts(t_translate_c_str(locale, NULL, keys[i % 5]));
#endif
  }
  (void)print;
  return 0;
}"""


def code_lines(text):
    """All but the data and the names of its sections."""
    return [line for line in text.splitlines() if not re.match(r'    ("|\d+,|// )', line)]


class PlainC(ToolTest):
    def build(self, *arguments, **options):
        return self.tool("build", *arguments, "--language", "c", **options)

    def text(self, name):
        return (self.folder / name).read_text()

    def run_c(self, main, *sources, compiler=("gcc", "-std=gnu99", "-Wall", "-Wextra", "-Werror", *builds.SANITIZE)):
        toolkit.run(*compiler, self.file("main.c", main + "\n"), *sources, "-o", "main", cwd=self.folder)
        return toolkit.run(self.folder / "main")

    def test_keywords_are_short_and_can_be_found(self):
        self.file("go.txt", "\n".join(KEYWORDS))
        for goal in toolkit.GOALS:
            self.build("go.txt", "-o", "t", "--kind", "symbols", "--ops", "find", "--optimize", goal)
            files = self.text("t.h") + self.text("t.c")
            self.assertLessEqual(files.count("\n"), 200, goal)
            self.assertEqual(set(re.findall(r"#include (.*)", files)), {"<stdbool.h>", "<stddef.h>", "<stdint.h>", '"t.h"'})
            self.assertLessEqual(set(KEYWORDS), set(self.text("t.c").split("#include")[0].split()))

    def test_a_property_is_short(self):
        categories = ["/usr/share/unicode/UnicodeData.txt", "--kind", "function", "--columns", "code,category=3:enum",
                      "--default", "Cn"]
        for goal in ("balanced", "speed"):
            self.build(*categories, "-o", "t", "--optimize", goal)
            self.assertLessEqual(len(code_lines(self.text("t.c"))), 60, goal)

    def test_the_banner_makes_the_files_again(self):
        self.file("in/my */ words.csv", "word;n\n\"it's\";1\nback\\;2\nwhat??/;3\n\"two\nlines\";4\n")
        for language, ending in (("c", "c"), ("c++", "cpp")):
            self.tool("build", self.folder / "in/my */ words.csv", "-o", "t", "--language", language, "--kind", "map",
                      "--delimiter", ";",
                      "--default", "n=-1", "--comment", "??/", "-D", "A=b\\", "--columns", "word,n:i8")
            first, second, keys = self.text(f"t.{ending}").split("\n")[:3]
            self.assertEqual(shlex.split(first)[5], " words.csv.")
            self.assertEqual(toolkit.run("bash", "-c", "printf '<%s>' " + keys.split(":")[1]),
                             "<it's><back\\><what??/><two\nlines>")
            toolkit.run("bash", "-c", f"{toolkit.ESPALIER} build ' words.csv' -o ../../t --check {second.split(':', 1)[1]}",
                        cwd=self.folder / "in/my *")
            toolkit.run("gcc", *toolkit.STRICT, f"-I{toolkit.RUNTIME}", "-fsyntax-only", f"t.{ending}", cwd=self.folder)

    def test_a_table_that_hides_its_keys_lists_none(self):
        self.file("k.csv", "k,v\nhunter2,1\n")
        for options in (["--kind", "filter", "--columns", "k"], ["--kind", "map", "--closed-world"]):
            self.build("k.csv", "-o", "t", *options)
            self.assertNotIn("hunter2", self.text("t.c") + self.text("t.h"))

    def test_expressions_of_the_users_types(self):
        self.file("own.h", OWN_H)
        self.build(self.file("t.esp", SPEC), "-o", "t")
        self.assertEqual(self.run_c('#include "t.h"\n' + USES_COLUMNS, "t.c"), COLUMNS_PRINTED)
        self.assertEqual(self.run_c('#include "t.h"\n' + USES_COLUMNS, "t.c", compiler=["tcc", "-Wall", "-Werror"]),
                         COLUMNS_PRINTED)
        for compiler in ("gcc", "clang-14"):
            toolkit.run(compiler, "-std=c99", "-O2", "-fPIC", *toolkit.STRICT, "-c", "t.c", cwd=self.folder)
            self.assertNotIn(".data", toolkit.run("readelf", "-r", "t.o", cwd=self.folder).replace(".rodata", ""))

    def test_the_c_api_has_those_types_if_their_header_is_c(self):
        spec = self.file("t.esp", SPEC.replace("unix", "other"))
        self.file("own.h", OWN_H.replace("int twice", '#ifdef __cplusplus\nextern "C" {\n#endif\nint twice').replace(
            "typedef enum", "#ifdef __cplusplus\n}\n#endif\ntypedef enum"))
        self.assertIn("the included headers are C", self.tool("build", spec, "-o", "t", "--c-api"))
        toolkit.run("g++", "-fno-exceptions", f"-I{toolkit.RUNTIME}", "-c", "t.cpp", cwd=self.folder)
        self.assertEqual(self.run_c('#include "t_c.h"\n' + USES_COLUMNS, "t.o"), COLUMNS_PRINTED)
        for header in (OWN_H + "namespace more {}", "#include <vector>\n" + OWN_H, '#include "missing.h"\n' + OWN_H,
                       OWN_H.replace("typedef struct { int x, y; } point", "struct point { int x, y; }")):
            self.file("own.h", header)
            self.tool("build", spec, "-o", "t", "--c-api")
            self.assertNotRegex(self.text("t_c.h"), "own.h|lookup_token")

    def test_an_enum_is_checked_against_its_header(self):
        self.build(self.file("own.h", OWN_H), "--from-enum", "level", "--strip-prefix", "LEVEL_", "-o", "t")
        main = '#include "t.h"\n#include <stdio.h>\n' \
               'int main(void) { level v = LEVEL_LOW; const bool found = t_parse("TOP", 3, &v);' \
               'printf("%d %s %s", found, t_name_of(v), t_name_of(LEVEL_LOW)); return t_name_of((level)0) != NULL; }'
        self.assertEqual(self.run_c(main, "t.c"), "1 HIGH LOW")
        for old, new, says in [("-2", "-3", "LEVEL_LOW_is_stale"), ("= 5,", "= 5, LEVEL_NEW,", "LEVEL_NEW")]:
            self.file("own.h", OWN_H.replace(old, new))
            with self.assertRaisesRegex(RuntimeError, says):
                toolkit.run("gcc", "-c", "t.c", cwd=self.folder)

    def test_a_catalog(self):
        self.file("m.csv", "id,level,en,de\nhello,3,Hello %s,Hallo %s\nbye,1,Bye,\n")
        self.build("m.csv", "-o", "t", "--kind", "catalog", "--ops", "get,translate,names,cache", "--placeholders", "printf",
                   "--columns", "id,level:u8,en,de")
        self.assertEqual(self.run_c(USES_CATALOG, "t.c"), "Hallo de Bye 3 unknown\n")
        builds.expect_fit_for_rom(self, "t.c")

    def test_catalogs_answer_as_those_in_cpp(self):
        self.file("t.esp", TRANSLATIONS)
        for options in ["translate", "get,translate --fallback fr=de", "translate,view --optimize speed",
                        "get,translate --only-locale de_AT", "translate --only-locale de --closed-world --optimize size",
                        "get,translate,view --locales de"]:
            with self.subTest(options):
                main = "#define GETS\n" * ("get" in options) + "#define VIEWS\n" * ("view" in options) + PRINTS_CATALOG
                self.tool("build", "t.esp", "-o", "t", "--c-api", "--ops", *options.split())
                toolkit.run("g++", "-fno-exceptions", f"-I{toolkit.RUNTIME}", "-c", "t.cpp", cwd=self.folder)
                expected = self.run_c('#include "t_c.h"\n' + main, "t.o")
                self.assertIn("Zu", expected)
                self.build("t.esp", "-o", "t", "--ops", *options.split())
                self.assertEqual(self.run_c('#include "t.h"\n' + main, "t.c"), expected)

    def test_names_of_the_runtime_are_free_for_users(self):
        names = "byte flag rom self value text length index data word32 lambda span record cursor ESPALIER_X restrict".split()
        self.file("t.csv", "k," + ",".join(names) + "\n" + "a" + ",b" * len(names) + "\n")
        columns = ",".join(f"{name}:{('text', 'enum', 'cstr')[index % 3]}" for index, name in enumerate(names))
        for name in ("v1", "flow", "plain", "read_flash"):
            self.build("t.csv", "-o", name, "--kind", "map", "--columns", "k," + columns)
            toolkit.run("gcc", "-std=c99", *toolkit.STRICT, "-fsyntax-only", f"{name}.c", cwd=self.folder)

    def test_tables_of_one_spec_share_their_phrases(self):
        self.file("s.txt", b"\n".join(sentences := toolkit.sentences(random.Random(1), 300)))
        self.build(self.file("t.esp", 'kind list; optimize size\ntable a { from "s.txt" }\ntable b { from "s.txt" }'), "-o", "t")
        self.assertIn("shared", self.text("t.c"))
        main = '#include "t.h"\n#include <stdio.h>\nint main(void) { char x[300], y[300]; a_get(7, x, 300); b_get(9, y, 300);' \
               'printf("%s|%s", x, y); }'
        self.assertEqual(self.run_c(main, "t.c").encode(), sentences[7] + b"|" + sentences[9])

    def test_single_headers_of_two_releases_live_in_one_file(self):
        self.build(self.file("go.txt", "\n".join(KEYWORDS)), "-o", "now", "--kind", "symbols", "--single-header")
        self.assertFalse((self.folder / "now.c").exists())
        kept = Path(__file__).parents[1] / "fixtures/format-c-1"
        self.file("other.c", '#include "now.h"\nsize_t other(void) { return now_find("var", 3); }\n')
        main = f'#include "now.h"\n#include "{kept}/single.h"\n#include "{kept}/tables.c"\n#include <stdio.h>\n' \
               'size_t other(void);\n' \
               'int main(void) { printf("%d %d %d %d", (int)other(), (int)single_find("else", 4), words_contains("if", 2), ' \
               'widths_width_of(70)); }'
        self.assertEqual(self.run_c(main, "other.c", compiler=["clang-14", "-std=c99", *toolkit.STRICT]), "24 1 1 2")

    def test_what_c_cannot_have_is_refused(self):
        self.file("m.csv", "id,en\nhello,a::b\n")
        for options, says, status in [
                (["--kind", "blob"], "a blob is not written in C", 2), (["--constexpr"], "--constexpr needs C\\+\\+", 2),
                (["--c-api"], "drop --c-api", 2), (["--kind", "catalog", "--ops", "literals"], "'literals' needs C\\+\\+", 2),
                (["--kind", "catalog", "--ops", "format"], "pass the message to printf", 2),
                (["--kind", "map", "--columns", "id,en:expr(int)"], "has 'a::b', which is C\\+\\+", 1)]:
            self.build("m.csv", "-o", "t", *options, status=status)
            self.assertRegex(self.err, "error: .*" + says)
            self.assertEqual(list(self.folder.glob("t.*")), [])
        self.tool("build", "m.csv", "-o", "t", "--language", "rust", status=2)
        self.assertIn("c++", self.err)

    def test_the_source_may_name_the_output(self):
        self.build(self.file("k.txt", "a\n"), "-o", "k.c", "--depfile", "k.d")
        self.assertEqual(self.text("k.d").split(":")[0], "k.c k.h")
        self.build("k.txt", "-o", "k.c", "--depfile", "k.d", "--optimize", "size")
