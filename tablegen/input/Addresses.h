#pragma once

#include "table/Address.h"

namespace espalier {

/// Whether Text starts with four numbers that have dots between them.
bool looksLikeAddress(StringRef Text);

/// The first and last of 10.0.0.1, 10.0.0.0/8, 10.0.0.1..10.0.0.9 or 10.0.0.1-10.0.0.9.
Expected<std::pair<uint32_t, uint32_t>> parseAddresses(StringRef Text);

/// Whether Text has only what IPv6 addresses have, in about their form.
bool looksLikeLongAddress(StringRef Text);

/// The first and last of 2001:db8::1, 2001:db8::/32, or two addresses with ".." or "-" between.
/// IPv4 addresses lie under ::ffff:0:0/96.
Expected<AddressRange> parseLongAddresses(StringRef Text);

} // namespace espalier
