#include "table/Operations.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

// Checks, --help, completion, CMake's list, the property tests and the fuzzer all follow these
// rows.
// clang-format off
static constexpr Operation OperationRows[] = {
    {.Name = "contains", .Flag = &Operations::Contains, .Help = "Whether a key is there",
     .AppliesToKeys = true, .Needs = KeyNeed::StoredKeys, .Searches = true},
    {.Name = "find", .Flag = &Operations::Find, .Help = "The id of a key, or an enum's value",
     .AppliesToKeys = true, .OtherKinds = "enum", .Searches = true, .UsesIds = true},
    {.Name = "count", .Flag = &Operations::Count, .Help = "How often a key is there",
     .AppliesToKeys = true, .Needs = KeyNeed::StoredKeys, .Searches = true},
    {.Name = "get", .OtherName = "write", .Flag = &Operations::Get,
     .Help = "The entry of an id, into a buffer or a sink", .AppliesToKeys = true,
     .OtherKinds = "catalog", .Needs = KeyNeed::StoredKeys, .ReturnsKeys = true, .UsesIds = true},
    {.Name = "each", .Flag = &Operations::Each, .Help = "Visit every entry",
     .AppliesToKeys = true, .OtherKinds = "enum", .Needs = KeyNeed::StoredKeys, .ReturnsKeys = true},
    {.Name = "ranges", .Flag = &Operations::Ranges, .Help = "Visit integer keys a range at a time",
     .OtherKinds = "set function", .IsAddition = true, .Needs = KeyNeed::Integer},
    {.Name = "sorted", .Flag = &Operations::Sorted, .Help = "Ids and enumeration in byte order",
     .AppliesToKeys = true, .IsAddition = true, .Needs = KeyNeed::OneColumn,
     .NeedsByteOrder = true},
    {.Name = "prefix", .Flag = &Operations::Prefix,
     .Help = "The entries that start with a text, and the longest that starts it",
     .AppliesToKeys = true, .IsAddition = true, .Needs = KeyNeed::Text, .Searches = true,
     .ReturnsKeys = true, .NeedsByteOrder = true},
    {.Name = "suffix", .Flag = &Operations::Suffix, .Help = "The longest entry that ends a text",
     .AppliesToKeys = true, .IsAddition = true, .Needs = KeyNeed::Text, .Searches = true},
    {.Name = "neighbours", .OtherName = "neighbors", .Flag = &Operations::Neighbours,
     .Help = "The nearest entries below and above a key", .AppliesToKeys = true,
     .IsAddition = true, .Brings = "find,get", .BringsIfUnordered = "sorted",
     .Needs = KeyNeed::OneColumn, .Searches = true, .NeedsByteOrder = true},
    {.Name = "value", .Flag = &Operations::Value, .Help = "A function's value for any key",
     .OtherKinds = "function"},
    {.Name = "row", .Flag = &Operations::Row, .Help = "Every column of a function, with one search",
     .OtherKinds = "function", .IsAddition = true},
    {.Name = "view", .Flag = &Operations::View, .Help = "A pointer to an entry where it is stored",
     .AppliesToKeys = true, .OtherKinds = "catalog", .IsAddition = true,
     .BringsIfUnordered = "find", .Needs = KeyNeed::Text, .ReturnsKeys = true, .UsesIds = true,
     .NeedsWholeText = true},
    {.Name = "match", .Flag = &Operations::Match,
     .Help = "The longest entry that starts a text, with its id", .AppliesToKeys = true,
     .IsAddition = true, .Brings = "find", .Needs = KeyNeed::Text, .Searches = true,
     .NeedsByteOrder = true, .NeedsByteSteps = true},
    {.Name = "match-end", .Flag = &Operations::MatchEnd,
     .Help = "The longest entry that ends a text, with its id", .AppliesToKeys = true,
     .IsAddition = true, .Brings = "find", .Needs = KeyNeed::Text, .Searches = true,
     .NeedsByteSteps = true},
    {.Name = "walk", .Flag = &Operations::Walk, .Help = "Look a key up a byte at a time",
     .AppliesToKeys = true, .IsAddition = true, .Brings = "find", .Needs = KeyNeed::Text,
     .Searches = true, .NeedsByteOrder = true, .NeedsByteSteps = true},
    {.Name = "near", .Flag = &Operations::Near, .Help = "The entries within a few edits of a text",
     .AppliesToKeys = true, .IsAddition = true, .Needs = KeyNeed::Text, .Searches = true,
     .ReturnsKeys = true, .NeedsByteOrder = true, .NeedsByteSteps = true},
    {.Name = "batch", .Flag = &Operations::Batch, .Help = "The ids of many keys at once",
     .AppliesToKeys = true, .IsAddition = true, .Brings = "find", .Needs = KeyNeed::Text,
     .Searches = true},
    {.Name = "lookup", .Flag = &Operations::Lookup, .Help = "The row of a key in a map",
     .OtherKinds = "map multimap", .Brings = "find"},
    {.Name = "may_contain", .Flag = &Operations::MayContain,
     .Help = "Whether a key may be in a filter", .OtherKinds = "filter", .Searches = true},
    {.Name = "translate", .Flag = &Operations::Translate,
     .Help = "A message by its key or msgid", .OtherKinds = "catalog"},
    {.Name = "names", .Flag = &Operations::Names, .Help = "The name of an enumerator or a message",
     .OtherKinds = "enum catalog", .Brings = "get"},
    {.Name = "flags", .Flag = &Operations::Flags, .Help = "An enum's bits to and from text, as Read|Sync",
     .OtherKinds = "enum", .IsAddition = true, .Brings = "find,names"},
    {.Name = "literals", .Flag = &Operations::Literals,
     .Help = "A message by its literal, while compiling", .OtherKinds = "catalog", .Brings = "get",
     .InsteadInC = "use 'translate', or --enum"},
    {.Name = "cache", .Flag = &Operations::Cache,
     .Help = "A pointer to a message, decoded once into your memory", .OtherKinds = "catalog",
     .IsAddition = true},
    {.Name = "format", .Flag = &Operations::Format,
     .Help = "Put the formatter of messages in the source, and count it", .OtherKinds = "catalog",
     .Brings = "get", .InsteadInC = "pass the message to printf"},
    {.Name = "read", .Flag = &Operations::Read, .Help = "Any part of a blob",
     .OtherKinds = "blob"}};
