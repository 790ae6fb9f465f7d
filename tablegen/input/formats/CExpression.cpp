#include "input/formats/CExpression.h"

#include "input/Escapes.h"
#include "input/Limits.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace espalier {
namespace {

/// Unset where the value cannot be told, which `&&`, `||` and `?` may not need.
using Operand = std::optional<CInteger>;

/// From 1, loosest first; 0 for what is no binary operator.
int precedenceOf(const CToken &Operator) {
  static constexpr StringRef Levels[] = {" || ",    " && ",        " | ",     " ^ ",   " & ",
                                         " == != ", " < <= > >= ", " << >> ", " + - ", " * / % "};
  for (const StringRef &Level : Levels)
    if (Operator.Kind == CToken::Punctuation && Level.contains((" " + Operator.Text + " ").str()))
      return static_cast<int>(&Level - Levels) + 1;
  return 0;
}

/// Unsigned arithmetic wraps, as in C. Signed arithmetic has 64 bits, so that 1 << 31 is positive.
CInteger wrapped(CInteger Value) {
  Value.Bits &= Value.IsUnsigned && !Value.IsLong ? UINT32_MAX : UINT64_MAX;
  return Value;
}

Operand applyBinary(StringRef Operator, Operand Left, Operand Right) {
  if (Operator == "&&" || Operator == "||") {
    const bool Decides = Operator == "||";
    if ((Left && (Left->Bits != 0) == Decides) || (Right && (Right->Bits != 0) == Decides))
      return CInteger{Decides};
    return Left && Right ? Operand(CInteger{!Decides}) : std::nullopt;
  }
  if (!Left || !Right)
    return std::nullopt;
  if (Operator == "<<" || Operator == ">>") {
    if (Right->Bits > 63)
      return std::nullopt;
    Left->Bits = Operator == "<<" ? Left->Bits << Right->Bits
                 : Left->IsUnsigned
                     ? Left->Bits >> Right->Bits
                     : static_cast<uint64_t>(static_cast<int64_t>(Left->Bits) >> Right->Bits);
    return wrapped(*Left);
  }
  const bool IsLong = Left->IsLong || Right->IsLong,
             IsUnsigned = (Left->IsUnsigned && Left->IsLong == IsLong) ||
                          (Right->IsUnsigned && Right->IsLong == IsLong);
  const uint64_t A = wrapped({Left->Bits, IsUnsigned, IsLong}).Bits,
                 B = wrapped({Right->Bits, IsUnsigned, IsLong}).Bits;
  const auto SignedA = static_cast<int64_t>(A), SignedB = static_cast<int64_t>(B);
  if (Operator == "/" || Operator == "%") {
    if (!B || (!IsUnsigned && SignedA == INT64_MIN && SignedB == -1))
      return std::nullopt;
    const uint64_t Quotient = IsUnsigned ? A / B : static_cast<uint64_t>(SignedA / SignedB);
    return CInteger{Operator == "/" ? Quotient : A - Quotient * B, IsUnsigned, IsLong};
  }
  const bool Less = IsUnsigned ? A < B : SignedA < SignedB;
  if (StringRef("<>=!").contains(Operator[0]))
    return CInteger{llvm::StringSwitch<bool>(Operator)
                        .Case("==", A == B)
                        .Case("!=", A != B)
                        .Case("<", Less)
                        .Case(">=", !Less)
                        .Case("<=", Less || A == B)
                        .Default(!Less && A != B)};
  return wrapped({llvm::StringSwitch<uint64_t>(Operator)
                      .Case("|", A | B)
                      .Case("^", A ^ B)
                      .Case("&", A & B)
                      .Case("+", A + B)
                      .Case("-", A - B)
                      .Default(A * B),
                  IsUnsigned, IsLong});
}

Operand valueOfNumber(StringRef Written) {
  std::string Text = Written.lower();
  std::erase(Text, '\'');
  const StringRef Digits = StringRef(Text).rtrim("ul"),
                  Suffix = StringRef(Text).drop_front(Digits.size());
  CInteger Value;
  if (startsWith(Digits, "0o") || Digits.getAsInteger(0, Value.Bits))
    return std::nullopt;
  Value.IsUnsigned = Suffix.contains('u') || Value.Bits >> 63 ||
                     (Digits[0] == '0' && Value.Bits >> 31 == 1 && !Suffix.contains('l'));
  Value.IsLong = Suffix.contains('l') || Value.Bits >> (Value.IsUnsigned ? 32 : 31);
  return Value;
}

Operand valueOfCharacter(StringRef Written) {
  const auto [Prefix, Rest] = Written.split('\'');
  const StringRef Inside = Rest.drop_back();
  if (uint64_t Code = 0;
      !Prefix.empty() && startsWith(Inside, "\\x") && !Inside.drop_front(2).getAsInteger(16, Code))
    return CInteger{Code};
  Diagnostics Silent(llvm::nulls());
  const std::string Text = unescape(Inside, Silent, /*AsCompiler=*/true).value_or("");
  if (Text.size() == 1)
    return CInteger{static_cast<uint8_t>(Text[0])};
  // GCC and Clang give 'head' its bytes as an int, the first highest.
  if (Prefix.empty() && Text.size() > 1 && Text.size() <= 4 && llvm::isASCII(Inside)) {
    uint64_t Bytes = 0;
    for (const uint8_t Byte : StringRef(Text).bytes())
      Bytes = Bytes << 8 | Byte;
    return CType().convert(Bytes);
  }
  uint32_t Character = 0;
  const bool IsOne =
      !Prefix.empty() && !Text.empty() && decodeCharacter(Text, Character) == Text.size();
  return IsOne ? Operand(CInteger{Character}) : std::nullopt;
}

constexpr std::pair<StringRef, CType> Casts[] = {
    {"(bool)", {1, true}},  {"(i8)", {8, false}},   {"(u8)", {8, true}},
    {"(i16)", {16, false}}, {"(u16)", {16, true}},  {"(i32)", {32, false}},
    {"(u32)", {32, true}},  {"(i64)", {64, false}}, {"(u64)", {64, true}}};

class ExpressionReader {
public:
  ExpressionReader(ArrayRef<CToken> Tokens, bool IsCondition, bool WrapsInt = false)
      : Tokens(Tokens), IsCondition(IsCondition), WrapsInt(WrapsInt) {}

