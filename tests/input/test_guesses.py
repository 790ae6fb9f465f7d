"""Nothing is dropped, retyped or reinterpreted without a word."""
import gzip
import json

from tests.driver.tool import ToolTest

MAP, LIST = ["--kind", "map"], ["--kind", "list"]
PORTS = "name,proto,state\na,tcp,on\nb,udp,on\nc,tcp,off\nd,ddp,on\n"


class Formats(ToolTest):
    def test_postal_codes_are_no_code_points(self):
        self.reads("t.txt", "01067;Dresden\n10115;Berlin\n", *MAP, gives={"01067\tDresden", "10115\tBerlin"})
        self.reads("t.ucd", "0041;1991\n20AC;1998\n", *MAP, "--columns", "code,year:u32", "--radix", "10",
                   gives={"65\t1991", "8364\t1998"})
        self.warns("t.txt", "0301;Oslo\n5003;Bergen\n", *MAP, says="t.txt:1:1: warning: .*--radix 10")
        self.reads("t.txt", "0301;Oslo\n5003;Bergen\n", *MAP, "--radix", "10", gives={"0301\tOslo", "5003\tBergen"})

    def test_foreign_formats_are_refused_by_name(self):
        for name, content, called in [
                ("t.xml", "<a/>", "XML"), ("t.txt", '<?xml version="1.0"?>'.encode("utf-16"), "XML"), ("t.yml", "a: b", "YAML"),
                ("t.properties", "a=b", r"\.properties"), ("t.arb", "{}", r"\.arb"), ("t.strings", '"a" = "b";', r"\.strings"),
                ("t", b"\xde\x12\x04\x95\0\0", r"\.mo"), ("t.xlsx", b"PK\3\4", "xlsx"), ("t.txt", gzip.compress(b"a"), "gzip")]:
            for kind in ("set", "catalog"):
                self.refused(name, content, "--kind", kind, says=f"{name}:1:1: error: this file is .*{called}")
            self.tool("build", name, "--kind", "blob", "-o", "t")
        self.reads("t.yml", "a: b\n", "--format", "lines", gives=["a: b"])

    def test_the_summary_says_what_was_inferred(self):
        self.file("t.csv", "Prices\n\nname;note;cents\nfig;x;7\npear;y;9\n")
        options = ["build", "t.csv", "-o", "t", *MAP, "--columns", "name,cents"]
        inferred = ["format csv", "separator ';'", "header with 'name', after 1 title from 'Prices'", "skipped column 'note'",
                    "name as text", "cents as u32"]
        self.assertEqual(self.tool(*options).splitlines()[1], "  inferred: " + "; ".join(inferred))
        self.assertEqual(json.loads(self.tool(*options, "--json"))["inferred"], inferred)

    def test_what_has_no_effect_draws_a_warning(self):
        self.warns("t.txt", "\n", says="has no entries")
        self.warns("t.csv", PORTS, "--columns", "name", "--where", "proto=TCP",
                   says="t.csv:2:3: warning: --where: no row has 'TCP'")
        for name, option in [("t.txt", ["--no-header"]), ("t.json", ["--comment", "#"]), ("t.csv", ["--select", "a"])]:
            self.warns(name, '["a"]\n["b"]\n', *option, says=f"{option[0]} has no effect on the format")

    def test_filters_combine(self):
        names = ["t.csv", PORTS, "--columns", "name", "--where", "proto=tcp", "--where"]
        self.reads(*names, "state=on", gives={"a"})
        self.reads(*names, "proto=udp", "--where", "state=on", gives={"a", "b"})
        self.reads("t.txt", "#a\n;b\nc\n", "--comment", "#", "--comment", ";", gives=["c"])
        self.reads("t.json", '{"a": ["x"], "b": ["y"], "c": ["z"]}', *LIST, "--select", "a", "--select", "c", gives=["x", "z"])


