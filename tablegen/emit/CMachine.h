// What plain C has in place of the runtime's config.h and rom.h, and of the few functions whose
// C++ depends on the compiler. No decoder is here.
#pragma once

#include "translate/Library.h"
#include "translate/Printer.h"

namespace espalier {

/// Every name in the C that these write starts with Prefix.
void addMachine(c::Library &Source, StringRef Prefix);
std::map<StringRef, std::string> machineMacros(StringRef Prefix);
/// The macros that Code uses, and no others.
std::string machineDefinitions(StringRef Code, StringRef Prefix);

llvm::StringSet<> machineNames(StringRef Prefix);

/// The identifiers in some C.
llvm::StringSet<> namesIn(StringRef Code);

} // namespace espalier
