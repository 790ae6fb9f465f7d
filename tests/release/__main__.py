"""Tests the releases in dist/. Each host runs the tests of the command line, and has to write this machine's bytes."""
import argparse
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from release.packages import DIST
from tests.release import unpacking
from tests.toolkit import ESPALIER, ROOT, run

COMMAND_LINE = [str(path.relative_to(ROOT)) for pattern in ("driver/test_*.py", "input/test_*.py", "gperf/test_gperf.py")
                for path in sorted((ROOT / "tests").glob(pattern))]
ON_EVERY_HOST = ["same_bytes", "archives", "encodings"]
OWN_CHECKS = {"linux-x86_64": ["linux", "build_systems"], "linux-aarch64": ["linux"], "windows-x86_64": ["windows"],
              "npm": ["npm", "build_systems"], "playground": ["playground"]}


def check(name: str, work: Path, only: str) -> list[str]:
    """The files that fail."""
    is_host = name in unpacking.HOSTS
    files = [f"tests/release/check_{part}.py" for part in ON_EVERY_HOST * is_host + OWN_CHECKS[name]] + COMMAND_LINE * is_host
    settings = {**os.environ, "ESPALIER_RELEASE": name, "ESPALIER_REFERENCE": str(ESPALIER), "ESPALIER_QUICK": "1",
                "ESPALIER": str(unpacking.launcher(name, work) if is_host else ESPALIER)}

    def passes(file: str) -> bool:
        start = time.monotonic()
        done = subprocess.run([sys.executable, "-B", "-m", "unittest", file], cwd=ROOT, env=settings,
                              capture_output=True, text=True)
        verdict = done.stderr[-6000:] if done.returncode else done.stderr.splitlines()[-1]
        print(f"{name} {file} ({time.monotonic() - start:.0f} s): {verdict}", flush=True)
        return not done.returncode

    files = [file for file in files if only in file]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return [f"{name} {file}" for file, passed in zip(files, pool.map(passes, files)) if not passed]


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev test --release", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"of {', '.join(OWN_CHECKS)}; default: all")
    parser.add_argument("--work", type=Path, required=True)
    parser.add_argument("--only", default="", help="run the files of tests that have this in their paths")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(OWN_CHECKS):
        parser.error(f"no release {unknown.pop()}; choose from {', '.join(OWN_CHECKS)}")
    names, work = arguments.names or list(OWN_CHECKS), arguments.work.resolve()
    work.mkdir(parents=True, exist_ok=True)
    for name in names:
        unpacking.archive_of(name)
    run("sha256sum", "--check", "SHA256SUMS", cwd=DIST)
    try:
        if "windows-x86_64" in names:
            unpacking.start_wine(work)
        failed = [file for name in names for file in check(name, work, arguments.only)]
    finally:
        if "windows-x86_64" in names:
            unpacking.stop_wine(work)
    print("failed:\n  " + "\n  ".join(failed) if failed else "every release passed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
