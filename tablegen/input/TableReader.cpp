#include "input/TableReader.h"

#include "input/Columns.h"
#include "input/Limits.h"
#include "input/Names.h"
#include "input/Numerals.h"
#include "input/catalog/CatalogReader.h"
#include "support/Strings.h"
#include "table/Keys.h"

#include <numeric>

namespace espalier {
namespace {

/// Text without what does not show, and with every kind of blank as a space. Nothing if that is
/// Text.
std::optional<std::string> asSeen(StringRef Text, bool WithControls) {
  if (llvm::all_of(Text,
                   [&](char Next) { return Next < 0x7F && Next >= (WithControls ? ' ' : '\0'); }))
    return std::nullopt;
  std::string Seen;
  for (StringRef Rest = Text; !Rest.empty();) {
    uint32_t Character = 'x';
    const size_t Length = std::max<size_t>(decodeCharacter(Rest, Character), 1);
    if (Character == 0xA0 || Character == 0x202F || Character == 0x3000 ||
        (Character >= 0x2000 && Character <= 0x200A))
      Seen += ' ';
    else if (!isInvisible(Character) || (Character < 0x80 && !WithControls))
      Seen += Rest.take_front(Length);
    Rest = Rest.drop_front(Length);
  }
  return Seen == Text ? std::nullopt : std::optional(StringRef(Seen).trim(' ').str());
}

class TableBuilder {
public:
  TableBuilder(Selection Selected, const TableOptions &Options, Inputs &Files)
      : Selected(std::move(Selected)), Options(Options), Files(Files), Report(Files.Report),
        Shape(Result.Shape) {
    Shape = Options.Shape;
  }

  std::optional<Table> build() {
    readKeys();
    for (const SelectedColumn &Own : llvm::drop_begin(Selected.Columns))
      Result.Columns.push_back(convertColumn(Own, Options, Files));
    if (Report.hasErrors())
      return std::nullopt;
    dropDisabled();
    if (!Shape.keepsRepeats())
      dropRepeats();
    fillColumns();
    if (!Shape.EnumName.empty())
      nameEntries();
    return Report.hasErrors() ? std::nullopt : std::optional(std::move(Result));
  }

private:
  const char *placeOf(size_t Entry, size_t Column = 0) const {
    return Selected.Columns[Column].Cells[RowOf[Entry]].Where;
  }

  void readKeys() {
    const SelectedColumn &Keys = Selected.Columns[0];
    const bool MustBeText =
        Shape.IgnoreCase || Shape.Ops.Prefix || Shape.Ops.Suffix || !Shape.EnumName.empty();
    Shape.KeyType = Options.KeyType      ? *Options.KeyType
                    : Keys.Spec.Declared ? *Keys.Spec.Declared
                    : MustBeText         ? Type::Text
                                         : inferType(Keys, true, Options, Report);
    if (!Options.Universe.empty())
      readUniverse();
    if (Result.hasTextKeys()) {
      for (const Cell &Own : Keys.Cells)
        Result.Entries.push_back(Own.text());
      RowOf.resize(Keys.Cells.size());
      return std::iota(RowOf.begin(), RowOf.end(), 0);
    }
    forEachRange(
        Keys.Cells, Shape.KeyType, Options, Report, [&](size_t Row, uint64_t First, uint64_t Last) {
          const char *Where = Keys.Cells[Row].Where;
          if (Shape.Universe && (First < Shape.Universe->first || Last > Shape.Universe->second))
            return Report.error(Where, "this is outside --universe " + Options.Universe +
                                           "; widen that, or remove this");
          if (Last - First >=
              std::min(MostEntries, MostCells / Selected.Columns.size()) - RowOf.size())
            return Report.fatal(Where, "this passes the limit of " + grouped(MostEntries) +
                                           " entries or " + grouped(MostCells) +
                                           " cells, as a range counts all its values; split it up");
          for (uint64_t Step = 0; Step <= Last - First; ++Step) {
            Result.Entries.push_back(Files.saveOrdinal(First + Step));
            RowOf.push_back(static_cast<uint32_t>(Row));
          }
        });
  }

  void readUniverse() {
    if (Result.hasTextKeys())
      return Report.error(nullptr,
                          "--universe is for integers, and these keys are text; give --type");
    const Cell Given(Options.Universe, nullptr);
    if (Error Problem =
            IntegerParser(Given, Options).parse(Given, Shape.KeyType).moveInto(Shape.Universe))
      Report.error(nullptr, "--universe: " + toString(std::move(Problem)));
  }

