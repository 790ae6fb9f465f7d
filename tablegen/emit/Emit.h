// Encoded tables as a header and a source file.
#pragma once

#include "plan/Planner.h"

namespace espalier {

struct EmittedTable {
  const Table &Source;
  const Candidate &Chosen;
};

std::string emitHeader(ArrayRef<EmittedTable> Tables);
std::string emitSource(ArrayRef<EmittedTable> Tables, StringRef HeaderName);

/// A rule for Make and Ninja. Fails for a path that their syntax cannot hold.
Expected<std::string> emitDepfile(ArrayRef<std::string> Outputs, ArrayRef<std::string> Inputs);

} // namespace espalier
