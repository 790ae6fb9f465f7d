#include "input/TableBuilder.h"

#include "input/Limits.h"
#include "input/Lines.h"
#include "support/Strings.h"
#include "table/Keys.h"

namespace espalier {

bool TableBuilder::add(StringRef Entry, const char *Where) {
  if (Result.Entries.size() == MostEntries) {
    Files.Report.error(Where, "the table passes the limit of " + grouped(MostEntries) +
                                  " entries; split it into several");
    Overflowed = true;
    return false;
  }
  if (Entry.size() > MostEntryBytes)
    Files.Report.error(Where, "this entry passes the limit of " + Twine(MostEntryBytes >> 20) +
                                  " MiB; split it into several");
  Result.Entries.push_back(Entry);
  Places.push_back(Where);
  return !Files.Report.isFull();
}

void TableBuilder::removeRepeats() {
  constexpr uint32_t Unseen = ~0U;
  const Keys Distinct(Result);
  std::vector<uint32_t> FirstEntry(Distinct.Sorted.size(), Unseen);
  std::vector<StringRef> Kept;
  for (uint32_t Index = 0; Index < Result.Entries.size() && !Files.Report.isFull(); ++Index) {
    const StringRef Entry = Result.Entries[Index];
    uint32_t &First = FirstEntry[Distinct.OfEntry[Index]];
    if (First == Unseen) {
      First = Index;
      Kept.push_back(Entry);
      continue;
    }
    const std::string Repeat = "repeated key " + quoted(Entry) +
                               (Entry == Result.Entries[First] ? "" : ", as case is ignored");
    if (Result.Shape.TableKind == Kind::Set)
      Files.Report.warning(Places[Index], Repeat + "; the set keeps the first");
    else
      Files.Report.error(Places[Index], Repeat + "; remove one, or use --kind list to keep both");
    Files.Report.note(Places[First], "first defined here");
  }
  Result.Entries = std::move(Kept);
}

std::optional<Table> TableBuilder::finish() {
  if (!Result.Shape.keepsRepeats() && !Overflowed)
    removeRepeats();
  if (Files.Report.hasErrors())
    return std::nullopt;
  return std::move(Result);
}

std::optional<Table> readTable(ArrayRef<std::string> Paths, const TableOptions &Options,
                               Inputs &Files) {
  TableBuilder Out(Options.Shape, Files);
  for (const std::string &Path : Paths)
    if (const std::optional<StringRef> Text = Files.open(Path))
      readLines(*Text, Options, Files, Out);
  return Out.finish();
}

} // namespace espalier
