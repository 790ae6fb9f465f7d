#include "input/Names.h"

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

void checkNames(const Table &Source, ArrayRef<const char *> Places, Diagnostics &Report) {
  llvm::StringMap<const char *> Taken;
  for (const StringRef Own : llvm::split(
           "size max_length npos detail table ids Row contains find count get write for_each "
           "entries "
           "for_each_with_prefix longest_prefix longest_suffix lookup read_row for_each_row "
           "Locale Which Values locale message keys plurals parts messages translate "
           "translate_plural "
           "get_plural name_of "
           "format format_to format_plural format_plural_to format_specifier Visitor Sink id key "
           "length value row out capacity visit sink prefix at buffer std "
           "espalier",
           ' '))
    Taken[Own] = nullptr;
  const auto Take = [&](const std::string &Name, const char *Where) {
    const auto [Entry, IsNew] = Taken.try_emplace(Name, Where);
    if (IsNew && !startsWith(Name, "table_") && !startsWith(Name, "ids_"))
      return true;
    Report.error(Where, "the generated code would have two things named " + quoted(Name) +
                            "; choose another name, for a column as --columns new=old");
    if (!IsNew && Entry->second)
      Report.note(Entry->second, "first defined here");
    return false;
  };
  if (!Source.Shape.EnumName.empty())
    Take(Source.Shape.EnumName, nullptr);
  for (size_t Index = 0; Index < Source.Columns.size(); ++Index) {
    const Column &Own = Source.Columns[Index];
    if (Take("lookup_" + Own.Name, Places[Index]) &&
        !Taken.try_emplace(Own.Name + "_at", Places[Index]).second)
      Take(Own.Name + "_at", Places[Index]);
    if (Source.Shape.TableKind == Kind::Catalog)
      Take(Own.Name + "_of", Places[Index]);
    if (Own.Declared == Type::Enum)
      Take(Own.CppType, Places[Index]);
  }
  // A member may not have the name of its struct, or of a type that the struct uses.
  for (size_t Index = 0; Index < Source.Columns.size(); ++Index) {
    const std::string &Name = Source.Columns[Index].Name;
    if (Name == "Row" || Name == "espalier" ||
        llvm::any_of(Source.Columns, [&](const Column &Other) { return Other.CppType == Name; }))
      Report.error(Places[Index], "the column " + quoted(Name) +
                                      " has the name of a type; rename it, as --columns new=old");
  }
}

} // namespace espalier
