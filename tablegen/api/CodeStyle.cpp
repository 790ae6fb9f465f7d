#include "api/CodeStyle.h"

#include "support/Strings.h"

namespace espalier {

std::string CodeStyle::placement(StringRef Name, bool IsShared) const {
  const std::string Unique = digestOf(Scope + "::" + Name.str());
  if (!Section.empty())
    return "__attribute__((section(\"" + Section + (IsShared ? "." + Unique : "") + "\")))";
  return Macros + (IsShared ? "SHARED_ROM(\"" + Unique + "\")" : "ROM");
}

} // namespace espalier
