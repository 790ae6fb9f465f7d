// A function of IPv6 addresses as the functions of integers that the runtime's addresses.h chains.
#pragma once

#include "table/Table.h"

namespace espalier {

/// The bytes of an address that one function takes. Routes mostly end with the first or the second,
/// and IPv4 addresses have the last to themselves.
struct AddressField {
  size_t First, Count;
};
constexpr AddressField AddressFields[] = {{0, 6}, {6, 2}, {8, 4}, {12, 4}};

/// Classes has addresses as its keys, and values below ClassCount, with 0 as the default. Levels
/// that no block needs are left out.
std::vector<Table> addressLevelsOf(const Table &Classes, uint64_t ClassCount);

} // namespace espalier
