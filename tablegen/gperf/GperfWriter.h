#pragma once

#include "gperf/GperfFile.h"

namespace espalier {

/// C or C++ with the names that gperf defines. Of no use if an error has been reported.
std::string writeGperfCode(const GperfFile &File, const GperfSettings &Settings,
                           Diagnostics &Report);

} // namespace espalier
