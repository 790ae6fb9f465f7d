#include "kinds/catalog/Catalog.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

#include <numeric>

namespace espalier {

uint64_t Locale::textBytes() const {
  uint64_t Bytes = 0;
  for (const std::vector<StringRef> &Forms : Texts)
    for (const StringRef Text : Forms)
      Bytes += Text.size() + 1;
  return Bytes;
}

void Catalog::keepOnly(size_t Kept, bool StoresSources) {
  Only = Kept;
  for (size_t Message = 0; Message < Messages.size(); ++Message) {
    size_t Holder = Kept;
    while (Locales[Holder].Texts[Message].empty())
      Holder = Locales[Holder].Fallback;
    // Plural forms stay with the rule that chooses among them.
    if (!Messages[Message].HasPlural && (Holder || StoresSources))
      Locales[Kept].Texts[Message] = Locales[std::exchange(Holder, Kept)].Texts[Message];
    for (size_t Index = 0; Index < Locales.size(); ++Index)
      if (std::vector<StringRef> &Forms = Locales[Index].Texts[Message]; Index != Holder)
        Forms.assign(Index ? 0 : Forms.size(), "");
  }
}

std::vector<size_t> Catalog::shownLocales() const {
  std::vector<size_t> Shown(Only ? 1 : Locales.size());
  std::iota(Shown.begin(), Shown.end(), Only.value_or(0));
  return Shown;
}

size_t Catalog::longestText() const {
  size_t Longest = 0;
  for (const Locale &Language : Locales)
    for (const std::vector<StringRef> &Forms : Language.Texts)
      for (const StringRef Text : Forms)
        Longest = std::max(Longest, Text.size());
  return Longest;
}

static bool isInttypesMacro(StringRef Name) {
  if (!Name.consume_front("PRI") || Name.empty() || !StringRef("diouxX").contains(Name[0]))
    return false;
  Name = Name.drop_front();
  if (Name == "MAX" || Name == "PTR")
    return true;
  if (!Name.consume_front("LEAST"))
    Name.consume_front("FAST");
  return Name == "8" || Name == "16" || Name == "32" || Name == "64";
}

std::vector<StringRef> splitAtMacros(StringRef Text) {
  std::vector<StringRef> Pieces;
  for (size_t At = 0; (At = Text.find("<PRI", At)) != StringRef::npos;) {
    const StringRef Name = Text.substr(At + 1, 16).split('>').first;
    const StringRef Before = Text.take_front(At).take_back(24).rtrim("0123456789$-+ #'I.*");
    const bool InDirective = (Before.size() - Before.rtrim('%').size()) % 2;
    if (!InDirective || !isInttypesMacro(Name) || Name.end() == Text.end()) {
      ++At;
      continue;
    }
    Pieces.insert(Pieces.end(), {Text.take_front(At), Name});
    Text = Text.drop_front(std::exchange(At, 0) + Name.size() + 2);
  }
  Pieces.push_back(Text);
  return Pieces;
}

std::string literalWithMacros(StringRef Text) {
  std::vector<std::string> Pieces;
  for (const StringRef Piece : splitAtMacros(Text))
    Pieces.push_back(Pieces.size() % 2 ? Piece.str() : stringLiteral(Piece));
  return llvm::join(Pieces, " ");
}

} // namespace espalier
