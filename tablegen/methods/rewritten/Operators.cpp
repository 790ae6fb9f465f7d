#include "methods/rewritten/Operators.h"

#include "methods/rewritten/Estimate.h"
#include "support/Histogram.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

#include <numeric>

namespace espalier {
namespace {

using Keys = std::vector<std::string>;

/// The bytes that a class has at one position.
struct PositionCounts {
  uint32_t Position;
  Histogram Bytes;
};

size_t placeIn(const std::string &Key, uint32_t Position) {
  return v1::key_draft{nullptr, Key.size()}.place(Position, 1);
}

std::vector<PositionCounts> countPositions(const Keys &Class) {
  constexpr uint32_t Farthest = 24;
  std::vector<PositionCounts> Counts;
  for (const uint32_t End : {0U, v1::from_end})
    for (uint32_t Position = End; Position < End + Farthest; ++Position) {
      Histogram &Bytes = Counts.emplace_back(PositionCounts{Position, {}}).Bytes;
      for (const std::string &Key : Class)
        if (const size_t At = placeIn(Key, Position); At != v1::npos)
          ++Bytes.Counts[static_cast<uint8_t>(Key[At])];
    }
  return Counts;
}

/// A test of that byte, and of those around it that all the same keys have.
KeyOperator textTest(const Keys &Class, uint32_t Position, uint8_t Byte) {
  StringRef Before, After;
  bool IsFirst = true;
  for (const std::string &Key : Class) {
    const size_t At = placeIn(Key, Position);
    if (At == v1::npos || static_cast<uint8_t>(Key[At]) != Byte)
      continue;
    const StringRef Left = StringRef(Key).take_front(At),
                    Right = StringRef(Key).substr(At + 1, 100);
    if (std::exchange(IsFirst, false))
      std::tie(Before, After) = std::pair(Left.take_back(100), Right);
    After = After.take_front(commonPrefix(After, Right));
    while (!endsWith(Left, Before))
      Before = Before.drop_front();
  }
  return {v1::test_text, Position - size32(Position < v1::from_end ? Before : After),
          (Before + Twine(static_cast<char>(Byte)) + After).str()};
}

/// Those most likely to pay come first.
std::vector<KeyOperator> candidatesFor(const Keys &Class) {
  std::vector<KeyOperator> Candidates = {{v1::turn_bytes}};
  const Histogram All(std::vector<StringRef>(Class.begin(), Class.end()));
  for (const uint8_t Byte : All.commonest())
    if (!llvm::isAlnum(static_cast<char>(Byte)) && Byte < 128 &&
        2 * All.Counts[Byte] >= Class.size() && Candidates.size() < 3)
      Candidates.push_back({v1::turn_fields, Byte});

  std::vector<PositionCounts> Positions = countPositions(Class);
  std::erase_if(Positions, [&](const PositionCounts &Counts) {
    return Counts.Position == 0 || 4 * Counts.Bytes.total() < Class.size();
  });
  const auto Most = [](const PositionCounts &Counts) {
    return *std::max_element(Counts.Bytes.Counts.begin(), Counts.Bytes.Counts.end());
  };
  llvm::stable_sort(Positions, [&](const auto &A, const auto &B) { return Most(A) > Most(B); });
  const size_t First = Candidates.size();
  for (const PositionCounts &Counts : Positions) {
    if (Candidates.size() == First + 5 || 10 * Most(Counts) < Class.size())
      break;
    const KeyOperator Test = textTest(Class, Counts.Position, Counts.Bytes.commonest()[0]);
    // The leaves drop a common start by themselves.
    if (Test.Operand != 0 && llvm::none_of(Candidates, [&](const KeyOperator &Known) {
          return Known.Operand == Test.Operand && Known.Text == Test.Text;
        }))
      Candidates.push_back(Test);
  }

  std::vector<uint32_t> Lengths;
  for (const std::string &Key : Class)
    Lengths.push_back(size32(Key));
  llvm::sort(Lengths);
  if (const uint32_t Middle = Lengths[Lengths.size() / 3]; Middle != Lengths.back() && Middle < 256)
    Candidates.push_back({v1::test_length, Middle});
  return Candidates;
}

class OperatorInference {
public:
  OperatorInference(Keys &All, std::vector<uint8_t> &Classes) : All(All), Classes(Classes) {
    std::vector<uint32_t> Members(All.size());
    std::iota(Members.begin(), Members.end(), 0);
    Classes.resize(All.size());
    const Cost Bits = estimateLeaves(All);
    // An operator takes its own bytes and some time, and the estimate is not exact.
    LeastGain = Bits / 200 + 24 * 8 * Bit;
    reduce(Members, Bits, 0);
  }

