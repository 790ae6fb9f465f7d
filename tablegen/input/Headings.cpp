#include "input/Headings.h"

#include "support/Strings.h"

namespace espalier {
namespace {

struct Heading {
  StringRef Line;
  std::vector<StringRef> Groups;
};

/// The lines that one pattern matches.
class Headings {
public:
  Headings(const Pattern &Sought, StringRef Text, Inputs &Files) : Sought(Sought) {
    forEachLine(Text, [&](StringRef Line) {
      if (const std::vector<StringRef> Found = Sought.match(Line, Files.Report); !Found.empty())
        All.push_back({Line, {Found.begin() + 1, Found.end()}});
      return !Files.Report.isFull();
    });
    Files.Sought.add(Sought.wish("--carry", !All.empty(), Text));
  }

  /// The last that starts at Where or before it, or null.
  const Heading *above(const char *Where) const {
    const auto After = llvm::partition_point(
        All, [&](const Heading &Other) { return Other.Line.begin() <= Where; });
    return After == All.begin() ? nullptr : &After[-1];
  }

  /// Whether a reader that knows no headings has made a row of one.
  bool has(ArrayRef<Cell> Row) const {
    const Heading *Own = above(Row[0].Where);
    return Own && Own->Line.ltrim(" \t").begin() >= Row[0].Where &&
           llvm::all_of(Row.drop_front(), [](const Cell &Other) { return Other.text().empty(); });
  }

  void carry(const char *Where, bool IsData, Sheet &Out, Diagnostics &Report) {
    const Heading *Own = IsData ? above(Where) : nullptr;
    if (IsData && !Own && !std::exchange(Warned, true))
      Report.warning(Where,
                     "no line above this row matches " + quoted(Sought.text()) +
                         ", so its carried cells are empty; add a heading, or correct --carry");
    for (size_t Index = 0; Index < Sought.groupCount(); ++Index)
      Out.add(Own ? Cell(Own->Groups[Index], Own->Groups[Index].begin()) : Cell("", Where));
  }

private:
  const Pattern &Sought;
  std::vector<Heading> All;
  bool Warned = false;
};

} // namespace

Sheet withCarriedCells(const Sheet &Rows, StringRef Text, const ReadOptions &Options,
                       Inputs &Files) {
  Sheet Out = Rows.withoutRows();
  std::vector<Headings> Levels;
  for (const Pattern &Sought : Options.Carries) {
    Levels.emplace_back(Sought, Text, Files);
    Out.CarriedColumns += Sought.groupCount();
  }
  if (!Out.Header.empty())
    Out.Header.insert(Out.Header.begin(), Out.CarriedColumns, {"", Out.Header[0].Where});
  Out.HoldsLines &= !Out.CarriedColumns;
  Out.Preferred.reset();
  Out.Matches = [Own = Rows.Matches, Carried = Out.CarriedColumns](size_t Column, StringRef Held,
                                                                   StringRef Wanted) {
    return Column < Carried ? Held == Wanted : Own(Column - Carried, Held, Wanted);
  };

  for (size_t Row = 0; Row < Rows.size(); ++Row) {
    const ArrayRef<Cell> Cells = Rows[Row];
    const bool IsData = Row >= Rows.FirstRow && Row < Rows.size() - Rows.DefaultRows;
    if (IsData && Options.Patterns.empty() &&
        llvm::any_of(Levels, [&](const Headings &Level) { return Level.has(Cells); }))
      continue;
    for (Headings &Level : Levels)
      Level.carry(Cells[0].Where, IsData, Out, Files.Report);
    if (!llvm::all_of(Cells, [&](const Cell &Own) { return Out.add(Own); }) || !Out.endRow())
      break;
  }
  return Out;
}

} // namespace espalier
