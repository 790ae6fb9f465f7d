"""Keys of the user's own types, IPv6 addresses and hosts, in C++, through --c-api and in plain C."""
import ipaddress
import random
import re
import subprocess
from pathlib import Path

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds
from tests.projects.questions import in_punycode

OWN_H = """#ifndef OWN_H
#define OWN_H
enum shape { DOT = -3, LINE, BOX = 700, RING };
typedef unsigned short code;
#define OK 0
#define BUSY (1 << 15)
#endif
"""
NAMED = """include own.h
table f { kind function; ops row,ranges; columns key:expr(enum shape), sides:u8, name:cstr; default sides=0; default name=none
          rows { DOT..LINE, 1, thin; BOX, 4, box } }
table s { kind symbols; type expr(code); rows { BUSY; OK; 7 } }
table m { kind map; ops lookup,get,each; key-columns 2; columns a:expr(enum shape), b:expr(code), n:u8
          rows { RING, BUSY, 1; DOT, OK, 2 } }
"""
USES_NAMED = """CHECK(f_sides_of(LINE) == 1 && f_sides_of(RING) == 0 && !std::strcmp(f_row_of(BOX).name, "box"));
std::string seen;
f_for_each_range([](void *to, shape first, shape last, uint8_t, const char *name) {
  *static_cast<std::string *>(to) += std::to_string(first) + name + std::to_string(last); }, &seen);
CHECK(seen == "-3thin-2700box700");
CHECK(s_find(BUSY) == 0 && s_get(1) == OK && !s_contains(8));
uint8_t n = 0;
CHECK(m_lookup_n(DOT, OK, &n) && n == 2 && !m_lookup_n(DOT, BUSY, &n) && m_a_at(m_find(RING, BUSY)) == RING);
m_for_each([](void *sum, shape a, code b) { *static_cast<uint8_t *>(sum) += a == RING && b == BUSY; }, &n);
CHECK(n == 3);"""
SCOPED = """table t { kind map; include level.h; columns level:expr(app::Level), name:cstr; ops lookup,get,each
                      rows { High, high; Level::Low, low } }"""
USES_SCOPED = """const char *name = nullptr;
CHECK(t::lookup_name(app::Level::Low, name) && !std::strcmp(name, "low") && !t::lookup_name(app::Level::Mid, name));
CHECK(t::get(t::find(app::Level::High)) == app::Level::High);
std::vector<app::Level> seen;
t::for_each([&](app::Level level) { seen.push_back(level); });
CHECK(seen == std::vector<app::Level>{app::Level::Low, app::Level::High});"""
LEVEL_H = "#pragma once\nnamespace app { enum class Level : unsigned long long { Low, Mid, High = ~0ULL }; }\n"


def public_suffix(host, rules):
    """By the list's own algorithm, in which libpsl also counts the name under a wildcard."""
    labels = host.split(".")
    for count in range(len(labels), 1, -1):
        name, parent = ".".join(labels[-count:]), ".".join(labels[1 - count:])
        if "!" + name in rules:
            return parent
        if {name, "*." + name, "*." + parent} & rules:
            return name
    return labels[-1]


