// A minimal perfect hash of sparse numbers. A slot holds only those bits of its number that its
// place does not tell.
//
//   data = check* pilot* value* number*
//
// A number of `width` bits is mixed and multiplied, both one to one. The top of the product gives
// its home among `count` slots. Products with the same home differ in their low check_bits, which
// are its check. The check chooses a pilot, and the slot is that many places after the home. So
// only one number has a given check in a given slot.
//
// A slot's value is a rank or a function's cell; without values, it is the slot. The numbers are
// listed in the order of ranks only if they are to be given back, and then stand in for the checks.
#ifndef ESPALIER_HASHED_H
#define ESPALIER_HASHED_H

#include "hashing.h"
#include "numbers.h"

namespace espalier {
namespace v1 {

struct number_hash {
  uint64_t check;
  uint32_t bucket, home;
};

template <class Layout>
ESPALIER_INLINE number_hash hash_number(const Layout &layout, uint64_t number) {
  const uint64_t mixed = number ^ number >> (layout.width + 1) / 2;
  const uint64_t check = mixed & ~uint64_t{0} >> (64 - layout.check_bits);
  const uint64_t product = mixed * (layout.factor << (64 - layout.width));
  return {check,
          scale(static_cast<uint32_t>(check * layout.check_factor >> 32), layout.bucket_count),
          scale(static_cast<uint32_t>(product >> 32), layout.count)};
}

template <class Layout> struct hashed {
  Layout layout;

  /// The rank means nothing if the number is not there.
  ESPALIER_INLINE place search(uint64_t number) const {
    const number_hash code = hash_number(layout, number);
    const size_t slot = slot_for(code);
    const size_t rank = layout.value_bits == 0 ? slot : static_cast<size_t>(value_at(slot));
    return {rank, layout.lists_numbers ? at(rank) == number : check_at(slot) == code.check};
  }

  ESPALIER_INLINE uint64_t cell(uint64_t number) const {
    const number_hash code = hash_number(layout, number);
    const size_t slot = slot_for(code);
    // A mask, because a branch here would often be mispredicted.
    const uint64_t found = uint64_t{0} - (check_at(slot) == code.check);
    return (value_at(slot) & found) ^ layout.usual_cell;
  }

  ESPALIER_INLINE uint64_t at(size_t index) const {
    return wide_element_at(layout.data() + layout.numbers, layout.width, index);
  }

  ESPALIER_INLINE uint64_t next(number_cursor &from, byte *) const { return at(from.index); }

private:
  ESPALIER_INLINE size_t slot_for(number_hash code) const {
    const uint32_t slot = code.home + element_at(layout.data() + layout.pilots, layout.pilot_bits,
                                                 static_cast<size_t>(code.bucket));
    const uint32_t wrapped = static_cast<uint32_t>(slot - layout.count);
    return static_cast<size_t>(wrapped < slot ? wrapped : slot);
  }

  ESPALIER_INLINE uint64_t check_at(size_t slot) const {
    return wide_element_at(layout.data(), layout.check_bits, slot);
  }

  /// A cell is stored as its difference from the usual one, bit by bit.
  ESPALIER_INLINE uint64_t value_at(size_t slot) const {
    return wide_element_at(layout.data() + layout.values, layout.value_bits, slot);
  }
};

} // namespace v1
} // namespace espalier

#endif
