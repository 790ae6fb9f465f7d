"""Runs the manual's recipes in the sources of real projects."""
import os
from pathlib import Path

from tests.docs.blocks import blocks_of
from tests.toolkit import ESPALIER, ROOT, run


def run_recipe(package: str, root: Path) -> None:
    """A warning is an error here."""
    for _, marks, code in blocks_of(ROOT / "docs/projects.md"):
        if marks.get("project") != package:
            continue
        if "file" in marks:
            (root / marks["file"]).write_text(code)
        else:
            run("env", f"PATH={ESPALIER.parent}:{os.environ['PATH']}", "bash", "-ec",
                code.replace("espalier build", "espalier build --werror"), cwd=root)
