"""Links and times every method on the corpus, and holds the planner's choice and its model of time to that."""
import hashlib
import json
import tempfile
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from tests import toolkit
from tests.toolkit import ESPALIER, GOALS, RUNTIME, run

SETS = ["--ops contains", "--ops find,get,each", "--ops contains,prefix"]
# For each folder of the corpus, the options that its tables are built with.
OPTIONS = {"keywords": [*SETS, "--kind symbols --ops find,get", "--ops suffix,contains"], "sets": SETS,
           "small": ["--kind symbols --ops find", "--kind symbols --ops find,view --ignore-case", "--kind list --ops view"],
           "sparse": ["--type u64 --ops contains", "--type u64 --ops find"],
           "messages": ["--kind list --ops get", "--kind list"],
           "maps": ["--kind map --no-header --ops lookup", "--kind map --no-header --ops lookup,prefix"],
           "integers": ["--type u32 --ops contains", "--type u32 --ops find,get,each"],
           "lists": ["--type u32 --kind list --ops get", "--type u32 --kind list"]}
CALLS = {"contains": "t::contains(KEY)", "find": "t::find(KEY) != t::npos", "prefix": "t::longest_prefix(KEY)",
         "view": "t::c_str(n) != s",
         "suffix": "t::longest_suffix(KEY)", "lookup": "[&] { t::Row row; return t::lookup(KEY, row); }()"}
EACH = """size_t run_each(char *, size_t count) {
  static %s buffer[t::detail::buffer_size];
  size_t done = 0;
  while (done != count)
    for (espalier::v1::%s at; done != count && t::detail::next(at, buffer);)
      ++done;
  return done;
}"""


def weighted(times: Mapping[str, float]) -> float:
    """The mean that the planner takes."""
    weights = {name: 1 if name == "each" else 16 for name in times}
    return sum(times[name] * weights[name] for name in times) / sum(weights.values())


@dataclass
class Measured:
    title: str
    linked: int
    model: dict[str, int]
    times: dict[str, float]
    answers: list[int]
    report: Any

    @property
    def time(self) -> float:
        return weighted(self.times)


@dataclass
class Case:
    table: Path
    options: str
    goal: str
    # The choice comes first.
    methods: list[Measured] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.table.stem} {self.options} for {self.goal}"

    def regrets(self) -> Iterator[str]:
        chosen = self.methods[0]
        for other in self.methods[1:]:
            size, time = other.linked / chosen.linked, other.time / chosen.time
            if (size <= 0.9 and time <= 0.7) or (size <= 0.1 and time < 3):
                yield f"{self}: {other.title} has {size:.2f} of the bytes and {time:.2f} of the time of {chosen.title}"


def probes(operations: list[str], is_text: bool) -> str:
    key = "s, n" if is_text else "n"
    calls = CALLS | {"get": "t::get(n, s, 1 << 16) != t::npos" if is_text else "t::get(n) != 1u << 31"}
    functions = (EACH % (("char", "cursor") if is_text else ("unsigned char", "number_cursor")) if name == "each" else
                 f"size_t run_{name}(char *s, size_t n) {{ return {calls[name].replace('KEY', key)}; }}" for name in operations)
    return '#include "t.h"\nextern "C" {\n' + "\n".join(functions) + "\n}\n"


def link_and_time(case: Case, folder: Path, operations: list[str], timer: Path) -> Any:
    is_text, level = "--type" not in case.options, "-Os" if case.goal == "size" else "-O2"
    compiler = ["g++", "-std=c++14", level, "-fPIC", "-fno-semantic-interposition", f"-I{RUNTIME}"]
    (folder / "probes.cpp").write_text(probes(operations, is_text))
    run(*compiler, "-c", "t.cpp", cwd=folder)
    run(*compiler, "-shared", "-nostdlib", "-Wl,-Bsymbolic", "probes.cpp", "t.o", "-o", "t.so", cwd=folder)
    rows = run(timer, "text" if is_text else "integer", case.table, folder / "t.so", *operations).splitlines()
    return [toolkit.footprint(folder / "t.o"), {name: float(row.split()[0]) for name, row in zip(operations, rows)},
            [int(row.split()[1]) for row in rows]]


def measure(case: Case, method: str, kept: Path) -> Measured | None:
    """Without a method, the planner's choice. Code that has been timed before is not timed again."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        try:
            report = json.loads(run(ESPALIER, "build", case.table, *case.options.split(), "--optimize", case.goal, "--json",
                                    "-o", folder / "t", "--threads", "1", *(["--method", method] if method else [])))
        except RuntimeError as problem:
            if "cannot take" in str(problem):
                return None
            raise
        chosen = next(tried for tried in report["methods"] if tried["name"] == report["chosen"])
        record = kept / (hashlib.sha256((folder / "t.cpp").read_bytes()).hexdigest() + "s" * (case.goal == "size"))
        if not record.exists():
            (folder / "record").write_text(json.dumps(link_and_time(case, folder, list(chosen["operation_ns"]), kept / "timer")))
            record.write_text((folder / "record").read_text())
    linked, times, answers = json.loads(record.read_text())
    return Measured(f"{chosen['name']} {chosen['form']}".strip(), linked, chosen["operation_ns"], times, answers, report)


def collect(corpus: Path, work: Path, is_quick: bool) -> list[Case]:
    """A quick run takes the record codes in turn, one for each case."""
    kept = work / "times" / toolkit.runtime_digest()
    kept.mkdir(parents=True, exist_ok=True)
    run("g++", "-std=c++17", "-O2", Path(__file__).with_name("operations.cpp"), "-ldl", "-o", kept / "timer")
    cases = [Case(table, options, goal) for folder, choices in OPTIONS.items() for table in sorted(corpus.glob(f"{folder}/*"))
             if table.stem != "peers" for options in choices for goal in GOALS]

    def fill(index: int) -> None:
        case, codes = cases[index], toolkit.RECORD_METHODS
        names = (toolkit.INTEGER_METHODS if "--type" in case.options else
                 toolkit.TEXT_METHODS + ([codes[index % len(codes)]] if is_quick else codes))
        chosen = measure(case, "", kept)
        assert chosen
        others = (measure(case, name, kept) for name in names if name != chosen.report["chosen"])
        case.methods = [chosen, *filter(None, others)]
        if wrong := [other.title for other in case.methods if other.answers != chosen.answers]:
            raise RuntimeError(f"{case}: {', '.join(wrong)} and {chosen.title} give different answers")

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(fill, range(len(cases))))
    return cases


def rows(cases: list[Case], missed: list[str]) -> Iterator[list[object]]:
    def ratio(method: Measured) -> float:
        return method.time / weighted(method.model)

    scale = geometric_mean(ratio(method) for case in cases for method in case.methods)
    yield ["tables", "choices", "regretted", "methods timed", "model within a factor of 2", "worst factor"]
    for folder in OPTIONS:
        group = [case for case in cases if case.table.parent.name == folder]
        factors = [(max(ratio(method) / scale, scale / ratio(method)), f"{case} with {method.title}")
                   for case in group for method in case.methods]
        missed += [regret for case in group for regret in case.regrets()]
        missed += [f"{where}: the model is off by a factor of {factor:.1f}" for factor, where in factors if factor > 2]
        if group:
            yield [folder, len(group), sum(any(case.regrets()) for case in group), f"{len(factors):,}",
                   f"{sum(factor <= 2 for factor, _ in factors):,}", f"{max(factors)[0]:.1f}"]
