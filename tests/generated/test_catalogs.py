import json
import random

from tests import gettext_oracle, toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds

POLISH = r'''msgid ""
msgstr ""
"Language: pl\n"
"Content-Type: text/plain; charset=ISO-8859-2\n"
"Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 "
"&& (n%100<10 || n%100>=20) ? 1 : 2);\n"

msgid "Open"
msgstr "Otwórz"

msgctxt "state"
msgid "Open"
msgstr "Otwarte"

#, c-format
msgid "one file in %2$s"
msgid_plural "%1$d files in %2$s"
msgstr[0] "plik w %2$s"
msgstr[1] "%1$d pliki w %2$s"
msgstr[2] "%1$d plików w %2$s"

msgid "%d day"
msgid_plural "%d days"
msgstr[0] ""
msgstr[1] ""
msgstr[2] ""

#, fuzzy
msgid "Close"
msgstr "Otwórz"

#, fuzzy
#~ msgid "Gone"
#~ msgstr "Nie ma"

#, c-format
msgid "size %<PRIu64> of %s"
msgstr "%2$s: rozmiar %1$<PRIu64>"

msgid ""
"two\n"
"lines \"*/??/\\"
msgstr "dwie\nlinie"
'''
SPEC = r"""
table ui {
  kind catalog; ops get,translate,names; placeholders printf; fallback gl=pt_BR; optimize size
  specifier qs:text; specifier <:none
  columns name, number, level:u8, hint:text, en, pt, pt_BR, gl
  rows {
    hello, 10, 1, greeting, "Hello, %s!", "Olá, %s!", "", ""
    bus, "", 2, "", bus, autocarro, ônibus, ""
    quoted, 3, 3, "", "%<%qs 100%%", "", "", "%qs%<"
  }
}
table numbered { kind list; enum Id; placeholders numbered; rows { swap, "%1 %0 %1%%" } }
table braces { kind list; enum Id; placeholders braces; rows { swap, "{{{1}}} {0}%" } }
table polish { kind catalog; ops get,translate; from "pl.po" }
"""
MAIN = r"""#include "t.h"
#include <cstdio>
#include <cstdlib>
#include <string>
#define CHECK(holds) if (!(holds)) std::printf("line %d: %s\n", __LINE__, #holds), std::exit(1)
void ui::format_specifier(const char *name, const espalier::v1::argument *value, espalier::v1::sink_ref sink) {
  const std::string text = value ? std::string("`") + value->text + "'" : name;
  sink(text.data(), text.size());
}
int main() {
  char out[64];
  const auto gives = [&](size_t length, const std::string &text) { return length == text.size() && out == text; };
  using ui::Locale;
  using ui::Message;
  CHECK(int(Message::bus) == 11 && ui::size == 3 && ui::level_of(Message::quoted) == 3 && Locale::en == Locale::source);
  CHECK(gives(ui::hint_of(Message::hello, out, 64), "greeting") && gives(ui::name_of(Message::bus, out, 64), "bus"));
  CHECK(gives(ui::get(Locale::gl, Message::bus, out, 64), "ônibus") && gives(ui::get(Message::bus, out, 64), "bus"));
  CHECK(gives(ui::format<Message::hello>(Locale::gl, out, 64, std::string("Ana")), "Olá, Ana!"));
  CHECK(ui::format<Message::hello>(out, 4, "Ana") == 11 && out == std::string("Hel"));
  CHECK(ui::format<Message::hello>(nullptr, 0, "Ana") == 11 && ui::get(Message(4), out, 64) == ui::npos);
  CHECK(gives(ui::format<Message::quoted>(out, 64, "x"), "<`x' 100%"));
  CHECK(gives(ui::translate(Locale::pt, "bus", out, 64), "autocarro") && gives(ui::translate(Locale::pt, "?", out, 64), "?"));
  Message found{};
  CHECK(ui::find("hello", 5, found) && found == Message::hello && !ui::find("hell", 4, found));

  std::string text;
  numbered::format_to<numbered::Id::swap>([&](const char *piece, size_t length) { text.append(piece, length); }, -1, 'c');
  CHECK(text == "c -1 c%" && gives(braces::format<braces::Id::swap>(out, 64, 2.5, "s"), "{s} 2.5%"));

  const auto pl = polish::Locale::pl;
  CHECK(gives(polish::format_plural<polish::Message::FILES>(pl, 22, out, 64, 22, "/"), "22 pliki w /"));
  CHECK(gives(polish::format_plural<polish::Message::FILES>(polish::Locale::source, 1, out, 64, 1, "/"), "one file in /"));
  CHECK(gives(polish::format<polish::Message::SIZE>(pl, out, 64, ~uint64_t{0}, "a"), "a: rozmiar 18446744073709551615"));
  CHECK(gives(polish::get(pl, polish::Message::Close, out, 64), "Close"));
  CHECK(gives(polish::translate(pl, "state", "Open", out, 64), "Otwarte"));
  CHECK(gives(polish::translate(pl, "a context that is longer than any key", "Open", out, 64), "Open"));
  std::puts("all right");
}
"""


