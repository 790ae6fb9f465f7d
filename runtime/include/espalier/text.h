// Comparing and copying bytes without the C library.
#ifndef ESPALIER_TEXT_H
#define ESPALIER_TEXT_H

#include "bits.h"

namespace espalier {
namespace v1 {

/// Bytes inside a table's data.
template <class Bytes> struct span {
  Bytes text;
  size_t length;
};

ESPALIER_RUNTIME_INLINE const byte *as_bytes(const char *text) {
  return reinterpret_cast<const byte *>(text);
}

ESPALIER_RUNTIME_INLINE const char *as_chars(const byte *text) {
  return reinterpret_cast<const char *>(text);
}

ESPALIER_INLINE const char *as_chars(char_rom text) { return text.text; }

template <class Bytes> ESPALIER_INLINE const char *pointer_to(span<Bytes> entry) {
  return as_chars(entry.text);
}

#if ESPALIER_FLASH
ESPALIER_INLINE const char *pointer_to(span<rom> entry) { return entry.text.pointer(entry.length); }
#endif

/// Byte `at` of a key, in the letter case that the table stores. `layout.fold` is 'A' if capitals
/// change case, 'a' if small letters do, and 0 if case matters.
template <class Layout>
ESPALIER_INLINE byte key_byte(const Layout &layout, const char *key, size_t at) {
  const byte value = static_cast<byte>(key[at]);
  const bool flips = layout.fold != 0 && static_cast<byte>(value - layout.fold) < 26;
  return flips ? static_cast<byte>(value ^ 32) : value;
}

/// Copies a constant number of bytes, as wide moves where the target has them.
template <class Char> ESPALIER_INLINE void copy_block(char *out, const Char *text, size_t length) {
#if ESPALIER_BUILTINS
  if (!ESPALIER_COMPILING) {
    const size_t last = length <= 16 ? 0 : (length - 1) / 16 * 16;
    for (size_t done = 0; done != last; done += 16)
      __builtin_memcpy(out + done, text + done, 16);
    if (length - last == 16)
      __builtin_memcpy(out + last, text + last, 16);
    else
      __builtin_memcpy(out + last, text + last, 8);
    return;
  }
#endif
  for (size_t i = 0; i != length; ++i)
    out[i] = static_cast<char>(text[i]);
}

ESPALIER_INLINE void copy_block(char *out, char_rom text, size_t length) {
  copy_block(out, text.text, length);
}

template <class Bytes, class = typename Bytes::is_accessor>
ESPALIER_INLINE void copy_block(char *out, Bytes text, size_t length) {
  for (size_t i = 0; i != length; ++i)
    out[i] = static_cast<char>(text[i]);
}

/// Copies as much of `from` as fits, and returns its whole length.
template <class Bytes>
ESPALIER_INLINE size_t copy_clipped(span<Bytes> from, char *out, size_t capacity) {
  const size_t length = from.length < capacity ? from.length : capacity;
  size_t done = 0;
  for (; length - done >= 8; done += 8)
    copy_block(out + done, from.text + done, 8);
  for (; done != length; ++done)
    out[done] = static_cast<char>(from.text[done]);
  return from.length;
}

template <class Sink> ESPALIER_INLINE void write_span(span<const byte *> from, Sink &sink) {
  sink(as_chars(from.text), from.length);
}

template <class Sink> ESPALIER_INLINE void write_span(span<char_rom> from, Sink &sink) {
  sink(as_chars(from.text), from.length);
}

/// A sink cannot read flash, so it gets copies.
template <class Bytes, class Sink> ESPALIER_INLINE void write_span(span<Bytes> from, Sink &sink) {
  for (size_t i = 0; i != from.length; ++i) {
    const char letter = static_cast<char>(from.text[i]);
    sink(&letter, 1);
  }
}

/// A caller's buffer that receives bytes `first` to `first + capacity` of an entry.
struct window {
  char *out;
  size_t first, capacity;

  ESPALIER_INLINE void put(size_t position, byte value) const {
    if (position - first < capacity)
      out[position - first] = static_cast<char>(value);
  }

  /// Puts `piece`, which is at most `block` bytes and has that many readable. Whatever follows
  /// the piece in the window may be overwritten.
  template <class Bytes>
  ESPALIER_INLINE void put(size_t position, span<Bytes> piece, size_t block) const {
    const size_t at = position - first;
    if (at < capacity && capacity - at >= block)
      return copy_block(out + at, piece.text, block);
    for (size_t i = 0; i != piece.length; ++i)
      put(position + i, piece.text[i]);
  }
};

/// Takes an entry as a window does, and keeps only how it compares with a key. A byte that is put
/// at a position drops those after it.
template <class Layout> struct comparing_window {
  const Layout &layout;
  const char *key;
  size_t length;
  /// The first position where the entry differs or the key has ended, and the entry's byte there.
  size_t differs;
  byte differing;

  ESPALIER_INLINE void put(size_t position, byte value) {
    if (position > differs)
      return;
    differs = position < length && value == key_byte(layout, key, position) ? npos : position;
    differing = value;
  }

  template <class Bytes> ESPALIER_INLINE void put(size_t position, span<Bytes> piece, size_t) {
    for (size_t i = 0; i != piece.length; ++i)
      put(position + i, piece.text[i]);
  }
};

/// What a store of keys can do besides `get` and `write`; see text_table.h.
struct store_traits {
  using finds = flag<false>;
  using holds_text = flag<false>;
  using enumerates = flag<false>;
  using walks = flag<false>;
  using batches = flag<false>;
  using traces = flag<false>;
};

/// For a store with `find` that cannot decode an entry in order, but can `read` any window of it.
template <class Store> struct windowed_store : store_traits {
  using finds = flag<true>;

  ESPALIER_INLINE bool contains(const char *key, size_t length) const {
    return self().find(key, length) != npos;
  }

  ESPALIER_INLINE size_t get(size_t rank, char *out, size_t capacity) const {
    return self().read(rank, window{out, 0, capacity});
  }

  template <class Sink> ESPALIER_INLINE void write(size_t rank, Sink &sink) const {
    char part[128];
    part[0] = '\0'; // GCC cannot tell that `read` wrote as many bytes as it returned
    for (size_t done = 0;; done += sizeof part) {
      const size_t left = self().read(rank, window{part, done, sizeof part}) - done;
      sink(part, left < sizeof part ? left : sizeof part);
      if (left <= sizeof part)
        return;
    }
  }

private:
  ESPALIER_INLINE const Store &self() const { return *static_cast<const Store *>(this); }
};

} // namespace v1
} // namespace espalier

#endif
