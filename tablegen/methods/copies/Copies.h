#pragma once

#include "methods/Method.h"

namespace espalier {

/// Whether entries that are stored one by one have a chance as copies.
bool suitsCopies(const Request &Job);

/// The form of `copies` that searches.
Expected<Store> encodeCopyTree(const Request &Job);

} // namespace espalier
