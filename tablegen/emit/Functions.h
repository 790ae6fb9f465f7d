// The functions that a table exports, each described once for both files.
#pragma once

#include "plan/Encoding.h"

namespace espalier {

struct Function {
  std::string Comment;
  /// Declared in the header and defined in the source, as `Signature { Body }`.
  std::string Signature, Body;
  /// Whether that is in namespace `detail`, behind the template in Inline.
  bool IsDetail = false;
  /// Defined in the header: for all callers, and for those with a hosted C++17 library.
  std::string Inline, Hosted;
};

std::vector<Function> textFunctions(const Schema &Shape);

} // namespace espalier
