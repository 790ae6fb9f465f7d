"""Programs that check generated tables on any target, and what they should print."""
import json
import struct
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tests import toolkit
from tests.generated.facade import facade
from tests.targets import Target

NPOS = 2 ** 64 - 1


def digest(content: bytes) -> int:
    value = 2166136261
    for byte in content:
        value = (value ^ byte) * 16777619 % 2 ** 32
    return value


def numbers(values: Iterable[int]) -> int:
    return digest(b"".join(struct.pack("<Q", value % 2 ** 64) for value in values))


@dataclass
class Program:
    """Each check is a block of C++ that fills the digest `d`."""
    folder: Path
    target: Target
    sources: list[str] = field(default_factory=list)
    # For tables in plain C: what compiles a file of them, and the text of that file.
    compile_c: Callable[[Path], Path] | None = None
    in_c: str = ""
    checks: list[tuple[str, str, int]] = field(default_factory=list)
    # Of the last table.
    label: str = ""
    report: Any = None

    def table(self, source: Path, *options: str) -> str:
        name = f"t{len(self.sources)}"
        self.report = json.loads(toolkit.run(toolkit.ESPALIER, "build", source, "-o", self.folder / name, "--json",
                                             "--target", self.target.planned_as, *["--language", "c"] * bool(self.compile_c),
                                             *options))
        self.label = " ".join(options)
        if self.compile_c:
            self.in_c += f'#include "{name}.c"\n'
            self.sources.append(facade((self.folder / f"{name}.h").read_text(), name, name))
        else:
            self.sources.append(f'#include "{name}.cpp"\n')
        return name

    def check(self, what: str, code: str, expected: int) -> None:
        self.checks.append((f"{what} of {self.label}", code, expected % 2 ** 32))

    def constant(self, element: str, values: Iterable[int]) -> str:
        name = f"c{len(self.sources)}"
        self.sources.append(f"const {element} {name}[] ESPALIER_ROM = {{{','.join(f'{value}u' for value in values)}}};\n")
        return name

    def text(self, entries: Sequence[bytes], kind: str, operations: str, *options: str) -> None:
        t = self.table(toolkit.write_escaped(self.folder / "t.txt", entries), "--escapes", "--kind", kind,
                       "--ops", operations, *options)
        ordered = kind in ("symbols", "list")

        def fold(key: bytes) -> bytes:
            return key.lower() if "--ignore-case" in options else key

        folded = list(map(fold, entries))
        keys = [b"", *(key[:255] for entry in entries[::len(entries) // 12 + 1]
                       for key in (entry, entry.upper(), entry + b"s", b"x" + entry, entry[:2]))]
        stored = self.constant("unsigned char", b"".join(bytes([len(key)]) + key for key in keys))

        def search(function: str, answers: Iterable[int]) -> None:
            self.check(function, f"probe::for_each_key({stored}, [&](const char *k, size_t n) "
                                 f"{{ d.size({t}::{function}(k, n)); }});", numbers(answers))

        def whole(what: str, loop: str) -> None:
            """The loop passes each entry's digest to `add`. Its place counts only if order does."""
            self.check(what, f"uint32_t place = 1; d.value = 0; auto add = [&](uint32_t own) "
                             f"{{ d.value += own * place; place += {int(ordered)}; }}; {loop}",
                       sum(digest(entry) * (1 + place * ordered) for place, entry in enumerate(entries)))

        wanted, asked = list(map(fold, keys)), operations.split(",")
        if "contains" in asked:
            search("contains", (key in folded for key in wanted))
        if "count" in asked:
            search("count", map(folded.count, wanted))
        if "find" in asked and ordered:
            search("find", (folded.index(key) if key in folded else NPOS for key in wanted))
        if "suffix" in asked:
            search("longest_suffix", (max((len(own) for own in folded if key.endswith(own)), default=NPOS) for key in wanted))
        if "prefix" in asked:
            search("longest_prefix", (max((len(own) for own in folded if key.startswith(own)), default=NPOS) for key in wanted))
            self.check("for_each_with_prefix", f"probe::for_each_key({stored}, [&](const char *k, size_t n) "
                                               f"{{ {t}::for_each_with_prefix(k, n, d); }});",
                       digest(b"".join(entry for key in wanted for entry in sorted(entries, key=fold)
                                       if fold(entry).startswith(key))))
        if "each" in asked:
            whole("for_each", f"{t}::for_each([&](const char *k, size_t n) {{ add(probe::digest_of(k, n)); }});")
        if "get" in asked:
            ids = f"for (size_t id = 0; id != {t}::size; ++id)"
            whole("get", f"char out[{t}::max_length + 1]; {ids} add(probe::digest_of(out, {t}::get(id, out, sizeof out)));")
            whole("write", f"{ids} {{ probe::digest own; {t}::write(id, own); add(own.value); }}")

    def integers(self, values: Sequence[int], kind: str, key: str, operations: str, *options: str) -> None:
        (self.folder / "t.txt").write_text("".join(f"{value}\n" for value in values))
        t = self.table(self.folder / "t.txt", "--type", key, "--kind", kind, "--ops", operations, *options)
        by_id = list(values) if kind in ("symbols", "list") else sorted(values)
        bits, asked = int(key[1:]), operations.split(",")
        low = -2 ** (bits - 1) if key[0] == "i" else 0
        keys = [low, *((value + step - low) % 2 ** bits + low for value in values[::len(values) // 20 + 1]
                       for step in ((0,) if kind == "filter" else (-1, 0, 1)))][kind == "filter":]
        stored = self.constant("uint64_t", (value % 2 ** 64 for value in keys))
        answers = {"contains": [int(own in by_id) for own in keys], "may_contain": [1] * len(keys),
                   "count": list(map(by_id.count, keys)), "find": [by_id.index(own) if own in by_id else NPOS for own in keys]}
        element = f"{key[0].replace('i', '')}int{bits}_t"
        for function in sorted(set(asked) & set(answers)):
            self.check(function, f"for (const uint64_t &k : {stored}) d.size({t}::{function}(static_cast<"
                                 f"{element}>(espalier::v1::rom_value(&k))));",
                       numbers(answers[function]))
        if "get" in asked:
            self.check("get", f"for (size_t id = 0; id != {t}::size; ++id) d.number(static_cast<uint64_t>({t}::get(id)));",
                       numbers(by_id))
        if "each" in asked:
            self.check("for_each", f"{t}::for_each([&]({element} v) {{ d.number(static_cast<uint64_t>(v)); }});", numbers(by_id))

    def blob(self, content: bytes, *options: str) -> None:
        (self.folder / "t.bin").write_bytes(content)
        t = self.table(self.folder / "t.bin", "--kind", "blob", *options)
        self.check("read", f"char out[77]; for (size_t at = 0; at < {t}::size; at += sizeof out) "
                           f"d(out, {t}::read(at, out, sizeof out));", digest(content))

    def lines(self, body: str, *flags: str) -> list[str]:
        main = self.folder / "main.cpp"
        main.write_text('#include "probe.h"\n' + "".join(self.sources) + body)
        if self.compile_c:
            (self.folder / "tables.c").write_text(self.in_c)
            flags += (str(self.compile_c(self.folder / "tables.c")),)
        return self.target.lines_of(self.target.build(self.folder / "main", f"-I{Path(__file__).parent}", main, *flags))

    def failures(self, *flags: str) -> list[str]:
        functions = "".join(f"__attribute__((noinline)) static void check{index}() "
                            f"{{ probe::digest d; {code} probe::print(d.value); }}\n"
                            for index, (_, code, _) in enumerate(self.checks))
        calls = "".join(f"check{index}();" for index in range(len(self.checks)))
        printed = self.lines(f"{functions}void firmware() {{ {calls} }}\n", *flags)
        return [label for index, (label, _, expected) in enumerate(self.checks)
                if printed[index:index + 1] != [f"{expected:08x}"]]
