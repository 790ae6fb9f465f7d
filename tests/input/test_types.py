"""How keys by name, IPv6 addresses, sequences of code points and suffix rules are read, and refused."""
import subprocess

from tests import toolkit
from tests.driver.tool import ToolTest

COLORS = "#include \"base.h\"\nenum Color { RED = BASE, GREEN, BLUE = 1 << 4 };\n#define CYAN (GREEN | BLUE)\n#define LIME GREEN\n"
NAMES = "color,name\nRED,red\nBLUE,blue\n"
FUNCTION = ["--kind", "function", "--default", "none"]
BY_NAME = [*FUNCTION, "--columns", "color:expr(Color),name", "--include", "color.h"]


class NamedKeys(ToolTest):
    def setUp(self):
        super().setUp()
        self.file("base.h", "#ifndef BASE\n#define BASE 2\n#endif\n")
        self.file("color.h", COLORS)

    def test_enumerators_macros_expressions_and_ranges(self):
        self.file("k.csv", "color,name\nRED..GREEN,warm\nCYAN,cyan\nBLUE + 1,next\n0,zero\n")
        self.assertEqual(self.tool("query", "k.csv", *BY_NAME, "--werror", "--", "2", "3", "19", "17", "0", "CYAN",
                                   "4").split()[1::2],
                         ["warm", "warm", "cyan", "next", "zero", "cyan", "none"])
        self.assertEqual(self.tool("query", "k.csv", *BY_NAME, "-D", "BASE=8", "--", "9"), "9\twarm\n")
        self.assertEqual(self.tool("dump", "k.csv", *BY_NAME), "0\tzero\nRED..GREEN\twarm\nBLUE + 1\tnext\nCYAN\tcyan\n")

    def test_a_scoped_enumerator_with_or_without_its_scope(self):
        self.file("inc/level.h", "namespace app { enum class Level : char { Low = -1, Mid, High }; using Alias = Level; }\n")
        for name, cells in (("app::Level", "Low\nLevel::Mid\napp::Level::High\n"), ("app::Alias", "Low\nMid\nHigh\n")):
            self.reads("k.txt", cells, "--type", f"expr({name})", "--include", "level.h", "--include-dir", "inc",
                       gives=cells.split())

    def test_the_systems_headers_are_read_only_if_needed(self):
        self.file("k.def", 'E(ENOENT, "no file")\nE(EAGAIN, "again")\n')
        options = ["k.def", *FUNCTION, "--columns", "code:expr(int),text", "--include", "<errno.h>"]
        self.assertEqual(self.tool("query", *options, "--", "2", "11"), "2\tno file\n11\tagain\n")
        self.file("errno.h", "#define NOT_THIS 1\n")
        self.assertIn("this machine's headers", self.tool("build", *options, "-o", "t"))
        self.file("color.h", "#include <stdio.h>\n" + COLORS)
        self.tool("build", self.file("k.csv", NAMES), *BY_NAME, "-o", "t", "--depfile", "t.d")
        self.assertRegex((self.folder / "t.d").read_text(), r"(?s)color\.h.*base\.h")
        self.assertNotIn("stdio", (self.folder / "t.d").read_text())

    def test_faults_of_a_row(self):
        for row, mend in [("REDD", "did you mean 'RED'"), ("PURPLE", "add its header with --include"),
                          ("1.5", "no integer constant"),
                          ("BLUE..RED", "runs backwards"), ("RED // x", "gives RED the name"),
                          ("GREEN,a\nLIME", "gives GREEN the name")]:
            with self.subTest(row):
                self.refused("k.csv", NAMES + row + ",b\n", *BY_NAME, says=f"k.csv:[45]:1: error: .*{mend}")
        self.refused("k.txt", "BLUE * 16\n", "--type", "expr(unsigned char)", "--include", "color.h",
                     says="is 256, which does not fit")
        self.refused("k.csv", NAMES, *BY_NAME[:-1], "colour.h", says="--include:1:2: error: .* --include-dir")

    def test_every_natural_spelling_is_told_the_way(self):
        for options in ["--columns color:enum,name", "--columns color:enum(Color),name", "--columns color:enum(app::Color),name",
                        "--columns color:Color,name", "--columns color:app::Color,name", "--columns color:int,name",
                        "--columns color:expr,name", "--columns color:expr(Color),name", "--columns color:u32,name",
                        "--columns color:expr<Color>,name", "--type Color", "--type enum", "--type enum(Color)", "--enum Color",
                        "--from-enum Color", "--from-enum Color --kind enum", "--from-enum Color color.h --kind set",
                        "--include color.h --werror"]:
            with self.subTest(options):
                given = FUNCTION * ("--kind" not in options) + options.split()
                done = subprocess.run([toolkit.ESPALIER, "dump", self.file("k.csv", NAMES), *given], cwd=self.folder,
                                      capture_output=True, text=True)
                self.assertIn(done.returncode, (1, 2))
                self.assertRegex(done.stderr, r"(?s)error: .*(expr\(.*--include|--include.*expr\(|its header with --include)")


