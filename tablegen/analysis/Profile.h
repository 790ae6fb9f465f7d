// Telling classes of data apart by their histograms (Abdel Razek, 1976, V.3).
#pragma once

#include "support/LLVM.h"

#include <array>

namespace espalier {

/// The square root of each byte's frequency, scaled so that the greatest is 255. Without the root,
/// blanks alone would decide.
using Profile = std::array<uint8_t, 256>;

/// Line feeds are left out, so that a file and a table of its lines look alike.
Profile profileOf(ArrayRef<StringRef> Texts);

/// In ten thousandths. It is not centred, so that flat histograms have one too.
uint32_t correlation(const Profile &A, const Profile &B);

struct Classification {
  StringRef Name;
  uint32_t Correlation = 0;
};

/// The nearest built-in class to a sample of about 2 KB. Nothing, if there is no text.
std::optional<Classification> classify(ArrayRef<StringRef> Texts);

} // namespace espalier
