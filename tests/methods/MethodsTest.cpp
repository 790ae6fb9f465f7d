// What each text method promises beyond right answers.
#include "Fixtures.h"

#include "methods/phrases/Grammar.h"
#include "methods/phrases/Parser.h"
#include "methods/plain/Pool.h"
#include "methods/tree-classic/ClassicTree.h"
#include "methods/tree/Graph.h"

namespace espalier {
namespace {

using testing::ElementsAre;

std::vector<StringRef> refs(const Strings &Texts) { return {Texts.begin(), Texts.end()}; }

uint64_t dataBytes(const Strings &Entries, DataStructure Structure, StringRef Ops,
                   StringRef Method) {
  return planOf(tableOf(Entries, Structure, Ops), OptimizeFor::Size, Method)
      .chosen()
      .Result->dataBytes();
}

TEST(Pool, SharesEndsInsidesAndOverlaps) {
  EXPECT_EQ(buildPool({"signed", "unsigned", "sign", "nsi", "edge", "signed", ""}).Text,
            "unsignedge");
}

TEST(Pool, HoldsEveryString) {
  for (uint64_t Seed = 0; Seed < 200; ++Seed) {
    Dice Random(Seed);
    Strings Texts(Random.below(60));
    for (std::string &Text : Texts)
      Text = Random.text({"ab\0", 3}, 0, 12);
    const Pool Shared = buildPool(refs(Texts));
    for (size_t Index = 0; Index < Texts.size(); ++Index)
      ASSERT_EQ(Shared.Text.substr(Shared.Offsets[Index], Texts[Index].size()), Texts[Index]);
  }
}

TEST(ClassicTree, KeepsAListThatNoOperatorShrinks) {
  const std::vector<ClassicNode> Tree = inferClassicTree({"ab", "cd", "ef", "gh"});
  ASSERT_EQ(Tree.size(), 1U);
  EXPECT_EQ(Tree[0].Width, 2U);
  EXPECT_DOUBLE_EQ(meanAccesses(Tree), 2);
}

TEST(ClassicTree, TestsTheCharacterThatSavesMostCells) {
  // Twelve keys with A or E second save twelve cells, against nine for two exits.
  const std::vector<ClassicNode> Tree = inferClassicTree(
      {"bAb", "cAc", "dAd", "fAf", "gAg", "hAh", "jEj", "kEk", "lEl", "mEm", "nEn", "pEp"});
  ASSERT_EQ(Tree.size(), 3U);
  EXPECT_EQ(Tree[0].Kind, ClassicNode::ByCharacter);
  EXPECT_EQ(Tree[0].Position, 1U);
  EXPECT_THAT(Tree[0].Values, ElementsAre('A', 'E'));
  EXPECT_THAT(Tree[2].Rows, ElementsAre("jj", "kk", "ll", "mm", "nn", "pp"));
  EXPECT_DOUBLE_EQ(meanAccesses(Tree), 1 + 3);
}

TEST(ClassicTree, SplitsByLengthWherePaddingCostsMore) {
  const std::vector<ClassicNode> Tree = inferClassicTree({"a", "b", "cd", "efghijklmnop"});
  EXPECT_EQ(Tree[0].Kind, ClassicNode::ByLength);
  EXPECT_THAT(Tree[0].Values, ElementsAre(2, 12));
}

TEST(ClassicTree, HasAtMostFourExits) {
  const Strings Words = inflectedWords(400);
  const std::vector<ClassicNode> Tree = inferClassicTree(refs(Words));
  size_t Widest = 0;
  for (const ClassicNode &Node : Tree)
    Widest = std::max(Widest, Node.Children.size());
  EXPECT_EQ(Widest, 4U);
}

TEST(Tree, StoresEqualSubtreesOnce) {
  const Strings Words = inflectedWords(100);
  Strings Twice;
  for (const char *Start : {"left ", "right "})
    for (const std::string &Word : Words)
      Twice.push_back(Start + std::string("hand ") + Word);
  const TreeGraph Once = buildGraph(refs(Words), 30, 40), Shared = buildGraph(refs(Twice), 30, 40);
  EXPECT_LE(Shared.Leaves.size(), Once.Leaves.size() + 2);
  EXPECT_EQ(Shared.Branches[Shared.Branches.back().Exits[0].Target].Text, "eft hand ");
}

TEST(Tree, GainsFromHavingNoIds) {
  const Strings Words = inflectedWords(1000);
  EXPECT_LT(dataBytes(Words, DataStructure::Set, "contains,each", "tree") * 103,
            dataBytes(Words, DataStructure::Set, "find,get", "tree") * 100);
}

TEST(Tree, SurvivesKeysThatAllStartOneAnother) {
  const std::string Longest(6000, 'a');
  Table Source = tableOf({}, DataStructure::Set, "find,get,each,prefix");
  for (size_t Length = 0; Length <= Longest.size(); ++Length)
    Source.Entries.push_back(StringRef(Longest).take_front(Length));
  const Plan Planned = planOf(Source, OptimizeFor::Balanced, "tree");
  EXPECT_EQ(Planned.chosen().Result->reader()->find(Longest), Longest.size());
}

TEST(Phrases, ParsesOptimallyWhereGreedDoesNot) {
  const std::vector<std::u16string> Phrases = {u"a", u"b", u"c", u"d", u"ab", u"bcd"};
  SymbolText Text;
  appendBytes(Text, "abcd");
  Text.endRecord();
  EXPECT_THAT(Parser(Phrases).parse(Text, std::vector<Cost>(6, Bit)).Items, ElementsAre(0, 5));
}

TEST(Phrases, NestAndDropWhatDoesNotPay) {
  Dice Random(7);
  Strings Messages;
  for (int Count = 0; Count < 500; ++Count)
    Messages.push_back("a declaration of this kind cannot appear inside " +
                       Random.text("xyz", 2, 2) + " because the enclosing scope is already closed");
  EXPECT_LT(dataBytes(Messages, DataStructure::List, "get", "phrases"), 900U);

  SymbolText Unique;
  appendBytes(Unique, "abcdefghijklmnopqrstuvwxyz");
  Unique.endRecord();
  EXPECT_EQ(learnPhrases(Unique, {}).Phrases.size(), 26U);
}

TEST(Hash, TakesEverySmallCountAndALargeOne) {
  Strings Keys;
  for (size_t Count = 1; Count <= 200000; ++Count) {
    Keys.push_back("k" + std::to_string(Count));
    if (Count > 100 && Count != 200000)
      continue;
    const Table Source = tableOf(Keys, DataStructure::Symbols, "find");
    ASSERT_EQ(
        planOf(Source, OptimizeFor::Speed, "hash").chosen().Result->reader()->find(Keys.back()),
        Count - 1);
  }
}

} // namespace
} // namespace espalier
