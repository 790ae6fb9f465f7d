"""Matches, walkers and near entries in generated code; and the forms of `tree` and `hash` that only some keys draw."""
import random
import re

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds

SEARCHES = """{ namespace t = NAME;
  const auto id = [](const char *key) { return t::find(key, std::strlen(key)); };
  CHECK(t::longest_match("<<=1", 4).length == 3 && t::longest_match("<<=1", 4).id == id("<<="));
  CHECK(t::longest_match("<<", 1).id == id("<") && t::longest_match("?", 1).length == t::npos &&
    t::longest_match("", 0).id == t::npos);
  CHECK(t::longest_match_at_end("a.b.co.uk", 9).id == id("co.uk") && t::longest_match_at_end("taco.uk", 7).length == 2);
  CHECK(t::longest_match_at_end("kluk", 4).id == t::npos);
  t::Walker walker;
  CHECK(!walker.at_key() && walker.step('<') && walker.at_key() && !walker.step('?') && walker.id() == id("<"));
  t::Walker copy = walker;
  CHECK(copy.step('<') && !copy.at_key() && copy.id() == t::npos && copy.step('=') && copy.id() == id("<<=") &&
    walker.id() == id("<"));
  static_assert(sizeof walker <= 16, "");
  std::string seen;
  t::for_each_near("wile", 4, 2, [&](const char *text, size_t length, unsigned edits) {
    if (text[0] == 'w') seen += std::string(text, length) + std::to_string(edits);
  });
  CHECK(seen == "whale2while1wile0");
  t::for_each_near("wile", 4, 1, [&](const char *, size_t, unsigned) { return seen += '!', espalier::v1::stop; });
  CHECK(seen == "whale2while1wile0!"); }
"""


def own_buffer(key, padding=0):
    return f'key("{key}", {len(key)}, {padding}).data(), {len(key)}'


