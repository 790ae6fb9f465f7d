#include "kinds/function/AddressLevels.h"

namespace espalier {
namespace {

/// From Start on, up to the next one, addresses have this class.
struct Step {
  Address Start;
  uint64_t Class;
};

/// The first of them starts with the block, or before it.
using Block = ArrayRef<Step>;

std::vector<Step> stepsOf(const Table &Classes) {
  std::vector<Step> Steps;
  Classes.forEachPiece([&](const KeyRange &Piece) {
    if (Steps.empty() || Steps.back().Class != Piece.Value)
      Steps.push_back(
          {Classes.Schema.Addresses->addressesOf(Piece.First, Piece.Last).first, Piece.Value});
  });
  return Steps;
}

class LevelWriter {
public:
  LevelWriter(AddressField Field, uint64_t ClassCount) : Field(Field), ClassCount(ClassCount) {}

  void add(Block Steps, uint64_t Number) {
    const uint64_t Base = Number << 8 * Field.Count, End = uint64_t{1} << 8 * Field.Count;
    uint64_t Reached = 0;
    const auto FillTo = [&](uint64_t Limit, uint64_t Value) {
      if (Limit != Reached && Value)
        appendRange(Ranges, {Base + Reached, Base + Limit - 1, Value});
      Reached = Limit;
    };
    for (size_t First = 1, After = 1; First < Steps.size(); First = After) {
      const uint64_t Own = valueOf(Steps[First].Start);
      while (After < Steps.size() && valueOf(Steps[After].Start) == Own)
        ++After;
      FillTo(Own, Steps[First - 1].Class);
      const bool StartsAtEdge = isEdge(Steps[First].Start);
      if (StartsAtEdge && After == First + 1)
        continue;
      FillTo(Own + 1, ClassCount + Divided.size());
      const size_t Kept = StartsAtEdge ? First : First - 1;
      Divided.push_back(Steps.slice(Kept, After - Kept));
    }
    FillTo(End, Steps.back().Class);
  }

  std::vector<KeyRange> Ranges;
  /// For the next level.
  std::vector<Block> Divided;

private:
  uint64_t valueOf(const Address &Given) const {
    uint64_t Value = 0;
    for (size_t Index = 0; Index < Field.Count; ++Index)
      Value = Value << 8 | Given[Field.First + Index];
    return Value;
  }

  bool isEdge(const Address &Given) const {
    return filledFrom(Given, static_cast<unsigned>(8 * (Field.First + Field.Count)),
                      /*Value=*/false) == Given;
  }

  const AddressField Field;
  const uint64_t ClassCount;
};

} // namespace

std::vector<Table> addressLevelsOf(const Table &Classes, uint64_t ClassCount) {
  const std::vector<Step> Steps = stepsOf(Classes);
  std::vector<Table> Levels;
  for (std::vector<Block> Blocks = {Steps}; !Blocks.empty();) {
    assert(Levels.size() < std::size(AddressFields) && "the last level divides nothing");
    LevelWriter Writer(AddressFields[Levels.size()], ClassCount);
    for (size_t Number = 0; Number < Blocks.size(); ++Number)
      Writer.add(Blocks[Number], Number);
    Table &Level =
        Levels.emplace_back(Table{.Schema = Classes.Schema, .Ranges = std::move(Writer.Ranges)});
    Level.Schema.Addresses = nullptr;
    Blocks = std::move(Writer.Divided);
  }
  return Levels;
}

} // namespace espalier
