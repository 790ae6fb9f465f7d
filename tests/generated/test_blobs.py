"""Compiles blobs under our own methods and each library, and compares any part of them with the file."""
import json
import random
import re

from tests import toolkit
from tests.driver.test_packing import interleaved
from tests.driver.tool import ToolTest
from tests.generated import builds

PRELUDE = """#include "all.cpp"
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>
template <class Read> void check(const char *name, size_t size, Read read) {
  std::ifstream file(name, std::ios::binary);
  const std::string all((std::istreambuf_iterator<char>(file)), std::istreambuf_iterator<char>());
  for (size_t offset : {size_t{0}, size_t{511}, size / 2, size - 1, size, size_t(-1), size_t{4096}})
    for (size_t length : {size_t{0}, size_t{1}, size_t{2000}, size + 1}) {
      std::vector<char> out(length);
      const size_t count = read(offset, out.data(), length);
      if (size != all.size() || std::string(out.data(), out.data() + count) != all.substr(std::min(offset, size), length))
        std::printf("%s at %zu\\n", name, offset), std::exit(1);
    }
}
"""


class Blobs(ToolTest):
    def generate(self, cases):
        sources, checks = [], []
        for index, (content, options) in enumerate(cases):
            name = self.file(f"b{index}", content)
            self.tool("build", name, "-o", name, "--kind", "blob", *options)
            sources.append(f'#include "{name}.cpp"\n')
            memory = f"static {name}::Workspace w;" if set(options) & set(toolkit.LIBRARIES) else ""
            checks.append(f'{{ {memory} check("{name}", {name}::size, [](size_t at, char *out, size_t n) '
                          f'{{ return {name}::read(at, out, n{", w" if memory else ""}); }}); }}\n')
        self.file("all.cpp", "".join(sources))
        self.file("main.cpp", f'{PRELUDE}int main() {{ {"".join(checks)} std::puts("all right"); }}\n')

    def test_own_methods_and_libraries(self):
        rng = random.Random(2022)
        text = b"\n".join(toolkit.sentences(rng, 200)) + rng.randbytes(3000) + bytes(3000)
        own = [(text, ["--optimize", "size"]), (text, []), (text, ["--method", "hasp+huffman", "--block-size", "100"]),
               (b"", []), (b"x", ["--optimize", "speed"])]
        self.generate(own)
        builds.expect_fit_for_rom(self, "all.cpp")
        self.generate(own + [case for method in toolkit.LIBRARIES for case in [
            (text, ["--method", method, "--block-size", "2100", "--reorder", "always"]), (b"", ["--method", method])]])
        builds.run_everywhere(self, "main.cpp", *toolkit.LIBRARIES.values())

    def test_a_library_takes_no_heap_and_no_other_library(self):
        self.file("t", interleaved(random.Random(1)))
        main = """#include "t.h"
            #include <cstdio>
            #include <malloc.h>
            t::Workspace workspace;
            int main() {
              char out[5] = {};
              const size_t before = mallinfo2().arena + mallinfo2().hblkhd, count = t::read(t::size - 4, out, 9, workspace);
              const bool grew = mallinfo2().arena + mallinfo2().hblkhd != before;
              std::printf("%zu %s %d", count, out, grew);
            }"""
        for method, flag in toolkit.LIBRARIES.items():
            self.tool("build", "t", "-o", "t", "--kind", "blob", "--method", method)
            self.assertEqual(self.program(main, "t.cpp", flag), "4 tail 0")

    def test_the_planner_reports_libraries_and_never_picks_one(self):
        self.file("t.esp", random.Random(1).randbytes(999) * 30)
        report = json.loads(self.tool("analyze", "t.esp", "--kind", "blob", "--optimize", "size", "--json"))
        methods = {method["name"]: method for method in report["methods"]}
        self.assertLess(methods["zlib"]["total_bytes"], report["total_bytes"])

    def test_long_data_is_cut_into_literals_where_it_can_be(self):
        rng = random.Random(1)
        for content, options, has_words in [(rng.randbytes(150000), [], False), (bytes(rng.choices(b"abc", k=150000)), [], False),
                                            (bytes(rng.choices(b"abc", k=150000)), ["--block-size", "1M"], True)]:
            self.tool("build", self.file("data", content), "-o", "t", "--kind", "blob", "--method", "plain", *options)
            source = (self.folder / "t.cpp").read_text()
            self.assertEqual("WORDS(" in source, has_words)
            self.assertLessEqual(max(map(int, re.findall(r"piece\d+\[(\d+)", source)), default=0), 65535)
            builds.run_everywhere(self, "t.cpp", self.file("main.cpp", """#include "t.h"
                #include <cstdio>
                #include <cstring>
                static char read[150001], file[150001];
                int main() {
                  const size_t length = std::fread(file, 1, sizeof file, std::fopen("data", "rb"));
                  std::puts(t::read(0, read, sizeof read) == length && !std::memcmp(read, file, length) ? "all right" : "wrong");
                }"""))

    def test_dump_query_and_misuse(self):
        self.tool("dump", self.file("t", b"\xef\xbb\xbf\0\r\nabc"), "--kind", "blob")
        self.assertEqual(self.out, b"\xef\xbb\xbf\0\r\nabc")
        self.assertEqual(self.tool("query", "t", "--kind", "blob", "5:9", "3", "9", status=1),
                         "5:9\t\\nabc\n3\t\\x00\n9\tnot found\n")
        self.tool("dump", "t", "t", "--kind", "blob", status=1)
        for options in (["--kind", "blob", "--ops", "get"], ["--block-size", "99"], ["--method", "zstd"], ["--ops", "read"]):
            self.tool("dump", self.file("k", "a"), *options, status=2)
