// Compiled tables, for people and for programs.
#pragma once

#include "analysis/Bounds.h"
#include "report/Measures.h"

namespace espalier {

/// The bound of the keys, plus those of the columns.
Bound wholeBound(const Compiled &Own);

/// One line about the choice.
void printSummary(raw_ostream &Out, const Compiled &Own);

void printTextReport(raw_ostream &Out, ArrayRef<Compiled> Tables, const ReportOptions &Options);
void printJsonReport(raw_ostream &Out, ArrayRef<Compiled> Tables, const ReportOptions &Options);
std::string htmlReport(ArrayRef<Compiled> Tables, const ReportOptions &Options);
/// The inferred trees. Fails if there is none.
Expected<std::string> dotReport(ArrayRef<Compiled> Tables);

} // namespace espalier
