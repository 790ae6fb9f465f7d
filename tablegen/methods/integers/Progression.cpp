#include "methods/integers/Numbers.h"

#include <espalier/progression.h>

namespace espalier {
namespace {

struct ProgressionLayout : Layout {
  ESPALIER_WIDE_FIELDS(first, step)

  void countCode(Tally &Code, const Calls &Called) const {
    if (step > 1 || first)
      Code.add("progression.step", Called.At + Called.Next);
  }
};

Expected<Numbers> encodeProgression(ArrayRef<uint64_t> Values, const NumberNeeds &) {
  const uint64_t First = Values.empty() ? 0 : Values[0],
                 Step = Values.size() > 1 ? Values[1] - First : 1;
  for (size_t Index = 0; Index < Values.size(); ++Index)
    if (Values[Index] != First + Step * Index)
      return failure("the values are not an arithmetic progression");
  return progression(First, Step);
}

Expected<Numbers> encodeSortedProgression(ArrayRef<uint64_t> Values, const NumberNeeds &) {
  if (!Values.empty() && Values.back() != Values.size() - 1)
    return failure("the values are not an arithmetic progression");
  return progression(0, 1);
}

} // namespace

Numbers progression(uint64_t First, uint64_t Step) {
  ProgressionLayout Fields{{}, First, Step};
  Part Packed = Packer().finish("progression", Fields, Fields.wideFields());
  return numbersOf(std::move(Packed), v1::progression<ProgressionLayout>{Fields});
}

NumberMethod progressionMethod() {
  return {.Name = "progression", .Sorted = encodeSortedProgression, .Sequence = encodeProgression};
}

} // namespace espalier
