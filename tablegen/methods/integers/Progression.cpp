#include "methods/integers/Numbers.h"

#include <espalier/progression.h>

namespace espalier {
namespace {

struct ProgressionLayout : Layout {
  uint64_t first, step;
};

Expected<Numbers> encodeProgression(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  const uint64_t First = Values.empty() ? 0 : Values[0],
                 Step = Values.size() > 1 ? Values[1] - First : 1;
  for (size_t Index = 0; Index < Values.size(); ++Index)
    if (Values[Index] != First + Step * Index)
      return failure("the values are not an arithmetic progression");
  return progression(First, Step, Needs);
}

Expected<Numbers> encodeSortedProgression(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  if (!Values.empty() && Values.back() != Values.size() - 1)
    return failure("the values are not an arithmetic progression");
  return progression(0, 1, Needs);
}

} // namespace

Numbers progression(uint64_t First, uint64_t Step, const NumberNeeds &Needs) {
  ProgressionLayout Fields{{}, First, Step};
  Part Packed =
      Packer().finish("progression", Fields, {{"first", First, true}, {"step", Step, true}});
  return numbersOf(std::move(Packed), v1::progression<ProgressionLayout>{Fields}, Needs);
}

NumberMethod progressionMethod() {
  return {"progression", encodeSortedProgression, encodeProgression};
}

} // namespace espalier
