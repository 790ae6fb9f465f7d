"""Uses espalier_add_table from a project of its own."""
import os

from tests import toolkit
from tests.driver.tool import ToolTest

PROJECT = f"""cmake_minimum_required(VERSION 3.21)
project(user CXX)
add_executable(Espalier::espalier IMPORTED)
set_target_properties(Espalier::espalier PROPERTIES IMPORTED_LOCATION "{toolkit.ESPALIER}")
add_subdirectory("{toolkit.ROOT}/runtime" runtime)
include("{toolkit.ROOT}/tablegen/cmake/EspalierAddTable.cmake")
add_executable(app main.cpp)
"""


class AddTable(ToolTest):
    def configure(self, call, generator="Ninja"):
        self.file("CMakeLists.txt", PROJECT + call)
        self.file("main.cpp", '#include "fruit.h"\n#include <cstdio>\n'
                  'int main() { std::printf("%d", int(a::fruit::find("FIG", 3))); }')
        toolkit.run("cmake", "-S", ".", "-B", generator, "-G", generator, cwd=self.folder)

    def test_rebuilds_when_and_only_when_the_input_changes(self):
        for generator in ("Ninja", "Unix Makefiles"):
            def build():
                return toolkit.run("cmake", "--build", generator, cwd=self.folder)
            self.file("my fruit.txt", "; a comment\nfig\n")
            self.configure('espalier_add_table(app NAME fruit NAMESPACE a INPUT "my fruit.txt" KIND symbols '
                           'OPS find get OPTIMIZE speed IGNORE_CASE COMMENT ";")', generator)
            build()
            self.assertEqual(toolkit.run(self.folder / generator / "app"), "0")
            self.assertNotIn("Compiling table", build())
            os.utime(self.folder / "my fruit.txt")
            self.assertIn("Compiling table", build())
            self.assertNotIn("Compiling table", build())
            self.file("my fruit.txt", "date\nfig\n")
            build()
            self.assertEqual(toolkit.run(self.folder / generator / "app"), "1")

    def test_a_pattern_and_keys_from_the_targets_headers(self):
        self.file("include/kinds.h", "enum kind { K_FIG = 4 };\n")
        self.file("data/fruit.c", "case FIG: return [7];\n")
        self.configure('target_include_directories(app PRIVATE include "$<INSTALL_INTERFACE:include>")\n'
                       r'espalier_add_table(app NAME t INPUT data/fruit.c KIND function '
                       r'PATTERN [=[case (\w+): return \[([^;]*)\];]=]'
                       '\n  COLUMNS "kind:expr(kind)" price RECODE "kind:*=K_{}" INCLUDES kinds.h OPTIONS --default 0)')
        self.file("main.cpp", '#include "t.h"\nint main() { return t::price_of(K_FIG) != 7; }')
        toolkit.run("cmake", "--build", "Ninja", cwd=self.folder)
        toolkit.run(self.folder / "Ninja/app")
        self.file("include/kinds.h", "enum kind { K_FIG = 5 };\n")
        self.assertIn("Compiling table", toolkit.run("cmake", "--build", "Ninja", cwd=self.folder))

    def test_misuse_is_explained_at_configure_time(self):
        for call, says in [("nothing NAME t INPUT t.txt", "is not a target"), ("app NAME t", "are required"),
                           ("app NAME t INPUT t.txt KIND sett", "KIND 'sett'"), ("app t.txt", "unknown arguments"),
                           ("app NAME t INPUT t.txt OPS fnd", "OPS 'fnd'")]:
            with self.assertRaisesRegex(RuntimeError, says):
                self.configure(f"espalier_add_table({call})")

    def test_messages_follow_the_sources(self):
        self.file("de.po", 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'
                  'msgid "Open"\nmsgstr "Öffnen"\n\nmsgid "Gone"\nmsgstr "Weg"\n')
        self.configure("set_target_properties(app PROPERTIES CXX_STANDARD 20)\n"
                       "espalier_add_messages(app NAME texts PO de.po OPS literals view)")
        for calls, says in [('_("Open"), _("New")', "Öffnen New 2"), ('_("Gone"), _("Gone")', "Weg Weg 1")]:
            self.file("main.cpp", '#include "texts.h"\n#include <cstdio>\n'
                      "#define _(s) texts::c_str(texts::Locale::de, texts::message(s))\n"
                      f'int main() {{ std::printf("%s %s %zu", {calls}, texts::size); }}')
            toolkit.run("cmake", "--build", "Ninja", cwd=self.folder)
            self.assertEqual(toolkit.run(self.folder / "Ninja/app"), says)
        self.assertIn("no work to do", toolkit.run("cmake", "--build", "Ninja", cwd=self.folder))

    def test_messages_of_later_sources_and_of_format(self):
        self.file("de.po", 'msgid "Quit"\nmsgstr "Ende"\n\n#, c-format\nmsgid "lost %s"\nmsgstr "%s weg"\n')
        self.file("fr.po", 'msgid "Quit"\nmsgstr "no end\n')
        self.file("menu/CMakeLists.txt", "target_sources(app PRIVATE menu.cpp)")
        self.file("menu/menu.cpp", '#include "texts.h"\n#define _(s) ESPALIER_GETTEXT(texts, texts::Locale::de, s)\n'
                  'const char *menu() { return _("Quit"); }')
        self.configure("set_target_properties(app PROPERTIES CXX_STANDARD 20)\nespalier_add_messages(app NAME texts PO de.po fr.po "
                       "OPS literals view OPTIONS --bad-translations skip)\nadd_subdirectory(menu)")
        self.file("main.cpp", '#include "texts.h"\n#include <cstdio>\nconst char *menu();\nint main() { char line[40];\n'
                  'texts::format(texts::Locale::de, line, 40, "lost %s", "Hut"); std::printf("%s, %s", menu(), line); }')
        self.assertRegex(toolkit.run("cmake", "--build", "Ninja", cwd=self.folder), r"fr\.po:2:\d+: warning: .*\[skipped\]")
        self.assertEqual(toolkit.run(self.folder / "Ninja/app"), "Ende, Hut weg")

    def test_an_empty_option(self):
        self.file("t.csv", "code,name\n1,one\n")
        self.configure('espalier_add_table(app NAME t INPUT t.csv KIND function OPTIONS --default "" --werror)')
        self.file("main.cpp", '#include "t.h"\nint main() { char name[32]; return int(t::name_of(7, name, sizeof name)); }')
        toolkit.run("cmake", "--build", "Ninja", cwd=self.folder)
        toolkit.run(self.folder / "Ninja/app")

    def test_a_project_without_cpp(self):
        self.file("main.c", "int main(void) { return 0; }")
        self.file("CMakeLists.txt", PROJECT.replace("CXX", "C").replace("main.cpp", "main.c") +
                  "espalier_add_table(app NAME t INPUT t.txt C_API)")
        with self.assertRaisesRegex(RuntimeError, r"espalier_add_table(?s:.*)CXX"):
            toolkit.run("cmake", "-S", ".", "-B", "b", cwd=self.folder)

    def test_a_table_in_c(self):
        self.file("t.txt", "date\nfig\n")
        self.file("de.po", 'msgid ""\nmsgstr "Language: de\\n"\n\nmsgid "Open"\nmsgstr "Auf"\n')
        self.file("main.c", '#include "t.h"\n#include "m.h"\n#include <stdio.h>\n#define N_(text) text\n'
                  'int main(void) { char out[9]; '
                  'm_translate(m_Locale_de, NULL, N_("Open"), out, 9); printf("%d %s", (int)t_find("fig", 3), out); }')
        calls = ('add_executable(app main.c)\nespalier_add_table(app NAME t INPUT t.txt KIND symbols COMMENT ";" {0})\n'
                 "espalier_add_messages(app NAME m PO de.po {0})\n")
        for folder, languages, given, compiler in [("only", "C", "", "missing"), ("both", "C CXX", "LANGUAGE C", "g++")]:
            self.file("CMakeLists.txt", f"cmake_minimum_required(VERSION 3.21)\nproject(user {languages})\n"
                      f'add_subdirectory("{toolkit.ROOT}" espalier)\n' + calls.format(given))
            toolkit.run("cmake", "-S", ".", "-B", folder, f"-DESPALIER_EXECUTABLE={toolkit.ESPALIER}",
                        f"-DCMAKE_CXX_COMPILER={compiler}", cwd=self.folder)
            toolkit.run("cmake", "--build", folder, cwd=self.folder)
            self.assertEqual(toolkit.run(self.folder / folder / "app"), "1 Auf")

    def test_cpp_may_be_enabled_after_the_table(self):
        self.file("fruit.txt", "date\nfig\n")
        self.file("main.cpp", '#include "fruit.h"\nint main() { return !fruit::contains("fig", 3); }')
        self.file("CMakeLists.txt", PROJECT.replace("CXX", "C")
                  + "espalier_add_table(app NAME fruit INPUT fruit.txt)\nenable_language(CXX)")
        toolkit.run("cmake", "-S", ".", "-B", "b", cwd=self.folder)
        toolkit.run("cmake", "--build", "b", cwd=self.folder)
        toolkit.run(self.folder / "b/app")

    def test_generated_inputs(self):
        self.file("seed.txt", "date\nfig\n")
        for made in ("made.txt", "$<TARGET_FILE_DIR:app>/made.txt"):
            self.configure("add_custom_command(OUTPUT made.txt "
                           "COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_SOURCE_DIR}/seed.txt made.txt)\n"
                           f"espalier_add_table(app NAME fruit NAMESPACE a INPUT {made} KIND symbols IGNORE_CASE CONSTEXPR)")
            toolkit.run("cmake", "--build", "Ninja", "--clean-first", cwd=self.folder)
            self.assertEqual(toolkit.run(self.folder / "Ninja/app"), "1")

    def test_an_installed_library_needs_nothing_of_ours(self):
        self.file("t.txt", "fig\n")
        self.file("lib.cpp", '#include "t.h"\nbool is_fig() { return t::contains("fig", 3); }')
        self.configure("".join(f"add_library({kind} {kind} lib.cpp)\nespalier_add_table({kind} NAME t INPUT t.txt)\n"
                               f"espalier_add_table({kind} NAME b INPUT t.txt KIND blob METHOD zlib)\n"
                               for kind in ("SHARED", "STATIC"))
                       + "set_target_properties(app PROPERTIES EXCLUDE_FROM_ALL ON)\ninstall(TARGETS SHARED STATIC EXPORT Mine)\n"
                       "install(EXPORT Mine NAMESPACE Mine:: FILE MineConfig.cmake DESTINATION lib/cmake/Mine)")
        self.file("user/main.cpp", "bool is_fig();\nint main() { return !is_fig(); }")
        self.file("user/CMakeLists.txt", "cmake_minimum_required(VERSION 3.21)\nproject(user CXX)\nfind_package(Mine REQUIRED)\n"
                  + "".join(f"add_executable({kind} main.cpp)\ntarget_link_libraries({kind} Mine::{kind})\n"
                            for kind in ("SHARED", "STATIC")))
        for command in (["--build", "Ninja"], ["--install", "Ninja", "--prefix", "p"],
                        ["-S", "user", "-B", "u", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={self.folder / 'p'}"], ["--build", "u"]):
            toolkit.run("cmake", *command, cwd=self.folder)
        self.assertEqual(toolkit.run(self.folder / "u/SHARED") + toolkit.run(self.folder / "u/STATIC"), "")

    def test_a_cross_build_with_a_tool_for_the_target(self):
        self.file("espalier", b"\x7fELF for another processor")
        with self.assertRaisesRegex(RuntimeError, r"cross build(?s:.*)ESPALIER_EXECUTABLE"):
            self.configure("set(CMAKE_CROSSCOMPILING ON)\nset_target_properties(Espalier::espalier PROPERTIES IMPORTED_LOCATION "
                           "${CMAKE_SOURCE_DIR}/espalier)\nespalier_add_table(app NAME t INPUT t.txt)")
