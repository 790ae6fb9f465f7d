"""Holds the planner's predictions to linked sizes, on tables that its calibration has not seen."""
import json
import platform
import random
import unittest

from tests import toolkit
from tests.driver.tool import ToolTest


def tolerance(size):
    return max(size / 10, 64)


@unittest.skipUnless(platform.machine() == "x86_64", "decoder sizes are calibrated for x86-64")
class Footprint(ToolTest):
    def check(self, options, goals=toolkit.GOALS):
        for goal in goals:
            report = json.loads(self.tool("analyze", *options, "--optimize", goal, "--json"))
            linked = {}
            for method in report["methods"]:
                if goal == "size" or method["name"] == report["chosen"]:
                    self.tool("build", *options, "-o", "t", "--optimize", goal, "--method", method["name"])
                    size = linked[method["name"]] = toolkit.linked_footprint(self.folder / "t.cpp", goal)
                    with self.subTest(options=options, goal=goal, method=method["name"]):
                        self.assertAlmostEqual(method["total_bytes"], size, delta=tolerance(size))
            with self.subTest(options=options, linked=linked):
                self.assertLessEqual(linked[report["chosen"]], min(linked.values()) + tolerance(min(linked.values())))

    def test_text(self):
        rng = random.Random("not a calibration seed")
        for shape, count, kind in [(toolkit.words, 8, "set"), (toolkit.words, 90, "set"), (toolkit.words, 3000, "set"),
                                   (toolkit.identifiers, 200, "symbols"), (toolkit.digests, 300, "multiset"),
                                   (toolkit.sentences, 20, "list"), (toolkit.sentences, 400, "list")]:
            path = toolkit.write_escaped(self.folder / f"{shape.__name__}{count}.txt", shape(rng, count))
            self.check([path.name, "--kind", kind])
