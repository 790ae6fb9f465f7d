"""Extracts the benchmark tables from Debian 12 packages into a folder.

`./dev bench` installs the packages. Each table is UTF-8 with one record a line. docs/benchmarks.md describes them.
"""
import ast
import gettext
import html.entities
import random
import re
from collections.abc import Iterable
from pathlib import Path

from tests import toolkit


def run(*command: str) -> list[str]:
    return toolkit.run(*command).splitlines()


def lines(path: str) -> list[str]:
    return Path(path).read_text(encoding="utf-8").splitlines()


def one_line(texts: Iterable[str]) -> list[str]:
    """Flattens each text to a single trimmed line, so that every tool reads the same bytes."""
    return [flat for text in texts if (flat := " ".join(text.split()))]


def catalog(language: str, domain: str) -> dict[str, str]:
    with open(f"/usr/share/locale/{language}/LC_MESSAGES/{domain}.mo", "rb") as file:
        entries = gettext.GNUTranslations(file)._catalog  # type: ignore[attr-defined]
    return {key: text for key, text in entries.items() if key and isinstance(key, str) and "\x04" not in key}


def exported_symbols(library: str) -> list[str]:
    return sorted({row.split()[-1].split("@")[0] for row in run("nm", "-D", "--defined-only", library)})


def clang_diagnostics() -> list[str]:
    literal = re.compile(r'^DIAG\(\w+, \w+, [^,]+, ("(?:[^"\\]|\\.)*")', re.M)
    files = sorted(Path("/usr/lib/llvm-14/include/clang/Basic").glob("Diagnostic*Kinds.inc"))
    return one_line(ast.literal_eval(text) for file in files for text in literal.findall(file.read_text()))


def cobol_reserved() -> list[str]:
    rows = (re.match(r"([A-Z0-9][A-Z0-9-]*) +(Yes|No)\b", row) for row in run("cobc", "--list-reserved"))
    return sorted({row[1] for row in rows if row})


def unicode_names() -> list[tuple[str, int]]:
    rows = (row.split(";") for row in lines("/usr/share/unicode/UnicodeData.txt"))
    return [(row[1], int(row[0], 16)) for row in rows if not row[1].startswith("<")]


def unicode_property(name: str) -> list[int]:
    pattern = re.compile(rf"(\w+)(?:\.\.(\w+))? *; {name} ")
    spans = filter(None, map(pattern.match, lines("/usr/share/unicode/DerivedCoreProperties.txt")))
    return [point for span in spans for point in range(int(span[1], 16), int(span[2] or span[1], 16) + 1)]


def unicode_values(file: str) -> list[int]:
    """For every code point, the number of its value in order of appearance, or 0."""
    numbers: dict[str, int] = {}
    values = [0] * 0x110000
    for span in filter(None, map(re.compile(r"(\w+)(?:\.\.(\w+))? *; *(\w+)").match, lines(f"/usr/share/unicode/{file}"))):
        for point in range(int(span[1], 16), int(span[2] or span[1], 16) + 1):
            values[point] = numbers.setdefault(span[3], len(numbers) + 1)
    return values


def pci_devices() -> list[int]:
    found, vendor = set(), 0
    for row in lines("/usr/share/misc/pci.ids"):
        if re.match(r"[0-9a-f]{4}  ", row):
            vendor = int(row[:4], 16)
        elif re.match(r"\t[0-9a-f]{4}  ", row):
            found.add(vendor << 16 | int(row[1:5], 16))
    return sorted(found)


def extract(folder: Path) -> None:
    suffixes = lines("/usr/share/publicsuffix/public_suffix_list.dat")
    tables: dict[str, Iterable[object]] = {
        "keywords/cpp.txt": lines(str(toolkit.ROOT / "examples/lexer/keywords.txt")),
        "keywords/cobol.txt": cobol_reserved(),
        "keywords/html-entities.txt": sorted(name[:-1] for name in html.entities.html5 if name.endswith(";")),
        "sets/libc-symbols.txt": exported_symbols("/lib/x86_64-linux-gnu/libc.so.6"),
        "sets/llvm-symbols.txt": exported_symbols("/usr/lib/llvm-14/lib/libLLVM-14.so.1"),
        "sets/public-suffixes.txt": sorted({row for row in suffixes if row and not row.startswith("//")}),
        "sets/unicode-names.txt": sorted(name for name, _ in unicode_names()),
        "sets/words.txt": sorted(set(lines("/usr/share/dict/american-english"))),
        "sets/words-large.txt": sorted(set(lines("/usr/share/dict/american-english-insane"))),
        "maps/unicode-names.tsv": (f"{name}\t{point}" for name, point in unicode_names()),
        "maps/html-entities.tsv": (f"{name}\t{ord(text[0])}" for name, text in sorted(html.entities.html5.items())),
        "lists/script.txt": unicode_values("Scripts.txt"),
        "lists/general-category.txt": unicode_values("extracted/DerivedGeneralCategory.txt"),
        "lists/name-codes.txt": (point for _, point in sorted(unicode_names())),
        "messages/cpplib.txt": one_line(catalog("fr", "cpplib-12")),
        "messages/clang.txt": clang_diagnostics(),
        "messages/gcc.txt": one_line(catalog("fr", "gcc-12")),
        "messages/git-ru.txt": one_line(catalog("ru", "git").values()),
        "integers/xid-start.txt": unicode_property("XID_Start"),
        "integers/pci-devices.txt": pci_devices(),
        "integers/random-1000-of-50000.txt": sorted(random.Random(1975).sample(range(1, 50001), 1000)),
    }
    for name, records in tables.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(f"{record}\n" for record in records), encoding="utf-8")
