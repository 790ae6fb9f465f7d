// Records of one length, with nothing between them.
#include "input/formats/Readers.h"
#include "support/Strings.h"

namespace espalier {

Sheet readRecords(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  Sheet Out(Files.Report);
  Out.Exact = Out.HoldsLines = true;
  const size_t Length = *Options.RecordLength, Left = Text.size() % Length;
  // Lines of that width, whose breaks would drift through the records.
  const StringRef Break = Text.substr(Length, Text.substr(Length, 2) == "\r\n" ? 2 : 1);
  const size_t Line = Length + Break.size();
  bool HasLines =
      endsWith(Break, "\n") && Text.size() >= 2 * Line && !Text.take_front(Length).contains('\n');
  for (size_t At = Length; HasLines && At < Text.size(); At += Line)
    HasLines =
        Text.substr(At, Break.size()) == Break && !Text.substr(At - Length, Length).contains('\n');
  if (HasLines)
    Files.Report.error(Break.begin(), "each record has a line break after it; count that, with "
                                      "--record-length " +
                                          Twine(Line) + ", or drop the option to read lines");
  else if (Left)
    Files.Report.error(Text.end() - Left, "the last record has " + counted(Left, "byte", "bytes") +
                                              ", not " + grouped(Length) +
                                              "; complete it, or correct --record-length");
  else
    for (size_t At = 0; At < Text.size(); At += Length)
      if (!Out.add({Text.substr(At, Length), Text.begin() + At, Cell::String}) || !Out.endRow())
        break;
  return Out;
}

} // namespace espalier
