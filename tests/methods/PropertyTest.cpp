// Every text method and kind, on seeded tables, against the standard containers.
#include "Fixtures.h"

#include "methods/Method.h"
#include "support/Strings.h"

#include <map>
#include <set>

namespace espalier {
namespace {

std::string allBytes() {
  std::string Bytes;
  for (int Byte = 0; Byte < 256; ++Byte)
    Bytes += static_cast<char>(Byte);
  return Bytes;
}

constexpr size_t TextShapeCount = 11, VeryLongKeys = 7;

Strings randomEntries(size_t Shape, Dice &Random) {
  Strings Entries;
  const auto Repeat = [&](size_t Most, auto Make) {
    for (size_t Count = 1 + Random.below(Most); Count; --Count)
      Entries.push_back(Make());
  };
  switch (Shape) {
  case 0:
    break;
  case 1:
    Entries = {Random.text("aB", 0, 3)};
    break;
  case 2: // Dense, so that most keys start others.
    Repeat(300, [&] { return Random.text("ab", 0, 9); });
    break;
  case 3:
    Repeat(200, [&] { return Random.text({"\0\x01\x7f\x80\xff", 5}, 0, 20); });
    break;
  case 4: // The greatest fan-out, on two levels.
    for (const char Byte : allBytes())
      Entries.insert(Entries.end(), {std::string(1, Byte), "x" + std::string(1, Byte) + "tail"});
    Repeat(600, [&] { return Random.text(allBytes(), 1, 3); });
    break;
  case 5:
    Repeat(200, [&] { return Random.text("aAbBzZ@[`{_", 1, 6); });
    break;
  case 6: // Long keys that differ only in their middle.
    Repeat(80,
           [&] { return std::string(70, 'p') + Random.text("xyz", 1, 5) + std::string(70, 's'); });
    break;
  case VeryLongKeys:
    Repeat(6, [&] { return Random.text("abc", 1, 1 + Random.below(2) * 70000); });
    break;
  case 8:
    Repeat(150, [&] { return std::string(Random.below(250), 'a'); });
    break;
  case 9:
    Repeat(200, [&] { return Random.text("ABC-", 0, 40); });
    break;
  default:
    Entries = inflectedWords(1 + Random.below(200));
  }
  return Entries;
}

class Checker {
public:
  Checker(const Table &Source, const Reader &Decoded)
      : Schema(Source.Schema), Entries(Source.Entries), Decoded(Decoded) {
    for (size_t Index = 0; Index < Entries.size(); ++Index)
      Places[folded(Entries[Index])].push_back(Index);
  }

  void checkEntries() {
    Strings Expected(Entries.begin(), Entries.end()), Seen;
    if (Schema.Structure == DataStructure::Multiset)
      for (std::string &Entry : Expected)
        Entry = Entries[Places.at(folded(Entry))[0]];
    if (!Schema.keepsOrder())
      llvm::sort(Expected);
    const auto Compare = [&](Strings Actual) {
      if (!Schema.keepsOrder() && !Schema.Ops.Sorted)
        llvm::sort(Actual);
      EXPECT_EQ(Actual, Expected);
    };
    if (Schema.Ops.Get) {
      for (size_t Id = 0; Id < Entries.size(); ++Id)
        checkBuffers(Id, ById.emplace_back(Decoded.entry(Id)));
      Compare(ById);
      EXPECT_EQ(Decoded.get(Entries.size(), nullptr, 0), Reader::NotFound);
    }
    if (Schema.Ops.Each) {
      Decoded.forEach([&](StringRef Entry) { Seen.push_back(Entry.str()); });
      Compare(Seen);
      if (Schema.Ops.Get) {
        EXPECT_EQ(Seen, ById);
      }
    }
  }

  void checkKey(StringRef Key) {
    if (!Checked.insert(Key.str()).second)
      return;
    SCOPED_TRACE(quoted(Key));
    for (const Operation *Op : Schema.Ops.rows()) {
      const Check *Found = llvm::find_if(Checks, [&](auto &Own) { return Own.Flag == Op->Flag; });
      ASSERT_NE(Found, std::end(Checks)) << "write a check of " << Op->Name.str();
      if (Found->OfKey && (Key.size() < LongestSearch || Op->Needs < KeyNeed::Text))
        (this->*Found->OfKey)(Key);
    }
  }

private:
  /// The oracles of the searches in text are slow.
  static constexpr size_t LongestSearch = 300;

