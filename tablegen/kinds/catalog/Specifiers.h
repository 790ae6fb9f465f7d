// A project's own placeholders, each declared as NAME:TYPE.
#pragma once

#include "support/LLVM.h"

#include <espalier/directives.h>

namespace espalier {

/// What can be told without the style.
Error checkSpecifier(StringRef Declaration);

/// In the form that the runtime's directive_reader takes.
Expected<std::string> listSpecifiers(ArrayRef<std::string> Declarations,
                                     v1::placeholder_style Style);

} // namespace espalier