// clang-format on

static_assert(sizeof(Operations) == std::size(OperationRows) * sizeof(bool),
              "each flag of Operations needs a row");

ArrayRef<Operation> allOperations() { return OperationRows; }

const Operation &operationOf(OperationFlag Flag) {
  const auto *Found =
      llvm::find_if(OperationRows, [&](const Operation &Op) { return Op.Flag == Flag; });
  assert(Found != std::end(OperationRows));
  return *Found;
}

ArrayRef<StringRef> operationNames() {
  static const auto Names = llvm::to_vector<32>(
      llvm::map_range(allOperations(), [](const Operation &Op) { return Op.Name; }));
  return Names;
}

std::vector<const Operation *> Operations::rows() const {
  std::vector<const Operation *> Rows;
  for (const Operation &Op : OperationRows)
    if (this->*Op.Flag)
      Rows.push_back(&Op);
  return Rows;
}

static bool anyHas(const Operations &Ops, bool Operation::*Property) {
  return llvm::any_of(OperationRows,
                      [&](const Operation &Op) { return Ops.*Op.Flag && Op.*Property; });
}

bool Operations::searches() const { return anyHas(*this, &Operation::Searches); }
bool Operations::returnsKeys() const { return anyHas(*this, &Operation::ReturnsKeys); }
bool Operations::usesIds() const { return anyHas(*this, &Operation::UsesIds); }
bool Operations::needsByteOrder() const { return anyHas(*this, &Operation::NeedsByteOrder); }
bool Operations::needsByteSteps() const { return anyHas(*this, &Operation::NeedsByteSteps); }
bool Operations::needsWholeText() const { return anyHas(*this, &Operation::NeedsWholeText); }

bool Operations::needsTextKey() const {
  return llvm::any_of(rows(), [](const Operation *Op) { return Op->Needs == KeyNeed::Text; });
}

std::string namesOf(const Operations &Ops) {
  std::vector<StringRef> Names;
  for (const Operation *Op : Ops.rows())
    Names.push_back(Op->Name);
  return llvm::join(Names, ",");
}

Expected<Operations> parseOperations(StringRef List) {
  llvm::SmallVector<StringRef> Given;
  llvm::SplitString(List, Given, ", ");
  if (Given.empty())
    return failure("the list of operations is empty" + suggestion("", operationNames()));

  Operations Ops;
  for (const StringRef Name : Given) {
    const auto *Found = llvm::find_if(OperationRows, [&](const Operation &Op) {
      return Op.Name == Name || Op.OtherName == Name;
    });
    if (Found == std::end(OperationRows))
      return failure("unknown operation " + quoted(Name) + suggestion(Name, operationNames()));
    Ops.*Found->Flag = true;
  }
  return Ops;
}

void addBroughtOperations(Operations &Ops, bool KeepsOrder,
                          function_ref<bool(const Operation &)> IsOffered) {
  for (const Operation *Asked : Ops.rows())
    for (const StringRef List : {Asked->Brings, KeepsOrder ? "" : Asked->BringsIfUnordered}) {
      if (List.empty())
        continue;
      for (const Operation *Brought : llvm::cantFail(parseOperations(List)).rows())
        Ops.*Brought->Flag |= IsOffered(*Brought);
    }
}

} // namespace espalier
