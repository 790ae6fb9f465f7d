"""Runs generated tables on emulated processors. `./dev test --cross` runs every method, and `./dev test` a few."""
import os
import random
import struct
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests import targets, toolkit
from tests.cross.probes import Program, digest, numbers
from tests.driver.tool import ToolTest
from tests.fixtures import lookups
from tests.generated import test_integers

EVERYTHING = "contains,find,count,get,each,prefix,suffix"
EMULATED = [targets.AARCH64, targets.S390X, targets.CORTEX_M, targets.AVR, targets.ESP8266]
IS_FULL = os.environ.get("ESPALIER_CROSS") == "all"


def keys(method):
    def fill(program, rng):
        words = toolkit.words(rng, 150) + [b"\0", b"\xff\xfe", b"a", b"x" * 40]
        program.text(words, "set", "contains,each,prefix", "--method", method, "--optimize", "size")
        program.text(toolkit.sentences(rng, 40) + [b"", b"a", b"a"], "list", "get,each", "--method", method)
        if IS_FULL:
            names = list({name.lower(): name for name in toolkit.identifiers(rng, 60)}.values())
            program.text(names, "symbols", EVERYTHING, "--method", method, "--optimize", "speed", "--ignore-case")
            program.text(rng.choices(toolkit.binary(rng, 90), k=120), "multiset", "count,each", "--method", method)
    return fill


def keywords(program, rng):
    def some(count, shortest, longest):
        return [bytes(rng.choices(b"abcdefghijklm", k=rng.randint(shortest, longest))) for _ in range(count)]
    for form, names, options in [("fitted", [b"a" * 20, b"b", *some(60, 2, 8)], []),
                                 ("fitted", some(9, 1, 8), ["--key-padding", "8", "--ignore-case"]),
                                 ("banded", [b"a" * 40, b"b", *some(120, 9, 16)], []),
                                 ("banded", [b"a" * 40, b"b", *some(120, 9, 16)], ["--key-padding", "16"]),
                                 ("lean", [b"b", *some(40, 17, 30)], ["--ignore-case"])]:
        kind, operations = ("symbols", "find") if form == "lean" else ("set", "contains")
        program.text(list(dict.fromkeys(names)), kind, operations, "--method", "hash", "--optimize", "speed", *options)
        assert f"({form})" in (program.folder / f"t{len(program.sources) - 2}.h").read_text(), options


def copies(program, rng):
    for form, kind, operations, goal in [("far", "list", "get", "size"), ("tree", "set", "contains,each", "speed")]:
        program.text(toolkit.variations(rng, 70), kind, operations, "--method", "copies", "--optimize", goal,
                     "--target", "x86-64")
        assert f"({form})" in (program.folder / f"t{len(program.sources) - 2}.h").read_text()


def chains(methods):
    def fill(program, rng):
        for method in methods:
            program.text(toolkit.cards(rng, 25), "list", "get", "--method", method, "--optimize", "size")
            if IS_FULL:
                program.text([*toolkit.binary(rng, 40), bytes(range(256))], "list", "get", "--method", method)
    return fill


def integers(cases):
    def fill(program, _):
        for method, goal, kind, key, operations, values in cases:
            program.integers(values, kind, key, operations, "--method", method, "--optimize", goal)
    return fill


def dictionaries_and_blobs(program, rng):
    texts = toolkit.sentences(rng, 200)
    book = str(program.folder / "book.espd")
    toolkit.run(toolkit.ESPALIER, "train", toolkit.write_escaped(program.folder / "t.txt", texts), "--escapes", "-o", book)
    program.text(texts[:30], "list", "get,each", "--dictionary", book)
    program.text(texts[30:60] + [b"\xff\0"], "symbols", "find,get", "--dictionary", book, "--optimize", "size")
    if not program.compile_c:
        program.blob(b"\n".join(texts[:60]) + rng.randbytes(100), "--optimize", "size")


