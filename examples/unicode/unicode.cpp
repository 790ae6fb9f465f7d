// Finds characters by name, and tells where in an identifier each may stand.
#include "unicode.h"

#include <cstdio>

static const char *role_of(uint32_t code) {
  if (unicode::starts::contains(code))
    return "starts";
  return unicode::continues::contains(code) ? "continues" : "ends";
}

int main(int count, char **arguments) {
  for (int index = 1; index < count; ++index) {
    const std::optional<uint32_t> code = unicode::names::lookup_code(arguments[index]);
    if (!code) {
      std::printf("%s is no name\n", arguments[index]);
      continue;
    }
    const std::string name = unicode::names::get(unicode::names::find_by_code(*code));
    std::printf("U+%04X %s %s an identifier\n", static_cast<unsigned>(*code), name.c_str(),
                role_of(*code));
  }
}
