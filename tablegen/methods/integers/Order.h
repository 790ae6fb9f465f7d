// The map between a table's ids and the ranks of its sorted keys.
#pragma once

#include "methods/integers/Numbers.h"

namespace espalier {

/// In the result, AtTime is for `at` and SearchTime for `index_of`.
Numbers twoWay(const Numbers &Forward, const Numbers &Backward);

/// Permutation takes each of 0 to its size - 1 once.
Numbers network(ArrayRef<uint32_t> Permutation);

} // namespace espalier