class Sheets(ToolTest):
    def test_aligned_columns(self):
        services = "# Ports\nssh\t\t22/tcp\t\t# remote\n  smtp  25/tcp  mail\n\n"
        self.reads("services", services, *MAP, "--delimiter", "blanks", "--comment", "#", "--no-header", "--columns", "name,port",
                   gives={"ssh\t22/tcp", "smtp\t25/tcp"})
        self.reads("t.txt", "apple   12\nbanana  7\n", *MAP, "--delimiter", " ", "--no-header", gives={"apple\t12", "banana\t7"})
        self.warns("t.txt", "ssh\t\t22\nlongname\t23\n", *MAP, "--no-header", says="t.txt:1:5: warning: .*--delimiter blanks")
        self.warns("t.txt", "apple 12\nbanana 7\n", *MAP, says="only keys; .*--delimiter blanks")

    def test_no_row_is_eaten(self):
        self.reads("t.csv", "name,\napple,red\nbanana,yellow\ncherry,dark\n", *MAP, gives={"apple\tred", "banana\tyellow",
                                                                                           "cherry\tdark"})
        self.warns("t.txt", "cat\tKatze\ndog\tHund\n", *MAP, says="t.txt:1:1: warning: this row is taken as the header")
        self.refused("t.csv", "message\nHello, world\nWait, please\nYes, sir\n", *LIST,
                     says="t.csv:2:7: .*more cells than the header")
        self.warns("t.tsv", 'name\tglyph\nquot\t"\namp\t&\nditto\t"\n', *MAP, says="t.tsv:2:6: warning: .*spans rows")
        self.warns("t.csv", "text,n\nfirst,1\n,\nthird,3\n", *LIST, "--columns", "text", says="t.csv:3:1: warning: .*ids after it")
        self.warns("t.csv", "name,colour\napple,red\nbanana", *MAP, says="t.csv:3:1: warning: the file ends within a row")

    def test_a_quoted_line_end_is_kept(self):
        self.reads("t.csv", 'k,v\r\na,"x\r\ny"\r\n', *MAP, "--escapes", gives=["a\tx\\r\\ny"])

    def test_a_number_that_would_change(self):
        for written in ("1.10", "+44", "1e5", "-0"):
            self.warns("t.csv", f"k,v\na,{written}\nb,2\n", *MAP, says="t.csv:2:3: warning: .* comes back as .*v:text")
            self.reads("t.csv", f"k,v\na,{written}\n", *MAP, "--columns", "k,v:text", gives=[f"a\t{written}"])
        self.assertIn("a\t9007199254740993", self.warns("t.csv", "k,v\na,9007199254740993\nb,0.5\n", *MAP, says="read as text"))
        self.reads("t.json", '{"1.10": 1, "+4": 2, "007": 3}', *MAP, gives={"1.10\t1", "+4\t2", "007\t3"})

    def test_long_runs_of_returns_and_marks(self):
        self.reads("t.csv", "k\n1" + "\r" * 2_000_000 + "2", gives={"1", "2"})
        self.reads("t.txt", "\ufeff" * 3_000_000 + "a", gives=["a"])


class Json(ToolTest):
    def test_members_as_rows(self):
        self.reads("t.json", '{"m": {"value": 1, "unit": "m"}, "km": {"value": 1000, "unit": "m"}}', *MAP, "--columns", "key,value",
                   gives={"m\t1", "km\t1000"})
        self.reads("t.json", '{"a/b": {}, "c/d": {"source": "x"}}', "--columns", "key", gives={"a/b", "c/d"})
        self.warns("t.json", '{"a": {}, "b": "c"}', *MAP, says="t.json:1:7: warning: this has nothing in it")

    def test_arrays_shift_nothing(self):
        self.reads("t.json", '[["a", [], 1], ["b", [7], 2], ["c", [8, 9], 3]]', *MAP, "--columns", "k=1,n=3",
                   gives={"a\t1", "b\t2", "c\t3"})
        self.refused("t.json", '["a", [], "c"]', *LIST, says="t.json:1:7: error: .*another shape")
        self.reads("t.json", '["a", null, "c"]', *LIST, gives=["a", "", "c"])

    def test_select(self):
        self.reads("t.json", '{"v1.0": ["a"], "v1": ["b"]}', "--select", "v1.0", gives=["a"])
        self.refused("t.jsonl", '{"k": "a"}\n', "--select", "x", says="t.jsonl:1:1: error: --select")
        self.refused("t.json", "", says="t.json:1:1: error: .*not JSON")