def maps_and_catalogs_in_c(program, _):
    (program.folder / "t.csv").write_text("k,n,t,f,e\nant,7,seven,1e-20,1 << 3\nbee,70000,many,2.5,-2\n")
    for closed in ([], ["--closed-world"]):
        t = program.table(program.folder / "t.csv", "--kind", "map", "--columns", "k,n:u32,t,f:f32,e:expr(long)", *closed)
        program.check("lookup", f'{t}_Row row; {t}_lookup("bee", 3, &row); d.number(row.n); d(row.t.text, row.t.length);'
                                "d.number(row.f > 2.4f && row.f < 2.6f && row.e == -2);",
                      digest(struct.pack("<Q4sQ", 70000, b"many", 1)))
    t = program.table(program.folder / "t.csv", "--kind", "filter", "--columns", "k")
    program.check("may_contain", f'd.number({t}_may_contain("ant", 3));', numbers([1]))
    (program.folder / "t.csv").write_text("id,en,de\nlevel,Level,\nready,Ready,Bereit\n")
    t = program.table(program.folder / "t.csv", "--kind", "catalog", "--ops", "get,translate,cache")
    program.check("write", f"{t}::write({t}_Locale_de, {t}_Message_level, d);", digest(b"Level"))
    program.check("translate", f'char out[9]; d(out, {t}_translate({t}_Locale_de, nullptr, "ready", out, 9));', digest(b"Bereit"))
    program.check("c_str", f"char cache[{t}::cache_size] = {{}}; d({t}_c_str({t}_Locale_de, {t}_Message_ready, cache, "
                           "sizeof cache), 7);", digest(b"Bereit\0"))


def maps_and_catalogs(program, rng):
    if program.compile_c:
        return maps_and_catalogs_in_c(program, rng)
    (program.folder / "t.csv").write_text("k,n,t,f\nant,7,seven,1e-20\nbee,70000,many,2.5\n")
    for closed in ([], ["--closed-world"]):
        t = program.table(program.folder / "t.csv", "--kind", "map", "--columns", "k,n:u32,t,f:f32", *closed)
        program.check("lookup", f'{t}::Row row; {t}::lookup("bee", 3, row); d.number(row.n); d(row.t.data(), row.t.size());'
                                "d.number(row.f > 2.4f && row.f < 2.6f);",
                      digest(struct.pack("<Q4sQ", 70000, b"many", 1)))
    t = program.table(program.folder / "t.csv", "--kind", "filter", "--columns", "k")
    program.check("may_contain", f'd.number({t}::may_contain("ant", 3));', numbers([1]))
    (program.folder / "t.csv").write_text("id,en,de\nlevel,%s is %d%%,%2$d%% in %1$s\nready,Ready,Bereit\n")
    t = program.table(program.folder / "t.csv", "--kind", "catalog", "--ops", "get,translate", "--placeholders", "printf")
    program.check("format", f'{t}::format_to<{t}::Message::level>({t}::Locale::de, d, "tank", 40);', digest(b"40% in tank"))
    program.check("translate", f'char out[9]; d(out, {t}::translate({t}::Locale::de, "ready", out, 9));', digest(b"Bereit"))


def functions_and_ranges(program, rng):
    for method in toolkit.FUNCTION_METHODS:
        rows = [(first, last, rng.choice([1, 2, 70000, first + 5]), rng.choice(["ant", "bee"]))
                for first, last in toolkit.ranges(rng, 60, 3 if method == "hash" else 11)]
        (program.folder / "t.csv").write_text("k,n,t\n" + "".join(f"{first}..{last},{number},{text}\n" for first, last, number,
                                                                  text in rows))
        keys = [2 ** 32 - 1, *(key for row in rows[::3] for key in (row[0], row[1], row[1] + 1))]
        found = [next((row[2:] for row in rows if row[0] <= key <= row[1]), (key, "none")) for key in keys]
        each = f"for (const uint32_t &k : {program.constant('uint32_t', keys)})"
        t = program.table(program.folder / "t.csv", "--kind", "function", "--default", "n=key", "--default", "t=none", "--method",
                          method,
                          "--optimize", "speed" if method == "stages" else "size")
        program.check("n_of", f"{each} d.number({t}::n_of(espalier::v1::rom_value(&k)));", numbers(row[0] for row in found))
        program.check("t_of", f"char out[5]; {each} d(out, {t}::t_of(espalier::v1::rom_value(&k), out, 5));",
                      digest("".join(row[1] for row in found).encode()))
    (program.folder / "t.txt").write_text("10.0.0.0/8\n192.168.0.0/16\n")
    t = program.table(program.folder / "t.txt", "--type", "u32", "--ops", "contains")
    program.check("contains", f"d.number({t}::contains(0x0affffff)); d.number({t}::contains(0x0b000000));", numbers([1, 0]))
    (program.folder / "t.csv").write_text("a,b,v\n70000,x,1\n3,yy,2\n")
    t = program.table(program.folder / "t.csv", "--kind", "function", "--key-columns", "2", "--default", "9")
    program.check("v_of", f'd.number({t}::v_of(70000, "x", 1)); d.number({t}::v_of(3, "x", 1));', numbers([1, 9]))


