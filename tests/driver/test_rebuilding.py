"""What a build system does to the tool's files."""
import os
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

from tests import toolkit
from tests.driver.tool import ToolTest, not_on

COMMAND = f"{toolkit.ESPALIER} build t.esp -o t --depfile t.d --quiet && touch t.h t.cpp && echo ran >> log"
BUILD_FILES = {"make": ("Makefile", f"t.h: t.esp\n\t{COMMAND}\n-include t.d\n"),
               "ninja": ("build.ninja", f"rule table\n  command = {COMMAND}\n  depfile = t.d\nbuild t.cpp t.h: table t.esp\n")}


class Rebuilding(ToolTest):
    def runs(self, builder):
        (self.folder / "log").write_text("")
        toolkit.run(builder, cwd=self.folder)
        return bool((self.folder / "log").read_text())

    def age(self):
        for path in self.folder.iterdir():
            os.utime(path, (time.time() - 100,) * 2)

    def test_inputs_with_awkward_names_that_are_renamed(self):
        for builder, build_file in BUILD_FILES.items():
            self.file(*build_file)
            (self.folder / "t.d").unlink(missing_ok=True)
            for name in ("one.txt", "a b.txt", "c#.txt", "$x.txt", "d:e.txt", "é+@~.txt", "100%.txt", "f(1).txt",
                         "[x].txt", *["a&b;c|d'.txt"] * (builder == "make"), "k=v.txt"):
                if toolkit.RELEASE == "windows-x86_64" and set(name) & set(":|"):
                    continue
                with self.subTest(builder, name=name):
                    self.age()
                    self.file("t.esp", f'table t {{ from "{self.file(name, name)}" }}')
                    try:
                        self.assertTrue(self.runs(builder))
                        self.assertFalse(self.runs(builder))
                        os.utime(self.folder / name, (time.time() + 100,) * 2)
                        self.assertTrue(self.runs(builder))
                    finally:
                        (self.folder / name).unlink()

    def test_updates_at_the_same_time_lose_no_class(self):
        self.tool("train", self.file("s.txt", "".join(f"{n}\n" for n in range(3000))), "-o", "u.espd")
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(lambda n: toolkit.run(toolkit.ESPALIER, "train", "s.txt", "-o", "u.espd", "--update", "--class", f"c{n}",
                                                cwd=self.folder), range(4)))
        self.assertEqual(list(self.folder.glob("*.lock*")), [])
        self.assertIn("has 6 classes", self.tool("train", "s.txt", "-o", "u.espd", "--update", "--class", "last"))

    def test_an_update_waits_for_the_lock(self):
        self.tool("train", self.file("s.txt", "one\ntwo\n"), "-o", "u.espd")
        lock, before = self.folder / self.file("u.espd.lock", ""), (self.folder / "u.espd").read_bytes()
        with subprocess.Popen([toolkit.ESPALIER, "train", "s.txt", "-o", "u.espd", "--update", "--quiet"], cwd=self.folder) as tool:
            self.assertRaises(subprocess.TimeoutExpired, tool.wait, 1)
            self.assertEqual((self.folder / "u.espd").read_bytes(), before)
            lock.unlink()
        self.assertEqual(tool.returncode, 0)
        self.assertNotEqual((self.folder / "u.espd").read_bytes(), before)

    @not_on("windows-x86_64", "its files have no modes")
    def test_modes(self):
        self.tool("build", self.file("a.txt", "a\n"), "-o", "t")
        (self.folder / "t.cpp").chmod(0o640)
        (self.folder / self.file("a.txt", "b\n")).chmod(0o600)
        self.tool("build", "a.txt", "-o", "t")
        self.tool("pack", "a.txt", "-o", "a.espk")
        self.assertEqual([(self.folder / name).stat().st_mode & 0o777 for name in ("t.cpp", "a.espk")], [0o640, 0o600])

    def test_check_names_line_ends(self):
        self.tool("build", self.file("a.txt", "a\n"), "-o", "t")
        self.file("t.h", (self.folder / "t.h").read_bytes().replace(b"\n", b"\r\n"))
        self.tool("build", "a.txt", "-o", "t", "--check", status=1)
        self.assertIn("only the line ends differ, in 't.h'", self.err)

    @not_on("npm", "Node.js forgets which signals were ignored")
    def test_an_ignored_hangup_stays_ignored(self):
        with subprocess.Popen([toolkit.ESPALIER, "pack", "-", "-o", "h.espk", "--quiet"], cwd=self.folder, stdin=subprocess.PIPE,
                              preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)) as tool:
            # More than a pipe holds, so the tool is reading by the end of this.
            tool.stdin.write(b"a" * 200_000)
            tool.send_signal(signal.SIGHUP)
        self.assertEqual(tool.returncode, 0)
        self.assertEqual(self.tool("unpack", "h.espk", "-o", "-"), "a" * 200_000)
