import json

from tests.driver.tool import ToolTest

MAP = ["--kind", "map", "--ops", "lookup,each,sorted", "--escapes"]
CLEAN = 'name,code,note\nfig,7,"a, ""b"""\npear,-2,"two\nlines"\nplum,0,é\n'
TABLE = ['fig\t7\ta, "b"', "pear\t-2\ttwo\\nlines", "plum\t0\té"]


class Delimited(ToolTest):
    def test_a_file_as_it_is_really_saved(self):
        semicolons = CLEAN.replace(",", ";").replace("a;", "a,")
        forms = {
            "clean": CLEAN, "bom": "\ufeff" + CLEAN, "utf-16": CLEAN.encode("utf-16"), "utf-32": CLEAN.encode("utf-32"),
            "unmarked": CLEAN.encode("utf-16-be"), "crlf": CLEAN.replace("\n", "\r\n").replace("two\r", "two"),
            "cr": CLEAN.replace("\n", "\r"),
            "unended": CLEAN[:-1], "empty rows": "\n" + CLEAN.replace("plum", ",,\n \nplum") + "\n\n",
            "title": "Fruit\n\n" + CLEAN, "padded title": "Fruit,,\n" + CLEAN, "semicolons": semicolons,
            "sep": "sep=|\n" + semicolons.replace(";", "|"), "tabs": semicolons.replace(";", "\t"),
            "header": CLEAN.replace("name,code", " Name ,CODE "), "blanks": semicolons.replace(";", "; "),
            "trailing": CLEAN.replace("note", "note,").replace("é", "é,,"), "dos": CLEAN + "\x1a",
        }
        for name, content in forms.items():
            for columns in ([], ["--columns", "name,code,note"], ["--columns", "1,2,3"]):
                with self.subTest(name, columns=columns):
                    self.assertEqual(self.dump("t.csv", content, *MAP, *columns), TABLE)
                    self.assertEqual(self.err, "")

    def test_columns_are_picked_by_name_or_number(self):
        self.assertEqual(self.dump("t.csv", CLEAN, *MAP, "--columns", "n=2,NAME"), ["-2\tpear", "0\tplum", "7\tfig"])
        self.assertEqual(self.dump("t.csv", CLEAN, "--kind", "list", "--columns", "name", "--where", "code=0"), ["plum"])
        self.assertEqual(self.dump("t.tsv", "a\t1\n", *MAP, "--no-header", "--columns", "k:text,v:u8"), ["a\t1"])
        self.refused("t.csv", CLEAN, *MAP, "--columns", "name,cdoe", says="t.csv:1:1: error: .*did you mean 'code'")
        self.refused("t.csv", CLEAN, *MAP, "--columns", "1,4", says="no column 4")
        self.refused("t.csv", "a,b,b\n1,2,3\n", *MAP, says="t.csv:1:5: error: two columns")

    def test_types_are_inferred(self):
        self.file("t.csv", "k,zip,n,big,x,on,word,gap\n1,007,-1,5000000000,0.5,TRUE,1,\n2,12,0x10,1,2,false,one,3\n")
        self.tool("build", "t.csv", "--kind", "map", "-o", "t")
        self.assertRegex((self.folder / "t.h").read_text(), r"(?s)<3> zip;\s+int32_t n;\s+uint64_t big;\s+double x;"
                         r"\s+bool on;.*<3> word;.*<1> gap;.*contains\(uint32_t key\)")

    def test_doubts_name_the_option_that_settles_them(self):
        self.refused("t.csv", 'k,v\na,"1,000"\nb,5\n', *MAP, says="t.csv:2:3: error: '1,000'.*--thousands")
        self.assertEqual(self.dump("t.csv", 'k,v\na,"1,000"\n', *MAP, "--thousands", ","), ["a\t1000"])
        self.assertEqual(self.dump("t.csv", 'k,v\na,"1,000"\n', *MAP, "--columns", "k,v:text"), ["a\t1,000"])
        self.assertEqual(self.dump("t.csv", "k;v\na;1.000,5\n", *MAP, "--decimal-comma", "--thousands", "."), ["a\t1000.5"])
        self.refused("t.csv", "k;v\na;1.000\nb;5\n", *MAP, says="'1.000' could be thousands")
        self.refused("t.csv", CLEAN.encode("cp1252"), *MAP, says="t.csv:5:8: error: .*--input-encoding")
        self.assertEqual(self.dump("t.csv", CLEAN.encode("cp1252"), *MAP, "--input-encoding", "cp1252"), TABLE)
        self.assertEqual(self.dump("t.txt", b"\xe9", "--input-encoding", "bytes", "--escapes"), ["\\xe9"])
        self.refused("t.csv", "k,v\na,1\na,2\n", *MAP, says="t.csv:3:1: error: repeated key.*--on-repeat")
        self.assertEqual(self.dump("t.csv", "k,v\na,1\na,2\n", *MAP, "--on-repeat", "last"), ["a\t2"])

    def test_an_empty_margin_is_no_column(self):
        self.assertEqual(self.dump("t.csv", ",k,,v\n,a,,1\n", *MAP), ["a\t1"])

    def test_a_stray_cell_among_numbers_is_pointed_out(self):
        self.dump("t.csv", "k,v\na,1\nb,2\nc,3\nd,4 kg\n", *MAP)
        self.assertRegex(self.err, "t.csv:5:3: warning: .*because of '4 kg'")

    def test_broken_rows(self):
        self.refused("t.csv", "k,v\na,1,2\n", *MAP, says="t.csv:2:5: error: this row has more cells")
        self.refused("t.csv", 'k,v\na,"open\nb,2\n', *MAP, says="t.csv:2:3: error: this quote is never closed")
        self.refused("t.csv", 'k,v\na,"open\nb,"2"x\nc,3\n', *MAP, says="t.csv:3:3: error: text follows")
        self.refused("t.csv", "k,v\na,\n", *MAP, "--columns", "k,v:u8", says="t.csv:2:1: error: this cell is empty")

    def test_stray_quotes(self):
        self.assertEqual(self.dump("t.csv", 'k,v\na,"say "hi" now"\nb,"or "bye""\n', *MAP), ['a\tsay "hi" now', 'b\tor "bye"'])
        self.assertIn("t.csv:2:8: warning", self.err)
        self.assertEqual(self.dump("t.tsv", 'k\tv\na\t"x" y\nb\t5"\n', *MAP), ['a\t"x" y', 'b\t5"'])

    def test_standard_input(self):
        self.assertEqual(self.tool("dump", "-", "--format", "csv", *MAP, input=CLEAN.encode()).splitlines(), TABLE)


