// The commands and their options, from which parsing, --help, the man page and completion all come.
#pragma once

#include "driver/CommandLine.h"

namespace espalier {

struct CommandInfo {
  Command Action;
  StringRef Name, Usage, Summary, Examples;
};

struct OptionHelp {
  /// A flag has no Value.
  StringRef Name, Value, Help;
  ArrayRef<StringRef> Choices;
  /// Empty if it says something about the run, and not about the table.
  StringRef Topic;

  std::string flag() const { return (Name.size() > 1 ? "--" : "-") + Name.str(); }
};

ArrayRef<StringRef> languageNames();

/// In the order of Command.
ArrayRef<CommandInfo> commands();
/// None for `gperf`, which reads its own.
std::vector<OptionHelp> optionsOf(Command Action);

void printHelp(raw_ostream &Out, std::optional<Command> Action);
void printManPage(raw_ostream &Out);
void printBashCompletion(raw_ostream &Out);
void printZshCompletion(raw_ostream &Out);
/// The kinds, operations, goals and languages as JSON, for a program that offers them.
void printChoices(raw_ostream &Out);

} // namespace espalier
