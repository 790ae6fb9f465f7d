"""Text that lasts, multimaps, visitors that stop, wide keys, and what libraries need."""
import json
import random

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds


def literals(texts):
    return ", ".join(f'"{text}"' for text in texts)


class Fitting(ToolTest):
    def check(self, tables, body, before=""):
        self.file("all.cpp", "".join(f'#include "{name}.cpp"\n' for name in tables))
        self.file("main.cpp", builds.checking([f"{name}.h" for name in tables], body, before))
        builds.run_everywhere(self, "main.cpp", "all.cpp")
        builds.expect_fit_for_rom(self, "all.cpp")

    def test_views(self):
        rng = random.Random(15)
        words = [word.decode() for word in toolkit.words(rng, 200)] + ["a"]
        mixed = [word.title() if rng.random() < 0.3 else word for word in words]
        cases = [(kind, goal, entries, options) for goal in toolkit.GOALS for kind, entries, options in [
            ("set", words, []), ("symbols", mixed, ["--ignore-case"]), ("set", mixed, ["--ignore-case"]),
            ("list", words[:9] * 9 + [""], []), ("multiset",
                                                 words[:30] * 2, []), ("symbols", [w for w in words if len(w) > 2], [])]]
        body = ""
        for index, (kind, goal, entries, options) in enumerate(cases):
            self.tool("build", self.file("t.txt", "".join(f"{entry}\n" for entry in entries)), "-o", f"t{index}", "--kind", kind,
                      "--ops", "view", "--optimize", goal, *options)
            place = "row++" if kind in ("list", "symbols") else "row++ * 0 + t::find(entry, std::strlen(entry))"
            body += f"""{{ namespace t = t{index}; size_t row = 0;
              for (const char *entry : {{{literals(entries)}}}) {{
                const size_t id = {place};
                CHECK(std::strcmp(t::c_str(id), entry) == 0);
              #if ESPALIER_HOSTED
                CHECK(t::view(id) == entry && t::view(id).data() == t::c_str(id) && t::view(t::size).empty());
              #endif
              }}
              CHECK(!t::c_str(t::size) && !t::c_str(t::npos)); }}\n"""
        self.check([f"t{index}" for index in range(len(cases))], body)

    def test_tails_are_shared_and_other_methods_say_why_not(self):
        self.file("t.txt", "".join(f"{'abcdefghijklmnopqrstuvwxyz'[start:] * 1}\n" for start in range(26)))
        report = json.loads(self.tool("build", "t.txt", "-o", "t", "--kind", "list", "--ops", "view", "--json"))
        self.assertLess(report["data_bytes"], 27 + 26 * 2 + 16)
        self.refused("t.txt", "a\n", "--ops", "view", "--method", "tree", says="does not hold the text whole")
        self.refused("t.txt", "1\n", "--ops", "view", "--type", "u8", says="type cstr", status=2)

    def test_columns_that_last_and_reverse_lookups(self):
        self.file("kinds.h", "#pragma once\nenum class Kind { a, b, also_a = a, unused = 9 };\nconstexpr Kind size = Kind::b;\n")
        self.file("t.csv", "k,name,tag,n,e,x,t\nzeta,last,same,7,up,Kind::b,p\nalpha,first,same,-3,down,Kind::also_a,q\n"
                           "mid,,same,7,up,Kind::a,p\nomega,last,other,-3,down,size,q\nnu,n,same,1,up,Kind::b,r\n")
        self.tool("build", "t.csv", "-o", "m", "--kind", "map", "--include", "kinds.h", "--werror", "--columns",
                  "k:cstr,name:cstr:reverse,tag:cstr,n:i32:reverse,e:enum:reverse,x:expr(Kind):reverse,t:text:reverse")
        self.tool("build", self.file("f.csv", "k,name\n1..5,low\n9,high\n"), "-o", "f", "--kind", "function", "--columns",
                  "k,name:cstr", "--default", "none")
        self.check(["m", "f"], """
          const auto key = [](size_t id) { return std::string(id == m::npos ? "-" : m::c_str(id)); };
          m::Row row;
          CHECK(m::lookup("omega", 5, row) && !std::strcmp(row.name, "last") && !std::strcmp(row.tag, "other"));
          CHECK(row.n == -3 && row.e == m::E::down && row.x == Kind::b && row.t == "q");
          CHECK(m::lookup("mid", 3, row) && !*row.name && !m::tag_at(m::size) && !m::name_at(m::size));
          CHECK(key(m::find_by_name("last", 4)) == "zeta" && key(m::find_by_name("", 0)) == "mid" &&
            key(m::find_by_name("l", 1)) == "-");
          CHECK(key(m::find_by_n(7)) == "zeta" && key(m::find_by_n(-3)) == "alpha" && key(m::find_by_n(0)) == "-");
          CHECK(key(m::find_by_e(m::E::down)) == "alpha" && key(m::find_by_t("q", 1)) == "alpha");
          CHECK(key(m::find_by_x(Kind::a)) == "alpha" && key(m::find_by_x(Kind::b)) == "zeta" &&
            key(m::find_by_x(Kind::unused)) == "-");
          CHECK(!std::strcmp(f::name_of(3), "low") && !std::strcmp(f::name_of(9), "high") &&
            !std::strcmp(f::name_of(7), "none"));""")

    def test_multimaps(self):
        rng = random.Random(4)
        body, names = "", []
        for keys in ([word.decode() for word in toolkit.words(rng, 60)], toolkit.uniform(rng, 60)):
            for goal in toolkit.GOALS:
                rows = [(rng.choice(keys[1:]), rng.randrange(999)) for _ in range(150)]
                names.append(name := f"t{len(names)}")
                self.tool("build", self.file("t.csv", "k,v\n" + "".join(f"{key},{value}\n" for key, value in rows)), "-o", name,
                          "--kind", "multimap", "--optimize", goal, "--werror")
                for key in keys[:25]:
                    asked = f'"{key}", {len(key)}' if isinstance(key, str) else key
                    values = ", ".join(str(value) for own, value in rows if own == key)
                    body += (f"got.clear(); {name}::for_each_row({asked}, keep); CHECK(got == numbers{{{values}}}); "
                             f"CHECK({name}::count({asked}) == got.size());\n")
        self.check(names, "using numbers = std::vector<unsigned>; numbers got;\n"
                   "const auto keep = [&](const auto &row) { got.push_back(row.v); };\n" + body)

    def test_a_row_with_several_keys(self):
        types = "# types\ntext/html\t\thtml htm\napplication/none\nimage/x\thtm  x\n"
        expected = {"html\ttext/html", "htm\ttext/html", "htm\timage/x", "x\timage/x"}
        self.reads("mime.types", types, "--kind", "multimap", "--delimiter", "blanks", "--comment", "#", "--no-header",
                   "--columns", "extension=2..,type=1", gives=expected)
        self.reads("t.csv", 'e,t\n"html, htm",text/html\n,none\nhtm;x;,image/x\n', "--kind", "multimap", "--split-keys", ",;",
                   "--delimiter", ",", gives=expected)
        self.refused("t.csv", "e,t\na b,1\nc b,2\n", "--kind", "map", "--split-keys", "blanks",
                     says="t.csv:3:3: error: repeated key 'b'")
        self.assertEqual(self.tool("query", "t.csv", "b", "--kind", "multimap", "--split-keys", "blanks"), "b\t1\nb\t2\n")

    def test_visitors_stop(self):
        self.file("t.csv", "k,n,v\nab,1,5\nab,2,6\nac,3,7\nad,4,8\n")
        self.tool("build", "t.csv", "-o", "m", "--kind", "multimap", "--ops", "prefix", "--c-api")
        self.tool("build", "t.csv", "-o", "n", "--columns", "n")
        self.tool("build", "t.csv", "-o", "pair", "--kind", "map", "--key-columns", "2", "--single-header")
        self.check(["m", "n"], """
          int calls = 0;
          const auto twice = [&](auto...) { return ++calls % 2 ? espalier::v1::go_on : espalier::v1::stop; };
          m::for_each(twice), m::for_each_with_prefix("a", 1, twice), m::for_each_row(twice), n::for_each(twice);
          pair::for_each(twice), pair::for_each_row(twice);
          CHECK(calls == 12);
          m::for_each_row("ab", 2, [&](const m::Row &) { return ++calls, espalier::v1::stop; });
          CHECK(calls == 13);
          m::for_each([&](const char *, size_t) { return ++calls % 2 == 0; });
          n::for_each([&](unsigned) { return ++calls, 1; });
          CHECK(calls == 21);""", '#include "pair.h"')
        self.file("main.c", """#include "m_c.h"
          #include <stdio.h>
          static void show(void *mark, const m_Row *row) { printf("%s%u", (const char *)mark, row->v); }
          static bool first(void *mark, const m_Row *row) { return show(mark, row), false; }
          static bool key(void *mark, const char *text, size_t length) { printf("%.*s", (int)length, text); return !mark; }
          int main(void) { m_for_each_row("ab", 2, show, "+"); m_for_each_row_while("ab", 2, first, "-");
                           m_for_each_with_prefix_while("a", 1, key, ""); }""")
        # Without optimization, and with exceptions, it still needs no C++ library.
        toolkit.run("g++", f"-I{toolkit.RUNTIME}", "-c", "m.cpp", cwd=self.folder)
        toolkit.run("gcc", "-std=c99", *toolkit.STRICT, "main.c", "m.o", "-o", "c", cwd=self.folder)
        self.assertEqual(toolkit.run(self.folder / "c"), "+5+6-5ab")

    def test_wide_keys(self):
        self.file("t.csv", "k,v\nif,1\ngrößer,2\n日本,3\n😀!,4\n")
        self.tool("build", "t.csv", "-o", "m", "--kind", "map", "--ops", "neighbours")
        self.tool("build", "t.csv", "-o", "f", "--kind", "function", "--default", "0")
        checks = "".join(f'CHECK(f::v_of({mark}"{key}", sizeof {mark}"{key}" / sizeof *{mark}"" - 1) == {value});\n'
                         f'#if ESPALIER_HOSTED\nCHECK(m::contains({mark}"{key}") == {int(value > 0)});\n#endif\n'
                         for mark in ("u8", "u", "U", "L")
                         for key, value in [("if", 1), ("größer", 2), ("日本", 3), ("😀!", 4), ("größere Dinge", 0), ("", 0)])
        self.file("main.cpp", "#define ESPALIER_WIDE_KEYS\n" + builds.checking(["m.h", "f.h"], checks + """
          const char16_t lone[] = {0xd83d, u'!', 0xd83d};
          const char32_t beyond[] = {0x100069, U'f'};
          CHECK(!m::contains(lone, 2) && !m::contains(lone, 3) && !m::contains(beyond, 2));
          CHECK(m::find_at_most(u"größer als alles", 16) == m::find(U"größer", 6));
          #if ESPALIER_HOSTED
          CHECK(m::lookup(std::u16string(u"日本"))->v == 3 && m::lookup_v(std::wstring_view(L"if")) == 1U);
          #endif"""))
        builds.run_everywhere(self, "main.cpp", "m.cpp", "f.cpp")
        self.warns("t.txt", "if\n日本\nécole\n", "--ignore-case", says="t.txt:3:1: warning: --ignore-case folds only ASCII, so 'é'")
        self.reads("t.txt", "if\n日本\n", "--ignore-case", gives={"if", "日本"})

    def test_before_cpp17_a_function_has_one_overload_and_a_hint(self):
        self.tool("build", self.file("t.txt", "if\n"), "-o", "t")
        self.assertEqual(self.program('#include "t.h"\nstatic_assert(noexcept(t::contains("", 0)), "");\n'
                                      'int main() { auto f = t::contains; return !f("if", 2); }', "t.cpp", flags=["-std=c++14"]),
                         "")
        with self.assertRaisesRegex(RuntimeError, r"std::string_view needs C\+\+17"):
            self.program('#include "t.h"\nint main() { return t::contains("if"); }', "t.cpp", flags=["-std=c++14"])

    def test_export(self):
        self.file("api.h", '#define API __attribute__((visibility("default")))\n')
        self.tool("build", self.file("t.txt", "if\n"), "-o", "t", "--export", "API", "--include", "api.h", "--c-api")
        toolkit.run("g++", "-shared", "-fPIC", "-fvisibility=hidden", f"-I{toolkit.RUNTIME}", "t.cpp", "-o", "t.so",
                    cwd=self.folder)
        self.assertEqual(self.program('#include "t.h"\n#include "t_c.h"\n#include <cstdio>\nint main() {\n'
                                      'for (auto key : t::entries()) std::printf("%d%d", t::contains(key), t_contains("if", 2)); }',
                                      self.folder / "t.so"), "11")
        self.tool("build", "t.txt", "-o", "t", "--export", "API")
        with self.assertRaisesRegex(RuntimeError, "define API"):
            self.program("int main() {}", "t.cpp")
