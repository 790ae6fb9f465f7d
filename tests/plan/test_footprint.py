"""Holds the planner's predictions to linked sizes, on tables that its calibration has not seen."""
import json
import platform
import random
import unittest

from tests import targets, toolkit
from tests.driver.tool import ToolTest


def tolerance(size):
    return max(size / 10, 64)


@unittest.skipUnless(platform.machine() == "x86_64", "decoder sizes are calibrated for x86-64")
class Footprint(ToolTest):
    def check(self, options, goals=toolkit.GOALS, every_method=False):
        for goal in goals:
            report = json.loads(self.tool("analyze", *options, "--optimize", goal, "--json"))
            linked = {}
            for method in (own for own in report["methods"] if own["name"] not in toolkit.LIBRARIES):
                is_rival = every_method or method["total_bytes"] < 1.3 * report["total_bytes"] + 200
                if (goal == "size" and is_rival) or method["name"] == report["chosen"]:
                    self.tool("build", *options, "-o", "t", "--optimize", goal, "--method", method["name"])
                    size = linked[method["name"]] = toolkit.linked_footprint(self.folder / "t.cpp", goal)
                    if every_method:
                        with self.subTest(options=options, goal=goal, method=method["name"]):
                            self.assertAlmostEqual(method["total_bytes"], size, delta=tolerance(size))
            chosen, least = linked[report["chosen"]], min(linked.values())
            with self.subTest(options=options, goal=goal, linked=linked):
                self.assertAlmostEqual(report["total_bytes"], chosen, delta=tolerance(chosen))
                self.assertLessEqual(chosen, least + tolerance(least))

    def test_text(self):
        rng = random.Random("not a calibration seed")
        for shape, count, kind in [(toolkit.words, 8, "set"), (toolkit.words, 90, "set"), (toolkit.words, 3000, "set"),
                                   (toolkit.identifiers, 200, "symbols"), (toolkit.digests, 300, "multiset"),
                                   (toolkit.sentences, 20, "list"), (toolkit.sentences, 400, "list"),
                                   (toolkit.cards, 30, "list"), (toolkit.readings, 500, "list")]:
            path = toolkit.write_escaped(self.folder / f"{shape.__name__}{count}.txt", shape(rng, count))
            self.check([path.name, "--escapes", "--kind", kind], every_method=True)

    def test_integers(self):
        rng = random.Random("not a calibration seed")
        for shape, count, kind in [(toolkit.uniform, 1000, "set"), (toolkit.clustered, 3000, "set"),
                                   (toolkit.multiples, 2500, "set"), (toolkit.uniform, 500, "symbols"),
                                   (toolkit.clustered, 2000, "list")]:
            name = self.file(f"{shape.__name__}{count}.txt", "".join(f"{value}\n" for value in shape(rng, count)))
            self.check([name, "--kind", kind, "--type", "u32"])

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

    def test_blobs(self):
        self.check([self.file("t", b" ".join(toolkit.sentences(random.Random("not a calibration seed"), 150))), "--kind", "blob"])

    def test_maps_and_filters(self):
        rng = random.Random("not a calibration seed")
        self.file("t.csv", "k,n,t\n" + "".join(f"{word.decode()},{rng.randrange(999)},{rng.choice('xyz')}\n"
                                               for word in toolkit.words(rng, 1000)))
        self.check(["t.csv", "--kind", "map"], ["balanced", "speed"])
        self.check(["t.csv", "--kind", "map", "--closed-world"])
        self.check(["t.csv", "--kind", "filter", "--columns", "k"])