  std::vector<KeyOperator> Nodes;

private:
  struct Trial {
    KeyOperator Operator;
    Cost Passed = 0, Failed = 0;
  };

  Trial bestFor(const Keys &Class, Cost Bits) {
    Trial Best{{}, Bits - LeastGain};
    const uint64_t Work = totalBytes(std::vector<StringRef>(Class.begin(), Class.end()));
    if (Bits <= 2 * LeastGain || Work > WorkLeft)
      return Best;
    for (const KeyOperator &Operator : candidatesFor(Class)) {
      if (Work > WorkLeft)
        break;
      WorkLeft -= Work;
      Keys Sides[2];
      for (std::string Key : Class) {
        const bool Passes = Operator.apply(Key);
        Sides[Passes].push_back(std::move(Key));
      }
      if (!Sides[0].empty() && Splits == MostSplits)
        continue;
      if (const Trial Next{Operator, estimateLeaves(Sides[1]), estimateLeaves(Sides[0])};
          Next.Passed + Next.Failed < Best.Passed + Best.Failed)
        Best = Next;
    }
    return Best;
  }

  void reduce(ArrayRef<uint32_t> Members, Cost Bits, uint32_t Depth) {
    Keys Class;
    for (const uint32_t Member : Depth < v1::most_rewritings ? Members : ArrayRef<uint32_t>())
      Class.push_back(All[Member]);
    const Trial Best = Class.empty() ? Trial() : bestFor(Class, Bits);
    Class = {};
    const size_t Index = Nodes.size();
    Nodes.push_back(Best.Operator);
    Nodes[Index].KeyCount = size32(Members);
    if (Best.Operator.Kind == v1::to_leaf) {
      Nodes[Index].Operand = Leaves++;
      for (const uint32_t Member : Members)
        Classes[Member] = static_cast<uint8_t>(Nodes[Index].Operand);
      return;
    }
    std::vector<uint32_t> Sides[2];
    for (const uint32_t Member : Members)
      Sides[Best.Operator.apply(All[Member])].push_back(Member);
    Splits += !Sides[0].empty();
    reduce(Sides[1], Best.Passed, Depth + 1);
    if (Sides[0].empty())
      return;
    Nodes[Index].Other = size32(Nodes);
    reduce(Sides[0], Best.Failed, Depth);
  }

  static constexpr uint32_t MostSplits = 15;

  Keys &All;
  std::vector<uint8_t> &Classes;
  Cost LeastGain = 0;
  /// In bytes of keys that are tried, which keeps the time near that of the leaves.
  uint64_t WorkLeft = 16 << 20;
  uint32_t Leaves = 0, Splits = 0;
};

} // namespace

bool KeyOperator::apply(std::string &Key) const {
  v1::key_draft Draft{Key.data(), Key.size()};
  if (Kind == v1::turn_bytes)
    Draft.turn(0, Key.size());
  else if (Kind == v1::turn_fields)
    Draft.turn_fields(static_cast<uint8_t>(Operand));

  else if (Kind == v1::test_length
               ? Key.size() > Operand
               : !Draft.drop(Operand, StringRef(Text).bytes_begin(), Text.size()))
    return false;
  Key.resize(Draft.length);
  return true;
}

std::string KeyOperator::describe() const {
  const std::string Position = "byte " + std::to_string(Operand % v1::from_end + 1) +
                               (Operand < v1::from_end ? "" : " from the end");
  return Kind == v1::turn_bytes ? "read backwards"
         : Kind == v1::turn_fields
             ? "fields between " + quoted(std::string{static_cast<char>(Operand)}) + ", last first"

         : Kind == v1::test_text ? quoted(Text) + " at " + Position
                                 : "at most " + counted(Operand, "byte", "bytes");
}

std::vector<KeyOperator> inferOperators(std::vector<std::string> &Keys,
                                        std::vector<uint8_t> &Classes) {
  return OperatorInference(Keys, Classes).Nodes;
}

} // namespace espalier
