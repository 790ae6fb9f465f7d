"""Compares each table of docs/projects.md with the project's own code, and prints the bytes and the time of both.

    compare_tables.py FOLDER [PACKAGE...]
"""
import sys
from pathlib import Path

from release.debian import fetch
from tests.projects.jobs import JOBS, Job, Side
from tests.projects.recipes import run_recipe
from tests.toolkit import footprint, run

ANSWER = """#include <stddef.h>
#include <stdint.h>
{before}
#ifdef __cplusplus
extern "C"
#endif
__attribute__((visibility("default"))) uint64_t answer(const char *key, size_t length, uint64_t number, char *out) {{
  {body}
}}
"""
LINKING = ["-O2", "-DNDEBUG", "-w", "-fPIC", "-shared", "-nostartfiles", "-fvisibility=hidden", "-ffunction-sections",
           "-fdata-sections", "-Wl,--gc-sections", "-Wl,--version-script=answer.map"]


def link(side: Side, job: Job, name: str, root: Path) -> Path:
    """With only what `answer` calls."""
    source = root / f"{name}.{side.language}"
    source.write_text(ANSWER.format(before=side.before, body=side.body))
    (root / "answer.map").write_text("{ global: answer; local: *; };\n")
    run("gcc", *LINKING, source, *job.flags.split(), "-o", source.with_suffix(".so"), cwd=root)
    return source.with_suffix(".so")


def compare(job: Job, root: Path, program: Path) -> None:
    run("bash", "-ec", job.preparation, cwd=root)
    ours, theirs = link(job.ours, job, "ours", root), link(job.theirs, job, "theirs", root)
    asked, timed = job.questions(root)
    for name, lines in (("asked", asked), ("timed", timed)):
        (root / f"{name}.txt").write_text("".join(line + "\n" for line in lines))
    count, our_time, their_time = run(program, ours, theirs, job.gives, "asked.txt", "timed.txt",
                                      "shuffled" if job.is_shuffled else "repeated", cwd=root).split()
    their_bytes = "" if job.theirs.is_library else f"{footprint(theirs):,}"
    print(f"| {job.name} | {int(count):,} | {footprint(ours):,} | {their_bytes} | {our_time} | {their_time} |", flush=True)


def main() -> None:
    work = Path(sys.argv[1]).resolve()
    work.mkdir(parents=True, exist_ok=True)
    run("g++", "-std=c++17", "-O2", Path(__file__).with_name("compare.cpp"), "-o", work / "compare")
    print("| table | inputs compared | bytes | theirs | ns | theirs |\n| --- | --- | --- | --- | --- | --- |")
    for package in sys.argv[2:] or dict.fromkeys(job.package for job in JOBS):
        root = fetch(package, work)
        run_recipe(package, root)
        for job in JOBS:
            if job.package == package:
                compare(job, root, work / "compare")


if __name__ == "__main__":
    main()
