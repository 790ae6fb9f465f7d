"""Compiles generated text tables of every kind and method, and runs them against the oracle."""
import random
import re
from pathlib import Path

from tests import toolkit
from tests.driver.tool import ToolTest, only_in_full
from tests.generated import builds
from tests.generated.facade import facade

EVERYTHING = "contains,find,count,get,each,prefix,suffix"
AWKWARD = [b"*/", b"??/", b"back\\", b'"', b"%n", b"\0", b"\x001", b"\xff\xfe", b"a", b"ab", b"abc", b"abcd",
           "\u202eevil".encode(), b"x" * 200, b"\n", b"\x01" + b"7"]
APPEND = "[&](const char *text, size_t length) { out.emplace_back(text, length); }"
BINDINGS = {
    "contains": ["contains = NS::contains"], "find": ["find = NS::find"], "count": ["count = NS::count"],
    "get": ["get = NS::get", "write = [](size_t id, std::string &out) { NS::write(id, "
            "[&](const char *text, size_t length) { out.append(text, length); }); }"],
    "each": [f"each = [](oracle::strings &out) {{ NS::for_each({APPEND}); }}"],
    "prefix": ["longest_prefix = NS::longest_prefix", "with_prefix = [](const char *key, size_t size, "
               f"oracle::strings &out) {{ NS::for_each_with_prefix(key, size, {APPEND}); }}"],
    "suffix": ["longest_suffix = NS::longest_suffix"], "sorted": ["sorted = true"],
    "view": ["write = [](size_t id, std::string &out) { if (id < NS::size) out.append(NS::c_str(id), NS::get(id, nullptr, 0)); }"],
}


def cases():
    rng = random.Random(1975)
    for method in toolkit.TEXT_METHODS:
        words = toolkit.words(rng, 400) + AWKWARD
        words = list(dict.fromkeys(words))
        mixed = list({name.lower(): name for name in toolkit.identifiers(rng, 150)}.values())
        yield method, "size", "set", "contains,each", words, False
        yield method, "balanced", "set", EVERYTHING + ",sorted", toolkit.binary(rng, 300), False
        yield method, "speed", "symbols", EVERYTHING, mixed, True
        yield method, "balanced", "multiset", "count,each,prefix", rng.choices(words, k=500), False
        yield method, "size", "list", "get,each,find", toolkit.sentences(rng, 150) + AWKWARD + [b"", b"a"], False
        yield method, "size", "set", "contains,get,each", [], False
        yield method, "speed", "list", "contains,get,each", [b""], False
    for index, method in enumerate(toolkit.RECORD_METHODS):
        yield method, "size", "list", "get,each", toolkit.sentences(rng, 30) + AWKWARD + [b"", bytes(range(256))], False
        chain = f"{toolkit.RUN_CODES[index % 5]}+{toolkit.CHARACTER_CODES[index % 8]}"
        yield [(chain, "size", "set", "contains,get,each", toolkit.cards(rng, 40), False),
               (chain, "balanced", "symbols", "find,prefix", toolkit.cards(rng, 40), False),
               (method, "size", "list", "get", [b""] * (index % 2), False)][index % 3]
    # Past the longest string literal.
    yield "hash", "speed", "set", "contains,each", toolkit.words(rng, 15000), False
    yield "copies (far)", "size", "list", "get,each", toolkit.variations(rng, 600) + AWKWARD, False
    yield "copies (near)", "size", "list", "get", toolkit.variations(rng, 100), False, "--target", "avr"
    yield "copies (tree)", "balanced", "set", EVERYTHING, toolkit.variations(rng, 400) + AWKWARD, False
    yield "copies (tree)", "speed", "symbols", "find,get", toolkit.variations(rng, 200), True
    long_keys = [b"key_" + word * 3 for word in toolkit.words(rng, 50)]
    yield "hash (lean)", "speed", "symbols", "find", [rng.randbytes(12).hex().encode() for _ in range(40)], True
    yield "hash (lean)", "balanced", "symbols", "find", [b"a", b"b\0", *long_keys], True
    yield "hash (lean)", "size", "list", "contains,find,get", [b"", *(b"=" * 9 + key for key in long_keys)], False
    yield "hash (lean)", "size", "symbols", "find,get,view", [b"@`", b"[{", *toolkit.words(rng, 300)], True
    yield "plain (offsets)", "balanced", "list", "get,each,view", [*toolkit.sentences(rng, 9), b"", b"a\0b"], False


