"""Compiles generated maps, enums and specs with several tables, and runs them."""
import random

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds

KINDS = """#pragma once
namespace lang {
enum class Kind { word, sign };
constexpr int add(int a, int b) { return a + b; }
}
"""
SPEC = r"""
include kinds.h
table tokens {
  kind map; optimize size
  columns name, code:i16:reverse, on:bool, weight:f32, mass:f64, label:text:reverse, group:enum, kind:expr(lang::Kind)
  rows {
    if, -3, true, 0.1, 6.02e23, "*/ ??/ \\", keyword, lang::Kind::word
    "+", 7, false, -2.5, -0.0, "\0\"%n</script>\u202e", "+", lang::Kind(lang::add(0, 1))
    "", 0x10, no, 3, 1e-300, "", keyword, lang::Kind::word
  }
}
table widths { kind map; columns point:u32, width:u8, block; rows { 0041..005A, 1, Latin; 3041..3096, 2, Kana } }
table closed { kind map; closed-world; columns word, number:u32; no-header; from "numbers.tsv" }
table none { kind map; columns key, text:text, real:f64, tag:enum, value:expr(int) }
table keywords {
  kind symbols; enum Keyword; ignore-case
  rows { if; "<=" }
  rows if GNU { asm; typeof }
  rows if !GNU { NULL }
  rows { while }
}
table seen { kind filter; no-header; columns 1; from "numbers.tsv" }
"""
MAIN = r"""#include "t.h"
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>
#define CHECK(holds) if (!(holds)) std::printf("line %d: %s\n", __LINE__, #holds), std::exit(1)
int main() {
  tokens::Row row{};
  CHECK(tokens::lookup("if", 2, row) && row.code == -3 && row.on && row.weight == 0.1f && row.mass == 6.02e23);
  CHECK(row.label == "*/ ?\?/ \\" && row.group == tokens::Group::keyword && row.kind == lang::Kind::word);
  CHECK(tokens::lookup("+", 1, row) && !row.on && row.weight == -2.5f && row.mass == 0 && std::signbit(row.mass));
  CHECK(std::string(row.label.data(), row.label.size()) == std::string("\0\"%n</script>\xe2\x80\xae", 16));
  CHECK(row.group == tokens::Group::plus && row.kind == lang::Kind::sign && !tokens::lookup("of", 2, row));
  double mass = 0;
  CHECK(tokens::lookup_mass("", 0, mass) && mass == 1e-300 && !tokens::lookup_mass("?", 1, mass));
  char key[4];
  CHECK(tokens::get(tokens::find_by_code(-3), key, 4) == 2 && key[1] == 'f' && tokens::find_by_code(8) == tokens::npos);
  CHECK(tokens::code_at(tokens::find_by_label("", 0)) == 16);
  int sum = 0;
  tokens::for_each_row([&](const char *, size_t length, const tokens::Row &own) { sum += own.code * int(length + 1); });
  CHECK(sum == -9 + 14 + 16);

  widths::Row width{};
  CHECK(widths::lookup(0x3050, width) && width.width == 2 && width.block == "Kana" && !widths::lookup(0x5b, width));
  CHECK(widths::block_at(widths::size, key, 4) == widths::npos && widths::size == 26 + 86);

  for (unsigned number = 0; number != 3000; ++number) {
    const std::string word = "w" + std::to_string(number);
    const std::vector<char> exact(word.begin(), word.end());
    closed::Row any{};
    CHECK(closed::lookup(exact.data(), exact.size(), any) && (number < 1000 ? any.number == number * 7 : any.number < 7000));
    CHECK(seen::may_contain(exact.data(), exact.size()) || number >= 1000);
  }
  none::Row nothing{};
  CHECK(!none::lookup("", 0, nothing));

  using keywords::Keyword;
  CHECK(keywords::find("IF", 2) == Keyword::if_ && keywords::find("<=", 2) == Keyword::less_equal);
  CHECK(keywords::find("null", 4) == Keyword::NULL_ && keywords::find("asm", 3) == Keyword::npos);
  CHECK(int(Keyword::while_) == 5 && keywords::size == 6 && keywords::get(2, key, 4) == keywords::npos);
  CHECK(keywords::get(Keyword::while_, key, 4) == 5 && key[0] == 'w');
  std::puts("all right");
}
"""


class GeneratedMaps(ToolTest):
    def generate(self):
        self.file("kinds.h", KINDS)
        self.file("numbers.tsv", "".join(f"w{number}\t{number * 7}\n" for number in range(1000)))
        self.tool("build", self.file("t.esp", SPEC), "-o", "t")

    def test_columns_of_every_type(self):
        self.generate()
        builds.run_everywhere(self, self.file("main.cpp", MAIN), "t.cpp")
        builds.expect_fit_for_rom(self, "t.cpp")
        self.assertIn("the keys are not stored", (self.folder / "t.h").read_text())
        self.assertTrue((self.folder / "t.cpp").read_bytes().isascii())

    def test_hosted_overloads(self):
        self.generate()
        main = r"""#include "t.h"
            #include <iostream>
            int main() {
              const std::optional<widths::Row> row = widths::lookup('A');
              const std::string block = row->block;
              std::cout << block << row->block << (row->block == std::string_view("Latin")) << *tokens::lookup_code("+")
                        << tokens::lookup("of").has_value() << keywords::get(keywords::find("WHILE"));
            }"""
        self.assertEqual(self.program(main, "t.cpp"), "LatinLatin170while")

    def test_addresses_need_no_relocations(self):
        self.tool("build", self.file("t.def", 'X(a, "one")\nX(b, "t\\"wo")\nX(c, nullptr)\nX(d, "4")\n'), "-o", "t",
                  "--kind", "map", "--columns", "key,text:expr(const char *)")
        builds.expect_fit_for_rom(self, "t.cpp")
        main = '#include "t.h"\n#include <cstdio>\nint main() { std::puts(t::lookup("b")->text); }'
        self.assertEqual(self.program(main, "t.cpp"), 't"wo\n')

    def test_random_maps_come_back_whole(self):
        rng = random.Random(3)
        for goal in toolkit.GOALS:
            for keys in ([word.decode() for word in toolkit.words(rng, 700)], toolkit.clustered(rng, 700)):
                codes = rng.sample(range(-500, 500), len(keys))
                rows = [f"{key}\t{code}\t{rng.choice(['x y', 'z'])}\t{rng.randrange(1000) + 0.25}\t{rng.random()}"
                        for key, code in zip(keys, codes)]
                lines = self.dump("t.tsv", "\n".join(rows), "--kind", "map", "--no-header", "--optimize", goal,
                                  "--columns", "key,code:reverse,text,price,ratio")
                self.assertEqual(sorted(line.rsplit("\t", 1)[0] for line in lines),
                                 sorted(row.rsplit("\t", 1)[0] for row in rows))
                self.assertEqual(*[sorted(float(row.split("\t")[4]) for row in own) for own in (lines, rows)])
