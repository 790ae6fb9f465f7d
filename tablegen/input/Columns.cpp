#include "input/Columns.h"

#include "input/Enumerators.h"
#include "input/Inference.h"
#include "input/Numerals.h"
#include "input/Sequences.h"
#include "input/formats/CLexer.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

#include <cmath>

namespace espalier {
namespace {

Error checkExpression(StringRef Text) {
  std::string Open;
  CLexer Lexer(Text);
  for (CToken Next = Lexer.next(); !Text.empty(); Next = Lexer.next()) {
    // The body of a lambda has statements.
    const bool EndsStatement = Next.is(";") && !StringRef(Open).contains('}');
    if (Next.Kind == CToken::Unclosed || Next.AfterComment || EndsStatement || Next.is("#") ||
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
                 "brackets, drop any ';' at its end, and put any comma in parentheses");
}

class Converter {
public:
  Converter(const SelectedColumn &Picked, const ReadOptions &Options, Inputs &Files)
      : Cells(Picked.Cells), Options(Options), Files(Files) {
    Result.Name = Picked.Spec.Name;
    Result.Where = Picked.Where;
    Result.CppType = Picked.Spec.CppType;
    Result.Reverse = Picked.Spec.Reverse;
    Result.Declared = Picked.Spec.Declared ? *Picked.Spec.Declared
                                           : inferType(Picked, /*IsKey=*/false, Options, Files);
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
    else if (Result.Declared == Type::CodePoints)
      convertSequences(Cells, Options, Files, Result);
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

void forEachRange(ArrayRef<Cell> Cells, Type Wanted, const ReadOptions &Options,
                  Diagnostics &Report, function_ref<void(size_t, uint64_t, uint64_t)> Visit) {
  const IntegerParser Parser(Cells, Options);
  Parser.warnOfStrays(Cells, Report);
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
