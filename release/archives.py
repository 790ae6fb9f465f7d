"""Archives whose bytes depend only on their files and on SOURCE_DATE_EPOCH."""
import gzip
import io
import lzma
import os
import tarfile
import time
import zipfile
from pathlib import Path

# The start of 2000. Zip has no dates before 1980.
FIXED_TIME = 946_684_800


def release_time() -> int:
    return int(os.environ.get("SOURCE_DATE_EPOCH", FIXED_TIME))


def mode_of(path: Path) -> int:
    return 0o755 if path.stat().st_mode & 0o100 else 0o644


def tar_of(folder: Path, paths: list[Path]) -> bytes:
    packed, seconds = io.BytesIO(), release_time()
    with tarfile.open(fileobj=packed, mode="w", format=tarfile.GNU_FORMAT) as archive:
        for path in paths:
            entry = archive.gettarinfo(path, str(path.relative_to(folder.parent)))
            entry.uid, entry.gid, entry.uname, entry.gname, entry.mtime, entry.mode = 0, 0, "", "", seconds, mode_of(path)
            archive.addfile(entry, io.BytesIO(path.read_bytes()))
    return packed.getvalue()


def zip_of(folder: Path, paths: list[Path]) -> bytes:
    packed, date = io.BytesIO(), time.gmtime(release_time())[:6]
    with zipfile.ZipFile(packed, "w") as archive:
        for path in paths:
            entry = zipfile.ZipInfo(str(path.relative_to(folder.parent)), date)
            entry.external_attr = (0o100000 | mode_of(path)) << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED, 9)
    return packed.getvalue()


def write_archive(folder: Path, target: Path) -> Path:
    """It unpacks to a folder of the same name. The target's ending gives the format."""
    paths = sorted(filter(Path.is_file, folder.rglob("*")))
    if target.suffix == ".zip":
        target.write_bytes(zip_of(folder, paths))
    elif target.suffix == ".tgz":
        target.write_bytes(gzip.compress(tar_of(folder, paths), mtime=0))
    else:
        target.write_bytes(lzma.compress(tar_of(folder, paths)))
    return target