class Addresses(ToolTest):
    def test_every_form(self):
        rows = ["2001:DB8::/32", "::1", "1:2:3:4:5:6:7:8", "fe80::1..fe80::9", "fe80::10 - fe80::1f", "10.0.0.0/8",
                "::ffff:11.0.0.0/104", "12.0.0.1-12.0.0.2", "64:ff9b::1.2.3.4", "ff00::/8", "1:0:0:2:0:0:0:3"]
        self.reads("k.csv", "ip,n\n" + "".join(f"{row},{place}\n" for place, row in enumerate(rows)), *FUNCTION[:3], "99", gives=[
            "::1\t1", "10.0.0.0/8\t5", "11.0.0.0/8\t6", "12.0.0.1..12.0.0.2\t7", "1:0:0:2::3\t10", "1:2:3:4:5:6:7:8\t2",
            "64:ff9b::102:304\t8", "2001:db8::/32\t0", "fe80::1..fe80::9\t3", "fe80::10/124\t4", "ff00::/8\t9"])

    def test_two_columns_and_no_default(self):
        self.reads("k.csv",
                   "a,b,n\n::,7fff:ffff:ffff:ffff:ffff:ffff:ffff:ffff,1\n8000::,ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff,2\n",
                   "--kind", "function", "--columns", "ip=a..b,n", gives=["::/1\t1", "8000::/1\t2"])

    def test_single_addresses_stay_text_without_the_type(self):
        self.file("k.csv", "ip,name\n::1,me\n")
        self.assertEqual(self.tool("query", "k.csv", *FUNCTION, "--", "0::1"), "0::1\tnone\n")
        self.assertEqual(self.tool("query", "k.csv", *FUNCTION, "--type", "ipv6", "--", "0::1"), "0::1\tme\n")

    def test_faults(self):
        for row in ["1::2::3", "1:2:3:4:5:6:7", "1:2:3:4:5:6:7::8", "12345::", "::/129", "::1/", "1.2.3.4::", "::01.2.3.4", ":::",
                    "abcd",
                    "10.0.0.0/33", "fe80::1%eth0", "::-"]:
            with self.subTest(row):
                self.refused("k.csv", f"ip,n\n{row},a\n", *FUNCTION, "--type", "ipv6",
                             says="k.csv:2:1: error: .* is not an address")
        self.refused("k.csv", "ip,n\n2001:db8::1/32,a\n", *FUNCTION, says="bits set past its prefix")
        self.refused("k.csv", "ip,n\n::2..::1,a\n", *FUNCTION, says="runs backwards")
        self.refused("k.csv", "ip,n\n::/0,a\n1::/16,b\n", *FUNCTION, says="gives 1::/16 the n 'b', .* --on-repeat")
        self.refused("k.csv", "ip,n\n::/0,1\n", *FUNCTION[:3], "key", says="no column can hold an IPv6 address")
        self.refused("k.csv", "ip,n\n::/0,a\n", *FUNCTION, "--ops", "ranges", says="'ranges' needs integer keys")
        self.refused("k.csv", "ip,n\n::/0,a\n", *FUNCTION, "--type", "u64", says="the type ipv6")
        self.refused("k.csv", "ip,n\n::/0,a\n", *FUNCTION, "--columns", "ip:u128,n", says="write ipv6", status=2)
        self.refused("k.txt", "::/0\n", "--type", "ipv6", says="use --kind function", status=2)
        self.warns("k.csv", "ip,n\n::/0,a\n1::/16,b\nnone,c\n", *FUNCTION,
                   says="k.csv:4:1: warning: the IPv6 addresses of 'ip' are read as text")


