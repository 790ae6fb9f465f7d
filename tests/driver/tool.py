"""A test case with a folder of its own, in which it runs the tool."""
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from tests import toolkit

only_in_full = unittest.skipIf(toolkit.IS_QUICK, "run ./dev test --full")


def not_on(releases, reason):
    """For a test that a release's host cannot pass, or cannot run here."""
    return unittest.skipIf(toolkit.RELEASE in releases.split(), reason)


class ToolTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def tool(self, *arguments, status=0, **options):
        options.setdefault("cwd", self.folder)
        done = subprocess.run([toolkit.ESPALIER, *arguments], capture_output=True, timeout=120, **options)
        self.out, self.err = done.stdout, done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, status, self.err[-2000:])
        return done.stdout.decode(errors="replace")

    def dump(self, name, content, *options):
        return self.tool("dump", self.file(name, content), *options).split("\n")[:-1]

    def refused(self, name, content, *options, says, status=1):
        self.tool("dump", self.file(name, content), *options, status=status)
        self.assertRegex(self.err, says)

    def reads(self, name, content, *options, gives):
        """Without any diagnostic. A set or a map has no order."""
        lines = self.dump(name, content, *options, "--werror")
        self.assertEqual(lines if isinstance(gives, list) else set(lines), gives)

    def warns(self, name, content, *options, says):
        lines = self.dump(name, content, *options)
        self.assertRegex(self.err, says)
        self.assertIn("warning: ", self.err)
        return lines

    def program(self, main, *sources, flags=()):
        """Compiles `main` with generated sources, runs it, and returns what it printed."""
        toolkit.run("g++", "-std=c++17", *toolkit.STRICT, *flags, f"-I{toolkit.RUNTIME}", self.file("main.cpp", main),
                    *sources, "-o", "main", cwd=self.folder)
        return toolkit.run(self.folder / "main")

    def repository(self):
        """The working tree, committed afresh."""
        copy = self.folder / "espalier"
        for name in ("runtime", "tablegen", "docs"):
            shutil.copytree(toolkit.ROOT / name, copy / name)
        for name in ("CMakeLists.txt", "README.md", "CHANGELOG.md"):
            shutil.copy(toolkit.ROOT / name, copy)
        for command in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "test"]):
            toolkit.run("git", "-c", "user.name=test", "-c", "user.email=", *command, cwd=copy)
        return copy
