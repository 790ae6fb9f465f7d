#include "kinds/catalog/ClangSyntax.h"

#include "support/Strings.h"

#include <espalier/clang_directives.h>

namespace espalier {

static void noteUse(std::string &Kinds, size_t Argument, bool IsInteger) {
  Kinds.resize(std::max(Kinds.size(), Argument + 1));
  Kinds[Argument] = IsInteger || Kinds[Argument] == 'i' ? 'i' : 'v';
}

static Error collect(v1::clang_text Text, unsigned Depth, std::string &Kinds) {
  constexpr unsigned Deepest = 8;
  while (Text.take_until('%'), Text.take('%')) {
    const char *const Start = Text.at - 1;
    if (!Text.empty() && v1::clang_text::is_punctuation(*Text.at)) {
      ++Text.at;
      continue;
    }
    v1::clang_directive Directive;
    const bool IsWhole = Directive.read(Text);
    const auto Refuse = [&](const Twine &Why) {
      return failure(quoted(StringRef(Start, static_cast<size_t>(Text.at - Start)).take_front(40)) +
                     Why);
    };
    if (!IsWhole)
      return Refuse(
          " is not a placeholder; write it like %0, %s0 or %select{a|b}0, or double the %");
    if (Depth == Deepest)
      return Refuse(" is nested more than " + Twine(Deepest) + " deep; split the message");
    const v1::clang_text Name = Directive.name;
    noteUse(Kinds, Directive.argument,
            Name.is("s") || Name.is("select") || Name.is("plural") || Name.is("ordinal") ||
                Name.is("human"));
    if (Directive.second != v1::npos)
      noteUse(Kinds, Directive.second, /*IsInteger=*/false);
    for (v1::clang_text &Body = Directive.body; !Body.empty(); Body.take('|')) {
      if (bool Holds = false; Name.is("plural") && !v1::take_clang_condition(Body, 0, Holds))
        return Refuse(
            " has a form without a condition; write them like 1:one|[2,4],%10=0:some|:many");
      if (Error Problem = collect(Body.take_until('|'), Depth + 1, Kinds))
        return Problem;
    }
  }
  return Error::success();
}

Expected<std::string> clangArgumentsOf(StringRef Text) {
  std::string Kinds;
  if (Error Problem = collect({Text.begin(), Text.end()}, 0, Kinds))
    return Problem;
  return Kinds;
}

} // namespace espalier
