"""Every host writes and prints what this machine's tool does. The kinds and methods come from the tool's own lists."""
import json
import os
import random
import shutil
import subprocess
from pathlib import Path

from tests import toolkit
from tests.combinations.probes import ProbedTable
from tests.release.case import ReleaseTest

UNICODE = Path("/usr/share/unicode")
RANDOM_TABLES = int(os.environ.get("ESPALIER_ROUNDS", 120))


class SameBytes(ReleaseTest):
    def outcome(self, tool, words):
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        done = subprocess.run([tool, *words], cwd=self.folder, capture_output=True, timeout=900)
        return {"status": done.returncode, "output": done.stdout, "errors": done.stderr,
                **{path.name: path.read_bytes() for path in self.folder.glob("out/*")}}

    def compare(self, *words, must_succeed=True):
        with self.subTest(" ".join(map(str, words))):
            expected, got = self.outcome(self.reference, words), self.outcome(toolkit.ESPALIER, words)
            if must_succeed:
                self.assertEqual(expected["status"], 0, expected["errors"])
            self.assertEqual([name for name in expected | got if expected.get(name) != got.get(name)], [], got["errors"][-500:])

    def samples(self):
        rng = random.Random(1975)

        def lines(name, rows):
            return self.file(name, "".join(f"{row}\n" for row in rows))

        words, numbers = [word.decode() for word in toolkit.words(rng, 700)], toolkit.clustered(rng, 600)
        messages = lines("messages.txt", (line.decode() for line in toolkit.variations(rng, 500)))
        rows = lines("rows.csv", ["name,code,weight,note",
                                  *(f"{word},{rng.getrandbits(64)},{rng.randrange(999) / 8},{word[:2]}" for word in words)])
        spans = lines("spans.csv", ["code,level",
                                    *(f"{first}..{last},{rng.randrange(5)}" for first, last in toolkit.ranges(rng, 300))])
        self.file("colors.h", "enum Color {" + ", ".join(f"k{word} = {3 * at}" for at, word in enumerate(words[:90])) + "};\n")
        yield "set", [lines("words.txt", words)]
        yield "set", [lines("numbers.txt", numbers), "--type", "u32"]
        yield "set", [lines("wide.txt", toolkit.wide(rng, 300)), "--type", "u64", "--ops", "find"]
        yield "set", [lines("steps.txt", range(7, 900, 7)), "--type", "u16"]
        yield "multiset", [lines("tally.txt", rng.choices(words[:60], k=400))]
        yield "symbols", [lines("keywords.txt", words[:60]), "--ops", "find", "--ignore-case"]
        yield "list", [messages]
        yield "list", [lines("levels.txt", (rng.randrange(9) ** 3 for _ in range(900))), "--type", "i32"]
        yield "map", [rows, "--columns", "name,code:u64,weight:f32,note"]
        yield "multimap", [rows, "--columns", "note,name"]
        yield "enum", ["colors.h", "--from-enum", "Color"]
        yield "function", [spans, "--default", "9"]
        yield "function", [lines("sparse.csv", ["code,level", *(f"{at * 977},{at % 7}" for at in numbers)]), "--default", "9"]
        yield "filter", ["words.txt"]
        yield "catalog", [self.file("de.po", (toolkit.ROOT / "examples/diagnostics/de.po").read_bytes())]
        yield "blob", [messages]

    def test_each_kind_and_method(self):
        kinds, methods = set(), set()
        for kind, source in self.samples():
            table = [*source, "--kind", kind]
            kinds.add(kind)
            self.compare("analyze", *table, "--all", "--html", "out/t.html")
            for goal in toolkit.GOALS:
                for language in ["c++", "c"][:1 + (kind != "blob")]:
                    self.compare("build", *table, "-o", "out/t", "--optimize", goal, "--language", language)
            report = json.loads(toolkit.run(self.reference, "analyze", *table, "--json", cwd=self.folder))
            for method in {method["name"] for method in report.get("methods", [])}:
                if ("--type" in source, kind == "function", method) not in methods:
                    self.compare("build", *table, "-o", "out/t", "--method", method)
                methods.add(("--type" in source, kind == "function", method))
        self.assertEqual(kinds, set(json.loads(self.tool("help", "--json"))["kinds"]))
        self.assertEqual({*toolkit.TEXT_METHODS, *toolkit.RECORD_METHODS, *toolkit.INTEGER_METHODS, *toolkit.FUNCTION_METHODS,
                          *toolkit.LIBRARIES} - {method for *_, method in methods}, set())

    def test_stored_files_and_gperf(self):
        text = self.file("text.txt", b"\n".join(toolkit.sentences(random.Random(1976), 4000)))
        for method in [*toolkit.LIBRARIES, "phrases", "hasp+huffman"]:
            self.compare("pack", text, "-o", "out/t.espk", "--method", method, "--block-size", "32K")
        self.compare("train", text, "-o", "out/t.espd")
        shutil.copy(self.folder / "out/t.espd", self.folder)
        self.compare("build", text, "-o", "out/t", "--kind", "list", "--dictionary", "t.espd")
        self.compare("gperf", self.file("k.gperf", (toolkit.ROOT / "examples/lexer/keywords.txt").read_bytes()))
        for packed in (toolkit.ROOT / "tests/fixtures/format-packed-1").glob("*.espk"):
            self.compare("unpack", self.file(packed.name, packed.read_bytes()), "-o", "-")

    def test_random_tables(self):
        for number in range(RANDOM_TABLES):
            words = ProbedTable(random.Random(f"hosts {number}"), "t", 20, number % 2 == 1).write(self.folder)
            words[words.index("-o") + 1] = "out/t"
            self.compare(*words, must_succeed=False)

    def test_a_table_whose_products_pass_32_bits(self):
        """The count of entries times the bytes of a sample does."""
        table = self.file("many.txt", "".join(f"{chr(97 + number // 100_000)}{number % 7}\n" for number in range(2_200_000)))
        self.compare("analyze", table, "--kind", "list", "--method", "plain", "--all")

    def test_debians_files(self):
        for source, options in [
            (Path("/usr/share/dict/american-english"), "--ops find,get"),
            (Path("/usr/share/dict/american-english"), "--kind filter"),
            (UNICODE / "UnicodeData.txt", "--kind function --columns code,category=3:enum,lower=14 --default category=Cn "
                                          "--default lower=key"),
            (UNICODE / "Blocks.txt", "--kind function --columns code,block"),
            (Path("/usr/share/publicsuffix/public_suffix_list.dat"), "--format psl --ops match-end"),
            (Path("/usr/share/common-licenses/GPL-3"), "--kind list"),
        ]:
            self.file(source.name, source.read_bytes())
            for goal in toolkit.GOALS:
                self.compare("build", source.name, *options.split(), "--optimize", goal, "-o", "out/t")
