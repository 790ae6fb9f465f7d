"""Debian's own files, against readings that share nothing with ours."""
import bz2
import re
import subprocess
from collections import defaultdict
from pathlib import Path

from tests.driver.tool import ToolTest, only_in_full

UNICODE = Path("/usr/share/unicode")


def without_blanks(text):
    return re.sub(r"\s", "", text)


def ranges_of(text):
    first, _, last = text.partition("..")
    return range(int(first, 16), int(last or first, 16) + 1)


def fields_of(line):
    return [field.strip() for field in line.partition("#")[0].split(";")]


def loose(name):
    return re.sub(r"[ _-]", "", name).lower()


@only_in_full
class MacroFiles(ToolTest):
    def rows_by_cpp(self, text, macro):
        """The first argument of each call. A file's own definition of the macro is overruled, as ours is."""
        text = re.sub(rf"^[ \t]*#[ \t]*(include|error|(define|undef)[ \t]+{macro}\b)(.*\\\n)*.*", "", text, flags=re.M)
        done = subprocess.run(["cpp", "-P", "-undef", "-w", f"-D{macro}(first, ...)=@row #first @end", "-"], input=text, text=True,
                              capture_output=True, check=False)  # Some files misuse their own empty defaults.
        rows = [re.sub(r"\\(.)", r"\1", row) for row in re.findall(r'@row "(.*?)" @end', done.stdout)]
        return [without_blanks(re.sub(r'"((?:[^"\\]|\\.)*)"', r"\1", row) if row.startswith('"') else row) for row in rows]

    def test_every_macro_of_llvm_and_clang(self):
        files = sorted([*Path("/usr/include/llvm-14").rglob("*.def"), *Path("/usr/lib/llvm-14/include/clang").rglob("*.def")])
        self.assertGreater(len(files), 100)
        for path in files:
            text = path.read_text()
            bare = re.sub(r"/\*[\s\S]*?\*/|//.*", "", text)
            for macro in sorted(set(re.findall(r"^[ \t]*(?:#[ \t]*define[ \t]+)?([A-Z]\w*)[ \t]*\(", bare, re.M))):
                if expected := self.rows_by_cpp(text, macro):
                    with self.subTest(path.name, macro=macro):
                        rows = self.tool("dump", path, "--macro", macro, "--kind", "list", "--columns", "1", "--type", "text",
                                         "--method", "plain")
                        self.assertEqual([without_blanks(row) for row in rows.split("\n")[:-1]], expected)


