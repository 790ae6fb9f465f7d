#include "kinds/keys/KeyReader.h"

#include "input/Enumerators.h"
#include "input/Limits.h"
#include "input/SuffixRules.h"
#include "kinds/Kind.h"
#include "kinds/ValueColumns.h"
#include "kinds/keys/Join.h"
#include "support/Identifiers.h"
#include "support/Strings.h"
#include "table/DistinctKeys.h"

#include "llvm/Support/ConvertUTF.h"
#include <numeric>

namespace espalier {
namespace {

/// Text without what does not show, and with every kind of blank as a space. Nothing if that is
/// Text.
std::optional<std::string> asSeen(StringRef Text, bool WithControls) {
  if (llvm::all_of(Text, [&](char Letter) {
        return Letter < 0x7F && Letter >= (WithControls ? ' ' : '\0');
      }))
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

class KeyReader {
public:
  KeyReader(Selection &Selected, const TableSchema &Given, const TableOptions &Options,
            Inputs &Files)
      : Selected(Selected), Options(Options), Files(Files), Report(Files.Report),
        Schema(Keys.Schema) {
    Schema = Given;
  }

  std::optional<KeyRows> read(RowKeys Given) {
    Result.Columns = readValueColumns(Selected, Schema.KeyType, Options, Files);
    if (Report.hasErrors())
      return std::nullopt;
    Ranks = std::move(Given.Ranks);
    if (staysInRanges(Given.Ranges))
      keepRanges(std::move(Given.Ranges));
    else
      listEntries(std::move(Given));
    if (Report.hasErrors())
      return std::nullopt;
    if (llvm::is_contained(Selected.Enabled, false))
      dropDisabled();
    if (Selected.HoldsSuffixRules && Schema.Ops.MatchEnd)
      takeSuffixMarks();
    Givers = Join(Keys, Ranks, Selected, Options, Report).ofEntries(RowOf, Result.Columns);
    if (!Schema.keepsRepeats())
      dropRepeats();
    if (Report.hasErrors())
      return std::nullopt;
    fillColumns();
    if (Schema.Counted.Characters)
      checkCharacters();
    if (!Options.EnumName.empty())
      nameEntries();
    warnOfShape();
    if (Keys.hasTextKeys())
      warnOfLetters();
    if (Schema.IgnoreCase && Schema.Ops.Neighbours && Schema.Ops.Sorted)
      warnIfNeighboursDisagree();
    return Report.hasErrors() ? std::nullopt : std::optional(std::move(Result));
  }

private:
  const char *placeOf(size_t Entry) const { return Selected.Columns[0].Cells[RowOf[Entry]].Where; }

  /// A name has the rules of all its rows.
  void takeSuffixMarks() {
    if (Schema.Separator.value_or('.') != '.')
      Report.error(nullptr, "the labels of a host have '.' between them; drop --separator");
    Schema.Separator = '.';
    std::vector<uint32_t> &Rules = Result.SuffixRules.emplace();
    for (StringRef &Rule : Keys.Entries)
      Rules.push_back(takeSuffixMark(Rule));
    const DistinctKeys Distinct(Keys);
    std::vector<uint32_t> OfName(Distinct.Sorted.size());
    for (const auto &[Own, Name] : llvm::zip(Rules, Distinct.OfEntry))
      OfName[Name] |= Own;
    for (auto [Own, Name] : llvm::zip(Rules, Distinct.OfEntry))
      Own = OfName[Name];
  }

  void checkCharacters() {
    for (size_t Entry = 0; Entry < RowOf.size() && !Report.isFull(); ++Entry)
      if (const llvm::UTF8 *Start = Keys.Entries[Entry].bytes_begin();
          !llvm::isLegalUTF8String(&Start, Keys.Entries[Entry].bytes_end()))
        Report.error(placeOf(Entry), "this key is not UTF-8, so it has no characters to count; "
                                     "mend it, or drop them from --edits");
  }

  void warnOfShape() {
    const char *Where = Selected.Columns[0].Where;
    warnIfEmpty(Selected, Options, Report);
    if (!Selected.Enabled.empty() && Options.kind().HasColumns && Result.Columns.empty() &&
        Options.Columns.empty() && Schema.Ops.Lookup)
      Report.warning(Where, "this map has only keys; name what separates its cells, as --delimiter "
                            "blanks, or use --kind symbols");
    for (const Column &Filled : Result.Columns)
      if (Filled.Reverse && !Schema.Ops.Lookup)
        Report.warning(Filled.Where, "without 'lookup' no column is stored, so there is no " +
                                         joinedName("find_by", Filled.Name) +
                                         "; add that to --ops, or drop ':reverse'");
    // An eighth of a small stack, on each kind of target.
    constexpr uint64_t LargestRow[] = {64 << 10, 1024, 256};
    uint64_t RowBytes = 0;
    for (const Column &Filled : Result.Columns) {
      size_t Longest = 0;
      for (const StringRef Value : Filled.Values)
        Longest = std::max(Longest, Filled.Declared == Type::Text ? Value.size() : 0);
      if ((RowBytes += Longest) > LargestRow[static_cast<size_t>(Options.Target)] &&
          Schema.Ops.Lookup)
        return Report.warning(Filled.Where,
                              "with the longest cell of " + quoted(Filled.Name) +
                                  ", every Row takes " + grouped(RowBytes) +
                                  " bytes of stack; give it the type cstr, or read it "
                                  "with " +
                                  joinedName(Filled.Name, "of") + " and --kind function");
    }
  }

  /// Below this, the values cost little to list, and all the methods for integers compete.
  bool staysInRanges(ArrayRef<KeyRange> Ranges) const {
    if (Schema.Ops.Ranges)
      return true;
    return Schema.Structure == DataStructure::Set && !Options.kind().HasColumns &&
           keyCountOf(Ranges) > std::min<uint64_t>(MostEntries, (1 << 18) + 4 * Ranges.size()) &&
           (Options.Method.empty() || Options.Method == "runs" || Options.Method == "stages");
  }

  void keepRanges(std::vector<KeyRange> Rows) {
    std::erase_if(Rows, [&](const KeyRange &Row) { return !Selected.Enabled[Row.row()]; });
    size_t Reported = 0;
    const auto Overlap = [&](const KeyRange &Earlier, const KeyRange &Later) {
      if (Options.OnRepeat || Selected.MayRepeat || ++Reported > 100)
        return;
      Report.warning(
          Selected.Columns[0].Cells[Later.row()].Where,
          "repeated key " +
              quoted(Keys.formatKey(ordinalBytes(std::max(Earlier.First, Later.First)))) +
              "; the first is kept");
      Report.note(Selected.Columns[0].Cells[Earlier.row()].Where, "first defined here");
    };
    for (const KeyRange &Range :
         disjoint(std::move(Rows), std::vector<uint64_t>(Ranks.size()), Overlap))
      appendRange(Keys.Ranges, {Range.First, Range.Last});
    if (Schema.Ops.usesIds() && Keys.count() >= SIZE_MAX)
      Report.error(Selected.Columns[0].Where,
                   "this set has too many members for them to have ids, which have " +
                       Twine(8 * sizeof(size_t)) +
                       " bits in this espalier; drop 'find', 'get' and 'neighbours'");
  }

  void listEntries(RowKeys Given) {
    Keys.Entries = std::move(Given.Texts);
    RowOf.resize(Keys.Entries.size());
    std::iota(RowOf.begin(), RowOf.end(), 0);
    for (const KeyRange &Row : Given.Ranges) {
      if (Row.Last - Row.First >=
          std::min(MostEntries, MostCells / Selected.Columns.size()) - RowOf.size())
        return Report.fatal(Selected.Columns[0].Cells[Row.row()].Where,
                            "this passes the limit of " + grouped(MostEntries) + " entries or " +
                                grouped(MostCells) +
                                " cells, as a range counts all its values here; make it a set or a "
                                "function, without --method");
      for (uint64_t Step = 0; Step <= Row.Last - Row.First; ++Step) {
        Keys.Entries.push_back(Files.saveOrdinal(Row.First + Step));
        RowOf.push_back(static_cast<uint32_t>(Row.Value));
      }
    }
  }

  void keepEntries(function_ref<bool(uint32_t)> Keeps) {
    std::vector<std::vector<uint32_t> *> Beside;
    for (std::vector<uint32_t> &ByEntry : Givers)
      Beside.push_back(&ByEntry);
    if (Result.SuffixRules)
      Beside.push_back(&*Result.SuffixRules);
    size_t Kept = 0;
    for (uint32_t Entry = 0; Entry < RowOf.size(); ++Entry)
      if (Keeps(Entry)) {
        Keys.Entries[Kept] = Keys.Entries[Entry];
        for (std::vector<uint32_t> *ByEntry : Beside)
          (*ByEntry)[Kept] = (*ByEntry)[Entry];
        RowOf[Kept++] = RowOf[Entry];
      }
    Keys.Entries.resize(Kept);
    RowOf.resize(Kept);
    for (std::vector<uint32_t> *ByEntry : Beside)
      ByEntry->resize(Kept);
  }

  /// A repeat that loses has no id, but a row that is switched off keeps one.
  void warnIfRepeatsMoveIds() {
    const DistinctKeys Distinct(Keys);
    std::vector<uint32_t> Counts(Distinct.Sorted.size());
    for (const uint32_t Key : Distinct.OfEntry)
      ++Counts[Key];
    for (uint32_t Entry = 0; Entry < RowOf.size(); ++Entry)
      if (!Selected.Enabled[RowOf[Entry]] && Counts[Distinct.OfEntry[Entry]] > 1)
        return Report.warning(placeOf(Entry),
                              "this row repeats a key, so later ids move when it is switched on; "
                              "remove one of the rows");
  }

  void dropDisabled() {
    if (Schema.keepsOrder() && Options.OnRepeat)
      warnIfRepeatsMoveIds();
    if (Schema.keepsOrder())
      Result.Gaps = IdGaps{{}, size32(RowOf)};
    keepEntries([&](uint32_t Entry) {
      if (Result.Gaps && Selected.Enabled[RowOf[Entry]])
        Result.Gaps->Ids.push_back(Entry);
      return Selected.Enabled[RowOf[Entry]];
    });
  }

  void dropRepeats() {
    const DistinctKeys Distinct(Keys);
    std::vector<uint32_t> FirstEntry(Distinct.Sorted.size(), UINT32_MAX);
    for (uint32_t Entry = 0; Entry < RowOf.size(); ++Entry)
      if (uint32_t &First = FirstEntry[Distinct.OfEntry[Entry]];
          First == UINT32_MAX || Ranks[RowOf[Entry]] < Ranks[RowOf[First]])
        First = Entry;
    // A join has settled each column, and without columns it is no matter which row wins.
    const bool MayDisagree = Givers.empty() && (!Options.OnRepeat || !Result.Columns.empty());
    // One message for each row, however long its range; and none once they are no longer shown.
    size_t Reported = 0;
    for (uint32_t Entry = 0, LastRow = ~0U; Entry < RowOf.size() && Reported < 100 && MayDisagree;
         ++Entry) {
      const uint32_t First = FirstEntry[Distinct.OfEntry[Entry]];
      const bool MergesEqualRows = Options.kind().MergesEqualRows || Result.SuffixRules;
      const bool IsExpected = Ranks[RowOf[Entry]] != Ranks[RowOf[First]] ||
                              (Selected.MayRepeat && Result.Columns.empty()) ||
                              (MergesEqualRows && haveEqualValues(Entry, First));
      if (First == Entry || IsExpected || std::exchange(LastRow, RowOf[Entry]) == RowOf[Entry])
        continue;
      ++Reported;
      const std::string Repeat =
          "repeated key " + quoted(Keys.formatKey(Keys.Entries[Entry])) +
          (Keys.Entries[Entry] == Keys.Entries[First] ? "" : ", as case is ignored");
      if (Options.kind().ToleratesRepeats)
        Report.warning(placeOf(Entry), Repeat + "; the first is kept");
      else
        Report.error(placeOf(Entry), Repeat + "; remove or rename one, or " + mendOfTie(Options));
      Report.note(placeOf(First), "first defined here");
    }
    if (Keys.hasTextKeys() && Schema.KeyParts.empty())
      warnOfLookalikes(Distinct, FirstEntry);
    const auto Wins = [&](uint32_t Entry) { return FirstEntry[Distinct.OfEntry[Entry]] == Entry; };
    if (Result.Gaps)
      Result.Gaps->keepOnly(Wins);
    keepEntries(Wins);
  }

  bool haveEqualValues(uint32_t Entry, uint32_t Other) const {
    return llvm::all_of(Result.Columns, [&](const Column &Filled) {
      return Filled.Values[RowOf[Entry]] == Filled.Values[RowOf[Other]];
    });
  }

  /// Ids follow the keys as they are written, and the search follows them in lower case.
  void warnIfNeighboursDisagree() {
    const std::vector<uint32_t> ById = byteOrder(Keys.Entries);
    for (size_t Id = 1; Id < ById.size(); ++Id)
      if (const StringRef Earlier = Keys.Entries[ById[Id - 1]], Key = Keys.Entries[ById[Id]];
          Key.lower() < Earlier.lower())
        return Report.warning(placeOf(ById[Id]),
                              quoted(Key) + " is before " + quoted(Earlier) +
                                  " for 'neighbours', but its id is higher, as ids are sorted by "
                                  "case too; write the keys in one case, or sort them as symbols");
  }

  void warnOfLookalikes(const DistinctKeys &Distinct, ArrayRef<uint32_t> FirstEntry) {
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
                     quoted(Keys.Entries[FirstEntry[Key]]) +
                         " differs from another key only by invisible characters; retype it");
      Report.note(placeOf(FirstEntry[Twin]), "the other is here");
    }
  }

