#include "input/Columns.h"

#include "input/Enumerators.h"
#include "input/Numerals.h"
#include "input/formats/CLexer.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

#include <cmath>

namespace espalier {
namespace {

/// Of 32 bits at least, so that the generated types seldom change when a row is added.
std::optional<Type> narrowestInteger(ArrayRef<Cell> Cells, const ReadOptions &Options) {
  const IntegerParser Parser(Cells, Options);
  for (const Type Choice : {Type::U32, Type::I32, Type::U64, Type::I64})
    if (llvm::none_of(Cells, [&](const Cell &Given) {
          return llvm::errorToBool(Parser.parse(Given, Choice).takeError());
        }))
      return Choice;
  return std::nullopt;
}

/// 1.000 is a thousand in much of the world.
bool mayGroupThousands(const Cell &Given) {
  const auto [Whole, Fraction] = trimmed(Given.text()).ltrim("-+").split('.');
  return !Whole.empty() && Whole.size() <= 3 && Whole[0] != '0' && Fraction.size() == 3 &&
         llvm::all_of(Fraction, llvm::isDigit);
}

/// A total, a unit or a gap would otherwise turn a column into text unnoticed.
void warnIfMostlyNumbers(const SelectedColumn &Picked, const Cell &Odd, const ReadOptions &Options,
                         Diagnostics &Report) {
  const StringRef Text = trimmed(Odd.text());
  const ArrayRef<Cell> Sample = ArrayRef<Cell>(Picked.Cells).take_front(1000);
  const auto Numbers = llvm::count_if(Sample, [&](const Cell &Next) {
    const Looks Kind = classify(Next, Options);
    return Kind == Looks::Integer || Kind == Looks::Float;
  });
  if (4 * Numbers >= 3 * std::ssize(Sample) && Odd.Spelling != Cell::String &&
      Odd.Spelling != Cell::Name && (Text.empty() || !llvm::all_of(Text, llvm::isDigit)))
    Report.warning(Odd.Where, "the numbers of " + quoted(Picked.Spec.Name) +
                                  " are read as text, because of " +
                                  (Text.empty() ? "this empty cell" : quoted(Text)) +
                                  "; mend it, or give the type with --columns");
}

Error checkExpression(StringRef Text) {
  std::string Open;
  CLexer Lexer(Text);
  for (CToken Next = Lexer.next(); !Text.empty(); Next = Lexer.next()) {
    if (Next.Kind == CToken::Unclosed || Next.AfterComment || Next.is(";") || Next.is("#") ||
        Next.is("\\") || (Next.is(",") && Open.empty()))
      break;
    if (Next.Kind == CToken::End && Open.empty() &&
        Text.find_first_of({"\r\n\0", 3}) == StringRef::npos)
      return Error::success();
    if (const size_t Kind = StringRef("([{").find(Next.Text);
        Next.Kind == CToken::Punctuation && Kind != StringRef::npos)
      Open += ")]}"[Kind];
    else if (!Open.empty() && Next.is({&Open.back(), 1}))
      Open.pop_back();
    else if (StringRef(")]}").contains(Next.Text))
      break;
  }
  return failure(quoted(Text) +
                 " is not one C++ expression; keep it on one line without comments, balance its "
                 "brackets, and put any comma in parentheses");
}

class Converter {
public:
  Converter(const SelectedColumn &Picked, const ReadOptions &Options, Inputs &Files)
      : Cells(Picked.Cells), Options(Options), Files(Files) {
    Result.Name = Picked.Spec.Name;
    Result.Where = Picked.Where;
    Result.CppType = Picked.Spec.CppType;
    Result.Reverse = Picked.Spec.Reverse;
    Result.Declared =
        Picked.Spec.Declared ? *Picked.Spec.Declared : inferType(Picked, false, Options, Files);
    Result.Stored = isTextual(Result.Declared)   ? Type::Text
                    : isInteger(Result.Declared) ? Result.Declared
                                                 : Type::U32;
    Result.Values.resize(Cells.size());
  }

  Column convert() {
    if (isInteger(Result.Declared))
      forEachRange(Cells, Result.Declared, Options, Files.Report,
                   [&](size_t Row, uint64_t First, uint64_t Last) {
                     if (First != Last)
                       Files.Report.error(Cells[Row].Where,
                                          "only a key can be a range; write one value");
                     set(Row, First);
                   });
    else if (isFloat(Result.Declared))
      convertFloats();
    else
      for (size_t Row = 0; Row < Cells.size() && !Files.Report.isFull(); ++Row)
        convertCell(Row);
    if (Result.Declared == Type::Enum && Result.CppType.empty())
      Result.CppType = enumNameFor(Result.Name);
    return std::move(Result);
  }

private:
  void set(size_t Row, uint64_t Ordinal) { Result.Values[Row] = Files.saveOrdinal(Ordinal); }

