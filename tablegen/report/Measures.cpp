#include "report/Measures.h"

#include "analysis/Bounds.h"
#include "support/Histogram.h"
#include "support/Stopwatch.h"

namespace espalier {

Measurer::Measurer(const Table &Source, const ReportOptions &Options)
    : Source(Source), Options(Options) {
  if (!Source.hasTextKeys()) {
    PlainBits = 8 * static_cast<double>(Source.plainBytes());
    LeastBits = lowerBound(Source).Bits;
    return;
  }
  const Histogram Seen(Source.Entries);
  PlainBits = 8 * static_cast<double>(Seen.total());
  LeastBits = static_cast<double>(Seen.entropy()) / Bit;
  Class = classify(Source.Entries);
}

/// Decodes by whichever operation the table has, a sample of it where that is possible.
double Measurer::decodeSeconds(const Reader &Decoded) const {
  constexpr size_t MostEntries = 5000;
  constexpr double Enough = 0.02;
  const Operations &Ops = Source.Schema.Ops;
  const size_t Count = Source.Entries.size(), Step = Count / MostEntries + 1;
  std::vector<char> Buffer(Source.maxLength() + 1);
  const Stopwatch Clock;
  double Passes = 0;
  do {
    if (Source.hasRanges()) {
      for (const KeyRange &Range : Source.Ranges)
        Ops.Value ? Decoded.valueOf(flipSign(Range.First, Source.Schema.KeyType))
                  : Ops.searches() && Decoded.contains(ordinalBytes(Range.First));
      ++Passes;
      continue;
    }
    if (Ops.Each && !Ops.Get) {
      Decoded.forEach([](StringRef) {});
      ++Passes;
      continue;
    }
    for (size_t Id = 0; Id < Count; Id += Step)
      if (Ops.Read)
        Decoded.read(0, Buffer.data(), Buffer.size());
      else if (Ops.Get)
        Decoded.get(Id, Buffer.data(), Buffer.size());
      else if (Ops.Find)
        Decoded.find(Source.Entries[Id]);
      else if (Ops.Count)
        Decoded.count(Source.Entries[Id]);
      else
        Decoded.contains(Source.Entries[Id]);
    Passes += 1 / static_cast<double>(Step);
  } while (Clock.seconds() < Enough);
  return Clock.seconds() / Passes;
}

MethodMeasures Measurer::measure(const Candidate &Tried) const {
  assert(Tried.Result);
  MethodMeasures Out;
  if (Options.Timed) {
    Out.EncodeSeconds = Tried.EncodeSeconds;
    if (!Tried.DecodeSeconds)
      Tried.DecodeSeconds = decodeSeconds(*Tried.Result->reader());
    Out.DecodeSeconds = Tried.DecodeSeconds;
  }
  if (PlainBits == 0)
    return Out;
  const double Bits = 8 * static_cast<double>(Tried.Result->dataBytes());
  Out.RealGain = 1 - Bits / PlainBits;
  Out.TheoreticalGain = 1 - LeastBits / PlainBits;
  Out.BitsPerCharacter = 8 * Bits / PlainBits;
  if (*Out.TheoreticalGain > 1e-4)
    Out.Ratio = *Out.RealGain / *Out.TheoreticalGain;
  if (Options.Timed && Options.LinkRate)
    Out.NetGain =
        *Out.RealGain - (*Out.EncodeSeconds + *Out.DecodeSeconds) * *Options.LinkRate / PlainBits;
  return Out;
}

} // namespace espalier
