// Composes the code points that it is given in hexadecimal, and describes each character.
#include "unicode.h"

#include <cstdio>
#include <cstdlib>
#include <vector>

using namespace unicode;

int main(int count, char **arguments) {
  std::vector<uint32_t> text;
  for (int index = 1; index < count; ++index) {
    const auto code = static_cast<uint32_t>(std::strtoul(arguments[index], nullptr, 16));
    if (const uint32_t composed = text.empty() ? 0 : pairs::composed_of(text.back(), code))
      text.back() = composed;
    else
      text.push_back(code);
  }
  for (const uint32_t code : text) {
    std::printf("U+%04X %s, %s", unsigned{code}, characters::name_of(code).c_str(),
                scripts::script_of(code).c_str());
    if (characters::category_of(code) == characters::Category::Lu)
      std::printf(", lowercase U+%04X", unsigned{characters::lower_of(code)});
    std::puts("");
  }
}
