// Checks each argument against a dictionary, and completes those that it does not know.
#include "words.h"

#include <iostream>

static void suggest(std::string_view start) {
  constexpr size_t most = 8;
  size_t shown = 0;
  for (; shown == 0 && !start.empty(); start.remove_suffix(1))
    words::for_each_with_prefix(start, [&](const char *text, size_t length) {
      if (shown++ < most)
        std::cout << (shown == 1 ? ", try " : " ") << std::string_view(text, length);
    });
}

int main(int count, char **arguments) {
  for (int index = 1; index < count; ++index) {
    const std::string_view word = arguments[index];
    std::cout << word << (words::contains(word) ? ": correct" : ": unknown");
    if (!words::contains(word))
      suggest(word);
    std::cout << '\n';
  }
}
