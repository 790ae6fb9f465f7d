"""Makes the built-in profiles of data classes, and measures them on files of other packages.

The files are Debian 12's. Each pattern's class is model-labelled, from what its package holds.
"""
import gzip
import json
import math
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from tests.toolkit import ESPALIER, ROOT, run

OUTPUT = ROOT / "tablegen/analysis/ClassProfiles.inc"
Patterns = dict[str, list[tuple[str, str]]]

# Each pattern gives one profile.
LEARNED: Patterns = {
    "source text": [("libc6-dev", "*.h"), ("libpython3.11-stdlib", "*.py"), ("perl-modules-5.36", "*.pm"),
                    ("libstdc++-12-dev", "*.tcc"), ("gnuplot-doc", "*.dem")],
    "prose": [("fortunes", "people"), ("fortunes-de", "zitate"), ("fortunes-ru", "love"), ("miscfiles", "us-*.gz"),
              ("jargon-text", "jargon.txt.gz")],
    "numeric": [("python3-sklearn", "breast_cancer.csv"), ("python3-sklearn", "digits.csv.gz"),
                ("gnuplot-doc", "whale.dat"), ("gnuplot-doc", "finance.dat")],
    "business records": [("ieee-data", "oui.csv"), ("miscfiles", "airport.gz"), ("miscfiles", "na.phone.gz"),
                         ("miscfiles", "countries.gz"), ("tzdata", "zone.tab")],
    "binary": [("coreutils", "bin/*"), ("python3-sklearn", "*.jpg"), ("fonts-dejavu-core", "*.ttf"), ("tzdata", "Europe/*")],
}
UNSEEN: Patterns = {
    "source text": [("golang-1.19-src", "*.go"), ("tcllib", "*.tcl"), ("lua-penlight", "*.lua"), ("octave-common", "*.m"),
                    ("googletest", "*.cc")],
    "prose": [("anarchism", "sec*.md.gz"), ("debian-policy", "ch-*.rst.txt"), ("fortunes-es", "*.fortunes"),
              ("perl-doc", "perlfaq*.pod")],
    "numeric": [("python3-statsmodels", "datasets/*/*.csv"), ("python3-vega-datasets", "*-temps.csv"),
                ("python3-scipy", "nist_*/*.dat")],
    "business records": [("libtimezonemap-data", "ui/*.txt"), ("python3-vega-datasets", "airports.csv"),
                         ("python3-vega-datasets", "stocks.csv"), ("distro-info-data", "*.csv"), ("pci.ids", "pci.ids"),
                         ("usb.ids", "usb.ids")],
    "binary": [("python3-scipy", "*.so"), ("sound-icons", "*.wav"), ("grep", "*.mo"), ("libtimezonemap-data", "*.png"),
               ("python3-scipy", "*.npz")],
}
MOST_FILES, LEAST_BYTES = 20, 1000


def unpacked(package: str, work: Path) -> Path:
    """The files of a package, which is fetched and not installed."""
    folder = work / "packages" / package
    if not (folder / "files").exists():
        folder.mkdir(parents=True, exist_ok=True)
        run("apt-get", "download", package, cwd=folder)
        run("dpkg-deb", "-x", next(folder.glob("*.deb")), folder / "files")
    return folder / "files"


def contents(package: str, pattern: str, work: Path) -> list[bytes]:
    """Evenly spaced files of a package."""
    paths = sorted(path for path in unpacked(package, work).rglob(pattern)
                   if path.is_file() and not path.is_symlink() and path.stat().st_size >= LEAST_BYTES)
    if not paths:
        raise RuntimeError(f"{package} has no {pattern}")
    return [gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
            for path in paths[::math.ceil(len(paths) / MOST_FILES)]]


def profile(files: list[bytes]) -> str:
    """As Profile.h has it, in hexadecimal. Every file weighs the same."""
    shares = [0.0] * 256
    for content in files:
        for value, count in Counter(content.replace(b"\n", b"")).items():
            shares[value] += count / len(content)
    return bytes(int(255 * math.sqrt(share / max(shares))) for share in shares).rstrip(b"\0").hex()


def write_profiles(work: Path) -> None:
    rows = ["// Written by `./dev calibrate classes`: {class, profile}.\n"]
    for name, patterns in LEARNED.items():
        rows += [f'{{"{name}", "{profile(contents(package, pattern, work))}"}},\n' for package, pattern in patterns]
    OUTPUT.write_text("".join(rows))


def class_of(content: bytes, work: Path) -> str:
    (work / "sample").write_bytes(content)
    report = run(ESPALIER, "build", work / "sample", "--kind", "blob", "--method", "verbatim", "--json", "-o", work / "t")
    return str(json.loads(report)["class"])


def accuracy(work: Path) -> Iterator[list[object]]:
    yield ["class", "files", "right", "others taken for"]
    files = right = 0
    for name, patterns in UNSEEN.items():
        named = Counter(class_of(content, work) for source in patterns for content in contents(*source, work))
        files, right = files + named.total(), right + named[name]
        yield [name, named.total(), f"{named[name] / named.total():.0%}",
               ", ".join(f"{other} {count}" for other, count in named.most_common() if other != name)]
    yield ["all", files, f"{right / files:.0%}", ""]
