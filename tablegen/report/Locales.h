#pragma once

#include "plan/Compile.h"

namespace espalier {

struct LocaleFigures {
  std::string Name;
  uint64_t Missing = 0, TextBytes = 0;
  /// With its part of any dictionary that it shares.
  uint64_t DataBytes = 0;
};

/// Empty unless Own is a catalog.
std::vector<LocaleFigures> localeFigures(const Compiled &Own);

} // namespace espalier
