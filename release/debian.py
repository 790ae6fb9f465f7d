"""Debian's source packages."""
import shutil
from pathlib import Path

from tests.toolkit import run


def download(package: str, work: Path) -> Path:
    """The folder with its files. apt gets lists of its own, so that the system needs no deb-src line."""
    apt = work / "apt"
    (apt / "lists/partial").mkdir(parents=True, exist_ok=True)
    site = run("apt-get", "indextargets", "--format", "$(REPO_URI)", "Codename: bookworm", "Created-By: Packages").split()[0]
    (apt / "sources.list").write_text(f"deb-src {site} bookworm main\n")
    settings = {"Dir::Etc::SourceList": apt / "sources.list", "Dir::Etc::SourceParts": "-", "Dir::State::Lists": apt / "lists",
                "Dir::Cache": apt}
    options = [f"-o{name}={value}" for name, value in settings.items()]
    folder = work / package
    folder.mkdir(exist_ok=True)
    run("apt-get", *options, "update")
    run("apt-get", *options, "source", "--download-only", package, cwd=folder)
    return folder


def fetch(package: str, work: Path) -> Path:
    """A fresh copy, with Debian's patches."""
    folder = download(package, work)
    for unpacked in filter(Path.is_dir, folder.iterdir()):
        shutil.rmtree(unpacked)
    run("dpkg-source", "--extract", max(folder.glob("*.dsc")), cwd=folder)
    return next(filter(Path.is_dir, folder.iterdir()))
