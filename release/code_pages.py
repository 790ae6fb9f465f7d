"""Asks this machine's glibc what each code of the common encodings stands for, and compiles that for libraries/iconv.cpp."""
import ctypes
import errno
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from tests.toolkit import ESPALIER, run

# By the names of glibc's modules. None has shift states.
ENCODINGS = [
    "ASCII", *(f"ISO-8859-{part}" for part in range(1, 17) if part != 12), *(f"CP{page}" for page in range(1250, 1259)),
    *(f"IBM{page:03}" for page in (37, 437, 500, 850, 852, 855, 857, 858, *range(860, 867), 869, 874, 1047)), "CP737", "CP775",
    "KOI8-R", "KOI8-U", "KOI8-T", "TIS-620", "VISCII", "GEORGIAN-PS", "MACINTOSH", "MAC-CYRILLIC",
    "SJIS", "CP932", "EUC-JP", "EUC-CN", "GBK", "GB18030", "BIG5", "BIG5HKSCS", "EUC-TW", "EUC-KR", "UHC", "JOHAB"]
# glibc has these built in, so its list of modules leaves them out.
BUILT_IN_ALIASES = {"ASCII": ["US-ASCII", "ANSI_X3.4-1968"]}
# The planes in which Unicode has characters.
CHARACTERS = [*range(0x80, 0xD800), *range(0xE000, 0x40000), *range(0xE0000, 0xE1000)]

SPEC = """# A key is the number of a page << 40 | the length of a code << 32 | its bytes.
# A value is its first character + 1 | its second, if it has one, << 32.
table codes { from "codes.tsv"; kind function; no-header; columns key:u64,characters:u64; default 0; optimize size }
table pages { from "pages.tsv"; kind map; no-header; columns name,number:u8,longest:u8; ops lookup; ignore-case }
"""


class Decoder:
    def __init__(self, encoding: str) -> None:
        self.libc = ctypes.CDLL(None, use_errno=True)
        self.libc.iconv_open.restype = ctypes.c_void_p
        self.handle = ctypes.c_void_p(self.libc.iconv_open(b"UTF-8", encoding.encode()))
        if self.handle.value == ctypes.c_void_p(-1).value:
            raise RuntimeError(f"this machine's iconv has no {encoding}")

    def decode(self, code: bytes) -> tuple[str, bool]:
        """What `code` stands for, or "". And whether a further byte could change that."""
        buffer = ctypes.create_string_buffer(64)
        source, left = ctypes.c_char_p(code), ctypes.c_size_t(len(code))
        target, room = ctypes.c_void_p(ctypes.addressof(buffer)), ctypes.c_size_t(len(buffer))
        output = ctypes.byref(target), ctypes.byref(room)
        failed = self.libc.iconv(self.handle, ctypes.byref(source), ctypes.byref(left), *output) == -1
        is_open = ctypes.get_errno() == errno.EINVAL if failed else room.value == len(buffer)
        self.libc.iconv(self.handle, None, None, *output)
        return "" if failed else buffer.raw[:len(buffer) - room.value].decode(), is_open

    def short_codes(self, start: bytes = b"", combines: bool = False) -> Iterator[tuple[bytes, str]]:
        """Those of one or two bytes, and letters that combine with the marks after them."""
        for code in (start + bytes([last]) for last in range(256)):
            text, is_open = self.decode(code)
            if combines and len(text) != 1:
                continue
            if text:
                yield code, text
            if is_open and (text or not start):
                yield from self.short_codes(code, combines=bool(text))


def codes_of(encoding: str) -> dict[bytes, str]:
    decoder = Decoder(encoding)
    codes = dict(decoder.short_codes())
    if len(codes) > 1000:
        # Longer codes are too many to try, so they are found from their characters.
        lines = subprocess.run(["iconv", "-c", "-f", "UTF-8", "-t", encoding], capture_output=True,
                               input="\n".join(map(chr, CHARACTERS)).encode()).stdout.split(b"\n")
        codes |= {code: decoder.decode(code)[0] for code in lines if len(code) > 2}
    return codes


def names_of(encoding: str) -> list[str]:
    lists = [path for name in ("gconv-modules", "gconv-modules.d/*.conf") for path in Path("/usr/lib").glob(f"*/gconv/{name}")]
    aliases = re.findall(rf"(?m)^alias\s+([^/\s]+)//\s+{encoding}//", "".join(map(Path.read_text, lists)))
    return sorted({encoding, *aliases, *BUILT_IN_ALIASES.get(encoding, [])})


def generate(folder: Path) -> None:
    """Writes code_pages.h and code_pages.c."""
    folder.mkdir(parents=True, exist_ok=True)
    with open(folder / "codes.tsv", "w") as rows, open(folder / "pages.tsv", "w") as pages:
        for number, encoding in enumerate(ENCODINGS):
            codes = codes_of(encoding)
            for code, text in codes.items():
                first, second = map(ord, text.ljust(2, "\0"))
                print(number << 40 | len(code) << 32 | int.from_bytes(code, "big"), first + 1 | second << 32, sep="\t", file=rows)
            pages.writelines(f"{name}\t{number}\t{max(map(len, codes))}\n" for name in names_of(encoding))
    (folder / "code_pages.esp").write_text(SPEC)
    run(ESPALIER, "build", "code_pages.esp", "-o", "code_pages", "--language", "c", "--werror", cwd=folder)


if __name__ == "__main__":
    generate(Path(sys.argv[1]))
