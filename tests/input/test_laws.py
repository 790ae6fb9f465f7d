"""The two laws of reading, on random clean files of every format, to which one line is added."""
import json
import random
import re
import subprocess
from collections import namedtuple

from tests import toolkit
from tests.driver.tool import ToolTest

ROUNDS = 4 if toolkit.IS_QUICK else 8
NAMED = ["--columns", "key,value"]
NUMBERED = ["--columns", "key=1,value=2"]


def in_json(cell):
    return cell if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?|true|false", cell) else json.dumps(cell)


def in_c(cell):
    return cell if re.fullmatch(r"-?\w+|\d+\.\.?\d+", cell) else json.dumps(cell)


def as_object(key, value, tag):
    return f'{{"key": {in_json(key)}, "value": {in_json(value)}, "tag": "{tag}"}}'


# `row` writes a key, a value and a tag. `keeping` are the options that keep only the rows with the tag "in".
Format = namedtuple("Format", "file options row keeping comment head tail comma", defaults=[None, [], [], ""])
FORMATS = {
    "lines": Format("t.txt", ["--type", "u32", "--comment", "#"], lambda key, value, tag: key, None, "# {}"),
    "csv": Format("t.csv", [*NAMED, "--comment", "#"], "{},{},{}".format, ["--where", "tag=in"], "# {}", ["key,value,tag"]),
    "tsv": Format("t.tsv", [*NAMED, "--comment", ";"], "{}\t{}\t{}".format, ["--where", "tag=in"], ";{}", ["key\tvalue\ttag"]),
    "blanks": Format("t.txt", [*NUMBERED, "--delimiter", "blanks", "--no-header", "--comment", "#"],
                     lambda *cells: "   ".join(cell.replace(" ", "_") for cell in cells), ["--where", "3=in"], "  # {}"),
    "json": Format("t.json", NAMED, as_object, ["--where", "tag=in"], None, ["["], ["]"], ","),
    "jsonl": Format("t.jsonl", NAMED, as_object, ["--where", "tag=in"]),
    "def": Format("t.def", NUMBERED, lambda key, value, tag: f"{tag.upper()}({in_c(key)}, {in_c(value)})", ["--macro", "IN"],
                  "/* {} */"),
    "conditions": Format("t.def", NUMBERED, lambda key, value, tag: ("{}" if tag == "in" else "#if 0\n{}\n#endif").format(
        f"X({in_c(key)}, {in_c(value)})"), [], "// {}"),
    "ucd": Format("t.ucd", ["--columns", "key,value=3"], lambda key, value, tag: f"{key} ; {tag} ; {value}", ["--property", "in"],
                  "# {}"),
    "spec": Format("t.esp", None, lambda key, value, tag: ("{}" if tag == "in" else "}} rows if OUT {{ {} }} rows {{").format(
        f"{in_c(key)}, {in_c(value)}"), None, "# {}", ["table t { kind KIND; columns key, value; DEFAULT", "rows {"], ["} }"]),
}
KEYS = {"decimal": "{}".format, "hexadecimal": "0x{:X}".format, "range": lambda n: f"{n}..{n + 2}",
        "block": lambda n: f"10.{n // 256}.{n % 256}.0/24", "word": "w{}".format}
VALUES = {"decimal": "{}".format, "hexadecimal": "0x{:x}".format, "negative": "-{}".format, "real": "{}.5".format,
          "truth": lambda n: ["true", "false"][n % 2], "word": "v{}".format}
# These would need quotes, which make them text.
NOT_WRITTEN = dict.fromkeys(["json", "jsonl"], ["range", "block"]) | dict.fromkeys(["def", "conditions", "spec"], ["block"])
CODE_POINTS = {"code point": "{:04X}".format, "range": lambda n: f"{n:04X}..{n + 2:04X}"}
UNICODE_VALUES = {"code point": "{:04X}".format, "sequence": lambda n: f"{n:04X} 0301", "word": "v{}".format}
STRAYS = ["n/a", "-", "?", "400-499", "2001:db8::/32", "7.x", "1e999", "0073 0073", "none", "12ab", "99999999999999999999999",
          "5..", "N"]


