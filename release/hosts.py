"""The machines that a release runs on."""
from dataclasses import dataclass


@dataclass(frozen=True)
class Host:
    """`toolchains/NAME.cmake` builds for it."""
    name: str
    triple: str
    program: str
    # The Debian packages whose code its toolchain links in.
    runtimes: tuple[str, ...]
    has_threads: bool = True


LINUX_X86_64 = Host("linux-x86_64", "x86_64-unknown-linux-gnu", "espalier", ("libc6", "gcc-12-base"))
LINUX_AARCH64 = Host("linux-aarch64", "aarch64-unknown-linux-gnu", "espalier", ("libc6", "gcc-12-base"))
WINDOWS = Host("windows-x86_64", "x86_64-w64-windows-gnu", "espalier.exe", ("mingw-w64-common", "gcc-12-base"))
WASM = Host("wasm", "wasm32-unknown-emscripten", "espalier.js", ("emscripten",), has_threads=False)
