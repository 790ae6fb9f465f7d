#include "support/Identifiers.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace espalier {

static llvm::StringSet<> wordsOf(StringRef Text) {
  llvm::SmallVector<StringRef> Words;
  llvm::SplitString(Text, Words);
  llvm::StringSet<> Set;
  for (const StringRef Word : Words)
    Set.insert(Word);
  return Set;
}

static bool isKeyword(StringRef Name) {
  static const llvm::StringSet<> Keywords = wordsOf(R"(
      alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t
      char8_t class co_await co_return co_yield compl concept const const_cast consteval constexpr
      constinit continue decltype default delete do double dynamic_cast else enum explicit export
      extern false float for friend goto if inline int long mutable namespace new noexcept not
      not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires
      return short signed sizeof static static_assert static_cast struct switch template this
      thread_local throw true try typedef typeid typename typeof union unsigned using virtual void
      volatile wchar_t while xor xor_eq)");
  return Keywords.contains(Name);
}

/// Macros and types that generated code, or nearly any code beside it, has in scope.
static bool isLibraryName(StringRef Name) {
  static const llvm::StringSet<> Names = wordsOf(R"(
      NULL EOF BUFSIZ EDOM ERANGE EINVAL errno assert offsetof stdin stdout stderr linux unix
      size_t ptrdiff_t int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t)");
  return Names.contains(Name) || (startsWith(Name, "ESPALIER_") && !endsWith(Name, "_"));
}

bool isWordCharacter(char Character) { return llvm::isAlnum(Character) || Character == '_'; }

bool isReserved(StringRef Name) {
  return Name.size() > 1 && Name[0] == '_' &&
         (Name[1] == '_' || (Name[1] >= 'A' && Name[1] <= 'Z'));
}

bool isMacroName(StringRef Name) {
  return !Name.empty() && !llvm::isDigit(Name[0]) && llvm::all_of(Name, isWordCharacter);
}

Error checkIdentifier(StringRef Name) {
  if (!isMacroName(Name))
    return failure(quoted(Name) + " is not a C++ identifier; use letters, digits and '_'");
  if (isKeyword(Name))
    return failure(quoted(Name) + " is a C++ keyword; choose another name");
  if (isLibraryName(Name) || isReserved(Name))
    return failure(quoted(Name) + " belongs to the compiler or its library; choose another name");
  return Error::success();
}

Error checkQualifiedName(StringRef Name) {
  llvm::SmallVector<StringRef> Parts;
  Name.split(Parts, "::");
  for (const StringRef Part : Parts) {
    if (Error Problem = checkIdentifier(Part))
      return Problem;
    if (Part == "std" || Part == "espalier" || Name == "main")
      return failure(quoted(Part) + " is taken by a library or the language; choose another name");
  }
  return Error::success();
}

std::string joinedName(StringRef Start, StringRef End) {
  return (Start + (endsWith(Start, "_") ? "" : "_") + End).str();
}

std::string toIdentifier(StringRef Text, StringRef Prefix) {
  std::string Name;
  for (const char Character : Text)
    if (llvm::isAlnum(Character))
      Name += Character;
    else if (!Name.empty() && Name.back() != '_')
      Name += '_';
  if (endsWith(Name, "_"))
    Name.pop_back();
  if (Name.empty() || llvm::isDigit(Name[0]))
    return Name.empty() ? Prefix.str() : Prefix.str() + "_" + Name;
  return llvm::errorToBool(checkQualifiedName(Name)) ? Name + "_" : Name;
}

} // namespace espalier
