#include "driver/TableSpec.h"

#include "kinds/Kind.h"
#include "support/Strings.h"

#include <set>

namespace espalier {
namespace {

/// A list of keys shares with the table only how its text and its numbers are written.
ReadOptions forException(const ReadOptions &OfTable) {
  ReadOptions Own;
  static_cast<Notation &>(Own) = OfTable;
  Own.Needs.RefersToKeys = true;
  Own.KeyType = OfTable.KeyType;
  Own.KeyColumns = OfTable.KeyColumns;
  Own.InputEncoding = OfTable.InputEncoding;
  Own.Comments = OfTable.Comments;
  Own.Defines = OfTable.Defines;
  Own.KeepSpaces = OfTable.KeepSpaces;
  Own.Escapes = OfTable.Escapes;
  return Own;
}

class SourceSettler {
public:
  SourceSettler(TableSpec &Spec, Diagnostics &Report)
      : Spec(Spec), Table(Spec.Options), Report(Report) {
    for (const TableSpec::SourceOption &Given : Spec.SourceOptions)
      Own[Given.Source].push_back(&Given);
  }

  /// The table has the columns that it names, or else all that its sources do. Either may give a
  /// type.
  void gatherColumns() {
    const bool AreNamed = !Table.Columns.empty();
    for (const auto &[Index, Given] : Own) {
      const RowSource &Source = Spec.Sources[Index];
      const std::vector<ColumnSpec> Named = applied(Given, {}).Columns;
      if (Source.IsException && Named.size() > Table.KeyColumns)
        Report.error(Source.Where, "'except' has only keys; drop its other columns");
      for (size_t Place = 0; Place < Named.size() && !Source.IsException; ++Place)
        gather(Named[Place], Place, AreNamed, Source.Where);
    }
  }

  void settleSources() {
    for (size_t Index = 0; Index < Spec.Sources.size(); ++Index)
      if (Spec.Sources[Index].IsException || Own.count(Index))
        settle(Spec.Sources[Index], Own[Index]);
  }

private:
  using GivenOptions = std::vector<const TableSpec::SourceOption *>;

  static ReadOptions applied(const GivenOptions &Given, const ReadOptions &Before) {
    TableOptions After;
    static_cast<ReadOptions &>(After) = Before;
    for (const TableSpec::SourceOption *Option : Given)
      llvm::cantFail(Option->Info->Apply(After, Option->Value));
    return std::move(static_cast<ReadOptions &>(After));
  }

  /// The key is known by its place, and every other column by its name.
  ColumnSpec *columnFor(const ColumnSpec &Named, size_t Place) {
    if (Place < Table.KeyColumns)
      return Place < Table.Columns.size() ? &Table.Columns[Place] : nullptr;
    for (ColumnSpec &Whole :
         llvm::drop_begin(Table.Columns, std::min(Table.KeyColumns, Table.Columns.size())))
      if (sameName(Whole.Name, Named.Name))
        return &Whole;
    return nullptr;
  }

  void gather(const ColumnSpec &Named, size_t Place, bool AreNamed, const char *Where) {
    std::vector<StringRef> Names;
    for (const ColumnSpec &Whole : Table.Columns)
      Names.push_back(Whole.Name);
    const auto Namesake = static_cast<size_t>(llvm::find(Names, Named.Name) - Names.begin());
    if (Named.Name.empty() && (Place >= Table.KeyColumns || Names.empty()))
      return Report.error(Where, "sources are joined by the names of their columns; write NAME=" +
                                     Named.Source);
    if (Namesake != Names.size() && Namesake != Place &&
        std::min(Namesake, Place) < Table.KeyColumns)
      return Report.error(Where, "a source names the key first, as the table does; move " +
                                     quoted(Named.Name));
    ColumnSpec *Whole = columnFor(Named, Place);
    if (!Whole && AreNamed)
      return Report.error(Where, "the table has no column " + quoted(Named.Name) +
                                     suggestion(Named.Name, Names));
    if (!Whole) {
      Whole = &Table.Columns.emplace_back(ColumnSpec{.Name = Named.Name});
      Whole->pick(Named.Name);
    }
    Whole->Reverse |= Named.Reverse;
    if (Named.Declared && !Whole->Declared)
      Whole->takeTypeOf(Named);
    if (Named.Declared && (Named.Declared != Whole->Declared || Named.CppType != Whole->CppType))
      Report.error(Where, quoted(Named.Name) +
                              " has another type elsewhere; give it only in the table's 'columns'");
  }

  void settle(RowSource &Source, const GivenOptions &Given) {
    if (!Table.kind().TakesLayers)
      return Report.error(
          Source.Where,
          "a table of kind " + quoted(Table.kind().Name) +
              " has no 'except', and no options for one source; give them to the table");
    const ReadOptions Alone = applied(Given, {});
    ReadOptions Before = Source.IsException ? forException(Table) : ReadOptions(Table);
    if (!Alone.Format.empty() || !Alone.Patterns.empty()) {
      Before.Format.clear();
      Before.Patterns.clear();
      Before.Carries.clear();
    }
    ReadOptions Reading = applied(Given, Before);
    std::set<std::string> Seen;
    for (size_t Place = 0; Place < Reading.Columns.size(); ++Place) {
      ColumnSpec &Named = Reading.Columns[Place];
      if (const ColumnSpec *Whole = columnFor(Named, Place)) {
        Named.Name = Whole->Name;
        Named.takeTypeOf(*Whole);
      }
      if (!Named.Name.empty() && !Seen.insert(Named.Name).second)
        Report.error(Source.Where, "this source names " + quoted(Named.Name) + " twice; drop one");
      if (Place >= Table.KeyColumns && (Named.isPair() || Named.TakesRest))
        Report.error(
            Source.Where,
            "only the key can come from several columns; put a name with '..' in double quotes");
    }
    if (Error Problem = Reading.checkReading())
      Report.error(Source.Where, toString(std::move(Problem)));
    if (Source.Rows && (!Alone.Format.empty() || !Alone.Patterns.empty() || !Alone.Carries.empty()))
      Report.error(Source.Where,
                   "these rows are cells already; drop the options for a file's format");
    if (const Notation &Written = Reading;
        !(Written == Table) && !llvm::is_contained(Table.OtherNotations, Written))
      Table.OtherNotations.push_back(Written);
    Source.OwnOptions = std::make_shared<ReadOptions>(std::move(Reading));
  }

  TableSpec &Spec;
  TableOptions &Table;
  Diagnostics &Report;
  /// By the places of the sources that have any.
  std::map<size_t, GivenOptions> Own;
};

} // namespace

Error TableSpec::settle(Diagnostics &Report) {
  SourceSettler Settler(*this, Report);
  const unsigned Before = Report.errorCount();
  Settler.gatherColumns();
  if (Report.errorCount() != Before)
    return Error::success();
  if (Error Problem = Options.settle())
    return Problem;
  Settler.settleSources();
  return Error::success();
}

} // namespace espalier
