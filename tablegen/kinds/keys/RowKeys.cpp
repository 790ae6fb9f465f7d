#include "kinds/keys/RowKeys.h"

#include "input/Columns.h"
#include "input/Inference.h"
#include "input/Numerals.h"
#include "support/Cost.h"
#include "support/Strings.h"

namespace espalier {
namespace {

Type typeOfKeys(const SelectedColumn &Picked, const TableOptions &Options, Inputs &Files) {
  const TableSchema &Schema = Options.Schema;
  if (Options.KeyType || Picked.Spec.Declared)
    return Options.KeyType ? *Options.KeyType : *Picked.Spec.Declared;
  if (Options.KeyColumns == 1 &&
      (Schema.IgnoreCase || Schema.Ops.needsTextKey() || !Options.EnumName.empty()))
    return Type::Text;
  // Elsewhere, addresses have always been text.
  if ((Options.Needs.WantsDefault || Picked.Spec.isPair()) &&
      holdsAddresses(Picked, Files.Report)) {
    Files.infer(Picked.Spec.Name + " as IPv4 addresses");
    return Type::U32;
  }
  if (!Picked.Spec.isPair())
    return inferType(Picked, /*IsKey=*/true, Options, Files);
  SelectedColumn Both = Picked;
  llvm::append_range(Both.Cells, Picked.Lasts);
  const Type Inferred = inferType(Both, /*IsKey=*/true, Options, Files);
  return isInteger(Inferred) ? Inferred : Type::U32;
}

RowKeys readKeyColumn(const SelectedColumn &Picked, Type KeyType, const TableOptions &Options,
                      Diagnostics &Report) {
  RowKeys Keys;
  if (KeyType == Type::Text) {
    if (Picked.Spec.isPair())
      Report.error(Picked.Where,
                   "a range from two columns needs integers; give it a type such as u32");
    for (const Cell &Value : Picked.Cells)
      Keys.Texts.push_back(Value.text());
    return Keys;
  }
  // The two ends are read as one column, since either may show that both are hexadecimal.
  std::vector<Cell> Cells = Picked.Cells;
  llvm::append_range(Cells, Picked.Lasts);
  Keys.Ranges.resize(Picked.Cells.size());
  const unsigned Before = Report.errorCount();
  forEachRange(Cells, KeyType, Options, Report, [&](size_t Index, uint64_t First, uint64_t Last) {
    KeyRange &Range = Keys.Ranges[Index % Keys.Ranges.size()];
    if (Picked.Spec.isPair() && First != Last)
      Report.error(Cells[Index].Where, "this is one end of a range; write one value");
    else if (Index < Keys.Ranges.size())
      Range = {First, Last, Index};
    else if ((Range.Last = Last) < Range.First && Report.errorCount() == Before)
      Report.error(Cells[Index].Where, "this range ends before it starts; swap its ends");
  });
  return Keys;
}

KeyPart partOf(const SelectedColumn &Picked, Type Declared, const RowKeys &Keys, bool IsLast) {
  KeyPart Part{.Name = Picked.Spec.Name, .Declared = Declared, .Where = Picked.Where};
  uint64_t Least = UINT64_MAX, Greatest = 0;
  for (const KeyRange &Range : Keys.Ranges)
    std::tie(Least, Greatest) =
        std::pair(std::min(Least, Range.First), std::max(Greatest, Range.Last));
  for (const StringRef Text : Keys.Texts)
    Part.Longest = std::max<uint64_t>(Part.Longest, Text.size());
  if (Keys.Ranges.empty())
    Least = Greatest = flipSign(0, Declared);
  Part.Least = flipSign(Least, Declared);
  Part.Bits = Declared == Type::Text && IsLast
                  ? 0
                  : std::max(widthFor(Greatest - Least + Part.Longest), 1U);
  return Part;
}

RowKeys readSeveralColumns(const Selection &Selected, TableSchema &Schema,
                           const TableOptions &Options, Inputs &Files) {
  std::vector<RowKeys> Columns;
  for (const SelectedColumn &Picked :
       ArrayRef<SelectedColumn>(Selected.Columns).take_front(Options.KeyColumns)) {
    const Type Declared = typeOfKeys(Picked, Options, Files);
    Columns.push_back(readKeyColumn(Picked, Declared, Options, Files.Report));
    Schema.KeyParts.push_back(
        partOf(Picked, Declared, Columns.back(), Columns.size() == Options.KeyColumns));
  }
  const bool IsNumber = joinedBits(Schema.KeyParts).has_value();
  Schema.KeyType = IsNumber ? Type::U64 : Type::Text;
  Schema.IgnoreCase &= !IsNumber;
  RowKeys Keys;
  for (size_t Row = 0; Row < Selected.Enabled.size() && !Files.Report.hasErrors(); ++Row) {
    std::vector<std::string> Values;
    for (const RowKeys &Keys : Columns) {
      if (Keys.Texts.empty() && !Keys.Ranges[Row].isSingle() &&
          (!IsNumber || &Keys != &Columns.back()))
        Files.Report.error(Selected.Columns[Values.size()].Cells[Row].Where,
                           "of several key columns, only the last can have ranges, and only if all "
                           "are integers of 63 bits together; write one value");
      Values.push_back(Keys.Texts.empty() ? ordinalBytes(Keys.Ranges[Row].First)
                                          : Keys.Texts[Row].str());
    }
    const std::string Key = joinKey(Schema.KeyParts, Values);
    if (IsNumber)
      Keys.Ranges.push_back(
          {ordinalOf(Key),
           ordinalOf(Key) + (Columns.back().Ranges[Row].Last - Columns.back().Ranges[Row].First),
           Row});
    else
      Keys.Texts.push_back(Files.save(Key, Selected.Columns[0].Cells[Row].Where));
  }
  return Keys;
}

void readUniverse(TableSchema &Schema, const TableOptions &Options, Diagnostics &Report) {
  if (Schema.KeyType == Type::Text)
    return Report.error(nullptr,
                        "--universe is for integers, and these keys are text; give --type");
  const Cell Given(Options.Universe, nullptr);
  if (Error Problem =
          IntegerParser(Given, Options).parse(Given, Schema.KeyType).moveInto(Schema.Universe))
    Report.error(nullptr, "--universe: " + toString(std::move(Problem)));
}

} // namespace

RowKeys readRowKeys(const Selection &Selected, TableSchema &Schema, const TableOptions &Options,
                    Inputs &Files) {
  if (Options.KeyColumns > 1)
    return readSeveralColumns(Selected, Schema, Options, Files);
  const SelectedColumn &Picked = Selected.Columns[0];
  Schema.KeyType = typeOfKeys(Picked, Options, Files);
  if (!Options.Universe.empty())
    readUniverse(Schema, Options, Files.Report);
  const unsigned Before = Files.Report.errorCount();
  RowKeys Keys = readKeyColumn(Picked, Schema.KeyType, Options, Files.Report);
  if (Schema.Universe && Files.Report.errorCount() == Before)
    for (const KeyRange &Range : Keys.Ranges)
      if (Range.First < Schema.Universe->first || Range.Last > Schema.Universe->second)
        Files.Report.error(Picked.Cells[Range.Value].Where, "this is outside --universe " +
                                                                Options.Universe +
                                                                "; widen that, or remove this");
  return Keys;
}

} // namespace espalier
