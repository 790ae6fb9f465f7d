#pragma once

#include "plan/Planner.h"

namespace espalier {

/// An SVG of each method's bytes against its modelled time.
void printChart(raw_ostream &Out, ArrayRef<const Candidate *> Methods, const Candidate &Chosen);

} // namespace espalier