class Searching(ToolTest):
    def check(self, names, body, before=""):
        self.file("all.cpp", "".join(f'#include "{name}.cpp"\n' for name in names))
        self.file("main.cpp", builds.checking([f"{name}.h" for name in names], body, before))
        builds.run_everywhere(self, "main.cpp", "all.cpp")
        builds.run_everywhere(self, "main.cpp", "all.cpp", "-DESPALIER_READ_FLASH(address)=*(address)")
        builds.expect_fit_for_rom(self, "all.cpp")

    def test_every_search(self):
        keys = ["<", "<<=", "uk", "co.uk", "while", "whale", "wile"] + [word.decode()
                                                                        for word in toolkit.words(random.Random(1), 400)]
        self.file("t.csv", "k,v\n" + "".join(f"{key},1\n" for key in keys))
        cases = [("tree", "size", "set"), ("tree", "speed", "symbols"), ("automaton", "size", "map"), ("automaton", "speed",
                                                                                                       "symbols")]
        for index, (method, goal, kind) in enumerate(cases):
            self.tool("build", "t.csv", "-o", f"t{index}", "--method", method, "--optimize", goal, "--kind", kind, "--c-api",
                      "--ops", "match,match-end,walk,near" + ",view" * (index == 3), "--separator", ".",
                      *["--columns", "k"] * (kind != "map"))
        self.check([f"t{index}" for index in range(4)], "".join(SEARCHES.replace("NAME", f"t{index}") for index in range(4)))
        self.file("c.c", """#include "t1_c.h"
          #include <stdio.h>
          static void show(void *out, const char *text, size_t length, unsigned edits) {
            fprintf(out, " %.*s%u", (int)length, text, edits); }
          int main(void) { t1_Walker walker; t1_walker_start(&walker); t1_walker_step(&walker, 'u'); t1_walker_step(&walker, 'k');
            printf("%d %d", (int)t1_walker_id(&walker), (int)t1_longest_match("<<=", 3).id);
              t1_for_each_near("co.u", 4, 1, show, stdout); }""")
        toolkit.run("gcc", "-std=c99", *toolkit.STRICT, "c.c", "rom.o", "-o", "c", cwd=self.folder)
        self.assertEqual(toolkit.run(self.folder / "c"), "2 1 co.uk1")
        self.refused("t.txt", "a\n", "--ops", "walk", "--method", "hash", says="a byte at a time")

    def test_batches(self):
        words = [word.decode() for word in toolkit.words(random.Random(4), 9000)] + ["x", "y" * 40]
        self.file("large.txt", "\n".join(words))
        self.file("small.csv", "k,v\n" + "".join(f"{word},1\n" for word in words[:20]))
        self.file("none.txt", "")
        cases = [["large.txt", "--kind", "symbols", "--optimize", "speed", "--method", "hash", "--ignore-case", "--c-api"],
                 ["large.txt", "--method", "hash", "--constexpr"], ["large.txt", "--method", "tree"],
                 ["small.csv", "--kind", "map", "--optimize", "speed"], ["none.txt", "--method", "hash"]]
        for index, options in enumerate(cases):
            self.tool("build", *options, "-o", f"t{index}", "--ops", "batch")
        self.file("gaps.esp", f"table t5 {{ kind symbols; ops batch; rows if OFF {{ a; b }}; rows {{ {words[1]}; {words[2]} }} }}")
        self.tool("build", "gaps.esp", "-o", "t5")
        cases.append("gaps")
        self.assertIn("v1::hash<", (self.folder / "t0.cpp").read_text())
        asked = [key for word in words[:20] + words[-30:] for key in (word, word.upper(), word[1:], word * 9)]
        self.check([f"t{index}" for index in range(len(cases))], """
          std::vector<const char *> keys; std::vector<size_t> lengths;
          for (const std::string &key : asked) keys.push_back(key.data()), lengths.push_back(key.size());
          for (const size_t count : {size_t{0}, size_t{1}, size_t{32}, size_t{33}, keys.size()}) {
            std::vector<size_t> ids(count), again(count);""" + "".join(f"""
            t{index}::find_batch(keys.data(), lengths.data(), count, ids.data());
            for (size_t i = 0; i != count; ++i) CHECK(ids[i] == t{index}::find(keys[i], lengths[i]));
            #if ESPALIER_HOSTED
            t{index}::find_batch(std::vector<std::string_view>(asked.begin(), asked.end()).data(), count, again.data());
            CHECK(again == ids);
            #endif\n""" for index in range(len(cases))) + "}",
                   "static const std::vector<std::string> asked = {" + ", ".join(f'"{key}"' for key in asked) + "};")
        self.file("c.c", f"""#include "t0_c.h"
          #include <stdio.h>
          int main(void) {{ const char *keys[] = {{"{words[7]}", "?"}}; const size_t lengths[] = {{{len(words[7])}, 1}};
            size_t ids[2]; t0_find_batch(keys, lengths, 2, ids); printf("%d %d", (int)ids[0], (int)ids[1]); }}""")
        toolkit.run("gcc", "-std=c99", *toolkit.STRICT, "c.c", "rom.o", "-o", "c", cwd=self.folder)
        self.assertEqual(toolkit.run(self.folder / "c"), "7 -1")
        self.refused("t.txt", "1\n", "--ops", "batch", "--type", "u32", says="one column of text keys", status=2)
        self.refused("t.csv", "k,v\na,1\n", "--ops", "batch", "--kind", "map", "--closed-world", says="stores no keys", status=2)

    def test_each_half_of_prefix_is_linked_only_if_it_is_used(self):
        self.file("t.txt", b"\n".join(toolkit.words(random.Random(2), 900)))
        for method in ("tree", "automaton", "hash"):
            self.tool("build", "t.txt", "-o", "t", "--ops", "prefix", "--method", method)
            sizes = []
            longest, completions = "return t::longest_prefix(s, n);", "t::for_each_with_prefix(s, n, [&](auto, auto) { ++n; });"
            for body in (longest, completions + "return n;", completions + longest):
                self.file("u.cpp",
                          f'#include "t.cpp"\n__attribute__((visibility("default"))) size_t f(char *s, size_t n) {{ {body} }}')
                toolkit.run("g++", "-O2", "-shared", "-fPIC", "-fvisibility=hidden", "-ffunction-sections", "-fdata-sections",
                            "-Wl,--gc-sections", f"-I{toolkit.RUNTIME}", "u.cpp", "-o", "u.so", cwd=self.folder)
                sizes.append(toolkit.footprint(self.folder / "u.so"))
            self.assertLess(max(sizes[:2]) + 100, sizes[2], method)

    def test_special_forms(self):
        rng = random.Random(3)
        words = [word.decode() for word in toolkit.words(rng, 1500)]
        letters = lambda count: "".join(rng.choices("abcdefghijklmnopqrstuvwxyz", k=count))  # noqa: E731
        inflected = [stem + end for stem in (letters(9) for _ in range(600)) for end in ("", "s", "ed", "ing", "ers")]
        short, long = [letters(rng.randint(2, 8)) for _ in range(40)], ["k" + letters(rng.randint(3, 15)) for _ in range(700)]
        cases = [("backwards", "size", 0, [word[::-1] for word in words]),
                 ("numbered", "size", 0, [f"{letters(2)}-{rng.randrange(10 ** rng.choice([3, 4])):03}" for _ in range(900)]),
                 ("inferred", "size", 0, [word + "!" if word < "n" else word[::-1] + "?" for word in inflected]),
                 ("fitted", "speed", 0, ["if", "else", "continue"]), ("fitted", "speed", 0, ["<", "<=", "<=>", "="]),
                 ("fitted", "speed", 0, [*short[:40], "x", "a" * 17]), ("fitted", "speed", 8, ["if", "x", "continue"]),
                 ("fitted", "speed", 8, [*short[:20], "a" * 30]), ("banded", "speed", 0, [*long[:700], "x", "a" * 40]),
                 ("banded", "speed", 16, [*long[:70], "x"]), ("banded", "speed", 32, [*long[:70], "a" * 30]),
                 ("fitted", "speed", 0, ["ab", "abcde", "abcdef"]), ("fitted", "speed", 0, [letters(3) for _ in range(90)])]
        body = ""
        for index, (form, goal, padding, keys) in enumerate(cases):
            keys = list(dict.fromkeys(keys))
            self.tool("build", self.file("t.txt", "\n".join(keys)), "-o", f"t{index}", "--optimize", goal, "--ops",
                      "contains,find,get,each",
                      "--key-padding", str(padding))
            self.assertRegex((self.folder / f"t{index}.h").read_text(), form)
            for key in rng.sample(keys, min(len(keys), 8)) + keys[-1:]:
                body += (f"CHECK(t{index}::get(t{index}::find({own_buffer(key, padding)}), out, sizeof out) && "
                         f'out == std::string("{key}"));\n')
                body += "".join(f"CHECK(t{index}::contains({own_buffer(near, padding)}) == {int(near in keys)});\n"
                                for near in (key[:-1], key + "a", "#" + key[1:], key[:-1] + "#", "", key * 9))
            body += (f"id = 0; t{index}::for_each([&](const char *text, size_t length) {{ t{index}::get(id, out, sizeof out); "
                     f"id += std::string(text, length) == out; }}); CHECK(id == {len(keys)});\n")
        self.assertTrue(re.search("gated<", (self.folder / "t8.cpp").read_text()))
        self.check([f"t{index}" for index in range(len(cases))], "char out[99]; size_t id;\n" + body, """
          // With no byte to spare, so that AddressSanitizer sees a read past the key or its padding.
          static std::vector<char> key(const char *text, size_t length, size_t padding) {
            std::vector<char> bytes(length < padding ? padding : length, '~');
            for (size_t i = 0; i != length; ++i) bytes[i] = text[i];
            return bytes;
          }""")
