// Tree inference as in Pâris (1975), sections 7.2 and 7.3. Volumes are counted in his cells.
#pragma once

#include "methods/Method.h"

namespace espalier {

struct ClassicNode {
  enum NodeKind : uint32_t { List, ByLength, ByCharacter };
  static constexpr uint32_t MaxExits = 4, OtherCharacters = 256;

  NodeKind Kind = List;
  /// For an operator: each exit's greatest length or character, and its node.
  std::vector<uint32_t> Values, Children;
  uint32_t Position = 0;
  /// For a list: its keys, and what the operators above have left of them.
  std::vector<uint32_t> Keys;
  std::vector<std::string> Rows;
  uint32_t Width = 0;
  uint32_t Level = 0;
};

/// The root is first, and parents come before their children.
std::vector<ClassicNode> inferClassicTree(ArrayRef<StringRef> Keys);

/// His mean number of accesses: the operators passed, plus half of the list reached.
double meanAccesses(ArrayRef<ClassicNode> Tree);

std::vector<OutlineNode> outlineOfClassic(ArrayRef<ClassicNode> Tree, ArrayRef<StringRef> Keys);

Expected<Store> encodeClassic(const Request &Job);
bool suitsClassic(const Request &Job);

} // namespace espalier
