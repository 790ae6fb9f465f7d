#include "Fixtures.h"

#include <cmath>

namespace espalier {
namespace {

TEST(Filter, HasItsRateAtNearlyItsBound) {
  const Strings Words = inflectedWords(20000);
  for (const double Rate : {0.5, 0.1, 0.01, 1.0 / 256, 1e-4}) {
    Table Source = tableOf(Words, DataStructure::Filter, "may_contain");
    Source.Schema.FalsePositives = static_cast<uint64_t>(std::ldexp(Rate, 32));
    const Plan Planned = planOf(Source, OptimizeFor::Balanced);
    const Encoding &Result = *Planned.chosen().Result;
    EXPECT_LE(8.0 * static_cast<double>(Result.dataBytes()),
              1.2 * -std::log2(Rate) * static_cast<double>(Words.size()));

    const std::unique_ptr<Reader> Decoded = Result.reader();
    ASSERT_TRUE(llvm::all_of(Words, [&](StringRef Word) { return Decoded->contains(Word); }));
    double Passed = 0, Asked = 0;
    for (const char *Ending : {"1", "2", "3", "_x", "Y"})
      for (const std::string &Word : Words) {
        Passed += Decoded->contains(Word + Ending);
        ++Asked;
      }
    EXPECT_NEAR(Passed, Asked * Rate, 4 * std::sqrt(Asked * Rate) + 0.01 * Asked * Rate) << Rate;
  }
}

TEST(Filter, TakesEverySmallCount) {
  Strings Keys;
  for (size_t Count = 0; Count < 150; Keys.push_back(std::string(Count++, 'k'))) {
    const Plan Planned =
        planOf(tableOf(Keys, DataStructure::Filter, "may_contain"), OptimizeFor::Size);
    EXPECT_EQ(Planned.chosen().Result->reader()->contains(""), Count != 0);
    EXPECT_LE(Planned.chosen().Result->dataBytes(), Count + 24);
  }
}

TEST(ClosedWorld, TakesThreeBitsAKeyAndStaysInRangeOnOthers) {
  const Strings Words = inflectedWords(20000);
  Table Source = tableOf(Words, DataStructure::ClosedWorld, "find");

  const Plan Planned = planOf(Source, OptimizeFor::Balanced);
  EXPECT_LE(Planned.chosen().Result->dataBytes() * 16, Words.size() * 7);
  const std::unique_ptr<Reader> Decoded = Planned.chosen().Result->reader();
  for (const std::string &Word : Words)
    ASSERT_LT(Decoded->find(Word + "?"), Words.size());
}

} // namespace
} // namespace espalier
