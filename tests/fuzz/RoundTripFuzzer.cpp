// Any table goes through any method and comes back: the planner verifies each through its decoder.
// The first five bytes choose the table's schema and the method; the rest are its entries.
#include "emit/Emit.h"
#include "support/Parallel.h"

#include "llvm/ADT/StringExtras.h"

#include <set>

using namespace espalier;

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

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  constexpr size_t Settings = 5;
  if (Size < Settings)
    return 0;
  limitThreads(1);
  Table Source;
  Schema &Shape = Source.Shape;
  Shape.TableKind = static_cast<Kind>(Data[0] % static_cast<uint8_t>(Kind::Catalog));
  Shape.KeyType = Data[1] % 16 > 8 ? Type::Text : static_cast<Type>(Data[1] % 16);
  Shape.IgnoreCase = Source.hasTextKeys() && Data[1] >= 192;
  Shape.ClosedWorld = Shape.TableKind == Kind::Map;
  Shape.FalsePositives = 1 + (uint64_t{Data[3]} << Data[4] % 24);
  Shape.Ops.MayContain = Shape.TableKind == Kind::Filter;
  for (size_t Index = 0; Index < (Source.hasTextKeys() ? 8 : 6) && Shape.storesKeys(); ++Index)
    Shape.Ops.*namedOperations()[Index].Flag = Data[2] >> Index & 1;
  Shape.Ops.Sorted &= !Shape.keepsOrder();
  Shape.Ops.Find |= Shape.ClosedWorld;

  const StringRef Bytes(reinterpret_cast<const char *>(Data) + Settings, Size - Settings);
  std::vector<std::string> Entries;
  if (Source.hasTextKeys())
    for (const StringRef Entry : llvm::split(Bytes, '\n'))
      Entries.push_back(Entry.str());
  else
    Entries = integersFrom(Bytes.take_front(300), Shape.KeyType);
  std::set<std::string> Seen;
  for (const StringRef Entry : Entries)
    if (Shape.keepsRepeats() || Seen.insert(Shape.IgnoreCase ? Entry.lower() : Entry.str()).second)
      Source.Entries.push_back(Entry);

  const std::vector<StringRef> Methods = methodNames(Shape);
  const StringRef Method = Methods[Data[3] % Methods.size()];
  if (Method == "minimal-classic" && Source.Entries.size() > 100)
    return 0;
  Progress Silent;
  Expected<Compiled> Result =
      compileTable(Source, {static_cast<Goal>(Data[4] % 3), Method.str(), std::nullopt}, Silent);
  const std::string Outcome = Result ? emitSource(*Result, "t.h") : toString(Result.takeError());
  if (!Result && !StringRef(Outcome).contains("cannot take this table"))
    llvm::report_fatal_error(Twine(Outcome));
  return 0;
}
