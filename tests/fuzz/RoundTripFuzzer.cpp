// Any table goes through any method and comes back: the planner verifies each through its decoder.
// The first bytes choose the table's schema, the method and the operations; the rest are its
// entries.
#include "Fuzzers.h"

#include "emit/Emit.h"
#include "emit/PlainC.h"
#include "kinds/keys/KeyTable.h"
#include "support/Parallel.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Endian.h"

#include <set>

namespace espalier {

static std::vector<std::string> integersFrom(StringRef Bytes, Type KeyType) {
  // Steps, repeats, runs and jumps, so that every integer method gets tables that it likes.
  std::vector<std::string> Entries;
  const auto [Least, Greatest] = rangeOf(KeyType);
  uint64_t Value = 0;
  for (const uint8_t Byte : Bytes.bytes())
    for (unsigned Count = Byte >= 240 ? Byte - 238U : 1; Count; --Count) {
      Value += Byte >= 240   ? 1
               : Byte >= 176 ? uint64_t{1} << (Byte - 176)
               : Byte >= 128 ? uint64_t{128} - Byte
                             : Byte;
      Entries.push_back(ordinalBytes(Least + (Value & (Greatest - Least))));
    }
  return Entries;
}

/// A bit of Chosen for each operation that applies to keys.
static void chooseOperations(TableSchema &Schema, uint32_t Chosen) {
  for (const Operation &Op : allOperations()) {
    if (!Op.AppliesToKeys)
      continue;
    const bool Suits = Op.Needs < KeyNeed::Text || Schema.KeyType == Type::Text;
    Schema.Ops.*Op.Flag = Suits && Chosen % 2;
    Chosen /= 2;
  }
  Schema.Ops.Sorted &= !Schema.keepsOrder();
  addBroughtOperations(Schema.Ops, Schema.keepsOrder(), [](const Operation &) { return true; });
}

void fuzzRoundTrip(const uint8_t *Data, size_t Size, StringRef) {
  constexpr size_t Settings = 8;
  if (Size < Settings)
    return;
  limitThreads(1);
  Table Source;
  TableSchema &Schema = Source.Schema;
  Schema.Structure =
      static_cast<DataStructure>(Data[0] % static_cast<uint8_t>(DataStructure::Blob));
  Schema.KeyType = Data[1] % 16 > 8 ? Type::Text : static_cast<Type>(Data[1] % 16);
  Schema.IgnoreCase = Source.hasTextKeys() && Data[1] >= 192;

  Schema.FalsePositives = 1 + (uint64_t{Data[3]} << Data[4] % 24);
  Schema.Ops.MayContain = Schema.Structure == DataStructure::Filter;
  if (Schema.storesKeys())
    chooseOperations(Schema, Data[2] | llvm::support::endian::read32le(Data + 4) >> 8 << 8);
  Schema.Ops.Find |= Schema.isClosedWorld();

  const StringRef Bytes(reinterpret_cast<const char *>(Data) + Settings, Size - Settings);
  std::vector<std::string> Entries;
  if (Source.hasTextKeys())
    for (const StringRef Entry : llvm::split(Bytes, '\n'))
      Entries.push_back(Entry.str());
  else
    Entries = integersFrom(Bytes.take_front(300), Schema.KeyType);
  std::set<std::string> Seen;
  for (const StringRef Entry : Entries)
    if (Schema.keepsRepeats() ||
        Seen.insert(Schema.IgnoreCase ? Entry.lower() : Entry.str()).second)
      Source.Entries.push_back(Entry);

  const std::vector<StringRef> Methods = methodNames(Schema);
  const StringRef Method = Methods[Data[3] % Methods.size()];
  if (Method == "minimal-classic" && Source.Entries.size() > 100)
    return;
  Progress Silent;
  KeyRows Rows;
  Rows.Keys = Source;
  TableOptions Options;
  Options.Schema.Name = "t";
  // Writing C takes ten times as long as all the rest.
  Options.IsC = Size % 16 == 0;
  KeyTable Compiled(Options, Rows);
  if (Error Problem = Compiled.compile(
          {.Goal = static_cast<OptimizeFor>(Data[4] % 3), .Method = Method.str()}, Silent)) {
    const std::string Message = toString(std::move(Problem));
    if (!StringRef(Message).contains("cannot take this table"))
      llvm::report_fatal_error(Twine(Message));
  } else if (Options.IsC) {
    llvm::cantFail(emitPlainC(Compiled.interface({}), "t.h"));
  } else {
    emitSource(Compiled.interface({}), "t.h");
  }
}

} // namespace espalier
