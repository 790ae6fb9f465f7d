import os
import resource
import signal
import subprocess

from tests import toolkit
from tests.driver.tool import ToolTest, not_on


class Outputs(ToolTest):
    def setUp(self):
        super().setUp()
        self.tool("build", self.file("old.txt", "old\n"), "-o", "out/t")
        self.file("new.txt", "".join(f"new{number ** 3}\n" for number in range(20_000)))
        self.before = self.outputs()

    def outputs(self):
        return {path.name: path.read_bytes() for path in (self.folder / "out").iterdir() if path.is_file()}

    @not_on("windows-x86_64", "the limit on a file's size would kill Wine")
    def test_no_room_leaves_both_files_whole(self):
        # The header fits, and the source does not.
        self.tool("build", "new.txt", "-o", "out/t", status=1,
                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (8192, 8192)))
        self.assertIn("cannot write 'out/t.cpp'", self.err)
        self.assertEqual(self.outputs(), self.before)
        self.tool("build", "new.txt", "-o", "out/t", "--depfile", "/dev/full", status=1)
        self.assertEqual(self.outputs(), self.before)

    def test_an_unwritable_place_leaves_both_files_whole(self):
        for depfile in ("old.txt/t.d", "out"):
            self.tool("build", "new.txt", "-o", "out/t", "--depfile", depfile, status=1)
            self.assertIn("cannot write", self.err)
            self.assertEqual(self.outputs(), self.before)

    @not_on("windows-x86_64", "it has neither named pipes in folders nor signals")
    def test_an_interrupt_leaves_no_trace(self):
        # Opening the pipe waits for a reader, which holds the tool between writing and renaming.
        os.mkfifo(self.folder / "pipe")
        with subprocess.Popen([toolkit.ESPALIER, "build", "new.txt", "-o", "out/t", "--depfile", "pipe"], cwd=self.folder,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as tool:
            while sum(map(bool, self.outputs().values())) < 4 and tool.poll() is None:
                pass
            tool.send_signal(signal.SIGINT)
        self.assertEqual(tool.returncode, -signal.SIGINT)
        self.assertEqual(self.outputs(), self.before)

    def test_no_output_replaces_an_input(self):
        os.symlink("old.txt", self.folder / "link.cpp")
        self.file("words.h", "old\n")
        self.file("t.esp", 'table t { from "words.h" }')
        for arguments in (["words.h", "-o", "./words"], ["old.txt", "-o", "link"], ["t.esp", "-o", "words"],
                          ["old.txt", "-o", "t", "--depfile", "out/../old.txt"]):
            self.tool("build", *arguments, status=2)
            self.assertIn("it is also an input", self.err)
        self.assertEqual([(self.folder / name).read_text() for name in ("old.txt", "words.h")], ["old\n"] * 2)

    def test_no_file_of_another_is_replaced(self):
        for name, arguments in [("t.h", ["build", "-o", "t"]), ("t.cpp", ["build", "-o", "t"]),
                                ("t_c.h", ["build", "-o", "t", "--c-api"]), ("t.d", ["build", "-o", "t", "--depfile", "t.d"]),
                                ("t.html", ["analyze", "--html", "t.html"]), ("t.dot", ["analyze", "--dot", "t.dot"]),
                                ("t.espd", ["train", "-o", "t.espd"]), ("t.espk", ["pack", "-o", "t.espk"])]:
            with self.subTest(name):
                self.file(name, "written by hand\n")
                self.tool(arguments[0], self.file("some.txt", "some\nwords\n"), *arguments[1:], status=2)
                self.assertRegex(self.err, f"error: .*'{name}'")
                self.assertEqual([path.read_text() for path in self.folder.glob("t[._]*")], ["written by hand\n"])
                # An empty file may be replaced, and then our own.
                self.file(name, "")
                for source in ("some.txt", self.file("other.txt", "other\nwords\n")):
                    self.tool(arguments[0], source, *arguments[1:])
                self.assertNotEqual((self.folder / name).read_bytes(), b"")
            for path in self.folder.glob("t[._]*"):
                path.unlink()

    def test_the_output_of_every_release_is_replaced(self):
        for folder in (toolkit.ROOT / "tests/fixtures").glob("format-?"):
            for name in ("tables.h", "tables.cpp"):
                self.file(name, (folder / name).read_bytes())
            self.tool("build", "old.txt", "-o", "tables")

    def test_a_stem_with_an_extension(self):
        for stem in ("a.h", "b.cpp"):
            self.tool("build", "old.txt", "-o", f"stems/{stem}", "--werror")
        self.assertEqual(sorted(os.listdir(self.folder / "stems")), ["a.cpp", "a.h", "b.cpp", "b.h"])
        self.tool("build", "old.txt", "-o", "c.hpp")
        self.assertRegex(self.err, r"warning: .*c\.hpp\.h")

    def test_awkward_paths_work_in_make_and_ninja(self):
        source = self.file("a b#c$d%e/in put.txt", "x\n")
        command = f"{toolkit.ESPALIER} build a*/in*.txt -o t --depfile t.d"
        self.file("Makefile", f"t.cpp:\n\t{command} && touch t.cpp\n-include t.d\n")
        self.file("build.ninja", f"rule r\n  command = {command} && touch t.cpp\n  depfile = t.d\nbuild t.cpp t.h: r\n")
        for builder in ("make", "ninja"):
            toolkit.run(builder, cwd=self.folder)
            self.assertNotIn("1 entry", toolkit.run(builder, cwd=self.folder))
            later = (self.folder / "t.cpp").stat().st_mtime + 5
            os.utime(self.folder / source, (later, later))
            self.assertIn("1 entry", toolkit.run(builder, cwd=self.folder))
            os.utime(self.folder / source, (1, 1))
        self.tool("build", source, "-o", "a b#c$d%e/t")
