#include "input/Selection.h"

#include "input/Accidents.h"
#include "input/Characters.h"
#include "input/DefaultColumns.h"
#include "input/Escapes.h"
#include "input/Limits.h"
#include "input/Numerals.h"
#include "input/Recoding.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

class Selector {
public:
  Selector(const Sheet &Rows, const ReadOptions &Options, Inputs &Files)
      : Rows(Rows), Options(Options), Files(Files), Width(Rows.Header.size()),
        Start(Rows.Header.empty() ? Rows[0][0].Where : Rows.Header[0].Where) {
    for (size_t Row = Rows.FirstRow; Row < Rows.size(); ++Row)
      Width = std::max(Width, Rows[Row].size());
  }

  void select(bool Enabled, Selection &Out) {
    if (!filter())
      return;
    const ArrayRef<uint32_t> Deciding = decidingRows();
    if (Out.Columns.empty())
      for (ColumnSpec &Spec : Options.Columns.empty()
                                  ? defaultColumns(Rows, Deciding, Start, Options, Files.Report)
                                  : std::vector(Options.Columns))
        Out.Columns.push_back({std::move(Spec), nullptr, {}});
    std::vector<size_t> Indices, Lasts;
    for (SelectedColumn &Picked : Out.Columns) {
      const size_t Place = Indices.size() + Lasts.size();
      const std::optional<size_t> Index = locate(Picked.Spec, Place),
                                  Last = Picked.Spec.isPair()
                                             ? locate(Picked.Spec.lastOfPair(), Place + 1)
                                             : Index;
      if (!Index || !Last)
        continue;
      Indices.push_back(*Index);
      Lasts.insert(Lasts.end(), Picked.Spec.isPair(), *Last);
      Picked.Where = Picked.Where                   ? Picked.Where
                     : *Index >= Rows.Header.size() ? Start
                                                    : Rows.Header[*Index].Where;
      if (Picked.Spec.Name.empty())
        Picked.Spec.Name = defaultName(Rows, *Index);
    }
    if (Indices.size() != Out.Columns.size())
      return;
    warnIfHeaderIsData(Indices);
    findRecoders(Out, Indices);
    noteSkippedColumns(Indices, Lasts, Out.Columns[0].Spec.TakesRest ? Indices[0] : Width);
    Out.MayRepeat |= Rows.MayRepeat;
    Out.HoldsSuffixRules |= Rows.HoldsSuffixRules;
    const bool SplitsKeys = Out.Columns[0].Spec.TakesRest || !Options.KeySeparators.empty();
    const size_t RowsBefore = Out.Enabled.size();
    size_t Keyless = 0;
    for (const size_t Row : Kept) {
      if (Files.Report.isFull())
        return;
      if (Row >= Rows.size() - Rows.DefaultRows) {
        takeDefaults(Row, Indices, Out);
        continue;
      }
      if (!SplitsKeys) {
        addRow(Row, cellAt(Row, Indices[0]), Indices, Lasts, Enabled, Out);
        continue;
      }
      const std::vector<Cell> Keys = keysIn(Row, Indices[0], Out.Columns[0].Spec.TakesRest);
      Keyless += Keys.empty();
      for (const Cell &Key : Keys)
        addRow(Row, Key, Indices, Lasts, Enabled, Out);
    }
    if (Keyless)
      Files.infer("skipped " + counted(Keyless, "row", "rows") + " without a key");
    notePrefix(Out.Columns[0].Cells, RowsBefore);
    for (size_t Index = 0; Index < Out.Columns.size(); ++Index) {
      settleCells(Out.Columns[Index], RowsBefore, Indices[Index], Index < Options.KeyColumns);
      if (Recoders[Index])
        Recoders[Index]->noteUnusedRules(Out.Columns[Index].Spec.Name, Files);
    }
  }

private:
  /// A column is known by its name, or else by its header or its number in the file.
  void findRecoders(const Selection &Out, ArrayRef<size_t> Indices) {
    std::vector<StringRef> Names;
    for (const SelectedColumn &Picked : Out.Columns)
      Names.push_back(Picked.Spec.Name);
    Recoders.resize(Indices.size());
    for (const Recoding &Rules : Options.Recodings) {
      const auto IsMeant = [&](StringRef Name) { return sameName(Name, Rules.Column); };
      const bool IsNamed = llvm::any_of(Names, IsMeant);
      bool IsFound = false;
      for (auto [Picked, Index, Own] : llvm::zip(Out.Columns, Indices, Recoders)) {
        if (IsNamed ? !IsMeant(Picked.Spec.Name)
                    : !IsMeant(Picked.Spec.Source) && !IsMeant(std::to_string(Index + 1)))
          continue;
        if (!Own)
          Own.emplace(/*MakesNames=*/Picked.Spec.Declared == Type::Expr);
        Own->add(Rules);
        IsFound = true;
      }
      Files.Sought.add({.Option = Rules.Column,
                        .Value = "",
                        .IsFound = IsFound,
                        .Where = Start,
                        .Complaint = "--recode: no column that is read is named " +
                                     quoted(Rules.Column) + suggestion(Rules.Column, Names),
                        .IsNeeded = true});
    }
  }

