// Functions and sets of ranges, on seeded tables, against std::map.
#include "Fixtures.h"

#include "methods/ranges/Overlap.h"

#include <map>
#include <set>

namespace espalier {
namespace {

/// They rise from somewhere in the type, and may reach its end.
std::vector<KeyRange> randomRanges(Type KeyType, Dice &Random) {
  const auto [Least, Greatest] = rangeOf(KeyType);
  const size_t Scale = 1 + Random.below(Random.below(3) ? 7 : size_t{8} * bytesOf(KeyType));
  const auto Step = [&] { return Random.word() >> 1 >> (63 - Random.below(Scale)); };
  const uint64_t Starts[] = {Least, flipSign(0, KeyType),
                             Least + (Random.word() & (Greatest - Least)), Greatest - 200};
  std::vector<KeyRange> Ranges;
  uint64_t Next = Starts[Random.below(4)];
  for (size_t Count = Random.below(Random.below(4) ? 120 : 3); Count; --Count) {
    const uint64_t First = Next + std::min(Random.below(2) * Step(), Greatest - Next),
                   Last = First + std::min(Step(), Greatest - First);
    Ranges.push_back({First, Last});
    if (Last == Greatest)
      break;
    Next = Last + 1;
  }
  return Ranges;
}

std::vector<uint64_t> probesOf(const Table &Source, Dice &Random) {
  const auto [Least, Greatest] = rangeOf(Source.Schema.KeyType);
  std::vector<uint64_t> Probes = {Least, Greatest};
  for (const KeyRange &Range : Source.Ranges)
    for (const uint64_t Key : {Range.First - 1, Range.First + 1, Range.Last - 1,
                               Range.Last + Random.below(40), Random.word()})
      Probes.push_back(Least + ((Key - Least) & (Greatest - Least)));
  return Probes;
}

Table randomFunction(Dice &Random) {
  Table Source{{.Structure = DataStructure::Function,
                .Ops = {.Value = true},
                .KeyType = static_cast<Type>(1 + Random.below(8))}};
  Source.Ranges = randomRanges(Source.Schema.KeyType, Random);
  std::vector<uint64_t> Values(1 + Random.below(40));
  const size_t Shift = Random.below(2) ? 58 : Random.below(64), RisingOdds = 1 + Random.below(6);
  for (uint64_t &Value : Values)
    Value = (Random.word() >> Shift) - Random.below(2) * 20;
  const auto Fill = [&](KeyRange &Range) {
    Range.Value = Values[Random.below(Values.size())];
    Range.AddsKey = RisingOdds < 4 && Random.below(RisingOdds) == 0;
  };
  llvm::for_each(Source.Ranges, Fill);
  Fill(Source.Default);
  return Source;
}

TEST(Ranges, FunctionsAgreeWithAMap) {
  std::map<StringRef, size_t> Taken;
  const size_t Rounds = isQuickRun() ? 90 : 300;
  for (size_t Round = 0; Round < Rounds && !HasFailure(); ++Round) {
    SCOPED_TRACE(Round);
    Dice Random(Round);
    const Table Source = randomFunction(Random);
    std::map<uint64_t, KeyRange> ByLast;
    for (const KeyRange &Range : Source.Ranges)
      ByLast[Range.Last] = Range;
    for (const StringRef Method : methodNames(Source.Schema)) {
      Expected<Plan> Planned =
          tryPlan(Source, {.Goal = static_cast<OptimizeFor>(Round % 3), .Method = Method.str()});
      if (!Planned) {
        ASSERT_THAT(toString(Planned.takeError()),
                    testing::ContainsRegex("'(stages|hash)' cannot take this table"));
        continue;
      }
      ++Taken[Method];
      const std::unique_ptr<Reader> Decoded = Planned->chosen().Result->reader();
      for (const uint64_t Ordinal : probesOf(Source, Random)) {
        const auto Found = ByLast.lower_bound(Ordinal);
        const KeyRange &Rule = Found != ByLast.end() && Found->second.First <= Ordinal
                                   ? Found->second
                                   : Source.Default;
        const uint64_t Key = flipSign(Ordinal, Source.Schema.KeyType);
        ASSERT_EQ(Decoded->valueOf(Key), Rule.Value + Rule.AddsKey * Key) << Method.str();
      }
    }
  }
  EXPECT_GT(Taken["stages"], Rounds * 3 / 4);
  EXPECT_GT(Taken["hash"], Rounds / 10);
}

TEST(Ranges, SetsAgreeWithTheirRows) {
  for (size_t Round = 0; Round < (isQuickRun() ? 60U : 200U) && !HasFailure(); ++Round) {
    SCOPED_TRACE(Round);
    Dice Random(Round);
    Table Source{{.Ops = llvm::cantFail(parseOperations("contains,find,get,each,neighbours")),
                  .KeyType = static_cast<Type>(1 + Random.below(8))}};
    for (const KeyRange &Range : randomRanges(Source.Schema.KeyType, Random))
      appendRange(Source.Ranges, Range);
    if (Source.Ranges.empty() || Source.count() == UINT64_MAX)
      continue;
    const Plan Planned = planOf(Source, static_cast<OptimizeFor>(Round % 3));
    const std::unique_ptr<Reader> Decoded = Planned.chosen().Result->reader();
    for (const uint64_t Key : probesOf(Source, Random)) {
      uint64_t Less = 0;
      bool IsMember = false;
      for (const KeyRange &Range : Source.Ranges) {
        Less += Range.First < Key ? std::min(Key - 1, Range.Last) - Range.First + 1 : 0;
        IsMember |= Range.First <= Key && Key <= Range.Last;
      }
      const std::string Bytes = ordinalBytes(Key);
      ASSERT_EQ(Decoded->contains(Bytes), IsMember);
      ASSERT_EQ(Decoded->find(Bytes), IsMember ? Less : Reader::NotFound);
      ASSERT_EQ(Decoded->findAtMost(Bytes), Less + IsMember - 1);
      ASSERT_EQ(Decoded->findAtLeast(Bytes), Less == Source.count() ? Reader::NotFound : Less);
      ASSERT_TRUE(!IsMember || Decoded->entry(Less) == Bytes);
    }
  }
}

std::vector<KeyRange> rowsAtTheTop(Dice &Random, size_t Count) {
  std::vector<KeyRange> Rows;
  for (uint64_t Row = 0; Row < Count; ++Row) {
    const uint64_t Last = UINT64_MAX - Random.below(60);
    Rows.push_back({Last - Random.below(15), Last, Row});
  }
  return Rows;
}

/// Each key with each of its rows.
std::set<std::pair<uint64_t, uint64_t>> keysOf(ArrayRef<KeyRange> Rows) {
  std::set<std::pair<uint64_t, uint64_t>> Keys;
  for (const KeyRange &Row : Rows)
    for (uint64_t Key = Row.First; Key != Row.Last + 1; ++Key)
      EXPECT_TRUE(Keys.emplace(Key, Row.Value).second);
  return Keys;
}

TEST(Ranges, OverlappingRowsGoToTheLeastRank) {
  for (size_t Round = 0; Round < 400; ++Round) {
    Dice Random(Round);
    const std::vector<KeyRange> Rows = rowsAtTheTop(Random, Round % 12);
    std::vector<uint64_t> Ranks(Rows.size());
    for (uint64_t &Rank : Ranks)
      Rank = Random.below(1 + Round % 7 * 3);
    std::map<uint64_t, uint64_t> Winners;
    std::set<std::pair<uint64_t, uint64_t>> KeysAndRanks;
    for (const auto &[Key, Row] : keysOf(Rows)) {
      uint64_t &Winner = Winners.try_emplace(Key, Row).first->second;
      Winner = Ranks[Row] < Ranks[Winner] ? Row : Winner;
      KeysAndRanks.emplace(Key, Ranks[Row]);
    }
    bool Ties = false;
    EXPECT_THAT(
        keysOf(disjoint(Rows, Ranks, [&](const KeyRange &, const KeyRange &) { Ties = true; })),
        testing::ElementsAreArray(Winners));
    EXPECT_EQ(Ties, KeysAndRanks.size() != keysOf(Rows).size());
  }
}

TEST(Ranges, HolesLeaveTheOtherKeys) {
  for (size_t Round = 0; Round < 200; ++Round) {
    Dice Random(Round);
    const std::vector<KeyRange> Rows = rowsAtTheTop(Random, Round % 12);
    const std::vector<KeyRange> Holes =
        disjoint(rowsAtTheTop(Random, Round % 5), std::vector<uint64_t>(5), nullptr);
    auto Expected = keysOf(Rows);
    for (const auto &Hole : keysOf(Holes))
      std::erase_if(Expected, [&](const auto &Key) { return Key.first == Hole.first; });
    EXPECT_EQ(keysOf(without(Rows, Holes)), Expected);
  }
}

TEST(Ranges, BlocksOverlap) {
  const std::vector<uint32_t> Blocks = {3, 4, 5, 6, 1, 2, 3, 4, 2, 3, 4, 5, 5, 6, 7, 7};
  const OverlappedBlocks Laid = overlapBlocks(Blocks, 4, 1);
  EXPECT_THAT(Laid.Entries, testing::ElementsAre(1, 2, 3, 4, 5, 6, 7, 7));
  EXPECT_THAT(Laid.Starts, testing::ElementsAre(2, 0, 1, 4));
  EXPECT_EQ(overlapBlocks(Blocks, 4, 2).Entries.size(), 12U);
}

TEST(Ranges, RunsThatRiseWithTheKeyAreFound) {
  Table Source{
      {.Structure = DataStructure::Function, .Ops = {.Value = true}, .KeyType = Type::U16}};
  for (uint64_t Key = 0; Key < 20000; ++Key)
    Source.Ranges.push_back(
        {3 * (Key / 1000) + Key, 3 * (Key / 1000) + Key, Key + Key / 1000 * 7919 % 5000});
  EXPECT_LT(planOf(Source, OptimizeFor::Size).chosen().Result->dataBytes(), 300U);
}

} // namespace
} // namespace espalier
