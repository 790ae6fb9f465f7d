// One interface as C++, without the namespaces around it.
#pragma once

#include "api/Interface.h"

namespace espalier {

void emitComment(raw_ostream &Out, StringRef Text);
/// What follows a function's signature, with a remark after the first brace.
void emitBlock(raw_ostream &Out, StringRef Body, StringRef Remark = "");
void emitDeclarations(raw_ostream &Out, const Interface &Api);
/// Tells this table from any other of its name, in the names that the linker sees.
std::string tagOf(const Interface &Api);
std::string tagOf(const Part &Root);
/// The same for the names that a library exports. It changes only with what callers lay out in
/// memory.
std::string exportedTagOf(const Interface &Api);
void emitDefinitions(raw_ostream &Out, const Interface &Api);

/// For C and C++ alike.
std::string requireExportMacro(const CodeStyle &Style);
void hideMacros(raw_ostream &Out, ArrayRef<std::string> Macros);
void restoreMacros(raw_ostream &Out, ArrayRef<std::string> Macros);

/// Runs Body with one warning turned off, for the compilers that meet Condition.
void withoutWarning(raw_ostream &Out, StringRef Warning, StringRef Condition,
                    function_ref<void()> Body);

} // namespace espalier
