// The Public Suffix List: a rule on each line, in the sections that its comments mark.
#include "input/Accidents.h"
#include "input/formats/Readers.h"

namespace espalier {

bool looksLikeSuffixList(StringRef Text) { return Text.contains("// ===BEGIN ICANN DOMAINS==="); }

Sheet readSuffixList(StringRef Text, const ReadOptions &, Inputs &Files) {
  warnOfStrayLineFeeds(Text, Files.Report);
  Sheet Out(Files.Report);
  Out.Exact = Out.HoldsSuffixRules = true;
  Out.Header = {{"rule", Text.begin()}, {"section", Text.begin()}};
  Out.Preferred = 0;
  StringRef Section;
  forEachLine(Text, [&](StringRef Line) {
    Line = trimmed(Line);
    if (Line.consume_front("//")) {
      if (StringRef Mark = trimmed(Line); Mark.consume_front("===BEGIN "))
        Section = Mark.split(' ').first;
      else if (startsWith(Mark, "===END "))
        Section = "";
      return true;
    }
    const StringRef Rule = Line.take_front(Line.find_first_of(" \t"));
    if (const StringRef Rest = trimmed(Line.drop_front(Rule.size()));
        !Rest.empty() && !startsWith(Rest, "//"))
      warnOfLoss(Files.Report, Rest.begin(), "a rule ends at its first blank",
                 "give each rule a line");
    // This rule holds whether it is written or not.
    if (Rule.empty() || Rule == "*")
      return true;
    return Out.add({Rule, Rule.begin(), Cell::String}) &&
           Out.add({Section, Section.empty() ? Rule.begin() : Section.begin(), Cell::String}) &&
           Out.endRow();
  });
  return Out;
}

} // namespace espalier
