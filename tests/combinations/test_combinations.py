"""Random kinds, operations and options. If the tool succeeds, its output compiles without a warning, has every function that
was asked for, and agrees with a plain oracle.

ESPALIER_SEED and ESPALIER_ROUNDS choose other tables, and more of them.
"""
import os
import random
import re
import subprocess
from pathlib import Path

from tests import toolkit
from tests.combinations.probes import ProbedTable
from tests.driver.tool import ToolTest
from tests.generated.builds import SANITIZE, compile_c

# Rounds take turns through these.
BUILDS = [["g++", "-O0", *SANITIZE], ["clang++-14", "-O3"], ["g++", "-O3"], ["clang++-14", "-O0", *SANITIZE],
          ["g++", "-O2"], ["clang++-14", "-Os"], ["g++", "-Os"], ["clang++-14", "-O2"]]
MODES = [[], [], [], ["-DESPALIER_PORTABLE"], ["-funsigned-char"], ["-DESPALIER_READ_FLASH(a)=(*(a))"]]
FLAGS = [f"-I{toolkit.RUNTIME}", f"-I{Path(__file__).parent}", "-DAPI=", *(flag for flag in toolkit.STRICT if flag != "-Werror")]
SEED = os.environ.get("ESPALIER_SEED", "1")
ROUNDS = int(os.environ.get("ESPALIER_ROUNDS", 1 if toolkit.IS_QUICK else len(BUILDS)))
TABLES_IN_A_ROUND = 12


class Combinations(ToolTest):
    def generate(self, table):
        """False if the tool refuses the table, which it may do only to a method that was forced on it."""
        done = subprocess.run([toolkit.ESPALIER, *table.write(self.folder), "--threads", "1"], cwd=self.folder, timeout=120,
                              capture_output=True, text=True, errors="replace")
        if done.returncode in (1, 2) and "internal error" not in done.stderr:
            self.assertRegex(done.stderr, "error: .*(method|limit|too many members|ranges|--budget)", table)
            return False
        self.assertEqual(done.returncode, 0, f"{table}\n{done.stderr[-1000:]}")
        headers = [self.folder / f"{table.name}{ending}" for ending in (".h", "_c.h")[:1 + ("--c-api" in table.flags)]]
        table.describe("".join(path.read_text() for path in headers))
        return True

    def compile_c(self, tables, compiler):
        """All in one file, as C. Single headers are also compiled as C++, with the probes."""
        self.file("all.c", "".join(f'#include "{table.name}.{"h" if "--single-header" in table.flags else "c"}"\n'
                                   for table in tables))
        return [compile_c(self, compiler, "all.c", "-DAPI=")]

    def compile(self, tables, compiler):
        """Probes are careless with their types, so only the warnings of other lines count."""
        source = ""
        for table in tables:
            source += f'#define {table.name.upper()}_DEFINE_C_API\n#include "{table.name}.h"\n'
            source += f'#include "{table.name}_c.h"\n' * ("--c-api" in table.flags)
        source += '#include "probes.h"\n'
        objects = self.compile_c(tables, compiler) if tables[0].is_plain_c else []
        source += "".join(f'#include "{table.name}.cpp"\n' for table in tables
                          if not objects and "--single-header" not in table.flags)
        probes = '#include "harness.h"\n'
        for table in tables:
            calls = "".join(f"run([] {{ {probe.code} }});\n" for probe in table.probes)
            probes += f"static void run_{table.name}() {{\n{calls}}}\n"
        choices = "".join(f'if (!strcmp(words[1], "{table.name}")) run_{table.name}();\n' for table in tables)
        self.file("probes.h", f"{probes}int main(int, char **words) {{\n{choices}}}\n")
        done = subprocess.run([*compiler, *FLAGS, self.file("main.cpp", source), *objects, "-o", "main"], cwd=self.folder,
                              capture_output=True, text=True)
        complaints = [line for line in re.findall(r"(?m)^.*(?:warning|error): .*", done.stderr)
                      if "probes.h" not in line or "error: " in line or "uninitialized" in line]
        self.assertEqual((done.returncode, complaints), (0, []), "\n".join(map(str, tables)))

    def check(self, table):
        done = subprocess.run([self.folder / "main", table.name], input=table.feed(), capture_output=True, timeout=120,
                              env={"ASAN_OPTIONS": "detect_leaks=0"})
        self.assertEqual(done.returncode, 0, done.stderr[-2000:])
        self.assertEqual(list(table.wrong_answers(done.stdout.decode())), [])
        if "--c-api" in table.flags:
            toolkit.run("gcc", "-std=c99", *FLAGS, "-Werror", "-fsyntax-only", "-xc", self.folder / f"{table.name}_c.h")

    def test_every_operation_on_keys_is_drawn(self):
        listed = re.findall(r"(?m)^  (\S+)", self.tool("--help").split("for --ops:\n")[1].split("\n\n")[0])
        drawn = set().union(*(ProbedTable(random.Random(seed), "t", 20).ops for seed in range(150)))
        # The tests of catalogs and blobs have these.
        self.assertEqual(set(listed) - drawn, {"translate", "literals", "cache", "format", "read"})

    def test_random_tables(self):
        self.run_rounds(SEED, is_plain_c=False)

    def test_random_tables_in_c(self):
        self.run_rounds(SEED + " in C", is_plain_c=True)

    def run_rounds(self, seed, is_plain_c):
        for number in range(ROUNDS):
            rng = random.Random(f"{seed} {number}")
            standard, mode = rng.choice([11, 14, 17, 20, 20]), rng.choice(MODES)
            compiler = [*BUILDS[number % len(BUILDS)], f"-std=c++{standard}", *mode]
            # Data in flash is no constant expression.
            usable = min(standard, 17) if "FLASH" in str(mode) else standard
            with self.subTest(seed=SEED, round=number, compiler=compiler):
                drawn = [ProbedTable(random.Random(f"{seed} {number} {index}"), f"t{index}", usable, is_plain_c)
                         for index in range(TABLES_IN_A_ROUND)]
                tables = [table for table in drawn if self.generate(table)]
                self.assertGreater(2 * len(tables), len(drawn))
                self.compile(tables, compiler)
                for table in tables:
                    with self.subTest(table=str(table)):
                        self.check(table)
