import json
import os
import pty
import random
import subprocess

from tests import toolkit
from tests.driver.tool import ToolTest, not_on


class Commands(ToolTest):
    def setUp(self):
        super().setUp()
        self.file("k.txt", "while\nif\n@else\n")

    def test_wrong_usage_is_status_2(self):
        for arguments, says in [
            ([], "no command"), (["biuld"], "did you mean 'build'"), (["build", "k.txt"], "needs -o"),
            (["dump"], "no input"), (["query", "k.txt"], "no keys"), (["dump", "k.txt", "--name"], "requires a value"),
            (["build", "k.txt", "--optimise", "size"], "did you mean '--optimize'"),
            (["dump", "k.txt", "--kind", "lists"], "did you mean 'list'"),
            (["dump", "k.txt", "--ops", "fnid"], "did you mean 'find'"),
            (["dump", "k.txt", "--method", "hsah"], "did you mean 'hash'"),
            (["dump", "k.txt", "--kind", "symbols", "--ops", "sorted"], "cannot reorder"),
            (["dump", "k.txt", "--name", "class"], "keyword"), (["dump", "k.txt", "--namespace", "a::"], "identifier"),
            (["dump", "k.txt", "--budget", "lots"], "number of bytes"), (["build", "k.txt", "-o", 'a"b'], "#include"),
        ]:
            self.tool(*arguments, status=2)
            self.assertIn(says, self.err)
            self.assertNotIn("group", self.err)

    def test_help_has_examples_that_run(self):
        for name in ("keywords.txt", "messages.txt", "words.txt"):
            self.file(name, "while\nif\n")
        self.file("colors.csv", "name,rgb\nred,0xff0000\n")
        examples = self.tool("--help").split("Examples:\n")[1].split("\n\n")[0].splitlines()
        self.assertGreater(len(examples), 3)
        for example in examples:
            self.tool(*example.split()[1:])
        self.assertIn("--depfile", self.tool("build", "--help"))
        self.assertNotRegex(self.tool("--help"), r"(?m)^ +-\S+ [a-z|]+[A-Z]", "an option runs into its description")

    def test_help_as_json_has_the_operations_that_each_kind_takes(self):
        choices = json.loads(self.tool("help", "--json"))
        self.assertEqual((choices["goals"], choices["languages"]), (toolkit.GOALS, ["c++", "c"]))
        self.assertEqual(set().union(*choices["kinds"].values()), set(choices["operations"]))
        self.assertEqual([choices["kinds"][kind] for kind in ("filter", "blob")], [["may_contain"], ["read"]])

    def test_query(self):
        self.assertEqual(self.tool("query", "k.txt", "if", "@else"), "if\tfound\n@else\tfound\n")
        self.assertEqual(self.tool("query", "k.txt", "--kind", "symbols", "if", "--", "-x", status=1),
                         "if\t1\n-x\tnot found\n")
        self.assertEqual(self.tool("query", "k.txt", "--kind", "list", "1"), "1\tif\n")
        self.assertEqual(self.tool("query", self.file("m.txt", "a\na\n"), "--kind", "multiset", "a"), "a\t2\n")

    def test_analyze_lists_every_method(self):
        report = json.loads(self.tool("analyze", "k.txt", "--json"))
        names = [method["name"] for method in report["methods"]]
        self.assertCountEqual([name for name in names if "+" not in name], toolkit.TEXT_METHODS + toolkit.RECORD_METHODS)
        self.assertLessEqual({"hasp+hahn", "hasp+huffman", "chopping+huffman", "chopping+louis-gavet"}, set(names))
        self.assertTrue(all(method["data_bytes"] and method["decoder_bytes"] for method in report["methods"]))
        self.assertRegex(self.tool("analyze", "k.txt"), rf"\* {report['chosen']}")

    def test_classic_tree_gains_what_its_author_did(self):
        report = json.loads(self.tool("analyze", toolkit.ROOT / "examples/lexer/keywords.txt", "--json"))
        classic = next(method for method in report["methods"] if method["name"] == "tree-classic")
        self.assertGreater(classic["gain_percent"], 50)
        self.assertLess(classic["mean_accesses"], report["entries"] / 4)

    def test_outputs_are_written_only_if_changed(self):
        self.assertEqual(self.tool("build", "k.txt", "-o", "out/k").count(" in about "), 1)
        for path in (self.folder / "out").iterdir():
            os.utime(path, (1, 1))
        self.assertEqual(self.tool("build", "k.txt", "-o", "out/k", "--quiet", "--depfile", "k.d"), "")
        self.assertEqual({path.name: path.stat().st_mtime for path in (self.folder / "out").iterdir()},
                         {"k.h": 1, "k.cpp": 1})
        self.assertEqual((self.folder / "k.d").read_text(), "out/k.cpp out/k.h: \\\n  k.txt\nk.txt:\n")

    def test_a_failure_leaves_outputs_alone(self):
        self.tool("build", "k.txt", "-o", "k")
        before = (self.folder / "k.cpp").read_bytes()
        self.tool("build", self.file("bad.txt", "a\na\n"), "-o", "k", "--kind", "symbols", status=1)
        self.tool("build", "bad.txt", "-o", "k", "--budget", "10", status=1)
        self.assertIn("over the budget of 10", self.err)
        self.tool("build", "missing.txt", "-o", "k", status=1)
        self.assertEqual((self.folder / "k.cpp").read_bytes(), before)

    def test_output_is_the_same_from_another_folder_locale_and_thread_count(self):
        text = b"\n".join(toolkit.sentences(random.Random(1), 3000))
        for kind in ("set", "list"):
            for goal in toolkit.GOALS:
                options = ["--kind", kind, "--optimize", goal]
                self.tool("build", self.file("a/words.txt", text), "-o", "a/t", *options, "--threads", "1")
                self.file("b c/words.txt", text)
                self.tool("build", "words.txt", "-o", "t", *options, "--threads", "5", cwd=self.folder / "b c",
                          env={"LC_ALL": "tr_TR.UTF-8"})
                for name in ("t.h", "t.cpp"):
                    self.assertEqual((self.folder / "a" / name).read_bytes(), (self.folder / "b c" / name).read_bytes())

    @not_on("windows-x86_64 npm", "Wine redraws a terminal's text, and WebAssembly has no thread to count the seconds")
    def test_progress_shows_on_a_terminal(self):
        # The input never ends until the line has been seen, so the test does not depend on speed.
        ours, theirs = pty.openpty()
        with subprocess.Popen([toolkit.ESPALIER, "dump", "-"], stdin=subprocess.PIPE, stderr=theirs) as tool:
            os.close(theirs)
            seen = b""
            while b"reading" not in seen:
                seen += os.read(ours, 100)
            tool.stdin.close()
        os.close(ours)
        self.assertIn(b"espalier: 1 s, reading", seen)
