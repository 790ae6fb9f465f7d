// How one table's code is written, apart from what it says.
#pragma once

#include "support/LLVM.h"

namespace espalier {

struct CodeStyle {
  /// Whether definitions are in the header, where every file that includes it repeats them.
  bool IsInline = false;
  /// The start of the runtime's macros, which a single header renames.
  std::string Macros = "ESPALIER_";
  /// The table's qualified name, and its --section.
  std::string Scope = {}, Section = {};
  /// The user's macro for what a library exports.
  std::string Export = {};
  /// Whether it works in constant expressions.
  bool IsConstant = false;
  /// Whether it is translated to C.
  bool IsC = false;

  bool hasOwnRuntime() const { return Macros != CodeStyle().Macros; }

  /// The attribute that places the array Name. A shared one is kept once by the linker.
  std::string placement(StringRef Name, bool IsShared) const;
};

} // namespace espalier
