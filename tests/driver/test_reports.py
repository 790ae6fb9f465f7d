"""The measures and classes of `analyze`, and its page and drawing."""
import json
import random
import re
from html.parser import HTMLParser

from tests import toolkit
from tests.driver.tool import ToolTest

HOSTILE = [b"</summary><script>alert(1)</script>", b'"];x->y["', b"&amp;\\N\\", b"<!--", b"\xff\0", "\u202e".encode()]


class Page(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        self.text += data


class Reports(ToolTest):
    def analyze(self, *options):
        report = json.loads(self.tool("analyze", *options, "--json"))
        return report, {method["name"]: method for method in report["methods"]}

    def test_gains(self):
        self.file("t", bytes(random.Random(1).choices(b"ACGT", k=40000)))
        report, methods = self.analyze("t", "--kind", "list", "--record-length", "80", "--optimize", "size")
        own = methods["huffman"]
        self.assertAlmostEqual(own["theoretical_gain"], 0.75, delta=0.001)
        self.assertAlmostEqual(own["real_gain"], 1 - own["data_bytes"] / 40000, delta=0.001)
        self.assertAlmostEqual(own["gain_ratio"], 1, delta=0.005)
        self.assertAlmostEqual(own["bits_per_character"], 2, delta=0.01)
        self.assertEqual([name for name in ("encode_us", "net_gain") if name in own], [])

    def test_net_gain_is_the_gain_less_the_time_spent(self):
        self.file("t", b"\n".join(toolkit.sentences(random.Random(1), 100)))
        report, methods = self.analyze("t", "--kind", "list", "--link-rate", "24M")
        sending = 8 * (report["input_bytes"] - report["entries"]) / 24
        for own in methods.values():
            self.assertGreater(min(own["encode_us"], own["decode_us"]), 0)
            self.assertAlmostEqual(own["net_gain"], own["real_gain"] - (own["encode_us"] + own["decode_us"]) / sending, delta=0.002)
        self.assertRegex(self.tool("analyze", self.file("n", "1\n5\n"), "--type", "u8", "--time"), "encode ms +decode ms\n")
        self.tool("analyze", "t", "--link-rate", "fast", status=2)

    def test_the_summary_claims_only_a_real_saving(self):
        self.assertRegex(self.tool("build", self.file("few.txt", "if\nelse\nwhile\n"), "-o", "few", "--optimize", "speed"),
                         r"^few: 3 entries in about \d+ bytes with [\w ()]+\n  inferred: format lines\n$")
        words = toolkit.words(random.Random(1), 2000)
        report = json.loads(self.tool("build", self.file("many.txt", b"\n".join(words)), "-o", "many", "--json"))
        saving = 100 - 100 * report["total_bytes"] / sum(len(word) + 1 + 8 for word in words)
        printed = re.search(r"with tree \(flat\), (\d+)% less than strings, pointers and a search",
                            self.tool("build", "many.txt", "-o", "many"))
        self.assertAlmostEqual(int(printed[1]), saving, delta=1)

    def test_only_unbeaten_methods_and_the_choice_are_shown(self):
        self.file("t", b"\n".join(toolkit.words(random.Random(1), 500)))
        costs = {name: (own["total_bytes"], own["model_ns"]) for name, own in self.analyze("t")[1].items()}
        unbeaten = [name for name in sorted(costs, key=costs.get) if not any(
            other != costs[name] and other[0] <= costs[name][0] and other[1] <= costs[name][1] for other in costs.values())]

        def shown(*options):
            return re.findall(r"(?m)^[* ] ([a-z+-]+)(?: \(\w+\))?(?: +[\d,]+){5}", self.tool("analyze", "t", *options))
        self.assertEqual(shown("--html", "t.html"), unbeaten)
        self.assertEqual(Page((self.folder / "t.html").read_text()).tags.count("circle"), len(unbeaten))
        self.assertNotIn("real gain", self.out.decode())
        self.assertCountEqual(shown("--method", "louis-gavet"), [*unbeaten, "louis-gavet"])
        self.assertCountEqual(shown("--all"), costs)
        self.assertIn("real gain", self.out.decode())

    def test_classes(self):
        rng = random.Random(1)
        towns = ["Leeds,GB", "Lyon,FR", "Dayton OH,US", "Osaka,JP"]
        samples = {
            "source text": (toolkit.ROOT / "tablegen/support/PrefixCode.cpp").read_bytes(),
            "prose": (toolkit.ROOT / "examples/firmware/replies.txt").read_bytes(),
            "numeric": "\n".join(f"{rng.random():.4f},{rng.randrange(900)}" for _ in range(99)).encode(),
            "business records": "\n".join(f"A{rng.randrange(9999)},{word.decode().title()} Trading Co.,{rng.choice(towns)}"
                                          for word in toolkit.words(rng, 99)).encode(),
            "binary": rng.randbytes(3000)}
        for name, content in samples.items():
            self.assertIn(f"Class: {name},", self.tool("analyze", self.file("t", content), "--kind", "list",
                                                       "--input-encoding", "bytes", "--all"))

    def hostile_table(self):
        words = toolkit.words(random.Random(1), 200)
        return toolkit.write_escaped(self.folder / "t.txt", [odd + word + odd for odd in HOSTILE for word in words])

    def test_the_page_stands_alone_and_keys_stay_text(self):
        self.assertEqual(self.tool("analyze", self.hostile_table(), "--escapes", "--html", "t.html", "--quiet", "--all"), "")
        page = Page((self.folder / "t.html").read_text())
        self.assertEqual({"script", "img", "link"} & set(page.tags) | {"src", "href"} & page.attributes, set())
        self.assertEqual(page.tags.count("circle"), len(self.analyze("t.txt", "--escapes")[1]))
        self.assertGreater(page.tags.count("details"), 5)
        for text in ("</summary><script>alert(1)", "&amp;", "The choice is", "Where the bytes go", "a reference",
                     "valuable phrases"):
            self.assertIn(text, page.text)
        self.assertNotIn("\u202e", page.text)

    def test_every_kind_has_a_page(self):
        self.file("t.csv", "id,en\n1,one\n2,two\n")
        for options in (["t.csv", "--kind", "map"], ["t.csv", "--kind", "catalog"], ["t.csv", "--kind", "filter"],
                        ["t.csv", "--kind", "blob"], [self.file("empty", "")]):
            self.tool("analyze", *options, "--html", "t.html", "--time")
            markup = (self.folder / "t.html").read_text()
            self.assertIn("circle", Page(markup).tags)
            self.assertNotRegex(markup, r"(?i)\b(nan|inf)\b")

    def test_graphviz_draws_every_key_once(self):
        for method in ("tree", "tree-classic"):
            self.tool("analyze", self.hostile_table(), "--escapes", "--dot", "t.dot", "--method", method)
            graph = json.loads(toolkit.run("dot", "-Tjson", self.folder / "t.dot"))
            lines = [[step["text"] for step in node["_ldraw_"] if step["op"] == "T"] for node in graph["objects"]]
            parents = {edge["tail"] for edge in graph["edges"]}
            self.assertEqual(sum(int(own[0].split()[0]) for index, own in enumerate(lines) if index not in parents), 1200)
            self.assertIn("'&amp;\\\\N\\\\", str.join("", sum(lines, [])))
        self.tool("analyze", self.file("n", "1\n"), "--type", "u8", "--dot", "n.dot", status=1)
        self.tool("analyze", "t.txt", "--html", "t.txt", status=2)
