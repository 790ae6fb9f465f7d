// The two kinds of stage in a record code. records.h in the runtime has the format.
#pragma once

#include "methods/Encoding.h"
#include "support/Histogram.h"
#include "support/Records.h"

namespace espalier {

using RecordBytes = Records<uint8_t>;

struct RunStage {
  Part Packed;
  RecordBytes Coded;
  bool RemovesRuns = false;
  /// Whether its decoder starts by taking the record's length.
  bool TakesLength = false;
  /// The other places at which its decoder takes a byte, and whether one of those is in a loop over
  /// segments.
  uint32_t Takes = 0;
  bool TakesInLoop = false;
};

struct RunCode {
  /// Empty for the one that removes nothing.
  StringRef Name;
  RunStage (*Encode)(ArrayRef<StringRef> Texts);
};

/// Records, in groups of 2^Log at which decoding can start.
struct RecordBlocks {
  const RecordBytes &Text;
  uint32_t Log = 0;

  uint32_t size() const { return (Text.size() + (1U << Log) - 1) >> Log; }
  ArrayRef<uint8_t> operator[](uint32_t Block) const {
    return {Text.Items.data() + Text.Starts[Block << Log],
            Text.Items.data() + Text.Starts[std::min((Block + 1) << Log, Text.size())]};
  }
};

struct CodeStage {
  Part Packed;
  /// Where each block starts, in the decoder's unit.
  std::vector<uint32_t> Offsets;
  uint64_t StreamBits = 0;
  /// What its search found.
  std::vector<Measure> Measures;
  /// Where GCC at -O2 puts a copy of its decoder, of the places at which a run code takes a byte.
  enum Inlining { Everywhere, InLoops, Nowhere } Inlined = InLoops;
};

struct CharacterCode {
  /// Empty for the one that changes nothing.
  StringRef Name;
  CodeStage (*Encode)(const RecordBlocks &);
  /// Modelled nanoseconds a byte.
  uint32_t Time = 1;
};

ArrayRef<RunCode> runCodes();
ArrayRef<CharacterCode> characterCodes();

/// A run code, then a character code.
struct Chain {
  std::string Name;
  const RunCode *Runs = nullptr;
  const CharacterCode *Code = nullptr;
};

/// Every pair of them.
ArrayRef<Chain> chains();

} // namespace espalier
