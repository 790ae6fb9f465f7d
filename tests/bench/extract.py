"""Extracts the benchmark tables from Debian 12 packages into a folder.

`./dev bench` installs the packages. Each table is UTF-8 with one record a line. docs/benchmarks.md describes them.
"""
import ast
import gettext
import html.entities
import itertools
import random
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from release.debian import fetch
from tests import toolkit
from tests.bench.classes import unpacked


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
    values = numbered_values(file, "")
    return [values.get(point, 0) for point in range(0x110000)]


def function_rows(values: dict[int, int]) -> list[str]:
    """A header, then `first,last,value` for each run of neighbouring keys with one value."""
    rows = ["first,last,value"]
    for (_, value), run_of_keys in itertools.groupby(enumerate(sorted(values)),
                                                     lambda pair: (pair[1] - pair[0], values[pair[1]])):
        keys = [key for _, key in run_of_keys]
        rows.append(f"{keys[0]},{keys[-1]},{value}")
    return rows


def numbered_values(file: str, default: str) -> dict[int, int]:
    """By code point, with values numbered in order of appearance. The default is 0, and is left out."""
    numbers, values = {default: 0}, {}
    for span in filter(None, map(re.compile(r"(\w+)(?:\.\.(\w+))? *; *(\w+)").match, lines(f"/usr/share/unicode/{file}"))):
        if number := numbers.setdefault(span[3], len(numbers)):
            values.update(dict.fromkeys(range(int(span[1], 16), int(span[2] or span[1], 16) + 1), number))
    return values


def case_mapping(field: int) -> list[str]:
    rows = (row.split(";") for row in lines("/usr/share/unicode/UnicodeData.txt"))
    return function_rows({int(row[0], 16): int(row[field], 16) for row in rows if row[field]})


def countries(file: Path) -> list[str]:
    numbers: dict[str, int] = {}
    rows = (row.split(",") for row in lines(str(file)) if not row.startswith("#"))
    return ["first,last,value", *(f"{a},{b},{numbers.setdefault(name, len(numbers) + 1)}" for a, b, name in rows)]


def pci_devices() -> list[int]:
    found, vendor = set(), 0
    for row in lines("/usr/share/misc/pci.ids"):
        if re.match(r"[0-9a-f]{4}  ", row):
            vendor = int(row[:4], 16)
        elif re.match(r"\t[0-9a-f]{4}  ", row):
            found.add(vendor << 16 | int(row[1:5], 16))
    return sorted(found)


def in_source(package: str, file: str, pattern: str, work: Path) -> list[str]:
    return list(dict.fromkeys(re.findall(pattern, (fetch(package, work) / file).read_text())))


def composition_pairs() -> list[int]:
    """Each as one number, with 17 bits for the second character."""
    parts = (unicodedata.normalize("NFD", chr(code)) != chr(code) == unicodedata.normalize("NFC", chr(code))
             and unicodedata.decomposition(chr(code)).split() for code in range(0x20000))
    return sorted(int(pair[0], 16) << 17 | int(pair[1], 16) for pair in parts if pair)


def extract(folder: Path) -> None:
    fetched = folder.parent / "fetched"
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
        "small/postgresql.txt": in_source("postgresql-15", "src/include/parser/kwlist.h", r'PG_KEYWORD\("(\w+)"', fetched),
        "small/sqlite.txt": in_source("sqlite3", "tool/mkkeywordhash.c", r'\{ "(\w+)",', fetched),
        "small/nghttp2.txt": in_source("nghttp2", "genlibtokenlookup.py", r"\('([^']+)',", fetched),
        "small/strerror.txt": in_source("musl", "src/errno/__strerror.h", r'"(.*)"', fetched),
        "sparse/compositions.txt": composition_pairs(),
        "integers/xid-start.txt": unicode_property("XID_Start"),
        "integers/pci-devices.txt": pci_devices(),
        "integers/random-1000-of-50000.txt": sorted(random.Random(1975).sample(range(1, 50001), 1000)),
        "functions/general-category.csv": function_rows(numbered_values("extracted/DerivedGeneralCategory.txt", "Cn")),
        "functions/script.csv": function_rows(numbered_values("Scripts.txt", "Unknown")),
        "functions/east-asian-width.csv": function_rows(numbered_values("EastAsianWidth.txt", "N")),
        "functions/combining-class.csv": function_rows(numbered_values("extracted/DerivedCombiningClass.txt", "0")),
        "functions/to-lower.csv": case_mapping(13),
        "ranges/ipv4-countries.csv": countries(unpacked("tor-geoipdb", fetched) / "usr/share/tor/geoip"),
    }
    for name, records in tables.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(f"{record}\n" for record in records), encoding="utf-8")
