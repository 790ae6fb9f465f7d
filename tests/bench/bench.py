"""Runs the benchmarks, prints them as Markdown, and fails if a target is missed."""
import argparse
import json
import os
import random
import re
import shutil
import string
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from statistics import geometric_mean

from tests import gettext_oracle
from tests.bench import chart, classes, decoders, enums, extract, regret, scorecard, searching, theses
from tests.toolkit import ESPALIER, GOALS, ROOT, RUNTIME, footprint, linked_footprint, run

Row = Iterable[object]
EACH = """EXPORT probe(char *, size_t) {
  size_t bytes = 0;
  t::for_each([&](const char *text, size_t length) { bytes += length + (length && !text[0]); });
  return bytes;
}"""
TIME_EACH = """import ctypes, sys, timeit
probe = ctypes.CDLL(sys.argv[1]).probe
print(probe(None, 0), min(timeit.repeat(lambda: probe(None, 0), number=1, repeat=7)))"""


def resources(*command: str | Path) -> tuple[float, float]:
    """Seconds, and peak megabytes. A fresh parent, since a child starts with its parent's peak."""
    script = ("import resource, subprocess, sys, time; start = time.monotonic();"
              "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
              "print(time.monotonic() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)")
    seconds, megabytes = map(float, run(sys.executable, "-S", "-c", script, *command).split())
    return seconds, megabytes


