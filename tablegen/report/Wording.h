// What the text report, the page and the drawing say alike.
#pragma once

#include "analysis/Bounds.h"
#include "report/Measures.h"

namespace espalier {

std::string describe(const UserTable &Whole, const PlannedTable &Planned);
std::string describe(const Classification &Class);
std::string titleOfPart(const PlannedTable &Planned);
/// Smallest first: the choice, and those that no other beats on both bytes and time. Or else all,
/// with those last that cannot take the table.
std::vector<const Candidate *> methodsShown(const Plan &Planned, const ReportOptions &Options);
/// Says how many that leaves out; empty if none.
std::string methodsLeftOut(const Plan &Planned, const ReportOptions &Options);
/// "Order-0 reference: 40 bytes, ..."
std::string describe(const Bound &Least);

std::vector<std::string> measureHeads(const ReportOptions &Options);
std::vector<std::string> measureCells(const MethodMeasures &Figures, const ReportOptions &Options);

/// The chosen method if it learned any Findings, or else the last one that did. Null if none did.
template <class Finding>
const Candidate *methodWith(std::vector<Finding> Insight::*Findings, const Plan &Planned) {
  const Candidate *From = nullptr;
  for (const Candidate &Tried : Planned.Candidates)
    if (Tried.Result && !(Tried.Result->Learned.*Findings).empty() && From != &Planned.chosen())
      From = &Tried;
  return From;
}

/// The keys below a node, as "'apple' to 'azure'".
std::string keyRangeOf(const OutlineNode &Node);

} // namespace espalier
