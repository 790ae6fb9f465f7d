#include "methods/tree-classic/ClassicTree.h"

#include <array>
#include <numeric>

namespace espalier {
namespace {

struct Operator {
  ClassicNode::NodeKind Kind = ClassicNode::List;
  uint32_t Position = 0;
  std::vector<uint32_t> Values;
  int64_t Gain = 0;
};

/// Two cells of head and two an exit, and a three-cell head for each list beyond the first.
int64_t operatorVolume(size_t Exits) {
  return static_cast<int64_t>(2 + 2 * Exits + 3 * (Exits - 1));
}

void considerCharacters(const ClassicNode &Class, Operator &Best) {
  std::vector<std::array<uint32_t, 256>> Counts(Class.Width);
  for (const std::string &Row : Class.Rows)
    for (size_t Position = 0; Position < Row.size(); ++Position)
      ++Counts[Position][static_cast<uint8_t>(Row[Position])];
  for (uint32_t Position = 0; Position < Class.Width; ++Position) {
    std::array<uint32_t, 256> &Left = Counts[Position];
    std::vector<uint32_t> Chosen;
    size_t Covered = 0;
    while (Chosen.size() < ClassicNode::MaxExits && Covered < Class.Rows.size()) {
      auto *Commonest = std::max_element(Left.begin(), Left.end());
      if (!*Commonest)
        break;
      Chosen.push_back(static_cast<uint32_t>(Commonest - Left.begin()));
      Covered += std::exchange(*Commonest, 0);
      const bool Others = Covered < Class.Rows.size();
      const size_t Exits = Chosen.size() + Others;
      const int64_t Gain = static_cast<int64_t>(Covered) - operatorVolume(Exits);
      if (Exits <= ClassicNode::MaxExits && Gain > Best.Gain) {
        Best = {ClassicNode::ByCharacter, Position, Chosen, Gain};
        if (Others)
          Best.Values.push_back(ClassicNode::OtherCharacters);
      }
    }
  }
}

/// The thesis tries every series of limits; dynamic programming finds the same best one.
void considerLengths(const ClassicNode &Class, Operator &Best) {
  std::vector<int64_t> AtMost(Class.Width + 1);
  for (const std::string &Row : Class.Rows)
    ++AtMost[Row.size()];
  std::vector<uint32_t> Lengths;
  for (uint32_t Length = 0; Length <= Class.Width; ++Length)
    if (AtMost[Length])
      Lengths.push_back(Length);
  std::partial_sum(AtMost.begin(), AtMost.end(), AtMost.begin());

  // For each length, the best limits that end with it.
  std::vector<Operator> Ending;
  Ending.reserve(Lengths.size());
  for (const uint32_t Length : Lengths)
    Ending.push_back({ClassicNode::ByLength, 0, {Length}, (Class.Width - Length) * AtMost[Length]});
  for (size_t Exits = 2; Exits <= std::min<size_t>(ClassicNode::MaxExits, Lengths.size());
       ++Exits) {
    for (size_t Last = Lengths.size(); Last-- > Exits - 1;) {
      const auto GainAfter = [&](size_t Before) {
        return Ending[Before].Gain +
               (Class.Width - Lengths[Last]) * (AtMost[Lengths[Last]] - AtMost[Lengths[Before]]);
      };
      size_t Chosen = Exits - 2;
      for (size_t Before = Chosen + 1; Before < Last; ++Before)
        if (GainAfter(Before) > GainAfter(Chosen))
          Chosen = Before;
      Ending[Last] = {ClassicNode::ByLength, 0, Ending[Chosen].Values, GainAfter(Chosen)};
      Ending[Last].Values.push_back(Lengths[Last]);
    }
    if (Ending.back().Gain - operatorVolume(Exits) > Best.Gain) {
      Best = Ending.back();
      Best.Gain -= operatorVolume(Exits);
    }
  }
}

/// Finds the exit that Row takes, and drops from it what that makes redundant.
size_t reduce(const Operator &Test, std::string &Row) {
  for (size_t Exit = 0;; ++Exit) {
    const uint32_t Value = Test.Values[Exit];
    if (Test.Kind == ClassicNode::ByLength ? Row.size() <= Value
                                           : Value == ClassicNode::OtherCharacters)
      return Exit;
    if (Test.Kind == ClassicNode::ByCharacter && Test.Position < Row.size() &&
        static_cast<uint8_t>(Row[Test.Position]) == Value) {
      Row.erase(Test.Position, 1);
      return Exit;
    }
  }
}

void addRow(ClassicNode &Class, uint32_t Key, std::string Row) {
  Class.Width = std::max(Class.Width, size32(Row));
  Class.Keys.push_back(Key);
  Class.Rows.push_back(std::move(Row));
}

} // namespace

std::vector<ClassicNode> inferClassicTree(ArrayRef<StringRef> Keys) {
  std::vector<ClassicNode> Tree(1);
  for (uint32_t Key = 0; Key < Keys.size(); ++Key)
    addRow(Tree[0], Key, Keys[Key].str());
  for (size_t Index = 0; Index < Tree.size(); ++Index) {
    Operator Best;
    if (std::ssize(Tree[Index].Rows) > operatorVolume(1))
      considerCharacters(Tree[Index], Best);
    considerLengths(Tree[Index], Best);
    if (Best.Kind == ClassicNode::List)
      continue;
    ClassicNode Class = std::exchange(Tree[Index], {});
    const uint32_t First = size32(Tree);
    Tree.resize(First + Best.Values.size());
    for (size_t Row = 0; Row < Class.Rows.size(); ++Row) {
      const size_t Exit = reduce(Best, Class.Rows[Row]);
      addRow(Tree[First + Exit], Class.Keys[Row], std::move(Class.Rows[Row]));
    }
    ClassicNode &Node = Tree[Index];
    Node.Kind = Best.Kind;
    Node.Position = Best.Position;
    Node.Values = std::move(Best.Values);
    Node.Level = Class.Level;
    for (uint32_t Child = First; Child < Tree.size(); ++Child) {
      Node.Children.push_back(Child);
      Tree[Child].Level = Class.Level + 1;
    }
  }
  return Tree;
}

double meanAccesses(ArrayRef<ClassicNode> Tree) {
  uint64_t Keys = 0, HalfAccesses = 0;
  for (const ClassicNode &Node : Tree) {
    Keys += Node.Keys.size();
    HalfAccesses += Node.Keys.size() * (2 * uint64_t{Node.Level} + Node.Keys.size());
  }
  return Keys ? static_cast<double>(HalfAccesses) / 2 / static_cast<double>(Keys) : 0;
}

} // namespace espalier
