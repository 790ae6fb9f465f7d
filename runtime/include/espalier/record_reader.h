// What the stages of records.h share.
//
// A character code turns its stream into bytes:
//
//   byte next(code_position &)
//   void start_record(code_position &)
//
// A run code takes such bytes from a reader and puts one record back together:
//
//   void expand(record_reader &)
#ifndef ESPALIER_RECORD_READER_H
#define ESPALIER_RECORD_READER_H

#include "api.h"
#include "bits.h"

namespace espalier {
namespace v1 {

/// A place in a character code's stream, in that code's own unit, and what it has read ahead.
struct code_position {
  uint32_t next, word, left;
};

struct character_code {
  ESPALIER_INLINE void start_record(code_position &) const {}
};

/// Takes a field of up to 25 bits.
template <class Bytes>
ESPALIER_INLINE uint32_t take_bits(Bytes stream, code_position &at, uint32_t width) {
  const uint32_t word = load<uint32_t>(stream + at.next / 8) >> at.next % 8;
  at.next += width;
  return word & ((uint32_t{1} << width) - 1);
}

/// The record goes to `sink` if there is one, and else as far as it fits to `out`.
template <class Code> struct record_reader {
  code_position at;
  char *out;
  size_t capacity, length;
  const sink_ref *sink;
  Code code;

  byte take() { return code.next(at); }

  /// Seven bits a byte, high ones first; all bytes but the last have their top bit set.
  size_t take_count() {
    for (size_t count = 0;;) {
      const byte part = take();
      count = count << 7 | (part & 127u);
      if (part < 128)
        return count;
    }
  }

  /// A record's length, which is stored only if records differ in it.
  template <class Layout> ESPALIER_INLINE size_t take_length(const Layout &layout) {
    return layout.is_fixed ? static_cast<size_t>(layout.record_length) : take_count();
  }

  void put(byte value) {
    const char letter = static_cast<char>(value);
    if (sink)
      (*sink)(&letter, 1);
    else if (length < capacity)
      out[length] = letter;
    ++length;
  }

  void copy(size_t count) {
    for (; count != 0; --count)
      put(take());
  }

  void fill(uint32_t value, size_t count) {
    for (; count != 0; --count)
      put(static_cast<byte>(value));
  }
};

} // namespace v1
} // namespace espalier

#endif
