"""Reads enums from headers. The compiler is the oracle: generated code asserts every value, and that none is missing."""
from tests import toolkit
from tests.driver.tool import ToolTest, only_in_full
from tests.generated import builds

HEADER = r"""#pragma once
#include <cstdint>
#include <climits>
#include <limits>
#include "bits/base.h"
#define LIST(X) X(first) X(second)
#define NAME(name) name,
#define OLD [[deprecated]]
const char *const text = "enum Level { fake };";
template <class T, int N> struct Other { enum Level { other }; };
inline int f(const int size = 3) { enum Level { local }; return local + size; }
namespace app { inline namespace v2 {
using Byte = unsigned char;
enum class Level : Byte;
constexpr int base = 10, twice = base * 2;
static const unsigned mask{0xF0};
enum class Level : Byte { debug = base, info, warn OLD = twice + 1, warning = base * 2 + 1, all = Byte(~0), };
struct alignas(8) Holder final : std::numeric_limits<int> {
  enum [[gnu::unused]] Flags {
    none, sign = 1 << 31, both = none | BIT(4), masked = mask >> 4, letter = 'a', pick = letter > 3 ? -1 : 1 };
  enum Wide : std::uint64_t { top = UINT64_MAX, big = UINT64_C(1) << 40, next, size = sizeof(long long),
    level = static_cast<int>(Level::info), cast = (Byte)300, most = std::numeric_limits<short>::max(), outer = ::Base_b };
};
} }
namespace a::b { enum class Listed { LIST(NAME)
#include "items.def"
#if MORE > 1
  more,
#endif
}; using Alias = Listed; }
extern "C" {
typedef enum { RED = INT_MIN, GREEN, COLOR_MAX = 0x7fffffff } color_t;
typedef enum shape_e { ROUND = 3,
#define ROUND ROUND
  FLAT } __attribute__((packed)) shape;
}
"""