  void checkReverse(const Column &Cells, size_t Index) {
    const char *Where = Selected.Columns[Index].Where;
    if (isFloat(Cells.Declared) || Cells.Declared == Type::Bool ||
        Cells.Declared == Type::CodePoints)
      return Report.error(
          Where,
          "only text, integers, enums and expressions can be looked up; drop ':reverse' from " +
              quoted(Cells.Name));
    if (Cells.Declared == Type::Expr && StringRef(Cells.CppType).contains("char") &&
        endsWith(Cells.CppType, "*"))
      return Report.error(Where, "looking up " + quoted(Cells.Name) +
                                     " would compare addresses; give it the type cstr");
    const std::vector<uint32_t> Order = byteOrder(Cells.Values);
    if (std::adjacent_find(Order.begin(), Order.end(), [&](uint32_t A, uint32_t B) {
          return Cells.Values[A] == Cells.Values[B];
        }) != Order.end())
      Files.infer("the first row for a repeated " + Cells.Name);
  }

  void warnOfLetters() {
    for (size_t Entry = 0; Schema.Ops.View && Entry < RowOf.size(); ++Entry)
      if (Keys.Entries[Entry].contains('\0')) {
        Report.warning(placeOf(Entry), "c_str ends at this entry's NUL; call view for all of it");
        break;
      }
    for (size_t Entry = 0; Schema.IgnoreCase && Schema.KeyParts.empty() && Entry < RowOf.size();
         ++Entry)
      if (const StringRef Letter = firstCasedBeyondAscii(Keys.Entries[Entry]); !Letter.empty())
        return Report.warning(placeOf(Entry),
                              "--ignore-case folds only ASCII, so " + quoted(Letter) +
                                  " has to match as it is; fold such keys before you look them up");
  }