class Keys(ToolTest):
    def run_from_c(self, arguments, body):
        """Once in plain C, and once through the C functions of C++."""
        for flags, header, source in ((["--language", "c"], "c.h", "c.c"), (["--c-api"], "cpp_c.h", "cpp.cpp")):
            self.tool("build", *arguments, *flags, "-o", source.split(".")[0], "--werror")
            builds.run_everywhere(self, self.file("main.cpp", builds.checking([header], body)), source)
            builds.expect_fit_for_rom(self, source)
        builds.expect_only_live_code(self, "c.c")

    def test_keys_of_the_users_types_in_c(self):
        self.file("own.h", OWN_H)
        self.run_from_c([self.file("t.esp", NAMED)], USES_NAMED)

    def test_a_scoped_enum_as_the_key(self):
        self.file("level.h", LEVEL_H)
        self.tool("build", self.file("t.esp", SCOPED), "-o", "t", "--werror")
        builds.run_everywhere(self, self.file("main.cpp", builds.checking(["t.h"], USES_SCOPED)), "t.cpp")
        self.tool("build", "t.esp", "-o", "t", "--c-api")
        self.assertIn("C cannot name the key's type 'app::Level'", self.err)
        toolkit.run("gcc", "-fsyntax-only", "-xc", "t_c.h", cwd=self.folder)

    def test_a_key_that_has_changed_stops_the_compiler(self):
        for flags, source in ((["--language", "c"], "t.c"), ([], "t.cpp")):
            self.file("own.h", OWN_H)
            self.tool("build", self.file("t.esp", NAMED), "-o", "t", *flags)
            self.file("own.h", OWN_H.replace("1 << 15", "1 << 14"))
            done = subprocess.run(["gcc", "-fsyntax-only", f"-I{toolkit.RUNTIME}", source], cwd=self.folder, capture_output=True,
                                  text=True)
            self.assertRegex(done.stderr, "(?s)error: .*stale.*BUSY|error: .*BUSY is stale")

    def test_the_narrowest_block_has_an_address(self):
        rng = random.Random(25)
        spec, checks = "kind function; on-repeat narrowest; columns ip:ipv6, n:u16, name:text; default 0; ops row\n", ""
        for index, (goal, lengths) in enumerate([("size", [0, 3, 19, 32, 48]), ("speed", [32, 47, 49, 56, 64]),
                                                 ("balanced", [1, 63, 65, 96, 97, 104, 120, 127, 128])]):
            starts = [0, 2**128 - 1, 0xFFFF << 32, rng.getrandbits(128)]
            blocks = {ipaddress.IPv6Network((rng.choice(starts) ^ rng.getrandbits(rng.choice([1, 30, 70, 90, 128])),
                                             rng.choice(lengths)),
                                            strict=False): rng.randrange(1, 9) for _ in range(120)}
            rows = "; ".join(f"{block}, {n}, n{n}" for block, n in blocks.items())
            spec += f"table t{index} {{ optimize {goal}; rows {{ {rows} }} }}\n"
            cases = ""
            for number in {(int(end) + step) % 2**128 for block in blocks for end in (block[0], block[-1]) for step in (-1, 0, 1)}:
                around = [block for block in blocks if ipaddress.IPv6Address(number) in block]
                value = blocks[max(around, key=lambda block: block.prefixlen)] if around else 0
                cases += "{" + ",".join(map(str, [*number.to_bytes(16, "big"), value])) + "},\n"
            checks += (f"static const unsigned char cases{index}[][17] = {{{cases}}};\nfor (const auto &one : cases{index}) {{\n"
                       f"  CHECK(t{index}_n_of(one) == one[16]);\n"
                       f"  CHECK(t{index}_row_of(one).name.text[one[16] != 0] == '0' + one[16]);\n}}\n")
        self.run_from_c([self.file("t.esp", spec)], checks)

    def test_sparse_many_and_dense_numbers(self):
        rng = random.Random(26)
        sparse = {rng.getrandbits(44) * 2: rng.randrange(1, 999) for _ in range(300)}
        many = {key * 2: rng.randrange(1, 9) for key in rng.sample(range(2 ** 30), 9000)}
        dense = {key: f"n{key % 37}" for key in range(-9, 60) if key % 5}
        for name, rows in [("sparse", sparse), ("many", many), ("dense", dense)]:
            self.file(f"{name}.csv", "k,v\n" + "".join(f"{key},{value}\n" for key, value in rows.items()))
        spec = self.file("t.esp", """optimize speed
            table f { kind function; default 0; from "sparse.csv" }
            table m { kind map; ops lookup; from "sparse.csv" }
            table g { kind function; default 0; method search; from "many.csv" }
            table d { kind function; columns k:i8, v:cstr; default none; from "dense.csv" }""")
        self.tool("build", spec, "-o", "shown")
        self.assertEqual(re.findall(r"v1::(hashed|guided|offsets|staged)<", (self.folder / "shown.cpp").read_text()),
                         ["hashed", "hashed", "guided", "offsets"])
        arrays = "".join(f"static const uint64_t {name}[][2] = {{" + "".join("{%dU,%d}," % row for row in rows.items()) + "};\n"
                         for name, rows in [("sparse", sparse), ("many", many)])
        self.run_from_c([spec], arrays + """uint32_t v = 0;
            for (const auto &row : sparse) {
              CHECK(f_v_of(row[0]) == row[1] && m_lookup_v(row[0], &v) && v == row[1]);
              for (int bit = 0; bit != 64; ++bit)
                CHECK(f_v_of(row[0] ^ 1ULL << bit) == 0 && !m_lookup_v(row[0] ^ 1ULL << bit, &v));
            }
            for (const auto &row : many)
              CHECK(g_v_of(static_cast<uint32_t>(row[0])) == row[1] && g_v_of(static_cast<uint32_t>(row[0] + 1)) == 0);
            for (int key = -128; key != 128; ++key)
              CHECK(d_v_of(static_cast<int8_t>(key)) ==
                    (key < -9 || key >= 60 || key % 5 == 0 ? "none" : "n" + std::to_string((key + 37) % 37)));""")

    def test_the_public_suffix_of_a_host(self):
        path = Path("/usr/share/publicsuffix/public_suffix_list.dat")
        written = re.findall(r"(?m)^[^/\s]\S*", path.read_text())
        rules = {*written, *map(in_punycode, written)}
        names = [rule.lstrip("*!.") for rule in sorted(rules)]
        hosts = [start + name for name in [*names, "example", ""] for start in ("", "x", "www.", "a.city.")]
        self.file("hosts.txt", "".join(f"{len(public_suffix(host, rules).encode())} {host}\n" for host in hosts))
        self.run_from_c([path, "--format", "psl", "--ops", "find,match-end", "--name", "t"], f"""
            std::FILE *hosts = std::fopen("hosts.txt", "r");
            size_t count = 0;
            for (char line[400], *host = line; std::fgets(line, sizeof line, hosts); ++count) {{
              const size_t expected = std::strtoul(line, &host, 10);
              const std::vector<char> exact(host + 1, host + std::strlen(host) - 1);
              CHECK(t_longest_match_at_end(exact.data(), exact.size()).length == expected);
            }}
            std::fclose(hosts);
            CHECK(count == {len(hosts)} && t_longest_match_at_end("a.example", 9).id == T_NPOS);
            CHECK(t_longest_match_at_end("a.b.ck", 6).id == t_find("ck", 2));""")
