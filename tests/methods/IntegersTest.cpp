#include "Fixtures.h"

#include "analysis/Bounds.h"

#include <cmath>
#include <set>

namespace espalier {
namespace {

using Ordinals = std::vector<uint64_t>;

struct IntegerTable {
  IntegerTable(const Ordinals &Values, DataStructure Structure, StringRef Ops,
               Type KeyType = Type::U64) {
    for (const uint64_t Value : Values)
      Bytes.push_back(ordinalBytes(Value));
    Source = tableOf(Bytes, Structure, Ops);
    Source.Schema.KeyType = KeyType;
  }

  Strings Bytes;
  Table Source;
};

Ordinals withoutRepeats(Ordinals Values) {
  std::set<uint64_t> Seen;
  std::erase_if(Values, [&](uint64_t Value) { return !Seen.insert(Value).second; });
  return Values;
}

constexpr size_t ShapeCount = 8;

Ordinals randomValues(size_t Shape, Dice &Random) {
  Ordinals Values(Shape == 0 ? Random.below(2) : 1 + Random.below(Shape == 1 ? 60 : 700));
  const uint64_t Base = Random.below(2) ? 0 : Random.word() / 2, Step = 1 + Random.below(9);
  uint64_t Walk = 0;
  for (size_t Index = 0; Index < Values.size(); ++Index) {
    const uint64_t Choices[ShapeCount] = {
        Random.word(),
        Random.below(100),
        Random.word(),
        Base + Step * Index,
        Base + Step * Random.below(5000),
        Base + (Walk += Random.below(4) ? 1 : uint64_t{1} << Random.below(30)),
        Base + Index / 40 % 3,
        Random.below(2) ? Random.below(50) : ~uint64_t{0} - Random.below(50)};
    Values[Index] = Choices[Shape];
  }
  return Values;
}

void expectSameAs(const Ordinals &Values, const TableSchema &Schema, const Reader &Decoded,
                  Dice &Random) {
  Ordinals ById = Values, Seen;
  if (!Schema.keepsOrder())
    llvm::sort(ById);
  if (Schema.Ops.Each) {
    Decoded.forEach([&](StringRef Entry) { Seen.push_back(ordinalOf(Entry)); });
    ASSERT_EQ(Seen, ById);
  }
  for (size_t Id = 0; Schema.Ops.Get && Id < ById.size(); ++Id)
    ASSERT_EQ(ordinalOf(Decoded.entry(Id)), ById[Id]);
  // If nothing shows the order of a set, its ids may be in any.
  if (Schema.Structure == DataStructure::Set && Schema.Ops.Find && !Schema.Ops.Get &&
      !Schema.Ops.Each) {
    for (const uint64_t Value : Values) {
      const size_t Id = Decoded.find(ordinalBytes(Value));
      ASSERT_LT(Id, ById.size());
      ById[Id] = Value;
    }
    ASSERT_TRUE(std::is_permutation(ById.begin(), ById.end(), Values.begin()));
  }
  Ordinals Probes = {0, ~uint64_t{0}, Random.word()};
  for (size_t Count = 0; Count < 50 && !Values.empty(); ++Count)
    Probes.push_back(Values[Random.below(Values.size())] + Random.below(5) - 2);
  for (const uint64_t Probe : Probes) {
    const auto Count = static_cast<size_t>(llvm::count(ById, Probe));
    const auto First = static_cast<size_t>(llvm::find(ById, Probe) - ById.begin());
    const std::string Key = ordinalBytes(Probe);
    ASSERT_TRUE(!Schema.Ops.Contains || Decoded.contains(Key) == (Count != 0)) << Probe;
    ASSERT_TRUE(!Schema.Ops.Count || Decoded.count(Key) == Count) << Probe;
    ASSERT_TRUE(!Schema.Ops.Find || Decoded.find(Key) == (Count ? First : Reader::NotFound))
        << Probe;
  }
}

TEST(IntegerProperties, AgreeWithStandardContainers) {
  for (const StringRef Method :
       methodNames(IntegerTable({}, DataStructure::Set, "each").Source.Schema))
    for (const DataStructure Structure : {DataStructure::Set, DataStructure::Multiset,
                                          DataStructure::Symbols, DataStructure::List}) {
      size_t Taken = 0;
      for (size_t Round = 0; Round < 12 * ShapeCount && !HasFailure(); ++Round) {
        Dice Random(Round * 10 + static_cast<size_t>(Structure));
        Ordinals Values = randomValues(Round % ShapeCount, Random);
        if (Structure == DataStructure::Set || Structure == DataStructure::Symbols)
          Values = withoutRepeats(Values);
        std::string Ops = Random.below(2) ? "contains" : "each";
        for (const char *Op : {",contains", ",find", ",count", ",get", ",each"})
          Ops += Random.below(3) ? "" : Op;
        SCOPED_TRACE(Method.str() + ", " + nameOf(Structure).str() + ", round " +
                     std::to_string(Round) + ", " + Ops);
        const IntegerTable Integers(Values, Structure, Ops,
                                    Random.below(2) ? Type::U64 : Type::I64);
        Expected<Plan> Planned = tryPlan(
            Integers.Source, {static_cast<OptimizeFor>(Round / ShapeCount % 3), Method.str(), {}});
        if (!Planned) {
          ASSERT_THAT(toString(Planned.takeError()), testing::HasSubstr("cannot take this table"));
          continue;
        }
        ++Taken;
        expectSameAs(Values, Integers.Source.Schema, *Planned->chosen().Result->reader(), Random);
      }
      EXPECT_GE(Taken, 12U) << Method.str();
    }
}

/// The code of a table of values from 1 to Universe, as binary digits.
std::string classicCode(const Ordinals &Values, DataStructure Structure, uint64_t Universe) {
  IntegerTable Integers(Values, Structure, "each");
  Integers.Source.Schema.Universe = {1, Universe};
  const Plan Planned = planOf(Integers.Source, OptimizeFor::Size, "minimal-classic");
  const Encoding &Result = *Planned.chosen().Result;
  const std::vector<uint8_t> &Bytes = Result.Root->Children[0].Packed->Bytes;
  std::string Digits;
  for (size_t At = 0; At < static_cast<size_t>(Result.Measures[0].Value); ++At)
    Digits += Bytes[At / 8] >> (7 - At % 8) & 1 ? '1' : '0';
  return Digits;
}

TEST(MinimalClassic, ReproducesTheThesis) {
  EXPECT_EQ(classicCode({1, 5, 3}, DataStructure::Set, 5), "0101");
  std::set<std::string> Codes;
  size_t Total = 0;
  for (uint64_t First = 1; First <= 5; ++First)
    for (uint64_t Second = First + 1; Second <= 5; ++Second)
      for (uint64_t Third = Second + 1; Third <= 5; ++Third)
        Total +=
            Codes.insert(classicCode({First, Second, Third}, DataStructure::Set, 5)).first->size();
  EXPECT_EQ(Codes.size(), 10U);
  EXPECT_EQ(Total, 35U);
}

TEST(MinimalClassic, CodesMultisetsAndOrders) {
  // Of the six pairs from three values, three start with 1, two with 2 and one with 3.
  EXPECT_EQ(classicCode({2, 2}, DataStructure::Multiset, 3), "100");
  EXPECT_EQ(classicCode({3, 3}, DataStructure::Multiset, 3), "11");
  // The third of five values, the first of four, and the second of three.
  EXPECT_EQ(classicCode({3, 1, 4}, DataStructure::Symbols, 5), "0100001");
}

TEST(MinimalClassic, StatesItsLimit) {
  const IntegerTable Integers({0, 1024}, DataStructure::Set, "each");
  EXPECT_THAT(
      toString(tryPlan(Integers.Source, {OptimizeFor::Size, "minimal-classic", {}}).takeError()),
      testing::HasSubstr("at most 1024"));
}

/// One of all the tables of its kind, each as likely as any other.
Ordinals uniformTable(DataStructure Structure, uint64_t Count, uint64_t Universe, Dice &Random) {
  Ordinals Values;
  std::set<uint64_t> Seen;
  while (Values.size() < Count) {
    const uint64_t Value =
        Random.below(Universe + (Structure == DataStructure::Multiset ? Count - 1 : 0));
    if (Structure == DataStructure::List || Seen.insert(Value).second)
      Values.push_back(Value);
  }
  if (Structure == DataStructure::Multiset) {
    llvm::sort(Values);
    for (size_t Index = 0; Index < Count; ++Index)
      Values[Index] -= Index;
  }
  return Values;
}

TEST(Minimal, ReachesTheBound) {
  const std::pair<uint64_t, uint64_t> Sizes[] = {{1000, 50000},
                                                 {300, 1000},
                                                 {3000, 8000},
                                                 {5000, 10000},
                                                 {9000, 10000},
                                                 {2000, 2100},
                                                 {5000, 129},
                                                 {20000, 3},
                                                 {500, uint64_t{1} << 32},
                                                 {1000, (uint64_t{1} << 40) + 1}};
  Dice Random(4);
  for (const DataStructure Structure :
       {DataStructure::Set, DataStructure::Multiset, DataStructure::Symbols, DataStructure::List})
    for (const auto &[Count, Universe] : Sizes) {
      if (Count > Universe &&
          (Structure == DataStructure::Set || Structure == DataStructure::Symbols))
        continue;
      const Ordinals Values = uniformTable(Structure, Count, Universe, Random);
      for (const StringRef Ops : {"each", "contains,each"}) {
        IntegerTable Integers(Values, Structure, Ops);
        Integers.Source.Schema.Universe = {0, Universe - 1};
        const double Bytes = lowerBound(Integers.Source).Bits / 8;
        EXPECT_LE(
            planOf(Integers.Source, OptimizeFor::Size, "minimal").chosen().Result->dataBytes(),
            Ops == "each" ? 1.02 * Bytes + 16 : std::max(1.1 * Bytes, Bytes + 32))
            << nameOf(Structure).str() << " of " << Count << " from " << Universe << ", "
            << Ops.str();
      }
    }
}

TEST(Bounds, CountTheTablesOfEachKind) {
  const std::pair<DataStructure, double> Counts[] = {{DataStructure::Set, 10},
                                                     {DataStructure::Multiset, 35},
                                                     {DataStructure::Symbols, 60},
                                                     {DataStructure::List, 125}};
  for (const auto &[Structure, Tables] : Counts)
    EXPECT_NEAR(lowerBound(IntegerTable({1, 3, 5}, Structure, "each").Source).Bits,
                std::log2(Tables), 1e-9);
  const Strings Text = {"aab"};
  EXPECT_DOUBLE_EQ(*lowerBound(tableOf(Text, DataStructure::List, "get")).Entropy, 1.5);
}

TEST(Integers, AProgressionTakesNoData) {
  Ordinals Multiples;
  for (uint64_t Value = 0; Value < 10000; Value += 4)
    Multiples.push_back(Value);
  for (const OptimizeFor Goal : {OptimizeFor::Size, OptimizeFor::Balanced, OptimizeFor::Speed})
    EXPECT_EQ(planOf(IntegerTable(Multiples, DataStructure::Set, "contains,each").Source, Goal)
                  .chosen()
                  .Result->dataBytes(),
              0U);
}

TEST(Integers, AListWithRepeatingBlocksGetsStages) {
  Dice Random(1);
  const std::string Patterns[] = {Random.text("012", 64, 64), Random.text("012", 64, 64),
                                  std::string(64, '1')};
  Ordinals Widths;
  for (int Block = 0; Block < 1000; ++Block)
    llvm::append_range(Widths, Patterns[Random.below(3)]);
  const Plan Planned =
      planOf(IntegerTable(Widths, DataStructure::List, "get").Source, OptimizeFor::Balanced);
  EXPECT_EQ(Planned.chosen().Method, "stages");
  EXPECT_LT(Planned.chosen().Result->dataBytes(), 400U);
}

} // namespace
} // namespace espalier
