"""--recode and --strip-prefix."""
from tests.driver.tool import ToolTest

WIDTHS = "name,width\na,W\nb,F\nc,Na\nd,\n"
MAP = ["--kind", "map"]


class Recoding(ToolTest):
    def test_cells_are_replaced_before_they_are_typed(self):
        self.reads("k.csv", WIDTHS, *MAP, "--recode", "width:W=2,F=2,*=1", gives={"a\t2", "b\t2", "c\t1", "d\t1"})
        self.assertIn("width as u32", self.tool("build", "k.csv", "-o", "t", *MAP, "--recode", "width:W=2, F=2, *=1"))

    def test_other_cells_stay_and_rules_add_up(self):
        self.reads("k.csv", WIDTHS, *MAP, "--recode", "width:W=F,F=x", "--recode", "2:F=W,=none",
                   gives={"a\tF", "b\tW", "c\tNa", "d\tnone"})

    def test_the_cell_in_its_replacement(self):
        self.reads("k.csv", WIDTHS, *MAP, "--recode", "width:*={}/{UPPER}/{lower}", "--default", "none",
                   gives={"a\tW/W/w", "b\tF/F/f", "c\tNa/NA/na", "d\tnone"})
        self.reads("k.txt", "ff 10\n", *MAP, "--pattern", "(..) (..)", "--columns", "k,v", "--recode", "k:*=0x{}",
                   gives={"255\t10"})

    def test_in_an_expression_it_makes_a_name(self):
        self.reads("k.txt", ":content-type\n", *MAP, "--format", "lines", "--columns", "name=1,token=1:expr(int),shown=1",
                   "--recode", "token:*=T_{UPPER}", "--recode", "shown:*=T_{UPPER}",
                   gives={":content-type\tT__CONTENT_TYPE\tT_:CONTENT-TYPE"})
        self.reads("k.txt", "1+2\n", *MAP, "--format", "lines", "--columns", "name=1,n=1:expr(int)", "--recode", "n:*=F({}, 3)",
                   gives={"1+2\tF(1+2, 3)"})

    def test_quotes_hold_commas_and_signs(self):
        self.reads("k.txt", "a,b\n==\n*\n(\n", "--columns", "op", "--format", "lines", "--recode",
                   'op:"a,b"="1,2","=="=eq,"*"=star,"("=open,*=x',
                   gives={"1,2", "eq", "star", "open"})

    def test_filters_see_the_cells_of_the_file(self):
        self.reads("k.csv", WIDTHS, *MAP, "--where", "width=W", "--recode", "width:*=2", gives={"a\t2"})

    def test_the_files_default_is_recoded_and_the_users_is_not(self):
        text = "# @missing: 0000..10FFFF; Unknown\n0041 ; Latin\n"
        options = ["--kind", "function", "--columns", "code,script", "--recode", "script:*=S_{UPPER}"]
        self.assertEqual(self.tool("query", self.file("k.ucd", text), *options, "--", "65", "66"), "65\tS_LATIN\n66\tS_UNKNOWN\n")
        self.assertEqual(self.tool("query", "k.ucd", *options, "--default", "none", "--", "66"), "66\tnone\n")
        self.warns("k.csv", "k,v\n1,Lu\n", "--kind", "function", "--recode", "v:Lu=A,Cn=B", "--default", "Cn",
                   says="--recode leaves a default as it is; write 'B' for 'Cn'")

    def test_a_catalog(self):
        self.reads("k.csv", "id,en\nmenu.open,Open\n", "--kind", "catalog", "--recode", "1:*={UPPER}", gives=["MENU.OPEN\tOpen"])
        self.warns("de.po", 'msgid "a"\nmsgstr "b"\n', "--kind", "catalog", "--recode", "1:a=b", says="--recode has no effect")

    def test_a_rule_without_a_cell(self):
        self.warns("k.csv", WIDTHS, *MAP, "--recode", "width:w=2,*=1",
                   says="k.csv:2:3: warning: --recode: no row has 'w' .* has 'W'")
        self.reads("k.csv", "k,v\na,W\n", *MAP, "--recode", "v:W=2,F=2", gives={"a\t2"})

    def test_slips_are_told_the_way(self):
        self.refused("k.csv", WIDTHS, *MAP, "--recode", "widht:W=2", says="k.csv:1:1: error: .* did you mean 'width'")
        self.refused("k.csv", WIDTHS, *MAP, "--recode", "name:a=", says="k.csv:2:1: error: this row has no key")
        for given, mend in [("W=2", "like width:W=2"), ("width=W:2", "like width:W=2"), ("width:W:2", "CELL=REPLACEMENT"),
                            ("width:W=>2", "write W=2"), ("width:W->2", "CELL=REPLACEMENT"), ("width:W=1,W=2", "two replacements"),
                            ("width:(=1,W=2", "leaves a parenthesis"),
                            ("width:*=X_{upper}", "{UPPER}"), ("width:*=X_$1", "{UPPER}"), ("width:*=X_*", "{UPPER}")]:
            with self.subTest(given):
                self.refused("k.csv", WIDTHS, *MAP, "--recode", given, says=mend, status=2)


class Prefixes(ToolTest):
    def test_any_text_key_loses_it(self):
        header = "#define KEY_A 1\n#define KEY_7 2\n#define KEY_ 3\n#define OTHER 4\n"
        self.reads("k.h", header, "--macro", "define", *MAP, "--strip-prefix", "KEY_", "--columns", "name=1,whole=1:text",
                   gives={"A\tKEY_A", "7\tKEY_7", "KEY_\tKEY_", "OTHER\tOTHER"})
        self.assertIn("2 keys without the prefix",
                      self.tool("build", "k.h", "-o", "t", "--macro", "define", *MAP, "--strip-prefix", "KEY_"))

    def test_digits_that_are_left_stay_text(self):
        self.assertIn("as text",
                      self.tool("build", self.file("k.csv", "k,v\nE404,1\nE500,2\n"), "-o", "t", *MAP, "--strip-prefix", "E"))

    def test_slips(self):
        self.warns("k.txt", "a\n", "--strip-prefix", "X", says="k.txt:1:1: warning: no key starts with 'X'")
        self.refused("k.txt", "Xa\na\n", "--kind", "symbols", "--strip-prefix", "X", says="repeated key 'a'")