class Catalogs(ToolTest):
    def test_a_po_file_answers_as_gettext_does(self):
        po = self.folder / self.file("pl.po", POLISH.encode("iso-8859-2"))
        for options in (["--optimize", "size"], ["--optimize", "speed", "--enum", "M"], ["--language=c", "--optimize", "size"],
                        ["--language=c", "--optimize", "speed", "--enum", "M"]):
            self.assertEqual(gettext_oracle.compare(po, self.folder, *options), (2406, 1204))

    def test_plural_rules(self):
        for forms, rule in [(1, "0"), (2, "n>1"), (2, "!n"), (3, "n/10%2 + (n>=0 && n*2<7)"), (2, "n%7-1 ? 5 : 1"),
                            (6, "n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5")]:
            po = f'msgid ""\nmsgstr "Plural-Forms: nplurals={forms}; plural={rule};\\n"\n\nmsgid "a"\nmsgid_plural "b"\n'
            po += "".join(f'msgstr[{form}] "form {form}"\n' for form in range(forms))
            for language in ("--language=c++", "--language=c"):
                self.assertEqual(gettext_oracle.compare(self.folder / self.file("xx.po", po), self.folder, language)[1], 1200)

    def test_names_arguments_and_fallbacks(self):
        self.file("pl.po", POLISH.encode("iso-8859-2"))
        self.tool("build", self.file("t.esp", SPEC), "-o", "t")
        names = (self.folder / "t.h").read_text().replace(",", " ").split()
        main = MAIN.replace("FILES", next(name for name in names if name.startswith("one_file_in")))
        main = main.replace("SIZE", next(name for name in names if name.startswith("size_priu64")))
        builds.run_everywhere(self, self.file("main.cpp", main), "t.cpp")
        self.tool("build", "t.esp", "--table", "polish", "-o", "t")
        builds.expect_fit_for_rom(self, "t.cpp")

    def test_formatting_equals_the_c_library(self):
        rng = random.Random(6)
        integers = ["0", "7", "-42", "2147483647", "-2147483647 - 1"]
        reals = ["0.0", "-0.0", "0.5", "2.5", "-9.9995", "123456.789", "1e-5", "0.0001", "999999.5", "1e22", "1.7e308",
                 "4.9e-324", "0.1", "HUGE_VAL", "double(NAN)"]
        values = {"d": integers, "hhd": integers, "hu": integers, "x": integers, "X": integers, "o": integers,
                  "lld": ["-9000000000000000000ll"], "zu": ["~size_t{0}"], "s": ['""', '"text"'], "c": ["'c'"],
                  "f": reals, "e": reals, "g": reals, "G": reals}
        rows, checks = [], []
        for index in range(300):
            letter = rng.choice(list(values))
            flags = "".join(flag for flag in ("-" if letter in "sc" else "-+ #0") if rng.random() < 0.25)
            # Some C libraries lose the zeros of %#g when rounding carries into the exponent.
            flags = flags.replace("#", "") if letter in "gG" else flags
            width, precision = rng.choice(["", "", "9", "*"]), "" if letter == "c" else rng.choice(["", ".0", ".3", ".20", ".*"])
            template = f"[%{flags}{width}{precision}{letter}]"
            rows.append(f"m{index}\t{template}\n")
            stars = "".join(f"{rng.choice([-12, -1, 0, 6])}, " for part in (width, precision) if "*" in part)
            listed = ", ".join(values[letter])
            checks.append(f'for (auto v : {{{listed}}}) same("{template}", t::format<t::M::m{index}>(ours, 999, {stars}v), '
                          f'std::snprintf(theirs, 999, "{template}", {stars}v));')
        self.tool("build", self.file("t.tsv", "".join(rows)), "--no-header", "--kind", "list", "--enum", "M",
                  "--placeholders", "printf", "-o", "t")
        main = """#include "t.h"\n#include <cmath>\n#include <cstdio>\n#include <cstring>\n#include <initializer_list>
            char ours[999], theirs[999];
            void same(const char *spec, size_t a, int b) {
              if (int(a) != b || std::strcmp(ours, theirs)) std::printf("%s: %s, not %s\\n", spec, ours, theirs);
            }\nint main() {\n""" + "\n".join(checks) + "\n}"
        self.assertEqual(self.program(main, "t.cpp", flags=["-Wno-format", *builds.SANITIZE]), "")

    def test_wrong_arguments_fail_to_compile(self):
        self.tool("build", self.file("t.csv", "name,text\nm,%s has %d\nplain,100%%\nreal,%f\n"), "--kind", "list",
                  "--enum", "M", "--placeholders", "printf", "-o", "t")
        for call, says in [('m>(nullptr, 0, "a")', "takes more arguments"), ('m>(nullptr, 0, "a", 1, 2)', "takes fewer"),
                           ("m>(nullptr, 0, 1, 1)", "takes text here"), ('m>(nullptr, 0, "a", 1.5)', "takes an integer"),
                           ('m>(nullptr, 0, "a", t::M::m)', "takes an integer"), ("plain>(nullptr, 0, 1)", "takes fewer"),
                           ("real>(nullptr, 0, 1)", "takes a float")]:
            self.file("main.cpp", f'#include "t.h"\nint main() {{ t::format<t::M::{call}; }}')
            for compiler in ("g++", "clang++-14"):
                with self.assertRaisesRegex(RuntimeError, f"static.assert.* failed.*this message {says}"):
                    toolkit.run(compiler, "-std=c++14", "-fsyntax-only", f"-I{toolkit.RUNTIME}", "main.cpp", cwd=self.folder)

    def test_floats_and_names_cost_nothing_unless_used(self):
        self.tool("build", self.file("t.csv", "name,text\nwhole,%d\nreal_name,%f\n"), "--kind", "list", "--enum", "M",
                  "--placeholders", "printf", "-o", "t", "--method", "plain")
        self.assertNotIn("real_name", (self.folder / "t.cpp").read_text())
        for call, linked in [("whole>(nullptr, 0, 1)", False), ("real_name>(nullptr, 0, 1.0)", True)]:
            self.program(f'#include "t.h"\nint main() {{ t::format<t::M::{call}; }}', "t.cpp")
            self.assertEqual("print_real" in toolkit.run("nm", self.folder / "main"), linked)

    def test_lists_share_a_dictionary_where_that_is_smaller(self):
        texts = toolkit.sentences(random.Random(5), 1100)
        self.file("a.txt", b"\n".join(texts[:400]))
        self.file("b.txt", b"\n".join(texts[400:]))
        self.file("t.esp", 'kind list; optimize size\ntable a { from "a.txt" }\ntable b { from "b.txt" }')
        apart = 0
        for name in "ab":
            self.tool("build", "t.esp", "--table", name, "-o", "t")
            apart += toolkit.linked_footprint(self.folder / "t.cpp", "size")
        self.assertEqual(self.tool("build", "t.esp", "-o", "t").count("phrases (shared)"), 2)
        self.assertLess(toolkit.linked_footprint(self.folder / "t.cpp", "size"), apart * 0.9)
        main = """#include "t.h"\n#include <iostream>
            int main() {
              for (size_t id = 0; id != a::size; ++id) std::cout << a::get(id) << '\\n';
              for (std::string_view text : b::entries()) std::cout << text << '\\n';
            }"""
        self.assertEqual(self.program(main, "t.cpp", flags=builds.SANITIZE).encode().splitlines(), texts)
        rows = "".join(f"k{index},{texts[index].decode()},{texts[index + 400].decode()}\n" for index in range(400))
        report = json.loads(self.tool("analyze", self.file("c.csv", "id,en,fr\n" + rows), "--kind", "catalog", "--json"))
        self.assertEqual([text["methods"][-1]["form"] for text in report["texts"]], ["shared"] * 2)