  /// From a value for each row to one for each entry.
  void fillColumns() {
    size_t Index = Options.KeyColumns - 1;
    for (Column &Filled : Result.Columns) {
      std::vector<StringRef> Values;
      uint64_t Bytes = 0;
      const ArrayRef<uint32_t> Rows =
          Givers.empty() ? RowOf : Givers[Index + 1 - Options.KeyColumns];
      for (const auto &[Row, Key] : llvm::zip(Rows, Keys.Entries)) {
        const bool IsKey = Filled.Stored != Type::Text && Filled.Values[Row].empty();
        Bytes +=
            Values
                .emplace_back(IsKey ? Files.saveOrdinal(flipSign(
                                          flipSign(ordinalOf(Key), Schema.KeyType), Filled.Stored))
                                    : Filled.Values[Row])
                .size();
      }
      Filled.Values = std::move(Values);
      Filled.IsGiven.clear();
      ++Index;
      if (Bytes > MostInputBytes)
        return Report.fatal(Filled.Where,
                            "with its ranges spelt out, this column passes the limit of " +
                                Twine(MostInputBytes >> 20) + " MiB; make it an enum");
      if (Filled.Reverse)
        checkReverse(Filled, Index);
    }
  }

  void nameEntries() {
    EnumeratorNames Names(Options.EnumPrefix);
    for (size_t Entry = 0; Entry < RowOf.size() && !Report.isFull(); ++Entry)
      Result.Enumerators.push_back(Names.add(Keys.Entries[Entry], placeOf(Entry), Report));
  }

