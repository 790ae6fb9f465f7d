#include "cost/DecoderSize.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

namespace espalier {
namespace {

/// Bytes that a decoder has when all the conditions hold. A condition is "name>N", "name<N" or
/// "name%N" (a multiple, not zero), on a use or a field of the layout.
struct Term {
  StringRef Decoder;
  bool ForSize;
  int Bytes;
  StringRef Conditions;
};

constexpr Term TermsOfX8664[] = {
#include "cost/sizes/x86-64.inc"
};
constexpr Term TermsOfCortexM[] = {
#include "cost/sizes/cortex-m.inc"
};
constexpr Term TermsOfAvr[] = {
#include "cost/sizes/avr.inc"
};
constexpr ArrayRef<Term> TermsByTarget[] = {TermsOfX8664, TermsOfCortexM, TermsOfAvr};

bool holds(StringRef Condition, const llvm::StringMap<uint64_t> &Values) {
  const size_t At = Condition.find_first_of("<>%");
  const uint64_t Value = Values.lookup(Condition.take_front(At));
  uint64_t Bound = 0;
  Condition.drop_front(At + 1).getAsInteger(10, Bound);
  if (Condition[At] == '%')
    return Value && Bound && Value % Bound == 0;
  return Condition[At] == '<' ? Value < Bound : Value > Bound;
}

} // namespace

std::vector<Field> usesOf(const Operations &Ops) {
  std::vector<Field> Uses;
  for (const NamedOperation &Op : namedOperations())
    if (Op.Flag != &Operations::Lookup)
      Uses.push_back({Op.Name.upper(), Ops.*Op.Flag});
  Uses.push_back({"LOOKUP", Ops.Contains || Ops.Find || Ops.Count || Ops.Suffix});
  Uses.push_back({"WALK", Ops.Each || Ops.Prefix});
  return Uses;
}

uint64_t predictDecoderBytes(const Part &Root, OptimizeFor Goal, Processor Target) {
  const bool ForSize = Goal == OptimizeFor::Size || Target != Processor::X8664;
  int64_t Bytes = 0;
  Root.forEach([&](const Part &Packed, const std::string &) {
    llvm::StringMap<uint64_t> Values;
    for (const Field &Item : llvm::concat<const Field>(Packed.Fields, Packed.Uses))
      Values.try_emplace(Item.Name, Item.Value);
    for (const Term &Next : TermsByTarget[static_cast<size_t>(Target)]) {
      if (Next.Decoder != Packed.Decoder || Next.ForSize != ForSize)
        continue;
      llvm::SmallVector<StringRef> Conditions;
      llvm::SplitString(Next.Conditions, Conditions);
      if (llvm::all_of(Conditions, [&](StringRef Condition) { return holds(Condition, Values); }))
        Bytes += Next.Bytes;
    }
  });
  constexpr int64_t SmallestFunction = 8;
  return static_cast<uint64_t>(std::max(Bytes, SmallestFunction));
}

} // namespace espalier
