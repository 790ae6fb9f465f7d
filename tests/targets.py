"""The processors that generated code is built for, and how to run a program on each."""
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from tests.toolkit import ROOT, RUNTIME, STRICT, footprint, run

FIRMWARE = ROOT / "examples/firmware"
BARE = ["-ffreestanding", "-fno-exceptions", "-fno-rtti", "-fno-threadsafe-statics"]


@dataclass(frozen=True)
class Target:
    name: str
    # The value of --target that suits it.
    planned_as: str
    compiler: list[str]
    # What turns sources into a program, with the firmware example's board, and what runs that.
    linking: list[str]
    emulator: list[str]

    def compile(self, *arguments: str | Path) -> None:
        run(*self.compiler, "-std=c++11", "-Os", f"-I{RUNTIME}", *arguments)

    def compile_c(self, source: Path, *flags: str) -> Path:
        options = [flag for flag in self.compiler[1:] if flag.startswith(("-m", "-ffreestanding"))]
        run(self.compiler[0].replace("g++", "gcc"), *options, "-std=c99", "-Os", *STRICT, *flags, "-c", source,
            "-o", source.with_suffix(".o"))
        return source.with_suffix(".o")

    def linked_footprint(self, source: Path) -> int:
        """With the parts of the compiler's own library that it calls, and as for an AVR of 64 KiB."""
        self.compile("-DESPALIER_NEAR_FLASH", "-r", "-nostdlib", source, "-lgcc", "-o", source.with_suffix(".o"))
        return footprint(source.with_suffix(".o"))

    def build(self, program: Path, *arguments: str | Path) -> Path:
        self.compile(*STRICT, f"-I{FIRMWARE}", "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections", *arguments,
                     *self.linking, "-o", program)
        return program

    def lines_of(self, program: Path) -> list[str]:
        done = subprocess.run([*self.emulator, str(program)], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, timeout=300, text=True, errors="replace")
        if done.returncode:
            raise RuntimeError(f"{program} failed on {self.name} with {done.returncode}:\n{done.stdout[-2000:]}")
        # simavr colours what the program prints, and shows its line feeds as dots.
        return re.findall(r"\x1b\[32m(.*)\.\n", done.stdout) if self.name == "avr" else done.stdout.splitlines()


WITHOUT_LIBC = [str(FIRMWARE / "memory.cpp"), "-nostdlib", "-lgcc"]
HOSTED_BOARD = str(FIRMWARE / "board_hosted.cpp")
# Statically, or the stack of the dynamic linker would be measured too.
X86_64 = Target("x86-64", "x86-64", ["g++"], [HOSTED_BOARD, "-static"], [])
S390X = Target("s390x", "x86-64", ["s390x-linux-gnu-g++"], [HOSTED_BOARD, "-static"], ["qemu-s390x"])
AARCH64 = Target("aarch64", "x86-64", ["aarch64-linux-gnu-g++"], [HOSTED_BOARD, "-static"], ["qemu-aarch64"])
CORTEX_M = Target("cortex-m", "cortex-m", ["arm-none-eabi-g++", "-mcpu=cortex-m3", "-mthumb", *BARE],
                  [str(FIRMWARE / "board_cortex_m.cpp"), f"-T{FIRMWARE / 'cortex-m.ld'}", *WITHOUT_LIBC],
                  ["qemu-system-arm", "-machine", "mps2-an385", "-display", "none", "-monitor", "none", "-serial", "none",
                   "-semihosting", "-kernel"])
AVR = Target("avr", "avr", ["avr-g++", "-mmcu=atmega1284p", "-fno-exceptions", "-fno-rtti", "-fno-threadsafe-statics"],
             [str(FIRMWARE / "board_avr.cpp")], ["simavr", "--mcu", "atmega1284p", "--freq", "16000000"])
ESP8266 = Target("esp8266", "cortex-m", ["xtensa-lx106-elf-g++", *BARE],
                 [str(ROOT / "tests/cross/board_lx106.cpp"), *WITHOUT_LIBC], ["qemu-xtensa", "-cpu", "lx106"])
PLANNED = {target.name: target for target in (X86_64, CORTEX_M, AVR)}
