"""What is different on Windows. Under Wine, this machine's root is the drive Z."""
import random
import re

from tests import toolkit
from tests.release.case import ReleaseTest


class Windows(ReleaseTest):
    def with_drive(self, name):
        return f"Z:{self.folder / name}".replace("/", "\\")

    def test_it_loads_only_the_systems_libraries(self):
        described = toolkit.run("x86_64-w64-mingw32-objdump", "-p", self.unpack() / "bin/espalier.exe")
        libraries = set(re.findall(r"dll name: (\w+)", described.lower()))
        self.assertLessEqual(libraries, {"advapi32", "kernel32", "msvcrt", "ole32", "shell32"})

    def test_paths_and_arguments_outside_ascii(self):
        self.file("größe 表/слова 😀.txt", "ключ\n鍵😀\n")
        self.assertEqual(self.tool("query", "größe 表\\слова 😀.txt", "--kind", "symbols", "鍵😀"), "鍵😀\t1\n")
        self.tool("build", self.with_drive("größe 表/слова 😀.txt"), "-o", "выход\\t")
        toolkit.run(self.reference, "build", "größe 表/слова 😀.txt", "-o", "выход/t", "--check", cwd=self.folder)
        self.tool("dump", "没有.txt", status=1)
        self.assertIn("cannot read '没有.txt'", self.err)

    def test_a_long_path(self):
        folder = "/".join(["a-long-name-for-a-folder"] * 14)
        self.tool("build", self.file(f"{folder}/k.txt", "a\n"), "-o", f"{folder}/out/k")
        self.assertTrue((self.folder / folder / "out/k.h").exists())

    def test_arguments_are_not_expanded(self):
        self.file("k.txt", '*\n?.txt\n"a b\\"\n')
        self.assertEqual(self.tool("query", "k.txt", "--kind", "symbols", "*", "?.txt", '"a b\\"'),
                         '*\t0\n?.txt\t1\n"a b\\"\t2\n')

    def test_backslashes_give_the_bytes_that_slashes_give_elsewhere(self):
        self.file("in/colors.h", '#include "sub/base.h"\nenum Color { Red = BASE, Green };\n')
        self.file("in/sub/base.h", "#define BASE 7\n")
        self.file("in/t.esp", 'table t { from "sub/k.txt" }')
        self.file("in/sub/k.txt", "a\nb\n")
        self.file("in/rows.def", '#include "sub/more.def"\nROW(a)\n')
        self.file("in/sub/more.def", "ROW(b)\n")
        self.file("po/de/LC_MESSAGES/app.po", 'msgid "yes"\nmsgstr "ja"\n')
        for words in (["in/colors.h", "--from-enum", "Color"], ["in/t.esp"], ["in/rows.def", "in/sub/more.def", "--macro", "ROW"],
                      ["po/de/LC_MESSAGES/app.po", "--kind", "catalog"]):
            toolkit.run(self.reference, "build", *words, "-o", "out/t", cwd=self.folder)
            for spelled in (lambda word: word.replace("/", "\\"), self.with_drive):
                with self.subTest(words[0]):
                    self.tool("build", *(spelled(word) if "/" in word else word for word in [*words, "-o", "out/t"]),
                              "--check", "--werror")
        self.tool("build", "in\\t.esp", "-o", "out\\", status=2)
        self.assertIn("is a folder", self.err)

    def test_a_depfile_has_drives_and_forward_slashes(self):
        self.tool("build", self.with_drive(self.file("a b/k.txt", "a\n")), "-o", "out\\t", "--depfile", "t.d")
        source = f"Z:{self.folder}/a\\ b/k.txt"
        self.assertEqual((self.folder / "t.d").read_text(), f"out/t.cpp out/t.h: \\\n  {source}\n{source}:\n")
        self.file("build.ninja", "rule r\n  command = touch out/t.cpp\n  depfile = t.d\n  deps = gcc\nbuild out/t.cpp out/t.h: r\n")
        toolkit.run("ninja", cwd=self.folder)
        self.assertIn(f"\n    Z:{self.folder}/a b/k.txt\n", toolkit.run("ninja", "-t", "deps", cwd=self.folder))

    def test_standard_streams_are_binary(self):
        content = b"a\r\nb\n\x1a\0" + random.Random(1).randbytes(100_000)
        self.tool("pack", "-", "-o", "-", input=content)
        self.tool("unpack", "-", "-o", "-", input=self.out)
        self.assertEqual(self.out, content)
        self.assertEqual(self.tool("dump", "-", "--kind", "list", "--type", "u8", input=b"x\n", status=1), "")
        self.assertNotIn("\r", self.err)

    def test_an_output_is_replaced(self):
        for word in ("old", "new"):
            self.tool("build", self.file("k.txt", word), "-o", self.with_drive("out/t"), "--single-header")
            self.assertIn(f"Keys: {word}", (self.folder / "out/t.h").read_text())
        self.assertEqual([path.name for path in (self.folder / "out").iterdir()], ["t.h"])

    def test_an_input_is_known_in_another_case(self):
        self.tool("build", self.file("words.h", ""), "--format", "lines", "-o", "WORDS", status=2)
        self.assertIn("it is also an input", self.err)