  void takeDefaults(size_t Row, ArrayRef<size_t> Indices, Selection &Out) {
    for (size_t Index = Options.KeyColumns; Index < Indices.size(); ++Index) {
      Cell Given = cellAt(Row, Indices[Index]);
      if (Recoders[Index])
        Given = Recoders[Index]->recoded(Given, Files).value_or(Given);
      Out.Columns[Index].Default = Out.Columns[Index].Default.value_or(Given);
    }
  }

  void notePrefix(ArrayRef<Cell> Keys, size_t FirstKey) const {
    if (Options.StrippedPrefix.empty() || Keys.size() == FirstKey)
      return;
    const size_t Whole = (Keys.size() - FirstKey) - std::min(Keys.size() - FirstKey, Stripped);
    if (Whole && Stripped)
      Files.infer(counted(Whole, "key", "keys") + " without the prefix");
    Files.Sought.add({.Option = "--strip-prefix",
                      .Value = Options.StrippedPrefix,
                      .IsFound = Stripped != 0,
                      .Where = Keys[FirstKey].Where,
                      .Complaint = "no key starts with " + quoted(Options.StrippedPrefix) +
                                   "; correct --strip-prefix"});
  }

  /// Sets Kept. Every column that is tested has to have one of the texts that are given for it.
  bool filter() {
    std::vector<size_t> Tested;
    for (const auto &[Spec, Text] : Options.Where)
      if (const std::optional<size_t> Index = locate(Spec, placeInColumns(Spec)))
        Tested.push_back(*Index);
    if (Tested.size() != Options.Where.size())
      return false;

    std::vector<bool> Matched(Tested.size());
    for (auto Row = static_cast<uint32_t>(Rows.FirstRow); Row < Rows.size(); ++Row) {
      llvm::SmallDenseMap<size_t, bool> ByColumn;
      for (size_t Test = 0; Test < Tested.size(); ++Test) {
        const bool Matches = Rows.Matches(Tested[Test], trimmed(cellAt(Row, Tested[Test]).text()),
                                          Options.Where[Test].second);
        ByColumn[Tested[Test]] |= Matches;
        Matched[Test] = Matched[Test] || Matches;
      }
      if (llvm::all_of(ByColumn, [](const auto &Column) { return Column.second; }))
        Kept.push_back(Row);
    }

    for (size_t Test = 0; Test < Tested.size() && Rows.FirstRow < Rows.size(); ++Test) {
      const auto &[Spec, Text] = Options.Where[Test];
      const Cell First = cellAt(Rows.FirstRow, Tested[Test]);
      Files.Sought.add({.Option = "--where",
                        .Value = Spec.Source + "=" + Text,
                        .IsFound = Matched[Test],
                        .Where = First.Where,
                        .Complaint = "--where: no row has " + quoted(Text) + " as its " +
                                     quoted(Spec.Source) + "; this one has " +
                                     quoted(trimmed(First.text()))});
    }
    return true;
  }

