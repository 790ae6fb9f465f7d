"""Compiles the generator's sources for hosts that cannot be run here: Windows, and libc++ without iconv."""
import json
import os
import shlex
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.toolkit import ESPALIER, run

HOSTS = {"mingw-w64": ["x86_64-w64-mingw32-g++-posix"], "libc++": ["clang++-14", "-stdlib=libc++"]}


def write_windows_config(folder: Path) -> None:
    """Debian's LLVM headers are configured for Unix."""
    name = "llvm/Config/llvm-config.h"
    (folder / name).parent.mkdir(parents=True)
    (folder / name).write_text(f"#include_next <{name}>\n#undef LLVM_ON_UNIX\n")


def check(host: str, command: str, config: Path) -> str:
    words = [word for word in shlex.split(command)[1:] if not word.startswith(("-DESPALIER_WITH_", "-W", "-O"))]
    del words[words.index("-o"):words.index("-o") + 2]
    try:
        return run(*HOSTS[host], *["-isystem", str(config)] * (host == "mingw-w64"), "-fsyntax-only", *words)
    except RuntimeError as problem:
        return f"{host}: {problem}\n"


def main() -> int:
    entries = json.loads((ESPALIER.parent.parent / "compile_commands.json").read_text())
    commands = [entry["command"] for entry in entries
                if entry["directory"].endswith("tablegen") or " -o tablegen/" in entry["command"]]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        write_windows_config(Path(folder))
        problems = "".join(pool.map(lambda job: check(job[0], job[1], Path(folder)), [(host, one) for host in HOSTS
                                                                                      for one in commands]))
    print(problems or f"{len(commands)} files compile for {' and '.join(HOSTS)}")
    return 1 if problems or not commands else 0


if __name__ == "__main__":
    sys.exit(main())
