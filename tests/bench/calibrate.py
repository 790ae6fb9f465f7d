"""Fits the planner's decoder sizes to what GCC makes of many random tables.

Run it after any change to a decoder, as `./dev calibrate`. It rewrites tablegen/cost/sizes for the
families and targets named, or for all. Each text method is a family; decoders that nest are fitted together.
"""
import argparse
import json
import random
import re
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy

from tests import targets, toolkit
from tests.bench import classes

SIZES = toolkit.ROOT / "tablegen/cost/sizes"
BANNER = "// Written by `./dev calibrate`: {decoder, for size, bytes, conditions}.\n"
# For each family: how many tables to sample, and the most terms to fit.
FAMILIES = {"plain": (500, 32), "rows": (500, 48), "hash": (500, 48), "tree-classic": (400, 24), "tree": (1500, 56),
            "phrases": (1000, 64), "integers": (3000, 240), "hashed": (200, 20), "records": (1500, 120), "trained": (300, 24),
            "libraries": (60, 10)}
# A microcontroller has one level of optimization to fit, and does with fewer samples.
SHARE_OF_SAMPLES = {"x86-64": 1, "cortex-m": 0.35, "avr": 0.35}


@dataclass
class Sample:
    for_size: bool
    # For each decoder in the table: its name, and its layout and uses.
    parts: list[tuple[str, dict[str, int]]]
    code_bytes: int
    data_bytes: int


