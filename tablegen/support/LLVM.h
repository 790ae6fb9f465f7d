// The LLVM types that the whole generator speaks in.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/Error.h"

#include <cassert>
#include <optional>
#include <string>
#include <vector>

namespace espalier {

using llvm::ArrayRef;
using llvm::Error;
using llvm::Expected;
using llvm::function_ref;
using llvm::raw_ostream;
using llvm::StringRef;
using llvm::Twine;

inline Error failure(const Twine &Message) {
  return llvm::make_error<llvm::StringError>(Message, llvm::inconvertibleErrorCode());
}

/// StringRef's own members for these changed their names between LLVM releases.
inline bool startsWith(StringRef Text, StringRef Prefix) { return Text.consume_front(Prefix); }
inline bool endsWith(StringRef Text, StringRef Suffix) { return Text.consume_back(Suffix); }

/// An index or a length of something in memory, which fits also where size_t has 32 bits.
constexpr size_t asSize(uint64_t Value) {
  assert(static_cast<size_t>(Value) == Value);
  return static_cast<size_t>(Value);
}

/// A count that the input limits keep within 32 bits.
template <class Container> uint32_t size32(const Container &Items) {
  return static_cast<uint32_t>(Items.size());
}

} // namespace espalier
