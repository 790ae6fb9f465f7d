"""Runs the recipes of docs/installing.md, and what they leave out. For npm, its package takes the place of the archive."""
import os
import subprocess

from tests import toolkit
from tests.docs.blocks import blocks_of
from tests.release import unpacking
from tests.release.case import ReleaseTest

# Bazel downloads these, which only forward to its own rules. Debian's copies are too new for Debian's Bazel.
BAZEL_RULES = {"cc": "cc_binary cc_library cc_toolchain cc_toolchain_suite",
               "java": "java_binary java_import java_library java_runtime java_toolchain"}


class BuildSystems(ReleaseTest):
    def setUp(self):
        super().setUp()
        self.archive = unpacking.archive_of(self.name)
        (self.folder / "user").mkdir()
        (self.folder / "user" / self.archive.name).symlink_to(self.archive)

    def shell(self, script):
        done = subprocess.run(["bash", "-euo", "pipefail", "-c", script], cwd=self.folder / "user", capture_output=True, text=True,
                              env={**os.environ, "HOME": str(self.folder), "npm_config_offline": "true"})
        self.assertEqual(done.returncode, 0, f"{script}\n{done.stdout[-2000:]}{done.stderr[-3000:]}")
        return done.stdout

    def run_recipe(self, route, page="docs/installing.md"):
        printed = None
        for _, marks, code in blocks_of(toolkit.ROOT / page):
            code = code.replace(self.archive.name.removesuffix(".tgz") + "-linux-x86_64.tar.xz", self.archive.name)
            if marks.get("release") not in ("", route):
                continue
            if "file" in marks:
                self.file(f"user/{marks['file']}", code)
            elif "output" in marks:
                self.assertEqual(printed[-len(code):], code)
            else:
                printed = self.shell(code)
        self.assertIsNotNone(printed)

    def test_installing(self):
        for page in ("README.md", "docs/installing.md"):
            self.run_recipe("npm" if self.name == "npm" else "archive", page)

    def test_fetch_content(self):
        self.run_recipe("cmake")
        self.assertEqual(sorted(path.name for path in self.folder.glob("user/built/**/*.cpp.o")), ["keywords.cpp.o", "main.cpp.o"])

    def test_conan(self):
        self.run_recipe("conan")
        self.assertRegex((self.folder / "user/built/CMakeCache.txt").read_text(), r"Espalier_DIR:PATH=.*/\.conan2/")
        if self.name != "npm":
            self.assertIn("this release is for", self.shell("! conan export-pkg espalier --no-remote -s arch=armv8 2>&1"))

    def keep_bazel_offline(self):
        """It also gets no server, which would outlive the test."""
        settings = f"startup --batch --output_user_root={self.folder}/bazel\n"
        for language, rules in BAZEL_RULES.items():
            self.file(f"rules_{language}/WORKSPACE", "")
            self.file(f"rules_{language}/{language}/BUILD", "")
            self.file(f"rules_{language}/{language}/defs.bzl",
                      "".join(f"def {rule}(**given):\n    native.{rule}(**given)\n" for rule in rules.split()))
            settings += f"build --override_repository=rules_{language}={self.folder}/rules_{language}\n"
        self.file("user/.bazelrc", settings + "build --override_repository=bazel_skylib=/usr/share/bazel/tools/skylib\n")

    def test_bazel(self):
        self.keep_bazel_offline()
        self.run_recipe("bazel")
        folder = self.unpack().name
        self.file("user/WORKSPACE", 'load("@bazel_tools//tools/build_defs/repo:http.bzl", "http_archive")\n'
                                    f'http_archive(name = "tables", url = "file://{self.archive}", strip_prefix = "{folder}")\n')
        self.file("user/BUILD", "")
        self.file("user/lib/BUILD", '''load("@tables//:espalier.bzl", "espalier_table")
espalier_table(name = "colors", srcs = ["colors.esp"], data = ["colors.csv"], language = "c")
espalier_table(name = "fruit", srcs = ["fruit.txt"], options = ["--c-api"])
cc_binary(name = "app", srcs = ["main.c"], deps = [":colors", ":fruit"])
''')
        self.file("user/lib/colors.esp", 'table colors { from "colors.csv"; kind map; columns name,rgb:u32 }')
        self.file("user/lib/fruit.txt", "fig\n")
        self.file("user/lib/main.c", '''#include "lib/colors.h"
#include "lib/fruit_c.h"
#include <stdio.h>
int main(void) {
  uint32_t rgb = 0;
  colors_lookup_rgb("red", 3, &rgb);
  printf("%u %d", (unsigned)rgb, fruit_contains("fig", 3));
}
''')
        for value in (1, 2):
            self.file("user/lib/colors.csv", f"name,rgb\nred,{value}\nblue,9\n")
            self.assertEqual(self.shell("bazel run //lib:app"), f"{value} 1")
