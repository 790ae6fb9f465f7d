// Finds which macros of a file hold its rows, whatever its conditions say.
#pragma once

#include "input/formats/Preprocessor.h"

#include "llvm/ADT/StringSet.h"

namespace espalier {

struct WantedMacros {
  /// Calls of these are rows.
  std::vector<StringRef> Rows;
  const char *FirstCall = nullptr;
  /// Macros whose bodies are rows, as in `#define COLORS(X) X(red) X(green)`, and those among them
  /// that another uses.
  llvm::StringSet<> Lists, Nested;
  /// The rows' macros, and every macro that leads to a call of one.
  llvm::StringSet<> Sources;
  /// If the user names lists, nothing else is read.
  std::vector<StringRef> ChosenLists;
  /// Whether each `#define NAME value` is a row.
  bool ReadsDefinitions = false;
  /// Whether an error has said that the rows cannot be told.
  bool IsInDoubt = false;
};

WantedMacros surveyMacros(StringRef Text, const ReadOptions &Options, Inputs &Files);

} // namespace espalier
