#include "input/Strays.h"

#include "support/Strings.h"

namespace espalier {

void Strays::add(const char *Where, StringRef Text) {
  if (Count++ == 0) {
    FirstWhere = Where;
    FirstText = Text;
  }
}

void Strays::warn(Diagnostics &Report, const Twine &Effect, const Twine &Mend) const {
  assert(Count && "there is no stray to point at");
  const std::string First = FirstText.empty() ? "this row" : quoted(FirstText);
  const std::string Others = Count > 1 ? " and " + grouped(Count - 1) + " more" : "";
  Report.warning(FirstWhere, Effect + ", because of " + First + Others + "; " + Mend);
}

} // namespace espalier
