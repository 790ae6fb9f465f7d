// One interface as C++, without the namespaces around it.
#pragma once

#include "api/Interface.h"

namespace espalier {

void emitComment(raw_ostream &Out, StringRef Text);
void emitDeclarations(raw_ostream &Out, const Interface &Api);
void emitDefinitions(raw_ostream &Out, const Interface &Api);

/// Runs Body with one warning turned off, for the compilers that meet Condition.
void withoutWarning(raw_ostream &Out, StringRef Warning, StringRef Condition,
                    function_ref<void()> Body);

} // namespace espalier
