#include "kinds/UserTable.h"

#include "api/Names.h"

#include "input/Escapes.h"
#include "input/Numerals.h"
#include "kinds/Kind.h"
#include "kinds/keys/KeyForm.h"
#include "plan/Sharing.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

namespace espalier {

Error UserTable::addPart(PlannedTable Added, const PlanOptions &Planning, Progress &Status,
                         const PlannedTable *&Out) {
  if (Error Problem = planTable(*Added.Source, Planning, Status).moveInto(Added.Planned))
    return Problem;
  Out = &Parts.emplace_back(std::move(Added));
  return Error::success();
}

Error UserTable::addMainPart(const PlanOptions &Planning, Progress &Status) {
  return addPart({"table", Source}, Planning, Status, Main);
}

std::vector<StringRef> UserTable::entriesById() const {
  if (Source->Schema.keepsOrder())
    return Source->Entries;
  const std::unique_ptr<Reader> Keys = Main->reader();
  std::vector<const StringRef *> Firsts(Source->Entries.size());
  for (const StringRef &Entry : llvm::reverse(Source->Entries))
    Firsts[Keys->find(Entry)] = &Entry;
  // The repeats of a multiset follow the first.
  std::vector<StringRef> Entries;
  for (const StringRef *First : Firsts)
    Entries.push_back(First ? *First : Entries.back());
  return Entries;
}

Error UserTable::addMainPartAndSides(const PlanOptions &Planning, Progress &Status,
                                     SideParts &Out) {
  const Operations &Ops = Source->Schema.Ops;
  const bool HasViews = Ops.View && (Ops.needsByteSteps() || DistinctKeys(*Source).Respelt),
             HasEnds = Ops.MatchEnd && Ops.needsByteOrder();
  const auto Keys = HasViews || HasEnds ? std::make_shared<Table>(*Source) : nullptr;
  if (Keys) {
    Keys->Schema.Ops.View &= !HasViews;
    Keys->Schema.Ops.MatchEnd &= !HasEnds;
  }
  if (Error Problem = addPart({"table", Keys ? Keys : Source}, Planning, Status, Main))
    return Problem;
  Out = {Main, Main};
  const auto AddList = [&](TableSchema Schema, const PlannedTable *&Added) {
    Schema.Structure = DataStructure::List;
    return addPart({Schema.Name, std::make_shared<Table>(Table{Schema, entriesById()})},
                   Planning.forPart(), Status, Added);
  };
  if (Error Problem = HasViews ? AddList({.Name = "views", .Ops = {.View = true}}, Out.Views)
                               : Error::success())
    return Problem;
  return HasEnds ? AddList({.Name = "ends",
                            .Ops = {.Find = true, .MatchEnd = true},
                            .IgnoreCase = Source->Schema.IgnoreCase,
                            .Separator = Source->Schema.Separator},
                           Out.Ends)
                 : Error::success();
}

Error UserTable::share(ArrayRef<UserTable *> Tables, OptimizeFor Goal, Progress &Status) {
  std::vector<PlannedTable *> All;
  for (UserTable *Whole : Tables)
    for (PlannedTable &Planned : Whole->Parts)
      All.push_back(&Planned);
  const TableOptions &First = Tables[0]->Options;
  return shareDictionaries(All,
                           First.Namespace + " " + First.Schema.Name + " " + Twine(Tables.size()),
                           Goal, First.Target, Status);
}

Error UserTable::overBudget(uint64_t Budget) const {
  return failure("the table needs " + grouped(footprint()) + " bytes with " +
                 Main->Planned.chosen().title() + ", over the budget of " + grouped(Budget) +
                 "; raise --budget, or ask for fewer --ops");
}

Error UserTable::compile(const PlanOptions &Planning, Progress &Status) {
  const bool Shares = Planning.Budget && Planning.Method.empty() && Planning.Classes.empty() &&
                      !Planning.IsConstant;
  for (PlanOptions Tried = Planning;; Tried.Yielded = smallerGoal(Tried.forms())) {
    Parts.clear();
    if (Error Problem = plan(Tried, Status))
      return Problem;
    if (Error Problem = Shares ? share(this, Tried.forms(), Status) : Error::success())
      return Problem;
    if (footprint() <= Planning.Budget.value_or(UINT64_MAX))
      return Error::success();
    if (Tried.forms() == OptimizeFor::Size)
      return overBudget(*Planning.Budget);
  }
}

uint64_t UserTable::dataBytes() const {
  uint64_t Bytes = glue().DataBytes;
  std::set<std::string> Linked;
  for (const PlannedTable &Planned : Parts) {
    Bytes += Planned.encoding().dataBytes();
    Planned.encoding().Root->forEach([&](const Part &Packed, const std::string &) {
      if (Packed.LinkedOnce && !Linked.insert(Packed.digest()).second)
        Bytes -= Packed.Bytes.size();
    });
  }
  return Bytes;
}

Tally UserTable::code() const {
  Tally Code = glue().Code;
  for (const PlannedTable &Planned : Parts)
    Code += Planned.encoding().Code;
  return Code;
}

/// A key in wide characters is first converted into a buffer, one for each column of text.
static uint64_t wideKeyBytes(const Table &Keys) {
  // Its length, a last character, and the alignment.
  constexpr uint64_t BytesBesideText = 32;
  if (!Keys.hasTextKeys() || !Keys.Schema.Ops.searches())
    return 0;
  uint64_t Bytes = Keys.Schema.KeyParts.empty() ? Keys.keyRoom() + BytesBesideText : 0;
  for (const KeyPart &Part : Keys.Schema.KeyParts)
    if (Part.Declared == Type::Text)
      Bytes += Part.Longest + BytesBesideText;
  return Bytes;
}

uint64_t UserTable::stackBytes() const {
  // The other parts are decoded one at a time.
  uint64_t Deepest = 0;
  for (const PlannedTable &Planned : Parts)
    if (&Planned != Main)
      Deepest = std::max<uint64_t>(Deepest, Planned.encoding().ScratchBytes + 256);
  return glue().StackBytes + wideKeyBytes(*Source) + (Main ? Main->encoding().stackBytes() : 0) +
         Deepest;
}

std::string UserTable::shown(StringRef Text) const {
  if (!Options.Escapes)
    return Text.str();
  // A reader would trim the blanks at either end.
  std::string Shown = escaped(Text);
  if (endsWith(Shown, " "))
    Shown.replace(Shown.size() - 1, 1, "\\x20");
  return startsWith(Shown, " ") ? "\\x20" + Shown.substr(1) : Shown;
}

std::string UserTable::shownRow(ArrayRef<std::string> Cells) const {
  std::string Row;
  for (const std::string &Value : Cells)
    Row += (&Value == Cells.begin() ? "" : "\t") + shown(Value);
  return Row;
}

std::optional<std::string> UserTable::unshown(StringRef Given, Diagnostics &Report) const {
  return Options.Escapes ? unescape(Given, Report) : Given.str();
}

std::optional<std::string> UserTable::readKey(StringRef Given, Diagnostics &Report) const {
  const auto Read = [&](StringRef Text, Type Wanted,
                        const KeyNames *Names) -> std::optional<std::string> {
    if (Names && Names->ByText.count(Text))
      return ordinalBytes(Names->ByText.find(Text)->second.Ordinal);
    if (Names && isMacroName(Text)) {
      Report.error(nullptr, "no row has the key " + quoted(Text) + "; give its value");
      return std::nullopt;
    }
    if (Wanted == Type::Text)
      return unshown(Text, Report);
    const Cell Number(Text, nullptr);
    auto Range = IntegerParser(Number, Options).parse(Number, Wanted);
    if (Range && Range->first == Range->second)
      return ordinalBytes(Range->first);
    Report.error(nullptr,
                 Range ? "a key cannot be a range; give one value" : toString(Range.takeError()));
    return std::nullopt;
  };
  const ArrayRef<KeyPart> Columns = Source->Schema.KeyParts;
  if (Columns.empty())
    return Read(Given, Source->Schema.KeyType, Source->Schema.Names.get());
  llvm::SmallVector<StringRef> Cells;
  Given.split(Cells, Given.contains('\t') ? '\t' : ',', static_cast<int>(Columns.size()) - 1);
  if (Cells.size() < Columns.size())
    Report.error(nullptr, quoted(Given) + " has too few parts; give " + Twine(Columns.size()) +
                              ", with commas or tabs between");
  std::vector<std::string> Values;
  for (const auto &[Text, Column] : llvm::zip(Cells, Columns))
    if (const std::optional<std::string> Value = Read(Text, Column.Declared, Column.Names.get()))
      Values.push_back(*Value);
  return Values.size() == Columns.size() ? std::optional(joinKey(Columns, Values)) : std::nullopt;
}

/// Keywords, and not the entries of a list or a dictionary. A table that hides its keys shows none.
static std::vector<StringRef> keysToList(const Table &Keys) {
  constexpr size_t MostKeys = 1000, LongestKey = 64;
  const TableSchema &Schema = Keys.Schema;
  const bool AreKeywords = Keys.hasTextKeys() && Schema.KeyParts.empty() && Schema.storesKeys() &&
                           !Schema.isBlob() && Schema.Ops.searches() &&
                           Keys.Entries.size() <= MostKeys && Keys.maxLength() <= LongestKey;
  llvm::SetVector<StringRef> Distinct;
  if (AreKeywords)
    Distinct.insert(Keys.Entries.begin(), Keys.Entries.end());
  return {Distinct.begin(), Distinct.end()};
}

Interface UserTable::interface(const CodeStyle &Style) const {
  Interface Api;
  for (const StringRef Name : llvm::split(Options.Namespace, "::"))
    if (!Name.empty())
      Api.Namespaces.push_back(Name.str());
  Api.Namespaces.push_back(Options.Schema.Name);
  Api.Style = {Style.IsInline || Options.IsConstant,
               Style.Macros,
               llvm::join(Api.Namespaces, "::"),
               Options.Section,
               Options.Export,
               Options.IsConstant,
               Options.IsC};
  Api.Includes = Options.Includes;
  Api.HasUserTypesInC = Options.IsC || Options.HasUserTypesInC;
  if (Api.HasUserTypesInC)
    Api.IncludesInC = Api.Includes;
  Api.ListedKeys = keysToList(*Source);
  Api.GreatestIndex =
      Source->hasRanges() && !Source->Schema.Ops.usesIds() ? 2 * Source->Ranges.size() : size();
  Api.DataBytes = dataBytes();
  for (const PlannedTable &Planned : Parts) {
    Api.Decoders.push_back({Planned.Name, Planned.encoding().Root});
    Api.GreatestIndex = std::max<uint64_t>(
        {Api.GreatestIndex, Planned.Source->Entries.size(), Planned.Source->maxLength()});
  }

  const bool HasEntries = !Source->Schema.isBlob();
  Api.Comment = "A table of kind `" + Options.kind().Name.str() + "` with " +
                (HasEntries ? counted(Source->count(), "entry", "entries")
                            : counted(size(), "byte", "bytes")) +
                ", in " + counted(Api.DataBytes, "byte", "bytes") + " of constant data.\n" +
                (Main ? "Method: " + Main->Planned.chosen().title() + ". " : "") +
                "Optimized, a call needs at most " + grouped(stackBytes()) + " bytes of stack.";
  if (const uint32_t Padding = Source->Schema.KeyPadding)
    Api.Comment += "\nA key of `char` has to have " + counted(Padding, "byte", "bytes") +
                   " that can be read from its start, whatever they hold.";
  // A decimal literal has to fit a signed type, unless it has a suffix.
  const std::string Digits = std::to_string(size()), Size = Digits + (size() >> 63 ? "U" : "");
  // A set of ranges may have more members than the target counts.
  const std::string Capped = "(" + Digits + "U < SIZE_MAX ? " + Digits + "U : SIZE_MAX)";
  const bool IsCapped = size() > Api.GreatestIndex;
  Api.Constants.push_back({.Name = "size",
                           .Value = IsCapped ? "static_cast<size_t>" + Capped : Size,
                           .ValueInC = IsCapped ? Capped : ""});
  if (Options.IsC ? Source->hasTextKeys() : HasEntries)
    Api.Constants.push_back(
        {"max_length", std::to_string(Source->hasTextKeys() ? Source->maxLength() : 0)});
  Api.Constants.push_back({.Name = "npos", .Value = "static_cast<size_t>(-1)", .ValueInC = "-1"});
  Interface Again = Api;
  describe(Api);
  if (Api.HasExpressions) {
    // Only now is it known which of the user's names ours would hide.
    Again.OwnNames = ownNamesOf(Api);
    describe(Again);
    Api = std::move(Again);
  } else if (!Options.Export.empty() && Options.FromEnum.empty() && !Options.hasNamedKeys()) {
    Api.IncludesInC = Api.Includes;
  }
  KeyForm(*Source).finish(Api);
  Api.addFormerNames();
  Api.addWideOverloads();
  return Api;
}

} // namespace espalier
