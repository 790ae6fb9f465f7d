// The searches that take a byte at a time, and the inferred and fitted forms, against brute force.
#include "Fixtures.h"

#include "methods/hash/Keywords.h"
#include "methods/hash/Placement.h"
#include "support/Strings.h"

#include <map>
#include <set>

namespace espalier {
namespace {

Strings distinctOf(Strings Keys, bool IgnoreCase) {
  std::set<std::string> Seen;
  std::erase_if(Keys, [&](StringRef Key) {
    return !Seen.insert(IgnoreCase ? Key.lower() : Key.str()).second;
  });
  return Keys;
}

Strings keysToSearch(size_t Shape, Dice &Random) {
  static constexpr StringRef Alphabets[] = {
      "ab.", "aAbB.z", {"\0\x01.\xfe\xff", 5}, "abcdefghijklmnop."};
  Strings Keys = Shape == 4 ? inflectedWords(1 + Random.below(300)) : Strings();
  for (size_t Count = Shape > 4 ? 0 : Random.below(Random.below(2) ? 8 : 900); Count; --Count)
    Keys.push_back(Random.text(Alphabets[Shape % 4], 0, Random.below(20) ? 7 : 50));
  // Some of these letters are characters that start alike.
  static constexpr StringRef Characters[] = {"é", "è", "€", "₭", "😀", "😁"};
  for (std::string &Key :
       Shape == 3 ? llvm::MutableArrayRef<std::string>(Keys) : llvm::MutableArrayRef<std::string>())
    for (const char Letter : std::exchange(Key, ""))
      Key += Letter > 'j' ? Characters[Letter - 'k'] : StringRef(&Letter, 1);
  for (int Byte = 0; Shape == 5 && Byte < 256; ++Byte)
    Keys.push_back(std::string(1 + Random.below(3), static_cast<char>(Byte)) + "tail");
  return Keys;
}

class SearchChecker {
public:
  SearchChecker(const Table &Source, const Reader &Decoded)
      : Schema(Source.Schema), Decoded(Decoded) {
    for (const StringRef Entry : Source.Entries)
      Written[folded(Entry)] = Entry.str();
  }

  void check(const std::string &Text, unsigned Edits) const {
    SCOPED_TRACE(quoted(StringRef(Text)));
    if (Schema.Ops.MatchEnd)
      return checkMatch(Decoded.longestMatchAtEnd(Text), [&](StringRef Key) {
        const std::string Whole = folded(Text);
        return endsWith(Whole, Key) && (!Schema.Separator || Key == Whole ||
                                        Whole[Whole.size() - Key.size() - 1] == *Schema.Separator);
      });
    checkMatch(Decoded.longestMatch(Text),
               [&](StringRef Key) { return startsWith(folded(Text), Key); });
    checkWalker(Text);
    std::vector<std::pair<std::string, unsigned>> Seen, Expected;
    Decoded.forEachNear(Text, Edits, Schema.Counted, [&](StringRef Entry, unsigned Distance) {
      Seen.emplace_back(Entry, Distance);
    });
    for (const auto &[Key, Entry] : Written)
      if (const unsigned Distance = editDistance(Key, folded(Text), Schema.Counted);
          Distance <= std::min(Edits, 3U))
        Expected.emplace_back(Entry, Distance);
    EXPECT_EQ(Seen, Expected);
  }

private:
  std::string folded(StringRef Text) const { return Schema.IgnoreCase ? Text.lower() : Text.str(); }

  void checkMatch(v1::match Found, function_ref<bool(StringRef)> Matches) const {
    const std::string *Longest = nullptr;
    for (const auto &[Key, Entry] : Written)
      if (Matches(Key) && (!Longest || Key.size() > Longest->size()))
        Longest = &Entry;
    ASSERT_EQ(Found.length, Longest ? Longest->size() : Reader::NotFound);
    EXPECT_TRUE(Longest ? Decoded.entry(Found.id) == *Longest : Found.id == Reader::NotFound);
  }

