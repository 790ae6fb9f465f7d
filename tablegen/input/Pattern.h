// A regular expression of the user's, which finds the cells in a line.
#pragma once

#include "input/Wishes.h"

#include <memory>

namespace llvm {
class Regex;
} // namespace llvm

namespace espalier {

class Pattern {
public:
  /// POSIX extended, with the shorthands that sed and Perl have made common.
  static Expected<Pattern> compile(StringRef Written);

  /// The whole match and then each group, or nothing. A group that took no part is empty. A line
  /// that matches and is too long to take apart is reported.
  std::vector<StringRef> match(StringRef Line, Diagnostics &Report) const;
  /// In linear time, however long Text is.
  bool isIn(StringRef Text) const;

  /// That it matches a line of some file, of which Text is one. Option gave the pattern.
  Wish wish(StringRef Option, bool IsFound, StringRef Text) const;

  size_t groupCount() const { return Groups.size(); }
  const std::string &text() const { return Written; }

private:
  std::string Written;
  std::shared_ptr<const llvm::Regex> Compiled;
  /// The numbers that the user's groups have among those of Compiled.
  std::vector<unsigned> Groups;
  size_t LongestLine = 0;
};

} // namespace espalier
