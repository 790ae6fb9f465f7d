#include "kinds/keys/KeyColumn.h"

#include "input/Addresses.h"
#include "input/Columns.h"
#include "input/Inference.h"
#include "input/enums/NamedKeys.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

namespace espalier {
namespace {

/// A header that nothing else needs was likely meant for the keys.
void warnIfNamesAreText(const SelectedColumn &Picked, const TableOptions &Options,
                        Diagnostics &Report) {
  const auto IsExpression = [](const ColumnSpec &Spec) { return Spec.Declared == Type::Expr; };
  const auto IsName = [](const Cell &Given) { return isMacroName(Given.text()); };
  if (!Options.Includes.empty() && Options.Export.empty() && Options.Needs.AllColumns &&
      llvm::none_of(Options.Columns, IsExpression) &&
      2 * llvm::count_if(Picked.Cells, IsName) > std::ssize(Picked.Cells))
    Report.warning(Picked.Where, "these keys are read as text; " + OwnKeyMend +
                                     ", or else give it the type text");
}

Type inferredType(const SelectedColumn &Picked, const TableOptions &Options, Inputs &Files) {
  const TableSchema &Schema = Options.Schema;
  if (Options.KeyColumns == 1 &&
      (Schema.IgnoreCase || Schema.Ops.needsTextKey() || !Options.EnumName.empty()))
    return Type::Text;
  // Elsewhere, addresses have always been text.
  if (Options.Needs.WantsDefault || Picked.Spec.isPair())
    if (const std::optional<Type> Found = typeOfAddresses(Picked, Files);
        Found == Type::U32 || (Found && Options.Needs.WantsDefault && Options.KeyColumns == 1))
      return *Found;
  if (!Picked.Spec.isPair()) {
    const Type Inferred = inferType(Picked, /*IsKey=*/true, Options, Files);
    if (Inferred == Type::Text)
      warnIfNamesAreText(Picked, Options, Files.Report);
    return Inferred;
  }
  SelectedColumn Both = Picked;
  llvm::append_range(Both.Cells, Picked.Lasts);
  const Type Inferred = inferType(Both, /*IsKey=*/true, Options, Files);
  return isInteger(Inferred) ? Inferred : Type::U32;
}

Type typeOfKeys(const SelectedColumn &Picked, size_t ExceptedRows, const TableOptions &Options,
                Inputs &Files) {
  if (Options.KeyType || Picked.Spec.Declared)
    return Options.KeyType ? *Options.KeyType : *Picked.Spec.Declared;
  if (!ExceptedRows)
    return inferredType(Picked, Options, Files);
  SelectedColumn Deciding = Picked;
  Deciding.Cells.resize(Picked.Cells.size() - ExceptedRows);
  return inferredType(Deciding, Options, Files);
}

/// Takes the ends of each cell, and those of a pair of columns from two.
class RangeCollector {
public:
  RangeCollector(const SelectedColumn &Picked, Diagnostics &Report)
      : Cells(Picked.Cells), Ranges(Picked.Cells.size()), IsPair(Picked.Spec.isPair()),
        Report(Report) {
    // The two ends are read as one column, since either may show that both are hexadecimal.
    llvm::append_range(Cells, Picked.Lasts);
  }

  void add(size_t Index, uint64_t First, uint64_t Last, bool IsSingle) {
    KeyRange &Range = Ranges[Index % Ranges.size()];
    if (IsPair && !IsSingle)
      Report.error(Cells[Index].Where, "this is one end of a range; write one value");
    else if (Index < Ranges.size())
      Range = {First, Last, Index};
    else if ((Range.Last = Last) < Range.First && Report.errorCount() == ErrorsBefore)
      Report.error(Cells[Index].Where, "this range ends before it starts; swap its ends");
  }

  std::vector<Cell> Cells;
  std::vector<KeyRange> Ranges;

private:
  const bool IsPair;
  Diagnostics &Report;
  const unsigned ErrorsBefore = Report.errorCount();
};

void readAddresses(RangeCollector &Collected, KeyColumn &Keys, Diagnostics &Report) {
  std::vector<AddressRange> Written(Collected.Cells.size());
  for (auto [Given, Range] : llvm::zip(Collected.Cells, Written))
    if (Error Problem = parseLongAddresses(trimmed(Given.text())).moveInto(Range))
      Report.error(Given.Where, toString(std::move(Problem)));
  Keys.Stored = Type::U64;
  Keys.Addresses = std::make_shared<AddressPieces>(Written);
  for (size_t Index = 0; Index < Written.size() && !Report.hasErrors(); ++Index) {
    const auto [First, Last] = Keys.Addresses->numbersOf(Written[Index]);
    Collected.add(Index, First, Last, Written[Index].first == Written[Index].second);
  }
}

void readNames(StringRef CppType, RangeCollector &Collected, KeyColumn &Keys,
               const TableOptions &Options, Inputs &Files) {
  NamedKeys Named = readNamedKeys(Collected.Cells, CppType,
                                  {Options.Includes,
                                   {Options.IncludeFolders, Options.likelyHeaderFolders()},
                                   Options.Defines,
                                   Options.IsC},
                                  Files);
  Keys.Stored = Named.Stored;
  Keys.Names = std::make_shared<KeyNames>(std::move(Named.Names));
  for (size_t Index = 0; Index < Named.Ranges.size(); ++Index) {
    const auto [First, Last] = Named.Ranges[Index];
    Collected.add(Index, First, Last, First == Last);
  }
}

void readIntegers(RangeCollector &Collected, Type Wanted, const TableOptions &Options,
                  Diagnostics &Report) {
  const unsigned Before = Report.errorCount();
  forEachRange(Collected.Cells, Wanted, Options, Report,
               [&](size_t Index, uint64_t First, uint64_t Last) {
                 Collected.add(Index, First, Last, First == Last);
               });
  const auto MayBeConstant = [&](const Cell &Given) {
    const StringRef Name =
        Given.text().rsplit("::").second.empty() ? Given.text() : Given.text().rsplit("::").second;
    return isMacroName(Name) && !Given.isHex() && (Name.size() > 1 || !Options.Includes.empty());
  };
  if (Report.errorCount() != Before && llvm::any_of(Collected.Cells, MayBeConstant))
    Report.note(nullptr, OwnKeyMend);
}

} // namespace

KeyColumn readKeyColumn(const SelectedColumn &Picked, size_t ExceptedRows,
                        const TableOptions &Options, Inputs &Files) {
  KeyColumn Keys;
  Keys.Stored = typeOfKeys(Picked, ExceptedRows, Options, Files);
  if (Keys.Stored == Type::Text) {
    if (Picked.Spec.isPair())
      Files.Report.error(Picked.Where,
                         "a range from two columns needs integers; give it a type such as u32");
    for (const Cell &Value : Picked.Cells)
      Keys.Texts.push_back(Value.text());
    return Keys;
  }
  RangeCollector Collected(Picked, Files.Report);
  if (Keys.Stored == Type::Address)
    readAddresses(Collected, Keys, Files.Report);
  else if (Keys.Stored == Type::Expr)
    readNames(Options.KeyType ? Options.KeyCppType : Picked.Spec.CppType, Collected, Keys, Options,
              Files);
  else
    readIntegers(Collected, Keys.Stored, Options, Files.Report);
  Keys.Ranges = std::move(Collected.Ranges);
  return Keys;
}

} // namespace espalier
