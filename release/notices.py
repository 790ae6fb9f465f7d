"""The notices of the libraries that are linked into a release."""
import re
from pathlib import Path

from release.building import LLVM
from release.hosts import Host

# In the folder of Debian's source, beside debian/copyright.
LICENCE_FILES: dict[str, list[str]] = {
    LLVM: ["llvm/LICENSE.TXT", "llvm/lib/Support/COPYRIGHT.regex"], "zlib": [], "bzip2": ["LICENSE"],
    "xz-utils": ["COPYING"], "libzstd": ["LICENSE"]}
OPENING = """These are the notices of the libraries that are linked into this program, by the names of Debian 12's packages.
Debian has the source of each. The tables of input encodings come from libc6. None of this is a licence for Espalier itself.
"""


def notices(host: Host, sources: Path) -> str:
    texts = {package: "\n".join((sources / package / name).read_text() for name in [*names, "debian/copyright"])
             for package, names in LICENCE_FILES.items()}
    texts |= {package: Path("/usr/share/doc", package, "copyright").read_text() for package in ["libc6", *host.runtimes]}
    # Debian's notices only point at the common licences.
    pointed_at = set(re.findall(r"/usr/share/common-licenses/[\w.-]*\w", "".join(texts.values())))
    texts |= {name: Path(name).read_text() for name in sorted(pointed_at) if Path(name).exists()}
    return OPENING + "".join(f"\n{'=' * 79}\n{title}\n{'=' * 79}\n\n{text}" for title, text in texts.items())
