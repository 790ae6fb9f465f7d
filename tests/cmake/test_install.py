"""Uses Espalier from outside its checkout: installed, from the .deb, and through FetchContent with sources or an archive."""
import os
import re
import unittest

from release import archives, packages
from tests import toolkit
from tests.driver.tool import ToolTest

BUILD = toolkit.ESPALIER.parent.parent
USES = """add_executable(app main.cpp caller.c)
espalier_add_table(app NAME fruit INPUT fruit.txt KIND symbols C_API)
espalier_add_table(app NAME notes INPUT fruit.txt KIND blob METHOD zstd)
"""
MAIN = """#include "fruit.h"
#include "notes.h"
#include <cstdio>
extern "C" int from_c();
notes::Workspace workspace;
int main() {
  char out[5] = {};
  notes::read(0, out, 4, workspace);
  std::printf("%d %d %s", int(fruit::find("fig", 3)), from_c(), out);
}"""
WITHOUT_LLVM = ["-DCMAKE_DISABLE_FIND_PACKAGE_LLVM=ON", "-DESPALIER_RE2C=OFF"]


class Install(ToolTest):
    def run_project(self, finding, *options):
        self.file("user/CMakeLists.txt", f"cmake_minimum_required(VERSION 3.21)\nproject(user C CXX)\n{finding}\n{USES}")
        self.file("user/main.cpp", MAIN)
        self.file("user/caller.c", '#include "fruit_c.h"\nint from_c(void) { return (int)fruit_find("kiwi", 4); }\n')
        self.file("user/fruit.txt", "date\nfig\nkiwi\n")
        toolkit.run("cmake", "-S", "user", "-B", "built", "-G", "Ninja", *options, cwd=self.folder)
        toolkit.run("cmake", "--build", "built", cwd=self.folder)
        self.assertEqual(toolkit.run(self.folder / "built/app"), "1 2 date")

    def check_prefix(self, prefix):
        self.run_project("find_package(Espalier 0.1 REQUIRED)", f"-DCMAKE_PREFIX_PATH={prefix}", *WITHOUT_LLVM)
        self.assertNotRegex(toolkit.run("ldd", prefix / "bin/espalier"), "(?i)llvm|z3")
        config = ["env", f"PKG_CONFIG_PATH={prefix}/share/pkgconfig", "pkg-config", "espalier"]
        toolkit.run(toolkit.run(*config, "--variable=espalier").strip(), "build", "user/fruit.txt", "-o", "t", cwd=self.folder)
        toolkit.run("g++", *toolkit.run(*config, "--cflags").split(), "-c", "t.cpp", cwd=self.folder)
        self.assertIn("in_word_set", toolkit.run(prefix / "libexec/espalier/gperf", text="if\n"))

    def test_install_and_move(self):
        toolkit.run("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        self.check_prefix(prefix)
        page = prefix / "share/man/man1/espalier.1"
        self.assertEqual(toolkit.run("sh", "-c", 'groff -man -ww -z "$0" 2>&1', page), "")
        self.assertIn("--single-header", toolkit.run("groff", "-man", "-Tascii", "-P-cbu", page))
        for words, expected in [("an", "analyze"), ("build --single", "--single-header"), ("build --kind s", "set symbols"),
                                ("build --ops ma", "match match-end may_contain"), ("pack --k", "")]:
            script = f'. "$0"; COMP_WORDS=(espalier {words}); COMP_CWORD={len(words.split())}; _espalier; echo "${{COMPREPLY[*]}}"'
            offered = toolkit.run("bash", "-c", script, prefix / "share/bash-completion/completions/espalier")
            self.assertEqual(offered.strip(), expected)
        script = 'CURRENT=3; words=(espalier build -); _arguments() { print -l -- "$@" }; . "$0"'
        offered = toolkit.run("zsh", "-c", script, prefix / "share/zsh/vendor-completions/_espalier")
        self.assertIn(":value:(size balanced speed)", offered)

    def test_deb(self):
        toolkit.run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder, cwd=self.folder)
        package = next(self.folder.glob("espalier_*.deb"))
        depends = toolkit.run("dpkg-deb", "--field", package, "Depends")
        self.assertIn("libc6", depends)
        self.assertNotIn("llvm", depends)
        toolkit.run("dpkg-deb", "-x", package, self.folder / "root")
        self.check_prefix(self.folder / "root/usr")

    def fetching(self):
        return (f"include(FetchContent)\nFetchContent_Declare(espalier GIT_REPOSITORY file://{self.repository()} GIT_TAG main)\n"
                "FetchContent_MakeAvailable(espalier)")

    def test_fetch_content_with_a_tool_at_hand(self):
        self.run_project(self.fetching(), f"-DESPALIER_EXECUTABLE={toolkit.ESPALIER}", *WITHOUT_LLVM)

    def test_fetch_content_with_an_archive_from_another_folder(self):
        packages.install(self.folder / "release")
        self.file("user/outside/CMakeLists.txt", "include(FetchContent)\nFetchContent_Declare(espalier URL ${ARCHIVE})\n"
                                                 "FetchContent_MakeAvailable(espalier)")
        archive = archives.write_archive(self.folder / "release", self.folder / "release.tgz")
        self.run_project("add_subdirectory(outside)", f"-DARCHIVE={archive}", *WITHOUT_LLVM)

    def test_the_runtime_installs_without_llvm(self):
        configure = ["cmake", "-S", self.repository(), "-B", self.folder / "b", "-DESPALIER_EXAMPLES=OFF", *WITHOUT_LLVM]
        with self.assertRaisesRegex(RuntimeError, "needs LLVM 14"):
            toolkit.run(*configure)
        toolkit.run(*configure, "-DESPALIER_GENERATOR=OFF")
        toolkit.run("cmake", "--install", self.folder / "b", "--prefix", self.folder / "p")
        self.run_project("find_package(Espalier REQUIRED)", f"-DCMAKE_PREFIX_PATH={self.folder / 'p'}",
                         f"-DESPALIER_EXECUTABLE={toolkit.ESPALIER}")

    @unittest.skipUnless("ESPALIER_OTHER_LLVM" in os.environ, "it builds the tool again; run ./dev test --builds")
    def test_fetch_content_builds_the_tool_against_another_llvm(self):
        self.run_project(self.fetching(), f"-DLLVM_DIR={os.environ['ESPALIER_OTHER_LLVM']}", "-DESPALIER_WERROR=ON",
                         "-DESPALIER_WITH_BZIP2=OFF")
        other = self.folder / "built/_deps/espalier-build/bin/espalier"
        for source in (toolkit.ROOT / "examples/unicode/unicode.esp", toolkit.ROOT / "examples/spelling/words.txt"):
            self.tool("build", source, "-o", "t")
            toolkit.run(other, "build", source, "-o", "t", "--check", cwd=self.folder)
        with self.assertRaisesRegex(RuntimeError, re.escape("built without libbz2")):
            toolkit.run(other, "pack", "t.h", "-o", "p", "--method", "bzip2", cwd=self.folder)