class Enums(ToolTest):
    def setUp(self):
        super().setUp()
        self.file("src/bits/base.h",
                  "#ifndef BASE\n#define BASE\n#define BIT(n) (1 << (n))\nenum { Base_a = 5, Base_b };\n#endif\n")
        self.file("src/items.def", "#ifndef ITEM\n#define ITEM(name) item_##name,\n#endif\nITEM(x)\nITEM(y)\n#undef ITEM\n")
        self.file("src/app.h", HEADER)

    def values(self, name, *options):
        return dict(line.split("\t")
                    for line in self.tool("dump", "src/app.h", "--from-enum", name, "--werror", *options).splitlines())

    def compile(self, *sources):
        toolkit.run("g++", "-std=c++17", "-fsyntax-only", f"-I{toolkit.RUNTIME}", *sources, cwd=self.folder)

    def test_every_form(self):
        self.assertEqual(self.values("app::Level"), {"debug": "10", "info": "11", "warn": "21", "warning": "21", "all": "255"})
        self.assertEqual(list(self.values("a::b::Alias", "-DMORE=2")), ["first", "second", "item_x", "item_y", "more"])
        self.assertEqual(self.values("color_t", "--strip-prefix", "COLOR_").keys(), {"RED", "GREEN", "MAX"})
        names = ["::app::v2::Level", "app::Holder::Flags", "app::Holder::Wide", "a::b::Listed", "color_t", "shape", "shape_e"]
        for index, name in enumerate(names):
            self.tool("build", "src/app.h", "--from-enum", name, "-o", f"out/t{index}", "--werror")
        self.compile(self.file("all.cpp", "".join(f'#include "out/t{index}.cpp"\n' for index in range(len(names)))))

    def test_both_ways(self):
        self.file("e.h", "#pragma once\nenum dense { D_a = -1, D_b, D_c, D_first = D_a };\nint dense(void);\n"
                         "typedef enum { On = 1, Off = 64, oFF2 = 4000, Set = On } flags;\n")
        self.tool("build", "e.h", "--from-enum", "dense", "--strip-prefix", "D_", "-o", "d", "--c-api")
        self.tool("build", "e.h", "--from-enum", "flags", "--ignore-case", "-o", "f", "--c-api", "--optimize", "speed")
        self.file("main.cpp", builds.checking(["d.h", "f.h"], """
          enum dense value = D_c;
          CHECK(!d::parse("D_a", 3, value) && value == D_c && d::parse("first", 5, value) && value == D_a);
          CHECK(d::name_of(D_first) == std::string("a") && d::name_of(D_c) == std::string("c") &&
            !d::name_of(static_cast<enum dense>(-2)));
          flags flag = On;
          CHECK(f::parse("OFF2", 4, flag) && f::name_of(flag) == std::string("oFF2") && !f::name_of(static_cast<flags>(2)));
          CHECK(f::parse("set", 3, flag) && flag == On);"""))
        builds.run_everywhere(self, "main.cpp", "d.cpp", "f.cpp")
        builds.expect_fit_for_rom(self, "f.cpp")
        self.file("c.c", '#include "f_c.h"\n#include <stdio.h>\nint main(void) { flags flag;\n'
                         'return !(f_parse("off", 3, &flag) && puts(f_name_of(flag))); }')
        toolkit.run("gcc", "-std=c99", *toolkit.STRICT, "c.c", "rom.o", "-o", "c", cwd=self.folder)
        self.assertEqual(toolkit.run(self.folder / "c"), "Off\n")

    def test_a_stale_table_does_not_compile(self):
        self.tool("build", self.file("e.h", "enum class E { a, b };"), "--from-enum", "E", "-o", "t")
        self.compile("t.cpp")
        for changed, says in [("b, a", "a is stale"), ("a", "'b' is not a member|‘b’ is not a member"), ("a, b, c",
                                                                                                         "not handled in switch")]:
            self.file("e.h", f"enum class E {{ {changed} }};")
            with self.assertRaisesRegex(RuntimeError, says):
                self.compile("t.cpp")

    def test_what_cannot_be_read(self):
        for body, says in [("a,\n  b = LIMIT + 1", "2:3: error: the value of 'b'.*'LIMIT' is unknown"),
                           ("a = sizeof(Thing)", "1:10: error: the value of 'a'"), ("a = 1 / 0", "the value of 'a'"),
                           ('a,\n#include "gone.def"\nb', "2:2: error: this file is not found"),
                           ("a,\n#if __has_feature(x)\nb\n#endif\n", "2:2: error: only a compiler"),
                           ("a, ITEMS(X)", "the macro 'ITEMS' is not defined"), ("a,, b", "no enumerator")]:
            self.refused("e.h", f"enum E {{ {body} }};", "--from-enum", "E", says=says)
        self.reads("e.h", "enum Other { x = f() };\nenum E { a = LIMIT };", "--from-enum", "E", "-DLIMIT=4", gives=["a\t4"])
        self.refused("e.h", "enum E { a", "--from-enum", "E", says="does not end")
        self.refused("e.h", "namespace n { enum E { a }; }", "--from-enum", "E", says="did you mean 'n::E'")
        self.refused("e.h", "enum E { a, X_a };", "--from-enum", "E", "--strip-prefix", "X_", says="name of another")
        self.refused("e.h", '#include "e.h"\n', "--from-enum", "E", says="levels of nesting")
        self.warns("e.h", "enum E { a };", "--from-enum", "E", "--strip-prefix", "X_", says="no enumerator starts with")

    @only_in_full
    def test_real_headers(self):
        llvm = "/usr/include/llvm-14"
        for path, name in [("/usr/include/zstd_errors.h", "ZSTD_ErrorCode"), ("/usr/include/zstd.h", "ZSTD_cParameter"),
                           ("/usr/include/linux/bpf.h", "bpf_func_id"), ("/usr/include/linux/perf_event.h",
                                                                         "perf_event_sample_format"),
                           (f"{llvm}/llvm/BinaryFormat/Dwarf.h", "llvm::dwarf::Tag"), (f"{llvm}/llvm/ADT/Triple.h",
                                                                                       "llvm::Triple::ArchType"),
                           ("/usr/lib/llvm-14/include/clang/Basic/TokenKinds.h", "clang::tok::TokenKind")]:
            with self.subTest(name):
                self.tool("build", path, "--from-enum", name, "-o", "t", "--werror")
                self.compile("-isystem", "/usr/lib/llvm-14/include", "t.cpp")
