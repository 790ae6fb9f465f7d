// The generator's way into the runtime's decoders: the very code that ships, behind virtual calls.
#pragma once

#include "methods/Part.h"

namespace espalier {

/// The layout of the runtime's text_table.
struct TextTableLayout : Layout {
  ESPALIER_FIELDS(size, key_count, max_length, fold, finds_ranks, repeats_in_each, ids, id_bits,
                  ranks, rank_bits, order, order_bits, repeats, repeat_bits, spellings,
                  spelling_bits, flips)
};

/// The operations of generated code. Only those in the table's schema may be called.
class Reader {
public:
  using Visitor = function_ref<void(StringRef)>;
  static constexpr size_t NotFound = static_cast<size_t>(-1);

  virtual ~Reader() = default;
  virtual bool contains(StringRef Key) const = 0;
  virtual size_t find(StringRef Key) const = 0;
  virtual size_t count(StringRef Key) const = 0;
  virtual size_t get(size_t Id, char *Out, size_t Capacity) const = 0;
  virtual void write(size_t Id, Visitor Sink) const = 0;
  virtual void forEach(Visitor Visit) const = 0;
  virtual void forEachWithPrefix(StringRef Prefix, Visitor Visit) const = 0;
  virtual size_t longestPrefix(StringRef Key) const = 0;
  virtual size_t longestSuffix(StringRef Key) const = 0;

  std::string entry(size_t Id) const {
    std::string Text;
    write(Id, [&](StringRef Piece) { Text += Piece; });
    return Text;
  }
};

} // namespace espalier