  /// The rows that show which columns there are. If none is kept, the first row has to.
  ArrayRef<uint32_t> decidingRows() const {
    if (Kept.empty())
      return ArrayRef<uint32_t>(FirstRow).take_front(FirstRow < Rows.size());
    const ArrayRef<uint32_t> WithKeys = ArrayRef<uint32_t>(Kept).take_while(
        [&](uint32_t Row) { return Row < Rows.size() - Rows.DefaultRows; });
    return WithKeys.empty() ? ArrayRef<uint32_t>(Kept) : WithKeys;
  }

  /// What only the kept cells of a column can tell, from this sheet's first row on.
  void settleCells(SelectedColumn &Picked, size_t FirstCell, size_t Column, bool IsKey) {
    ColumnSpec Spec = Picked.Spec;
    if (IsKey && !Spec.Declared)
      Spec.Declared = Options.KeyType;
    const auto Cells = llvm::MutableArrayRef<Cell>(Picked.Cells).drop_front(FirstCell);
    if (Rows.HoldsCodePoints && Column >= Rows.CarriedColumns) {
      Column -= Rows.CarriedColumns;
      markCodePoints(Cells, Column, *Rows.HoldsCodePoints, Spec, Options, Files.Report);
      if (Spec.isPair())
        markCodePoints(llvm::MutableArrayRef<Cell>(Picked.Lasts).drop_front(FirstCell), Column + 1,
                       *Rows.HoldsCodePoints, Spec, Options, Files.Report);
    }
    settleWords(Cells, Spec, IsKey, Rows, Files);
  }

  void addRow(size_t Row, const Cell &Key, ArrayRef<size_t> Indices, ArrayRef<size_t> Lasts,
              bool Enabled, Selection &Out) {
    if (Out.Enabled.size() == MostEntries || Out.Enabled.size() * Indices.size() >= MostCells)
      return Files.Report.fatal(Rows[Row][0].Where, "this passes the limit of " +
                                                        grouped(MostEntries) + " entries or " +
                                                        grouped(MostCells) + " cells; split it up");
    Out.Enabled.push_back(Enabled);
    for (size_t Index = 0, Pair = 0; Index < Indices.size(); ++Index) {
      SelectedColumn &Picked = Out.Columns[Index];
      Picked.Cells.push_back(
          finished(Index ? cellAt(Row, Indices[Index]) : Key, Picked.Spec, Index));
      if (Picked.Spec.isPair())
        Picked.Lasts.push_back(finished(cellAt(Row, Lasts[Pair++]), Picked.Spec, Index));
    }
  }

  /// As it is to be typed. Index is its place among the table's columns.
  Cell finished(Cell Given, const ColumnSpec &Spec, size_t Index) {
    const bool IsKey = Index < Options.KeyColumns;
    const bool IsTrimmed = IsKey && Options.Needs.HasKeys && !Options.KeepSpaces;
    if (IsTrimmed && !Rows.Exact)
      Given = {trimmed(Given.text(), Options.Escapes), Given.Where, Given.Spelling};
    Given = unescaped(Given);
    const std::optional<Cell> Recoded = Recoders[Index] && Given.Spelling != Cell::Nested
                                            ? Recoders[Index]->recoded(Given, Files)
                                            : std::nullopt;
    Given = asMeant(Recoded.value_or(Given), Spec, IsKey);
    if (StringRef Key = Given.text(); IsKey && !Options.StrippedPrefix.empty() &&
                                      Spec.Declared != Type::Expr &&
                                      Key.consume_front(Options.StrippedPrefix) && !Key.empty()) {
      Given = {Key, Given.Where, Cell::String};
      ++Stripped;
    }
    // Where quotes mean something, an empty key can be written with them.
    if (IsTrimmed && Given.text().empty() && Options.KeyColumns == 1 &&
        !(Rows.Exact && *Given.Where == '"') && Given.Spelling != Cell::CString)
      Files.Report.error(Given.Where,
                         "this row has no key; fill it in or remove the row, or use --keep-spaces");
    return Given;
  }