class Sample:
    """A clean file."""

    def __init__(self, name, seed):
        self.rng = rng = random.Random(f"{name} {seed}")
        self.format = FORMATS[name]
        keys, values = (CODE_POINTS, UNICODE_VALUES) if name == "ucd" else (KEYS, VALUES)
        shape = rng.choice(["decimal", "hexadecimal", "range"] if name == "lines" else [*keys])
        if shape in NOT_WRITTEN.get(name, []):
            shape = "decimal"
        self.key, self.value = keys[shape], rng.choice([*values.values()])
        self.kind = "set" if name == "lines" else "function" if shape in ("range", "block") or rng.random() < 0.3 else "map"
        *numbers, self.spare = rng.sample(range(0x1A0, 0x900, 8), rng.randint(5, 12))
        self.rows = [self.format.row(self.key(number), self.value(number + 1), "in") for number in numbers]
        self.default = "0" if name == "ucd" else self.value(2)

    def stray_row(self, tag):
        cells = [self.key(self.spare), self.value(self.spare)]
        cells[self.rng.randrange(2 - (self.kind == "set"))] = self.rng.choice(STRAYS)
        return self.format.row(*cells, tag)

    def text(self, rows):
        head = [line.replace("KIND", self.kind).replace("DEFAULT", f"default {self.default}" * (self.kind == "function"))
                for line in self.format.head]
        return "\n".join([*head, (self.format.comma + "\n").join(rows), *self.format.tail]) + "\n"

    def options(self):
        if self.format.options is None:
            return []
        return [*self.format.options, "--kind", self.kind, *["--default", self.default] * (self.kind == "function")]

    def with_line(self, line):
        """The file, and the number of the line."""
        at = self.rng.randint(0, len(self.rows))
        return self.text([*self.rows[:at], line, *self.rows[at:]]), len(self.format.head) + at + 1


Reading = namedtuple("Reading", "rows texts said")


class LawTest(ToolTest):
    def read(self, name, text, *options):
        """The rows, the columns that became text, and the diagnostics."""
        self.file(name, text)
        dumped, built = (subprocess.run([toolkit.ESPALIER, *command, name, *options, "--optimize=speed"], cwd=self.folder,
                                        capture_output=True, text=True)
                         for command in (["dump"], ["build", "-o", "out"]))
        self.assertIn(dumped.returncode, (0, 1), dumped.stderr)
        return Reading(set(dumped.stdout.splitlines()), set(re.findall(r"(\w+) as text", built.stdout)), dumped.stderr)

    def samples(self, wanted=lambda _: True):
        for name in filter(lambda name: wanted(FORMATS[name]), FORMATS):
            for seed in range(ROUNDS):
                yield name, Sample(name, seed)

    def read_clean(self, sample, *options):
        clean = self.read(sample.format.file, sample.text(sample.rows), *sample.options(), *options)
        self.assertEqual(clean.said, "")
        self.assertGreaterEqual(len(clean.rows), len(sample.rows))
        return clean


class ARowIsReadOnItsOwn(LawTest):
    def test_a_stray_row_changes_no_other_unless_its_line_is_named(self):
        for name, sample in self.samples():
            text, line = sample.with_line(sample.stray_row("in"))
            with self.subTest(format=name, text=text):
                clean = self.read_clean(sample)
                read = self.read(sample.format.file, text, *sample.options())
                if not re.search(rf"{sample.format.file}:{line}:\d+: (warning|error): ", read.said):
                    self.assertEqual((clean.rows - read.rows, read.texts), (set(), clean.texts), read.said)

    def test_a_filtered_row_has_no_say(self):
        for name, sample in self.samples(lambda format_: format_.keeping is not None):
            text, _ = sample.with_line(sample.stray_row("out"))
            with self.subTest(format=name, text=text):
                self.assertEqual(self.read(sample.format.file, text, *sample.options(), *sample.format.keeping),
                                 self.read_clean(sample, *sample.format.keeping))

    def test_a_comment_has_no_say(self):
        for name, sample in self.samples(lambda format_: format_.comment):
            remark = sample.rng.choice([sample.stray_row("in"), 'a "quote', "a, b; c\td", "it's (open"])
            text, _ = sample.with_line(sample.format.comment.format(remark))
            with self.subTest(format=name, text=text):
                self.assertEqual(self.read(sample.format.file, text, *sample.options()), self.read_clean(sample))


