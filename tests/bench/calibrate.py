"""Fits the bytes of each piece of code that the planner counts to what GCC makes of many random tables.

Run it after any change to a decoder, as `./dev calibrate`. It rewrites tablegen/cost/CodeSizes.inc, in which a new
piece first needs a row of zeros. Sizes that were measured before are kept in the work folder. With --pieces and
--families, it refits only those pieces, on those tables.
"""
import argparse
import hashlib
import json
import random
import re
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy

from tests import targets, toolkit
from tests.bench import classes, samples

SIZES = toolkit.ROOT / "tablegen/cost/CodeSizes.inc"
BANNER = "// Written by `./dev calibrate`. Bytes for x86-64 at -O2 and at -Os, for Cortex-M and for AVR.\n"
BUILDS = ["-O2", "-Os", "cortex-m", "avr"]


@dataclass
class Sample:
    family: str
    seed: int
    report: Any
    # The bytes of code, for each build that was measured.
    code: dict[str, int]


def linked_bytes(source: Path, build: str, kept: Path) -> int:
    """0 if the table is too large for the target, or needs a C library that is not there."""
    # Comments hold predictions, which change while the code does not.
    record = kept / (hashlib.sha256(re.sub(rb"///.*", b"", source.read_bytes() + source.with_suffix(".h").read_bytes()))
                     .hexdigest() + build)
    if not record.exists():
        try:
            size = (targets.PLANNED[build].linked_footprint(source) if build in targets.PLANNED
                    else toolkit.linked_footprint(source, "size" if build == "-Os" else "speed"))
        except RuntimeError as problem:
            if not re.search("more than the target can address|would point into flash|inttypes.h: No such file", str(problem)):
                raise
            size = 0
        record.write_text(str(size))
    return int(record.read_text())


def measure(family: str, seed: int, kept: Path) -> Sample | None:
    rng = random.Random(f"{family} {seed}")
    goal = rng.choice(["size", *toolkit.GOALS])
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "t.txt"
        options = samples.FAMILIES[family][0](rng, table)
        try:
            report = json.loads(toolkit.run(toolkit.ESPALIER, "build", table, "-o", table.with_suffix(""), "--json",
                                            *options, "--optimize", goal, "--threads", "1"))
        except RuntimeError as problem:
            if "cannot take" in str(problem):
                return None
            raise
        # A microcontroller does with fewer samples, and has none of the libraries.
        builds = BUILDS if seed % 3 == 0 and family != "libraries" else BUILDS[:2]
        sizes = {build: linked_bytes(table.with_suffix(".cpp"), build, kept) for build in builds}
    return Sample(family, seed, report, {build: size - report["data_bytes"] for build, size in sizes.items() if size})


def without_negatives(columns: numpy.ndarray, target: numpy.ndarray) -> numpy.ndarray:
    """Least squares in which no weight is below zero (Lawson and Hanson, 1974)."""
    # A slight pull towards zero shares the bytes of pieces that always occur together.
    products, wanted = columns.T @ columns + 1e-7 * numpy.eye(columns.shape[1]), columns.T @ target
    weights, free = numpy.zeros(len(wanted)), numpy.zeros(len(wanted), dtype=bool)
    while (slopes := numpy.where(free, 0, wanted - products @ weights)).max() > 1e-7:
        free[slopes.argmax()] = True
        while True:
            best = numpy.zeros(len(wanted))
            best[free] = numpy.linalg.solve(products[numpy.ix_(free, free)], wanted[free])
            if not (below := best < 0).any():
                break
            weights += (weights[below] / (weights[below] - best[below])).min() * (best - weights)
            free &= weights > 1e-9
        weights = best
    return weights


def fit(pieces: list[str], measured: list[Sample], build: str, held: dict[str, int]) -> list[int]:
    measured = [sample for sample in measured if build in sample.code]
    code = numpy.array([sample.code[build] for sample in measured])
    # Each error counts against what the test of the planner allows for that table.
    allowed = numpy.maximum(64, (code + numpy.minimum([sample.report["data_bytes"] for sample in measured], code)) / 10)
    counts = numpy.array([[sample.report["decoder_pieces"].get(piece, 0) for piece in pieces] for sample in measured])
    sizes, free = numpy.array([held.get(piece, 0) for piece in pieces]), [piece not in held for piece in pieces]
    sizes[free] = without_negatives(counts[:, free] / allowed[:, None], (code - counts @ sizes) / allowed).round()
    errors = abs(counts @ sizes - code)
    outside = errors > numpy.maximum(64, (code + [sample.report["data_bytes"] for sample in measured]) / 10)
    print(f"{build}: {len(measured)} tables, {outside.sum()} off by more than 10% and 64 bytes, "
          f"half within {numpy.median(errors):.0f} bytes", flush=True)
    return list(map(int, sizes))


def collect(work: Path, families: str) -> list[Sample]:
    kept = work / "sizes" / toolkit.runtime_digest()
    kept.mkdir(parents=True, exist_ok=True)
    jobs = [(family, seed) for family, (_, count) in samples.FAMILIES.items() for seed in range(count)
            if re.fullmatch(families, family)]
    with ThreadPoolExecutor(2) as pool:
        return list(filter(None, pool.map(lambda job: measure(job[0], job[1], kept), jobs)))


def write_sizes(measured: list[Sample], refitted: str) -> None:
    known = {piece: list(map(int, row.split(","))) for piece, row in re.findall(r'"(.*)", *{(.*?)}', SIZES.read_text())}
    held = {piece: row for piece, row in known.items() if not re.match(refitted, piece)}
    pieces = sorted({*held, *(piece for sample in measured for piece in sample.report["decoder_pieces"])})
    if unseen := set(known) - set(pieces):
        raise SystemExit(f"no table of samples.py has {', '.join(sorted(unseen))}; add one, or remove the row")
    rows = zip(pieces, *(fit(pieces, measured, build, {piece: row[index] for piece, row in held.items()})
                         for index, build in enumerate(BUILDS)))
    SIZES.write_text(BANNER + "".join(f'{{"{piece}",'.ljust(36) + "{%5d,%5d,%5d,%5d}},\n" % tuple(sizes) for piece, *sizes in rows))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", nargs="?", choices=["sizes", "classes"], help="classes: the profiles of data classes")
    parser.add_argument("--work", type=Path, required=True)
    parser.add_argument("--pieces", default="", help="a pattern for the start of the pieces to refit")
    parser.add_argument("--families", default=".*", help="a pattern for the families of samples.py to measure")
    arguments = parser.parse_args()
    if arguments.what == "classes":
        classes.write_profiles(arguments.work.resolve() / "fetched")
    else:
        write_sizes(collect(arguments.work.resolve(), arguments.families), arguments.pieces)


if __name__ == "__main__":
    main()
