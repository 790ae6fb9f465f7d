"""A program keeps its calls of _() and printf, and a distribution's flags."""
import json
import subprocess

from tests import toolkit
from tests.driver.tool import ToolTest
from tests.generated import builds

CATALOG = ["--kind", "catalog"]
GERMAN = r'''msgid ""
msgstr "Language: de\nPlural-Forms: nplurals=2; plural=n != 1;\n"

msgid "ready\n"
msgstr "bereit\n"

msgctxt "door"
msgid "Open"
msgstr "Offen"

#, c-format
msgid "%d left\n"
msgstr "noch %d\n"

#, c-format
msgid "%d day\n"
msgid_plural "%d days\n"
msgstr[0] "%d Tag\n"
msgstr[1] "%d Tage\n"
'''
MACROS = """#include "texts.h"
#include <cstdio>
texts::Locale locale = texts::Locale::de;
#define _(text) ESPALIER_GETTEXT(texts, locale, text)
#define N_(text) text
"""
CALLS = r"""const char *const steps[] = {N_("ready\n"), N_("not extracted\n")};
int main() {
  std::printf(_("ready\n"));
  std::printf(_("%d left\n"), 3);
  std::printf(ESPALIER_NGETTEXT(texts, locale, "%d day\n", "%d days\n", 2), 2);
  std::puts(ESPALIER_PGETTEXT(texts, locale, "door", "Open"));
  std::fputs(_(steps[0]), stdout);
}"""
HARDENED = ["-O2", "-Wformat", "-Wformat-security", "-D_FORTIFY_SOURCE=2"]


class Calls(ToolTest):
    def complaints(self, compiler, name, source, *flags):
        return subprocess.run([compiler, *HARDENED, *flags, f"-I{toolkit.RUNTIME}", "-fsyntax-only", self.file(name, source)],
                              cwd=self.folder, capture_output=True, text=True).stderr

    def test_printf_of_a_translation(self):
        self.tool("build", self.file("de.po", GERMAN), "-o", "texts", *CATALOG, "--ops", "literals,view", "--werror")
        self.file("main.cpp", MACROS + CALLS)
        for compiler in ("g++", "clang++-14"):
            toolkit.run(compiler, "-std=c++20", *HARDENED, *toolkit.STRICT, f"-I{toolkit.RUNTIME}", "main.cpp", "texts.cpp",
                        "-o", "main", cwd=self.folder)
            self.assertEqual(toolkit.run(self.folder / "main"), "bereit\nnoch 3\n2 Tage\nOffen\nbereit\n")
            for call, says in [(r'std::printf(_("%d left\n"), "three")', "-Wformat"), ('_("raedy")', "extract_the_messages_again")]:
                self.assertIn(says, self.complaints(compiler, "bad.cpp", f"{MACROS}void f() {{ {call}; }}", "-std=c++20"))

    def test_a_single_header_with_a_cache(self):
        self.tool("build", self.file("de.po", GERMAN), "-o", "t", *CATALOG, "--ops", "literals,cache", "--single-header")
        self.assertEqual(self.program(r'''#include "t.h"
            #include <cstdio>
            char cache[t::cache_size];
            #define _(text) ESPALIER_GETTEXT(t, t::Locale::de, text, cache, sizeof cache)
            int main() {
              const char *const texts[] = {"ready\n", "unknown\n"}, *const *at = texts;
              const auto next = [&] { return *at++; };
              std::printf(_("%d left\n"), 3);
while (at != texts + 2) std::fputs(_(next()), stdout);
            }''', flags=["-std=c++20", *HARDENED]), "noch 3\nbereit\nunknown\n")

    def test_printf_of_a_translation_at_run_time_and_in_c(self):
        self.tool("build", self.file("de.po", GERMAN), "-o", "texts", *CATALOG, "--ops", "translate,view", "--c-api", "--werror")
        for compiler, name, start in [
                ("g++", "t.cpp", '"texts.h"\n#define _(text) texts::translate_c_str(texts::Locale::de, nullptr, text)'),
                ("gcc", "t.c", '"texts_c.h"\n#define _(text) texts_translate_c_str(texts_Locale_de, NULL, text)')]:
            for call, is_right in [(r'_("ready\n")', True), (r'_("%d left\n"), 3', True), (r'_("%d left\n"), "three"', False)]:
                said = self.complaints(compiler, name, f"#include <stdio.h>\n#include {start}\nvoid f(void) {{ printf({call}); }}")
                self.assertRegex(said, r"\A\Z" if is_right else "-Wformat")

    def test_a_locale_is_named_as_gettext_finds_it(self):
        self.tool("build", self.file("es.po", 'msgid ""\nmsgstr "Language: es_ES\\n"\n\nmsgid "Open"\nmsgstr "Abrir"\n'), "-o", "t",
                  *CATALOG, "--werror")
        self.assertEqual(self.program(builds.checking(["t.h"], """
            for (std::string name : {"es_ES.UTF-8", "es", "es_MX.UTF-8"}) {
              t::Locale locale = t::Locale::source;
              CHECK(t::find_locale(name.data(), name.size(), locale) && locale == t::Locale::es && locale == t::Locale::es_ES);
            }"""), "t.cpp"), "all right\n")

    def test_a_formatter_counts_only_if_it_is_asked_for(self):
        self.file("log.pot", "".join(f'#, c-format\nmsgid "{text}"\nmsgstr ""\n' for text in ("pump %d stalled", "tank at %u l")))
        options = ["log.pot", *CATALOG, "--target", "cortex-m", "--optimize", "size", "--json", "--ops"]
        without, including = (json.loads(self.tool("analyze", *options, ops))["total_bytes"] for ops in ("get", "get,format"))
        self.assertLess(without, 1000)
        self.assertGreater(including, without + 1000)
        self.tool("analyze", *options, "get", "--budget", "1000")
        self.tool("analyze", *options, "get,format", "--budget", "1000", status=1)