class Bench:
    def __init__(self, corpus: Path, work: Path) -> None:
        self.corpus, self.work = corpus, work
        self.missed: list[str] = []
        self.results: dict[str, list[scorecard.Result]] = {}

    def tables(self, group: str) -> list[Path]:
        return sorted(path for path in (self.corpus / group).iterdir() if path.suffix in (".txt", ".csv"))

    def held(self, what: str, value: float, target: float) -> str:
        if value <= target:
            return f"{value:.2f}"
        self.missed.append(f"{what} {value:.3f} (target {target:g})")
        return f"{value:.3f}, **misses** {target:g}"

    def contest(self, name: str) -> list[scorecard.Result]:
        if name not in self.results:
            self.results[name] = [scorecard.measure(name, table, self.work)
                                  for table in self.tables(scorecard.CONTESTS[name].folder or name.split(":")[0])]
        return self.results[name]

    def summary(self) -> Iterator[Row]:
        yield "contest", "peer", "bytes / peer's", "time / peer's"
        for name, contest in scorecard.CONTESTS.items():
            results = self.contest(name)
            size = geometric_mean(result.our_bytes / result.peer_bytes for result in results)
            speed = geometric_mean(result.our_time / result.peer_time for result in results)
            yield (name, contest.peer_name, self.held(f"{name} size", size, contest.size_target),
                   self.held(f"{name} time", speed, contest.time_target))

    def details(self) -> Iterator[Row]:
        yield "contest", "table", "bytes", "peer's", "ns", "peer's"
        for name in scorecard.CONTESTS:
            for result in self.contest(name):
                yield (name, result.table.stem, f"{result.our_bytes:,}", f"{result.peer_bytes:,}",
                       f"{result.our_time:.1f}", f"{result.peer_time:.1f}")

    def plain_c(self) -> Iterator[Row]:
        yield "contest", "bytes / C++'s", "time / C++'s"
        for name, contest in scorecard.CONTESTS.items():
            if not name.startswith("stand-in"):
                ratios = [scorecard.c_over_cpp(name, table, self.work)
                          for table in self.tables(contest.folder or name.split(":")[0])]
                size, speed = map(geometric_mean, zip(*ratios))
                yield name, self.held(f"{name} size in C", size, 1.1), f"{speed:.2f}"

    def xz(self) -> Iterator[Row]:
        yield "table", "text", "xz -9e", "ours / xz"
        for result in self.contest("sets:size") + self.contest("messages:size"):
            packed = len(subprocess.run(["xz", "-9e", "-c", result.table], capture_output=True, check=True).stdout)
            size, ratio = result.table.stat().st_size, result.our_bytes / packed
            has_target = result.table.stem == "llvm-symbols" or (result.table.parent.name == "messages" and size > 100_000)
            yield (result.table.stem, f"{size:,}", f"{packed:,}",
                   self.held(f"{result.table.stem} over xz", ratio, 1) if has_target else f"{ratio:.2f}")

    def keywords(self) -> Iterator[Row]:
        yield "table", "keys asked for", "Espalier, ns", "gperf", "espalier gperf", "re2c", "re2c's bytes"
        for table in self.tables("keywords"):
            libraries = [scorecard.build_ours("keywords:speed", table, self.work), scorecard.gperf(table, self.work / "gperf.so"),
                         scorecard.gperf(table, self.work / "stand-in.so", ESPALIER, "gperf"),
                         scorecard.re2c(table, self.work / "re2c.so")]
            for asked in ("hits", "misses"):
                times = [f"{result[0]:.1f}" for result in scorecard.race(asked, table, self.work, *libraries)]
                yield table.stem, asked, *times, f"{footprint(libraries[-1]):,}" * (asked == "hits")

    def enumeration(self) -> Iterator[Row]:
        yield "table", *(f"{goal}: ns an entry" for goal in GOALS)
        for table in (self.corpus / name for name in ("sets/words.txt", "sets/llvm-symbols.txt", "messages/gcc.txt")):
            entries, times = table.read_bytes().splitlines(), []
            for goal in GOALS:
                ours = scorecard.build_ours(f"{table.parent.name}:{goal}", table, self.work, EACH)
                seen, seconds = run(sys.executable, "-c", TIME_EACH, ours).split()
                if int(seen) != sum(map(len, entries)):
                    raise RuntimeError(f"{table.name}: for_each gave {seen} bytes")
                times.append(f"{float(seconds) * 1e9 / len(entries):.1f}")
            yield table.stem, *times

    def bounds(self) -> Iterator[Row]:
        yield "table", "asked for", "data bytes", "with decoder", "reference", "data bits an entry", "measure"
        uniform = [f"{self.corpus}/integers/random-1000-of-50000.txt", "--type", "u32", "--method", "minimal"]
        names = [f"{self.corpus}/maps/unicode-names.tsv", "--kind", "map", "--no-header", "--columns"]
        words = f"{self.corpus}/sets/words.txt"
        cases: list[tuple[str, list[str], str, Callable[[int, int, int, int], float], float]] = [
            ("each", [*uniform, "--ops", "each"], "(data - 16) / reference", lambda data, _, bound, n: (data - 16) / bound, 1.02),
            ("contains", uniform, "data / reference", lambda data, _, bound, n: data / bound, 1.1),
            ("name to code", [*names, "name,code:u32"], "KB", lambda _, total, bound, n: total / 1000, 190),
            ("both directions", [*names, "name,code:u32:reverse"], "KB", lambda _, total, bound, n: total / 1000, 190),
            ("filter, 1/256", [words, "--kind", "filter"], "data / reference", lambda data, _, bound, n: data / bound, 1.2),
            ("closed world", [words, "--kind", "map", "--no-header", "--closed-world"], "bits a key",
             lambda data, _, bound, n: 8 * data / n, 3.5)]
        for asked, options, unit, figure, target in cases:
            report = json.loads(run(ESPALIER, "build", *options, "--optimize", "size", "--json", "-o", self.work / "t"))
            data, bound, count = report["data_bytes"], report["bound_bytes"], report["entries"]
            total = linked_footprint(self.work / "t.cpp", "size")
            yield (Path(options[0]).stem, asked, f"{data:,}", f"{total:,}", f"{bound:,}", f"{8 * data / count:.2f}",
                   f"{unit} {self.held(asked, figure(data, total, bound, count), target)}")

    def catalogs(self) -> Iterator[Row]:
        yield "catalog", "answers compared", "bytes", ".mo", "bytes / .mo"
        for language, domain, target in [("ru", "git", 0.25), ("pl", "git", 1), ("zh_CN", "git", 1), ("fr", "cpplib-12", 1)]:
            original = Path(f"/usr/share/locale/{language}/LC_MESSAGES/{domain}.mo")
            run("msgunfmt", original, "-o", self.work / f"{language}.po")
            compared = gettext_oracle.compare(self.work / f"{language}.po", self.work, "--optimize", "size")[0]
            size, theirs = linked_footprint(self.work / "t.cpp", "size"), original.stat().st_size
            ratio = self.held(f"{domain} {language}", size / theirs, target) if target < 1 else f"{size / theirs:.2f}"
            yield f"{domain}, {language}", f"{compared:,}", f"{size:,}", f"{theirs:,}", ratio

    def generate(self, table: Path, goal: str) -> tuple[float, float]:
        return resources(ESPALIER, "build", table, "-o", self.work / "t", "--optimize", goal)

    def generator(self) -> Iterator[Row]:
        yield "table", "goal", "seconds", "MB", "compile seconds", "seconds / yardstick's", "yardstick"
        large = self.corpus / "sets/words-large.txt"
        yardsticks = {"balanced": (resources("xz", "-9e", "-c", large)[0], 3, "xz -9e")}
        for table, goal in [(large, "balanced"), (large, "size"), (large, "speed"),
                            (self.corpus / "keywords/cobol.txt", "balanced")]:
            seconds, megabytes = self.generate(table, goal)
            compiling = resources("g++", "-O2", f"-I{RUNTIME}", "-c", self.work / "t.cpp", "-o", self.work / "t.o")[0]
            yardsticks.setdefault("size", (seconds, 5, "balanced"))
            yardsticks["speed"] = yardsticks["balanced"]
            base, limit, name = yardsticks[goal] if table == large else (compiling, 1, "compiling")
            self.held(f"{table.stem} {goal} GB", megabytes / 1024, 1)
            yield (table.stem, goal, f"{seconds:.2f}", f"{megabytes:.0f}", f"{compiling:.2f}",
                   self.held(f"{table.stem} {goal} seconds", seconds / base, limit), name)

    def copying(self) -> Iterator[Row]:
        """The larger table has the messages again with their letters shifted, so that no part repeats another."""
        yield "table", "bytes of text", "seconds", "MB", "time growth"
        text, letters, first = (self.corpus / "messages/gcc.txt").read_text(), string.ascii_lowercase, 0.0
        for times in (1, 10):
            table = self.work / "messages.txt"
            table.write_text("".join(text.translate(str.maketrans(letters, letters[shift:] + letters[:shift]))
                                     for shift in range(times)))
            seconds, megabytes = resources(ESPALIER, "build", table, "-o", self.work / "t", "--kind", "list", "--optimize", "size",
                                           "--threads", "1")
            yield ("gcc" if times == 1 else f"{times} times gcc", f"{table.stat().st_size:,}",
                   f"{seconds:.2f}" if first else self.held("seconds for gcc", seconds, 20), f"{megabytes:.0f}",
                   self.held("time for ten times gcc", seconds / first, 15) if first else "")
            first = seconds

    def scaling(self) -> Iterator[Row]:
        yield "goal", "keys", "seconds", "MB", "time growth", "memory growth"
        words, rng = (self.corpus / "sets/words.txt").read_text().split(), random.Random(1975)
        keys = list(dict.fromkeys(f"{rng.choice(words)}-{rng.choice(words)}" for _ in range(5_010_000)))
        for goal in GOALS:
            last: tuple[float, ...] = ()
            for count in (50_000, 500_000, 5_000_000):
                (self.work / "keys.txt").write_text("\n".join(keys[:count]))
                now = self.generate(self.work / "keys.txt", goal)
                growth = [self.held(f"{goal} {what} at {count}", now[index] / last[index], limit) if last else ""
                          for index, (what, limit) in enumerate([("time", 15), ("memory", 12)])]
                yield goal, f"{count:,}", f"{now[0]:.2f}", f"{now[1]:.0f}", *growth
                last = now


