"""--export: a library keeps its names when its data changes, and the programs that use it keep working."""
import random

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds

SPEC = """export API
table words { kind symbols; enum Word; ops contains,find,get,each,prefix,walk; from "words.txt" }
table rows { kind map; columns name, size:u32, text:text; from "rows.csv" }
table ranges { kind function; optimize speed; columns code:u32, a:u8, b:u8; default 0; from "ranges.csv" }
"""
MAIN = r"""#include "t.h"
#include <iostream>
int main() {
  size_t letters = 0;
  for (const std::string_view word : words::entries()) letters += word.size();
  words::for_each([&](const char *, size_t length) { letters += length; });
  words::Walker walker;
  walker.step('i'), walker.step('f');
  std::cout << letters << ' ' << walker.id() << ' ' << rows::lookup("if")->text << ' ' << +ranges::a_of(3);
}
"""
API = '-DAPI=__attribute__((visibility("default")))'


class Exports(ToolTest):
    def library(self, words, text, *options):
        """Builds it, and gives the names that it exports."""
        self.file("words.txt", b"\n".join(words))
        self.file("rows.csv", b"name,size,text\n" + b"".join(b"%s,%d,%s\n" % (word, len(word), text) for word in words))
        self.file("ranges.csv", "code,a,b\n" + "".join(f"{3 * i},{len(word)},{len(word)}\n" for i, word in enumerate(words)))
        self.tool("build", self.file("t.esp", SPEC), "-o", "t", *options)
        toolkit.run("g++", "-std=c++17", "-shared", "-fPIC", "-fvisibility=hidden", *builds.SANITIZE, API, f"-I{toolkit.RUNTIME}",
                    "t.cpp", "-o", "libt.so", cwd=self.folder)
        lines = toolkit.run("nm", "-D", "--defined-only", "libt.so", cwd=self.folder).splitlines()
        return {line.split()[-1] for line in lines if "asan" not in line}

    def test_a_program_outlives_the_data_of_its_library(self):
        before = self.library([b"if", b"else"], b"old", "--c-api")
        self.assertEqual(self.program(MAIN, "libt.so", flags=[API, *builds.SANITIZE, "-Wl,-rpath," + str(self.folder)]),
                         "12 0 old 4")
        words = [b"x" * 100, b"y", b"if", *toolkit.words(random.Random(1), 200)]
        self.assertEqual(self.library(words, b"a much longer text", "--c-api"), before)
        self.assertEqual(toolkit.run(self.folder / "main"), f"{2 * sum(map(len, words))} 2 a much longer text 1")

    def test_the_names_change_before_a_caller_would_overflow(self):
        before = self.library([b"if"], b"old")
        after = self.library([b"if"], b"x" * 300)
        self.assertEqual({name for name in before - after if "rows" not in name}, set())
        self.assertEqual({name for name in before & after if "rows" in name}, set())
