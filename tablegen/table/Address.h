// IPv6 addresses.
#pragma once

#include "support/LLVM.h"

#include <array>

namespace espalier {

/// As on the wire, so that their order as bytes is their order as numbers.
using Address = std::array<uint8_t, 16>;
using AddressRange = std::pair<Address, Address>;

/// Of an address, and of the prefix that all IPv4 addresses have.
constexpr unsigned AddressBits = 128, MappedBits = 96;

/// Both wrap around.
Address successorOf(Address Given);
Address operator-(const Address &Left, const Address &Right);
/// With every bit after the first Bits set to Value.
Address filledFrom(Address Given, unsigned Bits, bool Value);

/// As RFC 5952 has it; those under ::ffff:0:0/96 as IPv4.
std::string formatAddress(const Address &Given);
/// As a block, if it is one.
std::string formatAddresses(const AddressRange &Range);

/// The stretches between the ends of a table's rows. Their numbers stand in for the addresses, so
/// that all which is done with integer keys can be done with these.
class AddressPieces {
public:
  explicit AddressPieces(ArrayRef<AddressRange> Rows);

  /// The last piece also has all greater numbers.
  std::pair<uint64_t, uint64_t> numbersOf(const AddressRange &Row) const;
  AddressRange addressesOf(uint64_t First, uint64_t Last) const;

private:
  /// Rising from ::.
  std::vector<Address> Starts;
};

} // namespace espalier
