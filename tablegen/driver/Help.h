// The commands and their own options, as --help shows them.
#pragma once

#include "driver/CommandLine.h"

namespace espalier {

struct CommandOption {
  /// A flag has no Value, and one without Help is not listed.
  StringRef Name, Value, Help;
  std::optional<Command> Only;
};

ArrayRef<StringRef> commandNames();
ArrayRef<CommandOption> commandOptions();

void printHelp(raw_ostream &Out, std::optional<Command> Action);

} // namespace espalier
