#include "input/Sequences.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

using Sequence = std::vector<uint32_t>;

/// Callers keep a cell on their stack.
constexpr size_t LongestSequence = 1024;

Expected<uint32_t> parsePoint(StringRef Word, const Cell &Given, const Notation &Written) {
  StringRef Digits = Word;
  const bool IsMarked = Digits.consume_front_insensitive("U+") ||
                        Digits.consume_front_insensitive("0x") || Digits.consume_front("<U") ||
                        Digits.consume_front_insensitive("\\u");
  const bool IsShort = Digits.size() < 4 && llvm::all_of(Digits, llvm::isDigit);
  const bool IsDecimal = Given.Spelling == Cell::Number || Written.Radix == 10 ||
                         (IsShort && !Written.Radix && Given.Spelling == Cell::Default);
  if (!IsMarked && !IsDecimal && !Written.Radix && !Given.isHex() && IsShort && Digits.size() > 1)
    return failure(quoted(Word) +
                   " could be decimal or hexadecimal; settle it with --radix 10 or --radix 16");
  uint32_t Point = 0;
  if (!Digits.getAsInteger(IsDecimal && !IsMarked ? 10 : 16, Point) && Point <= LastCodePoint)
    return Point;
  if (startsWith(Word, "<") && !IsMarked)
    return failure(
        quoted(Word.str() + ">") +
        " is a tag, and no code point; leave out such rows, or their tags, with --pattern");
  return failure(quoted(Word) + " is not a code point; write a sequence like 0041 0301 or U+1F600, "
                                "or give its column the type text");
}

Expected<Sequence> parseSequence(const Cell &Given, const Notation &Written) {
  llvm::SmallVector<StringRef> Words;
  llvm::SplitString(Given.text(), Words, " \t,>");
  if (Words.size() > LongestSequence)
    return failure("this passes the limit of " + grouped(LongestSequence) +
                   " code points in a cell; give its column the type utf8");
  Sequence Points;
  for (const StringRef Word : Words)
    if (Error Problem = parsePoint(Word, Given, Written).moveInto(Points.emplace_back()))
      return Problem;
  return Points;
}

} // namespace

void convertSequences(ArrayRef<Cell> Cells, const ReadOptions &Options, Inputs &Files,
                      Column &Result) {
  std::vector<Sequence> All(Cells.size());
  size_t Singles = 0, Longer = 0;
  Result.MostPoints = 1;
  for (auto [Given, Points] : llvm::zip(Cells, All)) {
    if (Error Problem = parseSequence(Given, Given.notation(Options)).moveInto(Points))
      Files.Report.error(Given.Where, toString(std::move(Problem)));
    Singles += Points.size() == 1;
    Longer += Points.size() > 1;
    Result.MostPoints = std::max(Result.MostPoints, Points.size());
  }
  // A code point in a cell makes every cell as wide, which only pays if most have one.
  constexpr size_t SinglesForEachLonger = 3;
  const bool ListsSingles = Singles < SinglesForEachLonger * Longer;

  std::map<Sequence, uint64_t> Places;
  const auto CellOf = [&](const Sequence &Points) -> uint64_t {
    if (Points.empty())
      return ~uint64_t{0};
    if (Points.size() == 1 && !ListsSingles)
      return Points[0];
    const auto [Entry, IsNew] = Places.try_emplace(Points, Result.Points.size());
    for (size_t Index = 0; IsNew && Index < Points.size(); ++Index)
      Result.Points.push_back(2 * Points[Index] + (Index + 1 != Points.size()));
    return ~Entry->second - 1;
  };
  Result.Stored = Type::I64;
  for (auto [Points, Value] : llvm::zip(All, Result.Values))
    Value = Files.saveOrdinal(flipSign(CellOf(Points), Result.Stored));
}

} // namespace espalier