def other_lookups(program, _):
    (program.folder / "own.h").write_text(lookups.SPEC.with_name("own.h").read_text())
    toolkit.run(toolkit.ESPALIER, "build", lookups.SPEC, "-o", program.folder / "lookups", "--include", "own.h",
                *["--language", "c"] if program.compile_c else ["--c-api"])
    program.in_c += '#include "lookups.c"\n'
    program.sources.append('#include "lookups.h"\n' if program.compile_c else '#include "lookups.cpp"\n')
    for statements, condition in lookups.CHECKS:
        program.check(condition, f"{statements} d.number({condition});", numbers([1]))


def batches(items, size):
    return [items[at:at + size] for at in range(0, len(items), size)]


def programs():
    """Each is small enough for an AVR."""
    numeric = list(test_integers.cases())
    if not IS_FULL:
        return [keys("hash"), keys("tree"), chains(["chopping+huffman", "hasp+hahn"]), integers(numeric[1::18]),
                dictionaries_and_blobs, functions_and_ranges, keywords, other_lookups, copies]
    return [*map(keys, toolkit.TEXT_METHODS + toolkit.RECORD_METHODS), *map(chains, batches(toolkit.CHAINS, 6)),
            *map(integers, batches(numeric, 3)), dictionaries_and_blobs, maps_and_catalogs, functions_and_ranges, keywords,
            other_lookups, copies]


def with_tcc(source):
    toolkit.run("tcc", "-Wall", "-Werror", "-c", source, "-o", source.with_suffix(".o"))
    return source.with_suffix(".o")


def failures(target, seed, fill, compile_c=None):
    with tempfile.TemporaryDirectory() as folder:
        program = Program(Path(folder), target, compile_c=compile_c)
        fill(program, random.Random(seed))
        assert program.checks
        return program.failures()


