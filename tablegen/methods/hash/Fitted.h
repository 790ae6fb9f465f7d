#pragma once

#include "methods/Method.h"

namespace espalier {

/// Packs the hash of Fitting.h; fitted.h has the format.
Expected<Store> encodeFitted(const Request &Job);

} // namespace espalier
