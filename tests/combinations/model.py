"""What a table has to answer, in plain Python."""
import itertools
import struct

from tests.combinations.table import Table
from tests.combinations.values import distance, tokens

NPOS = 2**64 - 1


def printed(cell, type_):
    """A cell as the program prints it."""
    if type_ == "enum":
        return int(cell[1:])
    if type_ == "codepoints":
        points = [cell] if isinstance(cell, int) else [int(word, 16) for word in cell.split()]
        return [len(points), *points]
    if type_ == "bool":
        return int(cell == "true")
    if type_ == "f32":
        cell = struct.unpack("f", struct.pack("f", cell))[0]
    return struct.unpack("Q", struct.pack("d", cell))[0] if type_[0] == "f" else cell


class Model(Table):
    """A query is a tuple, which starts with the parts of a key."""

    def learn_ids(self, answers):
        """Where ids are the tool's choice, takes its word for their order."""
        if self.ordered:
            self.by_id = [(key, row) if enabled else None for key, row, enabled in self.rows_kept]
        else:
            groups = [*self.by_key.values()]
            rise = len(self.types) == 1 and self.types != ["text"] and "closed-world" not in self.options
            if rise or self.ops & {"sorted", "neighbours"}:
                groups.sort(key=lambda group: group[0][0])
            elif "ids" in answers:
                groups = [group for _, group in sorted(zip(map(int, answers["ids"]), groups), key=lambda pair: pair[0])]
            else:
                lines = answers.get("get") or answers.get("each", [""])[0].split(";")
                place = {line.strip(): index for index, line in [*enumerate(lines)][::-1]}
                groups.sort(key=lambda group: place.get(tokens(group[0][0]).strip(), 0))
            self.by_id = [(group[0][0], row) for group in groups for _, row in group]
        self.ids = {}
        for index, entry in enumerate(self.by_id):
            if entry:
                self.ids.setdefault(self.fold(entry[0]), []).append(index)

    def ids_of(self, key):
        return self.ids.get(self.fold(key), [])

    def first_id(self, key):
        return (self.ids_of(key) or [NPOS])[0]

    def key_at(self, index):
        entry = self.by_id[index] if index < len(self.by_id) else None
        return entry and entry[0]

    def cells(self, key, row):
        filled = [(key[0] if default == "key" else default) if cell is None else cell for cell, default in zip(row, self.defaults)]
        return [printed(cell, type_) for cell, type_ in zip(filled, self.columns)]

    def cells_at(self, index):
        return self.cells(*self.by_id[index])

    def row_of(self, key):
        """Of a function, as it is written."""
        if self.ranged:
            rows = [entry for entry in self.live if entry[0][0][0] <= key[0] <= entry[0][0][1]]
        else:
            rows = self.by_key.get(self.fold(key))
        if self.options.get("on-repeat") == "narrowest":
            rows.sort(key=lambda entry: entry[0][0][1] - entry[0][0][0])
        winner = -1 if self.options.get("on-repeat") == "last" else 0
        return rows[winner][1] if rows else [None] * len(self.columns)

    def value_of(self, key):
        return self.cells(key, self.row_of(key))

    def pieces(self):
        """Ranges in which each column of a function has one value, or is the key."""
        ends = [key[0] if self.ranged else key * 2 for key, _ in self.live]
        starts = sorted({end for first, last in ends for end in (first, last + 1)})
        for first, after in zip(starts, starts[1:]):
            if any(cell is not None and default == "key" for cell, default in zip(self.row_of((first,)), self.defaults)):
                yield from ((key, key) for key in range(first, after))
            else:
                yield first, after - 1

    def function_ranges(self):
        def rule(key, row):
            own = [printed(key, type_) if default == "key" else None for type_, default in zip(self.columns, self.defaults)]
            return ["key" if cell == itself else cell for cell, itself in zip(self.cells((key,), row), own)]

        usual = rule(0, [None] * len(self.columns))
        for values, run in itertools.groupby(self.pieces(), lambda piece: rule(piece[0], self.row_of(piece[:1]))):
            if values != usual:
                run = [*run]
                yield [run[0][0], run[-1][1], self.value_of(run[0][:1])]

    def first_with(self, column, value):
        for key, row in self.live:
            if self.cells(key, row)[column] == value:
                return next(index for index in self.ids_of(key) if self.by_id[index][1] is row)
        return NPOS

    def neighbours(self, key, at_most):
        """Any id of the nearest key will do."""
        folded = self.fold(key)
        nearest = max((k for k in self.ids if k <= folded), default=0) if at_most else min(
            (k for k in self.ids if k >= folded), default=0)
        return set(self.ids.get(nearest, [NPOS]))

    def keys_in_order(self):
        """A table in capitals is folded to capitals."""
        capitals = "ignore-case" in self.options and "neighbours" not in self.ops and all(
            key[0] == key[0].upper() for key, _ in self.live)
        return sorted(self.by_key, key=lambda key: key[0].upper() if capitals else key[0])

    def with_prefix(self, prefix):
        start = self.fold((prefix,))[0]
        return [self.key_at(self.ids[key][0]) for key in self.keys_in_order() if key[0].startswith(start) for _ in self.ids[key]]

    def longest(self, text, at_end, separated=False):
        """The length and the id."""
        text = self.fold((text,))[0]
        for length in range(len(text), -1, -1):
            part = (text[len(text) - length:] if at_end else text[:length],)
            if part in self.ids and (not separated or length == len(text) or text[-length - 1] == ord(".")):
                return [length, self.ids[part][0]]
        return [NPOS, NPOS]

    def walked(self, text):
        """The id at the start, and for each byte whether it was taken and the id then."""
        state, steps, keys = b"", [self.first_id((b"",))], [key for key, in self.ids]
        for byte in self.fold((text,))[0]:
            rest = [key for key in keys if key[len(state):len(state) + 1] == bytes([byte])]
            if rest:
                state, keys = state + bytes([byte]), rest
            steps += [int(bool(rest)), self.first_id((state,))]
        return steps

    def near(self, text, edits):
        counted = self.options.get("edits", "")
        close = (key for key in self.keys_in_order() if abs(len(key[0]) - len(text)) <= (12 if "characters" in counted else 3))
        found = ([self.key_at(self.ids[key][0]), distance(key[0], self.fold((text,))[0], counted)] for key in close)
        return [entry for entry in found if entry[1] <= min(edits, 3)]

    def spans(self):
        """The longest runs of a set of integers."""
        spans = []
        for low, high in sorted(key[0] if self.ranged else key * 2 for key, _ in self.live):
            if spans and low <= spans[-1][1] + 1:
                spans[-1][1] = max(high, spans[-1][1])
            else:
                spans.append([low, high])
        return spans

    def first_names(self):
        """Of an enum, by value."""
        return {row[0]: key[0] for key, row in reversed(self.live)}

    def flags_text(self, value):
        width = int(self.enum_type[1:])
        names = {own % 2**width: name for own, name in self.first_names().items()}
        bits = [1 << bit for bit in range(width) if value >> bit & 1]
        rest = sum(bit for bit in bits if bit not in names)
        last = [names.get(rest, b"%#x" % rest)] if rest else [names.get(0, b"")] * (not bits)
        return b"|".join([names[bit] for bit in bits if bit in names] + last)
