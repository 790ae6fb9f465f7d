"""Fits the planner's decoder sizes to what GCC makes of many random tables.

Run it after any change to a decoder, as `./dev calibrate`. It rewrites DecoderSizes.inc for the
decoders of the methods named, or of all.
"""
import argparse
import random
import re
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy

from tests import toolkit

OUTPUT = toolkit.ROOT / "tablegen/plan/DecoderSizes.inc"
BANNER = "// Written by `./dev calibrate`: {decoder, for size, bytes, conditions}.\n"
MOST_TERMS = 56


@dataclass
class Sample:
    decoder: str
    for_size: bool
    values: dict[str, int]
    code_bytes: int
    data_bytes: int


def text_case(rng: random.Random, path: Path) -> tuple[list[str], list[str]]:
    """Writes a table, and returns its options and operations."""
    entries = rng.choice(toolkit.TEXT_SHAPES[:3] * 2 + toolkit.TEXT_SHAPES)(rng, int(2 ** rng.uniform(2, 10)))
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
    return options, operations


def measure(method: str, seed: int) -> Sample | None:
    rng = random.Random(f"{method} {seed}")
    goal = rng.choice(["size", "size", *toolkit.GOALS])
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        options, operations = text_case(rng, work / "t.txt")
        try:
            summary = toolkit.run(toolkit.ESPALIER, "build", work / "t.txt", "-o", work / "t", *options,
                                  "--ops", ",".join(operations), "--method", method, "--optimize", goal)
        except RuntimeError as problem:
            if "cannot take" in str(problem):
                return None
            raise
        source = (work / "t.cpp").read_text()
        # A budget can make a build for speed take a form meant for size.
        goal = "speed" if rng.random() < 0.25 else goal
        total = toolkit.linked_footprint(work / "t.cpp", goal)
    values = {operation.upper(): 1 for operation in operations}
    values["LOOKUP"] = int(not {"contains", "find", "count", "suffix"}.isdisjoint(operations))
    values["WALK"] = int(not {"each", "prefix"}.isdisjoint(operations))
    for name, value in re.findall(r"static constexpr uint32_t (\w+) = (\d+);", source):
        values.setdefault(name, int(value))
    data_bytes = int(re.findall(r"-> ([\d,]+) of data", summary)[0].replace(",", ""))
    decoder = re.findall(r"espalier::v1::(\w+)<keys_layout>", source)[0]
    return Sample(decoder, goal == "size", values, total - data_bytes, data_bytes)


def conditions_of(samples: list[Sample]) -> dict[str, numpy.ndarray]:
    """The conditions that tell samples apart, each with the samples for which it holds."""
    found: dict[bytes, tuple[str, numpy.ndarray]] = {}
    for name in sorted({name for sample in samples for name in sample.values}):
        values = numpy.array([sample.values.get(name, 0) for sample in samples])
        tests = {f"{name}>0": values > 0, f"{name}<1": values < 1} if name.isupper() else {}
        if re.search(r"_bits|_count|_log|_block|_length|fold|ranked|^has_|_ranks|_each", name):
            tests = {f"{name}>{bound}": values > bound for bound in (0, 1, 3, 16)}
        if name.endswith("_bits"):
            tests[f"{name}<1"] = values < 1
            tests[f"{name}%8"] = (values > 0) & (values % 8 == 0)
        for text, holds in tests.items():
            if holds.any() and not holds.all():
                found.setdefault(holds.tobytes(), (text, holds))
    return dict(found.values())


def fit(samples: list[Sample]) -> list[tuple[int, str]]:
    """Adds the term that explains most of what is left, while it helps (matching pursuit)."""
    single = conditions_of(samples)
    # Each error counts against what the test of the planner allows for that table.
    allowed = numpy.array([max(64, min(300, (sample.code_bytes + sample.data_bytes) / 10)) for sample in samples])
    target = numpy.array([sample.code_bytes for sample in samples]) / allowed
    chosen = {"": numpy.ones(len(samples), dtype=bool)}
    operations = {name: holds for name, holds in single.items() if name[0].isupper()}
    while len(chosen) < min(MOST_TERMS, len(samples) // 4):
        terms = {f"{start} {name}".strip(): both for start, first in (chosen | operations).items()
                 for name, second in single.items() if (both := first & second).sum() >= 5}
        columns = numpy.array(list(terms.values())).T / allowed[:, None]
        basis = numpy.linalg.qr(numpy.array(list(chosen.values())).T / allowed[:, None])[0]
        rest = columns - basis @ (basis.T @ columns)
        gains = (rest.T @ target) ** 2 / ((rest ** 2).sum(axis=0) + 1e-7)
        if gains.max() < 0.4:
            break
        best = list(terms)[int(gains.argmax())]
        chosen[best] = terms[best]
    columns = numpy.array(list(chosen.values())).T / allowed[:, None]
    weights = numpy.linalg.lstsq(columns, target, rcond=None)[0]
    misses = (abs(columns @ weights - target) > 1).sum()
    print(f"{samples[0].decoder:16}{'-Os' if samples[0].for_size else '-O2'}{len(samples):6} samples,"
          f"{len(chosen):3} terms,{misses:3} outside the tolerance")
    return [(round(weight), name) for weight, name in zip(weights, chosen)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("methods", nargs="*", default=toolkit.TEXT_METHODS)
    parser.add_argument("--samples", type=int, default=500, help="for each method")
    arguments = parser.parse_args()
    groups: dict[tuple[str, bool], list[Sample]] = defaultdict(list)
    cases = [(method, seed) for method in arguments.methods
             for seed in range(arguments.samples * {"tree": 3, "phrases": 2}.get(method, 1))]
    with ThreadPoolExecutor(2) as pool:
        for sample in filter(None, pool.map(lambda case: measure(*case), cases)):
            groups[sample.decoder, sample.for_size].append(sample)
    fitted = {decoder for decoder, _ in groups}
    rows = [row for row in OUTPUT.read_text().splitlines(True)[1:] if row.split('"')[1] not in fitted]
    for (decoder, for_size), samples in sorted(groups.items()):
        rows += [f'{{"{decoder}", {str(for_size).lower()}, {size}, "{when}"}},\n' for size, when in fit(samples)]
    OUTPUT.write_text(BANNER + "".join(sorted(rows, key=lambda row: row.split('"')[1])))


if __name__ == "__main__":
    main()
