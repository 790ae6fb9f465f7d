// The options of a table by name, as the command line and specs give them.
#pragma once

#include "kinds/TableOptions.h"

namespace espalier {

struct OptionInfo {
  /// A flag has no Value.
  StringRef Name, Value, Help;
  Error (*Apply)(TableOptions &, StringRef);
  /// The values that it takes, if they can be listed.
  ArrayRef<StringRef> (*Choices)() = nullptr;
};

struct OptionTopic {
  StringRef Title;
  ArrayRef<OptionInfo> Options;
};

ArrayRef<OptionTopic> tableOptionTopics();
/// How to say what Name, without its dashes, means in other tools; or else Otherwise.
std::string mendOfUnknownOption(StringRef Name, std::string Otherwise);
/// Whether one source in a spec may have it.
bool isOptionOfSource(const OptionInfo &Info);
/// Those of all topics. `name` is the first.
ArrayRef<OptionInfo> tableOptionInfos();

} // namespace espalier
