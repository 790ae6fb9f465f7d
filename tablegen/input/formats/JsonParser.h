// JSON with the place of every value and the order of members, neither of which llvm::json keeps.
#pragma once

#include "input/Sheet.h"

namespace espalier {

struct JsonNode {
  enum NodeKind : uint8_t { Scalar, Null, Array, Object };

  /// Key is set for a member of an object. An array or object has only a place in Value.
  Cell Key, Value;
  NodeKind Kind = Scalar;
  /// The nodes that this one spans, itself included. Its children follow it.
  uint32_t Size = 1;
};

/// Parses any number of values in a row. Comments and trailing commas are allowed. Empty on error.
std::vector<JsonNode> parseJson(StringRef Text, Inputs &Files);

} // namespace espalier
