#pragma once

#include "support/LLVM.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CRC.h"

namespace espalier {

inline uint32_t checksum(StringRef Bytes, uint32_t Before = 0) {
  return Bytes.empty() ? Before : llvm::crc32(Before, llvm::arrayRefFromStringRef(Bytes));
}

inline bool checksumsAgree([[maybe_unused]] uint64_t Stored, [[maybe_unused]] uint32_t Computed) {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
  // A fuzzer could not get past them, and what lies behind has to be safe by itself.
  return true;
#else
  return Stored == Computed;
#endif
}

} // namespace espalier