class Targets(ToolTest):
    def test_tables_answer_rightly(self):
        jobs = [(target, seed, fill) for target in EMULATED for seed, fill in enumerate(programs())
                if IS_FULL or target != targets.AARCH64 or fill == keywords]
        self.expect_no_failures(jobs)

    def test_tables_in_c_answer_rightly(self):
        compilers = [(targets.X86_64, with_tcc)]
        compilers += [(target, target.compile_c) for target in (EMULATED
                                                                if IS_FULL else [targets.S390X, targets.CORTEX_M, targets.AVR])]
        fills = programs() + [maps_and_catalogs] * (not IS_FULL)
        self.expect_no_failures([(target, seed, fill, compile_c) for target, compile_c in compilers
                                 for seed, fill in enumerate(fills)])

    def expect_no_failures(self, jobs):
        with ThreadPoolExecutor(2 if IS_FULL else 1) as pool:
            for (target, seed, *_), outcome in zip(jobs, [pool.submit(failures, *job) for job in jobs]):
                with self.subTest(target=target.name, program=seed):
                    self.assertEqual(outcome.result(), [])

    def test_a_wrong_answer_is_noticed(self):
        program = Program(self.folder, targets.AVR)
        program.text([b"one", b"two"], "list", "get", "--method", "verbatim")
        source = self.folder / "t0.cpp"
        source.write_text(source.read_text().replace("two", "too"))
        self.assertEqual(len(program.failures()), 2)

    def test_an_accessor_of_ones_own(self):
        self.file("reading.h", "extern unsigned long reads;\n#define ESPALIER_READ_FLASH(address) (++reads, *(address))\n")
        program = Program(self.folder, targets.X86_64, ["unsigned long reads;\n"])
        for method in ("hash", "tree"):
            program.text(toolkit.words(random.Random(1), 300), "set", EVERYTHING, "--method", method)
        program.check("the accessor", 'reads = 0; t1::contains("bab", 3); d.number(reads != 0);', numbers([1]))
        self.assertEqual(program.failures("-include", str(self.folder / "reading.h"), "-fsanitize=undefined"), [])

    def sections(self, target, source):
        if source.endswith(".c"):
            target.compile_c(self.folder / source).rename(self.folder / "t.o")
        else:
            target.compile(*toolkit.STRICT, "-c", self.folder / source, "-o", self.folder / "t.o")
        rows = (row.split() for row in toolkit.run("size", "-A", self.folder / "t.o").splitlines())
        return {row[0]: int(row[1]) for row in rows if len(row) == 3 and row[1].isdigit() and int(row[1])}

    def test_data_stays_in_flash(self):
        self.file("t.csv", b"k,f\n" + b"".join(b"%s,%de-20\n" % (word, n) for n, word in enumerate(
            toolkit.words(random.Random(1), 200))))
        self.tool("build", "t.csv", "-o", "t", "--kind", "map", "--columns", "k,f:f32")
        self.tool("build", "t.csv", "-o", "c/t", "--kind", "map", "--columns", "k,f:f32", "--language", "c")
        for target, source, flash in [(targets.AVR, "t.cpp", ".progmem.data"), (targets.ESP8266, "t.cpp", ".irom.text"),
                                      (targets.AVR, "c/t.c", ".progmem.data")]:
            sizes = self.sections(target, source)
            self.assertGreater(sizes[flash], 1400)
            self.assertEqual([name for name in sizes if name.startswith((".data", ".rodata", ".bss"))], [])

    def test_data_is_at_even_addresses_on_s390(self):
        self.tool("build", self.file("t.txt", "ant\nbee\n"), "-o", "t")
        for target, alignment in [(targets.S390X, "2**1"), (targets.X86_64, "2**0")]:
            self.sections(target, "t.cpp")
            headers = toolkit.run("objdump", "-h", self.folder / "t.o").splitlines()
            self.assertEqual([line.split()[-1] for line in headers if ".rodata" in line], [alignment])

    def test_section(self):
        self.tool("build", self.file("t.txt", "ant\nbee\n"), "-o", "t", "--section", ".progmem.tables")
        for target in (targets.X86_64, targets.CORTEX_M, targets.AVR):
            self.assertGreater(self.sections(target, "t.cpp")[".progmem.tables"], 5)
        self.tool("build", "t.txt", "-o", "t", "--section", 'a"b', status=2)

    def test_a_table_beyond_reach_does_not_compile(self):
        rng = random.Random(2)
        self.file("wide.txt", "0..70000\n")
        self.file("big", rng.randbytes(33000))
        self.file("huge", rng.randbytes(1100000))
        for target, options in [(targets.AVR, ["wide.txt", "--type", "u32"]), (targets.AVR, ["big", "--kind", "blob"]),
                                (targets.ESP8266, ["huge", "--kind", "blob", "--method", "verbatim"])]:
            self.tool("build", *options, "-o", "t")
            with self.assertRaisesRegex(RuntimeError, "more than the target can address"):
                target.compile("-fsyntax-only", self.folder / "t.cpp")
            targets.CORTEX_M.compile("-fsyntax-only", self.folder / "t.cpp")
        self.tool("build", "wide.txt", "--type", "u32", "-o", "t", "--language", "c")
        with self.assertRaisesRegex(RuntimeError, "more than the target can address"):
            targets.AVR.compile_c(self.folder / "t.c")
        targets.CORTEX_M.compile_c(self.folder / "t.c")

    def test_tables_past_64_kib_of_an_avr(self):
        rng = random.Random(3)
        texts = {name: ["".join(rng.choices("abcdefghijklmnopqrstuvwxyz", k=25)) for _ in range(1000)] for name in "abcd"}
        program = Program(self.folder, targets.AVR, label="far tables")
        for name, lines in texts.items():
            self.tool("build", self.file(f"{name}.txt", "\n".join(lines)), "-o", name, "--kind", "list", "--ops", "get", "--target",
                      "avr",
                      "--method", "plain", *["--single-header"] * (name == "d"))
            program.sources.append(f'#include "{name}.h"\n')
            for row in range(0, 1000, 111):
                program.check(name, f"{name}::write({row}, d);", digest(lines[row].encode()))
        self.assertEqual(program.failures(*(str(self.folder / f"{name}.cpp") for name in "abc")), [])

    def test_firmware_example(self):
        for target in (targets.AVR, targets.CORTEX_M):
            build = self.folder / target.name
            configure = ["cmake", "-S", targets.FIRMWARE, "-B", build, "--toolchain", targets.FIRMWARE / f"{target.name}.cmake"]
            with self.assertRaisesRegex(RuntimeError, "set\\s+ESPALIER_EXECUTABLE"):
                toolkit.run(*configure)
            toolkit.run(*configure, f"-DESPALIER_EXECUTABLE={toolkit.ESPALIER}")
            toolkit.run("cmake", "--build", build)
            self.assertEqual(target.lines_of(build / "firmware"), [
                "Irrigation controller 1.0", "Filling the tank; the pump runs until it is full.", "Unknown command; try help."])
