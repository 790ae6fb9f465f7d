"""Plural suffixes, against CLDR's own rules."""
import json
import re
from pathlib import Path
from xml.etree import ElementTree

from tests.driver.tool import ToolTest

CLDR = Path("/usr/share/unicode/cldr/common/supplemental/plurals.xml")
OPTIONS = ["--kind", "catalog", "--plural-suffixes"]
COUNTS = [*range(1300), *(factor * 10**power for power in range(3, 8) for factor in (1, 2, 4, 6, 8, 21, 40)), 1000001]


def holds(rule, count):
    """For a whole number, all the operands but n and i are zero."""
    def relation(text):
        operand, modulus, operator, ranges = re.fullmatch(r"(\w)(?: % (\d+))? (!?=) (\S+)", text).groups()
        value = count * (operand in "ni") % int(modulus or 2**64)
        ends = [[*map(int, part.split(".."))] for part in ranges.split(",")]
        return any(pair[0] <= value <= pair[-1] for pair in ends) == (operator == "=")

    condition = rule.split("@")[0].strip()
    return not condition or any(all(map(relation, either.split(" and "))) for either in condition.split(" or "))


class Plurals(ToolTest):
    def test_every_language_of_cldr(self):
        rules = {locale: {rule.get("count"): rule.text for rule in group}
                 for group in ElementTree.parse(CLDR).iter("pluralRules") for locale in group.get("locales").split()}
        del rules["root"]
        self.assertGreater(len(rules), 200)
        files = []
        for locale, categories in rules.items():
            # The categories that only fractions have are no use to a count.
            whole = [name for name, rule in categories.items() if "@integer" in rule or name == "other"]
            files += [self.file(f"{locale}.json", json.dumps({f"m_{name}": name for name in whole})),
                      "--file-locale", f"{locale}.json={locale}"]
        self.tool("build", *files, *OPTIONS, "--source-locale", "en", "--ops", "get", "-o", "t", "--werror")
        printed = self.program(f"""#include "t.h"
            #include <iostream>
            int main() {{
              for (std::string name : {{{", ".join(map(json.dumps, rules))}}}) {{
                t::Locale locale{{}};
                if (!t::find_locale(name.data(), name.size(), locale)) return 1;
                char form[8];
                for (int count : {{{", ".join(map(str, COUNTS))}}})
                  t::get_plural(locale, t::Message::m, unsigned(count), form, 8), std::cout << form << ' ';
                std::cout << '\\n';
              }}
            }}""", "t.cpp")
        for (locale, categories), line in zip(rules.items(), printed.splitlines(), strict=True):
            wanted = [next(name for name, rule in categories.items() if holds(rule, count)) for count in COUNTS]
            wrong = [(count, form, right) for count, form, right in zip(COUNTS, line.split(), wanted, strict=True) if form != right]
            self.assertEqual(wrong[:3], [], locale)

    def test_no_form_is_lost(self):
        self.file("en.json", '{"files_one": "file", "files_other": "files"}')
        self.assertEqual(self.dump("fr.json", '{"files_one": "a", "files_many": "b", "files_other": "c"}', "en.json", *OPTIONS,
                                   "--source-locale", "en", "--werror"), ["files\tfile|files\ta|b|c"])
        self.assertIn("keine", self.dump("de.json", '{"files_zero": "keine", "files_one": "a", "files_other": "b"}', "en.json",
                                         *OPTIONS, "--source-locale", "en", "--werror")[0])
        self.warns("de.json", '{"files_one": "a", "files_few": "c", "files_other": "b"}', "en.json", *OPTIONS,
                   "--source-locale", "en", says="de.json:1:.*warning: .*few")
