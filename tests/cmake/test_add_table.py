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

    def test_misuse_is_explained_at_configure_time(self):
        for call, says in [("nothing NAME t INPUT t.txt", "is not a target"), ("app NAME t", "are required"),
                           ("app NAME t INPUT t.txt KIND sett", "KIND 'sett'"), ("app t.txt", "unknown arguments"),
                           ("app NAME t INPUT t.txt OPS fnd", "OPS 'fnd'")]:
            with self.assertRaisesRegex(RuntimeError, says):
                self.configure(f"espalier_add_table({call})")
