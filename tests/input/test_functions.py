"""Ranges, defaults and keys of several columns, as they are read."""
import json

from tests.driver.tool import ToolTest

FUNCTION, MAP = ["--kind", "function"], ["--kind", "map"]


class Functions(ToolTest):
    def answers(self, name, content, *options, keys):
        lines = self.tool("query", self.file(name, content), *options, "--werror", "--", *keys).splitlines()
        return [line.split("\t", 1)[1] for line in lines]

    def test_defaults(self):
        table = ["t.csv", "k,n,t\n1..3,7,\n5,,five\n", *FUNCTION]
        self.assertEqual(self.answers(*table, "--default", "n=key", "--default", "none", keys=["0", "2", "5"]),
                         ["0\tnone", "7\tnone", "5\tfive"])
        self.assertEqual(self.answers(*table, "--default", "-1", "--default", 't="key"', keys=["4"]), ["-1\tkey"])
        self.refused(*table, "--default", "n=0", says="t.csv:1:5: error: 't' has no value for the keys .* --default t=VALUE")
        self.refused(*table, "--default", "m=0", says="--default:1:1: error: no column after the key is named 'm'")
        self.refused(*table, "--columns", "k,n:u8", "--default", "300", says="--default:1:1: error: '300' does not fit u8")
        self.refused(*table, "--columns", "k,n:u8", "--default", "key", says="'n' cannot hold every key")
        self.refused("t.txt", "a\n", "--default", "0", says="--default needs", status=2)

    def test_rows_that_have_every_key_need_no_default(self):
        self.reads("t.csv", "k,v\n-128..-1,a\n0..127,b\n", *FUNCTION, "--type", "i8", gives=["-128..-1\ta", "0..127\tb"])

    def test_a_default_fills_the_cells_of_a_map(self):
        self.reads("t.csv", "k,n,on\n1..2,,\n5,9,true\n", *MAP, "--default", "n=key", "--default", "on=false",
                   gives=["1\t1\tfalse", "2\t2\tfalse", "5\t9\ttrue"])

    def test_unicodes_defaults(self):
        text = ("# @missing: 0000..10FFFF; Neutral\n# @missing: 3400..34FF; Wide\n"
                "# Width=Neutral\n0000..001F; N\n# Width=Wide\n1100; W\n3401; A\n")
        keys = ["0", "0x20", "0x1100", "0x3400", "0x3401", "0x110000"]
        self.assertEqual(self.answers("t.ucd", text, *FUNCTION, keys=keys), list("NNWWAN"))
        self.assertEqual(self.answers("t.ucd", text, *FUNCTION, "--default", "X", keys=keys), list("NXWWAX"))
        self.assertEqual(self.answers("t.ucd", "# @missing: 0000..10FFFF; <code point>\n0041; 0061\n", *FUNCTION,
                                      keys=["65", "66"]), ["97", "66"])

    def test_overlaps(self):
        table = ["t.csv", "k,v\n0..100,a\n20..30,a\n10..19,b\n", *FUNCTION, "--default", "z"]
        self.refused(*table, says="(?s)t.csv:4:1: error: this row gives 10 the v 'b', and another gives it 'a'.*t.csv:2:1: note")
        self.reads(*table, "--on-repeat", "first", gives=["0..100\ta"])
        self.reads(*table, "--on-repeat", "last", gives=["0..9\ta", "10..19\tb", "20..30\ta", "31..100\ta"])

    def test_two_columns_and_addresses(self):
        ranges = ["16777216..16777471\tAU", "167772160..184549375\tXX"]
        self.reads("t.csv", "c,to,from\nAU,1.0.0.255,1.0.0.0\nXX,10.255.255.255,10.0.0.0\n", *FUNCTION, "--columns",
                   "ip=from..to,c", "--default", "", gives=ranges)
        self.reads("t.csv", "16777216,16777471,AU\n167772160,184549375,XX\n", *FUNCTION, "--no-header", "--columns",
                   "ip=first..last:u32,c", "--default", "", gives=ranges)
        self.reads("t.csv", "ip,c\n1.0.0.0 - 1.0.0.255,AU\n10.0.0.0/8,XX\n", *FUNCTION, "--default", "", gives=ranges)
        self.assertEqual(self.answers("t.csv", "ip,c\n10.0.0.0/8,XX\n", *FUNCTION, "--default", "-", keys=["10.1.2.3", "11.0.0.0"]),
                         ["XX", "-"])
        self.reads("t.txt", "10.0.0.1\n", gives=["10.0.0.1"])
        for address, says in [("10.0.0.1/8", "bits set past"), ("10.0.0.256", "not an IPv4"), ("010.0.0.1", "leading zeros"),
                              ("1.2.3.4/33", "not an IPv4")]:
            self.refused("t.txt", address, "--type", "u32", says=f"t.txt:1:1: error: .*{says}")
        self.refused("t.csv", "a,b\n5,4\n", "--columns", "k=a..b", says="t.csv:2:3: error: this range ends before it starts")

    def test_a_set_counts_its_rows(self):
        self.reads("t.txt", f"0..{2 ** 63}\n{2 ** 63 + 1}\n{2 ** 64 - 2}..{2 ** 64 - 1}\n", "--type", "u64",
                   gives=[f"0..{2 ** 63 + 1}", f"{2 ** 64 - 2}..{2 ** 64 - 1}"])
        self.assertEqual(self.answers("t.txt", "10.0.0.0/7\n", "--type", "u32", "--ops", "find", keys=["11.0.0.1"]),
                         [str(2 ** 24 + 1)])
        self.warns("t.txt", "0..99999999\n7\n", "--type", "u32", says="t.txt:2:1: warning: repeated key '7'")
        self.refused("t.txt", f"0..{2 ** 64 - 1}\n", "--type", "u64", "--ops", "find", says="too many members")

    def test_columns_that_vary_together_are_one_class(self):
        rows = "".join(f"{3 * row},{row * row % 7},{row * row % 7 * 1000},{row // 900}\n" for row in range(2000))
        report = json.loads(self.tool("build", self.file("t.csv", "k,a,b,c\n" + rows), "-o", "t", *FUNCTION, "--default", "0",
                                      "--json"))
        alone = json.loads(self.tool("build", "t.csv", "-o", "u", *FUNCTION, "--columns", "k,a", "--default", "0", "--json"))
        self.assertIn("class1().class_of", (self.folder / "t.cpp").read_text())
        self.assertLess(report["data_bytes"], 2 * alone["data_bytes"] + 200)

    def test_several_key_columns(self):
        table = ["t.csv", 'a,b,v\n1,x,p\n1,"",q\n-2,x,r\n', "--key-columns", "2"]
        self.reads(*table, *MAP, gives={"1\tx\tp", "1\t\tq", "-2\tx\tr"})
        self.reads(*table, gives={"1\tx", "1\t", "-2\tx"})
        self.assertEqual(self.answers(*table, *FUNCTION, "--default", "z", "--ignore-case", keys=["-2,X", "1,xx", "9,x"]),
                         list("rzz"))
        self.reads("t.csv", "a,b,v\n7,1..4,x\n", "--key-columns", "2", *FUNCTION, "--default", "z", gives=["7\t1..4\tx"])
        self.refused("t.csv", "a,b,v\n1..4,7,x\n", "--key-columns", "2", *MAP, says="t.csv:2:1: error: .*only the last")
        self.refused("t.csv", "a,b,v\n1,2,x\n1,2,y\n", "--key-columns", "2", *MAP, says="t.csv:3:1: error: repeated key '1, 2'")
        self.refused("t.csv", "a\n1\n", "--key-columns", "2", says="fewer columns")

    def test_reports(self):
        self.file("t.csv", "k,n,t\n1..3,7,a\n5..900000,8,b\n")
        for options in ([*FUNCTION, "--default", "0"], ["--columns", "k"]):
            self.assertRegex(self.tool("analyze", "t.csv", *options, "--all", "--time"), r"(?s)runs.*stages|stages.*runs")
            self.tool("analyze", "t.csv", *options, "--html", "t.html")
