#include "methods/phrases/Symbols.h"

#include <numeric>

namespace espalier {

std::vector<Token> shortestFirst(ArrayRef<std::u16string> Phrases) {
  std::vector<Token> Order(Phrases.size());
  std::iota(Order.begin(), Order.end(), 0);
  llvm::stable_sort(Order, [&](Token A, Token B) { return Phrases[A].size() < Phrases[B].size(); });
  return Order;
}

std::vector<uint32_t> countTokens(const TokenText &Text, size_t TokenCount) {
  std::vector<uint32_t> Counts(TokenCount);
  for (const Token Item : Text.Items)
    ++Counts[Item];
  return Counts;
}

Records<Neighbour> neighbours(const TokenText &Text, size_t TokenCount, Side Which) {
  const auto ForEachPair = [&](auto Visit) {
    const size_t Pivot = Which == Side::Before, Other = 1 - Pivot;
    for (size_t Record = 0; Record < Text.size(); ++Record)
      for (size_t At = Text.Starts[Record]; At + 1 < Text.Starts[Record + 1]; ++At)
        Visit(Text.Items[At + Pivot], Text.Items[At + Other]);
  };
  std::vector<uint32_t> Starts(TokenCount + 2);
  ForEachPair([&](Token Pivot, Token) { ++Starts[Pivot + 2]; });
  std::partial_sum(Starts.begin(), Starts.end(), Starts.begin());
  std::vector<Token> Grouped(Starts.back());
  ForEachPair([&](Token Pivot, Token Other) { Grouped[Starts[Pivot + 1]++] = Other; });

  Records<Neighbour> Result;
  std::vector<uint32_t> Counts(TokenCount);
  for (Token Pivot = 0; Pivot < TokenCount; ++Pivot) {
    for (uint32_t At = Starts[Pivot]; At < Starts[Pivot + 1]; ++At)
      if (Counts[Grouped[At]]++ == 0)
        Result.Items.push_back({Grouped[At], 0});
    for (size_t At = Result.Starts.back(); At < Result.Items.size(); ++At)
      Result.Items[At].Count = std::exchange(Counts[Result.Items[At].Other], 0);
    Result.endRecord();
  }
  return Result;
}

} // namespace espalier
