#pragma once

#include "methods/AttachDecoder.h"

namespace espalier {

/// Gives a decoder the padding that it was promised, which the generator's own keys lack.
template <class Decoder> struct PaddingDecoder : Decoder {
  static std::string padded(StringRef Key) { return Key.str() + std::string(16, '\xa5'); }

  bool contains(const char *Key, size_t Length) const {
    return Decoder::contains(this->layout.is_padded ? padded({Key, Length}).data() : Key, Length);
  }
  size_t find(const char *Key, size_t Length) const {
    return Decoder::find(this->layout.is_padded ? padded({Key, Length}).data() : Key, Length);
  }
};

} // namespace espalier
