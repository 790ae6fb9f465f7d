import os
import pty
import subprocess

from tests import toolkit
from tests.driver.tool import ToolTest


class Diagnostics(ToolTest):
    def test_line_and_caret(self):
        self.refused("t.csv", "k,v\r\né,300\r\n", "--kind", "map", "--columns", "k,v:u8",
                     says=r"^t.csv:2:4: error: '300' does not fit u8[^\n]*\né,300\n  \^\n$")
        self.refused("t.txt", "1\r2\rx\r", "--type", "u8", says=r"^t.txt:3:1: [^\n]*\nx\n\^\n$")

    def test_colour_only_on_a_terminal(self):
        ours, theirs = pty.openpty()
        subprocess.run([toolkit.ESPALIER, "dump", self.file("t.txt", "x"), "--type", "u8"], cwd=self.folder,
                       stderr=theirs, env={"TERM": "xterm"})
        self.assertIn(b"\x1b[", os.read(ours, 1000))
        os.close(ours)
        os.close(theirs)
        self.refused("t.txt", "\x1b[31m\u202e", "--type", "u8", says=r"\\x1b\[31m\\xe2\\x80\\xae")
        self.assertNotIn("\x1b", self.err)

    def test_errors_are_capped_and_long_lines_cut(self):
        self.refused("t.txt", ("x" * 5000 + "\n") * 100, "--type", "u8", says="too many errors")
        self.assertEqual(self.err.count("error:"), 20)
        self.assertLess(len(self.err), 8000)

    def test_werror(self):
        self.refused("t.txt", "a\na\n", "--werror", says=r"t.txt:2:1: error: .*\[--werror\]")

    def test_lookalike_keys(self):
        self.dump("t.txt", "a b\nab\na\u200bb\na\u00a0b\nx\u200b\n")
        self.assertRegex(self.err, r"(?s)t.txt:4:1: warning: .*invisible.*1:1: note.*3:1: warning.*2:1: note")
        self.assertEqual(self.err.count("warning"), 2)

    def test_names_that_become_identifiers(self):
        self.refused("t.txt", "a-b\na_b\n", "--kind", "symbols", "--enum", "E", says=r"(?s)2:1: error: .*'a_b'.*1:1: note")
        self.refused("t.csv", "k,a b,a?b\nx,1,2\n", "--kind", "map", says="1:7: error: .*'lookup_a_b'")
        self.refused("t.csv", "k,row\nx,a\n", "--kind", "map", "--columns", "k,row:enum", says="two things named 'Row'")
        self.refused("t.txt", "a\n", "--kind", "symbols", "--enum", "find", says="two things named 'find'")
        self.tool("build", self.file("t.csv", "k,class,2 nd,*/\nx,1,2,3\n"), "--kind", "map", "-o", "t")
        main = '#include "t.h"\nint main() { auto r = *t::lookup("x"); return r.class_ + r.column_2_nd != r.column4; }'
        self.program(main, "t.cpp")

    def test_an_expression_cannot_break_out(self):
        for text in ("1; int x", "1 // c", "(1", "1)", "/* c", "1, 2", '"open', "a\\", "\t0"):
            self.refused("t.tsv", f"k\t{text}\n", "--kind", "map", "--no-header", "--columns", "k,v:expr(int)",
                         says="not one C.. expression")

    def test_columns_that_cannot_be_reversed(self):
        self.refused("t.csv", "k,v\na,1.5\n", "--kind", "map", "--columns", "k,v:reverse", says="t.csv:1:3: error: only text")
        self.refused("t.csv", "k,v\na,x\n", "--kind", "map", "--columns", "k,v:expr(const char *):reverse", says="type cstr")
