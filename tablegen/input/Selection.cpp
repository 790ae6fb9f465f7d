#include "input/Selection.h"

#include "input/Escapes.h"
#include "input/Limits.h"
#include "input/Numerals.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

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
    if (Out.Columns.empty())
      for (ColumnSpec &Spec :
           Options.Columns.empty() ? defaultColumns() : std::vector(Options.Columns))
        Out.Columns.push_back({std::move(Spec), nullptr, {}});
    std::vector<size_t> Indices;
    for (SelectedColumn &Picked : Out.Columns) {
      const std::optional<size_t> Index = locate(Picked.Spec, Indices.size());
      if (!Index)
        continue;
      Indices.push_back(*Index);
      Picked.Where = Picked.Where          ? Picked.Where
                     : Rows.Header.empty() ? Start
                                           : Rows.Header[*Index].Where;
      if (Picked.Spec.Name.empty())
        Picked.Spec.Name = defaultName(*Index);
    }
    const std::optional<size_t> Tested =
        Options.Where ? locate(Options.Where->first, std::nullopt) : 0;
    if (Indices.size() != Out.Columns.size() || !Tested)
      return;
    warnIfHeaderIsData(Indices);

    for (size_t Row = Rows.FirstRow; Row < Rows.size() && !Files.Report.isFull(); ++Row) {
      if (Options.Where && trimmed(cellAt(Row, *Tested).text()) != Options.Where->second)
        continue;
      if (Out.Enabled.size() == MostEntries || Out.Enabled.size() * Indices.size() >= MostCells)
        return Files.Report.fatal(Rows[Row][0].Where,
                                  "this passes the limit of " + grouped(MostEntries) +
                                      " entries or " + grouped(MostCells) + " cells; split it up");
      Out.Enabled.push_back(Enabled);
      for (size_t Index = 0; Index < Indices.size(); ++Index)
        Out.Columns[Index].Cells.push_back(cleaned(cellAt(Row, Indices[Index]), Index == 0));
    }
  }

private:
  std::vector<ColumnSpec> defaultColumns() const {

    std::vector<size_t> Used;
    for (size_t Index = 0; Index < Width; ++Index)
      if (!isUnused(Index) || (Used.empty() && Index + 1 == Width))
        Used.push_back(Index);
    if (!Options.Needs.AllColumns && Used.size() > 1 && !Rows.Preferred)
      Files.Report.warning(
          Start, "only the first of " + Twine(Used.size()) +
                     " columns is read; pick one with --columns, or read all with --kind map");
    if (!Options.Needs.AllColumns)
      Used = {Rows.Preferred.value_or(Used[0])};
    std::vector<ColumnSpec> Specs;
    for (const size_t Index : Used) {
      // By name where there is one, so that later files may order their columns differently.
      ColumnSpec &Spec = Specs.emplace_back();
      Spec.Source = Index < Rows.Header.size() ? trimmed(Rows.Header[Index].text()).str() : "";
      Spec.Number = Spec.Source.empty() ? Index + 1 : 0;
      Spec.Name = defaultName(Index);
    }
    return Specs;
  }

  /// Spreadsheets have such columns as margins.
  bool isUnused(size_t Index) const {
    for (size_t Row = Rows.FirstRow - 1; Rows.FirstRow && Row < Rows.size(); ++Row)
      if (!trimmed(cellAt(Row, Index).text()).empty())
        return false;
    return Rows.FirstRow != 0;
  }

  std::string defaultName(size_t Index) const {
    const StringRef Given = Index < Rows.Header.size() ? Rows.Header[Index].text() : "";
    const std::string Name = toIdentifier(Given.lower(), "column");
    return Name == "column" ? Name + std::to_string(Index + 1) : Name;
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
          const Looks Look = classify(Rows.Header[Index], Options);
          return Look == Looks::Integer || Look == Looks::Float || Look == Looks::Range;
        }))
      Files.Report.warning(
          Start,
          "this row is taken as the header, but has a number; use --no-header if it is data");
  }

  /// A row may leave out its empty last cells.
  Cell cellAt(size_t Row, size_t Index) const {
    return Index < Rows[Row].size() ? Rows[Row][Index] : Cell("", Rows[Row].back().Where);
  }

  Cell cleaned(Cell Given, bool IsKey) {
    if (IsKey && Options.Needs.HasKeys && !Options.KeepSpaces) {
      if (!Rows.Exact)
        Given = {trimmed(Given.text(), Options.Escapes), Given.Where, Given.Spelling};
      // Where quotes mean something, an empty key can be written with them.
      if (Given.text().empty() && !(Rows.Exact && *Given.Where == '"') &&
          Given.Spelling != Cell::CString)
        Files.Report.error(
            Given.Where, "this row has no key; fill it in or remove the row, or use --keep-spaces");
    }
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
};

} // namespace

void selectRows(const Sheet &Rows, bool Enabled, const ReadOptions &Options, Inputs &Files,
                Selection &Out) {
  if (!Rows.size())
    return;
  Selector(Rows, Options, Files).select(Enabled, Out);
  if (Rows.HoldsLines && !Out.Columns[0].Spec.Declared)
    Out.Columns[0].Spec.Declared = Options.KeyType.value_or(Type::Text);
}

} // namespace espalier
