#include "kinds/ValueColumns.h"

#include "input/Accidents.h"
#include "input/Columns.h"
#include "input/Inference.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

namespace espalier {
namespace {

/// A default for one column counts before one for all, and either before the file's own.
void applyDefaults(llvm::MutableArrayRef<SelectedColumn> Columns, const TableOptions &Options,
                   Inputs &Files) {
  std::vector<StringRef> Names;
  for (const SelectedColumn &Picked : Columns)
    Names.push_back(Picked.Spec.Name);
  for (const bool ForOne : {false, true})
    for (const StringRef Given : Options.Defaults) {
      const StringRef Name = Given.split('=').first;
      if ((Given.contains('=') && isMacroName(Name)) != ForOne)
        continue;
      const StringRef Text = Files.adopt("--default", Given.str(), "bytes").value_or(""),
                      Value = Text.substr(ForOne ? Name.size() + 1 : 0);
      bool IsUsed = false;
      for (SelectedColumn &Picked : Columns)
        if (!ForOne || sameName(Picked.Spec.Name, Name)) {
          Picked.Default = Cell(Value, Value.begin(), Cell::Default);
          IsUsed = true;
        }
      if (!IsUsed)
        Files.Report.error(Text.begin(), ForOne
                                             ? "no column after the key is named " + quoted(Name) +
                                                   suggestion(Name, Names)
                                             : "there is no column after the key; drop --default");
    }
}

bool holds(Type Wider, Type Narrower) {
  return bytesOf(Wider) >= bytesOf(Narrower) + (isSigned(Wider) != isSigned(Narrower)) &&
         (isSigned(Wider) || !isSigned(Narrower));
}

bool isEmpty(const Cell &Given) {
  return trimmed(Given.text()).empty() && (Given.text().empty() || Given.Spelling == Cell::Bare);
}

/// The type of a column whose default is the key, or nothing if it is no column of integers.
std::optional<Type> typeBesideKey(const SelectedColumn &Picked, Type KeyType,
                                  const TableOptions &Options, Inputs &Files) {
  if (Picked.Spec.Declared)
    return Picked.Spec.Declared == Type::CodePoints ? Type::U32
           : isInteger(*Picked.Spec.Declared)       ? Picked.Spec.Declared
                                                    : std::nullopt;
  SelectedColumn Filled = Picked;
  std::erase_if(Filled.Cells, isEmpty);
  const Type Inferred =
      Filled.Cells.empty() ? KeyType : inferType(Filled, /*IsKey=*/false, Options, Files);
  if (!isInteger(Inferred))
    return std::nullopt;
  if (!isInteger(KeyType) || holds(Inferred, KeyType))
    return Inferred;
  return holds(KeyType, Inferred) ? KeyType : Type::I64;
}

/// A default such as `key` or `nullptr` that is stored as its letters draws a warning, unless
/// the column has that word too. In double quotes it is the word.
void settleWordAsDefault(Cell &Default, const SelectedColumn &Picked, const TableOptions &Options,
                         Diagnostics &Report) {
  const auto HasMeaning = [](StringRef Word) { return Word == "key" || isNullWord(Word); };
  if (Picked.Spec.Declared == Type::Expr)
    return;
  if (StringRef Word = Default.text();
      Word.consume_front("\"") && Word.consume_back("\"") && HasMeaning(Word)) {
    Default = {Word, Default.Where, Default.Spelling};
    return;
  }
  const StringRef Word = Default.text();
  const bool IsUsed = Options.Needs.WantsDefault || llvm::any_of(Picked.Cells, isEmpty);
  if (!HasMeaning(Word) || !IsUsed ||
      llvm::any_of(Picked.Cells, [&](const Cell &Given) { return Given.text() == Word; }))
    return;
  const StringRef Meaning = Word == "key" ? "the key only in a column of integers"
                                          : "a null pointer only in a column of expressions";
  Report.warning(Default.Where, quoted(Word) + " stands for " + Meaning + ", so in " +
                                    quoted(Picked.Spec.Name) +
                                    " it is read as those letters; give another default, or write "
                                    "the word in double quotes");
}

Column readWithDefault(SelectedColumn &Picked, Type KeyType, const TableOptions &Options,
                       Inputs &Files) {
  Cell Default = *Picked.Default;
  const bool IsCodePoint = Default.text() == "<code point>";
  const std::optional<Type> OfKeys = Default.text() == "key" || IsCodePoint
                                         ? typeBesideKey(Picked, KeyType, Options, Files)
                                         : std::nullopt;
  if (IsCodePoint && !OfKeys)
    return convertColumn(Picked, Options, Files);
  if (OfKeys) {
    if (!isInteger(KeyType) || Options.KeyColumns > 1 || !holds(*OfKeys, KeyType))
      Files.Report.error(
          Default.Where,
          quoted(Picked.Spec.Name) +
              " cannot hold every key; give the key one integer column, and this one its type");
    Picked.Spec.Declared = Picked.Spec.Declared.value_or(*OfKeys);
    Default = {Picked.Spec.Declared == Type::CodePoints ? "" : "0", Default.Where, Cell::Default};
  } else {
    settleWordAsDefault(Default, Picked, Options, Files.Report);
  }
  std::vector<size_t> Filled;
  Picked.Cells.emplace_back("", nullptr);
  for (size_t Row = 0; Row < Picked.Cells.size(); ++Row)
    if (isEmpty(Picked.Cells[Row]))
      Filled.push_back(Row);
  // A default that is wrong is reported once.
  SelectedColumn Alone{Picked.Spec, Picked.Where, {Default}};
  if (const unsigned Before = Files.Report.errorCount();
      Picked.Spec.Declared &&
      (convertColumn(Alone, Options, Files), Files.Report.errorCount() != Before))
    return {};
  for (const size_t Row : Filled)
    Picked.Cells[Row] = Default;
  Column Result = convertColumn(Picked, Options, Files);
  for (const size_t Row : OfKeys ? ArrayRef<size_t>(Filled) : ArrayRef<size_t>())
    Result.Values[Row] = "";
  Result.Default = Result.Values.back();
  Result.Values.pop_back();
  return Result;
}

/// A default is in the terms of the table, and a rule for it shows that it was meant otherwise.
void warnIfDefaultHasRule(const SelectedColumn &Picked, const ReadOptions &Options,
                          Diagnostics &Report) {
  const std::string Default = Picked.Default->text().str();
  for (const Recoding &Given : Options.Recodings) {
    const auto Rule = Given.Rules.find(Default);
    if (sameName(Given.Column, Picked.Spec.Name) && Rule != Given.Rules.end() &&
        llvm::none_of(Picked.Cells, [&](const Cell &Other) { return Other.text() == Default; }) &&
        llvm::none_of(Given.Rules, [&](const auto &Other) { return Other.second == Default; }))
      Report.warning(Picked.Default->Where, "--recode leaves a default as it is; write " +
                                                quoted(Rule->second) + " for " + quoted(Default));
  }
}

/// The rows that do not give it have no say in its type, and get its default.
Column readColumn(SelectedColumn &Picked, Type KeyType, const TableOptions &Options,
                  Inputs &Files) {
  std::vector<bool> IsGiven;
  for (const Cell &Given : Picked.Cells)
    IsGiven.push_back(Given.Spelling != Cell::NotGiven);
  std::erase_if(Picked.Cells, [](const Cell &Given) { return Given.Spelling == Cell::NotGiven; });
  const bool HasGaps = Picked.Cells.size() != IsGiven.size();
  if (!Picked.Default && Picked.Spec.Declared == Type::CodePoints) {
    Picked.Default = Cell("", Picked.Where, Cell::Default);
    if (Options.Needs.WantsDefault)
      Files.infer("no code points as the default of " + Picked.Spec.Name);
  }
  if (Picked.Default)
    warnIfDefaultHasRule(Picked, Options, Files.Report);
  Column Result = Picked.Default ? readWithDefault(Picked, KeyType, Options, Files)
                                 : convertColumn(Picked, Options, Files);
  if (!HasGaps || Files.Report.hasErrors())
    return Result;
  std::vector<StringRef> Values;
  const StringRef *Next = Result.Values.data();
  for (const bool HasValue : IsGiven)
    Values.push_back(HasValue ? *Next++ : Result.Default.value_or(""));
  Result.Values = std::move(Values);
  Result.IsGiven = std::move(IsGiven);
  return Result;
}

} // namespace

std::vector<Column> readValueColumns(Selection &Selected, Type KeyType, const TableOptions &Options,
                                     Inputs &Files) {
  const auto Picks =
      llvm::MutableArrayRef<SelectedColumn>(Selected.Columns).drop_front(Options.KeyColumns);
  applyDefaults(Picks, Options, Files);
  std::vector<Column> Columns;
  for (SelectedColumn &Picked : Picks)
    Columns.push_back(readColumn(Picked, KeyType, Options, Files));
  return Columns;
}

} // namespace espalier
