#include "input/Lines.h"

#include "input/Escapes.h"
#include "input/Scanner.h"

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

/// With escapes, a blank after a backslash is part of the entry.
static StringRef trimmed(StringRef Line, bool Escapes) {
  const StringRef Left = Line.ltrim(" \t\r"), Both = Left.rtrim(" \t\r");
  const bool EndsInEscape = Escapes && (Both.size() - Both.rtrim('\\').size()) % 2;
  return EndsInEscape ? Left.take_front(Both.size() + 1) : Both;
}

void readLines(StringRef Text, const TableOptions &Options, Inputs &Files, TableBuilder &Out) {
  const bool IsList = Options.Shape.TableKind == Kind::List;
  forEachLine(Text, [&](StringRef Line) {
    if (!Options.Comment.empty() && startsWith(Line.ltrim(" \t"), Options.Comment))
      return true;
    if (!IsList && !Options.KeepSpaces)
      Line = trimmed(Line, Options.Escapes);
    if (!IsList && Line.empty())
      return true;
    if (!Options.Escapes || !Line.contains('\\'))
      return Out.add(Line, Line.begin());
    const std::optional<std::string> Entry = unescape(Line, Files.Report);
    return Entry ? Out.add(Files.save(*Entry), Line.begin()) : !Files.Report.isFull();
  });
}

} // namespace espalier