  std::vector<Cell> keysIn(size_t Row, size_t First, bool TakesRest) const {
    std::vector<Cell> Keys;
    for (size_t Index = First; Index < (TakesRest ? Rows[Row].size() : First + 1); ++Index) {
      const Cell Whole = cellAt(Row, Index);
      llvm::SmallVector<StringRef> Pieces;
      llvm::SplitString(Whole.text(), Pieces, Options.KeySeparators);
      for (const StringRef Piece : Pieces)
        if (const StringRef Key = Options.KeepSpaces ? Piece : trimmed(Piece, Options.Escapes);
            !Key.empty())
          Keys.emplace_back(Key, Whole.Where == Whole.Data ? Key.data() : Whole.Where,
                            Whole.Spelling);
    }
    return Keys;
  }

  /// Without a header, --where can use the names that --columns gives.
  std::optional<size_t> placeInColumns(const ColumnSpec &Spec) const {
    size_t Place = 0;
    for (const ColumnSpec &Named : Options.Columns) {
      if (Named.Name == Spec.Source)
        return Named.Number ? Named.Number - 1 : Place;
      Place += 1 + Named.isPair();
    }
    return std::nullopt;
  }

  void noteSkippedColumns(ArrayRef<size_t> Read, ArrayRef<size_t> Lasts, size_t End) const {
    std::vector<std::string> Names;
    for (size_t Index = 0; Index < End; ++Index)
      if (!llvm::is_contained(Read, Index) && !llvm::is_contained(Lasts, Index) &&
          !isMargin(Rows, Kept, Index))
        Names.push_back(Index < Rows.Header.size() ? quoted(trimmed(Rows.Header[Index].text()))
                                                   : std::to_string(Index + 1));
    if (!Names.empty())
      Files.infer((Names.size() > 1 ? "skipped columns " : "skipped column ") +
                  llvm::join(ArrayRef<std::string>(Names).take_front(12), ", ") +
                  (Names.size() > 12 ? " and more" : ""));
  }

  /// C tokens are read as what they come to, unless they are wanted as a name or an expression.
  Cell asMeant(const Cell &Given, const ColumnSpec &Spec, bool IsKey) {
    if (Given.Spelling == Cell::Nested)
      Files.Report.error(Given.Where,
                         "this array or object has another shape than in the other rows, so it is "
                         "no cell; make them alike, or leave its column out with --columns");
    const std::optional<Type> Declared = IsKey && !Spec.Declared ? Options.KeyType : Spec.Declared;
    if ((Given.Spelling != Cell::CTokens && Given.Spelling != Cell::CMixed) ||
        Declared == Type::Expr || Declared == Type::Enum)
      return Given;
    const auto Meant = Rows.Meanings.find(Given.Data);
    if (Meant == Rows.Meanings.end()) {
      if (Given.Spelling == Cell::CMixed && !std::exchange(WarnedOfTokens, true))
        Files.Report.warning(
            Given.Where,
            "only a compiler can make one string of this, so it is read as it is written; define "
            "its macros with -D, or give its column the type expr(const char *)");
      return Given;
    }
    const bool WantsNumber = Declared && !isTextual(*Declared);
    return WantsNumber || Given.Spelling == Cell::CMixed ||
                   (!IsKey && (!Declared || Meant->second.Spelling == Cell::CString))
               ? Meant->second
               : Given;
  }

