#include "Fixtures.h"

#include "kinds/keys/KeyTable.h"
#include "plan/Verify.h"

#include <set>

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
  KeyRows Rows;
  Rows.Keys = Set;
  KeyTable Fitted({}, Rows);
  Progress Silent;
  llvm::cantFail(Fitted.compile({OptimizeFor::Speed, "", 2 * Least}, Silent));
  EXPECT_EQ(Fitted.mainPart()->Planned.chosen().Method, "tree");
  EXPECT_LE(Fitted.footprint(), 2 * Least);
  EXPECT_THAT(toString(Fitted.compile({OptimizeFor::Speed, "", Least / 2}, Silent)),
              HasSubstr("over the budget"));
}

/// A property of code points: long stretches, and blocks that vary.
Table propertyList() {
  Dice Random(1);
  std::vector<uint32_t> Values;
  while (Values.size() < 1'000'000)
    Values.resize(Values.size() + 1 + Random.below(Values.size() < 60'000 ? 60 : 200'000),
                  static_cast<uint32_t>(Random.below(160)));
  return Table::ofIntegers({.Structure = DataStructure::List, .Ops = {.Get = true}}, Values);
}

TEST(Planner, SizeStillCountsForSpeed) {
  const Table List = propertyList();
  const Plan Planned = planOf(List, OptimizeFor::Speed);
  EXPECT_EQ(Planned.chosen().title(), "stages");
  EXPECT_LT(Planned.chosen().Result->footprint(), List.Entries.size() / 20);
}

TEST(Planner, NamesTheMethodThatDoesTheWork) {
  const Table List = propertyList();
  for (const OptimizeFor Goal : {OptimizeFor::Size, OptimizeFor::Balanced})
    EXPECT_THAT(planOf(List, Goal).chosen().title(), testing::AnyOf("stages", "runs"));
  EXPECT_THAT(planOf(List, OptimizeFor::Speed, "elias-fano").chosen().title(),
              "stages over elias-fano");
}

TEST(Planner, PricesAPrefixSearchAsTheLookupsThatItMakes) {
  // Keys of 1 to 30 bytes, so that a search has many lengths to try.
  Dice Random(1);
  std::set<std::string> Distinct;
  while (Distinct.size() < 2000)
    Distinct.insert(Random.text("abcdefgh", 1, 30));
  const Strings Words(Distinct.begin(), Distinct.end());
  const auto TimeOf = [&](StringRef Method, StringRef Ops) {
    return planOf(tableOf(Words, DataStructure::Set, Ops), OptimizeFor::Size, Method)
        .chosen()
        .Result->Times.back()
        .second;
  };
  EXPECT_GT(TimeOf("huffman", "contains,prefix"), 4 * TimeOf("huffman", "contains"));
  EXPECT_LT(TimeOf("tree", "contains,prefix"), 2 * TimeOf("tree", "contains"));
}

