"""Each decoder's code and stack on each target, with the stack measured in a run."""
import random
from collections.abc import Iterator
from pathlib import Path

from tests import targets, toolkit
from tests.cross.probes import Program

KEYS = ["--ops", "contains"]
ENTRIES = ["--kind", "list", "--ops", "get"]
CALLS = {"contains": 'kept = t0::contains("strated", 7) != t0::contains("a", 1)', "get": "kept = t0::get(77, out, sizeof out)",
         "integers": "kept = t0::contains(77) != t0::contains(4)",
         "may_contain": 'kept = t0::may_contain("strated", 7)', "find": 'kept = t0::find("strated", 7)',
         "read": "kept = t0::read(777, out, sizeof out)"}
MAIN = """__attribute__((section(".noinit"))) char out[64];
__attribute__((section(".noinit"))) volatile size_t kept;
__attribute__((noinline)) void call() { %s; }
void firmware() {
  probe::stack_mark(true);
  call();
  probe::print(static_cast<uint32_t>(probe::stack_mark(false)));
}
"""


def cases(work: Path) -> Iterator[tuple[str, str, list[str]]]:
    """A title, the call, and the table with its options."""
    rng = random.Random(1975)

    def table(name: str, lines: list[bytes]) -> str:
        (work / name).write_bytes(b"\n".join(lines))
        return str(work / name)

    words, sentences = table("words", toolkit.words(rng, 1000)), table("sentences", toolkit.sentences(rng, 200))
    numbers = table("numbers", [b"%d" % value for value in sorted(rng.sample(range(1000), 150))])
    toolkit.run(toolkit.ESPALIER, "train", sentences, "-o", work / "book.espd")
    for method in ("plain", "rows", "hash", "tree-classic"):
        yield method, "contains", [words, *KEYS, "--method", method, "--optimize", "size"]
    # From 64 KiB on, `size` always takes the compact forms.
    yield "tree", "contains", [words, *KEYS, "--method", "tree"]
    yield "tree", "contains", [table("more words", toolkit.words(rng, 9000)), *KEYS, "--method", "tree", "--optimize", "size"]
    yield "phrases", "get", [sentences, *ENTRIES, "--method", "phrases"]
    yield "phrases", "get", [table("more sentences", toolkit.sentences(rng, 2000)), *ENTRIES, "--method", "phrases",
                             "--optimize", "size"]
    for target in ("x86-64", "avr"):
        yield "copies", "get", [table("variations", toolkit.variations(rng, 200)), *ENTRIES, "--method", "copies",
                                "--optimize", "size", "--target", target]
    yield "trained", "get", [sentences, *ENTRIES, "--dictionary", str(work / "book.espd")]
    for method in toolkit.RECORD_METHODS:
        yield method, "get", [sentences, *ENTRIES, "--method", method, "--optimize", "size"]
    yield "progression", "integers", [table("steps", [b"4", b"8", b"12"]), *KEYS, "--type", "u16", "--method", "progression"]
    for method in (name for name in toolkit.INTEGER_METHODS[1:] if name != "coded"):
        yield method, "integers", [numbers, *KEYS, "--type", "u16", "--method", method, "--optimize", "size"]
    yield "ribbon", "may_contain", [words, "--kind", "filter"]
    yield "cascade", "find", [words, "--kind", "map", "--no-header", "--closed-world", "--ops", "find"]
    yield "blob over huffman", "read", [sentences, "--kind", "blob", "--method", "huffman", "--optimize", "size"]


def decoders(work: Path) -> Iterator[list[object]]:
    yield ["decoder", "operation", *(f"{name} {what}" for name in targets.PLANNED for what in ("code", "stack"))]
    for title, call, (source, *options) in cases(work):
        cells: list[object] = []
        for target in targets.PLANNED.values():
            program = Program(work, target)
            program.table(Path(source), *options)
            form = next(own["form"] for own in program.report["methods"] if own["name"] == program.report["chosen"])
            cells += [target.linked_footprint(work / "t0.cpp") - program.report["data_bytes"],
                      int(program.lines(MAIN % CALLS[call])[0], 16)]
        yield [f"{title} ({form})" if form else title, "contains" if call == "integers" else call, *cells]