  std::string folded(StringRef Text) const { return Schema.IgnoreCase ? Text.lower() : Text.str(); }

  void checkBuffers(size_t Id, const std::string &Entry) {
    for (const size_t Capacity : {size_t{0}, size_t{1}, Entry.size() / 2, Entry.size(),
                                  Entry.size() + 1, Entry.size() + 40}) {
      constexpr size_t Guard = 40;
      std::string Buffer(Capacity + Guard, '#');
      ASSERT_EQ(Decoded.get(Id, Buffer.data(), Capacity), Entry.size());
      ASSERT_EQ(Buffer.substr(Capacity), std::string(Guard, '#'));
      ASSERT_TRUE(!Capacity || startsWith(Buffer, Entry.substr(0, Capacity - 1) + '\0'));
    }
  }

  size_t countOf(StringRef Key) const {
    const auto Found = Places.find(folded(Key));
    return Found == Places.end() ? 0 : Found->second.size();
  }

  /// The length of the longest entry that starts or ends Key.
  size_t longest(StringRef Key, StringRef (StringRef::*Cut)(size_t) const) const {
    size_t Length = Key.size();
    while (Length != Reader::NotFound && !countOf((Key.*Cut)(Length)))
      --Length;
    return Length;
  }

  void expectMatch(v1::match Found, StringRef Key, StringRef (StringRef::*Cut)(size_t) const) {
    const size_t Length = longest(Key, Cut);
    EXPECT_EQ(Found.length, Length);
    EXPECT_EQ(Found.id, Length == Reader::NotFound ? Length : Decoded.find((Key.*Cut)(Length)));
  }

  void checkContains(StringRef Key) { EXPECT_EQ(Decoded.contains(Key), countOf(Key) != 0); }
  void checkCount(StringRef Key) { EXPECT_EQ(Decoded.count(Key), countOf(Key)); }

  void checkFind(StringRef Key) {
    const size_t Id = Decoded.find(Key);
    if (!countOf(Key)) {
      EXPECT_EQ(Id, Reader::NotFound);
    } else if (Schema.keepsOrder()) {
      EXPECT_EQ(Id, Places.at(folded(Key))[0]);
    } else if (Schema.Ops.Get) {
      EXPECT_EQ(folded(ById.at(Id)), folded(Key));
    } else {
      EXPECT_LT(Id, Entries.size());
    }
  }

  void checkNeighbours(StringRef Key) {
    const auto Above = Places.upper_bound(folded(Key));
    const auto From = Places.lower_bound(folded(Key));
    EXPECT_EQ(Decoded.findAtMost(Key),
              Above == Places.begin() ? Reader::NotFound : Decoded.find(std::prev(Above)->first));
    EXPECT_EQ(Decoded.findAtLeast(Key),
              From == Places.end() ? Reader::NotFound : Decoded.find(From->first));
  }

  void checkPrefix(StringRef Key) {
    EXPECT_EQ(Decoded.longestPrefix(Key), longest(Key, &StringRef::take_front));
    Strings Completions, Seen;
    for (const auto &[Known, At] : Places)
      if (startsWith(Known, folded(Key)))
        Completions.insert(Completions.end(), At.size(), Entries[At[0]].str());
    Decoded.forEachWithPrefix(Key, [&](StringRef Entry) { Seen.push_back(Entry.str()); });
    if (Schema.IgnoreCase) {
      llvm::sort(Seen);
      llvm::sort(Completions);
    }
    EXPECT_EQ(Seen, Completions);
  }

  void checkSuffix(StringRef Key) {
    EXPECT_EQ(Decoded.longestSuffix(Key), longest(Key, &StringRef::take_back));
  }

  void checkView(StringRef Key) {
    if (!countOf(Key))
      return;
    size_t Length = 0;
    const char *Text =
        Decoded.view(Schema.keepsOrder() ? Places.at(Key.str())[0] : Decoded.find(Key), Length);
    EXPECT_EQ(std::string(Text, Length + 1), Key.str() + '\0');
  }

  void checkMatch(StringRef Key) {
    expectMatch(Decoded.longestMatch(Key), Key, &StringRef::take_front);
  }

  void checkMatchEnd(StringRef Key) {
    expectMatch(Decoded.longestMatchAtEnd(Key), Key, &StringRef::take_back);
  }

