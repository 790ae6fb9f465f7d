// Numbers as people write them.
#pragma once

#include "input/Sheet.h"
#include "table/Types.h"

namespace espalier {

/// What a cell looks like, before any type is known.
enum class Looks { Empty, Integer, Range, Float, Bool, Separated, Text };

/// With leading zeros, or marked as a string, a number is Text. Separated is a number with marks
/// that the options do not explain, such as 1,000.
Looks classify(const Cell &Own, const TableOptions &Options);

/// Reads one column's integers. Whether digits without a prefix are hexadecimal, as in 0041..005A,
/// shows only from the whole column.
class IntegerParser {
public:
  IntegerParser(ArrayRef<Cell> Column, const TableOptions &Options);

  /// The ordinals of the first and last values, which are the same unless Own is a range.
  Expected<std::pair<uint64_t, uint64_t>> parse(const Cell &Own, Type Wanted) const;
  /// Whether Own is read as decimal although it might be meant as hexadecimal.
  bool isDoubtful(const Cell &Own) const;

private:
  const TableOptions &Options;
  bool HasBareHex = false, AllLikeCodePoints = true;
};

Expected<double> parseFloat(const Cell &Own, Type Wanted, const TableOptions &Options);
Expected<bool> parseBool(const Cell &Own);

} // namespace espalier
