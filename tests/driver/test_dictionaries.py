"""`train`, and `build --dictionary`."""
import json
import random

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds


class Dictionaries(ToolTest):
    def setUp(self):
        super().setUp()
        rng = random.Random(1976)
        self.prose, self.cards = toolkit.sentences(rng, 1200)[:900], toolkit.cards(rng, 600)
        for name, entries in [("prose", self.prose[:700]), ("a", self.prose[700:800]), ("b", self.prose[800:]),
                              ("cards", self.cards[:500]), ("c", self.cards[500:])]:
            self.file(f"{name}.txt", b"\n".join(entries))
        self.tool("train", "prose.txt", "-o", "books/one.espd")

    def build(self, name, dictionary, *options, status=0):
        return self.tool("build", f"{name}.txt", "-o", name, "--kind", "list", "--dictionary", dictionary, "--json", *options,
                         status=status)

    def test_it_warns_until_a_class_is_added(self):
        self.build("a", "books/one.espd", "--werror")
        before = json.loads(self.build("c", "books/one.espd"))
        self.assertRegex(self.err, r"warning: c: the nearest class, 'prose', gains -?\d+% here.*train --update")
        self.build("c", "books/one.espd", "--werror", status=1)
        self.assertIn("has 2 classes", self.tool("train", "cards.txt", "-o", "books/one.espd", "--update"))
        after = json.loads(self.build("c", "books/one.espd", "--werror"))
        self.assertIn("'cards'", after["reason"])
        self.assertGreater(after["methods"][0]["gain_percent"], before["methods"][0]["gain_percent"] + 30)
        self.assertIn("'prose'", json.loads(self.build("a", "books/one.espd", "--werror"))["reason"])
        self.tool("train", "cards.txt", "-o", "books/one.espd", "--update", "--class", "prose", status=1)

    def test_a_folder_gives_the_nearest_and_is_a_dependency(self):
        self.tool("train", "cards.txt", "-o", "books/two", "--class", "ledger")
        self.file("books/README", "not a dictionary")
        report = json.loads(self.build("c", "books", "--depfile", "c.d"))
        self.assertIn("'ledger'", report["reason"])
        self.assertEqual([method["name"] for method in report["methods"]], ["trained"])
        self.assertEqual((self.folder / "c.d").read_text().replace("\\\n", "").splitlines()[0].split(":")[1].split(),
                         ["c.txt", "books", "books/one.espd", "books/two"])

    def test_any_bytes_can_be_written(self):
        entries = [bytes(range(256)), b"", b"\0" * 300]
        toolkit.write_escaped(self.folder / "odd.txt", entries)
        self.assertEqual(self.tool("dump", "odd.txt", "--kind", "list", "--escapes", "--dictionary", "books"),
                         self.tool("dump", "odd.txt", "--kind", "list", "--escapes"))

    def test_tables_link_one_copy(self):
        book = json.loads(self.build("a", "books"))["methods"][0]["dictionary_bytes"]
        self.build("b", "books", "--optimize", "size")
        self.build("c", "books", "--single-header")
        self.file("main.cpp", f"""#include "a.h"
            #include "b.h"
            #include "c.h"
            #include <cstdio>
            #include <cstring>
            int main() {{
              char x[300], y[300], z[300];
              a::get(1, x, 300), b::get(9, y, 300), c::get(0, z, 300);
              std::puts(std::strcmp(x, "{self.prose[701].decode()}") || std::strcmp(y, "{self.prose[809].decode()}") ||
                        std::strcmp(z, "{self.cards[500].decode()}") ? "wrong" : "all right");
            }}""")
        builds.run_everywhere(self, "main.cpp", "a.cpp", "b.cpp")
        builds.expect_fit_for_rom(self, "a.cpp")
        self.program((self.folder / "main.cpp").read_text(), "a.cpp", "b.cpp", flags=["-O2"])
        toolkit.run("objcopy", "-O", "binary", "-j", ".rodata", "main", "rodata", cwd=self.folder)
        self.assertLess((self.folder / "rodata").stat().st_size, book + 12000)
        self.assertEqual(toolkit.run("nm", "-C", self.folder / "main").count("()::bytes") -
                         (self.folder / "c.h").read_text().count("_data() {"), 1)

    def test_maps_catalogs_and_specs(self):
        self.file("t.csv", b"id,en\n" + b"".join(b"k%d,%s\n" % row for row in enumerate(self.prose[700:])))
        self.file("in/t.esp", 'table t { kind catalog; from "../t.csv"; dictionary ../books }')
        for options, part in [(["t.csv", "--kind", "map", "--dictionary", "books"], "columns"), (["in/t.esp"], "texts")]:
            report = json.loads(self.tool("build", *options, "-o", "t", "--json", "--werror"))
            self.assertEqual(report[part][0]["chosen"], "trained")
        self.tool("dump", self.file("n.txt", "1\n"), "--type", "u8", "--dictionary", "books")
        self.assertIn("drop --dictionary", self.err)

    def test_a_damaged_file_is_refused(self):
        whole = (self.folder / "books/one.espd").read_bytes()
        places = [*range(14), *range(14, len(whole), len(whole) // 20), len(whole) - 1]
        for damaged in [*(whole[:at] for at in places), *(whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1:] for at in places)]:
            self.file("books/one.espd", damaged)
            self.build("a", "books", status=1)
            self.assertRegex(self.err, "'books/one.espd': this (dictionary is damaged|is not a dictionary)")
        self.tool("train", "a.txt", "-o", "books/one.espd", "--update", status=1)
        self.assertEqual((self.folder / "books/one.espd").read_bytes(), damaged)
        self.assertFalse((self.folder / "a.h").exists())
