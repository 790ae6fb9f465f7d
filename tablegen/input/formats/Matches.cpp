// A row for each line that matches a pattern.
#include "input/Accidents.h"
#include "input/formats/Readers.h"
#include "support/Strings.h"

namespace espalier {

Sheet readMatches(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  warnOfStrayLineFeeds(Text, Files.Report);
  Sheet Out(Files.Report);
  std::vector<bool> Matched(Options.Patterns.size());
  size_t Lines = 0;
  bool WarnedOfRest = false;
  forEachLine(Text, [&](StringRef Line) {
    ++Lines;
    if (Options.startsComment(Line.ltrim(" \t")))
      return true;
    for (auto [Tried, HasMatched] : llvm::zip(Options.Patterns, Matched)) {
      const std::vector<StringRef> Found = Tried.match(Line, Files.Report);
      if (Found.empty())
        continue;
      HasMatched = true;
      const StringRef Rest = Line.substr(static_cast<size_t>(Found[0].end() - Line.begin()));
      const bool IsAnchored = startsWith(StringRef(Tried.text()).ltrim('('), "^");
      if (!IsAnchored && !Rest.empty() && Tried.isIn(Rest) && !std::exchange(WarnedOfRest, true))
        warnOfLoss(Files.Report, Rest.begin(), "the pattern matches again, but a line is one row",
                   "give each row a line, or start the pattern with ^");
      for (const StringRef Group : llvm::drop_begin(Found))
        if (!Out.add({Group, Group.begin()}))
          return false;
      return Out.endRow();
    }
    return !Files.Report.isFull();
  });
  Files.infer(grouped(Out.size()) + " of " + counted(Lines, "line", "lines") + " as rows");
  for (const auto &[Tried, HasMatched] : llvm::zip(Options.Patterns, Matched))
    Files.Sought.add(Tried.wish("--pattern", HasMatched, Text));
  return Out;
}

} // namespace espalier
