"""Calls of every function that a table was asked for, each with its right answer."""
import itertools
import re
import struct
from collections import namedtuple

from tests.combinations.model import NPOS, Model
from tests.combinations.values import LIMITS, near_misses, spelt, tokens

# `code` is C++ that prints. For an input, `oracle` gives a value, a set of values, or None for any.
Probe = namedtuple("Probe", "label code inputs oracle is_wide")
TO_THE_END_AND_TWO = [(10**6,), (2,)]


def visited(entries, limit):
    return [[entry, ";"] for entry in entries][:limit]


class ProbedTable(Model):
    def describe(self, header):
        """An operation without a method `probe_NAME` fails here."""
        self.header, self.probes = header, []
        self.in_c = self.form == "c"
        self.scope, self.address = (self.name + "_", "&") if self.in_c else (self.name + "::", "")
        self.size = self.name.upper() + "_SIZE" if self.in_c else self.name + "::size"
        self.key = self.arguments(self.form)
        self.pointer_key = self.arguments("pointer") if self.form == "view" else self.key
        self.byte_key = self.arguments("view" if self.form == "view" else "pointer")
        self.queries = self.draw_queries()
        self.whole_queries = [query for query in self.queries if not self.form.startswith("char") or all(
            isinstance(part, int) or part.decode(errors="ignore").encode() == part for part in query)]
        self.takes = ", ".join(f"const char *p{i}, size_t n{i}" if type_ == "text" else f"{self.cpp(type_)} v{i}"
                               for i, type_ in enumerate(self.types))
        self.prints = " ".join(f"str(p{i}, n{i});" if type_ == "text" else f"num(v{i});" for i, type_ in enumerate(self.types))
        count = len(self.rows_kept if self.ordered else self.live)
        self.all_ids = [(index,) for index in [*range(count + 2), 2**32, NPOS]]

        if self.kind == "enum":
            self.probe_enum()
        elif self.kind == "set" and self.ranged:
            self.probe_set_of_ranges()
        else:
            if self.kind not in ("function", "filter"):
                self.add("size", f"num({self.size});", [(0,)], lambda _: count)
            for operation in sorted(self.ops):
                getattr(self, "probe_" + operation.replace("-", "_"))()

    def arguments(self, form):
        def part(index, type_):
            if type_ != "text":
                return f"({self.cpp(type_)})k[{index}].v"
            if form == "view":
                return f"std::string_view(k[{index}].p, k[{index}].n)"
            return f"(const {form} *)" * form.startswith("char") + f"k[{index}].p, k[{index}].n"
        return ", ".join(part(*pair) for pair in enumerate(self.types))

    def draw_queries(self):
        keys = [(end,) for key, _, _ in self.rows for end in key[0]] if self.ranged else [key for key, _, _ in self.rows]
        keys = self.rng.sample(keys, min(len(keys), 40)) + [tuple(b"" if type_ == "text" else 0 for type_ in self.types)]
        misses = [key[:i] + (miss,) + key[i + 1:] for key in keys for i, type_ in enumerate(self.types)
                  for miss in near_misses(self.rng, key[i], type_)]
        return keys + self.rng.sample(misses, min(len(misses), 150))

    def add(self, label, code, inputs, oracle):
        self.probes.append(Probe(label, code, inputs, oracle, self.form.startswith("char") and self.key in code))

    def visit(self, function, arguments, takes, code):
        if self.in_c:
            return f"{self.scope}{function}_while({arguments}[](void *, {takes}) {{ {code} return more(); }}, nullptr);"
        return f"{self.scope}{function}({arguments}[]({takes}) {{ {code} return flow(); }});"

    def with_limits(self, inputs):
        return [query + (self.rng.choice([1, 2, 99, 99]),) for query in inputs]

    def search(self, function, oracle):
        call = f"(size_t){self.scope}{function}({self.key})"
        if "enum" in self.options and "find" in function:
            call = f"{call} >= {self.size} ? -1 : {call}"
        self.add(function, f"num({call});", self.whole_queries, oracle)
        for query in self.queries[:2] + self.queries[-2:] if self.constant and "enum" not in self.options else []:
            literal = ", ".join(f"{spelt(part.ljust(self.padding, b'a'))}, {len(part)}" if type_ == "text" else
                                f"({self.cpp(type_)}){part % 2**64}U" for part, type_ in zip(query, self.types))
            self.add("constexpr " + function, f"constexpr auto v = {self.name}::{function}({literal}); num(v);", [query], oracle)

    def show(self, column, value):
        type_ = self.columns[column]
        if type_ == "text":
            return f"str({value}.text, {value}.length);"
        if type_ == "codepoints":
            return f"points({value}.points, {value}.length);"
        if type_ != "enum":
            return f"{'cstr' if type_ == 'cstr' else 'real' if type_[0] == 'f' else 'num'}({value});"
        if self.in_c:
            scope, names = f"{self.scope}C{column}_", re.findall(rf"{self.scope}C{column}_(e\d+) =", self.header)
        else:
            scope = f"{self.scope}C{column}::"
            names = re.findall(r"(e\d+),", self.header.split(f"enum class C{column}")[1].split("}")[0])
        pairs = "".join(f"{{(long long){scope}{name}, {name[1:]}}}, " for name in names)
        return (f"{{ static const long long pairs[][2] = {{{pairs}{{-1, 0}}}}; "
                f"for (auto &pair : pairs) if (pair[0] == (long long){value}) num(pair[1]); }}")

    def probe_contains(self):
        self.search("contains", lambda query: int(bool(self.ids_of(query))))

    def probe_may_contain(self):
        self.search("may_contain", lambda query: 1 if self.fold(query) in self.by_key else None)

    def probe_count(self):
        self.search("count", lambda query: len(self.ids_of(query)))

    def probe_find(self):
        keys = [group[0][0] for group in self.by_key.values()]
        self.add("ids", f"num((size_t){self.scope}find({self.byte_key}));", keys, self.first_id)
        self.search("find", lambda query: self.if_found(query, self.first_id, NPOS))

    def if_found(self, query, answer, otherwise):
        """A closed world may say anything of a key that it lacks."""
        if self.ids_of(query):
            return answer(query)
        return None if "closed-world" in self.options else otherwise

    def probe_sorted(self):
        """It has no function, but learn_ids holds the others to its order."""

    def probe_neighbours(self):
        self.search("find_at_most", lambda query: self.neighbours(query, at_most=True))
        self.search("find_at_least", lambda query: self.neighbours(query, at_most=False))

    def probe_get(self):
        getters = ["get"] if len(self.types) == 1 else [f"k{i}_at" for i in range(len(self.types))]
        code = " ".join(f"copied([](char *out, size_t n) {{ return {self.scope}{get}((size_t)k[0].v, out, n); }});"
                        if type_ == "text" else f"num({self.scope}{get}(k[0].v));" for get, type_ in zip(getters, self.types))
        missing = NPOS if self.is_text else 0 if len(self.types) == 1 else None
        self.add("get", code, self.all_ids, lambda query: self.key_at(query[0]) or missing)
        if self.is_text:
            sink = "[](void *, const char *p, size_t n) { piece(p, n); }, nullptr" if self.in_c else "piece"
            self.add("write", f"putchar('x'); {self.scope}write((size_t)k[0].v, {sink});", self.all_ids[-300:],
                     lambda query: self.key_at(query[0]) or b"")

    def probe_view(self):
        self.add("c_str", f"cstr({self.scope}c_str((size_t)k[0].v));", self.all_ids,
                 lambda query: key[0].split(b"\0")[0] if (key := self.key_at(query[0])) else NPOS)
        if self.form == "view":
            self.add("view", f"auto v = {self.scope}view((size_t)k[0].v); str(v.data(), v.size());", self.all_ids,
                     lambda query: self.key_at(query[0]) or b"")

    def probe_each(self):
        code = self.visit("for_each", "", self.takes, self.prints)
        if self.is_text and self.form == "view":
            code = f"for (auto v : {self.scope}entries()) {{ str(v.data(), v.size()); if (!more()) break; }}"
        self.add("each", code, TO_THE_END_AND_TWO, lambda query: visited([entry[0] for entry in self.by_id if entry], query[0]))

    def probe_prefix(self):
        self.add("prefix", self.visit("for_each_with_prefix", self.byte_key + ", ", self.takes, self.prints),
                 self.with_limits(self.queries), lambda query: visited(self.with_prefix(query[0]), query[1]))
        self.add("longest_prefix", f"num({self.scope}longest_prefix({self.byte_key}));", self.queries,
                 lambda query: self.longest(query[0], at_end=False)[0])

    def probe_suffix(self):
        self.add("longest_suffix", f"num({self.scope}longest_suffix({self.byte_key}));", self.queries,
                 lambda query: self.longest(query[0], at_end=True)[0])

    def probe_match(self):
        self.add("match", f"auto m = {self.scope}longest_match({self.byte_key}); num(m.length); num(m.id);", self.queries,
                 lambda query: self.longest(query[0], at_end=False))

    def probe_match_end(self):
        self.add("match-end", f"auto m = {self.scope}longest_match_at_end({self.byte_key}); num(m.length); num(m.id);",
                 self.queries, lambda query: self.longest(query[0], at_end=True, separated="separator" in self.options))

    def probe_walk(self):
        start, step, at = "", "w.step(", "w.at_key() ? w.id() : w.id() == size_t(-1) ? -1 : -2"
        if self.in_c:
            start, step, at = (f"{self.scope}walker_{call}" for call in ("start(&w);", "step(&w, ", "id(&w)"))
        self.add("walk", f"{self.scope}Walker w; {start} num({at}); "
                 f"for (size_t i = 0; i != k[0].n; ++i) num({step}k[0].p[i])), num({at});",
                 self.queries[::3], lambda query: self.walked(query[0]))

    def probe_near(self):
        short = [query + (self.rng.randrange(5),) for query in self.queries if len(query[0]) < 40]
        self.add("near", self.visit("for_each_near", self.byte_key + ", k[1].v, ", self.takes + ", unsigned d",
                                    self.prints + " num(d);"),
                 self.with_limits(short[::1 + len(self.live) // 30]), lambda query: visited(self.near(*query[:2]), query[2]))

    def probe_batch(self):
        pairs = [query + self.rng.choice(self.queries) + (self.rng.choice([0, 1, 31, 32, 33, 70]),) for query in self.queries]
        self.add("batch", "const char *keys[70]; size_t lengths[70], ids[70]; "
                 "for (int i = 0; i != 70; ++i) keys[i] = k[i % 2].p, lengths[i] = k[i % 2].n; "
                 f"{self.scope}find_batch(keys, lengths, left, ids); for (int i = 0; i != left; ++i) num(ids[i]);",
                 pairs, lambda query: [self.first_id((query[i % 2],)) for i in range(query[2])])

    def probe_value(self):
        for column, type_ in enumerate(self.columns):
            call = f"{self.scope}c{column}_of({self.key}"
            if type_ == "codepoints":
                code = f"copied_points([](uint32_t *out, size_t n) {{ return {call}, out, n); }});"
            elif type_ != "text":
                code = self.show(column, call + ")")
            elif self.form == "view":
                code = f"const auto v = {call}); str(v.data(), v.size());"
            else:
                code = f"copied([](char *out, size_t n) {{ return {call}, out, n); }});"
            self.add(f"c{column}_of", code, self.whole_queries, lambda query, column=column: self.value_of(query)[column])

    def probe_row(self):
        prints = " ".join(self.show(column, f"r.c{column}") for column in range(len(self.columns)))
        self.add("row_of", f"const {self.scope}Row r = {self.scope}row_of({self.key}); {prints}", self.whole_queries, self.value_of)

    def probe_ranges(self):
        key = self.cpp(self.types[0])
        takes, prints = f"{key} first, {key} last", "num(first); num(last);"
        for column, type_ in enumerate(self.columns):
            if type_ in ("text", "codepoints"):
                takes += f", const {'char' if type_ == 'text' else 'uint32_t'} *p{column}, size_t n{column}"
                prints += f" {'str' if type_ == 'text' else 'points'}(p{column}, n{column});"
            else:
                takes += f", decltype({self.scope}c{column}_of(0)) c{column}"
                prints += " " + self.show(column, f"c{column}")
        ranges = self.function_ranges if self.columns else self.spans
        self.add("ranges", self.visit("for_each_range", "", takes, prints), [(1,), (300,)],
                 lambda query: visited(itertools.islice(ranges(), query[0]), query[0]))

    def probe_lookup(self):
        row_type, prints = self.scope + "Row", " ".join(self.show(column, f"r.c{column}") for column in range(len(self.columns)))
        code = f"{row_type} r; if ({self.scope}lookup({self.key}, {self.address}r)) {{ {prints} }}"
        if self.form == "view":
            code = f"if (auto o = {self.scope}lookup({self.key})) {{ auto &r = *o; {prints} }}"
        self.add("lookup", code, self.whole_queries,
                 lambda query: self.if_found(query, lambda key: self.cells_at(self.first_id(key)), []))
        self.add("read_row", f"{row_type} r; if ({self.scope}read_row(k[0].v, {self.address}r)) {{ {prints} }}", self.all_ids,
                 lambda query: self.cells_at(query[0]) if self.key_at(query[0]) else [])
        if self.repeats:
            takes, naming = (f"const {row_type} *p", "auto &r = *p; ") if self.in_c else (f"const {row_type} &r", "")
            self.add("rows", self.visit("for_each_row", self.key + ", ", takes, naming + prints),
                     self.with_limits(self.whole_queries),
                     lambda query: visited(map(self.cells_at, self.ids_of(query[:-1])), query[-1]))
        if "each" in self.ops and not self.in_c:
            self.add("each row", self.visit("for_each_row", "", f"{self.takes}, const {row_type} &r", self.prints + prints),
                     TO_THE_END_AND_TWO,
                     lambda query: visited([[entry[0], self.cells(*entry)] for entry in self.by_id], query[0]))
        for column in range(len(self.columns)):
            self.probe_column(column, row_type)

    def probe_column(self, column, row_type):
        type_ = self.columns[column]
        call = f"{self.scope}lookup_c{column}({self.pointer_key}"
        code = f"{row_type} r; if ({call}, {self.address}r.c{column})) " + self.show(column, f"r.c{column}")
        missing = []
        if self.in_c and type_ == "text":
            code, missing = f"copied([](char *out, size_t n) {{ return {call}, out, n); }});", NPOS
        if self.in_c and type_ == "codepoints":
            code, missing = f"copied_points([](uint32_t *out, size_t n) {{ return {call}, out, n); }});", NPOS
        self.add(f"lookup_c{column}", code, self.whole_queries,
                 lambda query: self.if_found(query, lambda key: self.cells_at(self.first_id(key))[column], missing))
        if not self.reverse[column] or type_ == "enum":
            return
        is_text = type_ in ("text", "cstr")
        values = [self.cells(*entry)[column] for entry in self.live[:12]] + [b"" if is_text else 0]
        values += [miss for value in values[-4:]
                   for miss in near_misses(self.rng, value, "text" if is_text else type_ if type_ in LIMITS else "i16")]
        self.add(f"find_by_c{column}", f"num({self.scope}find_by_c{column}({'k[0].p, k[0].n' if is_text else 'k[0].v'}));",
                 [(value,) for value in values], lambda query: self.first_with(column, query[0]))

    def probe_enum(self):
        enum = re.search(r"(u?int64_t) \*?value[),]", self.header.split("Generated by")[-1])[1] if self.in_c else f"{self.name}_E"
        if "find" in self.ops:
            self.add("parse", f"{enum} v{{}}; if ({self.scope}parse({self.pointer_key}, {self.address}v)) num((size_t)v);",
                     self.whole_queries, lambda query: [row for _, row in self.by_key.get(self.fold(query), [])])
        if "names" in self.ops:
            values = [(value,) for _, row in self.live[:60] for value in row + near_misses(self.rng, row[0], self.enum_type)]
            self.add("name_of", f"cstr({self.scope}name_of(({enum})k[0].v));", values + [(0,)],
                     lambda query: next((key for key, row in self.live if row[0] == query[0]), NPOS))
        if "each" in self.ops:
            self.add("each", self.visit("for_each", "", f"{enum} v, const char *name", "num((size_t)v); cstr(name);"),
                     TO_THE_END_AND_TWO, lambda query: visited(sorted(self.first_names().items()), query[0]))
        if "flags" in self.ops:
            self.probe_flags(enum)

    def probe_flags(self, enum):
        low, high = LIMITS[self.enum_type]
        known = [row[0] for _, row in self.live] or [0]
        values = [0, low, high, *(self.rng.choice(known) | self.rng.choice(known) for _ in range(30)),
                  *(self.rng.randint(low, high) for _ in range(10))]
        self.add("format_flags", f"copied([](char *out, size_t n) {{ return {self.scope}format_flags(({enum})k[0].v, out, n); }});",
                 [(value,) for value in values], lambda query: self.flags_text(query[0]))
        # Only the enum's own bits count, as C may have it in a wider integer.
        texts = {self.flags_text(value).replace(b"|", bar): value % (high - low + 1) for value in values for bar in (b"|", b" | ")}
        texts |= {wrong: [] for text in texts for wrong in (text + b"|", b"|" + text, text + b"|0x", text + b"?")}
        texts[b"%#x" % (high - low + 1)] = []
        self.add("parse_flags", f"{enum} v{{}}; if ({self.scope}parse_flags(k[0].p, k[0].n, {self.address}v)) "
                 f"num((size_t)v & {high - low}U);", [(text,) for text in texts], lambda query: texts[query[0]])

    def probe_set_of_ranges(self):
        spans = self.spans()
        if "ranges" in self.ops:
            self.probe_ranges()

        def below(value):
            return sum(max(0, min(high + 1, value) - low) for low, high in spans)

        def has(query):
            return below(query[0] + 1) - below(query[0])

        total = below(2**64)
        for operation, function, oracle in [
                ("contains", "contains", has), ("count", "count", has),
                ("find", "find", lambda query: below(query[0]) if has(query) else NPOS),
                ("neighbours", "find_at_most", lambda query: below(query[0] + 1) - 1),
                ("neighbours", "find_at_least", lambda query: below(query[0]) if below(query[0]) < total else NPOS)]:
            if operation in self.ops:
                self.search(function, oracle)
        members = {below(query[0]): query[0] for query in self.queries if has(query)}
        if "get" in self.ops:
            self.add("get", f"num({self.scope}get(k[0].v));", [(index,) for index in [*members, total, NPOS]],
                     lambda query: members.get(query[0], 0))
        if "each" in self.ops:
            firsts = [value for low, high in spans for value in range(low, min(high + 1, low + 300))]
            self.add("each", self.visit("for_each", "", self.takes, self.prints), [(1,), (300,)],
                     lambda query: visited(firsts, query[0]))
        self.add("size", f"num({self.size});", [(0,)], lambda _: min(total, NPOS))

    def feed(self):
        """The inputs of all probes, as harness.h reads them."""
        words = []
        for probe in self.probes:
            words.append(struct.pack("Q", len(probe.inputs)))
            unit = int(self.form[4:6]) // 8 if probe.is_wide else 1
            padding = 0 if probe.is_wide or "find_by" in probe.label else self.padding
            for query in probe.inputs:
                words.append(struct.pack("Q", len(query)))
                for part in query:
                    number, text = (part % 2**64, b"") if isinstance(part, int) else (0, part)
                    text = text.decode().encode(f"utf-{unit * 8}-le") if probe.is_wide else text
                    room = text.ljust(padding, self.rng.choice([b"\0", b"a", b"\xff"]))
                    words.append(struct.pack("QQQ", number, len(text) // unit, len(room)) + room)
        return b"".join(words)

    def wrong_answers(self, output):
        lines = iter(output.split("\n"))
        answers = [[next(lines) for _ in probe.inputs] for probe in self.probes]
        if not self.ranged:
            self.learn_ids({probe.label: found for probe, found in zip(self.probes, answers)})
        for probe, found in zip(self.probes, answers):
            for query, line in zip(probe.inputs, found):
                right = probe.oracle(query)
                choices = right if isinstance(right, set) else [right]
                if right is not None and line.strip() not in {tokens(choice).strip() for choice in choices}:
                    yield f"{probe.label}{query!r:.100} gave {line:.150}, not {right!r:.150}"
                    break
