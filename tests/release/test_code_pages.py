"""The releases' own iconv, against this machine's."""
import random
import subprocess

from release import code_pages
from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated.builds import SANITIZE

# For each line of hex digits: what is valid of it in UTF-8, and whether that was all. The room for the output is small on purpose.
CONVERT = r"""#include <cerrno>
#include <iconv.h>
#include <iostream>
#include <string>
int main(int, char **words) {
  iconv_t handle = iconv_open("UTF-8", words[1]);
  if (handle == iconv_t(-1))
    return 1;
  for (std::string line; std::getline(std::cin, line);) {
    std::string bytes;
    for (size_t at = 0; at < line.size(); at += 2)
      bytes += char(std::stoi(line.substr(at, 2), nullptr, 16));
    char *in = &bytes[0];
    size_t left = bytes.size();
    for (bool flushes = false, done = false; !done;) {
      char step[7], *out = step;
      size_t room = sizeof step;
      const bool full = iconv(handle, flushes ? nullptr : &in, &left, &out, &room) == size_t(-1) && errno == E2BIG;
      std::cout.write(step, out - step);
      done = flushes && !full;
      flushes |= !full;
    }
    std::cout << (left ? " stuck\n" : " whole\n");
  }
  iconv_close(handle);
}"""


class CodePages(ToolTest):
    def test_random_text_in_every_encoding(self):
        code_pages.generate(self.folder)
        libraries, main = toolkit.ROOT / "release/libraries", self.file("main.cpp", CONVERT)
        toolkit.run("g++", main, "-o", "theirs", cwd=self.folder)
        toolkit.run("g++", *SANITIZE, *toolkit.STRICT, "-I.", f"-I{libraries}", main, libraries / "iconv.cpp",
                    "code_pages.c", "-o", "ours", cwd=self.folder)
        rng = random.Random(1)
        # Some of every plane that has characters, and the letters and marks that glibc combines.
        text = "".join(map(chr, rng.choices(code_pages.CHARACTERS, k=4000) + rng.choices(range(0x20, 0x600), k=2000))) + "áềשּׁÊ̄"
        for encoding in code_pages.ENCODINGS:
            saved = subprocess.run(["iconv", "-c", "-f", "UTF-8", "-t", encoding], input=text.encode(), capture_output=True).stdout
            samples = [saved, *(rng.randbytes(rng.randint(1, 3)) for _ in range(3000))]
            lines = "".join(sample.hex() + "\n" for sample in samples).encode()
            name = rng.choice(code_pages.names_of(encoding)).lower()
            with self.subTest(name):
                ours, theirs = (subprocess.run([self.folder / program, name], input=lines, capture_output=True, check=True).stdout
                                for program in ("ours", "theirs"))
                pairs = zip(ours.split(b"\n"), theirs.split(b"\n"), strict=True)
                self.assertEqual([pair for pair in pairs if pair[0] != pair[1]][:3], [])
        self.assertEqual(subprocess.run([self.folder / "ours", "UTF-7"]).returncode, 1)
