"""Which locale a text belongs to, and .po files as gettext takes them."""
import re
import subprocess

from tests.driver.tool import ToolTest
from tests.input.test_catalogs import PLURAL

CATALOG = ["--kind", "catalog", "--escapes"]


def po(body, charset="UTF-8", language="de", plurals="nplurals=2; plural=n != 1;"):
    return (f'msgid ""\nmsgstr "Language: {language}\\nContent-Type: text/plain; "\n"charset={charset}\\n"\n'
            f'"Plural-Forms: {plurals}\\n"\n\n{body}\n').encode("latin-1")


class Locales(ToolTest):
    def locales(self, *arguments):
        self.tool("build", *arguments, "--kind", "catalog", "-o", "t", "--werror")
        return re.findall(r"\w+", re.search(r"enum class Locale[^{]*{([^}]*)",
                                            (self.folder / "t.h").read_text())[1].replace("source", ""))

    def test_a_folder_names_a_locale(self):
        self.file("en/app.json", '{"open": "Open"}')
        self.assertEqual(self.tool("dump", "en/app.json", self.file("de/app.json", '{"open": "Auf"}'), *CATALOG, "--werror"),
                         "open\tOpen\tAuf\n")
        files = [self.file(f"{name}/LC_MESSAGES/app.po", 'msgid "a"\nmsgstr "b"\n') for name in ("ast", "fr")]
        self.assertEqual(self.locales(*files), ["ast", "fr"])
        self.assertEqual(self.locales(self.file("de/procps-ng.po", po('msgid "a"\nmsgstr "b"'))), ["de"])

    def test_files_never_merge_unsaid(self):
        files = [self.file(f"{name}.po", po(f'msgid "{name}"\nmsgstr "x"', language="pt")) for name in ("pt", "pt_BR")]
        self.assertEqual(self.locales(*files), ["pt", "pt_BR"])
        self.assertEqual(self.locales(*files, "--file-locale", "pt_BR.po=pt-br"), ["pt", "pt_BR"])
        files = [self.file(f"{name}/texts.json", f'{{"open": "{name}"}}') for name in ("english", "german")]
        self.tool("dump", *files, *CATALOG)
        self.assertIn("become one locale", self.err)
        self.assertEqual(self.locales(*files, "--file-locale", f"{files[0]}=en", "--file-locale", f"{files[1]}=de"), ["de", "en"])

    def test_columns(self):
        self.assertEqual(self.warns("t.csv", "key,max,en,de\nshut,8,Close,\n", *CATALOG, says="t.csv:1:5: warning: .*left out"),
                         ["shut\tClose\tClose"])
        self.assertEqual(self.dump("t.csv", "id,key,en,de\n1,open,Open,\n", *CATALOG), ["open\tOpen\tOpen"])
        self.assertEqual(self.warns("t.csv", "en,id\nOpen,Buka\n", *CATALOG, says="Indonesian"), ["Open\tOpen\tBuka"])
        self.reads("t.csv", "key,en,id\nopen,Open,Buka\n", *CATALOG, gives=["open\tOpen\tBuka"])
        self.assertEqual(self.warns("t.csv", "id,en,zh-hans,French\no,Open,Kai,Ouvrir\n", *CATALOG, says="'French'"),
                         ["o\tOpen\tKai"])

    def test_the_source_of_json_files(self):
        files = [self.file("de.json", '{"open": "Auf"}'),
                 self.file("en.json", '{"open": "Open", "shut": "Close", "@open": "a note"}')]
        self.tool("dump", *files, *CATALOG)
        self.assertIn("en.json:1:18: warning: the source locale 'de' lacks 'shut'", self.err)
        self.assertEqual(self.tool("dump", *files, *CATALOG, "--source-locale", "en", "--werror"),
                         "open\tOpen\tAuf\nshut\tClose\tClose\n")
        self.tool("dump", *files, *CATALOG, "--source-locale", "en-US", status=1)
        self.assertIn("did you mean 'en'", self.err)

    def test_plural_suffixes(self):
        english = '{"cat_one": "a cat", "cat_other": "{{n}} cats"}'
        self.warns("en.json", english, *CATALOG, says="--plural-suffixes")
        self.refused("en.json", english, *CATALOG, "--placeholders", "braces", says="would not be filled in")
        self.file("pl.json", '{"cat_one": "kot", "cat_few": "koty", "cat_many": "kotów", "cat_other": "kota"}')
        self.assertEqual(self.tool("dump", "en.json", "pl.json", *CATALOG, "--plural-suffixes", "--werror"),
                         "cat\ta cat|{{n}} cats\tkot|koty|kotów\n")

    def test_fallbacks_with_a_modifier(self):
        files = [self.file(f"{name}.po", po("\n".join(f'msgid "{key}"\nmsgstr "{name}"' for key in keys), language=name))
                 for name, keys in [("sr_RS@latin", "a"), ("sr@latin", "ab"), ("sr_RS", "abc"), ("sr", "abcd")]]
        self.assertEqual([line.split("\t")[2] for line in sorted(self.tool("dump", *files, *CATALOG, "--werror").splitlines())],
                         ["sr_RS@latin", "sr@latin", "sr_RS", "sr"])