def text_case(rng: random.Random, path: Path, extra_shapes: bool = False) -> list[str]:
    """Writes a table, and returns its options."""
    shapes = toolkit.TEXT_SHAPES[:3] * 2 + toolkit.TEXT_SHAPES + [toolkit.cards, toolkit.readings] * (2 * extra_shapes)
    entries = list(dict.fromkeys(rng.choice(shapes)(rng, int(2 ** rng.uniform(2, 10)))))
    kind = rng.choice(["set"] * 4 + ["symbols"] * 2 + ["list"] * 3 + ["multiset"])
    options = ["--escapes", "--kind", kind]
    if rng.random() < 0.12:
        options.append("--ignore-case")
        entries = list({entry.lower(): entry for entry in entries}.values())
    if kind in ("list", "multiset") and rng.random() < 0.6:
        entries += rng.choices(entries, k=len(entries) // 4 + 1)
    toolkit.write_escaped(path, sorted(entries) if rng.random() < 0.3 else entries)
    usual = {"set": ["contains", "contains,each", "find,get,each"], "multiset": ["count", "count,each"],
             "symbols": ["contains,find,get,each", "find", "find,get"], "list": ["get", "get,each"]}[kind]
    operations = rng.choice(usual).split(",")
    if rng.random() < 0.35:
        operations += rng.sample(["contains", "find", "count", "get", "each", "prefix", "suffix"], rng.randint(1, 2))
    return [*options, "--ops", ",".join(operations)]


def record_case(rng: random.Random, path: Path) -> list[str]:
    return [*text_case(rng, path, True), "--method", rng.choice(toolkit.RECORD_METHODS * 4 + toolkit.CHAINS)]


def trained_case(rng: random.Random, path: Path) -> list[str]:
    options = text_case(rng, path)
    toolkit.run(toolkit.ESPALIER, "train", path, "--escapes", "-o", path.with_suffix(".espd"))
    return [*options, "--dictionary", str(path.with_suffix(".espd"))]


def library_case(rng: random.Random, path: Path) -> list[str]:
    path.write_bytes(b" ".join(toolkit.sentences(rng, int(2 ** rng.uniform(4, 11)))))
    return ["--kind", "blob", "--method", rng.choice(list(toolkit.LIBRARIES)), "--block-size", rng.choice(["4K", "64K"])]


def integer_case(rng: random.Random, path: Path) -> list[str]:
    method = rng.choice(toolkit.INTEGER_METHODS)
    shape = rng.choice(toolkit.INTEGER_SHAPES[:2] * 3 + toolkit.INTEGER_SHAPES)
    shape = toolkit.multiples if method == "progression" else shape
    values = shape(rng, int(2 ** rng.uniform(2, 6 if method == "minimal-classic" else 12)))
    kind = rng.choice(["set"] * 3 + ["symbols", "list", "list", "multiset"])
    if kind in ("list", "multiset") and rng.random() < 0.5:
        common = rng.choices(values, k=len(values) // rng.choice([2, 30]) + 1)
        values = [value for _ in values[::4] for value in [rng.choice(common)] * rng.choice([1, 1, 12])]
    elif rng.random() < 0.5:
        rng.shuffle(values)
    path.write_text("".join(f"{value}\n" for value in values))
    usual = {"set": ["contains", "contains,each", "each", "contains,find,each", "find,get"],
             "multiset": ["count", "count,each", "each"], "list": ["get", "get,each", "each"],
             "symbols": ["contains,find,get,each", "find,get", "each"]}[kind]
    operations = rng.choice(usual) + rng.choice([""] * 12 + [",contains", ",find", ",count", ",get", ",get"])
    return ["--type", "u64" if max(values) >> 32 else "u32", "--kind", kind, "--ops", operations, "--method", method]


def hashed_case(rng: random.Random, path: Path) -> list[str]:
    count = int(2 ** rng.uniform(2, 13))
    keys = rng.choice([[word.decode() for word in toolkit.words(rng, count)], list(map(str, toolkit.uniform(rng, count)))])
    path.write_text("".join(f"{key}\n" for key in keys))
    options = ["--type", "u32"] if keys[0].isdigit() else ["--ignore-case"] * (rng.random() < 0.2)
    return options + rng.choice([["--kind", "filter", "--false-positive-rate", rng.choice(["1/256", "1%", "1/4"])],
                                 ["--kind", "map", "--closed-world", "--ops", "find", "--no-header"]])


def measure(target: str, family: str, seed: int) -> Sample | None:
    rng = random.Random(f"{family} {seed}")
    goal = rng.choice(["size", "size", *toolkit.GOALS])
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "t.txt"
        case = {"integers": integer_case, "hashed": hashed_case, "records": record_case, "trained": trained_case,
                "libraries": library_case}.get(family)
        options = case(rng, table) if case else [*text_case(rng, table), "--method", family]
        try:
            report = json.loads(toolkit.run(toolkit.ESPALIER, "build", table, "-o", table.with_suffix(""), "--json",
                                            *options, "--optimize", goal, "--threads", "1", "--target", target))
        except RuntimeError as problem:
            if "cannot take" in str(problem):
                return None
            raise
        # A budget can make a build for speed take a form meant for size.
        goal = "size" if target != "x86-64" else "speed" if rng.random() < 0.25 else goal
        try:
            total = (toolkit.linked_footprint(table.with_suffix(".cpp"), goal) if target == "x86-64"
                     else targets.PLANNED[target].linked_footprint(table.with_suffix(".cpp")))
        except RuntimeError as problem:
            if "more than the target can address" in str(problem):
                return None
            raise
    chosen = next(method for method in report["methods"] if method["name"] == report["chosen"])
    # A text store is predicted together with the table around it.
    parts = [(part["decoder"], part["layout"]) for part in chosen["parts"] if part["decoder"] != "text_table"]
    return Sample(goal == "size", parts, total - report["data_bytes"], report["data_bytes"])


def conditions_of(layouts: list[dict[str, int]]) -> dict[str, numpy.ndarray]:
    """The conditions that tell layouts apart, each with the layouts for which it holds."""
    found: dict[bytes, tuple[str, numpy.ndarray]] = {}
    for name in sorted({name for layout in layouts for name in layout}):
        values = numpy.array([min(layout.get(name, 0), 2 ** 62) for layout in layouts])
        tests = {}
        if re.search(r"^[A-Z]|_bits|_count|_log|_block|_length|fold|ranked|^has_|^is_|_ranks|_each|_repeat|reordered|"
                     r"stride|base$|greatest|step$|first|distinct|sorted|_size|longer|power", name):
            tests = {f"{name}>{bound}": values > bound for bound in (0, 1, 3, 16, 57, 2 ** 31)}
            tests[f"{name}<1"] = values < 1
        if name.endswith("_bits"):
            tests[f"{name}%8"] = (values > 0) & (values % 8 == 0)
        for text, holds in tests.items():
            if holds.any() and not holds.all():
                found.setdefault(holds.tobytes(), (text, holds))
    return dict(found.values())


class Terms:
    """The terms chosen for one decoder, and those that could be added."""

    def __init__(self, decoder: str, samples: list[Sample]) -> None:
        own = [(index, layout) for index, sample in enumerate(samples) for name, layout in sample.parts
               if name == decoder]
        self.rows, self.owners = numpy.unique([index for index, _ in own], return_inverse=True)
        self.single = conditions_of([layout for _, layout in own])
        self.chosen = {"": numpy.ones(len(own), dtype=bool)}
        self.refresh()

    def counts(self, holds: numpy.ndarray) -> numpy.ndarray:
        """For each of `rows`, in how many of its parts a term holds."""
        return numpy.bincount(self.owners, holds)

    def refresh(self) -> None:
        uses = {name: holds for name, holds in self.single.items() if name[0].isupper()}
        self.open = {f"{start} {name}".strip(): both for start, first in (self.chosen | uses).items()
                     for name, second in self.single.items() if (both := first & second).sum() >= 5}
        self.columns = numpy.array([self.counts(holds) for holds in self.open.values()]).reshape(-1, len(self.rows))


def fit(samples: list[Sample], most_terms: int, is_small: bool) -> list[tuple[str, int, str]]:
    """Adds the term that explains most of what is left, while it helps (matching pursuit)."""
    # Each error counts against what the test of the planner allows for that table.
    allowed = numpy.array([max(64, sample.code_bytes / 12 if is_small else 0,
                               min(300, (sample.code_bytes + sample.data_bytes) / 10)) for sample in samples])
    target = numpy.array([sample.code_bytes for sample in samples]) / allowed
    decoders = {name: Terms(name, samples) for name in sorted({name for own in samples for name, _ in own.parts})}
    while True:
        chosen = [(name, text) for name, terms in decoders.items() for text in terms.chosen]
        columns = numpy.zeros((len(samples), len(chosen)))
        for index, (name, text) in enumerate(chosen):
            terms = decoders[name]
            columns[terms.rows, index] = terms.counts(terms.chosen[text]) / allowed[terms.rows]
        # A slight pull towards zero keeps terms that always occur together from cancelling at great size.
        inverse = numpy.linalg.inv(columns.T @ columns + 1e-7 * numpy.eye(len(chosen)))
        weights = inverse @ (columns.T @ target)
        left = target - columns @ weights
        best = (0.4, "", "")
        for name, terms in decoders.items():
            if terms.open:
                own = terms.columns / allowed[terms.rows]
                shared = own @ columns[terms.rows]
                spread = (own ** 2).sum(axis=1) - ((shared @ inverse) * shared).sum(axis=1)
                gains = (own @ left[terms.rows]) ** 2 / (abs(spread) + 1e-5)
                best = max(best, (gains.max(), name, list(terms.open)[int(gains.argmax())]))
        if not best[1] or len(chosen) >= most_terms:
            break
        terms = decoders[best[1]]
        terms.chosen[best[2]] = terms.open[best[2]]
        terms.refresh()
    print(f"{'-Os' if samples[0].for_size else '-O2'}{len(samples):6} samples,{len(chosen):4} terms,"
          f"{(abs(left) > 1).sum():3} outside the tolerance: {' '.join(decoders)}", flush=True)
    return [(name, round(weight), text) for weight, (name, text) in zip(weights, chosen)]


def calibrate(target: str, family: str) -> None:
    count, most_terms = FAMILIES[family]
    with ThreadPoolExecutor(2) as pool:
        samples = list(filter(None, pool.map(partial(measure, target, family), range(int(count * SHARE_OF_SAMPLES[target])))))
    fitted, output = {name for sample in samples for name, _ in sample.parts}, SIZES / f"{target}.inc"
    rows = [row for row in output.read_text().splitlines(True)[1:] if row.split('"')[1] not in fitted]
    for for_size in sorted({sample.for_size for sample in samples}):
        is_small = target != "x86-64"
        terms = fit([sample for sample in samples if sample.for_size == for_size], most_terms // (1 + is_small), is_small)
        rows += [f'{{"{name}", {str(for_size).lower()}, {size}, "{when}"}},\n' for name, size, when in terms]
    output.write_text(BANNER + "".join(sorted(rows, key=lambda row: row.split('"')[1])))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", default=list(FAMILIES),
                        help=", ".join(FAMILIES) + "; or classes, for the profiles of data classes")
    parser.add_argument("--target", action="append", choices=list(targets.PLANNED))
    parser.add_argument("--work", type=Path, required=True)
    arguments = parser.parse_args()
    for family in arguments.families:
        if family == "classes":
            classes.write_profiles(arguments.work.resolve() / "fetched")
            continue
        for target in arguments.target or targets.PLANNED:
            if family != "libraries" or target == "x86-64":
                print(f"{family} on {target}")
                calibrate(target, family)


if __name__ == "__main__":
    main()
