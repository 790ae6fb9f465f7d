#include "Fixtures.h"

#include "plan/Verify.h"

namespace espalier {
namespace {

using testing::HasSubstr;

TEST(Planner, FollowsTheGoal) {
  const Strings Words = inflectedWords(3000);
  const Table Set = tableOf(Words, DataStructure::Set, "contains");
  EXPECT_EQ(planOf(Set, OptimizeFor::Size).chosen().title(), "tree (compact)");
  EXPECT_EQ(planOf(Set, OptimizeFor::Balanced).chosen().title(), "tree (flat)");
  EXPECT_EQ(planOf(Set, OptimizeFor::Speed).chosen().title(), "hash");
}

TEST(Planner, CountsTheDecoder) {
  const Strings Words = inflectedWords(25);
  const Plan Planned = planOf(tableOf(Words, DataStructure::Set, "contains"), OptimizeFor::Size);
  const auto HasLessData = [&](const Candidate &Other) {
    return Other.Result->dataBytes() < Planned.chosen().Result->dataBytes();
  };
  EXPECT_TRUE(llvm::any_of(Planned.Candidates, HasLessData));
}

TEST(Planner, GivesUpSpeedToMeetABudget) {
  const Strings Words = inflectedWords(3000);
  const Table Set = tableOf(Words, DataStructure::Set, "contains");
  const uint64_t Least = planOf(Set, OptimizeFor::Size).chosen().Result->footprint();
  const Plan Fitted = llvm::cantFail(tryPlan(Set, {OptimizeFor::Speed, "", 2 * Least}));
  EXPECT_EQ(Fitted.chosen().Method, "tree");
  EXPECT_LE(Fitted.chosen().Result->footprint(), 2 * Least);
  EXPECT_THAT(toString(tryPlan(Set, {OptimizeFor::Speed, "", Least / 2}).takeError()),
              HasSubstr("over the budget"));
}

TEST(Planner, ChargesNothingForOperationsNotAskedFor) {
  Strings Words = inflectedWords(100);
  std::reverse(Words.begin(), Words.end());
  const auto Arrays = [&](StringRef Ops) {
    const Plan Planned =
        planOf(tableOf(Words, DataStructure::Symbols, Ops), OptimizeFor::Speed, "hash");
    Strings Names;
    for (const Section &Next : Planned.chosen().Result->Root->Sections)
      Names.push_back(Next.Name);
    return Names;
  };
  EXPECT_THAT(Arrays("contains"), testing::IsEmpty());
  EXPECT_THAT(Arrays("find"), testing::ElementsAre("ids", "padding"));
  EXPECT_THAT(Arrays("get"), testing::ElementsAre("ranks", "padding"));
}

TEST(Planner, AvoidsAHugeStackBuffer) {
  const Strings Entries = {std::string(1 << 20, 'x'), "y"};
  EXPECT_LT(planOf(tableOf(Entries, DataStructure::List, "get,each"), OptimizeFor::Size)
                .chosen()
                .Result->stackBytes(),
            1024U);
}

TEST(Planner, WeighsDecodersAndStackForTheTarget) {
  Strings Entries = inflectedWords(120);
  const auto Chosen = [&](Processor Target) {
    const Table List = tableOf(Entries, DataStructure::List, "get,each");
    return llvm::cantFail(tryPlan(List, {OptimizeFor::Size, "", std::nullopt, false, Target}))
        .chosen()
        .Method;
  };
  EXPECT_NE(Chosen(Processor::Avr), Chosen(Processor::X8664));
  // From flash, `plain` needs the same buffer as the others.
  Entries.emplace_back(450, 'e');
  EXPECT_NE(Chosen(Processor::Avr), "plain");
  Entries.emplace_back(5000, 'e');
  EXPECT_EQ(Chosen(Processor::CortexM), "plain");
  EXPECT_NE(Chosen(Processor::X8664), "plain");
}

TEST(Verify, CatchesATableThatAnswersForOtherEntries) {
  const Strings Right = {"alpha", "beta", "gamma"}, Wrong = {"alpha", "bet", "gamma"};
  for (const StringRef Ops : {"contains", "find", "count", "get", "each"}) {
    const Plan Planned = planOf(tableOf(Wrong, DataStructure::Symbols, Ops), OptimizeFor::Balanced);
    EXPECT_THAT(toString(verify(tableOf(Right, DataStructure::Symbols, Ops),
                                *Planned.chosen().Result->reader())),
                HasSubstr(Ops.str() + " is wrong"));
  }
}

TEST(Verify, CatchesANearMissThatIsAccepted) {
  const Strings Right = {"alpha"}, Wider = {"alpha", "alph"};
  const Plan Planned =
      planOf(tableOf(Wider, DataStructure::Set, "contains"), OptimizeFor::Balanced);
  EXPECT_THAT(toString(verify(tableOf(Right, DataStructure::Set, "contains"),
                              *Planned.chosen().Result->reader())),
              HasSubstr("contains is wrong for 'alph'"));
}

} // namespace
} // namespace espalier
