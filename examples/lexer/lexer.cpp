// Splits its arguments into tokens, and tells C++'s reserved words from names.
#include "keywords.h"
#include "operators.h"

#include <cctype>
#include <iostream>

static bool is_word_character(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) || character == '_';
}

static void print_token(std::string_view token) {
  if (const size_t id = keywords::find(token); id != keywords::npos)
    std::cout << "keyword " << id;
  else if (!is_word_character(token[0]))
    std::cout << "symbol";
  else
    std::cout << (token[0] >= '0' && token[0] <= '9' ? "number" : "name");
  std::cout << ' ' << token << '\n';
}

int main(int count, char **arguments) {
  for (int index = 1; index < count; ++index)
    for (std::string_view rest = arguments[index]; !rest.empty();) {
      const operators::Match longest = operators::longest_match(rest);
      size_t length = longest.id == operators::npos ? 1 : longest.length;
      while (is_word_character(rest[0]) && length < rest.size() && is_word_character(rest[length]))
        ++length;
      if (rest[0] != ' ')
        print_token(rest.substr(0, length));
      rest.remove_prefix(length);
    }
}
