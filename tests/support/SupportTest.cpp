#include "Fixtures.h"

#include "kinds/Kind.h"
#include "support/Identifiers.h"
#include "support/PrefixCode.h"
#include "support/Strings.h"

#include <cmath>

namespace espalier {
namespace {

TEST(Cost, FollowsTheLogarithm) {
  for (uint64_t Value = 1; Value < uint64_t{1} << 32; Value += Value / 7 + 1) {
    const auto Real = static_cast<double>(Value);
    EXPECT_NEAR(static_cast<double>(log2Cost(Value)) / Bit, std::log2(Real), 1e-4);
    EXPECT_NEAR(static_cast<double>(countCost(Value)) / Bit / Real, std::log2(Real), 1e-4);
  }
}

TEST(PrefixCode, IsOptimalWithinItsLimit) {
  EXPECT_THAT(prefixCodeLengths({15, 7, 6, 6, 5}, 8), testing::ElementsAre(1, 3, 3, 3, 3));
  EXPECT_THAT(prefixCodeLengths({1, 2, 4, 8, 16}, 8), testing::ElementsAre(4, 4, 3, 2, 1));
  EXPECT_THAT(prefixCodeLengths({1, 2, 4, 8, 16}, 3), testing::ElementsAre(3, 3, 3, 3, 1));
  EXPECT_THAT(prefixCodeLengths({9}, 8), testing::ElementsAre(0));
}

TEST(Strings, EscapesOnlyWhatCannotBeShown) {
  EXPECT_EQ(escaped({"a\\\n\0\xff\xc3\xa9", 7}), "a\\\\\\n\\x00\\xff\xc3\xa9");
  EXPECT_EQ(grouped(1234567), "1,234,567");
  EXPECT_EQ(suggestion("symbol", kindNames()), "; did you mean 'symbols'?");
}

TEST(Identifiers, AreMadeFromAnyFileName) {
  EXPECT_EQ(toIdentifier("html-entities", "table"), "html_entities");
  EXPECT_EQ(toIdentifier("2024 data!", "table"), "table_2024_data");
  EXPECT_EQ(toIdentifier("class", "table"), "class_");
  EXPECT_EQ(toIdentifier("-", "table"), "table");
}

} // namespace
} // namespace espalier
