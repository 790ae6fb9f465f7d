"""Each encoding that the manual lists, against this machine's iconv."""
import re
import subprocess

from tests import toolkit
from tests.release.case import ReleaseTest

SAMPLE = "aéčőğāжїαשعกệქ日本語ｱ汉字漢한글𠀋😀€"


def listed_encodings():
    table = (toolkit.ROOT / "docs/installing.md").read_text().split("### Encodings")[1].split("###")[0]
    for cell in re.findall(r"(?m)^\|.*\| (.*) \|$", table)[2:]:
        for first, last in re.findall(r"([A-Za-z][\w-]+)(?: to (\S+?))?(?:,| and |$)", cell):
            start, number = re.fullmatch(r"(.*?)(\d*)", first).groups()
            yield from [f"{start}{at}" for at in range(int(number), int(last[len(start):]) + 1)] if last else [first]


class Encodings(ReleaseTest):
    def test_listed(self):
        names = set(listed_encodings()) - {"ISO-8859-12"}
        self.assertGreater(len(names), 65)
        for name in names:
            with self.subTest(name):
                saved = subprocess.run(["iconv", "-c", "-f", "UTF-8", "-t", name], input=SAMPLE.encode(),
                                       capture_output=True).stdout
                expected = toolkit.run("iconv", "-f", name, "-t", "UTF-8", self.folder / self.file("t.txt", saved))
                self.assertEqual(self.tool("dump", "t.txt", "--input-encoding", name), expected + "\n")

    def test_one_that_is_missing(self):
        self.refused("t.txt", "a\n", "--input-encoding", "ISO-2022-JP", status=2,
                     says="unknown encoding 'ISO-2022-JP'; use one that docs/installing.md lists")

    def test_a_byte_that_has_no_meaning(self):
        self.refused("t.txt", b"a\nb\x81\n", "--input-encoding", "windows-1252", says="t.txt:2:2: error: .*windows-1252")