def markdown(rows: Iterator[Row]) -> str:
    lines: list[str] = []
    for row in rows:
        cells = list(map(str, row))
        lines.append(f"| {' | '.join(cells)} |\n" + ("" if lines else f"|{' --- |' * len(cells)}\n"))
        print(lines[-1], end="", flush=True)
    return "".join(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help="default: all")
    parser.add_argument("--work", type=Path, required=True)
    parser.add_argument("--corpus", type=Path, help="tables of your own, in the same folders")
    parser.add_argument("--silesia", type=Path, help="a folder with files of the Silesia corpus, for the part of that name")
    parser.add_argument("--quick", action="store_true", help="for regret, take the record codes in turn and not all")
    parser.add_argument("--write-docs", action="store_true", help="put the figures in the pages of docs")
    arguments = parser.parse_args()
    work = arguments.work.resolve()
    shutil.rmtree(work / "run", ignore_errors=True)
    os.makedirs(work / "run")
    if not arguments.corpus:
        extract.extract(work / "corpus")
    bench = Bench(arguments.corpus or work / "corpus", work / "run")
    parts: dict[str, Callable[[], Iterator[Row]]] = {
        part.__name__: part for part in (bench.summary, bench.details, bench.plain_c, bench.xz, bench.keywords, bench.enumeration,
                                         bench.bounds, bench.catalogs, bench.generator, bench.copying, bench.scaling)}
    fetched = work / "fetched"
    fetched.mkdir(exist_ok=True)
    parts |= {"gains": lambda: theses.gains(fetched), "wins": lambda: theses.wins(fetched),
              "classes": lambda: classes.accuracy(fetched), "dictionaries": lambda: theses.dictionaries(bench.corpus, bench.work),
              "forms": lambda: searching.forms(bench.work),
              "searches": lambda: searching.searches(bench.corpus, bench.work, bench.held),
              "batches": lambda: searching.batches(bench.corpus, bench.work),
              "enums": lambda: enums.rows(bench.work, bench.missed), "decoders": lambda: decoders.decoders(bench.work),
              "regret": lambda: regret.rows(regret.collect(bench.corpus, work, arguments.quick), bench.missed)}
    if arguments.silesia:
        parts["silesia"] = lambda: theses.silesia(arguments.silesia, bench.work)
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"no part {unknown.pop()}; choose from {', '.join(parts)}")
    pages = [ROOT / "docs/benchmarks.md", ROOT / "docs/measurements.md"]
    for name in arguments.parts or parts:
        print(f"\n## {name}\n")
        table = markdown(parts[name]())
        for page in pages if arguments.write_docs else []:
            page.write_text(re.sub(rf"(<!-- {name} -->\n)(\|.*\n)*", lambda found: found[1] + table, page.read_text()))
    if len(bench.results) == len(scorecard.CONTESTS):
        (ROOT / "docs" if arguments.write_docs else work).joinpath("benchmarks.svg").write_text(chart.draw(bench.results))
    print("\nmissed:\n  " + "\n  ".join(bench.missed) if bench.missed else "\nevery target met")
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
