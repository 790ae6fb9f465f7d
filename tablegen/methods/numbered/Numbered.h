// Keys of fixed forms as numbers: the leaf of a tree whose positions have small alphabets.
#pragma once

#include "methods/Method.h"

namespace espalier {

Expected<Store> encodeNumbered(const Request &Job);
bool suitsNumbered(const Request &Job);

} // namespace espalier
