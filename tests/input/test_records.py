"""--record-length."""
from tests.driver.tool import ToolTest


class Records(ToolTest):
    def test_records_are_taken_as_they_are(self):
        records = [b"\xef\xbb\xbf ", b"\\n\r\n", b"    ", b"\0\xff\x1a#"]
        for kind in ("list", "symbols"):
            self.assertEqual(self.dump("t.csv", b"".join(records), "--record-length", "4", "--kind", kind, "--escapes"),
                             ["\\xef\\xbb\\xbf\\x20", "\\\\n\\r\\n", "\\x20  \\x20", "\\x00\\xff\\x1a#"])
        self.assertEqual(self.dump("t", "", "--record-length", "4"), [])

    def test_what_does_not_divide_is_refused(self):
        self.refused("t", "abcdefg", "--record-length", "3", says="t:1:7: error: the last record has 1 byte, not 3")
        self.refused("t", "abc\ndef\nghi\n", "--record-length", "3", says="t:1:4: error: .*--record-length 4")
        self.refused("t", "ab\r\nde\r\n", "--record-length", "2", says="--record-length 4")
        self.refused("t", "ab", "--record-length", "0", says="out of range", status=2)
        self.refused("t", "ab", "--record-length", "2", "--kind", "map", says="as they are", status=2)
