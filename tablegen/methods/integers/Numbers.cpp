#include "methods/integers/Numbers.h"

#include "cost/Choice.h"

namespace espalier {

// Each method defines `NumberMethod NAMEMethod()` in its file. Earlier ones win ties.
#define ESPALIER_NUMBER_METHODS(X)                                                                 \
  X(progression)                                                                                   \
  X(packed)                                                                                        \
  X(stages)                                                                                        \
  X(ranked)                                                                                        \
  X(hashed)                                                                                        \
  X(frames)                                                                                        \
  X(eliasFano)                                                                                     \
  X(runs)                                                                                          \
  X(coded)                                                                                         \
  X(minimal)                                                                                       \
  X(minimalClassic)

#define DECLARE(Name) NumberMethod Name##Method();
#define CALL(Name) Name##Method(),

ESPALIER_NUMBER_METHODS(DECLARE)

ArrayRef<NumberMethod> numberMethods() {
  static const std::vector<NumberMethod> All = {ESPALIER_NUMBER_METHODS(CALL)};
  return All;
}

#undef DECLARE
#undef CALL

static Numbers bestOf(NumberMethod::Encoder NumberMethod::*Form, ArrayRef<uint64_t> Values,
                      const NumberNeeds &Needs, StringRef Except) {
  std::vector<Numbers> Options;
  std::vector<Costs> Prices;
  for (const NumberMethod &Method : numberMethods()) {
    if (!(Method.*Form) || Method.UsesUniverse || Method.Name == Except)
      continue;
    Expected<Numbers> Option = (Method.*Form)(Values, Needs);
    if (!Option) {
      llvm::consumeError(Option.takeError());
      continue;
    }
    Tally Code;
    Option->Packed->countCode(Code, Needs.calls());
    Prices.push_back(
        {Needs.Beside.Bytes + Option->Packed->dataBytes() + Code.bytes(Needs.Goal, Needs.Target),
         Needs.Beside.Time + (Needs.Search ? Option->SearchTime : Option->AtTime)});
    Options.push_back(std::move(*Option));
  }
  return std::move(Options[choose(Prices, Needs.Goal, Needs.Target)]);
}

Numbers bestSorted(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  assert(llvm::is_sorted(Values) && (Values.empty() || Values[0] == 0));
  return bestOf(&NumberMethod::Sorted, Values, Needs, "");
}

Numbers bestSequence(ArrayRef<uint64_t> Values, const NumberNeeds &Needs, StringRef Except) {
  return bestOf(&NumberMethod::Sequence, Values, Needs, Except);
}

uint64_t greatestOf(ArrayRef<uint64_t> Values) {
  return Values.empty() ? 0 : *std::max_element(Values.begin(), Values.end());
}

bool areDistinct(ArrayRef<uint64_t> Values) {
  std::vector<uint64_t> Sorted = Values.vec();
  if (!llvm::is_sorted(Sorted))
    std::sort(Sorted.begin(), Sorted.end());
  return std::adjacent_find(Sorted.begin(), Sorted.end()) == Sorted.end();
}

void countBisection(Tally &Code, uint64_t Width, uint64_t Count, uint64_t Copies) {
  // The compiler unrolls a search of two.
  if (Count <= 2)
    return;
  Code.add("bisection", Copies);
  countArrayReads(Code, Width, Copies);
}

void BlockFields::countIndexReads(Tally &Code, uint64_t Searches, uint64_t Opens) const {
  // With one block, the compiler reads the index itself.
  if (block_count < 2)
    return;
  countBisection(Code, last_bits, block_count, Searches);
  countArrayReads(Code, last_bits, Opens);
  countArrayReads(Code, start_bits, Opens);
}

void addSkipIndex(Packer &Out, ArrayRef<uint64_t> Lasts, ArrayRef<uint64_t> Starts,
                  BlockFields &Fields, uint32_t Slack, uint32_t StartSlack) {
  Fields.block_count = size32(Lasts);
  Fields.last_bits = roundedWidth(widthFor(greatestOf(Lasts)), Slack);
  Fields.start_bits = roundedWidth(widthFor(greatestOf(Starts)), StartSlack);
  Fields.lasts = Out.addArray("block ends", Lasts, Fields.last_bits);
  Fields.starts = Out.addArray("block starts", Starts, Fields.start_bits);
}

} // namespace espalier