  /// Returns whether Text is new to the palette.
  bool setFromPalette(size_t Row, StringRef Text) {
    const auto [Entry, IsNew] = Known.try_emplace(Text, Result.Palette.size());
    if (IsNew)
      Result.Palette.push_back(Text.str());
    set(Row, Entry->second);
    return IsNew;
  }

  void convertCell(size_t Row) {
    const Cell &Given = Cells[Row];
    const StringRef Text = trimmed(Given.text());
    const auto Check = [&](Error Problem) {
      if (Problem)
        Files.Report.error(Given.Where, toString(std::move(Problem)));
    };
    if (Result.Stored == Type::Text) {
      Result.Values[Row] = Given.text();
      if (Result.Declared == Type::CString && Given.text().contains('\0'))
        Files.Report.error(Given.Where,
                           "a cstr would end at this cell's NUL; make the column text");
    } else if (Result.Declared == Type::Bool) {
      bool Value = false;
      Check(parseBool(Given).moveInto(Value));
      set(Row, Value);
    } else if (Result.Declared == Type::Expr) {
      if (setFromPalette(Row, Given.Spelling == Cell::CString ? stringLiteral(Given.text())
                                                              : Text.str()))
        Check(checkExpression(Result.Palette.back()));
    } else if (setFromPalette(Row, Text)) {
      Result.Palette.back() = Enumerators.add(Text, Given.Where, Files.Report);
    }
  }

  /// Whether every value is an integer over 10^Decimals, exactly as the generated code divides.
  bool scaleBy(ArrayRef<double> Values, unsigned Decimals) {
    double Scale = 1;
    for (unsigned Done = 0; Done < Decimals; ++Done)
      Scale *= 10;
    const bool Narrow = Result.Declared == Type::F32;
    const auto Restores = [&](double Value) {
      const double Whole = std::round(Value * Scale);
      if (std::abs(Whole) > (Narrow ? 0x1p24 : 0x1p53) || (Value == 0 && std::signbit(Value)))
        return false;
      return Narrow ? static_cast<float>(Whole) / static_cast<float>(Scale) == Value
                    : Whole / Scale == Value;
    };
    if (!llvm::all_of(Values, Restores))
      return false;
    Result.Stored = Type::I64;
    Result.Decimals = Decimals;
    for (size_t Row = 0; Row < Values.size(); ++Row)
      set(Row, flipSign(static_cast<uint64_t>(std::llround(Values[Row] * Scale)), Type::I64));
    return true;
  }

  void convertFloats() {
    std::vector<double> Values(Cells.size());
    for (size_t Row = 0; Row < Cells.size(); ++Row)
      if (Error Problem = parseFloat(Cells[Row], Result.Declared, Options).moveInto(Values[Row]))
        Files.Report.error(Cells[Row].Where, toString(std::move(Problem)));
    for (unsigned Decimals = 0; Decimals <= 10; ++Decimals)
      if (scaleBy(Values, Decimals))
        return;
    for (size_t Row = 0; Row < Values.size(); ++Row)
      setFromPalette(Row, formatFloat(Values[Row], Result.Declared));
  }

