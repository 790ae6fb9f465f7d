"""What tests and benchmarks share: running the tool, seeded tables, and linked sizes."""
import hashlib
import os
import random
import subprocess
from collections.abc import Callable, Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RUNTIME = ROOT / "runtime/include"
ESPALIER = Path(os.environ.get("ESPALIER", ROOT / "build/bin/espalier")).resolve()
# `./dev test` leaves the slow cases, and all that need a cross toolchain, to `./dev test --full`.
IS_QUICK = "ESPALIER_QUICK" in os.environ
# The release whose tool is under test, if it is not the one built for this machine.
RELEASE = os.environ.get("ESPALIER_RELEASE", "")
TEXT_METHODS = ["plain", "scan", "rows", "hash", "tree-classic", "tree", "automaton", "phrases", "copies", "references"]
CONSTANT_METHODS = ["plain", "scan", "rows", "hash", "automaton"]
RUN_CODES = ["chopping", "margins", "hasp", "wylbur", "bitmap"]
CHARACTER_CODES = ["huffman", "shannon-fano", "nibble", "digram", "polynomial", "hahn", "base-change", "louis-gavet"]
RECORD_METHODS = ["verbatim", *RUN_CODES, *CHARACTER_CODES]
CHAINS = [f"{runs}+{code}" for runs in RUN_CODES for code in CHARACTER_CODES]
LIBRARIES = {"zlib": "-lz", "bzip2": "-lbz2", "xz": "-llzma", "zstd": "-lzstd"}
INTEGER_METHODS = ["progression", "packed", "stages", "ranked", "hash", "frames", "elias-fano", "runs", "coded", "minimal",
                   "minimal-classic"]
FUNCTION_METHODS = ["stages", "search", "runs", "hash"]
GOALS = ["size", "balanced", "speed"]
STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wsign-conversion", "-Wshadow", "-Werror"]


def run(*command: str | Path, text: str | None = None, cwd: Path | None = None) -> str:
    done = subprocess.run(command, input=text, cwd=cwd, capture_output=True, text=True, errors="replace")
    if done.returncode:
        shown = " ".join(map(str, command))
        raise RuntimeError(f"{shown[:400]} failed with {done.returncode}:\n{(done.stdout + done.stderr)[-4000:]}")
    return done.stdout


def runtime_digest() -> str:
    """What is measured once and kept holds only for one runtime."""
    return hashlib.sha256(b"".join(map(Path.read_bytes, sorted(RUNTIME.rglob("*.h"))))).hexdigest()[:16]


def footprint(library: Path) -> int:
    """Code, constants, data, zeroed data and relocations."""
    counted = (".text", ".rodata", ".data", ".bss", ".tbss", ".tdata", ".rela.dyn", ".progmem")
    return sum(int(row.split()[1]) for row in run("size", "-A", library).splitlines() if row.startswith(counted))


def linked_footprint(source: Path, goal: str) -> int:
    """Of a generated table with all its functions kept, built as the planner assumes."""
    library = source.with_suffix(".so")
    run("g++", "-std=c++14", "-Os" if goal == "size" else "-O2", "-fPIC", "-fno-semantic-interposition", "-shared",
        "-nostdlib", f"-I{RUNTIME}", source, "-o", library)
    return footprint(library)


def write_escaped(path: Path, entries: Iterable[bytes]) -> Path:
    """For --escapes. A blank line is skipped, so only a list can hold the empty entry."""
    lines = ("".join(chr(byte) if 32 < byte < 127 and byte != 92 else f"\\x{byte:02x}" for byte in entry)
             for entry in entries)
    path.write_text("".join(line + "\n" for line in lines))
    return path


def words(rng: random.Random, count: int) -> list[bytes]:
    """Distinct made-up words, with shared stems and endings."""
    syllables = [a + b for a in "b c d f l m n p r s st tr".split() for b in "a e i o u an er".split()]
    found: dict[str, None] = {}
    while len(found) < count:
        stem = "".join(rng.choices(syllables, k=rng.randint(1, 4)))
        endings = rng.choice([[""], ["", "s"], ["", "ed", "ing", "s"], ["_t"]])
        found.update((stem + ending, None) for ending in endings)
    return [word.encode() for word in found][:count]


