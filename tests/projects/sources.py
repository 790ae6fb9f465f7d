"""Real projects from Debian's sources, with the manual's recipes run in them."""
import os
import shutil
from pathlib import Path

from tests.docs.blocks import blocks_of
from tests.toolkit import ESPALIER, ROOT, run


def fetch(package: str, work: Path) -> Path:
    """A fresh copy. It has lists of its own, so that the system needs no deb-src line."""
    apt = work / "apt"
    (apt / "lists/partial").mkdir(parents=True, exist_ok=True)
    site = run("apt-get", "indextargets", "--format", "$(REPO_URI)", "Codename: bookworm", "Created-By: Packages").split()[0]
    (apt / "sources.list").write_text(f"deb-src {site} bookworm main\n")
    settings = {"Dir::Etc::SourceList": apt / "sources.list", "Dir::Etc::SourceParts": "-", "Dir::State::Lists": apt / "lists",
                "Dir::Cache": apt}
    options = [f"-o{name}={value}" for name, value in settings.items()]
    folder = work / package
    folder.mkdir(exist_ok=True)
    for unpacked in filter(Path.is_dir, folder.iterdir()):
        shutil.rmtree(unpacked)
    run("apt-get", *options, "update")
    run("apt-get", *options, "source", package, cwd=folder)
    return next(filter(Path.is_dir, folder.iterdir()))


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