  Operand read() {
    const Operand Value = conditional(0);
    return Tokens.empty() && !IsMalformed ? Value : std::nullopt;
  }

private:
  bool consume(StringRef Text) {
    const bool Found = !Tokens.empty() && Tokens[0].is(Text);
    Tokens = Tokens.drop_front(Found);
    return Found;
  }

  Operand malformed() {
    IsMalformed = true;
    Tokens = {};
    return std::nullopt;
  }

  Operand named(const CToken &Name) {
    if (!IsCondition)
      return malformed();
    if (!consume("("))
      return CInteger{Name.is("true")};
    // A question for the compiler, such as __has_feature(x).
    for (size_t Open = 1; Open && !Tokens.empty(); Tokens = Tokens.drop_front())
      Open = Open + Tokens[0].is("(") - Tokens[0].is(")");
    return std::nullopt;
  }

  Operand unary(size_t Depth) {
    if (Tokens.empty() || Depth > MostNesting)
      return malformed();
    const CToken First = Tokens[0];
    Tokens = Tokens.drop_front();
    if (First.is("(")) {
      const Operand Inner = conditional(Depth + 1);
      return consume(")") ? Inner : malformed();
    }
    for (const auto &[Text, Target] : Casts)
      if (First.Kind == CToken::Punctuation && First.is(Text)) {
        const Operand Inner = unary(Depth + 1);
        return Inner ? Operand(Target.convert(Inner->Bits)) : Inner;
      }
    if (First.is("-") || First.is("+") || First.is("~") || First.is("!")) {
      const Operand Inner = unary(Depth + 1);
      if (First.is("~"))
        return Inner ? Operand(wrapped({~Inner->Bits, Inner->IsUnsigned, Inner->IsLong})) : Inner;
      return applyBinary(First.is("!") ? "==" : First.Text, CInteger(), Inner);
    }
    Operand Value = First.Kind == CToken::Number      ? valueOfNumber(First.Text)
                    : First.Kind == CToken::Character ? valueOfCharacter(First.Text)
                    : First.Kind == CToken::Name      ? named(First)
                                                      : malformed();
    if (Value && IsCondition)
      *Value = {Value->Bits,
                Value->IsUnsigned && (Value->IsLong || First.Text.contains_insensitive('u')), true};
    return Value;
  }

  Operand binary(int Loosest, size_t Depth) {
    Operand Left = unary(Depth);
    while (!Tokens.empty() && precedenceOf(Tokens[0]) >= Loosest) {
      const CToken Operator = Tokens[0];
      Tokens = Tokens.drop_front();
      Left = applyBinary(Operator.Text, Left, binary(precedenceOf(Operator) + 1, Depth));
      if (Left && WrapsInt && !Left->IsLong && !Left->IsUnsigned)
        Left = CType().convert(Left->Bits);
    }
    return Left;
  }

  Operand conditional(size_t Depth) {
    const Operand Test = binary(1, Depth);
    if (!consume("?"))
      return Test;
    const Operand Then = conditional(Depth + 1),
                  Else = consume(":") ? conditional(Depth + 1) : malformed();
    return !Test ? Test : Test->Bits ? Then : Else;
  }

  ArrayRef<CToken> Tokens;
  const bool IsCondition, WrapsInt;
  bool IsMalformed = false;
};

} // namespace

std::optional<CInteger> evaluateConstant(ArrayRef<CToken> Tokens, bool IsCondition) {
  return ExpressionReader(Tokens, IsCondition).read();
}

CInteger CType::convert(uint64_t Value) const {
  if (Bits == 1)
    return {Value != 0};
  const unsigned Spare = 64 - Bits;
  return {IsUnsigned ? Value << Spare >> Spare
                     : static_cast<uint64_t>(static_cast<int64_t>(Value << Spare) >> Spare),
          IsUnsigned && Bits >= 32, Bits == 64};
}

CToken CType::cast(const char *Where) const {
  const auto *Found = llvm::find_if(Casts, [&](const auto &Item) {
    return Item.second.Bits == Bits && Item.second.IsUnsigned == IsUnsigned;
  });
  return {CToken::Punctuation, Found->first, Where};
}

std::optional<CInteger> evaluateAsCompiled(ArrayRef<CToken> Tokens) {
  return ExpressionReader(Tokens, /*IsCondition=*/false, /*WrapsInt=*/true).read();
}

std::optional<CInteger> evaluateConstant(StringRef Text) {
  return evaluateConstant(CLexer(Text).all());
}

} // namespace espalier