def sentences(rng: random.Random, count: int) -> list[bytes]:
    vocabulary = words(rng, 30 + count // 3)
    phrases = [b" ".join(rng.choices(vocabulary, k=rng.randint(1, 4))) for _ in range(10 + count // 2)]
    weights = [1 / rank for rank in range(1, len(phrases) + 1)]
    return list(dict.fromkeys(b" ".join(rng.choices(phrases, weights, k=rng.randint(1, 5))) for _ in range(count)))


def variations(rng: random.Random, count: int) -> list[bytes]:
    """Sentences that mostly change a word or two of an earlier one, as a compiler's messages do."""
    vocabulary, found = words(rng, 20 + count // 4), [[b"so"]]
    while len(found) <= count:
        earlier = rng.choice([found[-1], rng.choice(found), rng.choice(found), rng.choices(vocabulary, k=rng.randint(3, 40))])
        cut = rng.randrange(len(earlier) + 1)
        changed = earlier[:cut] + rng.choices(vocabulary, k=rng.randint(1, 2)) + earlier[cut + 1:]
        found.append(changed * rng.choice([1] * 19 + [2]))
    return list(dict.fromkeys(b" ".join(sentence[:60]) for sentence in found[1:]))


def identifiers(rng: random.Random, count: int) -> list[bytes]:
    parts = words(rng, 20 + count // 10)
    names = (b"".join(part.title() for part in rng.choices(parts, k=rng.randint(1, 3))) for _ in range(count))
    return list(dict.fromkeys(names))


def digests(rng: random.Random, count: int) -> list[bytes]:
    length = rng.choice([2, 4, 10])
    return list(dict.fromkeys(rng.randbytes(length).hex().encode() for _ in range(count)))


def binary(rng: random.Random, count: int) -> list[bytes]:
    return list(dict.fromkeys(rng.randbytes(rng.randint(1, 20)) for _ in range(count)))


def cards(rng: random.Random, count: int) -> list[bytes]:
    """Records of one length, with padded fields."""
    names, width = words(rng, count), rng.choice([14, 30])
    return [b"%-*s%08d  %-12s" % (width, name.upper()[:width], int(10 ** rng.uniform(1, 6)), rng.choice([b"OPEN", b"PAID", b""]))
            for name in names]


def readings(rng: random.Random, count: int) -> list[bytes]:
    return list(dict.fromkeys(b"%012d" % rng.randrange(10 ** 12) for _ in range(count)))


TEXT_SHAPES: list[Callable[[random.Random, int], list[bytes]]] = [words, sentences, identifiers, digests, binary]


def uniform(rng: random.Random, count: int) -> list[int]:
    return rng.sample(range(count * rng.choice([1, 2, 5, 50, 5000]) + 1), count)


def clustered(rng: random.Random, count: int) -> list[int]:
    values: list[int] = []
    while len(values) < count:
        start = (values[-1] if values else 0) + 2 + int(2 ** rng.uniform(0, 12))
        values += range(start, start + int(2 ** rng.uniform(0, 5)))
    return values[:count]


def multiples(rng: random.Random, count: int) -> list[int]:
    start, step = rng.choice([0, 100]), rng.choice([1, 4, 7])
    return list(range(start, start + step * count, step))


def wide(rng: random.Random, count: int) -> list[int]:
    return list({rng.getrandbits(64) for _ in range(count)})


def ranges(rng: random.Random, count: int, longest: float = 8, start: int = 0) -> list[tuple[int, int]]:
    """They rise, and half of them touch the one before. `longest` is a logarithm."""
    found = [(0, start - 1)]
    for _ in range(count):
        first = found[-1][1] + 1 + rng.randrange(2) * int(2 ** rng.uniform(0, longest))
        found.append((first, first + int(2 ** rng.uniform(0, longest)) - 1))
    return found[1:]


INTEGER_SHAPES: list[Callable[[random.Random, int], list[int]]] = [uniform, clustered, multiples, wide]
