// Checks each argument against a dictionary, and suggests corrections for those that it does not
// know.
#include "words.h"

#include <iostream>

static void suggest(std::string_view word) {
  size_t shown = 0;
  for (unsigned edits = 1; shown == 0 && edits <= 2; ++edits)
    words::for_each_near(word, edits, [&](const char *text, size_t length, unsigned) {
      std::cout << (++shown == 1 ? ", try " : " ") << std::string_view(text, length);
      return shown < 8 ? espalier::v1::go_on : espalier::v1::stop;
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
