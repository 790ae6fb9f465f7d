"""Holds the planner's predictions to linked sizes, on tables that its calibration has not seen."""
import itertools
import json
import platform
import random
import unittest

from tests import targets, toolkit
from tests.driver.tool import ToolTest, only_in_full


def tolerance(size):
    return max(size / 10, 64)


def worth_of(nanoseconds):
    """The factor in bytes that `size` pays to save this time."""
    return (nanoseconds * max(nanoseconds / 1000, 1) ** 2) ** (1 / 46)


@unittest.skipUnless(platform.machine() == "x86_64", "decoder sizes are calibrated for x86-64")
class Footprint(ToolTest):
    def setUp(self):
        super().setUp()
        self.turns = itertools.count()

    def check(self, options):
        """Every method under every goal. The record codes only compete for size, and there the tables take them in turns."""
        codes = toolkit.RECORD_METHODS + toolkit.CHAINS
        turn = codes[next(self.turns) % 3::3]
        for goal in toolkit.GOALS[:1] if toolkit.IS_QUICK else toolkit.GOALS:
            report = json.loads(self.tool("analyze", *options, "--optimize", goal, "--json"))
            linked = {}
            for method in (own for own in report["methods"] if own["name"] not in toolkit.LIBRARIES):
                has_turn = method["name"] in turn and goal == "size" and not toolkit.IS_QUICK
                if method["name"] == report["chosen"] or method["name"] not in codes or has_turn:
                    self.tool("build", *options, "-o", "t", "--optimize", goal, "--method", method["name"])
                    size = linked[method["name"]] = toolkit.linked_footprint(self.folder / "t.cpp", goal)
                    with self.subTest(options=options, goal=goal, method=method["name"]):
                        self.assertAlmostEqual(method["total_bytes"], size, delta=tolerance(size))
            if goal == "size":
                times = {method["name"]: method["model_ns"] for method in report["methods"]}
                least = min(size * max(worth_of(times[name]) / worth_of(times[report["chosen"]]), 1)
                            for name, size in linked.items())
                with self.subTest(options=options, linked=linked):
                    self.assertLessEqual(linked[report["chosen"]], least + tolerance(least))

    def test_text(self):
        rng = random.Random("not a calibration seed")
        for shape, count, kind in [(toolkit.words, 8, "set"), (toolkit.words, 90, "set"), (toolkit.words, 3000, "set"),
                                   (toolkit.identifiers, 200, "symbols"), (toolkit.digests, 300, "multiset"),
                                   (toolkit.sentences, 20, "list"), (toolkit.sentences, 400, "list"),
                                   (toolkit.cards, 30, "list"), (toolkit.readings, 500, "list")]:
            path = toolkit.write_escaped(self.folder / f"{shape.__name__}{count}.txt", shape(rng, count))
            self.check([path.name, "--escapes", "--kind", kind])

    def test_integers(self):
        rng = random.Random("not a calibration seed")
        for shape, count, kind in [(toolkit.uniform, 1000, "set"), (toolkit.clustered, 3000, "set"),
                                   (toolkit.multiples, 2500, "set"), (toolkit.uniform, 500, "symbols"),
                                   (toolkit.clustered, 2000, "list")]:
            name = self.file(f"{shape.__name__}{count}.txt", "".join(f"{value}\n" for value in shape(rng, count)))
            self.check([name, "--kind", kind, "--type", "u32"])

    def test_a_property_of_code_points(self):
        rng = random.Random("not a calibration seed")
        self.file("t.txt", "".join(f"{rng.randrange(160)}\n" * int(2 ** rng.uniform(0, 9)) for _ in range(700)))
        self.check(["t.txt", "--kind", "list", "--type", "u8"])

    @only_in_full
    def test_catalogs(self):
        rng = random.Random("not a calibration seed")
        texts = [text.decode() for text in toolkit.sentences(rng, 60)]
        self.file("pl.po", 'msgid ""\nmsgstr "Plural-Forms: nplurals=2; plural=n > 1;\\n"\n' + "".join(
            f'#, c-format\nmsgid "{text} %d"\n' + (f'msgstr "%d {text.title()}"\n' if index % 5 else
                                                   'msgid_plural "%d"\nmsgstr[0] "a %d"\nmsgstr[1] "b %d"\n')
            for index, text in enumerate(texts)))
        for operations in ("translate", "get", "get,format", "get,translate,names"):
            for goal, method in [("size", []), ("speed", []), *(("size", ["--method", name]) for name in toolkit.TEXT_METHODS)]:
                report = json.loads(self.tool("build", "pl.po", "-o", "t", "--kind", "catalog", "--ops", operations, "--json",
                                              "--optimize", goal, *method))
                size = toolkit.linked_footprint(self.folder / "t.cpp", goal)
                with self.subTest(operations=operations, goal=goal, method=method):
                    self.assertAlmostEqual(report["total_bytes"], size, delta=tolerance(size))

    @only_in_full
    def test_microcontrollers(self):
        rng = random.Random("not a calibration seed")
        self.file("n.txt", "".join(f"{value}\n" for value in toolkit.clustered(rng, 300)))
        tables = [[self.file(f"{shape.__name__}.txt", b"\n".join(shape(rng, count))), "--kind", kind] for shape, count, kind in
                  [(toolkit.words, 40, "symbols"), (toolkit.sentences, 15, "list"), (toolkit.identifiers, 900, "set")]]
        for target in (targets.CORTEX_M, targets.AVR):
            for options in [*tables, ["n.txt", "--type", "u32"]]:
                report = json.loads(self.tool("build", *options, "-o", "t", "--optimize", "size", "--json",
                                              "--target", target.name))
                linked = target.linked_footprint(self.folder / "t.cpp")
                with self.subTest(target=target.name, options=options):
                    self.assertAlmostEqual(report["total_bytes"], linked, delta=2 * tolerance(linked))

    def test_functions(self):
        rng = random.Random("not a calibration seed")
        self.file("t.csv", "key,value\n" + "".join(f"{first}..{last},{rng.choice([0, 1, rng.randrange(40)])}\n"
                                                   for first, last in toolkit.ranges(rng, 500)))
        self.check(["t.csv", "--kind", "function", "--default", "0"])

    def test_blobs(self):
        self.check([self.file("t", b" ".join(toolkit.sentences(random.Random("not a calibration seed"), 150))), "--kind", "blob"])

    def test_maps_and_filters(self):
        rng = random.Random("not a calibration seed")
        self.file("t.csv", "k,n,t\n" + "".join(f"{word.decode()},{rng.randrange(999)},{rng.choice('xyz')}\n"
                                               for word in toolkit.words(rng, 1000)))
        self.check(["t.csv", "--kind", "map"])
        self.check(["t.csv", "--kind", "map", "--closed-world"])
        self.check(["t.csv", "--kind", "filter", "--columns", "k"])