class Gettext(ToolTest):
    def msgfmt_accepts(self, content):
        return not subprocess.run(["msgfmt", "-c", "-o", "t.mo", self.file("de.po", content)], cwd=self.folder,
                                  capture_output=True).returncode

    def test_what_it_accepts(self):
        for content, gives in [
                (po('msgid "a\\n"\nmsgstr "\x95\x5c~\\n"', "Shift_JIS"), "表~\\n"),
                (po('msgid "a"\nmsgstr "\\303\\251"', "ISO-8859-1"), "Ã©"),
                (po('msgid "a"\nmsgstr "gr\\374n"', "ISO-8859-1"), "grün"), (po('# J\xfcrgen\n\fmsgid "a"\nmsgstr\\\n "b"'), "b"),
                *((po(PLURAL, plurals=rule), "A|B") for rule in (
                    "nplurals=2, plural=n>1;", "nplurals=2; plural=n%(5*2)!=1;", "Plural-Forms: nplurals=2; plural=n != 1;",
                    "plural=n>1; nplurals=2;")),
                *((po(f'#, c-format\nmsgid "{source}"\nmsgstr "{text}"'), text)
                  for source, text in [("%lld", "%Ld"), ("%zu", "%Zu"), ("%ls", "%S")])]:
            with self.subTest(content):
                self.assertTrue(self.msgfmt_accepts(content))
                self.assertEqual(self.dump("de.po", content, *CATALOG, "--werror")[0].split("\t")[2], gives)

    def test_a_domain(self):
        self.reads("de.po", b'domain "app"\n' + po('msgid "a"\nmsgstr "b"'), *CATALOG, gives=["a\ta\tb"])

    def test_a_broken_rule_that_nothing_needs(self):
        self.warns("de.po", po('msgid "a"\nmsgstr "b"', plurals="nplural=1; plural=0;"), *CATALOG, says="in Plural-Forms")

    def test_what_only_it_refuses(self):
        for source, text in [("%d", "%c"), ("%d", "%hhd"), ("%d", "%u"), ("%<PRIuPTR>", "%u")]:
            content = po(f'#, c-format\nmsgid "{source}"\nmsgstr "{text}"')
            self.assertFalse(self.msgfmt_accepts(content))
            self.warns("de.po", content, *CATALOG, says="de.po:8:8: warning: .*msgfmt -c refuses")

    def test_flags_in_any_spelling_and_order(self):
        for flags in ("#,fuzzy", "#, c-format fuzzy", "#! fuzzy", "#, c-format\n#,\tfuzzy"):
            self.reads("de.po", po(f'{flags}\nmsgid "a"\nmsgstr "b"'), *CATALOG, gives=["a\ta\ta"])
        files = [self.file("de.po", po('#, no-c-format\nmsgid "%d"\nmsgstr "%d"')),
                 self.file("fr.po", po('#, possible-c-format\nmsgid "%d"\nmsgstr "%s"', language="fr"))]
        for order in (files, files[::-1]):
            self.tool("dump", *order, *CATALOG, status=1)
            self.assertIn("fr.po:8:8: error: this does not match its source", self.err)

    def test_what_c_and_gettext_print(self):
        self.file("de.po", po(PLURAL + "".join(f'\n#, c-format\nmsgid "{text}"\nmsgstr ""' for text in (
            "The quick brown fox jumps over the lazy dog: ab", "The quick brown fox jumps over the lazy dog: bA"))))
        self.tool("build", "de.po", "--kind", "catalog", "--ops", "get,translate", "-o", "m")
        self.tool("build", self.file("f.csv", "name,en\nw,%30001d\nhh,%hhd\nld,%.1Lf\n"), "--kind", "catalog", "--ops", "get",
                  "--placeholders", "printf", "-o", "f")
        printed = self.program(r"""#include "f.h"
            #include "m.h"
            #include <cstdio>
            #include <initializer_list>
            int main() {
              char b[40];
              std::printf("%zu ", f::format<f::Message::w>(b, 40, 1));
              f::format<f::Message::hh>(b, 40, char(200)), std::puts(b);
              f::format<f::Message::ld>(b, 40, 2.5L), std::puts(b);
              for (unsigned long n : {1UL, 2UL}) m::translate_plural(m::Locale::de, nullptr, "dog", "dogs", n, b, 40), std::puts(b);
            }""", "f.cpp", "m.cpp", flags=["-funsigned-char"])
        self.assertEqual(printed, "30001 -56\n2.5\ndog\ndogs\n")

    def test_a_literal_that_cannot_be_cut(self):
        self.refused("de.po", po(f'#, c-format\nmsgid "%<PRIu32> {"y" * 70000}"\nmsgstr ""'), *CATALOG,
                     says="de.po:7:7: error: .*65,535")