TEST(Planner, SizeGivesUpMoreBytesTheSlowerAMethodIs) {
  const auto TakesSmaller = [](uint64_t PercentSaved, uint64_t Time) {
    return choose({{10'000, 100}, {10'000 - 100 * PercentSaved, Time}}, OptimizeFor::Size,
                  Processor::X8664) == 1;
  };
  EXPECT_TRUE(TakesSmaller(2, 200));
  EXPECT_FALSE(TakesSmaller(2, 400));
  EXPECT_TRUE(TakesSmaller(7, 1000));
  EXPECT_FALSE(TakesSmaller(7, 100'000));
  EXPECT_TRUE(TakesSmaller(40, 100'000));
}

TEST(Planner, ChargesAMicrocontrollerForStack) {
  const std::vector<Costs> Options = {{40'000, 100, 900}, {39'000, 100, 1900}};
  EXPECT_EQ(choose(Options, OptimizeFor::Size, Processor::X8664), 1U);
  EXPECT_EQ(choose(Options, OptimizeFor::Size, Processor::CortexM), 0U);
}

/// Each is an earlier one with one word changed.
Strings variations(size_t Count) {
  Dice Random(1);
  const Strings Words = inflectedWords(300);
  std::vector<std::vector<size_t>> Sentences;
  Strings Texts;
  while (Sentences.size() < Count) {
    std::vector<size_t> Next(12);
    if (Sentences.size() % 4)
      Next = Sentences[Random.below(Sentences.size())];
    for (size_t &Word : Next)
      Word = Word && Random.below(12) ? Word : Random.below(Words.size());
    Texts.emplace_back();
    for (const size_t Word : Sentences.emplace_back(std::move(Next)))
      Texts.back() += Words[Word] + " ";
  }
  return Texts;
}

TEST(Planner, CopiesFromEarlierEntriesAsFarAsTheStackAllows) {
  const Strings Texts = variations(700);
  const Table List = tableOf(Texts, DataStructure::List, "get");
  const Plan Planned = planOf(List, OptimizeFor::Size);
  EXPECT_EQ(Planned.chosen().title(), "copies (far)");
  EXPECT_LT(Planned.chosen().Result->footprint(),
            planOf(List, OptimizeFor::Size, "phrases").chosen().Result->footprint() * 19 / 20);
  const Plan OnAvr =
      llvm::cantFail(tryPlan(List, {.Goal = OptimizeFor::Size, .Target = Processor::Avr}));
  EXPECT_LT(OnAvr.chosen().Result->stackBytes(), Planned.chosen().Result->stackBytes() - 800);
}

TEST(Planner, HashesSparseIntegersInFewerBitsThanTheyHave) {
  Dice Random(1);
  std::set<uint32_t> Keys;
  while (Keys.size() < 5000)
    Keys.insert(static_cast<uint32_t>(Random.word()));
  const Table Set =
      Table::ofIntegers({.Ops = {.Find = true}}, std::vector<uint32_t>(Keys.begin(), Keys.end()));
  const Plan Planned = planOf(Set, OptimizeFor::Speed);
  EXPECT_EQ(Planned.chosen().title(), "hash");
  EXPECT_LT(Planned.chosen().Result->footprint(), Keys.size() * 28 / 8);
}

TEST(Planner, PricesTheCacheWhereThereIsOne) {
  EXPECT_EQ(missTime(1000, Processor::X8664), 0U);
  EXPECT_GT(missTime(8 << 20, Processor::X8664), 2 * missTime(256 << 10, Processor::X8664));
  EXPECT_EQ(missTime(8 << 20, Processor::CortexM), 0U);
}

TEST(Planner, DoesNotLearnPhrasesFromNoise) {
  Dice Random(1);
  Strings Blocks(200, std::string(512, '\0'));
  for (std::string &Block : Blocks)
    for (char &Byte : Block)
      Byte = static_cast<char>(Random.word());
  const auto Tried = [&] {
    Strings Methods;
    for (const Candidate &Tried :
         planOf(tableOf(Blocks, DataStructure::List, "get"), OptimizeFor::Size).Candidates)
      Methods.emplace_back(Tried.Method);
    return Methods;
  };
  EXPECT_THAT(Tried(), testing::ElementsAre("plain"));
  // The same noise twice is no longer noise.
  for (size_t Index = 0; Index < 200; ++Index)
    Blocks.push_back(Blocks[Index].substr(100) + "x");
  EXPECT_THAT(Tried(), testing::Contains("phrases"));
}

TEST(CodeSizesDeathTest, WhatIsUnknownIsAnError) {
  Tally Code;
  EXPECT_DEATH(Part().countCode(Code, {}), "which code its decoder links");
  Code.add("packed.guess");
  EXPECT_DEATH(Code.bytes(OptimizeFor::Size, Processor::Avr), "no row for packed.guess");
}

TEST(Planner, ChargesNothingForOperationsNotAskedFor) {
  Strings Words = inflectedWords(100);
  std::reverse(Words.begin(), Words.end());
  const auto Arrays = [&](StringRef Ops) {
    const Plan Planned =
        planOf(tableOf(Words, DataStructure::Symbols, Ops), OptimizeFor::Speed, "automaton");
    Strings Names;
    for (const Section &Region : Planned.chosen().Result->Root->Sections)
      Names.push_back(Region.Name);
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
  Strings Entries;
  const auto Chosen = [&](Processor Target) {
    const Table List = tableOf(Entries, DataStructure::List, "get,each");
    return llvm::cantFail(tryPlan(List, {.Goal = OptimizeFor::Size, .Target = Target}))
        .chosen()
        .Method;
  };
  size_t Differences = 0;
  for (const size_t Stems : {4U, 8U, 16U, 32U}) {
    Entries = inflectedWords(Stems);
    Differences += Chosen(Processor::Avr) != Chosen(Processor::X8664);
  }
  EXPECT_GT(Differences, 0U);
  Entries = inflectedWords(120);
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
