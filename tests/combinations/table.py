"""A table of a random kind, with random operations, options and rows, and the spec that says so."""
from tests import toolkit
from tests.combinations.values import LIMITS, draw_cells, draw_numbers, draw_texts, spelt

DEFAULT_OPS = {"set": "contains each", "multiset": "count each", "symbols": "contains find get each", "list": "get each",
               "enum": "find names", "map": "contains lookup each", "multimap": "contains lookup each", "function": "value",
               "filter": "may_contain"}
# These add to a kind's default operations.
ORDER_OPS = ["sorted", "neighbours"]
TEXT_OPS = ["prefix", "suffix", "view", "match", "match-end", "walk", "near", "batch"]
OTHER_ADDITIONS = ["ranges", "row", "flags"]
COLUMN_TYPES = [*LIMITS, "bool", "f32", "f64", "expr(long)"] + ["text", "cstr", "enum", "codepoints"] * 3
TEXT_METHODS = toolkit.CONSTANT_METHODS * 2 + toolkit.TEXT_METHODS + ["tree", "tree", "verbatim", "hasp+huffman", "margins+hahn"]


class Table:
    """A row is (key, cells, enabled). A key has a part for each column, and its last may be a range (first, last)."""

    def __init__(self, rng, name, standard, is_plain_c=False):
        self.rng, self.name, self.is_plain_c = rng, name, is_plain_c
        self.kind = rng.choice([*DEFAULT_OPS, "set", "set", "symbols", "map", "multimap", "function", "function"])
        self.ordered = self.kind in ("symbols", "list")
        self.repeats = self.kind in ("multiset", "list", "multimap")
        self.draw_columns()
        self.options = {"closed-world": ""} if self.kind == "map" and self.maybe(0.12) else {}
        asked = self.draw_operations()
        self.draw_options(asked)
        self.ops = self.with_implied(asked)
        self.padding = self.options.get("key-padding", 0)
        self.constant = standard == 20 and "constexpr" in self.options
        views = ["view", rng.choice(["char16_t", "char32_t"])] * (standard > 14 and "text" in self.types)
        self.form = "c" if is_plain_c else rng.choice(["pointer", "pointer", "c", *views])
        self.flags = ["--language", "c"] if is_plain_c else ["--c-api"] * (self.form == "c")
        self.flags += ["--single-header"] * self.maybe(0.3)
        self.may_repeat = self.repeats or "on-repeat" in self.options
        count = rng.choice([0, 1, 1, 2, 2, 3, 5, 8, 17, 33, 64, 65, 130, 257, 600, rng.choice([1500, 9000])])
        self.draw_rows(self.draw_keys(count))
        self.settle_repeats()

    def __str__(self):
        return f"{self.name}: {self.kind} of {len(self.rows)} {self.types} {self.columns} {self.options} {self.form} {self.flags}"

    def maybe(self, chance):
        return self.rng.random() < chance

    def fold(self, key):
        return tuple(part.lower() if isinstance(part, bytes) and "ignore-case" in self.options else part for part in key)

    def draw_columns(self):
        rng = self.rng
        if self.kind == "enum" or self.maybe(0.55):
            self.types = ["text"]
        elif self.maybe(0.6):
            self.types = [rng.choice([*LIMITS])]
        else:
            self.types = rng.choices([*LIMITS] + ["text"] * rng.choice([0, 8]), k=rng.choice([2, 2, 3]))
        self.is_text, self.is_single = self.types == ["text"], len(self.types) == 1
        # Which of them have the type expr.
        self.named = [type_ in ("u8", "i8", "u16", "i16", "u32") and self.maybe(0.3) for type_ in self.types]
        self.columns = rng.choices(COLUMN_TYPES, k=rng.randint(1, 3) * self.kind.endswith(("map", "function")))
        self.reverse = [self.kind != "function" and type_ not in ("bool", "f32", "f64", "codepoints") and self.maybe(0.3)
                        for type_ in self.columns]

    def draw_operations(self):
        rng = self.rng
        if self.kind == "enum":
            return set(rng.sample(["find", "names", "each", "flags"], rng.randint(0, 3)))
        ranges = ["ranges"] * (self.kind in ("set", "function") and self.is_single and not self.is_text and self.maybe(0.5))
        if self.kind in ("function", "filter"):
            return {*ranges, *["row"] * (self.kind == "function" and self.maybe(0.4))}
        if "closed-world" in self.options:
            return {"lookup"}
        basic = rng.sample(["contains", "find", "count", "get", "each"], rng.choice([0, 1, 1, 2, 3]))
        if basic and self.columns and self.maybe(0.9):
            basic.append("lookup")
        extras = [op for op in ORDER_OPS * self.is_single + TEXT_OPS * self.is_text if op != "sorted" or not self.ordered]
        return {*basic, *ranges, *rng.sample(extras, min(len(extras), rng.choice([0, 1, 2, 2, 3, 5])))}

    def with_implied(self, asked):
        ops = set(asked)
        if ops <= {*ORDER_OPS, *TEXT_OPS, *OTHER_ADDITIONS}:
            ops.update(DEFAULT_OPS[self.kind].split())
        if self.kind == "enum" and ops & {"each", "flags"}:
            ops.update(["names", *["find"] * ("flags" in ops)])
        if ops & {"lookup", "neighbours", "batch", "match", "match-end", "walk"} or "view" in ops and not self.ordered:
            ops.add("find")
        if "neighbours" in ops or any(self.reverse) and "lookup" in ops and "closed-world" not in self.options:
            ops.add("get")
        return ops

    def methods_for(self, asked):
        if asked & {"match", "walk", "near"}:
            return ["tree", "automaton"]
        if "text" in self.types:
            return TEXT_METHODS
        if "ranges" in asked and self.kind == "set":
            return ["runs", "stages"]
        return toolkit.FUNCTION_METHODS if self.kind == "function" else toolkit.INTEGER_METHODS

    def draw_options(self, asked):
        rng, kind = self.rng, self.kind
        for option, chance, value in [
                ("ops", bool(asked), ",".join(sorted(asked))),
                ("optimize", 0.85, rng.choice(["size", "speed"])),
                ("target", 0.2, rng.choice(["avr", "cortex-m"])),
                ("ignore-case", 0.3 * ("text" in self.types), ""),
                ("constexpr", 0.2 * (not self.is_plain_c), ""),
                ("key-padding", 0.2 * (self.is_text and "flags" not in asked), rng.choice([1, 4, 7, 8, 9, 16, 32])),
                ("edits", 0.7 * ("near" in asked), rng.choice(["characters", "swaps", "characters,swaps"])),
                ("separator", 0.5 * ("match-end" in asked), '"."'),
                ("section", 0.05, ".rodata." + self.name),
                ("export", 0.05, "API"),
                ("budget", 0.03, "1M"),
                ("enum", 0.15 * (self.is_text and kind == "symbols"), "Id"),
                ("on-repeat", 0.5 * (not self.repeats and kind != "enum"), rng.choice(["first", "last"])),
                ("key-columns", not self.is_single, len(self.types)),
                ("universe", 0.1 * (self.is_single and not self.is_text), "%d..%d" % LIMITS.get(self.types[0], (0, 0))),
                ("method", 0.35 * (kind != "filter" and "closed-world" not in self.options), rng.choice(self.methods_for(asked)))]:
            if self.maybe(chance):
                self.options[option] = value

    def draw_keys(self, count):
        rng = self.rng
        as_names = self.kind == "enum" or "enum" in self.options
        as_characters = "characters" in self.options.get("edits", "")
        *leading, last = [draw_texts(rng, count, as_names, as_characters) if type_ == "text" else draw_numbers(rng, count, type_)
                          for type_ in self.types]
        keys = [*zip(*[rng.choices(part[:4], k=count) for part in leading if count], last)]

        def repeated():
            return tuple(part.swapcase() if isinstance(part, bytes) and self.maybe(0.3) else part for part in rng.choice(keys))

        if self.may_repeat and not as_names:
            keys = [repeated() if self.maybe(0.3) else key for key in keys]
        else:
            keys = [*{self.fold(key): key for key in keys}.values()]
        self.ranged = self.kind in ("set", "function") and self.is_single and not self.is_text and count < 1000 and self.maybe(0.7)
        if self.ranged:
            keys = self.as_ranges(sorted(key for key, in keys))
        if self.ranged and "on-repeat" in self.options and self.maybe(0.5):
            self.options["on-repeat"] = "narrowest"
            keys = [*{last - first: ((first, last),) for (first, last), in keys}.values()]
        if self.maybe(0.6):
            rng.shuffle(keys)
        return keys

    def as_ranges(self, firsts):
        """They overlap only where the table says which row wins."""
        top = LIMITS[self.types[0]][1]
        ends = [max(first, following - 1) for first, following in zip(firsts, firsts[1:])] + [top]
        ends = [top if "on-repeat" in self.options and self.maybe(0.1) else end for end in ends]
        return [((first, self.rng.choice([first, end, min(end, first + 9), self.rng.randint(first, end)])),)
                for first, end in zip(firsts, ends)]

    def draw_default(self, type_, cells):
        """Empties some of the cells, which then take it."""
        default = cells.pop()
        if self.kind != "function" and not self.maybe(0.2):
            return None
        share = self.rng.choice([0, 0.3, 0.3, 1])
        cells[:] = [None if cell == b"" or self.maybe(share) else cell for cell in cells]
        holds_key = self.types == [type_] and not self.is_text or type_ == "codepoints" and self.types in (["u8"], ["u16"], ["u32"])
        if holds_key and not any(self.named) and self.maybe(0.8):
            return "key"
        return default.replace(b"\0", b"0") if isinstance(default, bytes) else default

    def draw_rows(self, keys):
        rng = self.rng
        self.enum_type = rng.choice([*LIMITS])
        cells = [draw_cells(rng, len(keys) + 1, type_) for type_ in ([self.enum_type] if self.kind == "enum" else self.columns)]
        if "flags" in self.ops:
            low, high = LIMITS[self.enum_type]
            bits = [0, 3, low, *(1 << bit for bit in range(high.bit_length()))]
            cells = [[rng.choice([value, *rng.choices(bits, k=3)]) for value in cells[0]]]
        self.defaults = [self.draw_default(type_, column) for type_, column in zip(self.columns, cells)]
        disabled = rng.choice([0, 0, 0, 0, 0.3]) * (self.kind != "enum")
        self.rows = self.written = [(key, [column[i] for column in cells], not self.maybe(disabled)) for i, key in enumerate(keys)]
        is_one_number = "text" not in self.types and (self.is_single or sum(int(type_[1:]) for type_ in self.types) < 63)
        if self.may_repeat and is_one_number and not self.ranged:
            self.widen_rows()

    def widen_rows(self):
        """Writes short ranges, each of which stands for so many rows."""
        top = LIMITS[self.types[-1]][1]
        self.written = [((*leading, (first, min(first + self.rng.choice([0, 0, 1, 5]), top))), row, enabled)
                        for (*leading, first), row, enabled in self.rows]
        self.rows = [((*leading, number), [*row], enabled) for (*leading, (first, last)), row, enabled in self.written
                     for number in range(first, last + 1)]

    def settle_repeats(self):
        self.rows_kept = self.rows
        if not self.repeats and not self.ranged:
            step = 1 if self.options.get("on-repeat") == "last" else -1
            winner = {self.fold(key): i for i, (key, _, enabled) in [*enumerate(self.rows)][::step] if enabled}
            self.rows_kept = [row for i, row in enumerate(self.rows) if not row[2] or winner[self.fold(row[0])] == i]
        self.live = [(key, row) for key, row, enabled in self.rows_kept if enabled]
        self.by_key = {}
        for key, row in self.live:
            self.by_key.setdefault(self.fold(key), []).append((key, row))

    def write_enum(self, folder):
        members = "".join(f"  {name.decode()} = " + (f"{value + 1}LL - 1,\n" if value < 0 else f"{value}U,\n")
                          for (name,), (value,) in self.live)
        (folder / f"{self.name}_enum.h").write_text(
            f"#pragma once\n#include <stdint.h>\nenum class {self.name}_E : {self.cpp(self.enum_type)} {{\n{members}}};\n")
        return [f"from-enum {self.name}_E", f'from "{self.name}_enum.h"']

    def spec_of_rows(self):
        columns = [f"k{i}:expr({self.cpp(type_)})" if self.named[i] else f"k{i}:{type_}" for i, type_ in enumerate(self.types)]
        columns += [f"c{i}:{type_}" + ":reverse" * self.reverse[i] for i, type_ in enumerate(self.columns)]
        defaults = [b"c%d=%s" % (i, cell if isinstance(cell, bytes) else str(cell).encode())
                    for i, cell in enumerate(self.defaults) if cell is not None]
        rows = [("  %s" if enabled else "}\nrows if OFF {\n  %s\n}\nrows {") % ", ".join(map(spelt, [*key, *row]))
                for key, row, enabled in self.written]
        return ["columns " + ",".join(columns), *(f"default {spelt(default)}" for default in defaults), "rows {", *rows, "}"]

    def write(self, folder):
        """Writes the input, and returns the tool's arguments."""
        lines = [f"table {self.name} {{", f"kind {self.kind}", *(f"{option} {value}" for option, value in self.options.items())]
        lines += self.write_enum(folder) if self.kind == "enum" else self.spec_of_rows()
        # Lists of one spec may share a dictionary.
        texts = [spelt(cell + b" and more") for key, row in self.live for cell in [*key, *row] if isinstance(cell, bytes)][:900]
        if texts and self.maybe(0.2):
            lines += ["}", f"table {self.name}_more {{", "kind list", f"optimize {self.options.get('optimize', 'balanced')}",
                      "rows {", *texts, "}"]
        (folder / f"{self.name}.esp").write_text("\n".join(lines) + "\n}\n")
        return ["build", f"{self.name}.esp", "-o", self.name, *self.flags]

    @staticmethod
    def cpp(type_):
        return f"{'u' * (type_[0] == 'u')}int{type_[1:]}_t"
