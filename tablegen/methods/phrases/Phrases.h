#pragma once

#include "methods/Method.h"
#include "methods/phrases/Symbols.h"

namespace espalier {

/// A large set is always better off in a tree, unless its keys are too long for one.
inline bool mayBeatTree(const Request &Job) {
  return Job.Source.Schema.keepsOrder() || Job.Distinct.Bytes < 65536 ||
         Job.Distinct.meanLength() > 200 || Job.Distinct.MaxLength + 2 > GreatestMark;
}

} // namespace espalier
