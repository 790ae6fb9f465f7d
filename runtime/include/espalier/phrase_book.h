// A reference dictionary (Abdel Razek, 1976, V.4): phrases and their prefix code, fixed beforehand.
// It has every single byte, so it can write any text.
//
//   data = pool piece* count*       pieces as in dictionary.h, in the order of prefix_code.h
#ifndef ESPALIER_PHRASE_BOOK_H
#define ESPALIER_PHRASE_BOOK_H

#include "dictionary.h"
#include "prefix_code.h"

namespace espalier {
namespace v1 {

template <class Layout> struct phrase_book {
  Layout layout;

  template <class Bytes> ESPALIER_INLINE piece<Layout> next(Bytes stream, uint32_t &bit) const {
    return piece_of(layout, static_cast<uint32_t>(read_prefix_code(layout, stream, bit)));
  }
};

} // namespace v1
} // namespace espalier

#endif