class Macros(ToolTest):
    def test_wrappers(self):
        self.reads("t.def",
                   "#ifndef K\n#define K(x)\n#endif\n#define CXX(x) K(x)\n#define OP(x) CXX(op_##x)\nK(if)\nCXX(class)\nOP(new)\n",
                   "--macro", "K", *LIST, gives=["if", "class", "op_new"])
        self.reads("t.def", "#ifdef X\nX(a)\n#endif\nX(b)\n", *LIST, gives=["a", "b"])

    def test_lists(self):
        text = ("#define WARM(X) \\\n  X(red, 1) \\\n  X(pink, 2)\n#define ALL(X) WARM(X) X(blue, 3)\n"
                "enum { ALL(NAME) };\nALL(CASE)\n")
        for macro in ("X", "ALL"):
            self.reads("t.h", text, "--macro", macro, *LIST, "--columns", "1", gives=["red", "pink", "blue"])
        self.reads("t.h", text, "--macro", "WARM", *MAP, gives={"red\t1", "pink\t2"})

    def test_definitions(self):
        self.reads("t.h", "#ifndef T_H\n#define T_H\n#define EFOO 1\n#define EBAR (EFOO << 4)\n#define F(x) x\n#endif\n",
                   "--format", "def",
                   *MAP, gives={"EFOO\t1", "EBAR\t16"})

    def test_constants(self):
        self.reads("t.def", "M(a, 0644)\nM(b, '\\n')\nM(c, (-1))\nM(d, 1u << 3 | 1)\nM(e, '\\x41')\n", *MAP,
                   gives={"a\t420", "b\t10", "c\t-1", "d\t9", "e\t65"})

    def test_marked_literals(self):
        self.reads("t.def", 'M(a, N_("Open"))\nM(b, L"wide")\nM(c, _(u8"x" "y"))\n', *MAP, gives={"a\tOpen", "b\twide", "c\txy"})
        self.warns("t.def", 'M(c, "n=%" PRIu64)\n', *MAP, says="t.def:1:6: warning: only a compiler")

    def test_comparisons(self):
        text = "#define OLD 2\n#if V > OLD\nX(new)\n#elif V == OLD || !defined(V)\nX(same)\n#else\nX(old)\n#endif\n"
        for options, row in [(["-D", "V=3"], "new"), (["-D", "V=2"], "same"), ([], "same"), (["-D", "V"], "old")]:
            self.reads("t.def", text, *options, gives=[row])

    def test_what_is_not_followed(self):
        self.warns("t.def", 'X(a)\n#include "more.def"\n', says="t.def:2:2: warning: #include is not followed")
        self.warns("t.def", '#ifndef CFG\n#error "need CFG"\n#endif\nM(a)\n', says="t.def:2:2: warning: ")
        self.refused("t.def", "X(a)\n#define Y /* open\nX(b)\n", says="t.def:2:11: error: this is never closed")

    def test_expansion_has_limits(self):
        doubling = "#define A0 x\n" + "".join(f"#define A{n + 1} A{n} A{n}\n" for n in range(40))
        self.refused("t.def", doubling + "A40\nX(a)\n", "--macro", "X", says="passes the limit")
        self.reads("t.def", "#define A B\n#define B A\nA\nX(a)\n", "--macro", "X", gives=["a"])


class Unicode(ToolTest):
    def test_missing_lines(self):
        text = ("# @missing: 0000..0007; Left_To_Right\n# @missing: 0006..0007; Right_To_Left\n"
                "# Bidi_Class=Right_To_Left\n0001..0002; R\n# Bidi_Class=Left_To_Right\n0004; L\n0007; L\n")
        self.reads("t.ucd", text, "--property", "L", gives=["0", "3", "4", "5", "7"])
        self.reads("t.ucd", text, "--property", "right to left", gives=["1", "2", "6"])

    def test_lists_and_several_properties(self):
        text = "0363 ; Latn\n0485..0486 ; Cyrl Latn\n0500 ; Grek\n0600 ; Arab\n"
        self.reads("t.ucd", text, "--property", "Latn", gives=["867", "1157", "1158"])
        self.reads("t.ucd", text, "--property", "Cyrl", "--property", "Latn", "--property", "Grek", gives=["867", "1157", "1158",
                                                                                                           "1280"])

    def test_sequences_and_code_points_as_values(self):
        self.reads("t.ucd", "231A..231B ; E\n00A9 FE0F ; E\n", "--property", "E", gives={"⌚", "⌛", "©\ufe0f"})
        text = "0041; C; 0061;\n00DF; F; 0073 0073;\n"
        self.reads("t.ucd", text, *MAP, "--where", "2=C", "--columns", "code,to=3", gives=["65\t97"])
        self.reads("t.ucd", text, *MAP, "--columns", "code,to=3", gives={"65\ta", "223\tss"})
        self.reads("t.ucd", text, *MAP, "--columns", "code:utf8,to=3", gives={"A\ta", "ß\tss"})