  void checkWalk(StringRef Key) {
    v1::walk_state At = Decoded.start();
    for (size_t Length = 1; Length <= Key.size(); ++Length) {
      const std::string Start = folded(Key.take_front(Length));
      const auto From = Places.lower_bound(Start);
      const bool GoesOn = From != Places.end() && startsWith(From->first, Start);
      ASSERT_EQ(Decoded.step(At, Key[Length - 1]), GoesOn);
      if (!GoesOn)
        return;
      ASSERT_EQ(Decoded.idAt(At), Decoded.find(Start));
    }
  }

  void checkNear(StringRef Key) {
    constexpr unsigned Edits = 2;
    if (Key.size() > 20)
      return;
    std::map<std::string, unsigned> Close, Seen;
    const std::string Wanted = folded(Key);
    for (const auto &[Known, At] : Places) {
      if (Known.size() > Key.size() + Edits)
        continue;
      if (const unsigned Distance = editDistance(Wanted, Known); Distance <= Edits)
        Close[Known] = Distance;
    }
    Decoded.forEachNear(Key, Edits, Schema.Counted, [&](StringRef Entry, unsigned Distance) {
      Seen[folded(Entry)] = Distance;
    });
    EXPECT_EQ(Seen, Close);
  }

  void checkBatch(StringRef Key) {
    EXPECT_THAT(Decoded.findBatch({Key, "", Key}),
                testing::ElementsAre(Decoded.find(Key), Decoded.find(""), Decoded.find(Key)));
  }

  struct Check {
    OperationFlag Flag;
    /// Null for what `checkEntries` checks.
    void (Checker::*OfKey)(StringRef);
  };
  static constexpr Check Checks[] = {{&Operations::Contains, &Checker::checkContains},
                                     {&Operations::Find, &Checker::checkFind},
                                     {&Operations::Count, &Checker::checkCount},
                                     {&Operations::Get, nullptr},
                                     {&Operations::Each, nullptr},
                                     {&Operations::Sorted, nullptr},
                                     {&Operations::Prefix, &Checker::checkPrefix},
                                     {&Operations::Suffix, &Checker::checkSuffix},
                                     {&Operations::Neighbours, &Checker::checkNeighbours},
                                     {&Operations::View, &Checker::checkView},
                                     {&Operations::Match, &Checker::checkMatch},
                                     {&Operations::MatchEnd, &Checker::checkMatchEnd},
                                     {&Operations::Walk, &Checker::checkWalk},
                                     {&Operations::Near, &Checker::checkNear},
                                     {&Operations::Batch, &Checker::checkBatch}};

