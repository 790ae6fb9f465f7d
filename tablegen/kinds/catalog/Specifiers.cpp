#include "kinds/catalog/Specifiers.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

static constexpr StringRef TypeNames[] = {"none", "int", "text", "pointer", "float", "any"};

static StringRef nameIn(StringRef Declaration) {
  Declaration.consume_front("%");
  return Declaration.rsplit(':').first;
}

Error checkSpecifier(StringRef Declaration) {
  const StringRef Name = nameIn(Declaration), TypeName = Declaration.rsplit(':').second;
  if (!llvm::is_contained(TypeNames, TypeName))
    return failure(quoted(Declaration) + " is not NAME:TYPE" + suggestion(TypeName, TypeNames));
  if (Name.empty() || Name.size() > 20 || llvm::isDigit(Name[0]) || Name.contains('%') ||
      !llvm::all_of(Name, llvm::isPrint))
    return failure(quoted(Name) +
                   " cannot be a specifier; give the few characters after the %, as qs");
  return Error::success();
}

Expected<std::string> listSpecifiers(ArrayRef<std::string> Declarations,
                                     v1::placeholder_style Style) {
  using Styles = v1::placeholder_style;
  std::string List;
  for (const StringRef Declaration : Declarations) {
    const StringRef Name = nameIn(Declaration);
    if (Style == Styles::clang ||
        (Style == Styles::gcc && (Name.size() != 1 || StringRef("q+#").contains(Name))))
      return failure(
          "--specifier " + quoted(Name) +
          ": clang's placeholders take none, and gcc's a conversion alone, such as D; drop it");
    // A placeholder ends as soon as it is whole, so none can be the start of another.
    v1::directive_reader Reader(Style == Styles::numbered ? Style : Styles::printf, List.c_str());
    v1::directive Directive;
    bool Clashes = llvm::any_of(llvm::split(List, '\0'),
                                [&](StringRef Old) { return startsWith(Old.substr(1), Name); });
    for (const char Letter : "%" + Name.drop_back().str())
      Clashes |= Reader.feed(Letter, Directive) == v1::directive_reader::finished;
    if (Clashes)
      return failure("--specifier: " + quoted("%" + Name.str()) +
                     " starts with another placeholder, or starts one; rename it");
    const char Kind = "-ispfv"[llvm::find(TypeNames, Declaration.rsplit(':').second) - TypeNames];
    List += (Style == Styles::numbered && llvm::isDigit(Name.back()) ? llvm::toUpper(Kind) : Kind) +
            Name.str() + '\0';
  }
  return List;
}

} // namespace espalier
