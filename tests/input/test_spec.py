from tests.driver.tool import ToolTest

SPEC = """# Two tables.
optimize size
table keywords {
  kind symbols      # ids are positions
  rows { if; "a, b" }
  from "more/gnu.txt" if GNU
  rows if !GNU { plain }
  rows { C#
         last }
}
table sizes { kind = map; columns name, bytes:u8; rows { int, 4 } }
"""


class Specs(ToolTest):
    def setUp(self):
        super().setUp()
        self.file("specs/more/gnu.txt", "asm\ntypeof\n")
        self.spec = self.file("specs/t.esp", SPEC)

    def test_conditions_leave_other_ids_alone(self):
        query = ["query", self.spec, "--table", "keywords", "a, b", "last", "typeof", "plain"]
        self.assertEqual(self.tool(*query, status=1), "a, b\t1\nlast\t6\ntypeof\tnot found\nplain\t4\n")
        self.assertEqual(self.tool(*query, "-D", "GNU", status=1), "a, b\t1\nlast\t6\ntypeof\t3\nplain\tnot found\n")

    def test_several_tables_and_the_depfile(self):
        self.assertEqual(self.tool("dump", self.spec), "# keywords\nif\na, b\nplain\nC#\nlast\n# sizes\nint\t4\n")
        self.assertEqual(self.tool("build", self.spec, "-o", "t", "--depfile", "t.d").count(" in about "), 2)
        self.assertEqual((self.folder / "t.d").read_text().replace("\\", "").split()[2:],
                         ["specs/t.esp", "specs/more/gnu.txt", "specs/t.esp:", "specs/more/gnu.txt:"])

    def test_flags_override_the_spec(self):
        self.assertIn("with hash", self.tool("build", self.spec, "-o", "t", "--table", "sizes", "--method", "hash"))
        self.tool("query", self.spec, "if", status=2)

    def test_several_errors_in_one_run(self):
        self.refused("t.esp", 'table t {\n  knid set\n  kind lst\n  rows { a, b }\n  from x\n  escapes yes\n',
                     says=r"(?s)2:3: .*did you mean 'kind'.*3:8: .*did you mean 'list'.*5:8: .*6:11: .*1:9: .*never closed"
                     r".*4:13: error: this row has 2 cells")

    def test_errors_of_whole_tables(self):
        for content, says in [("", "1:1: .*no table"), ("table class {}", "1:7: .*keyword"),
                              ("table a {}\ntable a {}", "2:7: .*another table"), ("table a { ops lookup }", "1:7: .*map"),
                              ('table a { from "none.txt" }', "1:16: error: cannot read"),
                              ("table a { budget 1; rows { x } }", "1:7: .*budget")]:
            self.refused("t.esp", content, says="t.esp:" + says)
