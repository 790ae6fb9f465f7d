"""Catalogs as a program that used gettext, or a compiler, calls them."""
import random
import subprocess

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds
from tests.generated.test_catalogs import POLISH

PRELUDE = r"""#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>
#define CHECK(holds) if (!(holds)) std::printf("line %d: %s\n", __LINE__, #holds), std::exit(1)
char out[200];
bool gives(size_t length, const std::string &text) { return length == text.size() && out == text; }
bool is(const char *text, const std::string &wanted) { return text && text == wanted; }
"""
SAMPLE = 'msgid ""\nmsgstr "Language: {}\\n"\n\n#, c-format\nmsgid "%d of %s"\nmsgstr "{}"\n\nmsgid "Open"\nmsgstr "{}"\n'


class Messages(ToolTest):
    def build(self, stem, *options):
        return self.tool("build", "-o", stem, "--kind", "catalog", *options)

    def main(self, stems, body, before=""):
        includes = "".join(f'#include "{stem}.h"\n' for stem in stems)
        return self.file("main.cpp", f'{includes}{PRELUDE}{before}\nint main() {{\n{body}\nstd::puts("all right"); }}\n')

    def check(self, stems, body, before=""):
        self.file("all.cpp", "".join(f'#include "{stem}.cpp"\n' for stem in stems))
        builds.run_everywhere(self, self.main(stems, body, before), "all.cpp")

    def polish(self):
        return self.file("pl.po", POLISH.encode("iso-8859-2"))

    def test_literals_leave_the_binary(self):
        self.build("t", self.polish(), "--ops", "literals", "--only-locale", "pl")
        self.main(["t"], r"""const auto pl = t::Locale::pl;
          CHECK(gives(t::get(_("Open"), out, 200), "Otwórz") && gives(t::get(t::message("state", "Open"), out, 200), "Otwarte"));
          CHECK(gives(t::format(pl, out, 200, _("size %" PRIu64 " of %s"), 7, "a"), "a: rozmiar 7"));
          CHECK(gives(t::format_plural(pl, 5, out, 200, "one file in %2$s", 5, "/"), "5 plików w /"));
          CHECK(gives(t::format_plural<_("one file in %2$s")>(pl, 1, out, 200, 1, "/"), "plik w /"));
          CHECK(gives(t::get_plural(pl, _("%d day"), 1, out, 200), "%d day") && t::locale_count == 1);
          CHECK(gives(t::get_plural(pl, _("%d day"), 22, out, 200), "%d days") && pl == t::Locale::source);""",
                  "#define _(text) t::message(text)")
        for compiler in ("g++", "clang++"):
            command = [compiler, "-std=c++20", "-O0", *toolkit.STRICT, f"-I{toolkit.RUNTIME}"]
            toolkit.run(*command, "main.cpp", "t.cpp", "-fsanitize=address,undefined" * (compiler == "g++") or "-g0",
                        "-o", "main", cwd=self.folder)
            self.assertEqual(toolkit.run(self.folder / "main"), "all right\n")
            self.assertNotIn(b"Open\0", (self.folder / "main").read_bytes().replace(b'"Open"', b""))
            for call, says in [('t::message("Opem")', "extract_the_messages_again"),
                               ('t::format(t::Locale::pl, nullptr, 0, "one file in %2$s", 1)', "takes_more_arguments"),
                               ('t::format(t::Locale::pl, nullptr, 0, t::message("Open"), 1)', "takes_fewer_arguments"),
                               ('t::format(t::Locale::pl, nullptr, 0, "one file in %2$s", 1, 2)', "of_another_type")]:
                self.file("bad.cpp", f'#include "t.h"\nauto f() {{ return {call}; }}')
                result = subprocess.run([*command, "-fsyntax-only", "bad.cpp"], cwd=self.folder, capture_output=True, text=True)
                self.assertNotEqual(result.returncode, 0)
                self.assertIn(says, result.stderr)
        toolkit.run("g++", "-std=c++14", *toolkit.STRICT, f"-I{toolkit.RUNTIME}", "-c", "t.cpp", cwd=self.folder)

    def test_text_that_lasts_and_a_closed_world(self):
        po = self.polish()
        self.build("v", po, "--ops", "get,translate,view")
        self.build("c", po, "--ops", "get,translate,cache", "--optimize", "size")
        self.build("w", po, "--ops", "translate,cache", "--closed-world", "--only-locale", "pl")
        self.build("x", po, "--ops", "translate,get,view", "--closed-world")
        body = "std::vector<char> memory; const char *first;\n"
        for name, cache in [("v", False), ("c", True), ("w", True), ("x", False)]:
            body += f"memory.assign({name}::cache_size, 0);\n" * cache + r"""
              first = N::translate_c_str(N::Locale::pl, nullptr, "Open" CACHE);
              CHECK(is(N::translate_c_str(N::Locale::pl, "state", "Open" CACHE), "Otwarte"));
              CHECK(is(N::translate_c_str(N::Locale::pl, nullptr, "Close" CACHE), "Close"));
              CHECK(is(N::translate_c_str(N::Locale::pl, nullptr, "two\nlines \"*/?\?/\\" CACHE), "dwie\nlinie"));
              CHECK(is(N::translate_c_str(N::Locale::pl, nullptr, "size %" PRIu64 " of %s" CACHE), "%2$s: rozmiar %1$" PRIu64));
              for (unsigned long n : {1UL, 2UL, 5UL}) {
                CHECK(is(N::translate_plural_c_str(N::Locale::pl, nullptr, "%d day", "%d days", n CACHE),
                         n == 1 ? "%d day" : "%d days"));
                CHECK(is(N::translate_plural_c_str(N::Locale::pl, nullptr, "one file in %2$s", "", n CACHE),
                         n == 1 ? "plik w %2$s" : n == 2 ? "%1$d pliki w %2$s" : "%1$d plików w %2$s"));
              }
              CHECK(is(N::translate_plural_c_str(N::Locale::pl, nullptr, "cat", "cats", 2 CACHE), "cats"));
              CHECK(is(first, "Otwórz") && first == N::translate_c_str(N::Locale::pl, nullptr, "Open" CACHE));
              for (int i = 0; i != 5000; ++i)
                CHECK(gives(N::translate(N::Locale::pl, std::to_string(i).c_str(), out, 200), std::to_string(i)));
              """.replace("N::", f"{name}::").replace(" CACHE", ", memory.data(), memory.size()" * cache)
        self.check("vcwx", body + r"""
          CHECK(is(v::c_str(v::Locale::source, v::Message::Open), "Open") && !v::c_str(v::Locale::pl, v::Message(99)));
          for (size_t size = 0; size != 40; ++size) {
            std::vector<char> small(size);
            const char *text = c::c_str(c::Locale::source, c::Message::Open, small.data(), size);
            CHECK(size < 21 ? !text : is(text, "Open"));
            CHECK(is(c::translate_c_str(c::Locale::pl, nullptr, "Open", small.data(), size), size >= 37 ? "Otwórz" : "Open"));
          }""")
        self.assertEqual(self.tool("query", po, "--kind", "catalog", "--closed-world", "--only-locale", "pl", "Open"),
                         "Open\tOtwórz\n")

    def test_one_locale_answers_as_it_does_among_the_others(self):
        rng = random.Random(4)
        texts = list(dict.fromkeys(text.decode() for text in toolkit.sentences(rng, 200)))
        self.file("t.tsv", "id\ten\tpt\tpt_BR\n" + "".join(
            f"m{index}\t{text}\t{rng.choice(['', text[::-1]])}\t{rng.choice(['', text.upper()])}\n"
            for index, text in enumerate(texts)))
        self.build("all3", "t.tsv", "--ops", "get")
        self.build("one", "t.tsv", "--ops", "get", "--only-locale", "pt-BR", "--optimize", "size", "--method", "references")
        self.check(["all3", "one"], """for (size_t id = 0; id != all3::size; ++id) {
            const std::string text = (all3::get(all3::Locale::pt_BR, all3::Message(id), out, 200), out);
            CHECK(gives(one::get(one::Message(id), out, 200), text) && text.size() <= one::max_text_length);
            std::string written;
            one::write(one::Message(id), [&](const char *piece, size_t length) { written.append(piece, length); });
            CHECK(written == text);
          }
          CHECK(one::get(one::Message(one::size), out, 200) == one::npos && is(one::name_of(one::Locale::source), "pt_BR"));""")

    def test_locales_by_name_and_formatting_at_run_time(self):
        names = ["sr", "sr@latin", "sr_RS", "pt_BR", "pt"]
        self.build("t", *(self.file(f"{name}.po", SAMPLE.format(name, "%2$s: %1$d", "100% open 5%")) for name in names),
                   "--enum", "M", "--c-api")
        of = next(word for word in (self.folder / "t.h").read_text().replace(",", " ").split() if word.startswith("d_of_s"))
        cases = {"sr_RS.UTF-8@latin": "sr_latin", "sr_RS.UTF-8": "sr_RS", "sr_ME": "sr", "pt-br": "pt_BR", "pt_PT@euro": "pt",
                 "C.UTF-8": "source", "POSIX": "source"}
        self.check("t", "t::Locale found = t::Locale::pt;\n" + "".join(
            f'CHECK(t::find_locale("{name}", {len(name)}, found) && is(t::name_of(found), "{locale}"));\n'
            for name, locale in cases.items()) + f"""
          CHECK(!t::find_locale("s", 1, found) && !t::find_locale("", 0, found) && !t::find_locale("srp", 3, found));
          CHECK(t::locale_count == 6 && !t::name_of(t::Locale(6)) && t::max_text_length == 12);
          CHECK(gives(t::format_any(t::Locale::pt, t::M::{of}, 1, out, 200, 3, "x"), "x: 3"));
          CHECK(gives(t::format_any(t::Locale::pt, t::M::{of}, 1, out, 200, 3), "%2$s: 3"));
          CHECK(gives(t::format_any(t::Locale::pt, t::M::Open, 1, out, 200), "100% open 5%"));
          CHECK(t::format_any(t::Locale::pt, t::M(2), 1, out, 200) == t::npos);""")
        self.file("c.c", f"""#include "t_c.h"
          #include <stdio.h>
          int main(void) {{ char out[40]; t_Locale locale; t_Argument values[] = {{{{'i', -3, 0, 0}}, {{'s', 0, "x", 0}}}};
            t_find_locale("pt_PT", 5, &locale); t_format_any(locale, t_M_{of}, 1, values, 2, out, sizeof out);
            printf("%s %s", t_locale_name(locale), out);
            t_translate_either(locale, NULL, "a", "b", 2, out, sizeof out); puts(out); }}""")
        builds.expect_fit_for_rom(self, "t.cpp")
        toolkit.run("gcc", "-std=c99", *toolkit.STRICT, "c.c", "rom.o", "-o", "c", cwd=self.folder)
        self.assertEqual(toolkit.run(self.folder / "c"), "pt x: -3b\n")

    def test_the_syntax_of_compilers_and_names(self):
        styles = {
            "clang": [("%select{no|a %select{b|c}1|}0 thing%s2", "1, 1, 2", "a c things"), ("%q0 is 100%% %|", '"n"',
                                                                                            "n is 100% |"),
                      ("%plural{1:one|%100=[11,14],0:none|%10=[2,4]:%0 few|:many}0", "23", "23 few"),
                      ("%plural{1:one|%100=[11,14],0:none|%10=[2,4]:%0 few|:many}0", "112", "none"),
                      ("%ordinal0 %ordinal1 %ordinal2 %ordinal3", "1, 12, 23, 104", "1st 12th 23rd 104th"),
                      ("%human0 %human1 %quoted2", '999, 1234567, "a"', "999 1.23M 'a'"),
                      ("%diff{from $ to $%select{|!}2|other}1,0", '"a", "b", true', "from b to a!")],
            "gcc": [("%qs is %<%wd%>, isn%'t %q+#D", '"a", -5LL, "f()"', "'a' is '-5', isn't 'f()'"),
                    ("%2$qE %1$r%3$lu%R", '"red", "x", 7UL', "'x' 7"), ("%q.*s %{link%} %%", '1, "ab", "url"', "'a' link %"),
                    ("%Z and %d", "sizes, 2, 7", "4, 8 and 7"), ("%qT and %+d", '4, 5', "'<T>' and +5")],
            "braces": [("{count} of {file_1}, {{x}} {count}", '3, "f"', "3 of f, {x} 3"), ("{} {}", "1, 2", "1 2")],
            "numbered": [("%0 hides %q1%select", '"a", 2', "a hides <q1><select>")]}
        own = {"gcc": ["--specifier", "T:int"], "numbered": ["--specifier", "q1:any", "--specifier", "select:none"]}
        body, before = "const int sizes[] = {4, 8};\n", ""
        for style, cases in styles.items():
            self.file("t.tsv", "id\ten\n" + "".join(f"m{index}\t{case[0]}\n" for index, case in enumerate(cases)))
            self.build(style, "t.tsv", "--ops", "get", *own.get(style, []), "--placeholders", style)
            body += "".join(f'CHECK(gives({style}::format<{style}::Message::m{index}>(out, 200, {values}), "{text}"));\n'
                            for index, (_, values, text) in enumerate(cases))
            before += f"""void {style}::format_specifier(const char *name, const espalier::v1::argument *,
              espalier::v1::sink_ref sink) {{ sink("<", 1); sink(name, std::string(name).size()); sink(">", 1); }}
              """ * (style in own)
        self.file("n.tsv", "id\ten\tde\nm\t{a} in {b}\t{b} hat {a}\n")
        self.build("n", "n.tsv", "--ops", "get", "--placeholders", "braces")
        self.check([*styles, "n"],
                   body + 'CHECK(gives(n::format<n::Message::m>(n::Locale::de, out, 200, 1, 2), "2 hat 1"));', before)
        for style, source, translation, says in [
                ("clang", "%select{a|b", "", "not a placeholder"), ("clang", "%plural{a}0", "", "without a condition"),
                ("clang", "%0", "%select{%1}0", "no argument"), ("gcc", "%qD", "%qs", "stands for"),
                ("braces", "{a}", "{b}", "no name of the source"), ("braces", "{a} {0}", "", "name them all")]:
            self.refused("t.tsv", f"id\ten\tde\nm\t{source}\t{translation}\n", "--kind", "catalog", "--placeholders", style,
                         says=says)

    def test_bad_translations(self):
        self.file("de.po", SAMPLE.format("de", "%d von %s", "Offen"))
        for fault in (SAMPLE.format("fr", "%s de %s", "Ouvert"), SAMPLE.format("fr", '"', "Ouvert"),
                      SAMPLE.format("fr", "%d \\xff %s", "Ouvert")):
            self.file("fr.po", fault)
            command = [toolkit.ESPALIER, "dump", "de.po", "fr.po", "--kind", "catalog"]
            strict, skipping, without = (
                subprocess.run(command + more, cwd=self.folder, capture_output=True, text=True)
                for more in ([], ["--bad-translations", "skip"], ["--locales", "de", "--werror"]))
            self.assertEqual((strict.returncode, skipping.returncode, without.returncode), (1, 0, 0), without.stderr)
            self.assertRegex(skipping.stderr, r"fr.po:6:\d+: warning: .*\[skipped\]")
            self.assertEqual(skipping.stdout, "%d of %s\t%d of %s\t%d von %s\t%d of %s\nOpen\tOpen\tOffen\tOuvert\n")
            self.assertEqual(without.stdout, "%d of %s\t%d of %s\t%d von %s\nOpen\tOpen\tOffen\n")