class Json(ToolTest):
    RECORDS = [{"name": "fig", "code": 7, "note": 'a, "b"'}, {"code": -2, "name": "pear", "note": "two\nlines"},
               {"name": "plum", "code": 0, "note": "é"}]

    def test_shapes(self):
        self.assertEqual(self.dump("t.json", json.dumps(self.RECORDS, indent=2), *MAP), TABLE)
        self.assertEqual(self.dump("t.jsonl", "\r\n\n".join(map(json.dumps, self.RECORDS)), *MAP), TABLE)
        self.assertEqual(self.dump("t.json", json.dumps({"a": {"b": self.RECORDS}}), *MAP, "--select", "a.b"), TABLE)
        self.assertEqual(self.dump("t.jsonl", json.dumps(self.RECORDS), *MAP), TABLE)
        by_name = json.dumps({row["name"]: row for row in self.RECORDS})
        self.assertEqual(self.dump("t.json", by_name, *MAP, "--columns", "key,code,note"), TABLE)
        self.assertEqual(self.dump("t.json", '[["a", 1], /* c */ ["b", 2],]', *MAP), ["a\t1", "b\t2"])
        self.assertEqual(self.dump("t.json", '["\\ud83c\\udf50", " 1"]', "--kind", "list"), ["🍐", " 1"])

    def test_nested_names_are_joined(self):
        nested = '{"a": {"b": "x", "c": [true, null]}, "d": 1.50}'
        self.assertEqual(self.dump("t.json", nested, *MAP), ["a.b\tx", "a.c.0\ttrue", "a.c.1\t", "d\t1.50"])
        self.assertEqual(self.dump("t.json", '[{"k": "a", "p": {"x": 1}}]', *MAP, "--columns", "k,p.x"), ["a\t1"])

    def test_errors_have_their_place(self):
        for content, says in [('{"a": 1\n "b": 2}', "2:2: error: expected ','"), ("['a']", "1:2: .*double quotes"),
                              ('["a', "1:2: .*does not end"), ('["\\ud800"]', "1:3: .*surrogate"), ("[01]", "1:2: "),
                              ('[{"a": 1, "a": 2}]', "1:11: .*twice"), ('[{"a": 1}, 2]', "1:12: "),
                              ('[{"a": "x"}, {"a": null}]', "1:20: .*no key"), ("[1,", "1:4: ")]:
            self.refused("t.json", content, *MAP, says="t.json:" + says)


