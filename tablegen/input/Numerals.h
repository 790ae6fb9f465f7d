// Numbers as people write them.
#pragma once

#include "input/Sheet.h"
#include "table/Types.h"

namespace espalier {

/// What a cell looks like, before any type is known.
enum class Looks { Empty, Integer, Range, Float, Bool, Separated, Text };

/// With leading zeros, or marked as a string, a number is Text. Separated is a number with marks
/// that the options do not explain, such as 1,000.
Looks classify(const Cell &Given, const ReadOptions &Options);

/// Reads one column's integers. Whether digits without a prefix are hexadecimal, as in 0041..005A,
/// shows only from the whole column.
class IntegerParser {
public:
  IntegerParser(ArrayRef<Cell> Column, const ReadOptions &Options);

  /// The ordinals of the first and last values, which are the same unless Given is a range.
  Expected<std::pair<uint64_t, uint64_t>> parse(const Cell &Given, Type Wanted) const;
  /// Whether Given is read as decimal although it might be meant as hexadecimal.
  bool isDoubtful(const Cell &Given) const;
  /// Warns if a few cells of Column decide the radix of the others.
  void warnOfStrays(ArrayRef<Cell> Column, Diagnostics &Report) const;

private:
  const ReadOptions &Options;
  bool HasBareHex = false, AllLikeCodePoints = true;
};

Expected<double> parseFloat(const Cell &Given, Type Wanted, const ReadOptions &Options);
/// How a number that is Written so would be printed, if that is not only another notation.
std::optional<std::string> changedByReading(const Cell &Written, bool AsFloat,
                                            const ReadOptions &Options);
Expected<bool> parseBool(const Cell &Given);

} // namespace espalier
