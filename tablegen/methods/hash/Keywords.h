// The forms of `hash` for up to some thousands of short keys.
#pragma once

#include "methods/Method.h"

namespace espalier {

Expected<Store> encodeFitted(const Request &Job);
Expected<Store> encodeBanded(const Request &Job);
Expected<Store> encodeLeanByBytes(const Request &Job);
Expected<Store> encodeLeanByWords(const Request &Job);

/// A search for a suffix asks about the ends of a key, and the promise is about its start.
inline uint32_t paddingOf(const Request &Job) {
  return Job.ops().Suffix ? 0 : Job.Source.Schema.KeyPadding;
}

/// What a mispredicted branch and a call add to the mean search, for keys outside these lengths.
inline uint64_t detourTime(ArrayRef<StringRef> Keys, size_t Shortest, size_t Longest) {
  constexpr uint64_t DetourTime = 8, BytesPerNanosecond = 4;
  assert(!Keys.empty());
  uint64_t Total = 0;
  for (const StringRef Key : Keys)
    Total += Key.size() < Shortest || Key.size() > Longest
                 ? DetourTime + Key.size() / BytesPerNanosecond
                 : 0;
  return (Total + Keys.size() / 2) / Keys.size();
}

} // namespace espalier
