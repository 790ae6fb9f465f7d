#include "kinds/catalog/Catalog.h"

namespace espalier {

uint64_t Locale::textBytes() const {
  uint64_t Bytes = 0;
  for (const std::vector<StringRef> &Forms : Texts)
    for (const StringRef Text : Forms)
      Bytes += Text.size() + 1;
  return Bytes;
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

} // namespace espalier
