// Everything that a user can say about one table.
#pragma once

#include "table/Schema.h"

namespace espalier {

struct TableOptions {
  Schema Shape;
  /// As given; `settle` turns it into Shape.Ops once the kind is known.
  std::optional<std::string> Ops;

  Goal Aim = Goal::Balanced;
  std::string Method;
  std::optional<uint64_t> Budget;

  std::string Comment;
  bool KeepSpaces = false, Escapes = false;

  /// Checks the options against one another, and fills in what follows from them.
  Error settle();
};

struct OptionInfo {
  /// A flag has no Value.
  StringRef Name, Value, Help;
  Error (*Apply)(TableOptions &, StringRef);
};

ArrayRef<OptionInfo> tableOptionInfos();

} // namespace espalier
