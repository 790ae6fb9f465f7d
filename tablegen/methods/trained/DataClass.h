// A class of data with its reference dictionary (Abdel Razek, 1976, V.4 and V.5).
#pragma once

#include "analysis/Profile.h"
#include "methods/trained/PhraseBook.h"

namespace espalier {

struct DataClass {
  std::string Name;
  Profile Shape{};
  /// In thousandths, on text that the book was not made from.
  int32_t UsualGain = 0;
  PhraseBook Book;

  static DataClass train(StringRef Name, ArrayRef<StringRef> Texts);

  /// In thousandths of the texts as C strings, without the book itself.
  int32_t gainOn(ArrayRef<StringRef> Texts) const;
  bool isWellBelowUsual(int32_t Gain) const;
};

int32_t gainOf(uint64_t Bits, ArrayRef<StringRef> Texts);

/// There must be at least one class. Later ones win ties, as they were added for a reason.
const DataClass &nearestClass(ArrayRef<DataClass> Classes, ArrayRef<StringRef> Texts);

} // namespace espalier
