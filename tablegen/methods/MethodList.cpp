#include "methods/Method.h"

namespace espalier {

// Each method defines `Method NAMEMethod()` in its folder. Earlier ones win ties.
#define ESPALIER_TEXT_METHODS(X)                                                                   \
  X(plain)                                                                                         \
  X(scan) X(rows) X(hash) X(treeClassic) X(tree) X(automaton) X(phrases) X(copies) X(references)

#define DECLARE(Name) Method Name##Method();
#define CALL(Name) Name##Method(),

ESPALIER_TEXT_METHODS(DECLARE)

ArrayRef<Method> textMethods() {
  static const std::vector<Method> All = {ESPALIER_TEXT_METHODS(CALL)};
  return All;
}

#undef DECLARE
#undef CALL

} // namespace espalier
