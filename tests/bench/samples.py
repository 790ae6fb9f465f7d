"""Random tables that between them use every piece of every decoder. Each case writes one, and returns its options."""
import ipaddress
import random
from collections.abc import Callable
from pathlib import Path

from tests import toolkit

Case = Callable[[random.Random, Path], list[str]]
PLURAL_RULES = [(2, "n != 1"), (2, "n > 1"), (1, "0"), (3, "n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2"),
                (3, "n==1 ? 0 : n>=2 && n<=4 ? 1 : 2")]


def text_case(rng: random.Random, path: Path, extra_shapes: bool = False) -> list[str]:
    """Writes a table, and returns its options."""
    shapes = toolkit.TEXT_SHAPES[:3] * 2 + toolkit.TEXT_SHAPES + [toolkit.cards, toolkit.readings] * (2 * extra_shapes)
    entries = list(dict.fromkeys(rng.choice(shapes)(rng, int(2 ** rng.uniform(2, 10)))))
    kind = rng.choice(["set"] * 4 + ["symbols"] * 2 + ["list"] * 3 + ["multiset"])
    options = ["--escapes", "--kind", kind]
    if rng.random() < 0.12:
        options.append("--ignore-case")
        entries = list({entry.lower(): entry for entry in entries}.values())
    if kind in ("list", "multiset") and rng.random() < 0.6:
        entries += rng.choices(entries, k=len(entries) // 4 + 1)
    toolkit.write_escaped(path, sorted(entries) if rng.random() < 0.3 else entries)
    usual = {"set": ["contains", "contains,each", "find,get,each"], "multiset": ["count", "count,each"],
             "symbols": ["contains,find,get,each", "find", "find,get"], "list": ["get", "get,each"]}[kind]
    operations = rng.choice(usual).split(",")
    if rng.random() < 0.35:
        operations += rng.sample(["contains", "find", "count", "get", "each", "prefix", "suffix"], rng.randint(1, 2))
    return [*options, "--ops", ",".join(operations)]


def record_case(rng: random.Random, path: Path) -> list[str]:
    return [*text_case(rng, path, True), "--method", rng.choice(toolkit.RECORD_METHODS * 4 + toolkit.CHAINS)]


def trained_case(rng: random.Random, path: Path) -> list[str]:
    options = text_case(rng, path)
    toolkit.run(toolkit.ESPALIER, "train", path, "--escapes", "-o", path.with_suffix(".espd"))
    return [*options, "--dictionary", str(path.with_suffix(".espd"))]


def library_case(rng: random.Random, path: Path) -> list[str]:
    path.write_bytes(b" ".join(toolkit.sentences(rng, int(2 ** rng.uniform(4, 11)))))
    return ["--kind", "blob", "--method", rng.choice(list(toolkit.LIBRARIES)), "--block-size", rng.choice(["4K", "64K"])]


def integer_case(rng: random.Random, path: Path) -> list[str]:
    method = rng.choice(toolkit.INTEGER_METHODS)
    shape = rng.choice(toolkit.INTEGER_SHAPES[:2] * 3 + toolkit.INTEGER_SHAPES)
    shape = toolkit.multiples if method == "progression" else shape
    values = shape(rng, int(2 ** rng.uniform(2, 6 if method == "minimal-classic" else 12)))
    kind = rng.choice(["set"] * 3 + ["symbols", "list", "list", "multiset"])
    if kind in ("list", "multiset") and rng.random() < 0.5:
        common = rng.choices(values, k=len(values) // rng.choice([2, 30]) + 1)
        values = [value for _ in values[::4] for value in [rng.choice(common)] * rng.choice([1, 1, 12])]
    elif rng.random() < 0.5:
        rng.shuffle(values)
    path.write_text("".join(f"{value}\n" for value in values))
    usual = {"set": ["contains", "contains,each", "each", "contains,find,each", "find,get"],
             "multiset": ["count", "count,each", "each"], "list": ["get", "get,each", "each"],
             "symbols": ["contains,find,get,each", "find,get", "each"]}[kind]
    operations = rng.choice(usual) + rng.choice([""] * 12 + [",contains", ",find", ",count", ",get", ",get"])
    return ["--type", "u64" if max(values) >> 32 else "u32", "--kind", kind, "--ops", operations, "--method", method]


def progression_case(rng: random.Random, path: Path) -> list[str]:
    first, step = rng.randrange(1000), rng.randrange(2, 100)
    path.write_text("".join(f"{key}\t{first + key * step}\n" for key in range(rng.randrange(5, 500))))
    return ["--kind", "map", "--no-header", "--columns", "key,value:u32", *rng.choice(["", "--ops lookup"]).split()]


def keyless_case(rng: random.Random, path: Path) -> list[str]:
    count = int(2 ** rng.uniform(2, 13))
    keys = rng.choice([[word.decode() for word in toolkit.words(rng, count)], list(map(str, toolkit.uniform(rng, count)))])
    path.write_text("".join(f"{key}\n" for key in keys))
    options = ["--type", "u32"] if keys[0].isdigit() else ["--ignore-case"] * (rng.random() < 0.2)
    return options + rng.choice([["--kind", "filter", "--false-positive-rate", rng.choice(["1/256", "1%", "1/4"])],
                                 ["--kind", "map", "--closed-world", "--ops", "find", "--no-header"]])


def function_case(rng: random.Random, path: Path) -> list[str]:
    spans = toolkit.ranges(rng, int(2 ** rng.uniform(2, 10)), rng.choice([2, 5, 5, 9, 9, 30]), rng.choice([0, 0, 70000]))
    palette = [rng.randrange(rng.choice([8, 200, 70000])) for _ in range(rng.choice([3, 20, 200]))]
    cells: dict[str, Callable[[int], object]] = {"u32": lambda _: rng.choice(palette), "u64": lambda first: first
                                                 + rng.choice(palette),
                                                 "enum": lambda _: rng.choice("abcde"),
                                                 "text": lambda _: rng.choice(["one", "two", "three"])}
    types = rng.choices([*cells, "u32", "u32"], k=rng.choice([1, 1, 1, 1, 2, 3]))
    path.write_text("".join("\t".join(map(str, [f"{first}..{last}", *(cells[kind](first) for kind in types)])) + "\n"
                            for first, last in spans))
    defaults = [word for index, kind in enumerate(types) for word in ("--default", f"c{index}={'key' if kind == 'u64' else 0}")]
    return ["--kind", "function", "--no-header", "--columns", ",".join([f"key:{'u64' if spans[-1][1] >> 32 else 'u32'}", *(
        f"c{index}:{kind}" for index, kind in enumerate(types))]), *defaults, "--method", rng.choice(toolkit.FUNCTION_METHODS)]


def wide_function_case(rng: random.Random, path: Path) -> list[str]:
    path.write_text("".join(f"{key}\t{rng.getrandbits(60)}\n" for key in toolkit.wide(rng, rng.randrange(5, 50))))
    return ["--kind", "function", "--no-header", "--columns", "key:u64,value:u64", "--default", "0", "--method", "runs"]


def range_set_case(rng: random.Random, path: Path) -> list[str]:
    spans = toolkit.ranges(rng, int(2 ** rng.uniform(1, 9)), rng.choice([8, 14]))
    path.write_text("".join(f"{first}..{last}\n" for first, last in [*spans, (spans[-1][1] + 9, spans[-1][1] + 400_000)]))
    return ["--type", "u32", "--ops", rng.choice(["contains", "contains,each", "contains,each", "find", "find,get", "neighbours"])]


def ranges_case(rng: random.Random, path: Path) -> list[str]:
    options = range_set_case(rng, path)
    return [*options[:-1], options[-1] + ",ranges"]


def one_search_case(rng: random.Random, path: Path) -> list[str]:
    options = function_case(rng, path)
    return [word.replace("=key", "=0") for word in options] + ["--ops", rng.choice(["row", "ranges", "row,ranges"])]


def addresses_case(rng: random.Random, path: Path) -> list[str]:
    lengths = rng.choice([[24, 32, 48], [32, 56, 64], [32, 96], [48, 112, 128]])
    blocks = {ipaddress.IPv6Network((1 << 125 | rng.getrandbits(rng.choice([100, 120])), rng.choice(lengths)), strict=False): None
              for _ in range(int(2 ** rng.uniform(2, 8)))}
    path.write_text("".join(f"{block}\t{rng.randrange(9)}\n" for block in blocks))
    return ["--kind", "function", "--no-header", "--columns", "ip:ipv6,site:u8", "--default", "0", "--on-repeat", "narrowest"]


def code_points_case(rng: random.Random, path: Path) -> list[str]:
    lengths = rng.choice([[1], [1, 1, 1, 1, 1, 2], [1, 2, 3]])
    path.write_text("".join(f"{key}\t{' '.join(f'{rng.randrange(5000):04X}' for _ in range(rng.choice(lengths)))}\n"
                            for key in toolkit.clustered(rng, int(2 ** rng.uniform(2, 9)))))
    return ["--kind", "function", "--no-header", "--columns", "key:u32,points:codepoints"]


def enum_case(rng: random.Random, path: Path) -> list[str]:
    names = [word.decode() for word in toolkit.words(rng, rng.randrange(3, 30))]
    path.write_text("enum E { " + ", ".join(f"k{name} = 1L << {bit}" for bit, name in enumerate(names)) + " };\n")
    return ["--from-enum", "E", "--ops", rng.choice(["flags", "find,each", "find,each,flags"])]


def edits_case(rng: random.Random, path: Path) -> list[str]:
    toolkit.write_escaped(path, toolkit.words(rng, int(2 ** rng.uniform(4, 10))))
    return ["--ops", "contains,near", "--edits", rng.choice(["characters", "swaps", "characters,swaps"])]


def suffixes_case(rng: random.Random, path: Path) -> list[str]:
    words = [word.decode().replace("_", "") for word in toolkit.words(rng, int(2 ** rng.uniform(4, 10)))]
    path.write_text("".join(f"{rng.choice(['', '', '', '', '*.', '!'])}{word}.{rng.choice(words[:5])}\n" for word in words))
    return ["--format", "psl", "--ops", "find,match-end"]


def several_keys_case(rng: random.Random, path: Path) -> list[str]:
    count, types = int(2 ** rng.uniform(2, 8)), rng.choices(["u32", "u32", "text"], k=rng.choice([2, 2, 3]))
    columns = [[word.decode() for word in toolkit.words(rng, count)] if kind == "text" else map(str, toolkit.uniform(rng, count))
               for kind in types]
    path.write_text("".join("\t".join(row) + "\t7\n" for row in zip(*columns)))
    names = ",".join(f"k{index}:{kind}" for index, kind in enumerate(types))
    return ["--no-header", "--key-columns", str(len(types)), *rng.choice([["--columns", names, "--ops", "contains"], [
        "--columns", names + ",value", *rng.choice([["--kind", "map"], ["--kind", "function", "--default", "0"]])]])]


def neighbours_case(rng: random.Random, path: Path) -> list[str]:
    options = rng.choice([method_case(rng.choice(toolkit.TEXT_METHODS)), integer_case])(rng, path)
    options[options.index("--ops") + 1] += ",neighbours"
    return options


def method_case(method: str) -> Case:
    return lambda rng, path: [*text_case(rng, path), "--method", method]


def searching_case(rng: random.Random, path: Path) -> list[str]:
    options = method_case(rng.choice(["tree", "tree", "automaton", "automaton", "plain", "hash"]))(rng, path)
    options[options.index("--ops") + 1] += "," + rng.choice(["match", "walk", "near", "match-end", "walk,near", "view"])
    return options


def batch_case(rng: random.Random, path: Path) -> list[str]:
    options = method_case(rng.choice(["hash", "hash", "hash", "tree", "plain"]))(rng, path)
    options[options.index("--ops") + 1] += ",batch"
    return options


def keywords_case(rng: random.Random, path: Path) -> list[str]:
    shortest, longest = rng.choice([(1, 4), (2, 6), (2, 8), (4, 8), (1, 16), (4, 16), (2, 24)])
    lengths = [rng.randint(shortest, longest) for _ in range(int(2 ** rng.uniform(2, 8)))] + [rng.choice([4, 4, 12, 20])]
    keys = {"".join(rng.choices("abcdefghijklm", k=length)) for length in lengths}
    keys |= {"aaaa", "aaaaa"} if rng.random() < 0.2 else set()
    path.write_text("\n".join(sorted(keys)))
    return ["--ops", rng.choice(["contains", "find", "find,get"]), "--key-padding", rng.choice(["0", "0", "16"]),
            *["--ignore-case"] * (rng.random() < 0.2), *rng.choice(["--method hash", ""]).split()]


def lean_case(rng: random.Random, path: Path) -> list[str]:
    """Keys that are mostly too long for the other hashes of keywords."""
    shortest, stem = rng.choice([1, 2, 4, 9]), rng.choice(["", "", "", "abcdefghijklm"])
    keys = {stem + "".join(rng.choices("abcdefghijklm", k=rng.randint(shortest, 28))) + stem
            for _ in range(int(2 ** rng.uniform(3, 8)))}
    path.write_text("\n".join(rng.sample(sorted(keys), len(keys))))
    return ["--kind", rng.choice(["set", "symbols"]), "--ops", rng.choice(["contains", "find", "find,get", "find,view"]),
            *["--ignore-case"] * (rng.random() < 0.4), "--method", "hash"]


def copy_tree_case(rng: random.Random, path: Path) -> list[str]:
    toolkit.write_escaped(path, rng.choice([toolkit.variations, toolkit.words])(rng, int(2 ** rng.uniform(7, 12))))
    return ["--escapes", "--ops", rng.choice(["contains", "contains,each", "find,get", "find,get,each"]), "--method", "copies"]


def sparse_case(rng: random.Random, path: Path) -> list[str]:
    keys = {rng.getrandbits(rng.choice([20, 32, 32, 44])) for _ in range(int(2 ** rng.uniform(3, 11)))}
    path.write_text("".join(f"{key}\t{rng.randrange(rng.choice([200, 3000]))}\n" for key in keys))
    return ["--no-header", "--method", "hash", *rng.choice([
        "--format tsv --columns key:u64 --ops contains", "--kind map --ops lookup", "--kind map",
        "--kind function --default 0"]).split()]


def frames_case(rng: random.Random, path: Path) -> list[str]:
    """From one block to enough for a guide."""
    keys = {rng.getrandbits(32) for _ in range(2 ** rng.choice([3, 4, 7, 10, 13, 14]))}
    path.write_text("".join(f"{key}\n" for key in keys))
    return ["--type", "u32", "--ops", rng.choice(["contains", "find,get"]), "--method", "frames"]


def lasting_case(rng: random.Random, path: Path) -> list[str]:
    words = [word.decode() for word in toolkit.words(rng, int(2 ** rng.uniform(2, 9)))]
    path.write_text("".join(f"{code + code // 4}\t{word}\n" for code, word in enumerate(words)))
    return ["--no-header", "--format", "tsv", *rng.choice([
        "--kind function --columns code,name:cstr --default none", "--kind list --columns name=2:text --ops view"]).split()]


def shaped_case(rng: random.Random, path: Path) -> list[str]:
    """Keys for which `tree` infers an operator or a form."""
    stems = ["".join(rng.choices("abcdefghijklmnopqrstuvwxyz", k=rng.randint(4, 9))) for _ in range(rng.randrange(400, 900))]
    words = [stem + end for stem in stems for end in ("", "s", "ed", "ing", "ers") if rng.random() < 0.9]
    shape: Callable[[str], str] = rng.choice([
        lambda word: word[::-1], lambda word: word + "!" if word < "n" else word[::-1] + "?",
        lambda word: rng.choice(["www.", "mail.", "ftp."]) + word, lambda word: word if len(word) < 9 else word[::-1],
        lambda word: f"{rng.choice('abc')}{word}{rng.choice('xy')}", lambda word: f"{word[:2]}-{rng.randrange(1000):03}",
        lambda word: f"{word[:2]}{rng.randrange(10 ** rng.choice([3, 4])):03}"])
    path.write_text("\n".join(sorted(set(map(shape, words)))))
    return ["--ops", rng.choice(["contains", "contains,each", "find,get"]), "--method", "tree"]


def blob_case(rng: random.Random, path: Path) -> list[str]:
    path.write_bytes(b" ".join(toolkit.sentences(rng, int(2 ** rng.uniform(4, 9)))))
    return ["--kind", "blob", "--method", rng.choice(["plain", "phrases", "phrases", *toolkit.RECORD_METHODS[::2]])]


def map_case(rng: random.Random, path: Path) -> list[str]:
    count = int(2 ** rng.uniform(2, 9))
    words = [word.decode() for word in toolkit.words(rng, count)]
    numbers = list(map(str, toolkit.uniform(rng, count)))
    cells: dict[str, Callable[[int], object]] = {
        "u32": lambda _: rng.randrange(70000), "u8": lambda row: row // 9 % 200, "bool": lambda _: rng.randrange(2),
        "text": lambda _: " ".join(rng.choices(words, k=2)), "text ": lambda _: rng.choice(words[:3]),
        "enum": lambda _: rng.choice("abcde"), "f32": lambda _: rng.randrange(999) / 10,
        "f64": lambda _: f"{rng.randrange(9)}e-30", "expr(int)": lambda _: f"1 << {rng.randrange(12)}",
        "u32:reverse": lambda row: numbers[-row], "text:reverse": lambda row: words[-row].upper()}
    types = rng.choices([*cells, "u32", "text", "enum"], k=rng.choice([1, 1, 2, 3, 5]))
    keys = rng.choice([words, words, numbers])
    path.write_text("".join("\t".join(map(str, [key, *(cells[kind](row) for kind in types)])) + "\n"
                            for row, key in enumerate(keys)))
    columns = ",".join(["key", *(f"c{index}:{kind.strip()}" for index, kind in enumerate(types))])
    return ["--kind", "map", "--no-header", "--columns", columns,
            *rng.choice(["", "", "--ops lookup", "--ops lookup", "--closed-world"]).split()]


def catalog_case(rng: random.Random, path: Path) -> list[str]:
    texts = [text.decode() for text in toolkit.sentences(rng, int(2 ** rng.uniform(2, 8)))]
    asked = "translate translate get get get,translate names get,view translate,view get,cache translate,cache literals"
    operations = ["--kind", "catalog", "--ops", rng.choice(asked.split())]
    operations[-1] += ",format" * ("translate" not in operations[-1] and rng.random() < 0.6)
    operations += ["--closed-world"] * ("translate" in operations[-1] and rng.random() < 0.3)
    if rng.random() < 0.4:
        step, locales = rng.choice([1, 1, 3]), ["en", "de", "fr", "pl"][:rng.choice([1, 1, 2, 3, 4])]
        mark = rng.choice(["", "", "", " {name}", " {name}", " {:>5}"])
        texts = [text + mark for text in texts]
        path.write_text("".join("\t".join(row) + "\n" for row in [["id", "number", *locales], *(
            [f"m{index}", str(index * step), *rng.choices(texts, k=len(locales))] for index in range(len(texts)))]))
        style = rng.choice(["", "", "printf", "numbered", "braces", "braces", "clang", "gcc"])
        return [*operations, "--format", "tsv", *["--placeholders", style] * bool(style)]
    forms, rule = rng.choice(PLURAL_RULES)
    plurals, contexts, formats, macros = (rng.choice([0, 0, share]) for share in (0.2, 0.2, 0.3, 0.03))
    entries = [f'msgid ""\nmsgstr "Language: pl\\nPlural-Forms: nplurals={forms}; plural={rule};\\n"']
    for text in texts:
        mark = " %<PRIu32>" if rng.random() < macros else " %d" if rng.random() < formats else ""
        head = "#, c-format\n" * bool(mark) + 'msgctxt "menu"\n' * (rng.random() < contexts) + f'msgid "{text}{mark}"\n'
        entries.append(head + (f'msgstr "{text[::-1]}{mark}"' if rng.random() >= plurals else
                               f'msgid_plural "{text}s{mark}"' + "".join(f'\nmsgstr[{form}] "{text[::-1]}{form}{mark}"'
                                                                         for form in range(forms))))
    path.write_text("\n\n".join(entries))
    return [*operations, "--format", "po"]


def formatter_case(style: str, placeholder: bytes) -> Case:
    def case(rng: random.Random, path: Path) -> list[str]:
        rows = [b"m%d\t%s %s\n" % (index, text, placeholder) for index, text in enumerate(toolkit.sentences(rng, 30))]
        path.write_bytes(b"id\ten\n" + b"".join(rows))
        return ["--kind", "catalog", "--format", "tsv", "--ops", "get,format", "--placeholders", style]
    return case


# Each family, and how many of its tables a calibration takes.
FAMILIES: dict[str, tuple[Case, int]] = {
    **{method: (method_case(method), count) for method, count in
       [("plain", 150), ("rows", 200), ("hash", 200), ("tree-classic", 120), ("tree", 400), ("phrases", 300),
        ("scan", 60), ("automaton", 90), ("references", 45), ("copies", 90)]},
    "searching": (searching_case, 150), "keywords": (keywords_case, 450), "batches": (batch_case, 120), "shaped": (shaped_case, 90),
    "records": (record_case, 500), "trained": (trained_case, 60), "integers": (integer_case, 1500),
    "keyless": (keyless_case, 60), "libraries": (library_case, 20), "blobs": (blob_case, 50), "maps": (map_case, 250),
    "catalogs": (catalog_case, 250),
    **{style: (formatter_case(style, placeholder), 9) for style, placeholder in
       [("printf", b"%d"), ("clang", b"%0"), ("gcc", b"%qs"), ("braces", b"{:.2f}")]},
    "small catalogs": (lambda rng, path: [*catalog_case(rng, path), "--method", "references"], 36),
    "progressions": (progression_case, 12), "functions": (function_case, 300),
    "wide functions": (wide_function_case, 9), "range sets": (range_set_case, 90), "several keys": (several_keys_case, 60),
    "neighbours": (neighbours_case, 90), "ranges": (ranges_case, 30), "one search": (one_search_case, 60),
    "addresses": (addresses_case, 30), "code points": (code_points_case, 30), "enums": (enum_case, 30), "edits": (edits_case, 24),
    "suffixes": (suffixes_case, 18), "lean": (lean_case, 150), "copy trees": (copy_tree_case, 45), "sparse": (sparse_case, 60),
    "frames": (frames_case, 45), "lasting": (lasting_case, 45)}
