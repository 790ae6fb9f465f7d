"""Sources with options of their own, joined by key; `except`; and --on-repeat narrowest."""
import random

from tests.driver.tool import ToolTest

WIDTH = """table width {
  kind function; columns code,width:u8; default 1; on-repeat last
  from "wide.ucd"  { columns code,width=2; where 2=W; where 2=F; recode width:*=2 }
  from "data.ucd"  { columns code,width=3; where 3=Mn; recode width:*=0 }
  except "exclusions.txt"   # these keys are in no row
}"""


class Layers(ToolTest):
    def answers(self, spec, *keys):
        printed = self.tool("query", self.file("t.esp", spec), "--werror", "--", *map(str, keys))
        return [line.split("\t", 1)[1] for line in printed.splitlines()]

    def test_later_sources_override_and_exceptions_are_left_out(self):
        self.file("wide.ucd", "0041;Na\n3000;F\n3001..3030;W\n")
        self.file("data.ucd", "0300;GRAVE;Mn\n3002;STOP;Po\n302A;TONE;Mn\n302B;TONE;Mn\n")
        for exclusions in ("# none\n302B  # a tone\n3010..3012\n", "0x302B\nU+3010..U+3012\n"):
            self.file("exclusions.txt", exclusions)
            self.assertEqual(self.answers(WIDTH, 0x41, 0x300, 0x3002, 0x302A, 0x302B, 0x300F, 0x3011, 0x3013), [*"10201212"])
        self.file("exclusions.txt", "3011\n")
        self.warns("t.esp", WIDTH, says="exclusions.txt:1:1: warning: '3011' is read as a hexadecimal code point")
        self.assertEqual(self.answers(WIDTH.replace('txt"', 'txt" { radix 16 }'), 0x3011), ["1"])

    def test_each_source_has_its_own_format_and_numbers(self):
        self.file("a.csv", "Size;Code\n1.500;10\n")
        self.file("b.txt", "10 -> ff\n")
        self.file("c.json", '{"rows": [{"from": 20, "to": 30, "label": "x"}]}')
        self.assertEqual(self.answers("""table t { kind function; default 0
            from "a.csv" { columns code, size:u32; thousands . }
            from "b.txt" { pattern '(.*) -> (.*)'; columns code, size; radix 16 }
            from "c.json" { select rows; columns code=from..to, label:text } }""", 10, 16, 25), ["1500\t0", "255\t0", "0\tx"])

    def test_a_flag_is_for_the_table_and_a_source_keeps_its_own(self):
        self.file("a.txt", "10\n")
        self.reads("t.esp", 'table t { type u8; from "a.txt"; from "a.txt" { radix 10 } }', "--radix", "16", gives={"10", "16"})

    def test_random_layers(self):
        rng = random.Random(25)
        for number in range(60):
            kind, is_text = rng.choice(["function", "function", "map"]), number % 3 == 0
            rule = rng.choice(["first", "last", "narrowest"])
            widths = iter(rng.sample(range(40), 40))
            spec, given = f"table t {{ kind {kind}; columns k:{'text' if is_text else 'i8'}, a:u8, b:text, c:enum\n", {}
            spec += f"default 7; default c=e7; on-repeat {'last' if is_text and rule == 'narrowest' else rule}\n"
            for _ in range(rng.randint(1, 4)):
                names, rows = rng.sample("abc", rng.randint(0, 3)), []
                for _ in range(rng.randint(1, 5)):
                    width = 0 if is_text else next(widths)
                    first = rng.randint(-9, 9) if is_text else rng.choice([-128, 127 - width, rng.randint(-50, 50)])
                    cells = {name: "e" * (name == "c") + str(rng.randrange(5)) for name in names}
                    rows.append(", ".join([f"{first}" if is_text else f"{first}..{first + width}", *cells.values()]))
                    for key in range(first, first + width + 1):
                        given.setdefault(key, []).append((width, cells))
                spec += f"rows {{ {'; '.join(rows)} }} {{ columns {','.join(['k', *names])} }}\n"
            if rng.random() < 0.5:
                spec += f"except rows {{ {(hole := rng.choice([*given]))} }}\n"
                del given[hole]
            expected = []
            for key in range(-128, 128):
                rows = given.get(key, [])[::1 if rule == "first" else -1]
                rows = sorted(rows, key=lambda row: row[0]) if rule == "narrowest" else rows
                cells = [next((cells[name] for _, cells in rows if name in cells), "e" * (name == "c") + "7") for name in "abc"]
                expected.append(f"{key}\t" + ("\t".join(cells) if rows or kind == "function" else "not found"))
            with self.subTest(spec):
                printed = self.tool("query", self.file("t.esp", spec + "}"), "--", *map(str, range(-128, 128)),
                                    status=int(kind == "map"))
                self.assertEqual(printed.splitlines(), expected)

    def test_rows_that_disagree_in_one_column(self):
        for columns, key in (("k:u8", "1"), ("k:text", "1")):
            spec = (f"table t {{ kind function; columns {columns},a,b; default 0\n"
                    "rows { 1, 2, 3 }\nrows { 1, %d } { columns k,b } }")
            self.reads("t.esp", spec % 3, gives=["1\t2\t3"])
            self.refused("t.esp", spec % 4, says=f"t.esp:3:8: error: this row gives {key} the b '4', and another gives it '3'")

    def test_a_column_that_no_source_gives_needs_a_default(self):
        for kind in ("function", "map", "multimap"):
            self.refused("t.esp",
                         f"table t {{ kind {kind}; rows {{ 1, 2 }} {{ columns k,a }}\nrows {{ 2, 3 }} {{ columns k,b }} }}",
                         says="t.esp:2:8: error: no source gives '2' a a; .* --default a=VALUE")

    def test_narrowest(self):
        options = ["--kind", "function", "--default", "0", "--on-repeat", "narrowest"]
        self.reads("k.csv", "ip,n\n10.1.0.0/16,2\n10.0.0.0/8,1\n", *options,
                   gives=["167772160..167837695\t1", "167837696..167903231\t2", "167903232..184549375\t1"])
        # A narrower row hides the start of the tie.
        self.refused("k.csv", "k,n\n1..9,1\n5..6,3\n5..13,2\n", *options, says="k.csv:4:1: error: .* make one narrower")
        self.refused("k.csv", "k,n\na,1\na,2\n", *options, says="repeated key 'a'")

    def test_exceptions_of_other_kinds(self):
        self.file("stop.txt", "The\nof\n")
        self.reads("t.esp", 'table t { kind symbols; ignore-case; except "stop.txt"; rows { the; art; of; war } }',
                   gives=["art", "war"])
        self.reads("t.esp", "table t { type u32; rows { 0..99999999 }; except rows { 5; 7..9 } }",
                   gives=["0..4", "6", "10..99999999"])
        self.reads("t.esp", "table t { kind map; key-columns 2; rows { a, 1, x; a, 2, y }; except rows { a, 2 } }",
                   gives=["a\t1\tx"])
        self.reads("t.esp", 'table t { rows { of }; except "stop.txt" if OFF }', gives=["of"])

    def test_excepted_rows_have_no_say(self):
        self.assertIn("v as u32", self.tool("build", self.file("t.esp", """table t { kind map; columns k,v
            rows { a, 1; b, n/a }; except rows { b } }"""), "-o", "t", "--werror"))
        self.refused("t.esp", "table t { kind map; rows { 1, 1 }\nexcept rows { one } }",
                     says="t.esp:2:15: error: 'one' is not an integer")
        self.warns("t.esp", "table t { rows { a }\nexcept rows { A } }", says="t.esp:2:15: warning: no row has any of the keys")

    def test_every_file_is_in_the_depfile(self):
        self.file("a.txt", "a\nb\n")
        self.file("b.txt", "b\n")
        self.tool("build", self.file("t.esp", 'table t { from "a.txt"; except "b.txt" }'), "-o", "t", "--depfile", "t.d")
        self.assertRegex((self.folder / "t.d").read_text(), r"(?s)a\.txt.*b\.txt")

    def test_slips_are_told_the_way(self):
        self.file("a.csv", "k,v\n1,2\n")
        for source, mend in [
                ('from "a.csv" columns k,v', "own options go in braces"), ('from "a.csv"\n{ columns k,v }', "move this '{' up"),
                ('from "a.csv" { default 1 }', "option of the whole table"),
                ('from "a.csv" { columns k,w }', "did you mean|choose from k, v"),
                ('from "a.csv" { columns v,k }', "names the key first"), ('from "a.csv" { columns k,2 }', "write NAME=2"),
                ('from "a.csv" { columns k,v:text }', "another type"), ('from "a.csv" { columns k,v,v }', "twice"),
                ('from "a.csv" { where v=2 } if X', "stands before the braces"), ('exclude "a.csv"', 'except "FILE"'),
                ('join "a.csv"', 'from "FILE" {'), ('except "a.csv" { columns k,v }', "only keys"),
                ("except a.csv", "double quotes"),
                ("rows { 1, 2 } { format csv }", "cells already"), ('from "a.csv" { macro X }', "no effect on the format csv")]:
            with self.subTest(source):
                self.refused("t.esp", f"table t {{ kind function; columns k,v:u8; default 0\n{source} }}", "--werror",
                             says=rf"t.esp:[23]:\d+: error: .*(?:{mend})")
        self.refused("b.csv", "k,w\n1,2\n", "a.csv", "--kind", "function", "--columns", "k,v,w", says="to join files by key")
        self.refused("t.esp", 'table t { kind catalog; from "a.csv" { columns k,en } }', says="give them to the table")
