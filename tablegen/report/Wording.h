// What the text report, the page and the drawing say alike.
#pragma once

#include "report/Measures.h"

namespace espalier {

std::string describe(const Table &Source);
std::string describe(const Classification &Class);
std::string titleOfPart(const Compiled &Own, const std::string &NameInCode);
std::vector<std::string> measureHeads(const ReportOptions &Options);
std::vector<std::string> measureCells(const MethodMeasures &Figures, const ReportOptions &Options);

/// The tree of the chosen method, or else of the last one that inferred any. Null if none did.
const Candidate *methodWithTree(const Plan &Planned);

/// The keys below a node, as "'apple' to 'azure'".
std::string keyRangeOf(const OutlineNode &Node);

} // namespace espalier