  void keepEntries(function_ref<bool(uint32_t)> Keeps) {
    size_t Kept = 0;
    for (uint32_t Entry = 0; Entry < RowOf.size(); ++Entry)
      if (Keeps(Entry)) {
        Result.Entries[Kept] = Result.Entries[Entry];
        RowOf[Kept++] = RowOf[Entry];
      }
    Result.Entries.resize(Kept);
    RowOf.resize(Kept);
  }

  void dropDisabled() {
    if (!llvm::is_contained(Selected.Enabled, false))
      return;
    if (Shape.keepsOrder())
      Result.IdBound = size32(RowOf);
    keepEntries([&](uint32_t Entry) {
      if (Result.IdBound && Selected.Enabled[RowOf[Entry]])
        Result.Ids.push_back(Entry);
      return Selected.Enabled[RowOf[Entry]];
    });
  }

  void dropRepeats() {
    const Keys Distinct(Result);
    std::vector<uint32_t> FirstEntry(Distinct.Sorted.size());
    for (uint32_t Turn = 0; Turn < RowOf.size(); ++Turn) {
      const uint32_t Entry =
          Options.OnRepeat == TableOptions::KeepLast ? Turn : size32(RowOf) - 1 - Turn;
      FirstEntry[Distinct.OfEntry[Entry]] = Entry;
    }
    const bool Tolerated = Shape.TableKind == Kind::Set || Shape.TableKind == Kind::Filter;
    // One message for each row, however long its range; and none once they are no longer shown.
    size_t Reported = 0;
    for (uint32_t Entry = 0, LastRow = ~0U;
         Entry < RowOf.size() && Reported < 100 && !Options.OnRepeat; ++Entry) {
      const uint32_t First = FirstEntry[Distinct.OfEntry[Entry]];
      if (First == Entry || std::exchange(LastRow, RowOf[Entry]) == RowOf[Entry])
        continue;
      ++Reported;
      const std::string Repeat =
          "repeated key " + quoted(Result.formatKey(Result.Entries[Entry])) +
          (Result.Entries[Entry] == Result.Entries[First] ? "" : ", as case is ignored");
      if (Tolerated)
        Report.warning(placeOf(Entry), Repeat + "; the first is kept");
      else
        Report.error(placeOf(Entry), Repeat + "; remove or rename one, or choose with --on-repeat");
      Report.note(placeOf(First), "first defined here");
    }
    if (Result.hasTextKeys())
      warnOfLookalikes(Distinct, FirstEntry);
    keepEntries([&](uint32_t Entry) { return FirstEntry[Distinct.OfEntry[Entry]] == Entry; });
  }

  void warnOfLookalikes(const Keys &Distinct, ArrayRef<uint32_t> FirstEntry) {
    // Whoever asks for escapes or raw bytes means the control characters.
    const bool WithControls =
        !Options.Escapes && Options.InputEncoding != "bytes" && !Options.RecordLength;
    llvm::StringMap<uint32_t> Seen;
    for (uint32_t Key = 0; Key < Distinct.Sorted.size(); ++Key) {
      const std::optional<std::string> Visible = asSeen(Distinct.Sorted[Key], WithControls);
      if (!Visible)
        continue;
      const auto Plain = llvm::lower_bound(Distinct.Sorted, *Visible);
      const uint32_t Twin = Plain != Distinct.Sorted.end() && *Plain == *Visible
                                ? static_cast<uint32_t>(Plain - Distinct.Sorted.begin())
                                : Seen.try_emplace(*Visible, Key).first->second;
      if (Twin == Key)
        continue;
      Report.warning(placeOf(FirstEntry[Key]),
                     quoted(Result.Entries[FirstEntry[Key]]) +
                         " differs from another key only by invisible characters; retype it");
      Report.note(placeOf(FirstEntry[Twin]), "the other is here");
    }
  }

  void checkDistinct(const Column &Own, size_t Index) {
    if (Own.Declared != Type::Text && Own.Declared != Type::Enum && !isInteger(Own.Declared))
      return Report.error(Selected.Columns[Index].Where,
                          "only text, integers and enums can be looked up; drop "
                          "':reverse' from " +
                              quoted(Own.Name));
    const std::vector<uint32_t> Order = byteOrder(Own.Values);
    for (size_t At = 1; At < Order.size() && !Report.isFull(); ++At)
      if (Own.Values[Order[At]] == Own.Values[Order[At - 1]]) {
        Report.error(placeOf(Order[At], Index),
                     "repeated value " + quoted(Own.format(Own.Values[Order[At]])) +
                         " in a column with reverse lookup; change one, or drop ':reverse'");
        Report.note(placeOf(Order[At - 1], Index), "first defined here");
      }
  }

