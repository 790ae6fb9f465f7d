// How a decoder is called, which decides how much of its code a program links.
#pragma once

#include "cost/Tally.h"

#include <functional>

namespace espalier {

/// How many callers each function of a decoder has.
struct Calls {
  // Of a store of text, as text_table.h has them. `find` is never inline, and `contains` always is.
  uint64_t Find = 0, Contains = 0, Get = 0, Write = 0, View = 0;
  uint64_t Seek = 0, LongestPrefix = 0, Walker = 0, Near = 0, Batch = 0;
  // Of a decoder of numbers, as numbers.h has them.
  uint64_t Search = 0, At = 0, IndexOf = 0;
  // Of either.
  uint64_t Next = 0;

  /// Whether the rank that `search` finds is used.
  bool UsesRank = false;
  /// Whether what is not inline has been counted with another table.
  bool OnlyInline = false;

  /// The copies of a search that is inlined into `find` and into each caller of `contains`.
  uint64_t probes() const { return (Find != 0) + Contains; }
  bool searches() const { return Find || Contains; }
  bool reads() const { return Get || Write; }
};

/// Adds the pieces of code that a decoder and its children link. cost/CodeSizes.inc has their
/// sizes.
using CodeCounter = std::function<void(Tally &, const Calls &)>;

// The reads of bits.h, whose code depends on the width of an element or a record.
void countArrayReads(Tally &Code, uint64_t Width, uint64_t Copies);
void countRecordReads(Tally &Code, uint64_t Width, uint64_t Copies);

} // namespace espalier
