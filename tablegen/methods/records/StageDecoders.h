// Stands for any stage in the runtime's templates, so that the generator need not instantiate every
// chain. Each throws Damaged where a part that came from a file would lead it astray.
#pragma once

#include "methods/Part.h"

#include <espalier/record_reader.h>

namespace espalier {

// NOLINTBEGIN(readability-identifier-naming): the runtime's names
struct CodeDecoder {
  virtual ~CodeDecoder() = default;
  virtual v1::byte next(v1::code_position &At) const = 0;
  virtual void start_record(v1::code_position &At) const = 0;
};

struct AnyCode {
  const CodeDecoder *Decoder = nullptr;
  /// If set, counts down the bytes that may still be taken.
  size_t *Allowance = nullptr;

  v1::byte next(v1::code_position &At) const;
  void start_record(v1::code_position &At) const { Decoder->start_record(At); }
};

struct AnyRuns {
  std::function<void(v1::record_reader<AnyCode> &)> expand;
};
// NOLINTEND(readability-identifier-naming)

/// Packed's data must outlive the result.
std::shared_ptr<const CodeDecoder> codeDecoderOf(const Part &Packed);
AnyRuns runDecoderOf(const Part &Packed);

} // namespace espalier
