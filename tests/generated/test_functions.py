"""Compiles functions, sets of ranges and keys of several columns, and checks them against their rows."""
import random

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds

PRELUDE = """#include "all.cpp"
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>
#include <string>
#include <vector>
#define CHECK(holds) if (!(holds)) std::printf("line %d: %s\\n", __LINE__, #holds), std::exit(1)
struct Row { int64_t first, number; bool is_key; const char *text; };
"""
CHECK_FUNCTION = """{
  const std::map<int64_t, Row> by_last = {ROWS};
  for (const auto &near : by_last)
    for (int64_t key : {near.second.first - 1, near.second.first, near.first, near.first + 1,
                        int64_t{INT32_MIN}, int64_t{INT32_MAX}}) {
      const auto found = by_last.lower_bound(key);
      const Row row = found != by_last.end() && found->second.first <= key ? found->second : Row{0, 0, true, "none"};
      const int32_t narrow = static_cast<int32_t>(key);
      char out[8];
      CHECK(NS::number_of(narrow) == (row.is_key ? key : row.number));
      CHECK(NS::text_of(narrow, out, sizeof out) == std::strlen(row.text) && !std::strcmp(out, row.text));
      CHECK((NS::kind_of(narrow) == NS::Kind::ant) == !std::strcmp(row.text, "ant"));
      CHECK(NS::half_of(narrow) == static_cast<double>(std::strlen(row.text)) / 2);
      CHECK(NS::odd_of(narrow) == std::strlen(row.text) % 2);
    }
}"""
PAIRS = "vendor,device,name\n0x8086,0x1234,one\n0x8086,7,two\n0x10de,7,three\n"
MIXED = 'word,sense,tag,value\nbank,1,n,10\nbank,2,"",20\nBan,-1,kn,30\n'
CHECK_PARTS = """
  pairs::Row row;
  CHECK(pairs::lookup(0x8086, 7, row) && row.name == "two" && pairs::contains(0x10de, 7));
  CHECK(!pairs::contains(0x10de, 0x1234) && !pairs::contains(0x8085, 0x2007));
  CHECK(!pairs::contains(0, 0) && !pairs::contains(~0U, ~0U));
  CHECK(pairs::vendor_at(pairs::find(0x10de, 7)) == 0x10de && pairs::device_at(pairs::find(0x8086, 0x1234)) == 0x1234);
  std::string seen;
  pairs::for_each_row([&](uint32_t vendor, uint32_t device, const pairs::Row &own) {
    seen += std::to_string(vendor + device) + own.name.c_str();
  });
  CHECK(seen == "4325three32909two37562one");
  uint32_t value = 0;
  CHECK(mixed::lookup_value("BANK", 4, 2, "", 0, value) && value == 20 && mixed::contains("ban", 3, -1, "KN", 2));
  CHECK(!mixed::contains("bank", 4, -1, "n", 1) && !mixed::contains("banks and banks", 15, 1, "n", 1));
  CHECK(!mixed::contains("bank", 4, 129, "n", 1));
  char out[3];
  const size_t id = mixed::find("ban", 3, -1, "kn", 2);
  CHECK(mixed::word_at(id, out, sizeof out) == 3 && !std::strcmp(out, "Ba"));
  CHECK(mixed::sense_at(id) == -1 && mixed::tag_at(9, out, 3) == mixed::npos);
  size_t letters = 0;
  mixed::for_each([&](const char *, size_t word, int32_t, const char *, size_t tag) { letters += word + tag; });
  CHECK(letters == 14);
  CHECK(tokens::token_of("if", 2) == 1 + 1 && tokens::token_of("while", 5) == 3);
  CHECK(tokens::token_of("iff", 3) == -1 && tokens::token_of("", 0) == -1);
  CHECK(words::find_at_most("cat", 3) == 1 && words::find_at_least("cat", 3) == 2 && words::find_at_most("a", 1) == words::npos);
  CHECK(words::find_at_most("bee", 3) == 1 && words::find_at_least("bee", 3) == 1 && words::find_at_least("z", 1) == words::npos);
  CHECK(huge::size == 1000000000012 && huge::contains(-5) && !huge::contains(7) && huge::find(12) == 11 && huge::get(12) == 13);
  CHECK(huge::find_at_most(8) == 10 && huge::find_at_least(8) == 11 && huge::find_at_most(-6) == huge::npos);
  uint64_t count = 0, sum = 0;
  many::for_each([&](uint32_t member) { ++count, sum += member; });
  CHECK(count == many::size && sum == uint64_t{300000} * 300001 / 2 + 4294967295);
  CHECK(many::contains(~0U) && !many::contains(300001));
"""


