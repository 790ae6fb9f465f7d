#include "input/ColumnSpec.h"

#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace espalier {

std::vector<StringRef> splitOutside(StringRef Text, char Separator) {
  std::vector<StringRef> Parts;
  size_t Start = 0, Depth = 0;
  bool Quoted = false;
  for (size_t At = 0; At < Text.size(); ++At) {
    Quoted ^= Text[At] == '"';
    Depth += !Quoted && Text[At] == '(';
    Depth -= !Quoted && Depth && Text[At] == ')';
    if (Text[At] == Separator && !Quoted && !Depth)
      Parts.push_back(Text.slice(std::exchange(Start, At + 1), At).trim());
  }
  Parts.push_back(Text.drop_front(Start).trim());
  return Parts;
}

StringRef unquoted(StringRef Text) {
  const bool IsQuoted = Text.size() > 1 && Text.front() == '"' && Text.back() == '"';
  return IsQuoted ? Text.drop_front().drop_back() : Text;
}

void ColumnSpec::pick(StringRef Given) {
  if (Given.getAsInteger(10, Number))
    Number = 0;
  Source = unquoted(Given).str();
}

static Error unknownType(StringRef Text) {
  const StringRef Meant =
      llvm::StringSwitch<StringRef>(Text.lower())
          .Cases("u128", "ip", "ip6", "inet", "inet6", "cidr", "address", "ipv6")
          .Case("ipv4", "u32")
          .Cases("codepoint", "code_points", "code-points", "sequence", "u32[]", "utf32",
                 "codepoints")
          .Cases("string", "str", "text")
          .Default("");
  std::vector<StringRef> Choices = typeNames().vec();
  Choices.insert(Choices.end(), {"utf8", "reverse"});
  StringRef Own = Text.contains('(') ? Text.split('(').second.rtrim(')') : Text;
  if (startsWith(Own, "enum<") || startsWith(Own, "expr<"))
    Own = Own.split('<').second.rtrim('>');
  if (!Meant.empty())
    return failure("unknown type " + quoted(Text) + "; write " + Meant);
  return failure("unknown type " + quoted(Text) + suggestion(Text, Choices) +
                 " (for a type of your own, write expr(" + escaped(Own) +
                 ") and name its header with --include)");
}

Error readQualifier(StringRef Text, ColumnSpec &Spec) {
  if (Text == "reverse") {
    Spec.Reverse = true;
    return Error::success();
  }
  auto [Word, Inside] = Text.split('(');
  Spec.HoldsCharacters = Word == "utf8";
  Word = Spec.HoldsCharacters ? "text" : Word == "float" ? "f32" : Word == "double" ? "f64" : Word;
  const auto *Found = llvm::find(typeNames(), Word);
  if (Found == typeNames().end() || (!Inside.empty() && !Inside.consume_back(")")))
    return unknownType(Text);
  Spec.Declared = static_cast<Type>(Found - typeNames().begin());
  Spec.CppType = Inside.trim().str();
  if (Spec.Declared == Type::Enum && StringRef(Spec.CppType).contains("::"))
    return failure("'enum' makes a new type; for one of your own, write expr(" +
                   escaped(Spec.CppType) + ") and name its header with --include");
  if (Spec.Declared == Type::Enum && !Spec.CppType.empty())
    return checkIdentifier(Spec.CppType);
  if ((Spec.Declared == Type::Expr) == Spec.CppType.empty())
    return failure(
        "'expr' needs a type from a header of --include, as expr(TokenKind), and only it "
        "and 'enum' take one");
  if (!llvm::all_of(Spec.CppType, [](char Letter) {
        return llvm::isAlnum(Letter) || StringRef("_:<>,* ").contains(Letter);
      }))
    return failure(quoted(Spec.CppType) +
                   " is not a plain C++ type; give it a name with 'using' in a header");
  return Error::success();
}

Expected<std::vector<ColumnSpec>> parseColumns(StringRef List) {
  std::vector<ColumnSpec> Specs;
  for (const StringRef Item : splitOutside(List, ',')) {
    const std::vector<StringRef> Parts = splitOutside(Item, ':'),
                                 Names = splitOutside(Parts[0], '=');
    if (Names.size() > 2 || Names.back().empty() || Names.back() == "0")
      return failure(
          quoted(Item) +
          " is not a column; write NAME, NAME:TYPE or NAME=SOURCE:TYPE, counting from 1");
    ColumnSpec &Spec = Specs.emplace_back();
    const auto [First, Last] = Names.back().split("..");
    const bool IsPair =
        !startsWith(First, "\"") && !First.empty() && !Last.empty() && Last[0] != '.';
    Spec.TakesRest = Last.empty() && endsWith(Names.back(), "..") && !First.empty() &&
                     llvm::all_of(First, llvm::isDigit);
    Spec.pick(IsPair || Spec.TakesRest ? First.trim() : Names.back());
    Spec.LastSource = IsPair ? Last.trim() : "";
    if (Error Problem = Names.size() == 2 ? checkIdentifier(Names[0]) : Error::success())
      return Problem;
    if (Names.size() == 2 || !llvm::errorToBool(checkIdentifier(Names[0])))
      Spec.Name = Names[0].str();
    else if (!Spec.Number || IsPair)
      Spec.Name = toIdentifier(Names[0].lower(), "column");
    if (Parts.size() > 2 && llvm::is_contained(Parts, ""))
      return unknownType(Item.drop_front(Parts[0].size()).ltrim(" :"));
    for (const StringRef Qualifier : llvm::drop_begin(Parts))
      if (Error Problem = readQualifier(Qualifier, Spec))
        return Problem;
  }
  return Specs;
}

} // namespace espalier
