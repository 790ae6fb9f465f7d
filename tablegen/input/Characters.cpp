#include "input/Characters.h"

#include "input/Limits.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

#include <numeric>

namespace espalier {

static bool holdsCharacters(const SelectedColumn &Picked) {
  return Picked.Spec.HoldsCharacters || (isTextual(Picked.Spec.Declared.value_or(Type::Text)) &&
                                         llvm::any_of(Picked.Cells, [](const Cell &Given) {
                                           return Given.Spelling == Cell::Hex &&
                                                  Given.text().contains(' ') &&
                                                  !Given.text().contains('.');
                                         }));
}

/// One text for a sequence, and one for each character of a range. None, after an error.
static std::vector<std::string> charactersOf(const Cell &Given, bool MayBeRange,
                                             Diagnostics &Report) {
  llvm::SmallVector<StringRef> Words;
  llvm::SplitString(Given.text(), Words, " .");
  std::vector<uint32_t> Points;
  for (StringRef Word : Words)
    if (Word.consume_front_insensitive("U+"); Word.getAsInteger(16, Points.emplace_back()))
      Points.back() = UINT32_MAX;
  const bool IsRange = MayBeRange && Given.text().contains("..") && Points.size() == 2 &&
                       Points[0] <= Points[1] && Points[1] <= 0x10FFFF;
  if (IsRange) {
    Points.resize(Points[1] - Points[0] + 1);
    std::iota(Points.begin(), Points.end(), uint32_t{Points[0]});
  }
  std::vector<std::string> Texts(IsRange ? 0 : 1);
  for (const uint32_t Point : Points) {
    char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT], *End = Bytes;
    if (!llvm::ConvertCodePointToUTF8(Point, End) || (!IsRange && Given.text().contains('.'))) {
      Report.error(Given.Where, quoted(Given.text()) +
                                    " cannot be written as UTF-8; give code points like 0041 "
                                    "0301, without surrogates, and ranges only as keys");
      return {};
    }
    (IsRange ? Texts.emplace_back() : Texts[0]).append(Bytes, End);
  }
  return Texts;
}

void spellOutCharacters(Selection &Selected, Inputs &Files) {
  // The keys come last, since their ranges repeat the other columns' cells.
  for (SelectedColumn &Picked : llvm::reverse(Selected.Columns)) {
    if (!holdsCharacters(Picked))
      continue;
    Files.infer("the code points of " + quoted(Picked.Spec.Name) + " as UTF-8");
    Picked.Spec.Declared = Picked.Spec.Declared.value_or(Type::Text);
    std::vector<Cell> Spelt;
    std::vector<size_t> RowOf;
    for (size_t Row = 0; Row < Picked.Cells.size() && !Files.Report.isFull(); ++Row) {
      const Cell &Given = Picked.Cells[Row];
      for (const std::string &Text :
           charactersOf(Given, &Picked == &Selected.Columns[0], Files.Report)) {
        Spelt.emplace_back(Files.save(Text, Given.Where), Given.Where, Cell::String);
        RowOf.push_back(Row);
      }
      if (RowOf.size() > std::min(MostEntries, MostCells / Selected.Columns.size()))
        Files.Report.fatal(Given.Where, "with its ranges spelt out, this passes the limit of " +
                                            grouped(MostEntries) + " entries; split it up");
    }
    const auto Spread = [&](auto &ByRow) {
      const auto Old = std::exchange(ByRow, {});
      for (const size_t Row : RowOf)
        ByRow.push_back(Old[Row]);
    };
    for (SelectedColumn &Next : Selected.Columns) {
      Spread(Next.Cells);
      if (Next.Spec.isPair())
        Spread(Next.Lasts);
    }
    Spread(Selected.Enabled);
    Picked.Cells = std::move(Spelt);
  }
}

} // namespace espalier
