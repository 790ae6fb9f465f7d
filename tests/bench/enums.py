"""An enum's names, both ways, against a `switch` and a sorted array."""
import random
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from tests.toolkit import ESPALIER, RUNTIME, footprint, run

ENUMS = [("/usr/include/zstd_errors.h", "ZSTD_ErrorCode"), ("/usr/include/zstd.h", "ZSTD_cParameter"),
         ("/usr/include/linux/bpf.h", "bpf_map_type"), ("/usr/include/llvm-14/llvm/ADT/Triple.h", "llvm::Triple::ArchType"),
         ("/usr/include/linux/bpf.h", "bpf_func_id"), ("/usr/lib/llvm-14/include/clang/Basic/TokenKinds.h",
                                                       "clang::tok::TokenKind")]
EXPORTS = """#include <cstddef>
extern "C" __attribute__((visibility("default"))) const char *to_name(int value) { return t::name_of(E(value)); }
extern "C" __attribute__((visibility("default"))) int from_name(const char *text, size_t length) {
  E value{};
  return t::parse(text, length, value) ? int(value) : -1;
}"""
BY_HAND = """#include "e.h"
#include <algorithm>
#include <string_view>
namespace t {
static const char *name_of(E value) { switch (value) { %s } return nullptr; }
static constexpr struct Row { std::string_view name; E value; } rows[] = {%s};
static bool parse(const char *text, size_t length, E &value) {
  const std::string_view name(text, length);
  const Row *row = std::partition_point(rows, std::end(rows), [&](const Row &each) { return each.name < name; });
  return row != std::end(rows) && row->name == name && (value = row->value, true);
}
}
"""
RACE = r"""#include <algorithm>
#include <chrono>
#include <cstdio>
#include <dlfcn.h>
#include <iostream>
#include <vector>
int main(int, char **paths) {
  std::vector<std::pair<std::string, int>> queries;
  for (std::pair<std::string, int> next; std::cin >> next.first >> next.second;) queries.push_back(next);
  while (*++paths) {
    void *library = dlopen(*paths, RTLD_NOW);
    const auto to_name = reinterpret_cast<const char *(*)(int)>(dlsym(library, "to_name"));
    const auto from_name = reinterpret_cast<int (*)(const char *, size_t)>(dlsym(library, "from_name"));
    for (auto &[name, value] : queries)
      if (from_name(name.data(), name.size()) != value || to_name(value) != name) return 1;
    for (int way = 0; way != 2; ++way) {
      double best = 1e18;
      for (int round = 0; round != 15; ++round) {
        const auto start = std::chrono::steady_clock::now();
        for (auto &[name, value] : queries) way ? void(from_name(name.data(), name.size())) : void(to_name(value));
        best = std::min(best, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count());
      }
      std::printf("%f ", best / double(queries.size()));
    }
  }
}"""


def link(source: str, output: Path) -> Path:
    output.with_suffix(".cc").write_text(source + EXPORTS)
    run("g++", "-std=c++17", "-O2", "-fPIC", "-shared", "-fvisibility=hidden", "-nostartfiles", "-ffunction-sections",
        "-fdata-sections", "-Wl,--gc-sections", f"-I{RUNTIME}", output.with_suffix(".cc"), "-o", output)
    return output


def rows(work: Path, missed: list[str]) -> Iterator[Iterable[object]]:
    (work / "enums.cc").write_text(RACE)
    run("g++", "-std=c++17", "-O2", work / "enums.cc", "-ldl", "-o", work / "enums")
    yield "enum", "names", "bytes", "by hand", "`name_of`, ns", "`switch`", "`parse`, ns", "sorted array"
    for path, name in ENUMS:
        pairs = [(key, int(value)) for key,
                 value in re.findall(r"(\w+)\t(-?\d+)", run(ESPALIER, "dump", path, "--from-enum", name))]
        firsts = dict((value, key) for key, value in reversed(pairs))
        # The enum alone, so that neither side pays for the rest of its header.
        (work / "e.h").write_text("enum class E {%s};\n" % ",".join(f"{key} = {value}" for key, value in pairs))
        run(ESPALIER, "build", work / "e.h", "--from-enum", "E", "-o", work / "t")
        ours = link('#include "t.cpp"\n', work / "ours.so")
        theirs = link(BY_HAND % ("".join(f'case E::{key}: return "{key}";' for key in firsts.values()),
                                 "".join(f'{{"{key}", E::{key}}},' for key, _ in sorted(pairs))), work / "theirs.so")
        queries = "".join(f"{firsts[value]} {value}\n" for value in random.Random(1).choices(list(firsts), k=100_000))
        naming, parsing, switch, bisection = map(float, run(work / "enums", ours, theirs, text=queries).split())
        if footprint(ours) > footprint(theirs) or naming > switch or parsing > bisection:
            missed.append(f"{name} is larger or slower than by hand")
        yield f"`{name}`", len(pairs), f"{footprint(ours):,}", f"{footprint(theirs):,}", *(
            f"{time:.1f}" for time in (naming, switch, parsing, bisection))
