#include "input/Numerals.h"

#include "input/Addresses.h"
#include "input/Scanner.h"
#include "input/formats/CExpression.h"
#include "support/Strings.h"
#include "input/Strays.h"

#include "llvm/ADT/APFloat.h"
#include "llvm/ADT/StringExtras.h"

#include <charconv>
#include <cmath>

namespace espalier {
namespace {

/*!include:re2c "Scanner.re" */

/// What Text is, if that is all it is.
Looks shapeOf(StringRef Text) {
  Scanner In(Text);
  const auto Whole = [&](Looks Look) { return In.rest().empty() ? Look : Looks::Text; };
  /*!use:re2c:scanner
    sign    = [-+]?;
    whole   = "0" | [1-9][0-9]*;
    integer = sign (whole | '0x' [0-9a-fA-F]+ | '0b' [01]+) | "U+" [0-9a-fA-F]+;
    blank   = " " | "\xc2\xa0" | "\xe2\x80" [\x89\xaf];
    mark    = [,.'] | blank | "\xe2\x80\x99";

    $                                                      { return Looks::Empty; }
    integer                                                { return Whole(Looks::Integer); }
    integer " "* ".." " "* integer                         { return Whole(Looks::Range); }
    sign (whole? "." [0-9]+ ('e' sign [0-9]+)? | whole 'e' [-+] [0-9]+ | whole "e" [0-9]+) {
                                                             return Whole(Looks::Float); }
    'true' | 'false'                                       { return Whole(Looks::Bool); }
    sign ([1-9][0-9]{0,2} (mark [0-9]{3})+ ([.,] [0-9]+)? | whole "," [0-9]+) {
                                                             return Whole(Looks::Separated); }
    *                                                      { return Looks::Text; }
  */
}

/// Without what the options and the format say is only notation.
std::string normalized(const Cell &Given, const Notation &Options) {
  std::string Text = trimmed(Given.text()).str();
  const auto Replace = [&](StringRef Old, StringRef New) {
    for (size_t At = 0; (At = Text.find(Old.str(), At)) != std::string::npos; At += New.size())
      Text.replace(At, Old.size(), New.str());
  };
  // No number is longer, and the replacing is quadratic.
  if (Text.size() > 400)
    return Text;
  Replace("\xe2\x88\x92", "-");
  if (Given.Spelling == Cell::CTokens) {
    if (const std::optional<CInteger> Value = shapeOf(Text) == Looks::Text ? evaluateConstant(Text) : std::nullopt)
      return Value->decimal();
    Replace("'", "");
    const bool IsHex = StringRef(Text).contains_insensitive("0x");
    return StringRef(Text).rtrim(IsHex ? "uUlL" : "uUlLfF").str();
  }
  if (!Options.Thousands.empty() && StringRef(Text).contains(Options.Thousands) && shapeOf(Text) != Looks::Text &&
      !StringRef(Text).contains("..")) {
    const StringRef Last = StringRef(Text).rsplit(Options.Thousands).second;
    if (Last.take_while(llvm::isDigit).size() == 3)
      Replace(Options.Thousands, "");
  }
  if (Options.Thousands == " ")
    for (const StringRef Blank : {"\xc2\xa0", "\xe2\x80\x89", "\xe2\x80\xaf"})
      Replace(Blank, "");
  if (Options.DecimalComma)
    for (char &Letter : Text)
      Letter = Letter == ',' ? '.' : Letter == '.' && !StringRef(Text).contains("..") ? ',' : Letter;
  return Text;
}

std::pair<StringRef, StringRef> endsOf(StringRef Text) {
  const auto [First, Last] = Text.split("..");
  return {trimmed(First), trimmed(Text.contains("..") ? Last : First)};
}

bool isLikeCodePoint(StringRef Text) {
  return Text.size() >= 4 && Text.size() <= 6 && llvm::all_of(Text, llvm::isHexDigit) &&
         (Text.size() == 4 || Text[0] != '0');
}

bool areLikeCodePoints(StringRef Text) { return isLikeCodePoint(endsOf(Text).first) && isLikeCodePoint(endsOf(Text).second); }

/// 0041..005A, 0030..0039 and 00E9 can only be meant one way.
bool isPlainlyHex(StringRef Text) {
  if (!areLikeCodePoints(Text))
    return false;
  return (Text.contains("..") ? 1 : 0) + (Text[0] == '0' ? 1 : 0) + (llvm::any_of(Text, llvm::isAlpha) ? 1 : 0) >= 2;
}

Error notANumber(const Cell &Given, StringRef Wanted, StringRef Example) {
  const StringRef Text = trimmed(Given.text());
  if (Text.empty())
    return failure("this cell is empty, and " + Wanted + " is needed; fill it in, or read the column as text");
  if (Text.contains(' ') && llvm::all_of(llvm::split(Text, ' '), isLikeCodePoint))
    return failure(quoted(Text) + " is not " + Wanted + "; for a sequence, give its column the type codepoints");
  if (looksLikeLongAddress(Text))
    return failure(quoted(Text) + " is not " + Wanted + "; give a function's key the type ipv6");
  if (shapeOf(Text) == Looks::Separated)
    return failure(quoted(Text) + " has a separator that could mean several things; settle it with --thousands or "
                                  "--decimal-comma");
  return failure(quoted(Text) + " is not " + Wanted + "; write it like " + Example);
}

} // namespace

Looks classify(const Cell &Given, const ReadOptions &OfTable) {
  const Notation &Options = Given.notation(OfTable);
  if (Given.Spelling == Cell::String || Given.Spelling == Cell::CString || Given.Spelling == Cell::CMixed)
    return Looks::Text;
  if (Given.Spelling == Cell::Name && Options.Radix != 16) {
    int64_t Value = 0;
    return !Given.text().getAsInteger(10, Value) && std::to_string(Value) == Given.text() ? Looks::Integer : Looks::Text;
  }
  const StringRef Text = trimmed(Given.text());
  if (!Text.empty() && (Given.isHex() || Options.Radix == 16) &&
      llvm::all_of(Text, [](char Letter) { return llvm::isHexDigit(Letter) || Letter == '.'; }))
    return Text.contains('.') ? Looks::Range : Looks::Integer;
  if (Given.Spelling == Cell::CTokens && !Text.empty() && llvm::isAlpha(Text[0]) && !Text.contains('\''))
    return shapeOf(Text) == Looks::Bool ? Looks::Bool : Looks::Text;
  return shapeOf(normalized(Given, Options));
}

IntegerParser::IntegerParser(ArrayRef<Cell> Column, const ReadOptions &Options) : Options(Options) {
  bool HasLetters = false;
  for (const Cell &Given : Column) {
    if (Given.Spelling == Cell::Default || Given.notation(Options).Radix)
      continue;
    const StringRef Text = trimmed(Given.text());
    AllLikeCodePoints = AllLikeCodePoints && areLikeCodePoints(Text);
    HasLetters = HasLetters || (AllLikeCodePoints && llvm::any_of(Text, llvm::isAlpha));
    HasBareHex = HasBareHex || isPlainlyHex(Text);
  }
  // Letters alone may be a slip among decimal numbers, so they count only beside a leading zero.
  HasBareHex = HasBareHex || (AllLikeCodePoints && HasLetters &&
                              llvm::any_of(Column, [](const Cell &Given) { return startsWith(trimmed(Given.text()), "0"); }));
}

bool IntegerParser::isDoubtful(const Cell &Given) const {
  const StringRef Text = trimmed(Given.text());
  if (Given.notation(Options).Radix || Given.isHex() || Given.Spelling == Cell::Default || Given.Spelling == Cell::CTokens || !areLikeCodePoints(Text) ||
      llvm::any_of(Text, llvm::isAlpha))
    return false;
  return HasBareHex ? !AllLikeCodePoints && Text[0] != '0' : Text[0] == '0';
}

void IntegerParser::warnOfStrays(ArrayRef<Cell> Column, Diagnostics &Report) const {
  if (!HasBareHex)
    return;
  // The cells that show the radix to be 16, and those that keep it at 10 for digits such as 1234.
  Strays Hexadecimal, Decimal;
  bool HasAmbiguous = false;
  for (const Cell &Given : Column) {
    const StringRef Text = trimmed(Given.text());
    if (Given.Spelling == Cell::Default || Given.Spelling == Cell::CTokens || Given.isHex() || Given.notation(Options).Radix)
      continue;
    if (!areLikeCodePoints(Text)) {
      Decimal.add(Given.Where, Text);
      continue;
    }
    Decimal.affect();
    if (Text[0] == '0' || llvm::any_of(Text, llvm::isAlpha)) {
      Hexadecimal.add(Given.Where, Text);
    } else {
      Hexadecimal.affect();
      HasAmbiguous = true;
    }
  }
  const Strays &Deciding = AllLikeCodePoints ? Hexadecimal : Decimal;
  if (HasAmbiguous && Deciding.areOutnumbered())
    Deciding.warn(Report, Twine("digits without a prefix are read as ") + (AllLikeCodePoints ? "hexadecimal" : "decimal"),
                  "settle it with --radix 10 or --radix 16");
}

Expected<std::pair<uint64_t, uint64_t>> IntegerParser::parse(const Cell &Given, Type Wanted) const {
  const Notation &Own = Given.notation(Options);
  std::string Text = normalized(Given, Own);
  const bool IsAddress = looksLikeAddress(Text) && Own.Thousands != ".";
  if (IsAddress) {
    Expected<std::pair<uint32_t, uint32_t>> Addresses = parseAddresses(Text);
    if (!Addresses)
      return Addresses.takeError();
    Text = "0x" + llvm::utohexstr(Addresses->first) + "..0x" + llvm::utohexstr(Addresses->second);
  }
  const bool Hex = Given.isHex() || Own.Radix == 16 ||
                   (!Own.Radix && Given.Spelling != Cell::CTokens && HasBareHex && areLikeCodePoints(Text) && !isDoubtful(Given));
  const auto [Least, Greatest] = rangeOf(Wanted);
  uint64_t Ends[2];
  for (uint64_t &End : Ends) {
    const StringRef Written = &End == Ends ? endsOf(Text).first : endsOf(Text).second;
    StringRef Digits = Written;
    const bool Negative = Digits.consume_front("-");
    if (!Negative)
      Digits.consume_front("+");
    int Radix = Hex ? 16 : Given.Spelling == Cell::CTokens && startsWith(Digits, "0") ? 8 : 10;
    if (Digits.consume_front_insensitive("0x") || Digits.consume_front_insensitive("U+"))
      Radix = 16;
    else if (!Hex && Digits.consume_front_insensitive("0b"))
      Radix = 2;
    // Spreadsheets and data frames write whole numbers as 12.0, but 12.000 may be thousands.
    if (Radix == 10 && !Digits.consume_back(".0"))
      Digits.consume_back(".00");
    uint64_t Size = 0;
    const auto [Stop, Problem] = std::from_chars(Digits.begin(), Digits.end(), Size, Radix);
    if (Digits.empty() || Stop != Digits.end()) {
      if (shapeOf(Written) == Looks::Float && Written.split('.').second.size() == 3)
        return failure(quoted(Written) + " is not an integer; if '.' separates thousands, say so with --thousands .");
      return notANumber(Given, "an integer", "65, -1, 0x41, U+0041 or 0041..005A, or use --radix 16");
    }
    End = flipSign(Negative ? 0 - Size : Size, Wanted);
    const uint64_t Zero = flipSign(0, Wanted);
    if (Problem != std::errc() || Size > (Negative ? Zero - Least : Greatest - Zero))
      return failure(quoted(IsAddress ? Given.text() : Written) + " does not fit " + nameOf(Wanted) + ", which holds " +
                     formatOrdinal(Least, Wanted) + ".." + formatOrdinal(Greatest, Wanted) + "; choose a wider type");
  }
  if (Ends[0] > Ends[1])
    return failure("the range " + quoted(IsAddress ? Given.text() : Text) + " runs backwards; swap its ends");
  return std::pair(Ends[0], Ends[1]);
}

Expected<double> parseFloat(const Cell &Given, Type Wanted, const ReadOptions &Options) {
  const std::string Normal = normalized(Given, Given.notation(Options));
  StringRef Text = Normal;
  if (!startsWith(Text, "+-"))
    Text.consume_front("+");
  // APFloat also reads hexadecimal, and an exponent without digits.
  const StringRef Size = Text.drop_front(startsWith(Text, "-"));
  const bool IsWord = Size.equals_insensitive("inf") || Size.equals_insensitive("infinity") || Size.equals_insensitive("nan");
  const bool IsPlain = !Size.empty() && Size[0] != '+' && Size.find_first_not_of("0123456789.eE+-") == StringRef::npos &&
                       (llvm::isDigit(Size.back()) || Size.back() == '.') && Size.ltrim('.').find_first_of("0123456789") == 0;
  llvm::APFloat Value(Wanted == Type::F32 ? llvm::APFloat::IEEEsingle() : llvm::APFloat::IEEEdouble());
  llvm::APFloat::opStatus Status = llvm::APFloat::opOverflow;
  if (!IsWord && (!IsPlain || llvm::errorToBool(Value.convertFromString(Text, llvm::APFloat::rmNearestTiesToEven).moveInto(Status))))
    return notANumber(Given, "a number", "12, -0.5 or 6.02e23");
  if ((Status & llvm::APFloat::opOverflow) || ((Status & llvm::APFloat::opUnderflow) && Value.isZero()))
    return failure(quoted(Text) + " is not a finite " + nameOf(Wanted) + "; use a wider type, or a column of expressions");
  return Wanted == Type::F32 ? Value.convertToFloat() : Value.convertToDouble();
}

std::optional<std::string> changedByReading(const Cell &Written, bool AsFloat, const ReadOptions &Options) {
  const std::string Normal = normalized(Written, Written.notation(Options));
  StringRef Text = Normal;
  const bool IsMarked = Written.Spelling == Cell::Number || Written.Spelling == Cell::CTokens;
  if (!AsFloat)
    return !IsMarked && (Text.consume_front("+") || (Text == "-0" && Text.consume_front("-"))) ? std::optional(Text.str()) : std::nullopt;
  Expected<double> Value = parseFloat(Written, Type::F64, Options);
  if (!Value) {
    llvm::consumeError(Value.takeError());
    return std::nullopt;
  }
  const std::string Printed = formatFloat(*Value, Type::F64);
  const auto DigitsOf = [](StringRef Number) {
    std::string Digits = Number.take_front(Number.find_first_of("eE")).str();
    std::erase_if(Digits, [](char Letter) { return !llvm::isDigit(Letter); });
    return StringRef(Digits).trim('0').str();
  };
  // 6.02e23 is plainly a number, where 1e5 may be a code and 1.10 a version.
  const bool HasExponent = Text.contains_insensitive('e'),
             HasOddForm = startsWith(Text, "+") || (HasExponent ? Text.find_first_of(".+-", 1) == StringRef::npos : Text.contains('.') && endsWith(Text, "0"));
  const bool LosesDigits = DigitsOf(Text) != DigitsOf(Printed) && (!IsMarked || shapeOf(Text) == Looks::Integer);
  return LosesDigits || (HasOddForm && !IsMarked) ? std::optional(Printed) : std::nullopt;
}

Expected<bool> parseBool(const Cell &Given) {
  const std::string Text = trimmed(Given.text()).lower();
  static constexpr StringRef Words[] = {"false", "true", "no", "yes", "n", "y", "0", "1", "off", "on"};
  const auto *Found = llvm::find(Words, Text);
  if (Found == std::end(Words))
    return notANumber(Given, "true or false", "true, no or 1");
  return (Found - Words) % 2 == 1;
}

} // namespace espalier
