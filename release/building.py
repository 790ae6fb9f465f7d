"""Builds the tool for a host, with all that it links."""
import shutil
from collections.abc import Callable
from pathlib import Path

from release import code_pages, debian
from release.hosts import Host
from tests.toolkit import ROOT, run

LLVM = "llvm-toolchain-14"
COMPRESSORS = ["zlib", "bzip2", "xz-utils", "libzstd"]
LLVM_OPTIONS = {
    "CMAKE_BUILD_TYPE": "MinSizeRel", "LLVM_TARGETS_TO_BUILD": "", "LLVM_APPEND_VC_REV": "OFF", "LLVM_ENABLE_RTTI": "ON",
    **{f"LLVM_INCLUDE_{part}": "OFF" for part in "BENCHMARKS DOCS EXAMPLES RUNTIMES TESTS TOOLS UTILS".split()},
    **{f"LLVM_ENABLE_{part}": "OFF"
       for part in "BACKTRACES BINDINGS CRASH_OVERRIDES LIBEDIT LIBXML2 TERMINFO WARNINGS ZLIB".split()}}


def unpack_llvm(target: Path) -> None:
    """Only what its Support library needs, without Debian's patches."""
    folder = debian.download(LLVM, target.parent / "downloads")
    target.mkdir()
    run("tar", "-xf", max(folder.glob("*.orig.tar.*")), "--strip-components=1", "--wildcards", "--no-wildcards-match-slash",
        "--exclude=*/llvm/test", "*/llvm", "*/cmake", cwd=target)
    run("tar", "-xf", max(folder.glob("*.debian.tar.*")), "debian/copyright", cwd=target)


class Builder:
    """Work that an earlier run finished is kept."""

    def __init__(self, work: Path) -> None:
        self.work, self.sources = work, work / "sources"
        self.sources.mkdir(parents=True, exist_ok=True)
        self.prepare(LLVM, unpack_llvm)
        for package in COMPRESSORS:
            self.prepare(package, lambda target: debian.fetch(package, self.sources / "downloads").rename(target))
        code_pages.generate(self.sources / "code-pages")

    def prepare(self, name: str, make: Callable[[Path], object]) -> None:
        if not (self.sources / name).exists():
            shutil.rmtree(self.sources / "partial", ignore_errors=True)
            make(self.sources / "partial")
            (self.sources / "partial").rename(self.sources / name)

    def cmake(self, host: Host, name: str, source: Path, target: str, options: dict[str, str]) -> Path:
        print(f"{host.name}: building {name}", flush=True)
        folder = self.work / host.name / name
        options = {"CMAKE_BUILD_TYPE": "Release", **options}
        run("cmake", "-S", source, "-B", folder, "-G", "Ninja", "--toolchain", ROOT / f"release/toolchains/{host.name}.cmake",
            *(f"-D{option}={value}" for option, value in options.items()))
        # Only Debian's own Node.js would find the modules of Debian's emscripten by itself.
        run("env", "NODE_PATH=/usr/share/nodejs", "cmake", "--build", folder, "--target", target, "--", "-k", "0")
        return folder

    def tool(self, host: Host) -> Path:
        llvm = self.cmake(host, "llvm", self.sources / LLVM / "llvm", "LLVMSupport", {
            **LLVM_OPTIONS, "LLVM_HOST_TRIPLE": host.triple, "LLVM_ENABLE_THREADS": str(host.has_threads)})
        prefix = self.work / host.name / "prefix"
        self.cmake(host, "libraries", ROOT / "release/libraries", "install", {
            "SOURCES": str(self.sources), "CMAKE_INSTALL_PREFIX": str(prefix), "BUILD_SHARED_LIBS": "OFF"})
        # Nothing of this machine's is to be found, but for programs.
        found = {"CMAKE_FIND_ROOT_PATH": f"{prefix};{llvm}", "CMAKE_PREFIX_PATH": str(prefix), "Iconv_IS_BUILT_IN": "OFF",
                 "CMAKE_FIND_ROOT_PATH_MODE_PROGRAM": "NEVER", "CMAKE_FIND_ROOT_PATH_MODE_LIBRARY": "ONLY",
                 "CMAKE_FIND_ROOT_PATH_MODE_INCLUDE": "ONLY", "LLVM_DIR": str(llvm / "lib/cmake/llvm")}
        return self.cmake(host, "espalier", ROOT, "espalier", {
            **found, "CMAKE_CXX_FLAGS_RELEASE": "-O2 -DNDEBUG", "ESPALIER_WERROR": "ON", "ESPALIER_EXAMPLES": "OFF",
            "ESPALIER_INSTALL": "OFF"}) / "bin" / host.program
