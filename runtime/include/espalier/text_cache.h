// Decoded texts that last, in memory that the caller supplies, zeroed.
//
//   memory = used:32 first:32* entry*        a chain for each 256 bytes of memory
//   entry  = next:32 key:32 text NUL
#ifndef ESPALIER_TEXT_CACHE_H
#define ESPALIER_TEXT_CACHE_H

#include "sinks.h"
#include "text.h"

namespace espalier {
namespace v1 {

struct text_cache {
  static constexpr size_t entry_bytes = 9, bytes_of_chain = 256;

  char *memory;
  size_t size;

  /// The text of `key`, which `write(sink_ref)` gives the first time. Null if it does not fit.
  template <class Write> const char *find_or_add(uint32_t key, Write write) const {
    const size_t chains = size / bytes_of_chain + 1,
                 head = 4 + 4 * static_cast<size_t>(key % chains);
    if (size < 4 + 4 * chains)
      return nullptr;
    for (size_t entry = word(head); entry != 0; entry = word(entry))
      if (word32(entry + 4) == key)
        return memory + entry + 8;
    const size_t entry = 4 + 4 * chains + word(0);
    if (size - entry < entry_bytes)
      return nullptr;
    buffer_sink text{memory + entry + 8, size - entry - 8, 0};
    write(sink_ref::to(text));
    if (text.finish() >= text.capacity)
      return nullptr;
    set(entry, word32(head));
    set(entry + 4, key);
    set(head, static_cast<uint32_t>(entry));
    set(0, static_cast<uint32_t>(word(0) + entry_bytes + text.length));
    return text.out;
  }

private:
  uint32_t word32(size_t at) const {
    uint32_t value = 0;
    for (size_t i = 4; i-- != 0;)
      value = value << 8 | static_cast<unsigned char>(memory[at + i]);
    return value;
  }
  size_t word(size_t at) const { return static_cast<size_t>(word32(at)); }
  void set(size_t at, uint32_t value) const {
    for (size_t i = 0; i != 4; ++i, value >>= 8)
      memory[at + i] = static_cast<char>(value);
  }
};

} // namespace v1
} // namespace espalier

#endif
