"""Compares a compiled .po file with GNU gettext, on every message and many counts."""
import re
from pathlib import Path

from tests.toolkit import ESPALIER, RUNTIME, STRICT, run

PROGRAM = r"""#include "t.h"
#include <cinttypes>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <libintl.h>
#include <string>
struct message { const char *context, *msgid, *plural; };
const message all[] = {
MESSAGES
{nullptr, "not a message of this catalog", nullptr}};
int main() {
  setenv("LANGUAGE", "xx", 1);
  std::setlocale(LC_ALL, "C.UTF-8");
  setenv("LANGUAGE", "xx", 1);
  bindtextdomain("t", ".");
  static char out[1 << 17];
  const auto locale = static_cast<t::Locale>(1);
  size_t compared = 0, translated = 0;
  for (const message &own : all)
    for (unsigned long n = 0; n != (own.plural ? 1200 : 1); ++n, ++compared) {
      const std::string key = (own.context ? own.context + std::string("\4") : "") + own.msgid;
      const char *expected = own.plural ? dngettext("t", key.c_str(), own.plural, n) : dgettext("t", key.c_str());
      translated += expected != key.c_str() && expected != own.plural;
      expected = expected == key.c_str() ? own.msgid : expected;
      size_t length = 0;
      if (own.plural)
        length = own.context ? t::translate_plural(locale, own.context, own.msgid, n, out, sizeof out)
                             : t::translate_plural(locale, own.msgid, n, out, sizeof out);
      else
        length = own.context ? t::translate(locale, own.context, own.msgid, out, sizeof out)
                             : t::translate(locale, own.msgid, out, sizeof out);
      if (std::string(out, length) != expected || out[length] != 0)
        return std::printf("%s, n = %lu:\n%s\nbut gettext gives\n%s\n", own.msgid, n, out, expected), 1;
    }
  std::printf("%zu %zu", compared, translated);
}
"""


# Plain C has no overloads, and takes a null context.
NAMES_FOR_C = """#include "t.h"
namespace t {
using Locale = t_Locale;
inline size_t translate(Locale locale, const char *msgid, char *out, size_t capacity) {
  return t_translate(locale, nullptr, msgid, out, capacity);
}
inline size_t translate(Locale locale, const char *context, const char *msgid, char *out, size_t capacity) {
  return t_translate(locale, context, msgid, out, capacity);
}
template <class... Rest> size_t translate_plural(Locale locale, const char *msgid, unsigned long n, Rest... rest) {
  return t_translate_plural(locale, nullptr, msgid, n, rest...);
}
template <class... Rest> size_t translate_plural(Locale locale, const char *context, const char *msgid, Rest... rest) {
  return t_translate_plural(locale, context, msgid, rest...);
}
}
"""


def messages_of(po: Path) -> list[str]:
    """As C initializers. gettext's own tool does the reading, and its strings are C's."""
    text = run("msgconv", "--to-code=UTF-8", "--no-wrap", "--force-po", po)
    rows = []
    for entry in text.split("\n\n"):
        fields = dict(re.findall(r'^(msgctxt|msgid|msgid_plural) ((?:".*"\n)+)', entry + "\n", re.M))
        if fields.get("msgid", '""\n') == '""\n' and "msgctxt" not in fields:
            continue
        row = "{%s}," % ", ".join(fields.get(name, "nullptr") for name in ("msgctxt", "msgid", "msgid_plural"))
        row = row.replace("?", "\\?")
        rows.append(re.sub(r"<(PRI\w+)>", r'" \1 "', row) if re.search(r"^#,.* c-format", entry, re.M) else row)
    return rows


def compare(po: Path, work: Path, *options: str) -> tuple[int, int]:
    """Returns how many answers were compared, and how many of them gettext had translated."""
    (work / "xx/LC_MESSAGES").mkdir(parents=True, exist_ok=True)
    run("msgfmt", po, "-o", work / "xx/LC_MESSAGES/t.mo")
    run(ESPALIER, "build", po, "--kind", "catalog", "-o", work / "t", *options)
    in_c = "--language=c" in options
    (work / "main.cpp").write_text(NAMES_FOR_C * in_c + PROGRAM.replace("MESSAGES", "\n".join(messages_of(po))))
    if in_c:
        run("gcc", "-std=c99", "-O1", *STRICT, "-c", "t.c", cwd=work)
    run("g++", "-std=c++11", "-O1", *STRICT, f"-I{RUNTIME}", "main.cpp", "t.o" if in_c else "t.cpp", "-o", "main", cwd=work)
    compared, translated = map(int, run(work / "main", cwd=work).split())
    return compared, translated
