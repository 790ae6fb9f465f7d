// The line that `build` prints of each table.
#include "report/Report.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

/// What the table would take if it were written by hand: an array of strings or numbers for each
/// part, with a pointer to each string, and a search by bisection.
static uint64_t baselineBytes(const UserTable &Whole) {
  constexpr uint64_t PointerBytes[] = {8, 4, 2}, SearchBytes = 96;
  const Table &Source = *Whole.Source;
  if (Source.Schema.isBlob())
    return Whole.plainBytes();
  uint64_t Strings = Whole.mainPart() && Source.hasTextKeys();
  for (const PlannedTable &Planned : Whole.parts())
    Strings += &Planned != Whole.mainPart() && Planned.Source->hasTextKeys();
  const Operations &Ops = Source.Schema.Ops;
  return Whole.plainBytes() +
         Strings * (Source.Entries.size() + Source.Ranges.size()) *
             PointerBytes[static_cast<size_t>(Whole.Options.Target)] +
         (Ops.searches() || Ops.Translate || Ops.Value ? SearchBytes : 0);
}

static std::string savingOf(const UserTable &Whole) {
  const uint64_t Baseline = baselineBytes(Whole),
                 Percent = Baseline > Whole.footprint()
                               ? 100 * (Baseline - Whole.footprint()) / Baseline
                               : 0;
  if (!Percent)
    return "";
  const TableSchema &Schema = Whole.Source->Schema;
  const bool Searches = Schema.Ops.searches() || Schema.Ops.Translate || Schema.Ops.Value;
  const StringRef Plain = Schema.isBlob() ? "the file"
                          : !Whole.Source->hasTextKeys()
                              ? (Searches ? "arrays and a search" : "an array")
                          : Searches ? "strings, pointers and a search"
                                     : "strings and pointers";
  return ", " + std::to_string(Percent) + "% less than " + Plain.str();
}

/// The main part's method, and those that hold a good share of the other parts' data.
static std::string methodsOf(const UserTable &Whole) {
  const uint64_t Data = Whole.dataBytes();
  std::vector<std::string> Titles;
  for (const PlannedTable &Planned : Whole.parts()) {
    const std::string Title = Planned.Planned.chosen().title();
    const bool Counts = &Planned == Whole.mainPart() ||
                        2 * Whole.parts().size() * Planned.encoding().dataBytes() >= Data;
    if (Counts && !llvm::is_contained(Titles, Title))
      Titles.push_back(Title);
  }
  return Titles.empty() ? Whole.parts()[0].Planned.chosen().title() : llvm::join(Titles, " and ");
}

void printSummary(raw_ostream &Out, const UserTable &Whole) {
  const Table &Source = *Whole.Source;
  Out << Source.Schema.Name << ": "
      << (Source.Schema.isBlob() ? "a file of " + counted(Whole.plainBytes(), "byte", "bytes")
          : Source.Schema.Structure == DataStructure::Function
              ? counted(Source.count(), "range", "ranges")
              : counted(Source.count(), "entry", "entries"))
      << " in about " << grouped(Whole.footprint()) << " bytes with " << methodsOf(Whole)
      << savingOf(Whole);
  if (const std::vector<LocaleFigures> Locales = Whole.locales(); !Locales.empty()) {
    uint64_t Missing = 0;
    for (const LocaleFigures &Figures : Locales)
      Missing += Figures.Missing;
    Out << "; " << counted(Locales.size(), "locale", "locales") << ", "
        << counted(Missing, "translation", "translations") << " missing";
  }
  Out << '\n';
  if (!Whole.Inferred.empty())
    Out << "  inferred: " << llvm::join(Whole.Inferred, "; ") << '\n';
}

} // namespace espalier
