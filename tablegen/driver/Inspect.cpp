#include "driver/Inspect.h"

#include "driver/Jobs.h"
#include "input/Escapes.h"
#include "input/Numerals.h"
#include "plan/CatalogPlan.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

class Inspector {
public:
  Inspector(const Compiled &Own, const TableOptions &Options)
      : Source(Own.Source), Options(Options),
        Keys(Source.Messages ? nullptr : Own.encoding().reader()) {
    if (Source.Messages)
      Messages.emplace(Own);
    for (const Compiled &Next : Own.Columns)
      Columns.emplace_back(Next.encoding().reader(),
                           Next.Ids.empty() ? nullptr : Next.Ids[0].encoding().reader());
    for (const Compiled &Next : Own.Ids)
      Ids = Next.encoding().reader();
  }

  void dump(raw_ostream &Out) const {
    size_t Id = 0;
    if (Source.Shape.isBlob())
      return Keys->write(0, [&](StringRef Bytes) { Out << Bytes; });
    if (Messages) {
      for (; Id < Source.Entries.size(); ++Id)
        Out << shown(Source.Entries[Id]) << textsOf(Id) << '\n';
      return;
    }
    if (Source.Shape.storesKeys())
      return Keys->forEach(
          [&](StringRef Key) { Out << shown(Source.formatKey(Key)) << cellsOf(Id++) << '\n'; });
    // The table has no keys to give, so it is asked about those of the input.
    for (const StringRef Key : Source.Entries)
      if (Source.Shape.ClosedWorld || Keys->contains(Key))
        Out << shown(Source.formatKey(Key)) << (Columns.empty() ? "" : cellsOf(Keys->find(Key)))
            << '\n';
  }

  /// What the table says of Key, or nothing for a miss.
  std::optional<std::string> answer(StringRef Key) const {
    const Operations &Ops = Source.Shape.Ops;
    if (Source.Shape.isBlob())
      return bytesAt(Key);
    if (Messages) {
      const auto Entry =
          static_cast<size_t>(llvm::find(Source.Entries, Key) - Source.Entries.begin());
      return Entry < Source.Entries.size() ? std::optional(textsOf(Entry).substr(1)) : std::nullopt;
    }
    if (queriesById(Source.Shape)) {
      size_t Id = 0;
      if (Key.getAsInteger(10, Id) ||
          (Id = Ids ? Ids->find(ordinalBytes(Id)) : Id) >= Source.Entries.size())
        return std::nullopt;
      return shown(Source.formatKey(Keys->entry(Id)));
    }
    if (!Ops.Find && !Ops.Count)
      return Keys->contains(Key) ? std::optional(Ops.MayContain ? "maybe" : "found") : std::nullopt;
    const size_t Number = Ops.Find ? Keys->find(Key) : Keys->count(Key);
    if (Number == (Ops.Find ? Reader::NotFound : 0))
      return std::nullopt;
    if (!Columns.empty())
      return cellsOf(Number).substr(1);
    return std::to_string(Ops.Find && Ids ? ordinalOf(Ids->entry(Number)) : Number);
  }

private:
  std::string shown(StringRef Text) const { return Options.Escapes ? escaped(Text) : Text.str(); }

  /// For "OFFSET" or "OFFSET:LENGTH".
  std::optional<std::string> bytesAt(StringRef Range) const {
    const auto [Start, Count] = Range.split(':');
    size_t Offset = 0, Length = 1;
    if (Start.getAsInteger(0, Offset) || (Range.contains(':') && Count.getAsInteger(0, Length)) ||
        Offset >= Source.maxLength())
      return std::nullopt;
    std::string Bytes(std::min(Length, Source.maxLength()), '\0');
    Bytes.resize(Keys->read(Offset, Bytes.data(), Bytes.size()));
    return escaped(Bytes);
  }

  /// A message in every locale, with '|' between its forms, and then its columns.
  std::string textsOf(size_t Entry) const {
    std::string Text;
    for (size_t Locale = 0; Locale < Source.Messages->Locales.size(); ++Locale) {
      std::vector<std::string> Forms;
      const unsigned long Last = Source.Messages->Messages[Entry].HasPlural ? 200 : 1;
      for (unsigned long N = 1; N <= Last; ++N)
        if (std::string Form = shown(Messages->text(Locale, Entry, {true, N}));
            !llvm::is_contained(Forms, Form))
          Forms.push_back(std::move(Form));
      Text += '\t' + llvm::join(Forms, "|");
    }
    return Text + cellsOf(Entry);
  }

  /// With a tab before each.
  std::string cellsOf(size_t Id) const {
    std::string Text;
    for (size_t Index = 0; Index < Columns.size(); ++Index) {
      const auto &[Values, Places] = Columns[Index];
      Text += '\t' + shown(Source.Columns[Index].format(
                         Values->entry(Places ? ordinalOf(Places->entry(Id)) : Id)));
    }
    return Text;
  }

  const Table &Source;
  const TableOptions &Options;
  std::unique_ptr<Reader> Keys, Ids;
  std::optional<CatalogReader> Messages;
  /// Each column's values, and each row's place among them if that is not its id.
  std::vector<std::pair<std::unique_ptr<Reader>, std::unique_ptr<Reader>>> Columns;
};

std::optional<std::string> readKey(StringRef Given, const Table &Source,
                                   const TableOptions &Options, Diagnostics &Report) {
  if (Source.hasTextKeys() || queriesById(Source.Shape))
    return Options.Escapes ? unescape(Given, Report) : Given.str();
  const Cell Own(Given, nullptr);
  auto Range = IntegerParser(Own, Options).parse(Own, Source.Shape.KeyType);
  if (Range && Range->first == Range->second)
    return ordinalBytes(Range->first);
  Report.error(nullptr,
               Range ? "a key cannot be a range; give one value" : toString(Range.takeError()));
  return std::nullopt;
}

} // namespace

void dump(raw_ostream &Out, const Compiled &Own, const TableOptions &Options) {
  Inspector(Own, Options).dump(Out);
}

ExitStatus query(raw_ostream &Out, const Compiled &Own, const TableOptions &Options,
                 ArrayRef<std::string> Keys, Diagnostics &Report) {
  const Inspector Table(Own, Options);
  ExitStatus Status = Done;
  for (const std::string &Given : Keys) {
    const std::optional<std::string> Key = readKey(Given, Own.Source, Options, Report);
    const std::optional<std::string> Answer = Key ? Table.answer(*Key) : std::nullopt;
    Out << Given << '\t' << Answer.value_or("not found") << '\n';
    if (!Answer)
      Status = InputAtFault;
  }
  return Status;
}

} // namespace espalier
