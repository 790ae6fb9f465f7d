// Sizes are those of LP64. Where a target differs, the generated code's assertions say so.
#include "input/enums/Constants.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

#include <deque>

namespace espalier {
namespace {

bool takeText(ArrayRef<CToken> &Tokens, StringRef Text) {
  const bool Found = !Tokens.empty() && Tokens[0].is(Text);
  Tokens = Tokens.drop_front(Found);
  return Found;
}

/// Those of <stdint.h> and of Linux, and the macros that make constants of them.
std::optional<CType> standardType(StringRef Name) {
  Name.consume_front("::");
  Name.consume_front("std::");
  if (Name == "size_t" || Name == "uintptr_t" || Name == "ptrdiff_t" || Name == "intptr_t")
    return CType{64, Name[0] == 's' || Name[0] == 'u'};
  const std::string Lower = endsWith(Name, "_C") ? Name.drop_back(2).lower() + "_t" : Name.str();
  for (const unsigned Bits : {8U, 16U, 32U, 64U})
    for (const bool IsUnsigned : {false, true})
      if (Lower == (IsUnsigned ? "uint" : "int") + std::to_string(Bits) + "_t" ||
          Lower == (IsUnsigned ? "__u" : "__s") + std::to_string(Bits))
        return CType{Bits, IsUnsigned};
  return std::nullopt;
}

CInteger limitOf(CType Limited, bool IsGreatest) {
  const uint64_t Least = Limited.IsUnsigned ? 0 : uint64_t{1} << (Limited.Bits - 1);
  return Limited.convert(Least - IsGreatest);
}

std::optional<CInteger> standardValue(StringRef Name) {
  if (Name == "true" || Name == "false" || Name == "CHAR_BIT")
    return CInteger{Name == "CHAR_BIT" ? 8U : Name == "true"};
  const bool IsGreatest = Name.consume_back("_MAX");
  if (!IsGreatest && !Name.consume_back("_MIN"))
    return std::nullopt;
  const unsigned Bits = llvm::StringSwitch<unsigned>(Name.ltrim('U'))
                            .Case("CHAR", 8)
                            .Case("SCHAR", 8)
                            .Case("SHRT", 16)
                            .Case("INT", 32)
                            .Case("LONG", 64)
                            .Case("LLONG", 64)
                            .Default(0);
  const std::optional<CType> Limited =
      Bits ? CType{Bits, Name[0] == 'U'} : standardType(Name.lower() + "_t");
  return Limited ? std::optional(limitOf(*Limited, IsGreatest)) : std::nullopt;
}

} // namespace

std::string takeQualifiedName(ArrayRef<CToken> &Tokens) {
  std::string Name;
  for (;;) {
    const size_t Colons =
        Tokens.size() > 2 && Tokens[0].is(":") && Tokens[1].is(":") && !Tokens[1].AfterSpace ? 2
                                                                                             : 0;
    if (Tokens.empty() || Tokens[Colons].Kind != CToken::Name || (!Colons && !Name.empty()))
      return Name;
    Name += (Colons ? "::" : "") + Tokens[Colons].Text.str();
    Tokens = Tokens.drop_front(Colons + 1);
  }
}

template <class Found>
std::optional<Found> Constants::lookUp(const llvm::StringMap<Found> &Known, StringRef Name) const {
  for (StringRef Outer = Name.consume_front("::") ? StringRef() : StringRef(Scope);;
       Outer = Outer.drop_back(2).take_front(Outer.drop_back(2).rfind(':') + 1)) {
    if (const auto Entry = Known.find((Outer + Name).str()); Entry != Known.end())
      return Entry->second;
    if (Outer.empty())
      return std::nullopt;
  }
}

std::optional<CType> Constants::takeType(ArrayRef<CToken> &Tokens) const {
  ArrayRef<CToken> Rest = Tokens;
  takeText(Rest, "const");
  std::optional<CType> Found;
  for (; !Rest.empty(); Rest = Rest.drop_front()) {
    const unsigned Bits = llvm::StringSwitch<unsigned>(Rest[0].Text)
                              .Case("bool", 1)
                              .Case("char", 8)
                              .Case("short", 16)
                              .Case("long", 64)
                              .Default(0);
    if (!Bits && !Rest[0].is("int") && !Rest[0].is("signed") && !Rest[0].is("unsigned"))
      break;
    const CType Before = Found.value_or(CType());
    Found =
        CType{Bits ? Bits : Before.Bits, Before.IsUnsigned || Bits == 1 || Rest[0].is("unsigned")};
  }
  if (!Found) {
    takeText(Rest, "enum");
    const std::string Name = takeQualifiedName(Rest);
    Found = standardType(Name);
    Found = Found ? Found : lookUp(Types, Name);
  }
  takeText(Rest, "const");
  Tokens = Found ? Rest : Tokens;
  return Found;
}

/// `(T)`, `static_cast<T>`, or the `T` of `T(x)` and `T{x}`.
std::optional<CType> Constants::takeCast(ArrayRef<CToken> &Tokens) const {
  ArrayRef<CToken> Rest = Tokens;
  const StringRef Closer = takeText(Rest, "(")                                    ? ")"
                           : takeText(Rest, "static_cast") && takeText(Rest, "<") ? ">"
                                                                                  : "";
  const std::optional<CType> Target = takeType(Rest);
  if (!Target || Rest.empty() ||
      !(Closer.empty() ? Rest[0].is("(") || Rest[0].is("{") : takeText(Rest, Closer)))
    return std::nullopt;
  Tokens = Rest;
  return Target;
}

std::optional<CInteger> Constants::takeValue(ArrayRef<CToken> &Tokens, std::string &Name) const {
  Name = takeQualifiedName(Tokens);
  if (Name == "sizeof" && takeText(Tokens, "(")) {
    const std::optional<CType> Measured = takeType(Tokens);
    return Measured && takeText(Tokens, ")")
               ? std::optional(CInteger{(Measured->Bits + 7) / 8, true, true})
               : std::nullopt;
  }
  if (endsWith(Name, "numeric_limits") && takeText(Tokens, "<")) {
    const std::optional<CType> Limited = takeType(Tokens);
    const std::string Member = takeText(Tokens, ">") ? takeQualifiedName(Tokens) : "";
    const bool IsLimit = Limited && (Member == "::max" || Member == "::min") &&
                         takeText(Tokens, "(") && takeText(Tokens, ")");
    return IsLimit ? std::optional(limitOf(*Limited, Member == "::max")) : std::nullopt;
  }
  const std::optional<CInteger> Value = lookUp(Values, Name);
  return Value ? Value : standardValue(Name);
}

std::optional<CInteger> Constants::evaluate(ArrayRef<CToken> Tokens, std::string &Unknown) const {
  std::vector<CToken> Plain;
  std::deque<std::string> Numbers;
  while (!Tokens.empty()) {
    const char *Where = Tokens[0].Where;
    if (const std::optional<CType> Target = takeCast(Tokens)) {
      Plain.push_back(Target->cast(Where));
    } else if (const std::optional<CInteger> Value = takeValue(Tokens, Unknown)) {
      Plain.push_back(CType{Value->IsLong ? 64U : 32U, Value->IsUnsigned}.cast(Where));
      Plain.push_back(
          {CToken::Number, Numbers.emplace_back(std::to_string(Value->Bits) + "ull"), Where});
    } else if (!Unknown.empty()) {
      return std::nullopt;
    } else {
      Plain.push_back(Tokens[0]);
      Plain.back().Text = Tokens[0].is("{") ? "(" : Tokens[0].is("}") ? ")" : Tokens[0].Text;
      Tokens = Tokens.drop_front();
    }
  }
  Unknown.clear();
  return evaluateAsCompiled(Plain);
}

} // namespace espalier
