"""`pack` and `unpack`."""
import random
import re
import struct
import subprocess
import zlib

from tests import toolkit
from tests.driver.tool import ToolTest

METHODS = [*toolkit.LIBRARIES, "phrases", *toolkit.RECORD_METHODS, "hasp+hahn", "wylbur+base-change"]


def interleaved(rng):
    """Segments of several alphabets in turn, on which reordering wins."""
    return b"".join(bytes(rng.choices(range(16 * (n % 8), 16 * (n % 8) + 16), k=512)) for n in range(300)) + b"tail"


class Packing(ToolTest):
    def round_trip(self, content, *options):
        summary = self.tool("pack", self.file("in", content), "-o", "packed", *options)
        self.tool("unpack", "packed", "-o", "out")
        self.assertEqual((self.folder / "out").read_bytes(), content)
        return (self.folder / "packed").read_bytes(), int(re.findall(r"(\d+) reordered", summary)[0])

    def test_every_method(self):
        rng = random.Random(2022)
        content = b"".join(toolkit.cards(rng, 400)) + rng.randbytes(5000) + bytes(5000) + b"x"
        for method in METHODS:
            with self.subTest(method):
                packed, _ = self.round_trip(content, "--method", method, "--block-size", "4K", "--reorder", "always")
                self.assertLess(len(packed), len(content) + 300 * (method in ("verbatim", "chopping", "margins")))
                self.round_trip(content, "--method", method, "--record-length", "52")
                self.round_trip(b"", "--method", method)
                self.round_trip(bytes(5000), "--method", method, "--record-length", "1")

    def test_reordering_is_kept_only_where_it_wins(self):
        rng = random.Random(2022)
        for content, wins in [(interleaved(rng), True), (rng.randbytes(3000) * 30, False)]:
            plain, forced, best = (self.round_trip(content, "--method", "zlib", "--reorder", rule)
                                   for rule in ("never", "always", "auto"))
            self.assertEqual((plain[1], forced[1], best[1]), (0, 1, wins))
            self.assertEqual(len(best[0]), min(len(plain[0]), len(forced[0])))

    def test_it_streams(self):
        with subprocess.Popen([toolkit.ESPALIER, "pack", "-", "-o", "-", "--block-size", "1K"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as packing:
            with subprocess.Popen([toolkit.ESPALIER, "unpack", "-", "-o", "-"], stdin=packing.stdout,
                                  stdout=subprocess.PIPE) as unpacking:
                packing.stdin.write(b"0123456789" * 1000)
                packing.stdin.flush()
                self.assertEqual(unpacking.stdout.read(10), b"0123456789")
                packing.stdin.close()
                self.assertEqual(len(unpacking.stdout.read()), 9990)
        self.assertEqual((packing.returncode, unpacking.returncode), (0, 0))

    def test_damage_is_refused_and_the_output_left_alone(self):
        packed, _ = self.round_trip(b"abc" * 30, "--block-size", "32", "--method", "zlib")
        flipped = [packed[:at] + bytes([packed[at] ^ 1 << at % 8]) + packed[at + 1:] for at in range(len(packed))]
        first, second = 19, 19 + 16 + struct.unpack_from("<I", packed, 23)[0]
        for damaged in [*flipped, *(packed[:at] for at in range(len(packed))), packed + b"\0", packed[:first] + packed[second:]]:
            self.tool("unpack", self.file("bad", damaged), "-o", "out", status=1)
            self.assertRegex(self.err, "'bad': this (packed file is (damaged|cut short)|is not a packed file)")
        self.assertEqual((self.folder / "out").read_bytes(), b"abc" * 30)
        self.assertEqual(list(self.folder.glob(".*")), [])

    def test_a_later_format_is_told_from_damage(self):
        header = b"\x89ESPPACK\2\0\4zstd"
        self.tool("unpack", self.file("new", header + struct.pack("<I", zlib.crc32(header))), "-o", "out", status=1)
        self.assertIn("use a newer espalier", self.err)

    def test_wrong_usage(self):
        self.file("in", "text")
        for arguments, says in [(["in"], "no output"), (["in", "-o", "in"], "also an input"),
                                (["in", "-o", "p", "--method", "zsdt"], "did you mean 'zstd'"),
                                (["in", "-o", "p", "--kind", "set"], "unknown option"),
                                (["in", "-o", "p", "--block-size", "1G"], "number of bytes")]:
            self.tool("pack", *arguments, status=2)
            self.assertIn(says, self.err)
