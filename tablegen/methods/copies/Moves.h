// A text as the runtime's cells.h has it: phrases and copies, and the symbols that stand for them.
#pragma once

#include "methods/phrases/Grammar.h"

#include <espalier/cells.h>

namespace espalier {

struct CopyOptions {
  PhraseOptions Phrases;
  /// The mark that ends each record, and stands nowhere else.
  uint32_t ClosingMark = 1;
  /// A block has 2^BlockLog records.
  uint32_t BlockLog = 0;
  /// How deep copies from other blocks may nest, which bounds the stack. With 0 there are none.
  uint32_t FarDepth = 0;
  /// What a nanosecond of one read is worth.
  Cost TimePrice = 0;
  /// By record: how many reads pass each of its moves. Empty for one.
  std::vector<uint32_t> Reads = {};
};

/// Nanoseconds: of reading a cell, and of finding where a block starts.
constexpr uint32_t CellTime = 13, FarTime = 70;

enum class CopyMode : uint8_t { Same, Skip, Near, Far };

struct Move {
  /// What can stand for the phrase before a move.
  static constexpr Token AtStart = NoToken, AfterFar = NoToken - 1;

  /// Its place in the text.
  uint32_t At = 0, Length = 0;
  /// NoToken for a copy.
  Token Phrase = NoToken;
  /// The phrase that set the state.
  Token Before = AtStart;
  CopyMode Mode = CopyMode::Same;
  uint8_t Count = 0, Place = 0;
  uint32_t Number = 0;
  Cost Price = 0;

  bool isCopy() const { return Phrase == NoToken; }
  uint32_t end() const { return At + Length; }
  bool followsPhrase() const { return Before < AfterFar; }
  /// The state in which it is read. NextStates is by phrase.
  uint32_t state(ArrayRef<uint32_t> NextStates) const {
    if (followsPhrase())
      return NextStates[Before];
    return Before == AtStart ? v1::entry_start : v1::after_far;
  }
};

/// A bin's values: so many bits of index, from First on.
struct Bucket {
  uint32_t Bin, First, Bits;
};

// The fixed bins. Two stand for AtStart and AfterFar, and are never written.
constexpr uint32_t CountBuckets = 8, NumberBuckets = 2 * v1::cell_distance_bits;
constexpr uint32_t FirstCopyBin = 2, FirstNumberBin = FirstCopyBin + 4 * CountBuckets,
                   FirstPhraseBin = FirstNumberBin + NumberBuckets;
constexpr uint32_t FirstPhraseState = v1::before_place + 1;

/// Of a copy that does not go to_the_end.
constexpr uint32_t LongestCopy = 26;

/// The counts 1, 2, 3, 4, 5 to 6, 7 to 10, 11 to 26, and to_the_end.
inline Bucket bucketOfCount(CopyMode Mode, uint32_t Count) {
  const uint32_t First = FirstCopyBin + CountBuckets * static_cast<uint32_t>(Mode);
  if (Count <= 4)
    return {First + Count - 1, Count, 0};
  if (Count <= 10)
    return Count <= 6 ? Bucket{First + 4, 5, 1} : Bucket{First + 5, 7, 2};
  return Count <= LongestCopy ? Bucket{First + 6, 11, 4} : Bucket{First + 7, v1::to_the_end, 0};
}

/// Two to an octave.
inline Bucket bucketOfNumber(uint32_t Number) {
  const uint32_t Bits = widthFor(Number | 3) - 2;
  return {FirstNumberBin + 2 * Bits + (Number >> Bits), Number >> Bits << Bits, Bits};
}

/// The state in which a copy's first number is read.
inline uint32_t stateAfter(CopyMode Mode) { return v1::after_far + static_cast<uint32_t>(Mode); }

/// Calls Visit(state, bucket, value) for the count and the numbers of a copy that starts in State.
template <class Visitor> void forEachValue(const Move &Copy, uint32_t State, Visitor Visit) {
  Visit(State, bucketOfCount(Copy.Mode, Copy.Count), Copy.Count);
  if (Copy.Mode != CopyMode::Same)
    Visit(stateAfter(Copy.Mode), bucketOfNumber(Copy.Number), Copy.Number);
  if (Copy.Mode == CopyMode::Far)
    Visit(v1::before_place, bucketOfNumber(Copy.Place), Copy.Place);
}

struct ParsedText {
  Records<Move> Blocks;
  /// By phrase: how often it is written, and how often reading each record once expands it.
  std::vector<uint32_t> Uses, Expansions;
  /// Nanoseconds of all reads, without the expansions.
  uint64_t Time = 0;
};

} // namespace espalier
