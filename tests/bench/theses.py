"""Measures the record codes, reference dictionaries and segment reordering."""
import json
import random
import struct
import time
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tests import targets, toolkit
from tests.bench import classes
from tests.toolkit import ESPALIER, run

Row = list[object]
THESIS_CHAINS = ["margins+hahn", "hasp+hahn", "hasp+huffman", "chopping+huffman", "chopping+louis-gavet"]


def record_tables(work: Path) -> dict[str, list[bytes]]:
    def content(package: str, pattern: str) -> bytes:
        return b"".join(classes.contents(package, pattern, work))

    def cards(text: bytes) -> list[bytes]:
        return [line.expandtabs().ljust(80)[:80] for line in text.splitlines()]

    program = content("coreutils", "bin/ls")
    sums = run("dpkg-query", "--control-show", "libstdc++-12-dev", "md5sums")
    return {"source cards": cards(content("gnucobol3", "*.cpy")),
            "business cards": cards(content("miscfiles", "airport.gz")),
            "numbers": content("python3-sklearn", "breast_cancer.csv").splitlines(),
            "binary": [program[at:at + 80] for at in range(0, len(program) - 80, 80)],
            "prose": [line for line in content("fortunes", "people").splitlines() if len(line) > 1],
            "digests": [line[:32].encode() for line in sums.splitlines()]}


def report_of(command: str, entries: list[bytes], work: Path, *options: str) -> Any:
    table = toolkit.write_escaped(work / "records.txt", entries)
    return json.loads(run(ESPALIER, command, table, "--escapes", "--kind", "list", "--ops", "get", "--optimize", "size",
                          "--json", *options))


def gains(work: Path) -> Iterator[Row]:
    tables = {name: report_of("analyze", entries[:1000], work)["methods"] for name, entries in record_tables(work).items()}
    yield ["method", *tables]
    yield ["theoretical", *(f"{methods[0]['theoretical_gain']:.0%}" for methods in tables.values())]
    for name in [*toolkit.RECORD_METHODS, *THESIS_CHAINS, "phrases", "references"]:
        # A method may refuse a table.
        yield [name, *("".join(f"{round(100 * own['real_gain'])}%" for own in methods if own["name"] == name)
                       for methods in tables.values())]


def wins(work: Path) -> Iterator[Row]:
    counts = (3, 10, 30, 100, 300)
    yield ["table", "target", *(f"{count} records" for count in counts)]
    for name, entries in record_tables(work).items():
        random.Random(1976).shuffle(entries)
        for target in targets.PLANNED:
            yield [name, target, *(report_of("build", entries[:count], work, "-o", str(work / "t"), "--target", target)["chosen"]
                                   for count in counts)]


def dictionaries(corpus: Path, work: Path) -> Iterator[Row]:
    yield ["table", "text", "own phrases", "seconds", "with gcc's dictionary", "seconds", "warns"]
    run(ESPALIER, "train", corpus / "messages/gcc.txt", "-o", work / "gcc.espd")
    by_itself: list[str] = []
    trained = ["--dictionary", str(work / "gcc.espd")]
    for name in ("gcc", "cpplib", "clang", "git-ru"):
        cells: Row = []
        for options in (by_itself, trained):
            start = time.monotonic()
            report = json.loads(run(ESPALIER, "build", corpus / f"messages/{name}.txt", "--kind", "list", "--optimize", "size",
                                    "-o", work / "t", "--json", *options))
            chosen = next(own for own in report["methods"] if own["name"] == report["chosen"])
            cells += [f"{report['data_bytes'] - chosen.get('dictionary_bytes', 0):,}", f"{time.monotonic() - start:.2f}"]
        try:
            run(ESPALIER, "dump", corpus / f"messages/{name}.txt", "--kind", "list", "--werror", *trained)
            warns = "no"
        except RuntimeError as problem:
            if "usually" not in str(problem):
                raise
            warns = "yes"
        yield [name, f"{report['input_bytes']:,}", *cells, warns]


def packed(source: Path, work: Path, method: str, rule: str) -> bytes:
    run(ESPALIER, "pack", source, "-o", work / "packed", "--method", method, "--reorder", rule)
    return (work / "packed").read_bytes()


def blocks_of(container: bytes) -> Iterator[tuple[int, bytes]]:
    """Of a file packed with zlib: the bytes of each block's order, and its segments in that order."""
    at = 19
    while size := struct.unpack_from("<I", container, at)[0]:
        length, form = struct.unpack_from("<IB", container, at + 4)
        order = (size // 512 * (size // 512 - 1).bit_length() + 7) // 8 if form == 2 else 0
        payload = container[at + 9 + order:at + 8 + length]
        yield order, zlib.decompress(payload, -15) if form else payload
        at += 16 + length


def through_7z(container: bytes, method: str, work: Path) -> list[int]:
    sizes = []
    for order, block in blocks_of(container):
        (work / "block").write_bytes(block)
        (work / "block.7z").unlink(missing_ok=True)
        run("7z", "a", f"-m0={method}", "-mx=9", work / "block.7z", work / "block")
        sizes.append(order + int(run("7z", "l", "-slt", work / "block.7z").split("Packed Size = ")[1].split()[0]))
    return sizes


def silesia(folder: Path, work: Path) -> Iterator[Row]:
    yield ["file", "method", "bytes as it is", "always reordered", "where it wins"]
    for path in sorted(folder.iterdir()):
        source = work / "silesia"
        source.write_bytes(zipfile.ZipFile(path).read(path.stem) if path.suffix == ".zip" else path.read_bytes())
        sizes: dict[str, list[int]] = defaultdict(list)
        for method in toolkit.LIBRARIES:
            sizes[method] += [len(packed(source, work, method, rule)) for rule in ("never", "always", "auto")]
        containers = [packed(source, work, "zlib", rule) for rule in ("never", "always")]
        for method in ("Deflate64", "PPMd"):
            plain, moved = (through_7z(container, method, work) for container in containers)
            sizes[method] += [sum(plain), sum(moved), sum(min(pair) for pair in zip(plain, moved))]
        for method, (never, *others) in sizes.items():
            yield [path.stem, method, f"{never:,}", *(f"{size / never - 1:+.1%}" for size in others)]
