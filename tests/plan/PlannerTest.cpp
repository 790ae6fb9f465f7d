#include "Fixtures.h"

#include "plan/Verify.h"

namespace espalier {
namespace {

using testing::HasSubstr;

TEST(Planner, FollowsTheGoal) {
  const Strings Words = inflectedWords(3000);
  const Table Set = tableOf(Words, Kind::Set, "contains");
  EXPECT_EQ(planOf(Set, Goal::Size).chosen().title(), "tree (compact)");
  EXPECT_EQ(planOf(Set, Goal::Balanced).chosen().title(), "tree (flat)");
  EXPECT_EQ(planOf(Set, Goal::Speed).chosen().title(), "hash");
}

TEST(Planner, CountsTheDecoder) {
  const Strings Words = inflectedWords(25);
  const Plan Planned = planOf(tableOf(Words, Kind::Set, "contains"), Goal::Size);
  const auto HasLessData = [&](const Candidate &Other) {
    return Other.Result->dataBytes() < Planned.chosen().Result->dataBytes();
  };
  EXPECT_TRUE(llvm::any_of(Planned.Candidates, HasLessData));
}

TEST(Planner, GivesUpSpeedToMeetABudget) {
  const Strings Words = inflectedWords(3000);
  const Table Set = tableOf(Words, Kind::Set, "contains");
  const uint64_t Least = planOf(Set, Goal::Size).chosen().Result->footprint();
  const Plan Fitted = llvm::cantFail(tryPlan(Set, {Goal::Speed, "", 2 * Least}));
  EXPECT_EQ(Fitted.chosen().Method, "tree");
  EXPECT_LE(Fitted.chosen().Result->footprint(), 2 * Least);
  EXPECT_THAT(toString(tryPlan(Set, {Goal::Speed, "", Least / 2}).takeError()),
              HasSubstr("over the budget"));
}

TEST(Planner, ChargesNothingForOperationsNotAskedFor) {
  Strings Words = inflectedWords(100);
  std::reverse(Words.begin(), Words.end());
  const auto Arrays = [&](StringRef Ops) {
    const Plan Planned = planOf(tableOf(Words, Kind::Symbols, Ops), Goal::Speed, "hash");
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
  EXPECT_LT(
      planOf(tableOf(Entries, Kind::List, "get,each"), Goal::Size).chosen().Result->stackBytes(),
      1024U);
}

TEST(Planner, WeighsDecodersAndStackForTheTarget) {
  Strings Entries = inflectedWords(120);
  const auto Chosen = [&](Target For) {
    const Table List = tableOf(Entries, Kind::List, "get,each");
    return llvm::cantFail(tryPlan(List, {Goal::Size, "", std::nullopt, false, For}))
        .chosen()
        .Method;
  };
  EXPECT_NE(Chosen(Target::Avr), Chosen(Target::X8664));
  // From flash, `plain` needs the same buffer as the others.
  Entries.emplace_back(450, 'e');
  EXPECT_NE(Chosen(Target::Avr), "plain");
  Entries.emplace_back(5000, 'e');
  EXPECT_EQ(Chosen(Target::CortexM), "plain");
  EXPECT_NE(Chosen(Target::X8664), "plain");
}

TEST(Verify, CatchesATableThatAnswersForOtherEntries) {
  const Strings Right = {"alpha", "beta", "gamma"}, Wrong = {"alpha", "bet", "gamma"};
  for (const StringRef Ops : {"contains", "find", "count", "get", "each"}) {
    const Plan Planned = planOf(tableOf(Wrong, Kind::Symbols, Ops), Goal::Balanced);
    EXPECT_THAT(
        toString(verify(tableOf(Right, Kind::Symbols, Ops), *Planned.chosen().Result->reader())),
        HasSubstr(Ops.str() + " is wrong"));
  }
}

TEST(Verify, CatchesANearMissThatIsAccepted) {
  const Strings Right = {"alpha"}, Wider = {"alpha", "alph"};
  const Plan Planned = planOf(tableOf(Wider, Kind::Set, "contains"), Goal::Balanced);
  EXPECT_THAT(
      toString(verify(tableOf(Right, Kind::Set, "contains"), *Planned.chosen().Result->reader())),
      HasSubstr("contains is wrong for 'alph'"));
}

} // namespace
} // namespace espalier