class Macros(ToolTest):
    SOURCE = r"""/* ROW(not, "this") */
#ifndef ROW
#define ROW(name, text) \
    OTHER(name)
#endif
ROW(one, "a\tb"  /* between */
         "c\x41", 010)  // ROW(nor, "this")
OTHER(x)
#if 0
ROW(never, "it's", 0)
#elif defined(EXTRA) && !defined(NONE)
ROW(extra, "", 0x10u)
#endif
ROW(two, R"x(raw ")" \n)x", -1L)
#undef ROW
"""

    def test_rows(self):
        options = [*MAP, "--macro", "ROW", "--columns", "name,text,number:i32"]
        rows = ["one\ta\\tbcA\t8", 'two\traw ")" \\\\n\t-1']
        self.assertEqual(self.dump("t.def", self.SOURCE, *options), rows)
        self.assertEqual(self.dump("t.inc", self.SOURCE.replace("\n", "\r\n"), *options, "-DEXTRA"), ["extra\t\t16", *rows])
        self.assertEqual(self.dump("t.def", "X(a, f(1,\n 2) | b)", "--columns", "2"), ["f(1, 2) | b"])

    def test_errors(self):
        self.refused("t.def", self.SOURCE, says="several macros.*ROW, OTHER")
        self.refused("t.def", self.SOURCE, "--macro", "RAW", says="did you mean 'ROW'")
        self.refused("t.def", "#if __has_feature(x)\nX(a)\n#endif\n", says="t.def:1:2: error: only a compiler can tell")
        self.refused("t.def", "X(a, (b)\n", says="t.def:1:1: error: this call does not end")
        self.refused("t.def", 'X("a)\n', says="t.def:1:3: error: this is never closed")


class UnicodeData(ToolTest):
    def test_properties(self):
        content = "# Title\n\n0030..0032 ; Digit # three\n0041 ; Upper\n1000       ; Digit\n"
        self.assertEqual(self.dump("t.txt", content, "--property", "Digit"), ["48", "49", "50", "4096"])
        self.refused("t.txt", content, "--property", "Digt", says="did you mean 'Digit'")

    def test_first_and_last_rows_are_a_range(self):
        content = "0041;A;230;0061\n3400;<Han, First>;0;3400\n3401;<Han, Last>;0;3400\n"
        self.assertEqual(self.dump("t.txt", content, *MAP), ["65\tA\t230\t97", "13312\t<Han>\t0\t13312", "13313\t<Han>\t0\t13312"])


class Integers(ToolTest):
    def numbers(self, content, *options):
        return [int(line) for line in self.dump("t.txt", content, "--kind", "list", "--type", "i32", *options)]

    def test_notations(self):
        self.assertEqual(self.numbers("10\n-0x20\n\nU+0041\n0061..0062\n 3..4 \n+5\n"), [10, -32, 65, 97, 98, 3, 4, 5])
        self.assertEqual(self.numbers("00AA\n3041..3042\n0100\n"), [0xaa, 0x3041, 0x3042, 0x100])
        self.assertEqual(self.numbers("1000..1001\n"), [1000, 1001])
        self.assertEqual(self.err, "")
        self.assertEqual(self.numbers("0041\n"), [41])
        self.assertIn("--radix", self.err)
        self.assertEqual(self.numbers("41\n", "--radix", "16"), [65])

    def test_what_does_not_fit(self):
        for key, content, says in [("u8", "1\n256", "2:1: error: '256' does not fit u8"), ("u64", "-1", "does not fit"),
                                   ("i8", "-128\n-129", "2:1: .*-128..127"), ("u64", str(2 ** 64), "does not fit"),
                                   ("u8", "5..3", "backwards"), ("u32", "1234\n12AB", "2:1: .*not an integer"),
                                   ("u32", "1,000", "--thousands"), ("u8", "1..", "error")]:
            self.refused("t.txt", content, "--type", key, says=says)
        self.refused("t.txt", "3\n9", "--type", "u8", "--universe", "1..5", says="t.txt:2:1: error: this is outside")
