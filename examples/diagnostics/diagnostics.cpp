// Checks the brackets in its argument, and reports from a table of messages without a buffer.
#include "messages.h"

#include <cstdio>
#include <vector>

// Ids are lines of messages.txt; each group has one message for each kind of bracket.
enum message_group : size_t { unclosed = 0, unopened = 3 };

static void report(size_t position, size_t id) {
  std::printf("%zu: error: ", position + 1);
  messages::write(id,
                  [](const char *text, size_t length) { std::fwrite(text, 1, length, stdout); });
  std::putchar('\n');
}

int main(int count, char **arguments) {
  constexpr std::string_view openers = "([{", closers = ")]}";
  const std::string_view source = count > 1 ? arguments[1] : "";
  std::vector<size_t> open;
  for (size_t at = 0; at < source.size(); ++at) {
    const size_t closer = closers.find(source[at]);
    if (openers.find(source[at]) != std::string_view::npos)
      open.push_back(at);
    else if (closer == std::string_view::npos)
      continue;
    else if (!open.empty() && source[open.back()] == openers[closer])
      open.pop_back();
    else
      report(at, unopened + closer);
  }
  for (const size_t at : open)
    report(at, unclosed + openers.find(source[at]));
}
