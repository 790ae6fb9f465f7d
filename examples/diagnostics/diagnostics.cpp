// Checks a program of definitions such as "a = 1. b = a + 2.", in English or German.
//
//   diagnostics en|de PROGRAM
#include "messages.h"

#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <map>

using messages::Message;

namespace {

void print(const char *text, size_t length) { std::fwrite(text, 1, length, stdout); }

class checker {
public:
  checker(messages::Locale locale, std::string_view program) : locale_(locale), program_(program) {
    advance();
  }

  /// Returns whether there was no error.
  bool check() {
    while (!token_.empty() && definition())
      ;
    return errors_ == 0;
  }

private:
  template <Message Id, class... Values> void report(const Values &...values) {
    const bool is_error = messages::severity_of(Id) == messages::Severity::error;
    errors_ += is_error;
    std::printf("%zu: ", column());
    messages::write(locale_, is_error ? Message::error : Message::warning, print);
    std::printf(" %d: ", static_cast<int>(Id));
    messages::format_to<Id>(locale_, print, values...);
    std::putchar('\n');
  }

  size_t column() const { return start_ + 1; }

  bool is_at(size_t at, int (*kind)(int)) const {
    return at < program_.size() && kind(static_cast<unsigned char>(program_[at]));
  }

  void advance() {
    for (start_ += token_.size(); is_at(start_, isspace);)
      ++start_;
    size_t length = 1;
    while (is_at(start_, isalnum) && is_at(start_ + length, isalnum))
      ++length;
    token_ = program_.substr(start_, length);
  }

  bool expect(char mark) {
    if (token_ != std::string_view(&mark, 1)) {
      report<Message::expected_token>(mark, token_.size(), token_);
      return false;
    }
    advance();
    return true;
  }

  bool value() {
    if (!is_at(start_, isalnum)) {
      report<Message::expected_value>();
      return false;
    }
    if (is_at(start_, isalpha) && !columns_.count(token_))
      report<Message::undeclared>(token_);
    else if (std::strtoul(std::string(token_).c_str(), nullptr, 10) > 0xffff)
      report<Message::too_large>(token_, 16);
    advance();
    return true;
  }

  bool definition() {
    if (const auto [first, is_new] = columns_.emplace(token_, column()); !is_new)
      report<Message::redefined>(token_, first->second);
    advance();
    bool going = expect('=') && value();
    while (going && token_ == "+")
      going = expect('+') && value();
    return going && expect('.');
  }

  messages::Locale locale_;
  std::string_view program_, token_;
  size_t start_ = 0, errors_ = 0;
  std::map<std::string_view, size_t> columns_;
};

} // namespace

int main(int count, char **arguments) {
  if (count != 3)
    return std::fputs("usage: diagnostics en|de PROGRAM\n", stderr), 2;
  const bool german = std::string_view(arguments[1]) == "de";
  return checker(german ? messages::Locale::de : messages::Locale::en, arguments[2]).check() ? 0
                                                                                             : 1;
}
