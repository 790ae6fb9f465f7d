"""The compilers and flags that every generated table has to pass under."""
import os
import re
import zlib
from pathlib import Path

from tests import targets, toolkit

SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
# In pairs, each of which has both compilers, both standards, a sanitized build and an optimized one.
HOSTED = [
    ["g++", "-std=c++14", "-O0", *SANITIZE],
    ["clang++-14", "-std=c++20", "-Os", "-DESPALIER_PORTABLE"],
    ["clang++-14", "-std=c++14", "-O0", *SANITIZE],
    ["g++", "-std=c++20", "-O2", "-funsigned-char"],
]
FREESTANDING = ["-ffreestanding", "-fPIC", "-fno-stack-protector"]
C_COMPILERS = {"g++": "gcc", "clang++-14": "clang-14"}


def hosted_builds(test):
    """Tests take one pair each, by their names. `./dev test --cross` gives every test all the builds."""
    if os.environ.get("ESPALIER_CROSS") == "all":
        return HOSTED
    if toolkit.IS_QUICK:
        return HOSTED[:1]
    return HOSTED[:2] if zlib.crc32(test.id().encode()) % 2 else HOSTED[2:]


def compile_c(test, compiler, source, *flags):
    """With the C compiler beside that one of C++, and its flags. Gives the object."""
    kept = [flag for flag in compiler[1:] if not flag.startswith("-std")]
    toolkit.run(C_COMPILERS[compiler[0]], "-std=c99", *kept, *toolkit.STRICT, *flags, "-c", source, "-o", source + ".o",
                cwd=test.folder)
    return source + ".o"


def run_everywhere(test, *sources):
    for compiler in hosted_builds(test):
        with test.subTest(" ".join(compiler)):
            inputs = [compile_c(test, compiler, source) if str(source).endswith(".c") else source for source in sources]
            toolkit.run(*compiler, *toolkit.STRICT, f"-I{toolkit.RUNTIME}", f"-I{Path(__file__).parent}", "-I.",
                        *inputs, "-o", "check", cwd=test.folder)
            test.assertEqual(toolkit.run(test.folder / "check", cwd=test.folder), "all right\n")
    # The emulated system has none of the libraries.
    if os.environ.get("ESPALIER_CROSS") == "all" and not set(sources) & set(toolkit.LIBRARIES.values()):
        with test.subTest("big-endian"):
            toolkit.run(*targets.S390X.compiler, "-O2", "-static", *toolkit.STRICT, f"-I{toolkit.RUNTIME}",
                        f"-I{Path(__file__).parent}", "-I.", *sources, "-o", "emulated", cwd=test.folder)
            test.assertEqual(toolkit.run(*targets.S390X.emulator, "emulated", cwd=test.folder), "all right\n")


def expect_fit_for_rom(test, source):
    """No heap, library calls, start-up code, mutable state or data relocations."""
    for compiler in (["g++", "-Os"], ["clang++-14", "-O2"])[:1 if toolkit.IS_QUICK else 2]:
        if source.endswith(".c"):
            (test.folder / compile_c(test, compiler, source, *FREESTANDING)).rename(test.folder / "rom.o")
        else:
            toolkit.run(*compiler, "-std=c++11", "-fno-exceptions", "-fno-rtti", *FREESTANDING, *toolkit.STRICT,
                        f"-I{toolkit.RUNTIME}", "-c", source, "-o", "rom.o", cwd=test.folder)
        test.assertEqual(toolkit.run("nm", "-u", "rom.o", cwd=test.folder), "")
        rows = (row.split() for row in toolkit.run("size", "-A", "rom.o", cwd=test.folder).splitlines())
        used = [row[0] for row in rows if len(row) == 3 and row[0].startswith(".") and row[1] != "0"]
        test.assertIn(".text", used)
        test.assertEqual([name for name in used if name.startswith((".data", ".bss", ".init", ".tbss", ".ctors"))], [])
        toolkit.run("g++", "-shared", "-nostdlib", "-Wl,-Bsymbolic-functions", "rom.o", "-o", "rom.so", cwd=test.folder)
        test.assertIn("no relocations", toolkit.run("readelf", "-r", "rom.so", cwd=test.folder))


def expect_results_safe_for_tcc(test, source):
    """For a struct of 9 to 15 bytes, tcc 0.9.27 writes 16."""
    results = set(re.findall(r"(?m)^(?:static|[A-Z]\w*) (\w+_) \w+\(", (test.folder / source).read_text()))
    test.file("sizes.c", f'#include "{source}"\n' + "".join(
        f'_Static_assert(sizeof({name}) <= 8 || sizeof({name}) >= 16, "{name}");\n' for name in results))
    toolkit.run("gcc", "-fsyntax-only", "-I.", "sizes.c", cwd=test.folder)


def expect_only_live_code(test, source):
    """Of plain C: no branch that a constant decides, and nothing that does nothing. It is C++11 too."""
    toolkit.run("clang-14", "-std=c99", "-fsyntax-only", "-Werror", "-Wunreachable-code-aggressive", "-Wunused",
                "-Wtautological-compare", "-Wtype-limits", source, cwd=test.folder)
    toolkit.run("g++", "-xc++", "-std=c++11", "-fsyntax-only", *toolkit.STRICT, source, cwd=test.folder)
    code = re.sub(r'"(?:[^"\\\n]|\\.)*"|//.*', "", (test.folder / source).read_text())
    idle = r"(?:if|while) \((?:\d+|true|false)\)|(?:[-+|^*&]|<<|>>)=? 0\b|[*/]=? 1\b|const \w+ \w+ = 0;"
    test.assertEqual([line for line in code.splitlines() if re.search(idle, line)], [])
    expect_results_safe_for_tcc(test, source)


def checking(headers, body, before=""):
    """A program for run_everywhere, in which CHECK(condition) names the first that fails."""
    includes = "".join(f'#include "{header}"\n' for header in headers)
    return (includes + "#include <cstdio>\n#include <cstring>\n#include <string>\n#include <vector>\n"
            "#define CHECK(...) do { if (!(__VA_ARGS__)) return std::puts(#__VA_ARGS__), 0; } while (false)\n"
            f'{before}\nint main() {{\n{body}\nstd::puts("all right");\n}}\n')
