#include "input/ReadOptions.h"

#include "support/Strings.h"

namespace espalier {

Error ReadOptions::checkReading() const {
  if (DecimalComma && Thousands == ",")
    return failure("a comma cannot both group digits and start a fraction; drop one option");
  if (!Patterns.empty() && !Format.empty())
    return failure("--pattern finds the rows itself; drop --format");
  for (const Pattern &Sought : Patterns) {
    if (!Sought.groupCount())
      return failure("the pattern " + quoted(Sought.text()) +
                     " has no group; put each cell in plain parentheses, as ^([a-z]+)=([0-9]+)");
    if (Sought.groupCount() != Patterns[0].groupCount())
      return failure("the pattern " + quoted(Sought.text()) + " has " +
                     counted(Sought.groupCount(), "group", "groups") + ", and the first has " +
                     Twine(Patterns[0].groupCount()) + "; write () for a cell that a line lacks");
  }
  return Error::success();
}

} // namespace espalier
