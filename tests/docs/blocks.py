"""The blocks of code in the manual."""
import re
from collections.abc import Iterator
from pathlib import Path

BLOCK = re.compile(r"^```(.*)\n((?s:.*?))^```\n", re.M)


def blocks_of(page: Path) -> Iterator[tuple[str, dict[str, str], str]]:
    """Each with its language, the marks after that, and its text."""
    for label, code in BLOCK.findall(page.read_text()):
        language, *words = label.split() or [""]
        yield language, dict(word.partition("=")[::2] for word in words), code
