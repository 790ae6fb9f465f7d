// The first law of reading: a row is read on its own. Adding a row never changes how another is
// read, unless a warning points at the row that did it.
//
// Whatever is decided for a whole column or file, such as a type or a radix, is decided from the
// rows that the filters keep, and counts here which rows forced the decision.
#pragma once

#include "input/Diagnostics.h"

namespace espalier {

class Strays {
public:
  /// A row that forces the decision.
  void add(const char *Where, StringRef Text = "");
  /// Rows that would be read otherwise without those.
  void affect(size_t Rows = 1) { Affected += Rows; }

  /// Whether the strays are no more than the rows that they affect. If they are more, the decision
  /// is the file's usual form, and no slip.
  bool areOutnumbered() const { return Count && Count <= Affected; }
  /// Whether one stray affects several rows. This is the test where good files often have a
  /// minority that decides, as postal codes with a leading zero do.
  bool isLone() const { return Count == 1 && Affected > 2; }

  /// Warns at the first stray: "EFFECT, because of STRAY; MEND".
  void warn(Diagnostics &Report, const Twine &Effect, const Twine &Mend) const;

private:
  const char *FirstWhere = nullptr;
  StringRef FirstText;
  size_t Count = 0, Affected = 0;
};

} // namespace espalier
