"""Builds that link, merge or edit gperf's output are right with ours, or fail to compile."""
import random
import re
import subprocess

from tests import toolkit
from tests.driver.tool import ToolTest

FINDER = r"""#include <stdio.h>
#include <string.h>
#include "words.h"
int main(void) {
  char word[80];
  while (scanf("%79s", word) == 1)
    if (in_word_set(word, strlen(word))) puts(word);
  return 0;
}
"""


class Builds(ToolTest):
    def test_two_classes_of_one_name_do_not_link(self):
        for name, words in [("colours", b"red\ngreen\nblue\n"), ("ways", b"north\nsouth\nup\n")]:
            self.file(f"{name}.cpp", self.tool("gperf", "-LC++", "-I", "-C", input=words))
        with self.assertRaisesRegex(RuntimeError, "multiple definition"):
            self.program("int main() {}", "colours.cpp", "ways.cpp", flags=["-O2"])

    def test_a_shared_library_exports_the_lookup(self):
        self.file("letters.cpp", self.tool("gperf", "-LC++", "-I", "-C", "-ZLetters", input=b"alpha\nbeta\n"))
        toolkit.run("g++", "-O2", "-fPIC", "-shared", "-fvisibility-inlines-hidden", "letters.cpp", "-o", "l.so", cwd=self.folder)
        self.assertEqual(self.program("#include <cstdio>\nstruct Letters { static const char *in_word_set(const char *, size_t); };"
                                      'int main() { std::puts(Letters::in_word_set("beta", 4)); }', self.folder / "l.so"), "beta\n")

    def test_outputs_that_are_merged_by_diff(self):
        for seed in range(2 if toolkit.IS_QUICK else 10):
            rng = random.Random(seed)
            words = [word.decode() for word in toolkit.words(rng, rng.choice([12, 60, 160]))]
            least, more = sorted(rng.sample([2, len(words) // 10 + 2, len(words) // 2, len(words) - 2], 2))
            flags = rng.choice([["-t", "-P"], ["-t", "-P", "-c"], ["-P"], []])
            for name, count in [("1", least), ("2", more), ("3", len(words))]:
                text = "struct word { short name; };\n" * ("-t" in flags) + "%%\n" + "\n".join(words[:count]) + "\n"
                self.file(name, self.tool("gperf", "-C", *flags, input=text.encode()))
            self.file("words.h", toolkit.run("sh", "-c", "diff -DMOST 2 3 | diff -DMORE 1 -; true", cwd=self.folder))
            for count, defines in [(least, []), (more, ["-DMORE"]), (len(words), ["-DMORE", "-DMOST"])]:
                with self.subTest(seed=seed, flags=flags, defines=defines):
                    toolkit.run("gcc", *defines, self.file("main.c", FINDER), "-o", "main", cwd=self.folder)
                    self.assertEqual(toolkit.run(self.folder / "main", text="\n".join(words)).split(), words[:count])

    def test_a_lookup_that_is_edited_to_hash_an_address(self):
        places = [0x20000100, 0x20000108, 0x20000200, 0x20010100, 0x8000100]
        spelt = {'"%s"' % "".join(f"\\{byte:03o}" for byte in place.to_bytes(8, "little")): place for place in places}
        code = self.tool("gperf", "-l", "-t", "-I", input=("struct object { const char *name; int id; };\n%%\n" + "".join(
            f"{key}, {index}\n" for index, key in enumerate(spelt))).encode())

        def address(literal):
            return "(const char *)%d" % int.from_bytes(literal[1].encode().decode("unicode_escape").encode("latin-1"), "little")

        code = re.sub(r"(?m)^.*if \(\*str.*", "if (s == str)", code).replace("register ", "")
        code = re.sub(r'(?<=\{)"([^"]*)"', address, code.replace("hash (str, len)", "hash ((const char *)&str, len)"))
        # Nothing is at these addresses, so a lookup that reads *str crashes.
        self.file("main.c", code + "int main(void) { return " + " + ".join(
            f"(in_word_set((const char *){place}, 8)->id != {index})" for index, place in enumerate(places)) + "; }\n")
        toolkit.run("gcc", "main.c", "-o", "main", cwd=self.folder)
        self.assertEqual(subprocess.run(self.folder / "main").returncode, 0)
