#include "table/Address.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

Address successorOf(Address Given) {
  for (uint8_t &Byte : llvm::reverse(Given))
    if (++Byte)
      break;
  return Given;
}

Address operator-(const Address &Left, const Address &Right) {
  Address Difference{};
  int Borrow = 0;
  for (size_t Index = Left.size(); Index--;) {
    const int Byte = Left[Index] - Right[Index] - Borrow;
    Difference[Index] = static_cast<uint8_t>(Byte);
    Borrow = Byte < 0;
  }
  return Difference;
}

Address filledFrom(Address Given, unsigned Bits, bool Value) {
  for (unsigned Index = Bits / 8; Index < Given.size(); ++Index) {
    const unsigned Mask = Index == Bits / 8 ? 0xFFU >> Bits % 8 : 0xFFU;
    Given[Index] = static_cast<uint8_t>(Value ? Given[Index] | Mask : Given[Index] & ~Mask);
  }
  return Given;
}

static bool isMapped(const Address &Given) {
  return filledFrom(Given, MappedBits, /*Value=*/false) ==
         Address{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 255};
}

std::string formatAddress(const Address &Given) {
  std::vector<std::string> Groups;
  if (isMapped(Given)) {
    for (size_t Index = MappedBits / 8; Index < Given.size(); ++Index)
      Groups.push_back(std::to_string(Given[Index]));
    return llvm::join(Groups, ".");
  }
  size_t Zeros = 0, MostZeros = 0, End = 0;
  for (size_t Index = 0; Index < Given.size(); Index += 2) {
    Groups.push_back(llvm::utohexstr(Given[Index] * 256U + Given[Index + 1], /*LowerCase=*/true));
    Zeros = Groups.back() == "0" ? Zeros + 1 : 0;
    if (Zeros > MostZeros)
      std::tie(MostZeros, End) = std::pair(Zeros, Groups.size());
  }
  const ArrayRef<std::string> All = Groups;
  if (MostZeros < 2)
    return llvm::join(All, ":");
  return llvm::join(All.take_front(End - MostZeros), ":") +
         "::" + llvm::join(All.drop_front(End), ":");
}

std::string formatAddresses(const AddressRange &Range) {
  const auto &[First, Last] = Range;
  if (First == Last)
    return formatAddress(First);
  for (unsigned Bits = 0; Bits < AddressBits; ++Bits)
    if (filledFrom(First, Bits, /*Value=*/true) == Last &&
        filledFrom(Last, Bits, /*Value=*/false) == First)
      return formatAddress(First) + "/" + std::to_string(Bits - (isMapped(First) ? MappedBits : 0));
  return formatAddress(First) + ".." + formatAddress(Last);
}

AddressPieces::AddressPieces(ArrayRef<AddressRange> Rows) : Starts(1) {
  for (const auto &[First, Last] : Rows)
    Starts.insert(Starts.end(), {First, successorOf(Last)});
  llvm::sort(Starts);
  Starts.erase(std::unique(Starts.begin(), Starts.end()), Starts.end());
}

std::pair<uint64_t, uint64_t> AddressPieces::numbersOf(const AddressRange &Row) const {
  const auto NumberOf = [&](const Address &Start) {
    return static_cast<uint64_t>(llvm::lower_bound(Starts, Start) - Starts.begin());
  };
  return {NumberOf(Row.first), NumberOf(successorOf(Row.second)) - 1};
}

AddressRange AddressPieces::addressesOf(uint64_t First, uint64_t Last) const {
  assert(First < Starts.size());
  const Address After = Last < Starts.size() - 1 ? Starts[asSize(Last + 1)] : Address{};
  return {Starts[asSize(First)], After - successorOf({})};
}

} // namespace espalier