  /// Without a header, a name stands for the column at its place in --columns.
  std::optional<size_t> locate(const ColumnSpec &Spec, std::optional<size_t> Place) const {
    if (Spec.Number || (Rows.Header.empty() && Place)) {
      const size_t Number = Spec.Number ? Spec.Number : *Place + 1;
      if (Number <= Width)
        return Number - 1;
      Files.Report.error(Start, "there is no column " + Twine(Number) + ", only " + Twine(Width) +
                                    "; check --columns and --delimiter");
      return std::nullopt;
    }
    std::vector<size_t> Exact, Loose;
    std::vector<StringRef> Names;
    for (const Cell &Given : Rows.Header) {
      if (sameName(Given.text(), Spec.Source))
        (trimmed(Given.text()) == Spec.Source ? Exact : Loose).push_back(Names.size());
      Names.push_back(trimmed(Given.text()));
    }
    const std::vector<size_t> &Found = Exact.empty() ? Loose : Exact;
    if (Found.size() == 1)
      return Found[0];
    if (Found.empty()) {
      Files.Report.error(Start, "no column is named " + quoted(Spec.Source) +
                                    suggestion(Spec.Source, Names));
      Files.Report.note(
          nullptr,
          "a column can be picked by number, as name=2; use --no-header if the first row is data");
      if (Files.SourcePaths.size() > 1)
        Files.Report.note(nullptr, "to join files by key, name the columns of each in a spec, as: "
                                   "from \"b.csv\" { columns key,b }");
    } else {
      Files.Report.error(Rows.Header[Found[1]].Where,
                         "two columns are named " + quoted(Spec.Source) +
                             "; rename one, or pick columns by number");
      Files.Report.note(Rows.Header[Found[0]].Where, "first defined here");
    }
    return std::nullopt;
  }

  void warnIfHeaderIsData(ArrayRef<size_t> Indices) const {
    if (Rows.FirstRow && llvm::any_of(Indices, [&](size_t Index) {
          const Looks Look =
              Index >= Rows.Header.size() ? Looks::Empty : classify(Rows.Header[Index], Options);
          return Look == Looks::Integer || Look == Looks::Float || Look == Looks::Range;
        }))
      Files.Report.warning(
          Start,
          "this row is taken as the header, but has a number; use --no-header if it is data");
  }

  Cell cellAt(size_t Row, size_t Index) const { return Rows.cellAt(Row, Index); }

  Cell unescaped(const Cell &Given) {
    if (Options.Escapes && Given.Spelling == Cell::Bare && Given.text().contains('\\'))
      return {Files.save(unescape(Given.text(), Files.Report).value_or(Given.text().str()),
                         Given.Where),
              Given.Where, Cell::String};
    return Given;
  }

  const Sheet &Rows;
  const ReadOptions &Options;
  Inputs &Files;
  size_t Width;
  const char *Start;
  const uint32_t FirstRow = static_cast<uint32_t>(Rows.FirstRow);
  /// The rows that pass the filters.
  std::vector<uint32_t> Kept;
  /// For each of the table's columns.
  std::vector<std::optional<Recoder>> Recoders;
  /// How many keys have lost the prefix.
  size_t Stripped = 0;
  bool WarnedOfTokens = false;
};

} // namespace

void Selection::keepRows(ArrayRef<size_t> Rows) {
  const size_t FirstExcepted = Enabled.size() - ExceptedRows;
  ExceptedRows = static_cast<size_t>(Rows.end() - llvm::lower_bound(Rows, FirstExcepted));
  const auto Keep = [&](auto &ByRow) {
    const auto Old = std::exchange(ByRow, {});
    for (const size_t Row : Rows)
      ByRow.push_back(Old[Row]);
  };
  for (SelectedColumn &Picked : Columns) {
    Keep(Picked.Cells);
    if (Picked.Spec.isPair())
      Keep(Picked.Lasts);
  }
  Keep(Enabled);
}

void selectRows(const Sheet &Rows, bool Enabled, const ReadOptions &Options, Inputs &Files,
                Selection &Out) {
  if (!Rows.size())
    return;
  Selector(Rows, Options, Files).select(Enabled, Out);
  if (Rows.HoldsLines && !Out.Columns.empty() && !Out.Columns[0].Spec.Declared)
    Out.Columns[0].Spec.Declared = Options.KeyType.value_or(Type::Text);
}

} // namespace espalier