  const TableSchema &Schema;
  ArrayRef<StringRef> Entries;
  const Reader &Decoded;
  std::map<std::string, std::vector<size_t>> Places;
  /// What `checkEntries` read, if the table has `get`.
  Strings ById;
  /// Probes of a small table repeat, and a very long key is slow to look up.
  std::set<std::string> Checked;
};

/// Of those that apply to keys, and that the method can have.
Operations randomOperations(Dice &Random, const TableSchema &Schema, StringRef MethodName) {
  const Method *Known =
      llvm::find_if(textMethods(), [&](auto &Own) { return Own.Name == MethodName; });
  const Abilities Can = Known == textMethods().end() ? Abilities() : Known->Can;
  Operations Ops;
  (Random.below(2) ? Ops.Contains : Ops.Each) = true;
  const size_t Odds = 1 + Random.below(4);
  for (const Operation &Op : allOperations()) {
    Operations More = Ops;
    More.*Op.Flag = true;
    if (Op.AppliesToKeys && Random.below(Odds) == 0 && !Can.lackFor(More))
      Ops = More;
  }
  Ops.Sorted &= !Schema.keepsOrder() && Random.below(2);
  // A kind gives these to a second table.
  Ops.MatchEnd &= !Ops.needsByteOrder();
  Ops.View &= !Schema.IgnoreCase;
  // `neighbours` is also tried on a table that is not sorted.
  addBroughtOperations(Ops, Schema.keepsOrder(),
                       [](const Operation &Op) { return Op.Flag != &Operations::Sorted; });
  return Ops;
}

const std::vector<StringRef> &methodsForText() {
  static const std::vector<StringRef> Names = methodNames({});
  return Names;
}

ArrayRef<DataClass> classesFor(StringRef Method) {
  static const Strings Words = inflectedWords(50);
  static const DataClass Trained =
      DataClass::train("words", std::vector<StringRef>(Words.begin(), Words.end()));
  return Method == TrainedMethod ? ArrayRef<DataClass>(Trained) : ArrayRef<DataClass>();
}

class TextProperties : public testing::TestWithParam<std::tuple<size_t, DataStructure>> {};

TEST_P(TextProperties, AgreeWithStandardContainers) {
  const auto [MethodIndex, Structure] = GetParam();
  const StringRef Method = methodsForText()[MethodIndex];
  size_t Refusals = 0;
  // A chain's stages are also tested alone, and in every other chain.
  const size_t Rounds = (Method.contains('+')                 ? 1
                         : MethodIndex < textMethods().size() ? 6
                                                              : 2) *
                        TextShapeCount;
  for (size_t Round = 0; Round < Rounds && !HasFailure(); ++Round) {
    if (isQuickRun() && (Round % TextShapeCount == VeryLongKeys || Round >= 3 * TextShapeCount))
      continue;
    Dice Random(Round * 100 + MethodIndex * 10 + static_cast<size_t>(Structure));
    const bool IgnoreCase = Random.below(3) == 0;
    const auto Goal =
        static_cast<OptimizeFor>((Round / TextShapeCount + static_cast<size_t>(Structure)) % 3);
    Strings Entries = randomEntries(Round % TextShapeCount, Random);
    std::set<std::string> Seen;
    if (Structure == DataStructure::Set || Structure == DataStructure::Symbols)
      std::erase_if(Entries, [&](StringRef Entry) {
        return !Seen.insert(IgnoreCase ? Entry.lower() : Entry.str()).second;
      });
    Table Source = tableOf(Entries, Structure, "each", IgnoreCase);
    Source.Schema.Ops = randomOperations(Random, Source.Schema, Method);
    SCOPED_TRACE("round " + std::to_string(Round) + ", " + namesOf(Source.Schema.Ops) +
                 (IgnoreCase ? ", ignoring case" : ""));

    Expected<Plan> Planned =
        tryPlan(Source, {.Goal = Goal, .Method = Method.str(), .Classes = classesFor(Method)});
    if (!Planned) {
      ASSERT_THAT(toString(Planned.takeError()), testing::HasSubstr("cannot take this table"));
      ++Refusals;
      continue;
    }
    const std::unique_ptr<Reader> Decoded = Planned->chosen().Result->reader();
    Checker Check(Source, *Decoded);
    Check.checkEntries();
    Check.checkKey("");
    // There are only a few very long keys, and each is slow to look up.
    const size_t Probes = Round % TextShapeCount == VeryLongKeys ? Entries.size() : 40;
    for (size_t Probe = 0; Probe < Probes && !Entries.empty(); ++Probe) {
      const std::string &Entry = Entries[Random.below(Entries.size())];
      std::string Changed = Entry + Random.text(allBytes(), 0, 1);
      if (!Changed.empty()) {
        char &Flipped = Changed[Random.below(Changed.size())];
        Flipped = static_cast<char>(Flipped ^ 1 << Random.below(8));
      }
      for (const std::string &Key : {Entry, Changed, StringRef(Entry).upper(), Entry + Entries[0],
                                     Entry.substr(0, Random.below(Entry.size() + 1))})
        Check.checkKey(Key);
    }
  }
  // Only the very long keys may be refused, and by `scan` also the greatest fan-out, as too many.
  EXPECT_LE(Refusals, Rounds / TextShapeCount * (Method == "scan" ? 2 : 1));
}

/// Every method with every kind, but each chain with only one.
std::vector<std::tuple<size_t, DataStructure>> textCases() {
  std::vector<std::tuple<size_t, DataStructure>> Cases;
  for (size_t Index = 0; Index < methodsForText().size(); ++Index)
    for (const DataStructure Structure :
         {DataStructure::Set, DataStructure::Multiset, DataStructure::Symbols, DataStructure::List})
      if (!methodsForText()[Index].contains('+') || Index % 4 == static_cast<size_t>(Structure))
        Cases.emplace_back(Index, Structure);
  return Cases;
}

INSTANTIATE_TEST_SUITE_P(All, TextProperties, testing::ValuesIn(textCases()));

} // namespace
} // namespace espalier
