"""Generated code among a program's own names, the system's, and other tables."""
from tests import toolkit
from tests.driver.tool import ToolTest


class Linking(ToolTest):
    def compile(self, *arguments, compiler="g++"):
        return toolkit.run(compiler, *toolkit.STRICT, f"-I{toolkit.RUNTIME}", *arguments, cwd=self.folder)

    def two_builds(self, *options):
        for name, words in [("sql", "select\nfrom\n"), ("py", "def\nlambda\n")]:
            self.tool("build", self.file("words.txt", words), "-o", f"{name}/keywords", *options)
            self.file(f"{name}/use.cpp", f'#include "keywords.h"\nbool is_{name}(const char *s);\n'
                      f"bool is_{name}(const char *s) {{ return keywords::contains(s); }}\n")

    def test_two_tables_of_one_name(self):
        main = """#include <cstdio>
            bool is_sql(const char *), is_py(const char *);
            int main() { std::printf("%d%d%d%d", is_py("def"), is_py("from"), is_sql("def"), is_sql("from")); }"""
        self.two_builds("--c-api")
        self.assertEqual(self.program(main, "sql/use.cpp", "py/use.cpp", "sql/keywords.cpp", "py/keywords.cpp"), "1001")
        self.two_builds("--single-header")
        self.assertEqual(self.program(main, "sql/use.cpp", "py/use.cpp"), "1001")

    def test_a_header_with_the_source_of_another_build(self):
        self.two_builds("--c-api")
        self.file("sql/main.c", '#include "keywords_c.h"\nint main(void) { return keywords_contains("a", 1); }\n')
        toolkit.run("gcc", "-c", "sql/main.c", cwd=self.folder)
        self.compile("main.o", "sql/keywords.cpp")
        for objects in (["main.o"], ["sql/use.cpp", self.file("empty.cpp", "int main() {}")]):
            with self.assertRaisesRegex(RuntimeError, "undefined reference to .keywords"):
                self.compile(*objects, "py/keywords.cpp")
        (self.folder / "py/keywords.cpp").replace(self.folder / "sql/keywords.cpp")
        with self.assertRaisesRegex(RuntimeError, "from another build"):
            self.compile("-c", "sql/keywords.cpp")

    def test_c_functions_keep_their_plain_names(self):
        self.two_builds("--c-api")
        self.assertEqual(self.program('#include <cstdio>\nextern "C" bool keywords_contains(const char *, size_t);\n'
                                      'int main() { std::printf("%d", keywords_contains("def", 3)); }', "py/keywords.cpp"), "1")

    def test_an_expression_means_the_users_names(self):
        names = ["size", "max_length", "id", "key", "npos", "constant", "column1", "Row"]
        self.file("mine.h", "#pragma once\nnamespace app { enum { " + ", ".join(f"{name} = {100 + at}"
                                                                                for at, name in enumerate(names)) + " }; }\n")
        self.file("t.csv", "k,v\n" + "".join(f"{name},{name} + 0\n" for name in names))
        for options in ([], ["--single-header"]):
            self.tool("build", "t.csv", "-o", "t", "--kind", "map", "--columns", "k,v:expr(int)", "--include", "mine.h",
                      "--namespace", "app", *options)
            printed = self.program('#include "t.h"\n#include <cstdio>\nint main() {' + "".join(
                f'std::printf("%d ", *app::t::lookup_v("{name}"));' for name in names) + "}", *["t.cpp"] * (not options),
                                   flags=["-Wno-shadow"])
            self.assertEqual(printed.split(), [str(100 + at) for at in range(len(names))])

    def test_enumerators_that_are_macros(self):
        for name in ("ENOENT", "SIGINT", "SIZE_MAX", "DELETE", "signals", "HIGH"):
            self.tool("build", self.file("t.txt", f"{name}\nother\n"), "-o", "t", "--kind", "symbols", "--enum", "E")
            self.assertRegex(self.err, f"warning: the enumerator '{name}' .*--enum-prefix")
            self.tool("build", "t.txt", "-o", "p", "--kind", "symbols", "--enum", "E", "--enum-prefix", "k_", "--werror")
        self.tool("build", self.file("t.txt", "ENOENT\nother\n"), "-o", "t", "--kind", "symbols", "--enum", "E")
        self.assertEqual(self.program('#include <cerrno>\n#include <cstdio>\n#include "t.h"\n'
                                      'int main() { std::printf("%d %d", ENOENT, int(t::E::other)); }', "t.cpp"), "2 1")

    def test_names_of_the_system(self):
        self.file("t.txt", "a\n")
        for stem, says in [("strings", "hides the system's <strings.h>"), ("index", "clashes with a name of the C library")]:
            self.tool("build", "t.txt", "-o", stem)
            self.assertIn(says, self.err)
        self.tool("build", "t.txt", "-o", "index", "--namespace", "app", "--werror")

    def test_arduinos_macros(self):
        self.tool("build", self.file("n.txt", "1\n9\n12\n40\n"), "--type", "u16", "--method", "minimal-classic", "-o", "n")
        macros = [f"-D{name}(...)=@" for name in ("bit", "min", "max", "abs", "round", "sq", "word")]
        self.compile("-std=c++14", "-ffreestanding", "-fsyntax-only", *macros, "n.cpp")

    def test_a_large_cell_is_announced(self):
        self.tool("build", self.file("t.csv", "path,body\n/a,small\n/b," + "lorem ipsum " * 9000), "-o", "t", "--kind", "map",
                  "--optimize", "speed")
        self.assertRegex(self.err, r"t.csv:1:6: warning: .* bytes of stack; .*read it with body_of")

    def test_a_view_of_a_temporary_cell(self):
        self.tool("build", self.file("t.csv", "name,note\nred,warm\n"), "-o", "t", "--kind", "map")
        self.file("view.cpp", '#include "t.h"\nt::Row row();\nint main() { std::string_view v = row().note; return v[0]; }\n')
        with self.assertRaisesRegex(RuntimeError, "dangling"):
            self.compile("-std=c++17", "-fsyntax-only", "view.cpp", compiler="clang++-14")