  ArrayRef<Cell> Cells;
  const ReadOptions &Options;
  Inputs &Files;
  Column Result;
  llvm::StringMap<uint64_t> Known;
  EnumeratorNames Enumerators;
};

} // namespace

/// Numbers that would not come back as they are written may be meant as text. They are text for
/// sure if reading changes a whole number.
static Type checkReading(const SelectedColumn &Picked, Type Inferred, const ReadOptions &Options,
                         Diagnostics &Report) {
  const Cell *First = nullptr;
  std::string Printed;
  bool IsLossy = false;

  for (const Cell &Next : Picked.Cells)
    if (const std::optional<std::string> Other =
            changedByReading(Next, isFloat(Inferred), Options)) {
      const bool IsWhole =
          isFloat(Inferred) && classify(Next, Options) == Looks::Integer && Next.text().size() > 15;
      if (!First || (IsWhole && !IsLossy))
        std::tie(First, Printed) = std::pair(&Next, *Other);
      IsLossy |= IsWhole;
    }
  if (!First)
    return Inferred;
  const std::string Mend = "; settle it with the type, as --columns " + Picked.Spec.Name +
                           ":text or " + Picked.Spec.Name + ":" + nameOf(Inferred).str();
  Report.warning(
      First->Where,
      quoted(trimmed(First->text())) + (IsLossy ? " would come back as " : " comes back as ") +
          Printed +
          (IsLossy ? ", so its column is read as text" : ", since its column is read as numbers") +
          Mend);
  return IsLossy ? Type::Text : Inferred;
}

static Type typeOfCells(const SelectedColumn &Picked, bool IsKey, const ReadOptions &Options,
                        Diagnostics &Report) {
  const Cell *First[static_cast<size_t>(Looks::Text)] = {};
  bool DotsMayGroup = Options.Thousands.empty() && !Options.DecimalComma;
  for (const Cell &Next : Picked.Cells) {
    const Looks Kind = classify(Next, Options);
    if (Kind == Looks::Text || Kind == Looks::Empty) {
      if (!IsKey)
        warnIfMostlyNumbers(Picked, Next, Options, Report);
      return Type::Text;
    }
    const Cell *&Slot = First[static_cast<size_t>(Kind)];
    Slot = Slot ? Slot : &Next;
    DotsMayGroup = DotsMayGroup && (Kind != Looks::Float || mayGroupThousands(Next));
  }
  const auto Has = [&](Looks Kind) { return First[static_cast<size_t>(Kind)]; };
  const bool HasNumbers =
      Has(Looks::Integer) || Has(Looks::Range) || Has(Looks::Float) || Has(Looks::Separated);
  if (!HasNumbers || Has(Looks::Bool) || (Has(Looks::Range) && !IsKey))
    return HasNumbers || !Has(Looks::Bool) || IsKey ? Type::Text : Type::Bool;
  if (const Cell *Doubt = Has(Looks::Separated)                 ? Has(Looks::Separated)
                          : DotsMayGroup && Has(Looks::Integer) ? Has(Looks::Float)
                                                                : nullptr) {
    Report.error(Doubt->Where,
                 quoted(trimmed(Doubt->text())) +
                     " could be thousands, a fraction or text; settle it with "
                     "--thousands or --decimal-comma, or give the type, as --columns " +
                     Picked.Spec.Name + ":text");
    return Type::Text;
  }
  if (Has(Looks::Float))
    return IsKey ? Type::Text : Type::F64;
  return narrowestInteger(Picked.Cells, Options)
      .value_or(Picked.Cells[0].isHex() ? Type::U32 : Type::Text);
}

Type inferType(const SelectedColumn &Picked, bool IsKey, const ReadOptions &Options,
               Inputs &Files) {
  Type Inferred = typeOfCells(Picked, IsKey, Options, Files.Report);
  if (isInteger(Inferred) || isFloat(Inferred))
    Inferred = checkReading(Picked, Inferred, Options, Files.Report);
  if (!Picked.Cells.empty())
    Files.infer(Picked.Spec.Name + " as " + nameOf(Inferred));
  return Inferred;
}

void forEachRange(ArrayRef<Cell> Cells, Type Wanted, const ReadOptions &Options,
                  Diagnostics &Report, function_ref<void(size_t, uint64_t, uint64_t)> Visit) {
  const IntegerParser Parser(Cells, Options);
  bool Warned = false;
  for (size_t Row = 0; Row < Cells.size() && !Report.isFull(); ++Row) {
    Expected<std::pair<uint64_t, uint64_t>> Range = Parser.parse(Cells[Row], Wanted);
    if (!Range) {
      Report.error(Cells[Row].Where, toString(Range.takeError()));
      continue;
    }
    if (Parser.isDoubtful(Cells[Row]) && !std::exchange(Warned, true))
      Report.warning(
          Cells[Row].Where,
          quoted(trimmed(Cells[Row].text())) +
              " is read as decimal, like others here; settle it with --radix 10 or --radix 16");
    if (Cells[Row].Spelling == Cell::LikelyHex && Range->second > 9 && !std::exchange(Warned, true))
      Report.warning(Cells[Row].Where, quoted(Cells[Row].text()) +
                                           " is read as a hexadecimal code point, as in Unicode's "
                                           "files; settle it with --radix 16 or --radix 10");
    Visit(Row, Range->first, Range->second);
  }
}

Column convertColumn(const SelectedColumn &Picked, const ReadOptions &Options, Inputs &Files) {
  return Converter(Picked, Options, Files).convert();
}

} // namespace espalier
