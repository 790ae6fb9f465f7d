// Checks a program of definitions such as "a = 1. b = a + 2.", in English or German.
//
//   diagnostics en|de PROGRAM
#include "messages.h"

#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <map>

// No literal reaches the program, and one that the catalog lacks does not compile.
#define _(text) messages::message(text)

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
  template <class... Values>
  void report(messages::Message label, messages::Format<Values...> text, const Values &...values) {
    std::printf("%zu: ", column());
    messages::write(locale_, label, print);
    std::fputs(": ", stdout);
    messages::format_to(locale_, print, text, values...);
    std::putchar('\n');
  }

  template <class... Values> void error(messages::Format<Values...> text, const Values &...values) {
    ++errors_;
    report(_("error"), text, values...);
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
      error(_("expected '%c' but found '%.*s'"), mark, token_.size(), token_);
      return false;
    }
    advance();
    return true;
  }

  bool value() {
    if (!is_at(start_, isalnum)) {
      error(_("expected a number or a name"));
      return false;
    }
    if (is_at(start_, isalpha) && !columns_.count(token_))
      error(_("use of undeclared name '%s'"), token_);
    else if (std::strtoul(std::string(token_).c_str(), nullptr, 10) > 0xffff)
      error(_("%s does not fit in %d bits"), token_, 16);
    advance();
    return true;
  }

  bool definition() {
    if (const auto [first, is_new] = columns_.emplace(token_, column()); !is_new)
      report(_("warning"), _("'%s' was already defined in column %zu"), token_, first->second);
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
  messages::Locale locale = messages::Locale::source;
  messages::find_locale(arguments[1], locale);
  return checker(locale, arguments[2]).check() ? 0 : 1;
}