class GeneratedFunctions(ToolTest):
    def build(self, name, content, *options):
        self.tool("build", self.file(f"{name}.csv", content), "-o", name, "--werror", *options)
        return f'#include "{name}.cpp"\n'

    def test_against_the_rows(self):
        rng = random.Random(1975)
        sources, checks = [], []
        for index, (method, goal) in enumerate((method, goal) for method in toolkit.FUNCTION_METHODS for goal in ("size", "speed")):
            rows = [(first, last, rng.choice(["", -7, 3, 90000]), rng.choice(["ant", "bees", "x"]))
                    for first, last in toolkit.ranges(rng, 150, 6, -900)]
            sources.append(self.build(
                f"f{index}", "a,b,number,text,half,odd\n" + "".join(f"{a},{b},{n},{t},{len(t) / 2},{len(t) % 2}\n"
                                                                    for a, b, n, t in rows),
                "--kind", "function", "--columns", "key=a..b:i32,number:i32,text,kind=text:enum,half:f64,odd:bool", "--method",
                method, "--optimize", goal,
                *(word for default in ("none", "number=key", "half=2", "odd=0") for word in ("--default", default))))
            listed = ",".join(f'{{{b}, {{{a}, {n or 0}, {str(not n).lower()}, "{t}"}}}}' for a, b, n, t in rows)
            checks.append(CHECK_FUNCTION.replace("NS", f"f{index}").replace("ROWS", listed))
        sources += [self.build("pairs", PAIRS, "--kind", "map", "--key-columns", "2", "--ops", "contains,lookup,each,get"),
                    self.build("mixed", MIXED, "--kind", "map", "--key-columns", "3", "--ops", "contains,lookup,each,get",
                               "--ignore-case"),
                    self.build("tokens", "word,token\nif,1 + 1\nwhile,3\n", "--kind", "function", "--columns",
                               "word,token:expr(int)", "--default", "-1"),
                    self.build("words", "word\ndog\nant\nbee\n", "--ops", "neighbours", "--method", "hash"),
                    self.build("huge", "k\n-5..5\n12..1000000000012\n", "--ops", "contains,neighbours"),
                    self.build("many", "k\n0..300000\n4294967295\n", "--method", "stages")]
        self.file("all.cpp", "".join(sources))
        self.file("main.cpp", f'{PRELUDE}int main() {{\n{"".join(checks)}{CHECK_PARTS}std::puts("all right"); }}\n')
        builds.run_everywhere(self, "main.cpp")
        builds.expect_fit_for_rom(self, "all.cpp")

    def test_from_c_and_a_single_header(self):
        self.file("pairs.csv", PAIRS)
        self.file("t.esp", """optimize speed
            table pairs { kind map; key-columns 2; from "pairs.csv" }
            table lower { kind function; columns code:u32, to, form:enum, name; default to=key; default other
                          rows { 65, 97, upper, A } }
            table tokens { kind function; columns word, token:enum, note; default name; rows { if, keyword, a branch } }
            table nets { type u32; ops contains, neighbours; rows { 10.0.0.0/8; 12.0.0.0/8 } }""")
        self.tool("build", "t.esp", "-o", "t", "--single-header", "--c-api", "--werror")
        self.file("use.c", r"""#include "t_c.h"
            #include <stdio.h>
            static void add(void *sum, uint32_t vendor, uint32_t device) { *(uint32_t *)sum += vendor + device; }
            void use(void);
            void use(void) {
              pairs_Row row;
              char out[9];
              uint32_t sum = 0;
              pairs_for_each(add, &sum);
              lower_name_of(65, out, sizeof out);
              printf("%d %u %u %u %s %d %d %d %d ", pairs_lookup(0x8086, 7, &row), sum, lower_to_of(65), lower_to_of(66), out,
                     lower_form_of(65) == lower_Form_upper, tokens_token_of("x", 1) == tokens_Token_name,
                     nets_find_at_least(0x0b000000) == NETS_SIZE / 2, nets_contains(0x0c000001));
            }""")
        toolkit.run("gcc", "-std=c99", *toolkit.STRICT, "-c", "use.c", cwd=self.folder)
        printed = self.program("""#define PAIRS_DEFINE_C_API
            #include "t.h"
            #include <iostream>
            extern "C" void use();
            int main() { use(); std::cout << lower::name_of(7) << tokens::note_of("if")
                                          << pairs::lookup(0x10de, 7)->name.c_str(); }""", "use.o")
        self.assertEqual(printed, "1 74796 97 66 A 1 1 1 1 othera branchthree")
