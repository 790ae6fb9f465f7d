// --recode: replaces the cells of a column before they are typed.
#pragma once

#include "input/Sheet.h"

#include "llvm/ADT/StringMap.h"

namespace espalier {

/// COLUMN:CELL=REPLACEMENT,...
Expected<Recoding> parseRecoding(StringRef Given);

/// All that the options say of one column of one sheet.
class Recoder {
public:
  /// MakesNames says whether the column has expressions, in which a cell may be part of a name.
  explicit Recoder(bool MakesNames) : MakesNames(MakesNames) {}

  /// A later rule for a cell overrides an earlier one.
  void add(const Recoding &Rules);
  /// Nothing if no rule is for this cell.
  std::optional<Cell> recoded(const Cell &Given, Inputs &Files);
  /// A rule that no cell has is likely a slip, unless each cell had a rule of its own.
  void noteUnusedRules(StringRef Column, Inputs &Files) const;

private:
  struct Rule {
    std::string Replacement;
    bool IsUsed = false;
  };

  std::string filledIn(StringRef Replacement, StringRef Text) const;

  bool MakesNames;
  std::map<std::string, Rule, std::less<>> Rules;
  std::optional<std::string> Otherwise;
  std::optional<Cell> FirstWithoutRule;
};

} // namespace espalier
