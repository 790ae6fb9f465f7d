"""Tables in constant expressions."""
import random

from tests import toolkit
from tests.driver.tool import ToolTest, only_in_full
from tests.generated import builds

CONSTANT = """#if __cplusplus > 201703L
#define BOTH(...) static_assert(__VA_ARGS__); CHECK(__VA_ARGS__)
#else
#define BOTH CHECK
#endif
constexpr bool same(const char *a, const char *b) { while (*a && *a == *b) ++a, ++b; return *a == *b; }
"""


class Constants(ToolTest):
    def run_checks(self, names, body):
        self.file("main.cpp", builds.checking([f"{name}.h" for name in names], body, CONSTANT))
        # A second file that includes them, for what would be defined twice.
        self.file("other.cpp", "".join(f'#include "{name}.cpp"\n' for name in names))
        builds.run_everywhere(self, "main.cpp", "other.cpp")
        for compiler in ("g++", "clang++-14"):
            toolkit.run(compiler, "-std=c++20", "-fsyntax-only", *toolkit.STRICT, f"-I{toolkit.RUNTIME}", "main.cpp",
                        cwd=self.folder)

    def test_every_method_that_can(self):
        rng = random.Random(20)
        words = [word.decode() for word in toolkit.words(rng, 60)] + ["x", "été", "a" * 40]
        numbers = sorted(toolkit.clustered(rng, 200))
        self.file("w.txt", "\n".join(words))
        self.file("n.txt", "\n".join(map(str, numbers)))
        self.file("f.csv", "k,v\n" + "".join(f"{key},{key % 7}\n" for key in numbers))
        names, body = [], ""

        def build(*options):
            names.append(f"t{len(names)}")
            self.tool("build", *options, "-o", names[-1], "--constexpr")
            return names[-1]

        for method in toolkit.CONSTANT_METHODS:
            name = build("w.txt", "--kind", "symbols", "--method", method, "--ignore-case")
            body += "".join(f'BOTH({name}::find("{word.upper() if word.isascii() else word}", '
                            f'{len(word.encode())}) == {words.index(word)});\n'
                            for word in words[-12:]) + f'BOTH(!{name}::contains("q", 1) && !{name}::contains("", 0));\n'
        for method in set(toolkit.INTEGER_METHODS) - {"progression", "minimal-classic", "coded", "stages"}:
            name = build("n.txt", "--type", "u32", "--ops", "contains,find,get", "--method", method)
            body += (f"BOTH({name}::find({numbers[77]}) == 77 && {name}::get(199) == {numbers[199]} && "
                     f"!{name}::contains({numbers[-1] + 1}));\n")
        for method in toolkit.FUNCTION_METHODS:
            name = build("f.csv", "--kind", "function", "--default", "9", "--method", method, "--optimize", "speed")
            body += f"BOTH({name}::v_of({numbers[50]}) == {numbers[50] % 7} && {name}::v_of(0) == 9);\n"
        body += f'BOTH({build("n.txt", "--type", "u32", "--method", "stages")}::contains({numbers[3]}));\n'
        body += f'BOTH({build("w.txt", "--kind", "filter")}::may_contain("x", 1));\n'
        self.run_checks(names, body)
        self.refused("w.txt", "a\n", "--constexpr", "--method", "phrases", says="constant expressions cannot run it")

    def test_columns_views_and_enums(self):
        self.file("t.csv", "k,n,name,text,real,tiny,e,x\nif,1,If,a,0.5,1e-30,up,1 << 3\nelse,2,Else,bc,1.5,3e-30,down,-1\n")
        self.tool("build", "t.csv", "-o", "m", "--kind", "map", "--constexpr", "--ops", "view", "--optimize", "speed",
                  "--columns", "k,n:u8:reverse,name:cstr,text:text,real:f32,tiny:f64,e:enum,x:expr(int)")
        self.tool("build", "t.csv", "-o", "pair", "--kind", "function", "--constexpr", "--key-columns", "2", "--columns",
                  "k,n,name:cstr", "--default", "none")
        self.tool("build", self.file("level.h", "#pragma once\nenum class Level { low = -4, high = 90, top = high };"), "-o", "e",
                  "--from-enum", "Level", "--constexpr")
        self.run_checks(["m", "pair", "e"], """
          BOTH(same(m::c_str(m::find_by_n(2)), "else") && same(m::name_at(m::find("if", 2)), "If"));
          BOTH(m::tiny_at(m::find("else", 4)) > 2e-30 && m::real_at(m::find("else", 4)) > 1 && m::x_at(m::find("if", 2)) == 8);
          BOTH(same(pair::name_of("else", 4, 2), "Else") && same(pair::name_of("else", 4, 1), "none"));
          BOTH(same(e::name_of(Level::top), "high") && !e::name_of(Level{}));
          #if __cplusplus > 201703L
          BOTH(m::view(m::find(u"else")) == "else" && m::lookup("else")->text == "bc" && m::lookup_e("if") == m::E::up);
          BOTH([] { Level level{}; return e::parse("top", level) && level == Level::high; }());
          switch (m::find(std::string("if"))) { case m::find("if"): break; case m::find("else"): default: CHECK(false); }
          #endif""")

    @only_in_full
    def test_five_thousand_keys_within_default_limits(self):
        words = [word.decode() + "_and_more" for word in toolkit.words(random.Random(5), 5000)]
        self.file("w.txt", "\n".join(words))
        for goal in toolkit.GOALS:
            self.tool("build", "w.txt", "-o", goal, "--kind", "symbols", "--constexpr", "--optimize", goal,
                      *["--ops", "view"] * (goal == "speed"))
        self.run_checks(toolkit.GOALS, "".join(f'BOTH({goal}::find("{words[row]}", {len(words[row])}) == {row});\n'
                                               for goal in toolkit.GOALS for row in range(0, 5000, 250)))
