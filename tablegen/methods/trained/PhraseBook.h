// Phrases with a prefix code, which can write any text; phrase_book.h has the packed form.
#pragma once

#include "methods/Part.h"
#include "methods/phrases/Symbols.h"
#include "support/ByteStreams.h"

namespace espalier {

struct PhraseBook {
  /// Every single byte and the mark are among them. They rise in the length of their codes.
  std::vector<std::u16string> Phrases;
  std::vector<uint8_t> CodeLengths;

  static PhraseBook learn(ArrayRef<StringRef> Texts);

  /// Writes each text with a mark after it, and returns the bit at which each starts.
  std::vector<uint64_t> write(ArrayRef<StringRef> Texts, BitWriter &Out) const;

  void save(ByteWriter &Out) const;
  /// Throws Damaged unless the book is whole.
  static PhraseBook load(ByteReader &In);
};

struct BookLayout : Layout {
  ESPALIER_FIELDS(pieces, piece_length_bits, mark_bits, piece_offset_bits, counts, count_bits)
};

Part packBook(const PhraseBook &Book, BookLayout &Fields);

} // namespace espalier
