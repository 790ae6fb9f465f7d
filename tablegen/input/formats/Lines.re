// One entry a line.
#include "input/Scanner.h"
#include "input/formats/Readers.h"
#include "input/Strays.h"

namespace espalier {

/*!include:re2c "Scanner.re" */

void forEachLine(StringRef Text, function_ref<bool(StringRef)> Visit) {
  const bool HasLineFeeds = Text.contains('\n');
  const char *Line = Text.begin();
  for (Scanner In(Text);;) {
    In.start();
    const StringRef Before(Line, static_cast<size_t>(In.Start - Line));
    /*!use:re2c:scanner
      $           { if (!Before.empty()) Visit(Before); return; }
      [^\r\n]+    { continue; }
      "\r"        { if (HasLineFeeds && !In.rest().empty()) continue; goto end_line; }
      "\r"? "\n"  { goto end_line; }
    */
  end_line:
    if (!Visit(Before))
      return;
    Line = In.Cursor;
  }
}

void warnOfStrayLineFeeds(StringRef Text, Diagnostics &Report) {
  if (!Text.contains('\r'))
    return;
  Strays LineFeeds;
  for (size_t At = 0; At < Text.size(); ++At)
    if (Text[At] == '\n')
      LineFeeds.add(Text.begin() + At);
    else if (Text[At] == '\r' && At + 1 < Text.size() && Text[At + 1] != '\n' && Text[At + 1] != '\r')
      LineFeeds.affect();
  if (LineFeeds.isLone())
    LineFeeds.warn(Report, "the lines that end with CR alone are joined", "end all lines alike");
}

Sheet readLines(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  warnOfStrayLineFeeds(Text, Files.Report);
  Sheet Out(Files.Report);
  Out.Exact = Out.HoldsLines = true;
  const bool KeepsLines = !Options.Needs.HasKeys && Options.KeyType.value_or(Type::Text) == Type::Text;
  forEachLine(Text, [&](StringRef Line) {
    if (Options.startsComment(Line.ltrim(" \t")))
      return true;
    if (!KeepsLines && !Options.KeepSpaces)
      Line = trimmed(Line, Options.Escapes);
    return (!KeepsLines && Line.empty()) || (Out.add({Line, Line.begin()}) && Out.endRow());
  });
  return Out;
}

} // namespace espalier