class GeneratedText(ToolTest):
    def generate(self, in_c=False):
        sources, checks, facades = [], [], ""
        for index, (title, goal, kind, operations, entries, folds, *options) in enumerate(cases()):
            method, _, form = title.partition(" ")
            name = f"{re.sub('[-+]', '_', method)}_{kind}_{index}"
            self.file(f"{name}.hex", "".join(entry.hex() + "\n" for entry in entries))
            self.tool("build", toolkit.write_escaped(self.folder / f"{name}.txt", entries), "-o", name, "--escapes",
                      "--namespace", "outer::inner", "--method", method, "--optimize", goal, "--kind", kind,
                      "--ops", operations, *["--ignore-case"] * folds, *["--language", "c"] * in_c, *options)
            self.assertIn(form, (self.folder / f"{name}.h").read_text(), name)
            sources.append((self.folder / f"{name}.{'c' if in_c else 'cpp'}").read_text())
            facades += facade((self.folder / f"{name}.h").read_text(), name, f"outer::inner::{name}") if in_c else ""
            settings = [f'name = "{name}"', "size = NS::size", "max_length = NS::max_length",
                        f"keeps_order = {int(kind in ('symbols', 'list'))}", f"ignores_case = {int(folds)}"]
            settings += [binding for operation in operations.split(",") for binding in BINDINGS[operation]]
            body = "".join(f"t.{setting}; " for setting in settings).replace("NS", f"outer::inner::{name}")
            checks.append(f"{{ oracle::table t; {body}oracle::check(t); }}\n")
        self.file("all.cpp", facades or "".join(sources))
        self.file("all.c", "".join(sources))
        self.file("main.cpp", '#include "all.cpp"\n#include "oracle.h"\n#include <cstdio>\n'
                  f'int main() {{\n{"".join(checks)}std::puts("all right"); }}\n')

    def test_every_method_and_kind(self):
        self.generate()
        builds.run_everywhere(self, "main.cpp", Path(__file__).with_name("oracle.cpp"))
        builds.expect_fit_for_rom(self, "all.cpp")
        for source in self.folder.glob("*_*.cpp"):
            self.assertLess(max(map(len, source.read_bytes().splitlines())), 16380)
            self.assertTrue(source.read_bytes().isascii())
            for literal in re.findall(r'(?:(?:\s*//.*)*\s*"(?:[^"\\\n]|\\.)*")+', source.read_text()):
                pieces = re.findall(r'^ *"(.*?)"$', literal, re.M)
                self.assertLess(sum(len(re.sub(r"\\([0-7]{1,3}|.)", "x", piece)) for piece in pieces), 65535)

    def test_every_method_and_kind_in_c(self):
        self.generate(in_c=True)
        builds.run_everywhere(self, "main.cpp", "all.c", Path(__file__).with_name("oracle.cpp"))
        builds.expect_fit_for_rom(self, "all.c")
        builds.expect_only_live_code(self, "all.c")

    def test_hosted_overloads(self):
        self.tool("build", self.file("k.txt", "pear\napple\napricot\n"), "-o", "k", "--ops", EVERYTHING + ",sorted",
                  "--method", "tree")
        main = r"""#include "k.h"
            #include <iostream>
            #include <vector>
            void print(const char *text, size_t length) { std::cout << std::string(text, length) << ' '; }
            int main() {
              std::cout << k::contains("pear") << k::find("pear") << k::count("fig") << k::longest_prefix("pears")
                        << k::longest_suffix("a pear") << k::get(0) << k::get(9) << ' ';
              for (std::string_view entry : k::entries()) std::cout << entry << ' ';
              k::for_each_with_prefix("apr", print);
              k::write(2, print);
              std::cout << std::vector<std::string>(k::entries().begin(), k::entries().end()).size();
            }"""
        self.assertEqual(self.program(main, "k.cpp"), "12044apple apple apricot pear apricot pear 3")

    def test_only_the_operations_asked_for_exist(self):
        self.tool("build", self.file("k.txt", "a\n"), "-o", "k", "--ops", "contains")
        self.assertNotRegex((self.folder / "k.h").read_text(), r"find|get|each|count|prefix")

    @only_in_full
    def test_stack_stays_within_the_reported_bound(self):
        text = b"\n".join(entry[:250] for entry in toolkit.variations(random.Random(2), 200))
        for method in [*toolkit.TEXT_METHODS, "hasp+louis-gavet"]:
            self.tool("build", self.file("k.txt", text), "-o", "k", "--ops", EVERYTHING, "--method", method,
                      "--optimize", "size")
            bound = int(re.findall(r"at most ([\d,]+) bytes of stack", (self.folder / "k.h").read_text())[0]
                        .replace(",", ""))
            main = r"""#include "k.h"
                #include <cstdio>
                #include <cstring>
                #include <ucontext.h>
                char stack[65536];
                void use() {
                  auto ignore = [](const char *, size_t) {};
                  k::for_each_with_prefix("", 0, ignore);
                  k::for_each(ignore);
                  k::write(k::longest_suffix("abc", 3) + 1, ignore);
                }
                int main() {
                  ucontext_t caller, callee;
                  std::memset(stack, 0x5a, sizeof stack);
                  getcontext(&callee);
                  callee.uc_stack = {stack, 0, sizeof stack};
                  callee.uc_link = &caller;
                  makecontext(&callee, use, 0);
                  swapcontext(&caller, &callee);
                  std::printf("%zu", sizeof stack - std::strspn(stack, "\x5a"));
                }"""
            self.assertLessEqual(int(self.program(main, "k.cpp", flags=["-O2"])), bound, method)
