// The measures of Abdel Razek (1976, III.1 and IV.3).
#pragma once

#include "analysis/Profile.h"
#include "kinds/UserTable.h"

namespace espalier {

struct ReportOptions {
  bool Timed = false;
  /// In bits a second.
  std::optional<double> LinkRate;
  /// Every method, and not only those worth choosing.
  bool ShowsAll = false;

  bool showsMeasures() const { return ShowsAll || Timed; }
};

/// Gains are shares of the entries' own bytes, and leave the decoder out.
struct MethodMeasures {
  std::optional<double> RealGain, TheoreticalGain, Ratio, BitsPerCharacter;
  /// For the whole table. The net gain is a share of the time that it takes to send as it is.
  std::optional<double> EncodeSeconds, DecodeSeconds, NetGain;
};

class Measurer {
public:
  Measurer(const Table &Source, const ReportOptions &Options);

  /// Tried must have a result.
  MethodMeasures measure(const Candidate &Tried) const;

  std::optional<Classification> Class;

private:
  double decodeSeconds(const Reader &Decoded) const;

  const Table &Source;
  const ReportOptions &Options;
  double PlainBits = 0, LeastBits = 0;
};

} // namespace espalier
