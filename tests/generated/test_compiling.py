"""If the tool succeeds, what it wrote compiles without a warning, and has the functions that were asked for."""
import random
import re

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds

MAP, FUNCTION = ["--kind", "map"], ["--kind", "function"]


class Compiling(ToolTest):
    def build(self, name, content, *options):
        self.tool("build", self.file(name, content), "-o", "t", *options, "--werror")

    def holds(self, body, *sources, before="", flags=()):
        self.assertEqual(self.program(builds.checking(["t.h"], body, before), *sources, flags=flags), "all right\n")

    def compiles(self, source, *flags):
        for level in ("-O2", "-O3", "-Os")[:1 if toolkit.IS_QUICK else 3]:
            toolkit.run("g++", "-std=c++17", level, *toolkit.STRICT, *flags, f"-I{toolkit.RUNTIME}", "-c", source, cwd=self.folder)

    def test_a_filter_of_two_columns(self):
        self.build("t.csv", "name,version\nalpha,1\nfoxtrot,2\n", "--kind", "filter", "--key-columns", "2")
        self.compiles("t.cpp")

    def test_a_row_that_is_visited_in_a_header(self):
        self.file("user.cpp", '#include "t.h"\nunsigned total(const char *name, size_t length) { unsigned sum = 0;\n'
                  "t::for_each_row(name, length, [&](const t::Row &row) { sum += row.code; }); return sum; }")
        for form in ("--single-header", "--constexpr"):
            self.build("t.csv", "name,code\nload,7\nsave,2\nload,9\n", "--kind", "multimap", "--columns", "name,code:u8", form)
            self.compiles("user.cpp")

    def test_more_members_than_a_signed_number_counts(self):
        self.build("t.txt", "0x1000..0xFFFFFFFFFFFF0000\n", "--type", "u64", "--ops", "contains,find")
        self.holds("CHECK(t::size == 0xFFFFFFFFFFFEF001U && t::find(0x1001) == 1);", "t.cpp")

    def test_a_keyword_as_a_column(self):
        self.build("t.csv", "code,class\n1,7\n", *FUNCTION, "--default", "0")
        self.holds("CHECK(t::class_of(1) == 7 && t::class__of(1) == 7);", "t.cpp")

    def test_after_the_macros_of_x11(self):
        self.file("x11.h", "#define None 0L\n#define Success 0\n#define Status int\n#define Bool int\n")
        for table in (["t.txt", "None\nSuccess\nRetry\n", "--kind", "symbols", "--enum", "Result"],
                      ["t.csv", "code,status\n1,good\n2,bad\n", *MAP, "--columns", "code,status:enum"]):
            self.build(*table)
            self.holds("Status none = None; CHECK(t::size > 1 && none == Success);", "t.cpp", flags=["-include", "x11.h"])

    def test_searches_in_constant_expressions(self):
        self.build("t.txt", "cat\ncart\ndog\n", "--constexpr", "--ops", "prefix,near", "--method", "automaton")
        self.holds("""static_assert([] { int found = 0;
            t::for_each_near("dot", 1, [&](const char *, size_t, unsigned) { found += 10; });
            t::for_each_with_prefix("ca", [&](const char *, size_t) { ++found; });
            return found; }() == 12);""", flags=["-std=c++20"])

    def test_a_lambda_as_a_cell(self):
        self.file("action.h", "using Action = int (*)(int);\n")
        self.build("t.csv", "name,action\ntwice,+[](int x) { return 2 * x; }\nnone,nullptr\n", *MAP, "--columns",
                   "name,action:expr(Action)", "--include", "action.h")
        self.holds('CHECK(t::lookup("twice")->action(4) == 8 && !t::lookup("none")->action);', "t.cpp")

    def test_expressions_from_c(self):
        self.file("tokens.h", "#pragma once\nenum token { SOW = 7, REAP = 12 };\n")
        table = ["t.csv", "word,token\nsow,SOW\nreap,REAP\n", *FUNCTION, "--include", "tokens.h", "--c-api", "--columns"]
        self.build(*table, "word,token:expr(int)", "--default", "-1")
        self.file("c.c", '#include "t_c.h"\nint main(void) { return t_token_of("reap", 4) != 12 || t_token_of("x", 1) != -1; }\n')
        toolkit.run("gcc", "-std=c99", *toolkit.STRICT, "-c", "c.c", cwd=self.folder)
        toolkit.run("g++", f"-I{toolkit.RUNTIME}", "c.o", "t.cpp", "-o", "c", cwd=self.folder)
        toolkit.run(self.folder / "c")
        self.tool("build", "t.csv", "-o", "t", *table[2:], "word,token:expr(token)", "--default", "SOW")
        self.assertRegex(self.err, "warning: .*C cannot read 'token'")

    def test_expressions_are_loaded_from_an_array(self):
        rng = random.Random(3)
        self.file("kind.h", "#pragma once\nenum Kind { " + "".join(f"K{i} = {i * 37 % 101}, " for i in range(30)) + "};\n")
        kinds = rng.choices(range(30), k=3000)
        self.build("t.csv", "code,kind\n" + "".join(f"{code},K{kind}\n" for code, kind in enumerate(kinds)), *FUNCTION, "--columns",
                   "code:u32,kind:expr(Kind)", "--include", "kind.h", "--default", "K0", "--optimize", "speed")
        self.holds(f"CHECK(t::kind_of(2999) == K{kinds[2999]} && t::kind_of(3000) == K0);", "t.cpp")
        assembly = toolkit.run("g++", "-O2", f"-I{toolkit.RUNTIME}", "-S", "t.cpp", "-o", "-", cwd=self.folder)
        self.assertNotRegex(assembly, r"jmpq?\s+\*|\bbr\s+x")

    def test_the_advice_for_a_large_row_works(self):
        notes = self.file("t.csv", f"name,note\na,{'x' * 70000}\n")
        self.tool("build", notes, "-o", "t", *MAP)
        self.assertRegex(self.err, "warning: .*--kind function.*note_of|warning: .*note_of.*--kind function")
        self.tool("build", notes, "-o", "t", *FUNCTION, "--default", "", "--werror")
        self.assertIn("note_of(", (self.folder / "t.h").read_text())

    def test_ids_in_another_order_than_the_search(self):
        options = ["--ignore-case", "--ops", "neighbours"]
        self.warns("t.txt", "alder\nBirch\ncedar\n", *options, says="t.txt:1:1: warning: .*its id is higher")
        self.reads("t.txt", "alder\nbirch\nceDar\n", *options, gives=["alder", "birch", "ceDar"])

    def test_the_stated_stack_has_room_for_a_wide_key(self):
        self.build("t.txt", f"a\n{'long' * 500}\n", "--ops", "contains")
        stated = int(re.search(r"([\d,]+) bytes of stack", (self.folder / "t.h").read_text())[1].replace(",", ""))
        self.file("user.cpp", '#include "t.h"\nbool has(const char16_t *key, size_t length) { return t::contains(key, length); }')
        self.compiles("user.cpp", f"-Wstack-usage={stated}")
