#include "input/Accidents.h"

#include "input/Addresses.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

void warnOfLoss(Diagnostics &Report, const char *Where, const Twine &Reason, const Twine &Mend) {
  Report.warning(Where, Reason + ", so this is left out; " + Mend);
}

bool isNullWord(StringRef Word) { return Word == "NULL" || Word == "nullptr"; }

static bool isBuiltInMacro(StringRef Word) {
  static constexpr StringRef Names[] = {"__LINE__", "__COUNTER__", "__FILE__",
                                        "__DATE__", "__TIME__",    "__func__"};
  return llvm::is_contained(Names, Word);
}

void settleWords(llvm::MutableArrayRef<Cell> Cells, const ColumnSpec &Spec, bool IsKey,
                 const Sheet &Rows, Inputs &Files) {
  if (Spec.Declared && !isTextual(*Spec.Declared))
    return;
  size_t Literals = 0, Words = 0;
  for (const Cell &Given : Cells) {
    Literals += Given.Spelling == Cell::CString;
    Words += Given.Spelling == Cell::CTokens && !isNullWord(Given.text()) && Given.text() != "0";
  }
  // A column of identifiers may well have `nullptr`, as a list of keywords does.
  const bool HoldsLiterals = Literals && Literals >= Words;
  const bool MayMeanWords = IsKey || Spec.Declared == Type::Text;

  bool Warned = false;
  for (Cell &Given : Cells) {
    if (Given.Spelling != Cell::CTokens)
      continue;
    const StringRef Word = Given.text();
    if (HoldsLiterals && !IsKey && (isNullWord(Word) || Word == "0")) {
      Files.infer("null pointers in " + Spec.Name + " as empty cells");
      Given = {"", Given.Where};
      continue;
    }
    const bool HasMeaning =
        isNullWord(Word) || isBuiltInMacro(Word) || Rows.MacroUses.contains(Given.Data);
    const bool IsSuspect = HoldsLiterals ? !llvm::isDigit(Word[0]) : HasMeaning && !MayMeanWords;
    if (IsSuspect && !std::exchange(Warned, true))
      Files.Report.warning(
          Given.Where,
          quoted(Word) + " is read as those letters, and not as what it stands for; " +
              (HoldsLiterals ? "define it with -D, or give its column the type expr(const char *)"
                             : "give its column the type text, or expr(TYPE)"));
  }
}

/// 0041..005A, 10.0.0.0/8 or 2001:db8::/32.
static bool isWrittenAsRange(StringRef Text) {
  const auto IsNumber = [](StringRef End) {
    return !End.empty() && llvm::all_of(End, llvm::isHexDigit);
  };
  const auto [Block, Bits] = Text.split('/');
  if (IsNumber(Bits))
    return looksLikeAddress(Block) ||
           (Block.count(':') > 1 && llvm::all_of(llvm::split(Block, ':'), [&](StringRef Group) {
              return Group.empty() || IsNumber(Group);
            }));
  return IsNumber(Text.split("..").first) && IsNumber(Text.split("..").second);
}

/// 400-499.
static bool isWrittenWithDash(StringRef Text) {
  uint64_t First = 0, Last = 0;
  return !Text.split('-').first.trim().getAsInteger(10, First) &&
         !Text.split('-').second.trim().getAsInteger(10, Last) && First < Last;
}

void warnIfRangesAreText(const SelectedColumn &Picked, const ReadOptions &Options,
                         Diagnostics &Report) {
  const auto IsRange = [&](const Cell &Given) {
    return isWrittenAsRange(Given.text()) ||
           (Options.Needs.WantsDefault && isWrittenWithDash(Given.text()));
  };
  if (2 * llvm::count_if(Picked.Cells, IsRange) <= std::ssize(Picked.Cells))
    return;
  const Cell &First = *llvm::find_if(Picked.Cells, IsRange);
  Report.warning(First.Where, quoted(First.text()) +
                                  " is read as text, and not as a range; give --type text, or an "
                                  "integer type for ranges like 10..20 and 10.0.0.0/8, or --kind "
                                  "function for blocks of IPv6");
}

} // namespace espalier
