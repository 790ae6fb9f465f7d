"""The npm package, as npm installs it."""
import json
import os
import pty
import random
import subprocess

from tests import toolkit
from tests.release import unpacking
from tests.release.case import ReleaseTest


class Npm(ReleaseTest):
    def test_a_projects_script_runs_it(self):
        self.file("package.json", json.dumps({"scripts": {"tables": "espalier build k.txt -o k --language c"}}))
        self.file("k.txt", "if\nelse\n")
        toolkit.run("npm", "install", "--offline", "--no-audit", unpacking.archive_of("npm"), cwd=self.folder)
        toolkit.run("npm", "run", "--offline", "tables", cwd=self.folder)
        toolkit.run(self.reference, "build", "k.txt", "-o", "k", "--language", "c", "--check", cwd=self.folder)

    def test_it_cannot_be_published(self):
        manifest = json.loads((self.unpack() / "package.json").read_text())
        self.assertEqual((manifest["private"], manifest.get("license")), (True, None))

    def test_pipes_and_links(self):
        script = '"$0" dump <(echo a) /dev/stdin --kind list'
        self.assertEqual(toolkit.run("bash", "-c", script, toolkit.ESPALIER, text="b\n"), "a\nb\n")
        self.file("real/k.txt", "through the link\n")
        (self.folder / "real/inner").mkdir()
        (self.folder / "link").symlink_to("real/inner")
        self.tool("build", "link/../k.txt", "-o", "link/../made/t")
        self.assertEqual(sorted(os.listdir(self.folder / "real/made")), ["t.cpp", "t.h"])

    def test_a_reader_that_leaves_ends_it_quietly(self):
        self.file("k.txt", "".join(f"{number}\n" for number in range(100_000)))
        done = subprocess.run(["bash", "-c", '"$0" dump k.txt --kind list --type u32 | head -1', toolkit.ESPALIER], cwd=self.folder,
                              capture_output=True)
        self.assertEqual((done.stdout, done.stderr), (b"0\n", b""))

    def test_the_limit_of_ids_is_an_error(self):
        self.assertEqual(self.tool("query", self.file("r.txt", "0..0xFFFFFFFD"), "--type", "u64", "--ops", "find", "4000000000"),
                         "4000000000\t4000000000\n")
        self.refused("r.txt", "0..0x100000000", "--type", "u64", "--ops", "find", says="error: .*too many members.* 32 bits")

    def test_progress_shows_on_a_terminal(self):
        ours, theirs = pty.openpty()
        subprocess.run([toolkit.ESPALIER, "dump", "-"], input=b"a\n", stdout=subprocess.DEVNULL, stderr=theirs, check=True)
        self.assertIn(b" s, reading", os.read(ours, 100))
        os.close(ours)
        os.close(theirs)

    def test_the_limit_of_memory_is_an_error(self):
        self.file("t.h", "")
        rng = random.Random(1)
        self.file("k.txt", "".join(rng.randbytes(2000).hex() + "\n" for _ in range(60_000)))
        self.tool("build", "k.txt", "-o", "t", "--kind", "list", "--method", "phrases", "--optimize", "size", status=1)
        self.assertIn("espalier: error: out of memory; split the table, or use a 64-bit", self.err)
        self.assertEqual(sorted(os.listdir(self.folder)), ["k.txt", "t.h"])
