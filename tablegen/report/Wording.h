// What the text report, the page and the drawing say alike.
#pragma once

#include "report/Measures.h"

namespace espalier {

std::string describe(const UserTable &Whole, const PlannedTable &Planned);
std::string describe(const Classification &Class);
std::string titleOfPart(const PlannedTable &Planned);
std::vector<std::string> measureHeads(const ReportOptions &Options);
std::vector<std::string> measureCells(const MethodMeasures &Figures, const ReportOptions &Options);

/// The chosen method if it learned any Findings, or else the last one that did. Null if none did.
template <class Finding>
const Candidate *methodWith(std::vector<Finding> Insight::*Findings, const Plan &Planned) {
  const Candidate *From = nullptr;
  for (const Candidate &Next : Planned.Candidates)
    if (Next.Result && !(Next.Result->Learned.*Findings).empty() && From != &Planned.chosen())
      From = &Next;
  return From;
}

/// The keys below a node, as "'apple' to 'azure'".
std::string keyRangeOf(const OutlineNode &Node);

} // namespace espalier
