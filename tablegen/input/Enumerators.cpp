#include "input/Enumerators.h"

#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

/// Operators as words, so that "<=" is less_equal. Only for text that has no letters or digits.
static std::string spelt(StringRef Text) {
  static constexpr StringRef Marks = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ ";
  static constexpr StringRef Words[] = {
      "exclaim", "quote",    "hash",      "dollar",   "percent", "amp",        "apostrophe",
      "l_paren", "r_paren",  "star",      "plus",     "comma",   "minus",      "period",
      "slash",   "colon",    "semi",      "less",     "equal",   "greater",    "question",
      "at",      "l_square", "backslash", "r_square", "caret",   "underscore", "backtick",
      "l_brace", "pipe",     "r_brace",   "tilde",    "space"};
  std::string Name;
  for (const char Mark : Text)
    if (const size_t Index = Marks.find(Mark); Index != StringRef::npos)
      Name += (Name.empty() ? "" : "_") + Words[Index].str();
    else
      return Text.str();
  return Name;
}

std::string EnumeratorNames::add(StringRef Text, const char *Where, Diagnostics &Report) {
  std::string Name = Prefix + (Text.empty() ? "none" : spelt(Text));
  if (isReserved(Name))
    Name.insert(0, "value");
  if (llvm::errorToBool(checkIdentifier(Name)))
    Name = toIdentifier(Name, "value");
  if (Name == "npos")
    Name += '_';
  const auto [Entry, IsNew] = Taken.try_emplace(Name, Where);
  if (!IsNew) {
    Report.error(Where, quoted(Text) + " would be the enumerator " + quoted(Name) +
                            ", which is taken; make them differ in an ASCII letter or digit");
    Report.note(Entry->second, "first defined here");
  }
  return Name;
}

std::string enumNameFor(StringRef ColumnName) {
  std::string Name = llvm::convertToCamelFromSnakeCase(ColumnName, true);
  return Name == ColumnName || llvm::errorToBool(checkIdentifier(Name)) ? Name + "Value" : Name;
}

} // namespace espalier
