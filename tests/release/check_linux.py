"""The archives for Linux need nothing of the distribution."""
import os
import re

from tests import toolkit
from tests.release.case import ReleaseTest


class Linux(ReleaseTest):
    def test_it_loads_no_library_and_asks_for_the_kernel_that_the_manual_names(self):
        described = toolkit.run("readelf", "--program-headers", "--dynamic", "--notes", self.unpack() / "bin/espalier")
        self.assertNotRegex(described, "INTERP|NEEDED")
        kernel = re.search(r"OS: Linux, ABI: (\d+\.\d+)", described)[1]
        self.assertIn(f"{self.name}.tar.xz` | Linux {kernel},", (toolkit.ROOT / "docs/installing.md").read_text())

    def test_it_runs_in_an_empty_root(self):
        if self.name != "linux-x86_64":
            self.skipTest("qemu would not be there")
        prefix = self.unpack()
        (prefix / "t.txt").write_bytes("日本語\n".encode("shift_jis"))
        enter = ["unshare", *["--map-root-user"] * (os.geteuid() != 0), "--root", prefix, "/bin/espalier"]
        self.assertEqual(toolkit.run(*enter, "dump", "t.txt", "--input-encoding", "Shift_JIS"), "日本語\n")
        toolkit.run(*enter, "build", "t.txt", "--input-encoding", "Shift_JIS", "-o", "t")
        self.assertIn("contains", (prefix / "t.h").read_text())
