// Keys rewritten by operators, in front of another store; rewritten.h has the format.
#pragma once

#include "methods/Method.h"

namespace espalier {

using StoreEncoder = Expected<Store> (*)(const Request &);

/// Whether no operation needs byte order.
bool mayRewrite(const Request &Job);

Expected<Store> encodeBackwards(const Request &Job, StoreEncoder Encode);
Expected<Store> encodeInferred(const Request &Job, StoreEncoder Encode);

// The same as forms of a method.

template <StoreEncoder Encode> Expected<Store> backwards(const Request &Job) {
  return encodeBackwards(Job, Encode);
}
template <StoreEncoder Encode> Expected<Store> inferred(const Request &Job) {
  return encodeInferred(Job, Encode);
}

/// Backwards only for a match at the end.
template <StoreEncoder Encode> Expected<Store> asAsked(const Request &Job) {
  return Job.ops().MatchEnd ? encodeBackwards(Job, Encode) : Encode(Job);
}

} // namespace espalier
