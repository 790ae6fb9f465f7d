// What options ask for in the inputs, such as a property or a macro. Any one file of a table may
// have it.
#pragma once

#include "input/Diagnostics.h"

namespace espalier {

struct Wish {
  StringRef Option;
  std::string Value;
  /// In one file. The rest is what to say if no file has it.
  bool IsFound = false;
  const char *Where = nullptr;
  std::string Complaint;
  /// Whether it is an error if none of the option's values is found.
  bool IsNeeded = false;
};

class Wishes {
public:
  void add(Wish Tried);
  /// Complains of those that no file had, and forgets them all.
  void reportUnmet(Diagnostics &Report);

private:
  std::vector<Wish> All;
};

} // namespace espalier
