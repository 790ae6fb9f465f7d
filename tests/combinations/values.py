"""Random keys and cells, and the near misses of a key."""
import re

CHARACTER = rb"(?s)[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xff][\x80-\xbf]{3}|."
LIMITS = {f"u{bits}": (0, 2**bits - 1) for bits in (8, 16, 32, 64)}
LIMITS |= {f"i{bits}": (-2**(bits - 1), 2**(bits - 1) - 1) for bits in (8, 16, 32, 64)}
FLOATS = [0.0, -0.0, 1.0, 1.5, -2.25, 0.1, 0.3, 1e-7, 123456.789, 16777217.0, 1e15, 3e38, 1e-30]
NAME_ALPHABETS = [b"ab", b"abcdefghijklmnopqrstuvwxyz", b"aAbBzZ_"]
OTHER_ALPHABETS = [b"aAzZ@[`{\xc1\xe1", b"0123456789", b"ab.", b'a "\\?/\n', b"\0a\xff\x80", b"\0", bytes(range(256)),
                   [letter.encode() for letter in "aZé€😀"]]
SHORT_LENGTHS = [range(4), range(1, 9), range(1, 9), range(18), range(6, 35), [4], [8], [16], [7, 8, 9, 15, 16, 17]]
LONG_LENGTHS = [[1, 3, 127, 128, 129, 255, 256, 257], [0, 2, 5, 5, 5, 5, 1100]]


def draw_texts(rng, count, as_names=False, as_characters=False):
    is_small = count < 50
    alphabet = rng.choice(NAME_ALPHABETS + OTHER_ALPHABETS * (not as_names))
    if as_characters and not as_names:
        alphabet = OTHER_ALPHABETS[-1]
    letters = [bytes([letter]) if isinstance(letter, int) else letter for letter in alphabet]
    lengths = rng.choice(SHORT_LENGTHS + LONG_LENGTHS * is_small)
    shape = rng.choice(["shared starts", "shared ends", "compounds", "numbered", "free", "free"])

    def word(length):
        return b"".join(rng.choices(letters, k=length))

    pieces = [word(rng.randrange(1, 7)) for _ in range(rng.choice([3, 30]))]

    def text(other):
        if shape == "shared starts":
            return other + word(rng.randrange(1, 3))
        if shape == "shared ends" and is_small:
            return word(2) + other
        if shape == "compounds":
            return (b"_" if as_names else b".").join(rng.choices(pieces, k=rng.randrange(1, 5)))
        if shape == "numbered" and rng.random() < 0.98:
            return b"%s_%03d" % (rng.choice(pieces[:2]), rng.randrange(999))
        return word(rng.choice(lengths))

    texts = []
    for _ in range(count):
        texts.append(text(rng.choice(texts)[:60] if texts else b""))
    if as_characters:
        texts = [text.decode(errors="ignore").encode() for text in texts]
    return [b"k" + text + b"k" for text in texts] if as_names else texts


def draw_numbers(rng, count, type_):
    low, high = LIMITS[type_]
    span = min(high - low, rng.choice([1, count, 3 * count, 100 * count, 70000, 2**33, 2**64]))
    step = rng.choice([1, 1, 1, 2, 7, 4096, 2**40])
    if span * step > high - low:
        step = 1
    start = rng.choice([low, high - span * step, max(low, -span * step // 2), rng.randint(low, high - span * step)])
    numbers = [start + step * (i if span == count else rng.randint(0, span)) for i in range(count)]
    if rng.random() < 0.25:
        return [rng.choice([low, high]) if rng.random() < 2 / count else number for number in numbers]
    return numbers


def draw_distinct_cells(rng, count, type_):
    if type_ in LIMITS:
        return draw_numbers(rng, count, type_)
    if type_ == "expr(long)":
        return draw_numbers(rng, count, "i16")
    if type_ == "text":
        return draw_texts(rng, count)
    if type_ == "cstr":
        return [text.replace(b"\0", b"0") for text in draw_texts(rng, count)]
    if type_ == "codepoints":
        lengths, top = rng.choice([[1], [1] * 9 + [3], [1, 2], [2, 18]]), rng.choice([0x80, 0x110000])
        return [" ".join(f"{rng.randrange(top):04X}" for _ in range(rng.choice(lengths))) for _ in range(count)]
    if type_ == "enum":
        return [f"e{i}" for i in range(count)]
    return ["true", "false"] if type_ == "bool" else rng.sample(FLOATS, rng.randint(1, 4))


def draw_cells(rng, count, type_):
    pool = draw_distinct_cells(rng, rng.choice([1, 2, 5, count, count]) or 1, type_)
    return pool if len(pool) == count else rng.choices(pool, k=count)


def near_misses(rng, part, type_):
    if type_ != "text":
        low, high = LIMITS[type_]
        return [n for n in (part - 1, part + 1, part ^ 1 << rng.randrange(64), part + 256, low, high) if low <= n <= high]
    at = rng.randrange(len(part) + 1)
    before, here, after = part[:at], part[at:at + 1], part[at + 1:]
    byte = bytes([rng.choice([0, 46, 97, 255, *part])])
    flipped = bytes(letter ^ rng.choice([32, 128]) for letter in here)
    return [before + after[:1] + here + after[1:], before, here + after, part + byte, byte + part, b"a." + part, part + part,
            part.swapcase(), part + b"\0" * 256,
            before + byte + after, before + after, before + flipped + after]


def distance(a, b, edits=""):
    if "characters" in edits:
        a, b = (re.findall(CHARACTER, text) for text in (a, b))
    rows = [range(len(b) + 1)]
    for i, x in enumerate(a):
        row = [i + 1]
        for j, y in enumerate(b):
            swapped = [rows[-2][j - 1] + 1] if "swaps" in edits and i and j and (x, y) == (b[j - 1], a[i - 1]) else []
            row.append(min(row[j] + 1, rows[-1][j + 1] + 1, rows[-1][j] + (x != y), *swapped))
        rows.append(row)
    return rows[-1][-1]


def spelt(cell):
    """As a spec has it."""
    if isinstance(cell, bytes):
        return '"' + "".join(chr(b) if bytes([b]).isalnum() or b in b"._" else f"\\{b:03o}" for b in cell) + '"'
    if isinstance(cell, tuple):
        return f"{cell[0]}..{cell[1]}"
    return '""' if cell is None else str(cell)


def tokens(value):
    """As harness.h prints it."""
    if isinstance(value, (list, tuple)):
        return "".join(map(tokens, value))
    if isinstance(value, bytes):
        return f"x{value.hex()} "
    return f"{value if isinstance(value, str) else value % 2**64} "