# A clean file of words, and lines that could be lost in it: each with the row that it has to give, or None if only a
# diagnostic can be right. K is a fresh key.
Hazard = namedtuple("Hazard", "file options head row tail lines")
CATALOG = ["--kind", "catalog"]
MAP = ["--kind", "map"]
HAZARDS = [
    Hazard("t.txt", ["--comment", "#"], [], "K", [], {"K#4": "K#4", "K // not one": "K // not one"}),
    Hazard("t.txt", [*MAP, "--delimiter", "blanks", "--no-header", "--comment", "#"], [], "K  v", [],
           {"K#4  v": "K#4\tv", "K  C#": "K\tC#", "K  v  # why": "K\tv", "K  v  more": None}),
    Hazard("t.csv", [*MAP, "--comment", "#"], ["key,value"], "K,v", [], {"K,a#b": "K\ta#b", "K,v,more": None, "K,NULL": "K\tNULL"}),
    Hazard("t.tsv", MAP, ["key\tvalue"], "K\tv", [], {"K\tv\tmore": None, "K\t'v'": "K\t'v'"}),
    Hazard("t.json", ["--kind", "multimap"], ["{"], '"K": "v",', ['"z": "v"}'], {'"K": ["a", "b"],': "K\tb", '"K": {},': None}),
    Hazard("t.json", MAP, ["{"], '"K": "v",', ['"z": "v"}'], {'"K": ["a", "b"],': None, '"K": [],': None}),
    Hazard("t.jsonl", MAP, [], '{"key": "K", "value": "v"}', [], {'{"key": "K", "value": "NULL"}': "K\tNULL", '"K"': None}),
    Hazard("t.def", [*MAP, "--macro", "X"], ["#define Y(key, ...) X(key __VA_OPT__(,) __VA_ARGS__)"], 'X(K, "v")', [],
           {"X(K, NULL)": "K\t", "X(K, nullptr)": "K\t", "X(K, SOME_TEXT)": None, 'Y(K, "w")': "K\tw", '#include "K.def"': None,
            **{f'#if {condition}\nX(K, "w")\n#endif': "K\tw"
               for condition in ("defined __GNUC__", "__cplusplus >= 201103L", "defined(__linux__)", "__has_include(<a>)")}}),
    Hazard("t.h", ["--from-enum", "E"], ["enum E {"], "K = 1,", ["};"],
           {"K = 'abcd',": "K\t1633837924", "#ifdef __GNUC__\nK = 7,\n#endif": "K\t7", "#ifndef __GNUC__\nK = 7,\n#endif": None}),
    Hazard("t.esp", [], ["table t { kind map; columns key, value", "rows {"], "K, v", ["} }"],
           {'"K#4", v': "K#4\tv", "K, v, w": None}),
    Hazard("en.json", [*CATALOG, "--plural-suffixes"], ["{"], '"K": "v",', ['"z_one": "v", "z_other": "w"}'],
           {**{f'"K_one": "a", "K_other": "b", "K_{form}": "c",': "c" for form in ("zero", "two", "few", "many")}, '"K": 7,': "7"}),
    Hazard("de.po", CATALOG, ['msgid ""\nmsgstr "Plural-Forms: nplurals=2; plural=n != 1;\\n"'], 'msgid "K" msgstr "v"', [],
           {'msgid "K" msgid_plural "Ks" msgstr[0] "a" msgstr[1] "b" msgstr[2] "c"': "c"}),
]


class NothingIsLostByAccident(LawTest):
    def test_a_line_is_in_the_table_or_is_named(self):
        rng = random.Random(22)
        for hazard in HAZARDS:
            for added, wanted in hazard.lines.items():
                *keys, key = (f"k{word.decode()}" for word in toolkit.words(rng, rng.randint(5, 12)))
                rows = [hazard.row.replace("K", other) for other in keys]
                at = rng.randint(1, len(rows))
                before = "".join(line + "\n" for line in [*hazard.head, *rows[:at]])
                after = "".join(line + "\n" for line in [*rows[at:], *hazard.tail])
                text = before + added.replace("K", key) + "\n" + after
                with self.subTest(text=text):
                    self.assertEqual(self.read(hazard.file, before + after, *hazard.options).said, "")
                    read = self.read(hazard.file, text, *hazard.options)
                    line = before.count("\n") + 1
                    if not re.search(rf"{hazard.file}:{line}:\d+: (warning|error): ", read.said):
                        self.assertIsNotNone(wanted, read)
                        # A catalog's row has all the forms.
                        cells = {cell for row in read.rows for cell in [row, *re.split("[\t|]", row)]}
                        self.assertIn(wanted.replace("K", key), cells, read.said)
