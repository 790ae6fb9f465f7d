"""Unpacks what `./dev release` made, and runs its tool on this machine."""
import shlex
import shutil
import subprocess
from pathlib import Path

from release.packages import DIST, version
from tests.toolkit import ROOT, run

HOSTS = ["linux-x86_64", "linux-aarch64", "windows-x86_64", "npm"]


def archive_of(name: str) -> Path:
    ending = {"npm": ".tgz", "windows-x86_64": "-windows-x86_64.zip", "playground": "-playground.zip"}.get(name, f"-{name}.tar.xz")
    archive = DIST / f"espalier-{version()}{ending}"
    if not archive.exists():
        raise SystemExit(f"there is no {archive.relative_to(ROOT)}; run ./dev release {name}")
    return archive


def unpack(name: str, folder: Path) -> Path:
    """The installation."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    run("cmake", "-E", "tar", "xf", archive_of(name), cwd=folder)
    [prefix] = folder.iterdir()
    return prefix


def wine_settings(work: Path) -> list[str]:
    """Wine reads the names of files and the arguments in the locale's encoding."""
    return [f"WINEPREFIX={work}/wine", "WINEDEBUG=-all", "WINEDLLOVERRIDES=mscoree,mshtml=", "LC_ALL=C.UTF-8"]


def start_wine(work: Path) -> None:
    """Its server and services stay until stop_wine, so that no test waits for them or shares its pipes with them."""
    (work / "wine").mkdir(exist_ok=True)
    for command in (["wineserver", "--persistent"], ["wine", "wineboot", "--init"]):
        subprocess.run(["env", *wine_settings(work), *command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)


def stop_wine(work: Path) -> None:
    subprocess.run(["env", *wine_settings(work), "wineserver", "--kill"])


def launcher(host: str, work: Path) -> Path:
    """A program for this machine that runs the host's tool. A link to it that is called `gperf` runs the stand-in."""
    prefix = unpack(host, work / host / "unpacked")
    if host in ("linux-x86_64", "npm"):
        return prefix / "bin/espalier"
    start, ending = (["qemu-aarch64"], "") if host == "linux-aarch64" else (["env", *wine_settings(work), "wine"], ".exe")
    script = work / host / "espalier"
    script.write_text(f'#!/bin/sh\ncase $0 in */gperf) program=libexec/espalier/gperf ;; *) program=bin/espalier ;; esac\n'
                      f'exec {shlex.join([shutil.which(start[0]) or start[0], *start[1:], str(prefix)])}/$program{ending} "$@"\n')
    script.chmod(0o755)
    return script
