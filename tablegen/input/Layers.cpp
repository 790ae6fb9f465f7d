#include "input/Layers.h"

#include "input/Limits.h"
#include "support/Strings.h"

namespace espalier {

/// Other sources may write a range in one cell, so this one has to.
static void joinEnds(SelectedColumn &Picked, Inputs &Files) {
  for (auto [First, Last] : llvm::zip(Picked.Cells, Picked.Lasts))
    First = {Files.save((trimmed(First.text()) + ".." + trimmed(Last.text())).str(), First.Where),
             First.Where, First.isHex() ? First.Spelling : Cell::Bare};
}

/// Beside another source's code points, digits such as 1160 could be either.
static void markLikelyCodePoints(llvm::MutableArrayRef<Cell> Added, ArrayRef<Cell> Others) {
  const auto IsAmbiguous = [](const Cell &Given) {
    const StringRef First = trimmed(Given.text()).split("..").first;
    return Given.Spelling == Cell::Bare && First.size() >= 4 && First[0] != '0' &&
           Given.text().find_first_not_of("0123456789. ") == StringRef::npos;
  };
  if (llvm::all_of(Added, IsAmbiguous) && llvm::any_of(Others, std::mem_fn(&Cell::isHex)))
    for (Cell &Given : Added)
      Given.Spelling = Cell::LikelyHex;
}

bool Layers::add(const RowSource &Source) {
  if (Source.IsException && (!Source.Enabled || Out.Columns.empty()))
    return true;
  const ReadOptions &Reading = Source.OwnOptions ? *Source.OwnOptions : Options;
  const bool GivesUsual = Reading.Columns.empty() && !Source.IsException;
  Selection Own;
  for (const ColumnSpec &Spec : GivesUsual ? ArrayRef<ColumnSpec>(Usual) : ArrayRef<ColumnSpec>())
    Own.Columns.push_back({Spec, nullptr, {}});
  selectRows(*Source.Rows, Source.Enabled, Reading, Files, Own);
  if (Source.Rows->size() == 0)
    return true;
  if (llvm::any_of(Own.Columns, [](const SelectedColumn &Picked) { return !Picked.Where; }))
    return false;
  if (Own.Columns.size() < Options.KeyColumns) {
    Files.Report.error(Source.Where, "this has fewer columns than the key; check its 'columns'");
    return false;
  }
  if (Usual.empty())
    for (const SelectedColumn &Picked : Own.Columns)
      Usual.push_back(Picked.Spec);
  append(std::move(Own), Source);
  return true;
}

void Layers::append(Selection Own, const RowSource &Source) {
  if (Out.Columns.empty())
    for (ColumnSpec Spec : Usual) {
      Spec.LastSource.clear();
      Out.Columns.push_back({std::move(Spec), Source.Where, {}});
    }
  const size_t Rows = Out.Enabled.size() + Own.Enabled.size();
  if (Rows > std::min(MostEntries, MostCells / Out.Columns.size()))
    return Files.Report.fatal(Source.Where, "this passes the limit of " + grouped(MostEntries) +
                                                " entries or " + grouped(MostCells) +
                                                " cells; split it up");
  const Notation &Written = Source.OwnOptions ? *Source.OwnOptions : Options;
  const auto Other = llvm::find(Options.OtherNotations, Written);
  const auto OtherNotation = static_cast<uint16_t>(
      Other == Options.OtherNotations.end() ? 0 : Other - Options.OtherNotations.begin() + 1);

  for (size_t Index = 0; Index < Own.Columns.size(); ++Index) {
    SelectedColumn &Given = Own.Columns[Index];
    const auto Named = [&](const SelectedColumn &Whole) {
      return Whole.Spec.Name == Given.Spec.Name;
    };
    const auto Whole = Index < Options.KeyColumns
                           ? Out.Columns.begin() + static_cast<ptrdiff_t>(Index)
                           : llvm::find_if(Out.Columns, Named);
    assert(Whole != Out.Columns.end() && "settling a source checks its columns");
    joinEnds(Given, Files);
    if (!Written.Radix)
      markLikelyCodePoints(Given.Cells, Whole->Cells);
    for (Cell &Added : Given.Cells)
      Added.OtherNotation = OtherNotation;
    llvm::append_range(Whole->Cells, Given.Cells);
    if (!Whole->Default && !Source.IsException)
      Whole->Default = Given.Default;
    // Whole lines are text, unless another source shows otherwise.
    if (Out.Enabled.empty() && !Whole->Spec.Declared)
      Whole->Spec.Declared = Given.Spec.Declared;
  }
  for (SelectedColumn &Whole : Out.Columns)
    while (Whole.Cells.size() < Rows)
      Whole.Cells.emplace_back("", Out.Columns[0].Cells[Whole.Cells.size()].Where, Cell::NotGiven);
  llvm::append_range(Out.Enabled, Own.Enabled);
  Out.MayRepeat |= Own.MayRepeat;
  Out.HoldsSuffixRules |= Own.HoldsSuffixRules;
  if (Source.IsException)
    Out.ExceptedRows += Own.Enabled.size();
}

} // namespace espalier
