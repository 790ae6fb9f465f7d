// The pieces of the HTML report.
#pragma once

#include "plan/Compile.h"

namespace espalier {

/// Text that cannot be taken for markup, in an element or an attribute.
std::string htmlText(StringRef Text);

/// An SVG of each method's bytes against its modelled time.
void printChart(raw_ostream &Out, const Plan &Planned);

/// The tree of the chosen method, or else of the last one that inferred any. Null if none did.
const Candidate *methodWithTree(const Plan &Planned);

/// The keys below a node, as "'apple' to 'azure'".
std::string keyRangeOf(const OutlineNode &Node);

} // namespace espalier
