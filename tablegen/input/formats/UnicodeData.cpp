// The Unicode Character Database: `range ; field ; ... # comment`.
#include "input/Sheet.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

/// Later fields hold code points, or decimal numbers, and only the whole column shows which.
static void markHexColumns(Sheet &Rows) {
  std::vector<bool> IsHex;
  for (size_t Row = 0; Row < Rows.size(); ++Row) {
    IsHex.resize(std::max(IsHex.size(), Rows[Row].size()), true);
    for (size_t Index = 1; Index < Rows[Row].size(); ++Index)
      if (const StringRef Text = Rows[Row][Index].text(); !Text.empty())
        IsHex[Index] = IsHex[Index] && Text.size() >= 4 && Text.size() <= 6 &&
                       llvm::all_of(Text, llvm::isHexDigit);
  }
  for (size_t Row = 0, At = 0; Row < Rows.size(); ++Row)
    for (size_t Index = 0; Index < Rows[Row].size(); ++Index)
      Rows.Cells[At++].Spelling = IsHex[Index] ? Cell::Hex : Cell::Bare;
}

bool looksLikeUnicodeData(StringRef Text) {
  StringRef First;
  forEachLine(Text,
              [&](StringRef Line) { return (First = trimmed(Line.split('#').first)).empty(); });
  const StringRef Rest = First.ltrim("0123456789ABCDEF.");
  return First.size() - Rest.size() >= 4 && startsWith(Rest.ltrim(), ";") &&
         (First[0] == '0' || startsWith(Text, "#"));
}

Sheet readUnicodeData(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  Sheet Out(Files.Report);
  Out.Exact = true;
  Out.Preferred = 0;
  std::vector<StringRef> Properties;
  // UnicodeData.txt writes a range as two rows, named <..., First> and <..., Last>.
  std::optional<StringRef> RangeStart;
  forEachLine(Text, [&](StringRef Line) {
    Line = trimmed(Line.split('#').first);
    if (Line.empty())
      return true;
    std::vector<Cell> Row;
    for (const StringRef Field : llvm::split(Line, ';'))
      Row.emplace_back(trimmed(Field), trimmed(Field).begin());
    StringRef Second = Row.size() > 1 ? Row[1].text() : "";
    if (!RangeStart && endsWith(Second, ", First>")) {
      RangeStart = Row[0].text();
      return true;
    }
    if (RangeStart) {
      if (!Second.consume_back(", Last>"))
        return false;
      Row[0] = {Files.save((*RangeStart + ".." + Row[0].text()).str(), Line.begin()),
                RangeStart->begin()};
      Row[1] = {Files.save(Second.str() + ">", Line.begin()), Row[1].Where};
      RangeStart.reset();
    }
    if (!Options.Property.empty() && !sameName(Second, Options.Property)) {
      if (Properties.size() < 100 && !llvm::is_contained(Properties, Second))
        Properties.push_back(Second);
      return true;
    }
    return llvm::all_of(Row, [&](const Cell &Next) { return Out.add(Next); }) && Out.endRow();
  });
  if (RangeStart)
    Files.Report.error(RangeStart->begin(),
                       "this range is not closed; add its <..., Last> row next");
  if (!Out.size() && !Options.Property.empty())
    Files.Report.error(Text.begin(), "no row has the property " + quoted(Options.Property) +
                                         suggestion(Options.Property, Properties));
  markHexColumns(Out);
  return Out;
}

} // namespace espalier
