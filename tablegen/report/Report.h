// Compiled tables, for people and for programs.
#pragma once

#include "analysis/Bounds.h"
#include "report/Measures.h"

namespace espalier {

/// The bound of the keys, plus those of the columns.
Bound wholeBound(const UserTable &Whole);

/// One line about the choice.
void printSummary(raw_ostream &Out, const UserTable &Whole);

void printTextReport(raw_ostream &Out, UserTables Tables, const ReportOptions &Options);
void printJsonReport(raw_ostream &Out, UserTables Tables, const ReportOptions &Options);
std::string htmlReport(UserTables Tables, const ReportOptions &Options);
/// The inferred trees. Fails if there is none.
Expected<std::string> dotReport(UserTables Tables);

} // namespace espalier