  /// From a value for each row to one for each entry.
  void fillColumns() {
    std::vector<const char *> Places;
    for (Column &Own : Result.Columns) {
      std::vector<StringRef> Values;
      uint64_t Bytes = 0;
      for (const uint32_t Row : RowOf)
        Bytes += Values.emplace_back(Own.Values[Row]).size();
      Own.Values = std::move(Values);
      Places.push_back(Selected.Columns[Places.size() + 1].Where);
      if (Bytes > MostInputBytes)
        return Report.fatal(Places.back(),
                            "with its ranges spelt out, this column passes the limit of " +
                                Twine(MostInputBytes >> 20) + " MiB; make it an enum");
      if (Own.Reverse)
        checkDistinct(Own, Places.size());
    }
    checkNames(Result, Places, Report);
    if (!Shape.Ops.Lookup)
      Result.Columns.clear();
  }

  void nameEntries() {
    EnumeratorNames Names(Options.EnumPrefix);
    for (size_t Entry = 0; Entry < RowOf.size() && !Report.isFull(); ++Entry)
      Result.Enumerators.push_back(Names.add(Result.Entries[Entry], placeOf(Entry), Report));
  }

  Selection Selected;
  const TableOptions &Options;
  Inputs &Files;
  Diagnostics &Report;
  Table Result;
  Schema &Shape;
  /// For each entry; a range makes many of one row.
  std::vector<uint32_t> RowOf;
};

} // namespace

static std::optional<Table> readBlob(std::vector<RowSource> Sources, const Schema &Shape,
                                     Inputs &Files) {
  std::erase_if(Sources, [](const RowSource &Next) { return !Next.Enabled; });
  if (Sources.size() != 1 || Sources[0].Rows) {
    Files.Report.error(Sources.empty() ? nullptr : Sources.back().Where,
                       "a blob is one file; make a blob of each");
    return std::nullopt;
  }
  const std::optional<StringRef> Bytes = Files.open(Sources[0].Path, "bytes", Sources[0].Where);
  Table Result;
  Result.Shape = Shape;
  Result.Entries = {Bytes.value_or("")};
  return Bytes ? std::optional(Result) : std::nullopt;
}

std::optional<Table> readTable(std::vector<RowSource> Sources, const TableOptions &Options,
                               Inputs &Files) {
  if (Options.Shape.isBlob())
    return readBlob(std::move(Sources), Options.Shape, Files);
  if (Options.Shape.TableKind == Kind::Catalog)
    return readCatalog(std::move(Sources), Options, Files);
  Selection Selected;
  bool Broken = false;
  for (RowSource &Next : Sources) {
    const unsigned Before = Files.Report.errorCount();
    if (!Next.Rows && !Files.Report.isFull())
      if (const std::optional<StringRef> Text = Files.open(
              Next.Path, Options.RecordLength ? "bytes" : Options.InputEncoding, Next.Where))
        Next.Rows = readerFor(Next.Path, *Text, Options)(*Text, Options, Files);
    // What a reader made of a broken file would only bring more, misleading errors.
    Broken = Broken || Files.Report.errorCount() != Before;
    if (Next.Rows && !Broken && !Files.Report.isFull())
      selectRows(*Next.Rows, Next.Enabled, Options, Files, Selected);
    Next.Rows.reset();
  }
  if (Broken || Files.Report.isFull() ||
      llvm::any_of(Selected.Columns, [&](const SelectedColumn &Own) { return !Own.Where; }))
    return std::nullopt;
  // Without any rows, the columns are as the options say.
  if (Selected.Columns.empty())
    for (ColumnSpec Spec : Options.Columns.empty() ? std::vector<ColumnSpec>(1) : Options.Columns) {
      Spec.Name = Spec.Name.empty() ? "column" + std::to_string(Spec.Number) : Spec.Name;
      Selected.Columns.push_back({std::move(Spec), nullptr, {}});
    }
  return TableBuilder(std::move(Selected), Options, Files).build();
}

} // namespace espalier
