import json

from tests.driver.tool import ToolTest

CATALOG = ["--kind", "catalog"]
SHEET = "font,ID,en,de,pt-br,Notes\n20,yes,Yes,Ja,,x\n20,no,No,,Não,y\n"
PLURAL = 'msgid "cat"\nmsgid_plural "cats"\nmsgstr[0] "A"\nmsgstr[1] "B"'


def po(body, header="Language: de\\n"):
    return f'msgid ""\nmsgstr "{header}"\n\n{body}\n'


class Catalogs(ToolTest):
    def locales(self, *arguments):
        report = json.loads(self.tool("analyze", *arguments, *CATALOG, "--json"))
        self.assertTrue(all(locale["data_bytes"] for locale in report["locales"][1:]))
        return {locale["name"]: locale["missing"] for locale in report["locales"]}

    def test_a_column_a_language(self):
        self.assertEqual(self.dump("t.csv", SHEET, *CATALOG), ["yes\tYes\tJa\tYes", "no\tNo\tNo\tNão"])
        self.assertEqual(self.locales("t.csv"), {"en": 0, "de": 1, "pt_BR": 1})
        self.assertEqual(self.locales("t.csv", "--locales", "pt_BR"), {"en": 0, "pt_BR": 1})
        self.assertEqual(self.tool("query", "t.csv", *CATALOG, "--locales", "de", "--fallback", "de=pt_BR", "no"),
                         "no\tNo\tNão\tNão\n")
        self.assertEqual(self.dump("t.csv", "en;de\nYes;Ja\n", *CATALOG), ["Yes\tYes\tJa"])
        self.refused("t.csv", "id,English\na,b\n", *CATALOG, says="no column is named for a language")
        self.refused("t.csv", SHEET, *CATALOG, "--locales", "pt_RB", says="did you mean 'pt_BR'")
        self.refused("t.csv", SHEET, *CATALOG, "--fallback", "de=pt_BR=de", says="circle")
        self.refused("t.csv", SHEET, *CATALOG, "--budget", "100", says=r"\(source \d+, de \d+, pt_BR \d+\), over the budget")

    def test_a_file_a_language(self):
        files = [self.file("app-de.json", '{"menu": {"open": "Auf"}, "rtl": false}'),
                 self.file("translation_EN.json", '{"menu": {"open": "Open", "shut": "Shut"}}')]
        self.assertEqual(self.tool("dump", *files, *CATALOG, "--source-locale", "en"),
                         "menu.open\tOpen\tAuf\nmenu.shut\tShut\tShut\n")
        self.assertEqual(self.locales(*reversed(files)), {"en": 0, "de": 1})

    def test_locales_are_named_by_file_then_header(self):
        entry = 'msgid "a"\nmsgstr "b"'
        files = [self.file("t.pot", po('msgid "new"\nmsgstr ""', "")), self.file("x.po", po(entry, "Language: sr@latin\\n")),
                 self.file("elinks-ru.po", entry), self.file("pt_BR/LC_MESSAGES/messages.po", entry)]
        self.assertEqual(self.locales(*files), {"source": 0, "sr_latin": 1, "ru": 1, "pt_BR": 1})
        self.assertEqual(self.locales(self.file("fr.po", po(entry, "Language: sr@latin\\n"))), {"source": 0, "fr": 0})
        self.assertRegex(self.err, "fr.po:2:8: warning: .*sr_latin")

    def test_placeholders_have_to_match(self):
        for text, says in [("%d of %s", "'%d' stands for the source's '%s'"), ("%s", "'%d' is missing"),
                           ("%s %ld", "'%ld' stands for"), ("%s %d %d", "no argument"), ("%2$d %s", "number them all"),
                           ("%s %d 5%", "not a placeholder")]:
            entry = f'msgid "%s of %d"\nmsgstr "{text}"'
            self.refused("t.po", po("#, c-format\n" + entry), *CATALOG, says=f"(?s)t.po:6:8: error: .*{says}.*5:7: note")
            self.refused("t.po", po(entry), *CATALOG, "--placeholders", "printf", says=says)
            self.dump("t.po", po(entry), *CATALOG)
            self.dump("t.po", po("#, fuzzy, c-format\n" + entry), *CATALOG)
        self.refused("t.csv", "id,en,de\na,{0},{1}\n", *CATALOG, "--placeholders", "braces", says="t.csv:2:7: error")
        self.refused("t.csv", "id,en\na,b\n", *CATALOG, "--specifier", "se:text", says="another placeholder", status=2)

    def test_broken_files(self):
        for content, says in [
            (po('msgid "a"'), "expected 'msgstr'"), (po('msgid "a\nmsgstr "b"'), "4:7: .*does not end"),
            (po('msgid "a"\nmsgid_plural "b"\nmsgstr[1] "c"'), r"6:1: .*msgstr\[0\]"),
            (po('msgid "a"\nmsgstr ""\nmsgid "a"\nmsgstr ""'), "6:7: error: repeated message"),
            (po(PLURAL, "Plural-Forms: nplurals=2; plural=n/0;\\n"), "2:9: error: in Plural-Forms, expected a divisor"),
            (po(PLURAL, "Plural-Forms: nplurals=2; plural=" + "(" * 100_000), "a shorter rule"),
            (po("", "Content-Type: text/plain; charset=klingon\\n"), "unknown charset"),
        ]:
            self.refused("t.po", content, *CATALOG, says=says)
        self.refused("t.csv", "id,number,en\na,1,x\nb,1,y\n", *CATALOG, says="3:1: error: another message has the number 1")

    def test_dump_and_query_show_every_form(self):
        forms = "".join(f'msgstr[{form}] "{text}"\n' for form, text in enumerate(["none", "one", "some", "millions"]))
        self.file("ar.po", 'msgid ""\nmsgstr "Plural-Forms: nplurals=4; plural=n==0 ? 0 : n==1 ? 1 : n%1000000 ? 2 : 3;\\n"\n'
                           f'msgid "cat"\nmsgid_plural "cats"\n{forms}'
                           'msgid "dog"\nmsgid_plural "dogs"\nmsgstr[0] ""\n')
        cat = "cat\tcat|cats\tnone|one|some|millions\n"
        for operations in ("translate", "get", "names"):
            options = ["ar.po", "--kind", "catalog", "--ops", operations]
            self.assertEqual(self.tool("dump", *options), cat + "dog\tdog|dogs\tdog|dogs\n")
            self.assertEqual(self.tool("query", *options, "cat", "cow", status=1), cat + "cow\tnot found\n")