@only_in_full
class UnicodeFiles(ToolTest):
    def setUp(self):
        super().setUp()
        self.spellings = defaultdict(set)
        for row in map(fields_of, (UNICODE / "PropertyValueAliases.txt").read_text().splitlines()):
            for name in row[1:]:
                self.spellings[row[0], loose(name)] |= set(map(loose, row[1:]))

    def code_points(self, path, *options):
        return set(map(int, self.tool("dump", path, *options, "--method", "runs", "--on-repeat", "first").split()))

    def test_the_values_of_each_property(self):
        short_names = {"Bidi": "bc", "Combining": "ccc", "Decomposition": "dt", "EastAsian": "ea", "JoiningType": "jt",
                       "JoiningGroup": "jg", "LineBreak": "lb"}
        files = [*UNICODE.glob("extracted/*.txt"), *UNICODE.glob("auxiliary/*Property.txt"), UNICODE / "emoji/emoji-data.txt",
                 *(UNICODE / f"{name}.txt" for name in (
                     "Blocks DerivedAge DerivedCoreProperties EastAsianWidth HangulSyllableType IndicPositionalCategory "
                     "IndicSyllabicCategory LineBreak PropList ScriptExtensions Scripts VerticalOrientation").split())]
        for path in (path for path in files if path.name not in ("DerivedName.txt", "DerivedNumericValues.txt")):
            lines = path.read_text().splitlines()
            by_value = defaultdict(set)
            for points, value in (row[:2] for row in map(fields_of, lines) if len(row) > 1):
                for word in value.split() if path.name == "ScriptExtensions.txt" else [value]:
                    by_value[loose(word)].update(ranges_of(points))
            unlisted = set(range(0x110000)).difference(*by_value.values())
            prop = next((short for part, short in short_names.items() if part in path.name), "")
            defaults = [fields_of(line.partition("@missing:")[2]) for line in lines if line.startswith("# @missing:")]
            for points, value in reversed([row for row in defaults if len(row) == 2 and not row[1].startswith("<")]):
                name = next(iter(self.spellings[prop, loose(value)] & by_value.keys()), loose(value))
                by_value[name] |= (taken := unlisted.intersection(ranges_of(points)))
                unlisted -= taken
            largest = sorted(by_value, key=lambda value: -len(by_value[value]))
            for value in {*largest[:5], *largest[5::20]}:
                with self.subTest(path.name, value=value):
                    self.assertFalse(sorted(self.code_points(path, "--property", value) ^ by_value[value])[:5])

    def test_the_rows_of_every_file(self):
        # CLDR's files are in the same folder, and have other formats.
        files = [path for path in sorted(UNICODE.rglob("*.txt*"))
                 if "cldr" not in path.parts and not re.match("Unihan|NamesList|ReadMe|Index|.*BreakTest", path.name)]
        self.assertGreater(len(files), 50)
        for path in files:
            text = bz2.decompress(path.read_bytes()).decode() if path.suffix == ".bz2" else path.read_text()
            rows = [row for row in map(fields_of, text.splitlines()) if len(row) > 1 and not row[0].startswith("@")]
            if not rows or len(rows) > 100000:
                continue
            with self.subTest(path.name):
                listed = re.sub(r"(?m)^# @missing.*", "", text)
                cells = self.dump("t.ucd", listed, "--kind", "list", "--columns", "2", "--type", "text", "--method", "plain",
                                  "--escapes")
                expected = [row[1].replace(", Last>", ">") for row in rows if not row[1].endswith(", First>")]
                self.assertEqual(len(cells), len(expected))
                for cell, field in zip(cells, expected):
                    if cell != field:
                        characters = re.sub(rb"\\x(..)", lambda found: bytes([int(found[1], 16)]), cell.encode()).decode()
                        self.assertEqual(characters, "".join(chr(int(word, 16)) for word in field.split()))

    def test_functions(self):
        rows = [line.split(";") for line in (UNICODE / "UnicodeData.txt").read_text().splitlines()]
        categories, lowers = ["Cn"] * 0x110000, list(range(0x110000))
        for before, row in zip(rows[:1] + rows, rows):
            code = int(row[0], 16)
            for point in range(int(before[0], 16) if row[1].endswith("Last>") else code, code + 1):
                categories[point] = row[2]
            lowers[code] = int(row[13] or row[0], 16)
        by_file = {}
        for name, short in [("Scripts.txt", "sc"), ("extracted/DerivedEastAsianWidth.txt", "ea")]:
            lines = (UNICODE / name).read_text().splitlines()
            values = by_file[name] = [""] * 0x110000
            for points, value in [fields_of(line.partition("@missing:")[2]) for line in lines if line.startswith("# @missing:")] + [
                    row for row in map(fields_of, lines) if row[0]]:
                span = ranges_of(points)
                values[span.start:span.stop] = [min(self.spellings[short, loose(value)])] * len(span)
        for goal in ("size", "speed"):
            self.tool("build", UNICODE / "UnicodeData.txt", "-o", "data", "--kind", "function", "--columns",
                      "code,category=3,lower=14",
                      "--default", "category=Cn", "--default", "lower=key", "--optimize", goal, "--werror")
            for stem, name in zip(("script", "width"), by_file):
                self.tool("build", UNICODE / name, "-o", stem, "--kind", "function", "--columns", "code,value", "--optimize", goal,
                          "--werror")
            printed = self.program(r"""#include "data.h"
                #include "script.h"
                #include "width.h"
                #include <iostream>
                int main() {
                  for (uint32_t code = 0; code != 0x110000; ++code)
                    std::cout << data::category_of(code) << ' ' << data::lower_of(code) << ' ' << script::value_of(code) << ' '
                              << width::value_of(code) << '\n';
                }""", "data.cpp", "script.cpp", "width.cpp", flags=["-O1"]).split()
            self.assertTrue(printed[0::4] == categories and printed[1::4] == list(map(str, lowers)))
            for found, short, expected in zip((printed[2::4], printed[3::4]), ("sc", "ea"), by_file.values()):
                spelt = {value: min(self.spellings[short, loose(value)]) for value in set(found)}
                self.assertTrue([spelt[value] for value in found] == expected, short)

    def test_sequences_and_mappings(self):
        path = UNICODE / "emoji/emoji-sequences.txt"
        expected = set()
        for points in (row[0] for row in map(fields_of, path.read_text().splitlines()) if row[0]):
            expected |= {"".join(chr(int(word, 16))
                                 for word in points.split())} if " " in points else set(map(chr, ranges_of(points)))
        self.assertEqual(set(self.tool("dump", path, "--columns", "1").split()), expected)
        path = UNICODE / "CaseFolding.txt"
        rows = [row for row in map(fields_of, path.read_text().splitlines()) if row[1:2] in (["C"], ["S"])]
        folded = self.tool("dump", path, "--kind", "map", "--where", "2=C", "--where", "2=S", "--columns", "code,to=3", "--werror")
        self.assertEqual(sorted(folded.splitlines()), sorted(f"{int(row[0], 16)}\t{int(row[2], 16)}" for row in rows))