class Sequences(ToolTest):
    MAP = ["--kind", "map", "--columns", "k=1,v=2:codepoints"]

    def test_every_form(self):
        self.reads("k.tsv", "k\tv\na\t0041 0301\nb\tU+1F600,0x41\nc\t<U00CA><U0304>\nd\t\ne\tE9\n", *self.MAP,
                   gives={"a\t0041 0301", "b\t1F600 0041", "c\t00CA 0304", "d\t", "e\t00E9"})
        self.reads("k.csv", "k,v\na,65 8364\n", *self.MAP, "--radix", "10", gives={"a\t0041 20AC"})
        self.reads("k.json", '{"&a;": {"codepoints": [8766, 819]}, "&b;": {"codepoints": [38]}}', "--kind", "map",
                   "--columns", "key,codepoints:codepoints", gives={"&a;\t223E 0333", "&b;\t0026"})
        self.reads("k.json", '{"a": [65, 66], "b": []}', *self.MAP, gives={"a\t0041 0042", "b\t"})
        for stray in ("null", '"n/a"', "[1]"):
            self.refused("k.json", '[{"k": "a", "p": [%s, 66]}, {"k": "b", "p": [67]}]' % stray, "--kind", "map",
                         "--columns", "k,p:codepoints", says="k.json:1:18: error: .* is not a code point")

    def test_defaults(self):
        options = [self.file("k.ucd", "00DF; 0073 0073\n0041; 0061\n"), "--kind", "function", "--columns", "k,v:codepoints"]
        self.assertEqual(self.tool("query", *options, "--default", "key", "--", "223", "66"), "223\t0073 0073\n66\t0042\n")
        self.assertEqual(self.tool("query", *options, "--", "65", "66"), "65\t0061\n66\t\n")
        self.assertEqual(self.tool("query", *options, "--default", "U+FFFD", "--", "66"), "66\tFFFD\n")

    def test_faults(self):
        for cell, mend in [("65 66", "--radix"), ("110000", "not a code point"), ("<compat> 0020", "is a tag"),
                           ("é", "the type text"),
                           ("0041..0042", "not a code point"), ("0041 " * 1025, "limit of 1,024")]:
            with self.subTest(cell[:20]):
                self.refused("k.csv", f"k,v\na,{cell}\n", *self.MAP, says=f"k.csv:2:3: error: .*{mend}")
        self.refused("k.csv", "k,v\na,0041 0042\n", "--kind", "map", "--columns", "k,v:u32", says="the type codepoints")
        self.refused("k.csv", "k,v\na,0041\n", "--kind", "map", "--columns", "k,v:u32[]", says="write codepoints", status=2)
        self.refused("k.csv", "k\n0041\n", "--columns", "k:codepoints", says="the type utf8", status=2)


class SuffixRules(ToolTest):
    LIST = ("// ===BEGIN ICANN DOMAINS===\nuk\n\n*.ck // all\n!www.ck\n// ===END ICANN DOMAINS===\n"
            "// ===BEGIN PRIVATE DOMAINS===\nbücher.uk\n")

    def test_rules_sections_and_punycode(self):
        rules = {"uk", "*.ck", "!www.ck", "bücher.uk", "xn--bcher-kva.uk"}
        self.reads("k.dat", self.LIST, "--format", "psl", gives=rules)
        self.reads("k.dat", self.LIST, "--format", "psl", "--ops", "match-end", gives=rules)
        self.reads("k.dat", self.LIST, "--format", "psl", "--where", "section=ICANN", gives={"uk", "*.ck", "!www.ck"})
        self.reads("k.dat", self.LIST, "--format", "psl", "--kind", "map", "--where", "section=PRIVATE",
                   gives={"bücher.uk\tPRIVATE", "xn--bcher-kva.uk\tPRIVATE"})

    def test_faults(self):
        for rule in ("a.*.b", "!uk", "a..b", ".uk", "x" * 300):
            with self.subTest(rule[:20]):
                self.refused("k.dat", f"uk\n{rule}\n", "--format", "psl", says="k.dat:2:1: error: .* is no rule")
        self.warns("k.dat", "uk fr\n", "--format", "psl", says="k.dat:1:4: warning: a rule ends at its first blank")
        self.warns("k.dat", self.LIST, says="give --format psl")
