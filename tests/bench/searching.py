"""What inference gains on keys of fixed form, and what the searches cost."""
import html.entities
import json
import random
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from tests.toolkit import ESPALIER, RUNTIME, linked_footprint, run

LLVM = Path("/usr/include/llvm-14/llvm/IR")
NEAR = r"""#include "t.cpp"
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <vector>
// Gives up on a word as soon as its length, or a row, is too far.
static bool is_near(const std::string &a, const std::string &b) {
  if (a.size() > b.size() + 2 || b.size() > a.size() + 2) return false;
  size_t row[100];
  for (size_t j = 0; j <= b.size(); ++j) row[j] = j;
  for (size_t i = 0; i != a.size(); ++i) {
    size_t corner = row[0]++, least = row[0];
    for (size_t j = 1; j <= b.size(); ++j) {
      const size_t next = std::min({corner + (a[i] != b[j - 1]), row[j] + 1, row[j - 1] + 1});
      corner = row[j], row[j] = next, least = std::min(least, next);
    }
    if (least > 2) return false;
  }
  return row[b.size()] <= 2;
}
int main() {
  std::vector<std::string> words;
  t::for_each([&](const char *text, size_t length) { words.emplace_back(text, length); });
  size_t found[2] = {};
  for (int scans = 0; scans != 2; ++scans) {
    const auto start = std::chrono::steady_clock::now();
    for (size_t query = 0; query != 200; ++query) {
      std::string word = words[query * words.size() / 200];
      word[query % word.size()] = 'e';
      if (scans) for (const std::string &other : words) found[1] += is_near(other, word);
      else t::for_each_near(word, 2, [&](const char *, size_t, unsigned) { ++found[0]; });
    }
    std::printf("%.0f ", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() * 1e6 / 200);
  }
  return found[0] != found[1];
}"""
BATCH = r"""#include "t.h"
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <random>
#include <vector>
int main(int, char **arguments) {
  std::ifstream input(arguments[1]);
  std::vector<std::string> lines;
  for (std::string line; std::getline(input, line);) lines.push_back(line);
  std::mt19937_64 chance(1);
  std::string text;
  text.reserve(size_t{1} << 30);
  std::vector<std::string_view> keys;
  while (keys.size() != 1000000) {
    std::string key = lines[chance() % lines.size()];
    if (chance() % 2) key[chance() % key.size()] = 'q';
    keys.emplace_back(text.data() + text.size(), key.size());
    text += key;
  }
  std::vector<size_t> ids[2] = {std::vector<size_t>(keys.size()), std::vector<size_t>(keys.size())};
  double best[2] = {1e9, 1e9};
  for (int round = 0; round != 14; ++round) {
    const auto start = std::chrono::steady_clock::now();
    if (round % 2) t::find_batch(keys.data(), keys.size(), ids[1].data());
    else for (size_t i = 0; i != keys.size(); ++i) ids[0][i] = t::find(keys[i]);
    best[round % 2] = std::min(best[round % 2], std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::printf("%.1f %.1f", best[0] * 1e3, best[1] * 1e3);
  return ids[0] != ids[1];
}"""


def build(table: Path, work: Path, *options: str) -> tuple[int, str]:
    """The linked bytes, and the method."""
    run(ESPALIER, "build", table, "-o", work / "t", *options)
    method = re.search(r"Method: (.*?)\. ", (work / "t.h").read_text())
    return linked_footprint(work / "t.cpp", "size" if "size" in options else "speed"), method[1] if method else ""


def device_ids() -> Iterator[str]:
    vendor = ""
    for line in Path("/usr/share/misc/pci.ids").read_text().partition("\nC ")[0].splitlines():
        if found := re.match(r"(\t?)([0-9a-f]{4})  ", line):
            vendor = vendor if found[1] else found[2]
            yield from [f"{vendor}:{found[2]}"] * bool(found[1])


def forms(work: Path) -> Iterator[tuple[str, ...]]:
    tables = {"PCI devices": list(device_ids()),
              "locale tags": [line.split()[0] for line in Path("/usr/share/i18n/SUPPORTED").read_text().splitlines()],
              **{f"{name} intrinsics": re.findall(r"// (llvm\.\S+)", (LLVM / f"Intrinsics{name}.h").read_text())
                 for name in ("X86", "Hexagon")},
              "HTML entities": list(html.entities.html5)}
    yield "table", "keys", "`tree`", "its form", "in byte order", "`tree-classic`"
    for name, keys in tables.items():
        (work / "keys.txt").write_text("\n".join(sorted(set(keys))))
        free, ordered, classic = (
            build(work / "keys.txt", work, "--optimize", "size", "--ops", operations, "--method", method) for operations, method in
            [("contains", "tree"), ("contains,sorted", "tree"), ("contains", "tree-classic")])
        yield name, f"{len(set(keys)):,}", f"{free[0]:,}", free[1], f"{ordered[0]:,}", f"{classic[0]:,}"


def searches(corpus: Path, work: Path, held: Callable[[str, float, float], str]) -> Iterator[tuple[str, ...]]:
    yield "table", "`--ops`", "goal", "method", "bytes", "µs a search", "of a scan", "search / scan"
    entities = work / "entities.jsonl"
    entities.write_text("".join(json.dumps({"name": name, "code": ord(text[0])}) + "\n"
                                for name, text in html.entities.html5.items()))
    for goal in ("balanced", "speed"):
        for table, operations, options in [(entities, "lookup,match", "--kind map"),
                                           (corpus / "sets/public-suffixes.txt", "match-end", "--separator ."),
                                           (corpus / "sets/words.txt", "each,near", "")]:
            size, method = build(table, work, "--ops", operations, "--optimize", goal, *options.split())
            times = ["", "", ""]
            if "near" in operations:
                (work / "near.cpp").write_text(NEAR)
                run("g++", "-std=c++17", "-O2", f"-I{RUNTIME}", "near.cpp", "-o", "near", cwd=work)
                runs = [run(work / "near").split() for _ in range(7)]
                search, scan = (min(int(printed[place]) for printed in runs) for place in (0, 1))
                times = [str(search), str(scan), held(f"near for {goal}", search / scan, 1 / 20 if goal == "speed" else 1 / 10)]
            yield table.stem, operations, goal, method, f"{size:,}", *times


def batches(corpus: Path, work: Path) -> Iterator[tuple[str, ...]]:
    yield "table", "kind", "`find`, ns", "`find_batch`, ns a key"
    rng, invented = random.Random(1), work / "five-million-random.txt"
    invented.write_text("\n".join(sorted({"".join(rng.choices("abcdefghijklmnopqrstuvwxyz", k=rng.randint(6, 16)))
                                          for _ in range(5000000)})))
    (work / "batch.cpp").write_text(BATCH)
    for table in [*(corpus / f"sets/{name}.txt" for name in ("llvm-symbols", "words", "words-large")), invented]:
        for kind in ("set", "symbols"):
            run(ESPALIER, "build", table, "-o", work / "t", "--kind", kind, "--ops", "find,batch", "--optimize", "speed")
            run("g++", "-std=c++17", "-O2", f"-I{RUNTIME}", "batch.cpp", "t.cpp", "-o", "batch", cwd=work)
            yield table.stem, kind, *run(work / "batch", table).split()
