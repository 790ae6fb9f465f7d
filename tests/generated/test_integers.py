"""Compiles generated integer tables and filters of every kind and method, and checks them against vectors."""
import random

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds
from tests.generated.facade import facade

PRELUDE = """#include "all.cpp"
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <set>
#include <vector>
#define CHECK(holds) if (!(holds)) std::printf("line %d: %s\\n", __LINE__, #holds), std::exit(1)
template <class T> std::vector<T> values(std::initializer_list<uint64_t> all) {
  std::vector<T> result;
  for (uint64_t value : all) result.push_back(static_cast<T>(value));
  return result;
}
template <class T> std::vector<T> probes(const std::vector<T> &all) {
  std::vector<T> result{std::numeric_limits<T>::min(), std::numeric_limits<T>::max()};
  for (T value : all)
    for (uint64_t step = 0; step != 3; ++step) result.push_back(static_cast<T>(static_cast<uint64_t>(value) + step - 1));
  return result;
}
template <class T> size_t count(const std::vector<T> &all, T value) {
  return static_cast<size_t>(std::count(all.begin(), all.end(), value));
}
template <class T> size_t find(const std::vector<T> &all, T value) {
  return count(all, value) ? static_cast<size_t>(std::find(all.begin(), all.end(), value) - all.begin()) : size_t(-1);
}
"""
CHECKS = {
    "contains": "for (T v : probes(all)) CHECK(NS::contains(v) == (count(all, v) != 0));",
    "count": "for (T v : probes(all)) CHECK(NS::count(v) == count(all, v));",
    "find": "for (T v : probes(all)) CHECK(NS::find(v) == find(all, v));",
    "get": "for (size_t id = 0; id <= all.size(); ++id) CHECK(NS::get(id) == (id < all.size() ? all[id] : 0));",
    "each": "{ std::vector<T> seen; NS::for_each([&](T v) { seen.push_back(v); }); CHECK(seen == all); }",
    "neighbours": """for (T v : probes(all)) {
        const std::set<T> sorted(all.begin(), all.end());
        const auto above = sorted.upper_bound(v), from = sorted.lower_bound(v);
        CHECK(NS::find_at_most(v) == (above == sorted.begin() ? NS::npos : find(all, *std::prev(above))));
        CHECK(NS::find_at_least(v) == (from == sorted.end() ? NS::npos : find(all, *from))); }""",
    "may_contain": "for (T v : all) CHECK(NS::may_contain(v));",
}
EVERYTHING = "contains,find,count,get,each"


def cases():
    rng = random.Random(1975)
    for method in toolkit.INTEGER_METHODS:
        shape = {"progression": toolkit.multiples, "minimal-classic": lambda rng, _: rng.sample(range(90), 25)}.get(
            method, toolkit.clustered)
        values = shape(rng, 200)
        repeats = [value for value in rng.choices(values[:40], k=30) for _ in range(rng.choice([1, 5]))]
        if method == "coded":
            yield method, "size", "list", "i32", "get,each", [rng.choice([-3, 7, 7, 7, value]) for value in values]
            yield method, "balanced", "list", "u32", EVERYTHING + ",neighbours", repeats
            continue
        yield method, "size", "set", "u32", "contains,each", values
        neighbours = ",neighbours" * (method != "hash")
        if method != "stages":
            yield method, "balanced", "set", "i16", "find,get" + neighbours, [value - 20 for value in values[:40]]
        yield method, "speed", "multiset", "i32", "contains" if method == "stages" else "count,each", \
            [value - 50 for value in values + values[:9]]
        yield method, "size", "symbols", "i64", "get,each" if method == "stages" else "contains,find,get,each", \
            rng.sample(values, len(values))
        yield method, "balanced", "set", "u8", "contains,each", []
        if method != "progression":
            yield method, "balanced", "list", "u32", EVERYTHING + neighbours * (method != "minimal-classic"), repeats
            yield method, "size", "list", "u32", "get,each", repeats
    for method in ("packed", "frames", "elias-fano", "runs", "minimal"):
        yield method, "size", "set", "u64", EVERYTHING + ",neighbours", [0, 2 ** 64 - 1, *toolkit.wide(rng, 100)]
    yield "hash", "speed", "set", "u64", "contains", [0, 2 ** 64 - 1, *toolkit.wide(rng, 100)]
    yield "hash", "speed", "symbols", "i32", "find", rng.sample(range(-2 ** 31, 2 ** 31), 100)
    yield "minimal", "size", "list", "i64", "get,each", [-2 ** 63, 2 ** 63 - 1, 0, 0, -1]
    yield "minimal", "size", "symbols", "u16", "each", rng.sample(range(1500), 1400)
    yield "packed", "speed", "set", "i8", EVERYTHING, [-128, 127, 3]
    yield "ribbon", "size", "filter", "i16", "may_contain", rng.sample(range(-3000, 3000), 1100)


class GeneratedIntegers(ToolTest):
    def generate(self, in_c=False):
        sources, functions, calls, facades = [], [], [], ""
        for index, (method, goal, kind, key, operations, values) in enumerate(cases()):
            name = f"{method.replace('-', '_')}_{kind}_{index}"
            self.tool("build", self.file("t.txt", "".join(f"{value}\n" for value in values)), "-o", name, "--type", key,
                      "--method", method, "--optimize", goal, "--kind", kind, "--ops", operations, *["--language", "c"] * in_c)
            by_id = values if kind in ("symbols", "list") else sorted(values)
            body = "\n".join(CHECKS[operation] for operation in operations.split(",")).replace("NS", name)
            sources.append((self.folder / f"{name}.{'c' if in_c else 'cpp'}").read_text())
            facades += facade((self.folder / f"{name}.h").read_text(), name, name) if in_c else ""
            functions.append(f"void check{index}() {{\nusing T = {key[0].replace('i', '')}int{key[1:]}_t;\n"
                             f"const auto all = values<T>({{{','.join(f'{value % 2 ** 64}u' for value in by_id)}}});\n"
                             f"{body}\n}}\n")
            calls.append(f"check{index}();")
        self.file("all.cpp", facades or "".join(sources))
        self.file("all.c", "".join(sources))
        self.file("main.cpp", f'{PRELUDE}{"".join(functions)}int main() {{ {"".join(calls)} std::puts("all right"); }}\n')

    def test_every_method_and_kind(self):
        self.generate()
        builds.run_everywhere(self, "main.cpp")
        builds.expect_fit_for_rom(self, "all.cpp")

    def test_every_method_and_kind_in_c(self):
        self.generate(in_c=True)
        builds.run_everywhere(self, "main.cpp", "all.c")
        builds.expect_fit_for_rom(self, "all.c")
        builds.expect_only_live_code(self, "all.c")

    def test_range_for(self):
        self.tool("build", self.file("k.txt", "5\n-3..-1\n"), "-o", "k", "--type", "i16")
        main = '#include "k.h"\n#include <cstdio>\nint main() { for (int v : k::entries()) std::printf("%d ", v); }'
        self.assertEqual(self.program(main, "k.cpp"), "-3 -2 -1 5 ")
