// What a method for integers is given, and what it gives back; numbers.h has the decoders' side.
#pragma once

#include "methods/Encoding.h"

#include <espalier/numbers.h>

namespace espalier {

/// Which of a decoder's functions will be called.
struct NumberNeeds {
  OptimizeFor Goal = OptimizeFor::Balanced;
  bool Search = false, Rank = false, At = false, Next = false;
  /// The greatest number that the table's universe allows.
  uint64_t Universe = 0;
  Processor Target = Processor::X8664;
  /// Whether any number is as likely to be searched for, and not mostly those that are there.
  bool SearchesAll = false;
  /// Whether a search only matters if it finds its number; and whether its rank may then be any
  /// that no other number has.
  bool SeeksOnlyMembers = false, TakesAnyRanks = false;
  /// What the rest of the table adds to every choice.
  Costs Beside = {.Time = 3};

  /// One caller of each.
  Calls calls() const { return {.Search = Search, .At = At, .Next = Next, .UsesRank = Rank}; }
};

/// Stands for any decoder in the runtime's templates, so that the generator need not instantiate
/// every combination of them.
struct AnyDecoder {
  std::function<uint64_t(size_t)> at;
  std::function<uint64_t(v1::number_cursor &, v1::byte *)> next;
  std::function<v1::place(uint64_t)> search;
  std::function<size_t(size_t)> index_of;
};

struct Numbers {
  PartRef Packed;
  AnyDecoder Decoder;
  /// Modelled nanoseconds.
  uint64_t SearchTime = 0, AtTime = 0, NextTime = 0;
  uint32_t BufferBytes = 1, ScratchBytes = 0;
  std::vector<Measure> Measures;
};

struct NumberMethod {
  using Encoder = Expected<Numbers> (*)(ArrayRef<uint64_t>, const NumberNeeds &);

  StringRef Name;
  /// A decoder of its own that has another name. Reports credit the method for it.
  StringRef OtherDecoder = {};
  /// For numbers that rise from 0, and for numbers in any order. Either may be null.
  Encoder Sorted = nullptr, Sequence = nullptr;
  /// Whether Sorted takes equal numbers.
  bool TakesRepeats = false;
  /// Whether it is meant to take the least data, whatever its decoder costs in bytes and time.
  bool SmallestData = false;
  /// Whether numbers count from the start of the universe, and are not scaled.
  bool UsesUniverse = false;
  /// Whether constant expressions can run it.
  bool IsConstant = true;
  /// Whether all that it offers is a quick search.
  bool IsOnlyForSearches = false;
};

ArrayRef<NumberMethod> numberMethods();

/// By whichever method serves the goal best.
Numbers bestSorted(ArrayRef<uint64_t> Values, const NumberNeeds &Needs);
Numbers bestSequence(ArrayRef<uint64_t> Values, const NumberNeeds &Needs, StringRef Except = "");

/// The sequence 0, 1, 2, ... or, with step 0, all zeros.
Numbers progression(uint64_t First, uint64_t Step);

uint64_t greatestOf(ArrayRef<uint64_t> Values);
bool areDistinct(ArrayRef<uint64_t> Values);

/// The fields of a skip index.
struct BlockFields {
  ESPALIER_FIELDS(block_count, lasts, last_bits, starts, start_bits, stream)

  /// Of so many searches for a block, and so many reads of where one lies.
  void countIndexReads(Tally &Code, uint64_t Searches, uint64_t Opens) const;
};

/// Of an array with Count elements.
void countBisection(Tally &Code, uint64_t Width, uint64_t Count, uint64_t Copies);
/// Completes a part for the runtime's stretches.h, with the ends of the stretches and their
/// numbers.
void addStretches(Part &Packed, const PartRef &Lasts, const PartRef &Held);
/// The slacks are for roundedWidth, on the lasts and on the starts.
void addSkipIndex(Packer &Out, ArrayRef<uint64_t> Lasts, ArrayRef<uint64_t> Starts,
                  BlockFields &Fields, uint32_t Slack = 0, uint32_t StartSlack = 0);

/// Decoding's layout must already point at Packed's data.
template <class Decoder> Numbers numbersOf(Part Packed, const Decoder &Decoding) {
  assert(Packed.Bytes.data() == Decoding.layout.Data);
  Numbers Result;
  Result.Packed = std::make_shared<Part>(std::move(Packed));
  AnyDecoder &Any = Result.Decoder;
  if constexpr (requires { &Decoder::at; })
    Any.at = [Decoding](size_t Index) { return Decoding.at(Index); };
  if constexpr (requires { &Decoder::next; })
    Any.next = [Decoding](v1::number_cursor &At, v1::byte *Buffer) {
      return Decoding.next(At, Buffer);
    };
  if constexpr (requires { &Decoder::search; })
    Any.search = [Decoding](uint64_t Number) { return Decoding.search(Number); };
  if constexpr (requires { &Decoder::index_of; })
    Any.index_of = [Decoding](size_t Number) { return Decoding.index_of(Number); };
  return Result;
}

} // namespace espalier
