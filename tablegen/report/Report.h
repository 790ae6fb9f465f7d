// A plan, for people and for programs.
#pragma once

#include "plan/Planner.h"

namespace espalier {

/// One line about the choice.
void printSummary(raw_ostream &Out, const Table &Source, const Plan &Planned);

void printTextReport(raw_ostream &Out, const Table &Source, const Plan &Planned);
void printJsonReport(raw_ostream &Out, const Table &Source, const Plan &Planned);

} // namespace espalier
