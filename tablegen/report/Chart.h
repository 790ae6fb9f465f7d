#pragma once

#include "plan/Planner.h"

namespace espalier {

/// An SVG of each method's bytes against its modelled time.
void printChart(raw_ostream &Out, const Plan &Planned);

} // namespace espalier
