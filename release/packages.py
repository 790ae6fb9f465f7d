"""What each release holds."""
import base64
import json
import shutil
from dataclasses import dataclass
from pathlib import Path

from release.archives import write_archive
from release.hosts import WINDOWS, Host
from release.notices import notices
from tests.toolkit import ESPALIER, ROOT, run

HERE = ROOT / "release"
DIST = ROOT / "dist"


@dataclass(frozen=True)
class Parts:
    host: Host
    program: Path
    sources: Path
    staging: Path


def version() -> str:
    return run(ESPALIER, "--version").split()[1]


def install(prefix: Path) -> None:
    """This machine's installation, with the files for build systems. Only its programs differ between hosts."""
    run("cmake", "--install", ESPALIER.parent.parent, "--prefix", prefix)
    shutil.copytree(HERE / "archive", prefix, dirs_exist_ok=True, ignore=shutil.ignore_patterns("__pycache__"))


def install_for(parts: Parts, name: str) -> tuple[Path, Path, Path]:
    """The folder, and the places of the tool and of its stand-in for gperf. Both places are empty."""
    prefix = parts.staging / name
    install(prefix)
    (prefix / "share/doc/espalier/NOTICES.txt").write_text(notices(parts.host, parts.sources))
    tool, gperf = prefix / "bin/espalier", prefix / "libexec/espalier/gperf"
    tool.unlink()
    gperf.unlink()
    return prefix, tool, gperf


def native(parts: Parts) -> Path:
    prefix, tool, gperf = install_for(parts, f"espalier-{version()}-{parts.host.name}")
    shutil.copy(parts.program, tool.with_name(parts.host.program))
    if parts.host == WINDOWS:
        shutil.copy(parts.program, gperf.with_suffix(".exe"))
        return write_archive(prefix, DIST / f"{prefix.name}.zip")
    gperf.symlink_to("../../bin/espalier")
    return write_archive(prefix, DIST / f"{prefix.name}.tar.xz")


def compile_typescript(project: str, staging: Path) -> str:
    run("tsc", "--project", HERE / project, "--outFile", staging / "compiled.js")
    return (staging / "compiled.js").read_text()


def npm(parts: Parts) -> Path:
    prefix, tool, gperf = install_for(parts, "package")
    library = prefix / "lib/espalier"
    library.mkdir(parents=True)
    shutil.copy(parts.program, library / "engine.js")
    shutil.copyfile(parts.program.with_suffix(".wasm"), library / "espalier.wasm")
    (library / "command.js").write_text(compile_typescript("npm/tsconfig.json", parts.staging))
    # npm keeps no links, so each program is a script.
    for script, up in [(tool, ".."), (gperf, "../..")]:
        script.write_text(f"#!/usr/bin/env node\nrequire('{up}/lib/espalier/command.js');\n")
        script.chmod(0o755)
    manifest = json.loads((HERE / "npm/package.json").read_text())
    (prefix / "package.json").write_text(json.dumps({"name": manifest["name"], "version": version(), **manifest}, indent=2) + "\n")
    return write_archive(prefix, DIST / f"espalier-{version()}.tgz")


def playground(parts: Parts) -> Path:
    """As a folder to open or to serve, and as an archive of that."""
    site, source = parts.staging / f"espalier-{version()}-playground", HERE / "playground"
    site.mkdir(parents=True)
    for name in ("index.html", "style.css"):
        shutil.copy(source / name, site)
    (site / "NOTICES.txt").write_text(notices(parts.host, parts.sources))
    (site / "page.js").write_text(compile_typescript("playground/tsconfig.page.json", parts.staging))
    payload = {
        "version": version(), "choices": json.loads(run(ESPALIER, "help", "--json")), "help": run(ESPALIER, "build", "--help"),
        "examples": [{**example, "files": {Path(name).name: (ROOT / name).read_text() for name in example["files"]}}
                     for example in json.loads((source / "examples.json").read_text())],
        "worker": parts.program.read_text() + "\n" + compile_typescript("playground/tsconfig.worker.json", parts.staging),
        "wasm": base64.b64encode(parts.program.with_suffix(".wasm").read_bytes()).decode()}
    (site / "payload.js").write_text(f"const payload = {json.dumps(payload)};\n")
    shutil.rmtree(DIST / "playground", ignore_errors=True)
    shutil.copytree(site, DIST / "playground")
    return write_archive(site, DIST / f"{site.name}.zip")
