#include "input/Characters.h"

#include "input/Limits.h"
#include "input/Strays.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

#include <numeric>

namespace espalier {

/// As the database writes them: four digits, or more without a leading zero.
static bool areCodePoints(StringRef Text) {
  llvm::SmallVector<StringRef> Words;
  llvm::SplitString(Text, Words, " .");
  return !Words.empty() && (!Text.contains('.') || (Words.size() == 2 && Text.contains(".."))) &&
         llvm::all_of(Words, [](StringRef Word) {
           return llvm::all_of(Word, llvm::isHexDigit) &&
                  (Word.size() == 4 || (Word.size() > 4 && Word.size() <= 6 && Word[0] != '0'));
         });
}

void markCodePoints(llvm::MutableArrayRef<Cell> Cells, size_t Column, Sheet::Certainty Known,
                    const ColumnSpec &Spec, const ReadOptions &Options, Diagnostics &Report) {
  const bool IsKey = Column == 0;
  bool AllFit = true, AllHex = true, HasLetters = false, HasZeros = false, HasSequences = false;
  // The cells that are no code points, and those that show the others to be hexadecimal.
  Strays Misfits, Lettered;
  for (const Cell &Field : Cells) {
    const StringRef Text = Field.text();
    if (Field.Spelling != Cell::Bare || Text.empty())
      continue;
    const bool Fits = areCodePoints(Text);
    const bool IsHex = Text.find_first_not_of("0123456789ABCDEFabcdef.") == StringRef::npos;
    AllFit &= Fits;
    AllHex &= IsHex;
    if (!Fits && !(IsKey && IsHex)) {
      Misfits.add(Field.Where, Text);
      continue;
    }
    Misfits.affect();
    HasZeros |= Text[0] == '0';
    HasSequences |= Text.contains(' ');
    if (llvm::all_of(Text, llvm::isDigit)) {
      Lettered.affect();
    } else {
      Lettered.add(Field.Where, Text);
      HasLetters = true;
    }
  }

  const bool IsGuess = Known != Sheet::Certainty::Declared;
  // Postal codes have leading zeros too, so in a file of unknown format those prove nothing.
  const bool FormShowsHex = IsKey ? Known != Sheet::Certainty::Likely : HasZeros;
  if (!AllFit && !(IsKey && AllHex && (!IsGuess || HasLetters))) {
    const bool TypeSettlesIt = Spec.Declared && (!HasSequences || Options.Radix == 10);
    if (Misfits.areOutnumbered() && (HasLetters || FormShowsHex) && !TypeSettlesIt)
      Misfits.warn(Report,
                   "the code points of " + quoted(Spec.Name) + " are read as they are written",
                   "leave such rows out, or give the type with --columns and --radix 10");
    return;
  }
  if (IsKey && !AllFit && IsGuess && !Options.Radix && Lettered.areOutnumbered())
    Lettered.warn(Report, "the numbers of " + quoted(Spec.Name) + " are read as hexadecimal",
                  "settle it with --radix 16, or name another --format");

  const bool IsHex = HasLetters || Options.Radix == 16 || (AllFit && FormShowsHex);
  if (!IsHex && Options.Radix == 10)
    return;
  for (Cell &Field : Cells)
    if (Field.Spelling == Cell::Bare)
      Field.Spelling = IsHex ? Cell::Hex : Cell::LikelyHex;
}

static bool holdsCharacters(const SelectedColumn &Picked, Diagnostics &Report) {
  if (Picked.Spec.HoldsCharacters || !isTextual(Picked.Spec.Declared.value_or(Type::Text)))
    return Picked.Spec.HoldsCharacters;
  Strays Sequences;
  bool HasSequences = false;
  for (const Cell &Given : Picked.Cells) {
    if (Given.Spelling != Cell::Hex || Given.text().empty())
      continue;
    if (Given.text().contains(' ') && !Given.text().contains('.')) {
      Sequences.add(Given.Where, Given.text());
      HasSequences = true;
    } else {
      Sequences.affect();
    }
  }
  if (Sequences.isLone())
    Sequences.warn(Report, "the code points of " + quoted(Picked.Spec.Name) + " are read as UTF-8",
                   "leave it out, or give the type utf8 with --columns");
  return HasSequences;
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
                       Points[0] <= Points[1] && Points[1] <= LastCodePoint;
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
    if (!holdsCharacters(Picked, Files.Report))
      continue;
    Files.infer("the code points of " + quoted(Picked.Spec.Name) + " as UTF-8");
    Picked.Spec.Declared = Picked.Spec.Declared.value_or(Type::Text);
    std::vector<Cell> Spelt;
    std::vector<size_t> RowOf;
    for (size_t Row = 0; Row < Picked.Cells.size() && !Files.Report.isFull(); ++Row) {
      const Cell &Given = Picked.Cells[Row];
      for (const std::string &Text :
           charactersOf(Given, &Picked == &Selected.Columns[0], Files.Report)) {
        Spelt.emplace_back(Files.save(Text, Given.Where), Given.Where,
                           Given.Spelling == Cell::NotGiven ? Cell::NotGiven : Cell::String);
        RowOf.push_back(Row);
      }
      if (RowOf.size() > std::min(MostEntries, MostCells / Selected.Columns.size()))
        Files.Report.fatal(Given.Where, "with its ranges spelt out, this passes the limit of " +
                                            grouped(MostEntries) + " entries; split it up");
    }
    Selected.keepRows(RowOf);
    Picked.Cells = std::move(Spelt);
  }
}

} // namespace espalier
