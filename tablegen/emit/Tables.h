// One table's declarations and definitions, without the namespaces around them.
#pragma once

#include "emit/Style.h"
#include "plan/Compile.h"

namespace espalier {

void emitSummary(raw_ostream &Out, const Compiled &Own);
void emitDeclarations(raw_ostream &Out, const Compiled &Own, const Style &Written);
void emitDefinitions(raw_ostream &Out, const Compiled &Own, const Style &Written);

/// Runs Body with one warning turned off, for the compilers that meet Condition.
void withoutWarning(raw_ostream &Out, StringRef Warning, StringRef Condition,
                    function_ref<void()> Body);

} // namespace espalier
