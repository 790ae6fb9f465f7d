"""What compare.cpp asks of each table: all that is compared, and then what is timed."""
import html.entities
import itertools
import re
import string
from collections.abc import Callable, Iterable
from pathlib import Path

Questions = tuple[Iterable[str], Iterable[str]]
Asker = Callable[[Path], Questions]


def numbers(first: int, last: int) -> str:
    return f"#{first}-{last}"


def around(keys: list[str]) -> Questions:
    """The keys in each case and with every edit of one character, and all texts of up to three."""
    letters = string.ascii_letters + string.digits + "_-:;"
    edited = (key[:at] + added + key[at + dropped:] for key in keys for at in range(len(key) + 1)
              for added in ["", *letters] for dropped in (0, 1))
    cased = (change(key) for key in keys for change in (str.lower, str.upper, str.title, str.swapcase))
    short = ("".join(text) for length in range(4) for text in itertools.product(letters, repeat=length))
    return itertools.chain(edited, cased, short), keys


def words_in(name: str, pattern: str) -> Asker:
    return lambda root: around(sorted(set(re.findall(pattern, (root / name).read_text()))))


def entities(_: Path) -> Questions:
    return around([name.removesuffix(";") for name in html.entities.html5])


def code_points(_: Path) -> Questions:
    """Those of the first plane are timed."""
    return [numbers(0, 0x1FFFFF)], [numbers(0, 0xFFFF)]


def pairs_of_characters(_: Path) -> Questions:
    """Each character that starts a decomposition, before every one up to U+1FFFF. Hangul has none."""
    pairs = [(int(first, 16), int(second, 16)) for first, second in
             re.findall(r"(?m)^\w+;(?:[^;]*;){4}(\w+) (\w+);", Path("/usr/share/unicode/UnicodeData.txt").read_text())]
    return ([numbers(first << 32, first << 32 | 0x1FFFF) for first in dict(pairs)],
            [numbers(first << 32 | second, first << 32 | second) for first, second in pairs])


def error_numbers(_: Path) -> Questions:
    return [numbers(0, 0xFFFF), numbers(2**32 - 0xFFFF, 2**32 - 1)], [numbers(0, 133)]


def keysyms(root: Path) -> Questions:
    values = re.findall(r"#define XKB_KEY_\w+\s+(0x\w+)", (root / "include/xkbcommon/xkbcommon-keysyms.h").read_text())
    planes = {int(value, 16) >> 16 for value in values}
    return ([numbers(plane << 16, plane << 16 | 0xFFFF) for plane in planes],
            [numbers(int(value, 16), int(value, 16)) for value in values])


def in_punycode(name: str) -> str:
    return ".".join(label if label.isascii() else "xn--" + label.encode("punycode").decode() for label in name.split("."))


def hosts(_: Path) -> Questions:
    """Every rule, in UTF-8 and in punycode, with labels taken from it and put before it."""
    rules = re.findall(r"(?m)^(?:\*\.|!)?([^/\s]\S*)", Path("/usr/share/publicsuffix/public_suffix_list.dat").read_text())
    names = {*rules, *map(in_punycode, rules), "example", "a.b.example"}
    names |= {name.partition(".")[2] or name for name in names}
    return ([start + name + end for name in names for start in ("", "x", "www.", "city.", "a.b.") for end in ("", "x")],
            ["www.example." + name for name in rules])


def pci_keys(depth: int) -> Asker:
    """Each id that is listed so deep, and every last part that the ids before it could have."""
    def ask(_: Path) -> Questions:
        path: list[str] = []
        listed = []
        for tabs, ids in re.findall(r"(?m)^(\t*)(\w{4}|\w{4} \w{4})  ", Path("/usr/share/misc/pci.ids").read_text()):
            path[len(tabs):] = [ids.replace(" ", "")]
            listed += [int("".join(path), 16)] * (len(tabs) == depth)
        mask = 0xFFFF if depth < 2 else 0xFF
        return [numbers(key, key | mask) for key in {key & ~mask for key in listed}], [numbers(key, key) for key in listed]
    return ask


def euc_jp(_: Path) -> Questions:
    """Three bytes, with zeros in front of a shorter character."""
    return [numbers(0, 0xFFFFFF)], [numbers(code, code) for code in range(0xB0A1, 0xCFD4) if 0xA1 <= code & 255 < 255]