  Selection &Selected;
  const TableOptions &Options;
  Inputs &Files;
  Diagnostics &Report;
  KeyRows Result;
  Table &Keys = Result.Keys;
  TableSchema &Schema;
  /// For each entry; a range makes many of one row.
  std::vector<uint32_t> RowOf;
  /// The same for each column, if rows are joined.
  std::vector<std::vector<uint32_t>> Givers;
  std::vector<uint64_t> Ranks;
};

} // namespace

std::optional<KeyRows> readKeyRows(std::vector<RowSource> Sources, const TableOptions &Options,
                                   Inputs &Files) {
  std::optional<Selection> Selected = selectFromSources(std::move(Sources), Options, Files);
  if (!Selected)
    return std::nullopt;
  TableSchema Schema = Options.Schema;
  RowKeys Given = readRowKeys(*Selected, Schema, Options, Files);
  return readKeyRows(*Selected, std::move(Given), Schema, Options, Files);
}

std::optional<KeyRows> readKeyRows(Selection &Selected, RowKeys Given, const TableSchema &Schema,
                                   const TableOptions &Options, Inputs &Files) {
  return KeyReader(Selected, Schema, Options, Files).read(std::move(Given));
}

void warnIfEmpty(const Selection &Selected, const TableOptions &Options, Diagnostics &Report) {
  if (Selected.Enabled.empty())
    Report.warning(Selected.Columns[0].Where,
                   "the table " + quoted(Options.Schema.Name) +
                       " has no entries; check the input, its --format and any filters");
}

} // namespace espalier
