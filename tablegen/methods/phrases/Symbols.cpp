#include "methods/phrases/Symbols.h"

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

} // namespace espalier
