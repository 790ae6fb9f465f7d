"""Fills dist/ with releases and their checksums. It publishes nothing."""
import argparse
import functools
import hashlib
import shutil
import time
from collections.abc import Callable
from pathlib import Path

from release import hosts, packages
from release.building import Builder
from release.packages import DIST
from tests.toolkit import ROOT

# Each with its host, and what packs the tool that is built for that.
RELEASES: dict[str, tuple[hosts.Host, Callable[[packages.Parts], Path]]] = {
    "linux-x86_64": (hosts.LINUX_X86_64, packages.native), "linux-aarch64": (hosts.LINUX_AARCH64, packages.native),
    "windows-x86_64": (hosts.WINDOWS, packages.native), "npm": (hosts.WASM, packages.npm),
    "playground": (hosts.WASM, packages.playground)}


def write_checksums() -> None:
    sums = DIST / "SHA256SUMS"
    files = sorted(path for path in DIST.rglob("*") if path.is_file() and path != sums)
    sums.write_text("".join(f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.relative_to(DIST)}\n" for path in files))


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev release", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"of {', '.join(RELEASES)}; default: all")
    parser.add_argument("--work", type=Path, required=True)
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(RELEASES):
        parser.error(f"no release {unknown.pop()}; choose from {', '.join(RELEASES)}")
    builder = Builder(arguments.work.resolve())
    # The npm package and the playground have one host.
    tool_for = functools.cache(builder.tool)
    DIST.mkdir(exist_ok=True)
    for name in arguments.names or RELEASES:
        start = time.monotonic()
        host, pack = RELEASES[name]
        staging = builder.work / "staging"
        shutil.rmtree(staging, ignore_errors=True)
        made = pack(packages.Parts(host, tool_for(host), builder.sources, staging))
        write_checksums()
        print(f"{made.relative_to(ROOT)}: {made.stat().st_size / 1e6:.1f} MB in {(time.monotonic() - start) / 60:.1f} minutes")


if __name__ == "__main__":
    main()
