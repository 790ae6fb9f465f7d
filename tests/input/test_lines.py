from tests.driver.tool import ToolTest


class Lines(ToolTest):
    def test_line_ends_and_byte_order_marks_read_alike(self):
        for content in (b"a\nb\n", b"a\r\nb\r\n", b"a\rb\r", b"a\nb", b"\xef\xbb\xbfa\r\nb", "a\r\nb".encode("utf-16")):
            for kind in ("symbols", "list"):
                self.assertEqual(self.dump("t.txt", content, "--kind", kind), ["a", "b"])

    def test_keys_are_trimmed_and_blank_lines_skipped(self):
        self.assertEqual(self.dump("t.txt", " a \n\n \t\n\tb c\n", "--kind", "symbols"), ["a", "b c"])
        self.assertEqual(self.dump("t.txt", " a \n\n b\n", "--kind", "symbols", "--keep-spaces"), [" a ", " b"])

    def test_a_list_keeps_every_line(self):
        self.assertEqual(self.dump("t.txt", " a \n\n a \nx\ry\n\n", "--kind", "list"), [" a ", "", " a ", "x\ry", ""])

    def test_comments_only_when_asked(self):
        content = "#if\n  # note\na#b\n"
        self.assertEqual(self.dump("t.txt", content, "--kind", "symbols"), ["#if", "# note", "a#b"])
        self.assertEqual(self.dump("t.txt", content, "--comment", "#"), ["a#b"])

    def test_escapes_round_trip(self):
        lines = self.dump("t.txt", "\\0\\xffA\\101\\n\\u00e9\\\\\n\\ a\\ \n", "--kind", "symbols", "--escapes")
        self.assertEqual(lines, ["\\x00\\xffAA\\né\\\\", "\\x20a\\x20"])
        self.assertEqual(self.dump("t.txt", "\n".join(lines), "--kind", "symbols", "--escapes"), lines)

    def test_bad_escapes_are_all_reported_at_their_place(self):
        self.refused("t.txt", "ok\nab\\q\n\\x\n\\777\n\\ud800\nend\\", "--escapes",
                     says=r"(?s)t.txt:2:3: error: unknown escape.*:3:1: .*:4:1: .*:5:1: .*:6:4: ")

    def test_repeats(self):
        self.refused("t.txt", "a\nb\n  a\n", "--kind", "symbols",
                     says=r"(?s)t.txt:3:3: error: repeated key 'a'.*t.txt:1:1: note: first defined here")
        self.assertEqual(self.dump("t.txt", "a\nA\n", "--ignore-case"), ["a"])
        self.assertIn("t.txt:2:1: warning: repeated key 'A', as case is ignored", self.err)
        self.assertEqual(self.dump("t.txt", "b\na\nb\n", "--kind", "multiset", "--ops", "sorted"), ["a", "b", "b"])

    def test_empty_and_single(self):
        for kind in ("set", "multiset", "symbols", "list"):
            self.assertEqual(self.dump("t.txt", "", "--kind", kind), [])
            self.assertEqual(self.dump("t.txt", "x", "--kind", kind), ["x"])

    def test_several_inputs_make_one_table(self):
        self.assertEqual(self.tool("dump", self.file("a.txt", "x"), "-", "--kind", "symbols", input=b"y\n"), "x\ny\n")
