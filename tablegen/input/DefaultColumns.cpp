#include "input/DefaultColumns.h"

#include "input/Numerals.h"
#include "input/Strays.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

namespace espalier {

static StringRef titleOf(const Sheet &Rows, size_t Column) {
  return Column < Rows.Header.size() ? trimmed(Rows.Header[Column].text()) : "";
}

bool isMargin(const Sheet &Rows, ArrayRef<uint32_t> Kept, size_t Column) {
  return Rows.FirstRow != 0 && titleOf(Rows, Column).empty() &&
         llvm::all_of(
             Kept, [&](uint32_t Row) { return trimmed(Rows.cellAt(Row, Column).text()).empty(); });
}

std::string defaultName(const Sheet &Rows, size_t Column) {
  const std::string Name = toIdentifier(titleOf(Rows, Column).lower(), "column");
  return Name == "column" ? Name + std::to_string(Column + 1) : Name;
}

/// The members of objects, in the order in which the rows first have them.
static std::vector<size_t> columnsOfMembers(const Sheet &Rows, ArrayRef<uint32_t> Kept,
                                            Diagnostics &Report) {
  llvm::SetVector<size_t> Columns;
  Strays Leading;
  for (const uint32_t Row : Kept) {
    llvm::SmallVector<size_t> Members;
    for (size_t Column = 0; Column < Rows[Row].size(); ++Column)
      if (!Rows[Row][Column].isAbsent())
        Members.push_back(Column);
    if (Members.empty())
      continue;
    llvm::sort(Members,
               [&](size_t A, size_t B) { return Rows[Row][A].Where < Rows[Row][B].Where; });
    Columns.insert(Members.begin(), Members.end());
    if (Members[0] == Columns[0])
      Leading.add(Rows[Row][Members[0]].Where);
    else
      Leading.affect();
  }
  if (Leading.areOutnumbered())
    Leading.warn(Report, quoted(titleOf(Rows, Columns[0])) + " is taken as the first column",
                 "name the columns with --columns");
  return Columns.takeVector();
}

static std::vector<size_t> columnsByPlace(const Sheet &Rows, ArrayRef<uint32_t> Kept,
                                          const ReadOptions &Options, Diagnostics &Report) {
  size_t Width = Rows.Header.size();
  for (const uint32_t Row : Kept)
    Width = std::max(Width, Rows[Row].size());
  Strays Widest;
  for (const uint32_t Row : Kept)
    if (Rows[Row].size() == Width)
      Widest.add(Rows[Row].back().Where);
    else
      Widest.affect();
  if (Rows.Header.empty() && Options.Needs.AllColumns && Widest.isLone())
    Widest.warn(Report, "every row gets " + counted(Width, "column", "columns"),
                "mend it, or name the columns with --columns");

  std::vector<size_t> Columns;
  for (size_t Column = 0; Column < Width; ++Column)
    if (!isMargin(Rows, Kept, Column))
      Columns.push_back(Column);
  return Columns;
}

/// Whether two titles are the same but for a pair of words such as "first" and "last".
static bool nameEndsOfRange(StringRef First, StringRef Last) {
  static constexpr std::pair<StringRef, StringRef> Ends[] = {
      {"first", "last"}, {"start", "end"}, {"start", "stop"}, {"begin", "end"},  {"from", "to"},
      {"low", "high"},   {"lo", "hi"},     {"min", "max"},    {"lower", "upper"}};
  const std::string Title = essenceOf(First);
  return llvm::any_of(Ends, [&](const auto &Pair) {
    const auto [Before, After] = StringRef(Title).split(Pair.first);
    return Before.size() != Title.size() && (Before + Pair.second + After).str() == essenceOf(Last);
  });
}

/// Whether the first two columns are integers that bound a range in every row. Without titles to
/// say so, the ranges also have to follow one another.
static bool holdEndsOfRanges(const Sheet &Rows, ArrayRef<uint32_t> Kept, size_t FirstColumn,
                             size_t LastColumn, const ReadOptions &Options) {
  const bool HasTitles = !Rows.Header.empty();
  if (HasTitles ? !nameEndsOfRange(titleOf(Rows, FirstColumn), titleOf(Rows, LastColumn))
                : Rows.HoldsCodePoints || Kept.size() < 2)
    return false;
  const IntegerParser Parser({}, Options);
  const auto ValueAt = [&](uint32_t Row, size_t Column) {
    return llvm::expectedToOptional(Parser.parse(Rows.cellAt(Row, Column), Type::I64));
  };
  uint64_t Reached = 0, Widest = 0;
  for (const uint32_t Row : Kept) {
    const auto First = ValueAt(Row, FirstColumn), Last = ValueAt(Row, LastColumn);
    if (!First || !Last || Last->first < First->first || (!HasTitles && First->first <= Reached))
      return false;
    Reached = Last->first;
    Widest = std::max(Widest, Last->first - First->first);
  }
  return Widest > (HasTitles ? 0 : 1);
}

std::vector<ColumnSpec> defaultColumns(const Sheet &Rows, ArrayRef<uint32_t> Kept,
                                       const char *Start, const ReadOptions &Options,
                                       Diagnostics &Report) {
  std::vector<size_t> Columns = Rows.HasMembers ? columnsOfMembers(Rows, Kept, Report)
                                                : columnsByPlace(Rows, Kept, Options, Report);
  if (Columns.empty())
    Columns = {0};
  if (Options.Needs.WantsDefault && Options.KeyColumns == 1 && Columns.size() > 2 &&
      holdEndsOfRanges(Rows, Kept, Columns[0], Columns[1], Options))
    Report.warning(Start, "the first two columns look like the ends of a range, but only the first "
                          "is read as the key; name the columns, as --columns key=1..2," +
                              defaultName(Rows, Columns[2]) + "=3");

  if (!Options.Needs.AllColumns && Options.KeyColumns > 1) {
    Columns.resize(std::min(Columns.size(), Options.KeyColumns));
  } else if (!Options.Needs.AllColumns) {
    if (Columns.size() > 1 && !Rows.Preferred)
      Report.warning(Start,
                     "only the first of " + Twine(Columns.size()) +
                         " columns is read; pick one with --columns, or read all with --kind map");
    Columns = {Rows.Preferred.value_or(Columns[0])};
  }

  std::vector<ColumnSpec> Specs;
  for (const size_t Column : Columns) {
    // By name where there is one, so that later files may order their columns differently.
    ColumnSpec &Spec = Specs.emplace_back();
    Spec.Source = titleOf(Rows, Column).str();
    Spec.Number = Spec.Source.empty() ? Column + 1 : 0;
    Spec.Name = defaultName(Rows, Column);
  }
  return Specs;
}

} // namespace espalier