  /// It goes on after a byte that it has refused.
  void checkWalker(StringRef Text) const {
    v1::walk_state At = Decoded.start();
    std::string Passed;
    for (const char Letter : Text) {
      const auto Exact = Written.find(folded(Passed));
      ASSERT_EQ(Decoded.idAt(At), Exact == Written.end() ? Reader::NotFound : Decoded.find(Passed));
      const auto Following = Written.lower_bound(folded(Passed + Letter));
      const bool GoesOn =
          Following != Written.end() && startsWith(Following->first, folded(Passed + Letter));
      ASSERT_EQ(Decoded.step(At, Letter), GoesOn);
      Passed.append(GoesOn, Letter);
    }
  }

  const TableSchema &Schema;
  const Reader &Decoded;
  std::map<std::string, std::string> Written;
};

TEST(Searching, AgreesWithBruteForce) {
  for (size_t Round = 0; Round < (isQuickRun() ? 72 : 400) && !HasFailure(); ++Round) {
    SCOPED_TRACE("round " + std::to_string(Round));
    Dice Random(Round);
    const bool IgnoreCase = Round % 6 == 1 && Random.below(2);
    const Strings Keys = distinctOf(keysToSearch(Round % 6, Random), IgnoreCase);
    Table Source = tableOf(
        Keys, Random.below(2) ? DataStructure::Set : DataStructure::Symbols,
        Random.below(3) ? "find,get,each,match,walk,near" : "find,get,each,match-end", IgnoreCase);
    if (Random.below(2))
      Source.Schema.Separator = '.';
    if (Source.Schema.Ops.Near)
      Source.Schema.Counted = {.Characters = Round % 6 == 3 && Random.below(3),
                               .Swaps = Random.below(2) == 0};
    const Plan Planned = planOf(Source, static_cast<OptimizeFor>(Round / 12 % 3),
                                Round / 6 % 2 ? "tree" : "automaton");
    const std::unique_ptr<Reader> Decoded = Planned.chosen().Result->reader();
    const SearchChecker Checker(Source, *Decoded);
    const auto Any = [&] { return Keys.empty() ? "" : Keys[Random.below(Keys.size())]; };
    Checker.check("", 2);
    for (unsigned Probe = 0; Probe < 30; ++Probe) {
      std::string Text = Any();
      Text.replace(Random.below(Text.size() + 1), Random.below(3), Random.text("abB.\xff", 0, 2));
      for (const std::string &Asked : {Text, Any() + Any(), Text + "." + Any()})
        Checker.check(Asked, Probe % 5);
    }
  }
}

uint64_t bytesWith(const Strings &Keys, StringRef Method, StringRef Ops = "contains,each") {
  return planOf(tableOf(Keys, DataStructure::Set, Ops), OptimizeFor::Size, Method)
      .chosen()
      .Result->footprint();
}

/// Planning verifies every key, and near misses.
std::string formFor(const Strings &Keys) {
  return planOf(tableOf(Keys, DataStructure::Symbols, "contains,find,get,each"), OptimizeFor::Size,
                "tree")
      .chosen()
      .Form.str();
}

TEST(Inference, ReadsBackwardsWhereThatIsSmaller) {
  const Strings Words = inflectedWords(1500);
  Strings Backwards;
  for (const std::string &Word : Words)
    Backwards.emplace_back(Word.rbegin(), Word.rend());
  EXPECT_LT(bytesWith(Backwards, "tree"), bytesWith(Words, "tree") + 400);
  EXPECT_GT(bytesWith(Backwards, "tree", "contains,each,sorted"), bytesWith(Words, "tree") * 5 / 4);
}

TEST(Inference, BeatsTheClassicTreeOnFixedForms) {
  Dice Random(7);
  Strings Keys;
  for (size_t Count = 0; Count < 3000; ++Count)
    Keys.push_back(Count % 3 ? Random.text("abcdefghijklmnop", 3, 3) + "X" +
                                   Random.text("0123456789", 3, 3) + "YZ" + Random.text("AC", 1, 1)
                             : Random.text("0123456789", 5, 5) + "/" + Random.text("QRST", 3, 4));
  Keys = distinctOf(Keys, /*IgnoreCase=*/false);
  EXPECT_EQ(formFor(Keys), "numbered");
  EXPECT_LT(bytesWith(Keys, "tree"), bytesWith(Keys, "tree-classic") * 9 / 10);
}

TEST(Inference, FindsFieldsAndClasses) {
  Dice Random(8);
  const Strings Words = inflectedWords(900), Services = {"www.", "mail.", "ftp."};
  Strings Hosts, Mixed;
  for (const std::string &Word : Words) {
    Hosts.insert(Hosts.end(), {Services[Random.below(3)] + Word, Services[Random.below(3)] + Word});
    Mixed.push_back(Word[0] % 2 ? Word + "!" : std::string(Word.rbegin(), Word.rend()) + "?");
  }
  for (const Strings &Keys :
       {distinctOf(Hosts, /*IgnoreCase=*/false), distinctOf(Mixed, /*IgnoreCase=*/false)}) {
    EXPECT_THAT(formFor(Keys), testing::HasSubstr("inferred"));
    EXPECT_LT(bytesWith(Keys, "tree"), bytesWith(Keys, "tree", "contains,each,sorted"));
  }
}

/// False if the form does not take the table.
bool checkForm(Expected<Store> (*Encode)(const Request &), const Table &Source, const Strings &Keys,
               StringRef Letters, Dice &Random) {
  const DistinctKeys Distinct(Source);
  const Request Job{Source, Distinct, OptimizeFor::Speed, Processor::X8664, "hash", false, {}};
  Expected<Store> Stored = Encode(Job);
  if (!Stored)
    return !errorToBool(Stored.takeError());
  const Encoding Encoded = completeTable(std::move(*Stored), Job);
  const std::unique_ptr<Reader> Decoded = Encoded.reader();
  const auto Folded = [&](StringRef Key) { return Distinct.Fold ? Key.lower() : Key.str(); };
  std::map<std::string, size_t> Ids;
  for (const std::string &Key : Keys)
    Ids.emplace(Folded(Key), Ids.size());
  const auto Check = [&](StringRef Asked) {
    const auto Found = Ids.find(Folded(Asked));
    EXPECT_EQ(Decoded->find(Asked), Found == Ids.end() ? Reader::NotFound : Found->second)
        << quoted(Asked);
  };
  for (const std::string &Key : Keys) {
    for (size_t At = 0; At <= Key.size(); ++At) {
      Check(Key.substr(0, At));
      for (const size_t Replaced : {size_t{0}, size_t{1}})
        Check(std::string(Key).replace(At, Replaced, Random.text(Letters, 1, 1)));
    }
    for (const size_t More : {size_t{8}, size_t{16}, size_t{32}, size_t{256}})
      Check(Key + std::string(More, '\0'));
  }
  return true;
}

TEST(KeywordHashes, ReadEveryShapeOfKeys) {
  size_t Fitted = 0;
  for (size_t Round = 0; Round < 300 && !HasFailure(); ++Round) {
    SCOPED_TRACE("round " + std::to_string(Round));
    Dice Random(Round);
    const size_t Shortest = 1 + Random.below(5),
                 Longest = Shortest + Random.below(size_t{5} << Random.below(4));
    const StringRef Letters = Round % 3 ? "aAbcdefgh_" : StringRef("ab\0\xff", 4);
    Strings Keys;
    for (size_t Count = 1 + Random.below(Round % 5 ? 20 : 300); Count; --Count)
      Keys.push_back(Random.text(Letters, Shortest, Longest));
    const bool IgnoreCase = Round % 4 == 0;
    Keys = distinctOf(Keys, IgnoreCase);
    Table Source =
        tableOf(Keys, DataStructure::Symbols, Round % 2 ? "find" : "find,get", IgnoreCase);
    Source.Schema.KeyPadding = static_cast<uint32_t>(Round % 7 % 3 * 8);
    EXPECT_TRUE(checkForm(encodeBanded, Source, Keys, Letters, Random));
    Fitted += checkForm(encodeFitted, Source, Keys, Letters, Random);
  }
  EXPECT_GT(Fitted, 200U);
}

TEST(KeywordHashes, PlaceTheMostKeysThatTheyTake) {
  Strings Keys;
  for (size_t Number = 0; Number < MostScatteredKeys; ++Number)
    Keys.push_back("k" + std::to_string(Number));
  const Table Source = tableOf(Keys, DataStructure::Symbols, "find");
  Dice Random(1);
  EXPECT_TRUE(checkForm(encodeBanded, Source, Keys, "k0123456789", Random));
  EXPECT_TRUE(checkForm(encodeFitted, Source, Keys, "k0123456789", Random));
}

} // namespace
} // namespace espalier