class Placeholders(ToolTest):
    def test_braces_print_what_fmt_prints(self):
        cases = [(spec, value) for values, specs in [
            (["42", "-7"], [":+d", ": d"]),
            (["42", "-7", "0", "4000000000U"], ": :d :5 :<5 :^6 :*>7d :05d :x :#x :#010X :b :#b :o :#o".split()),
            (["2.5", "-0.125", "1234.5678"], ":.2f :8.3f :<9.1f :+.0f :010.2f :e :.3E :g :.3g".split()),
            (['"text"', '"é€"'], ": :s :8 :>8 :-^9 :é<7".split()), (['"text"'], [":.2", ":6.3"]),
            (["'c'"], [":", ":c", ":3", ":d"]), (["true"], [":d"])] for spec in specs for value in values]
        specs = [*dict.fromkeys(spec for spec, _ in cases)]
        self.file("t.tsv", "id\ten\n" + "".join(f"m{index}\t[{{{spec}}}]\n" for index, spec in enumerate(specs)))
        self.tool("build", "t.tsv", "-o", "t", *CATALOG, "--ops", "get,format", "--placeholders", "braces", "--werror")
        self.assertEqual(self.program(builds.checking(["t.h"], "char out[80];\n" + "".join(
            f't::format<t::Message::m{specs.index(spec)}>(out, 80, {value}); same(out, fmt::format("[{{{spec}}}]", {value}));\n'
            for spec, value in cases), """#include <fmt/format.h>
            void same(const char *ours, const std::string &right) {
              if (ours != right) std::printf("%s, not %s\\n", ours, right.c_str());
            }
            """), "t.cpp", "-lfmt", flags=builds.SANITIZE), "all right\n")

    def test_a_translation_of_braces_is_checked(self):
        def po(text):
            return f'#, c++-format\nmsgid "{{:d}} items at {{:.2f}}"\nmsgstr "{text}"\n'
        for options in ([], ["--placeholders", "braces"]):
            self.dump("de.po", po("{1:.2f} für {0:d}"), *CATALOG, *options, "--werror")
        self.refused("de.po", po("{0:d} zu {2:.2f}"), *CATALOG, "--placeholders", "braces", says="de.po:3:8: error: ")
        self.assertNotIn("zu", self.warns("de.po", po("{0:d} zu {2:.2f}"), *CATALOG, says=r"de.po:3:8: .*\[skipped\]")[0])

    def test_one_language_may_say_that_a_message_is_no_format(self):
        files = [self.file(f"{name}.po", f'#, {flag}\nmsgid "5% done"\nmsgstr "{text}"\n')
                 for name, flag, text in [("de", "c-format", "5% dran"), ("fr", "no-c-format", "5 pour cent")]]
        for order in (files, files[::-1]):
            self.assertIn("5 pour cent", self.tool("dump", *order, *CATALOG))
