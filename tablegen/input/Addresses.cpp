#include "input/Addresses.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

bool looksLikeAddress(StringRef Text) {
  for (int Part = 0; Part < 4; ++Part) {
    if ((Part && !Text.consume_front(".")) || Text.empty() || !llvm::isDigit(Text[0]))
      return false;
    Text = Text.drop_while(llvm::isDigit);
  }
  return true;
}

/// Some programs read a leading zero as octal, so there may be none.
static std::optional<uint32_t> consumeAddress(StringRef &Text) {
  uint32_t Address = 0;
  for (int Part = 0; Part < 4; ++Part) {
    uint8_t Byte = 0;
    if ((Part && !Text.consume_front(".")) ||
        (startsWith(Text, "0") && Text.take_while(llvm::isDigit).size() > 1) ||
        Text.consumeInteger(10, Byte))
      return std::nullopt;
    Address = Address << 8 | Byte;
  }
  Text = Text.ltrim(' ');
  return Address;
}

Expected<std::pair<uint32_t, uint32_t>> parseAddresses(StringRef Text) {
  StringRef Rest = Text;
  const std::optional<uint32_t> First = consumeAddress(Rest);
  std::optional<uint32_t> Last = First;
  if (uint32_t Bits = 0; First && Rest.consume_front("/")) {
    Last = Rest.consumeInteger(10, Bits) || Bits > 32
               ? std::nullopt
               : std::optional(*First | static_cast<uint32_t>(uint64_t{UINT32_MAX} >> Bits));
    if (Last && *First & uint64_t{UINT32_MAX} >> Bits)
      return failure(quoted(Text) +
                     " has bits set past its prefix; clear them, or lengthen the prefix");
  } else if (First && (Rest.consume_front("..") || Rest.consume_front("-"))) {
    Last = consumeAddress(Rest = Rest.ltrim(' '));
  }
  if (!Last || !Rest.empty())
    return failure(quoted(Text) + " is not an IPv4 address; write it like 10.0.0.1, 10.0.0.0/8 or "
                                  "10.0.0.1..10.0.0.9, without leading zeros");
  return std::pair(*First, *Last);
}

static void appendBytes(std::vector<uint8_t> &Bytes, uint32_t Value, unsigned Count) {
  while (Count--)
    Bytes.push_back(static_cast<uint8_t>(Value >> 8 * Count));
}

/// The groups on one side of "::". Only the last of an address may be in IPv4's form.
static std::optional<std::vector<uint8_t>> bytesOfGroups(StringRef Text, bool EndsAddress) {
  std::vector<uint8_t> Bytes;
  if (Text.empty())
    return Bytes;
  for (StringRef Group : llvm::split(Text, ':')) {
    const bool IsDotted = EndsAddress && Group.end() == Text.end() && Group.contains('.');
    uint16_t Value = 0;
    if (const std::optional<uint32_t> Short = IsDotted ? consumeAddress(Group) : std::nullopt;
        Short && Group.empty())
      appendBytes(Bytes, *Short, 4);
    else if (!IsDotted && Group.size() <= 4 && !Group.getAsInteger(16, Value))
      appendBytes(Bytes, Value, 2);
    else
      return std::nullopt;
  }
  return Bytes;
}

static std::optional<Address> longAddressOf(StringRef Written) {
  const std::string Whole = (Written.contains(':') ? "" : "::ffff:") + Written.trim(' ').str();
  const StringRef Text = Whole;
  const bool HasGap = Text.contains("::");
  const auto Head = bytesOfGroups(Text.split("::").first, !HasGap),
             Tail = bytesOfGroups(Text.split("::").second, HasGap);
  Address Result{};
  if (!Head || !Tail || (!Written.contains(':') && !Written.contains('.')) ||
      (HasGap ? Head->size() + Tail->size() >= Result.size() : Head->size() != Result.size()))
    return std::nullopt;
  llvm::copy(*Head, Result.begin());
  llvm::copy(*Tail, Result.end() - Tail->size());
  return Result;
}

bool looksLikeLongAddress(StringRef Text) {
  return (Text.contains("::") || Text.count(':') >= 6) &&
         Text.find_first_not_of("0123456789abcdefABCDEF:./- ") == StringRef::npos;
}

Expected<AddressRange> parseLongAddresses(StringRef Text) {
  const bool IsBlock = Text.contains('/');
  const StringRef Between = IsBlock ? "/" : Text.contains("..") ? ".." : "-";
  const auto [Start, End] = Text.split(Between);
  const std::optional<Address> First = longAddressOf(Start);
  std::optional<Address> Last = Text.contains(Between) ? longAddressOf(End) : First;
  const unsigned Implied = Start.contains(':') ? 0 : MappedBits;
  if (uint8_t Bits = 0; IsBlock && First) {
    Last = End.getAsInteger(10, Bits) || Implied + Bits > AddressBits
               ? std::nullopt
               : std::optional(filledFrom(*First, Implied + Bits, /*Value=*/true));
    if (Last && filledFrom(*First, Implied + Bits, /*Value=*/false) != *First)
      return failure(quoted(Text) +
                     " has bits set past its prefix; clear them, or lengthen the prefix");
  }
  if (!First || !Last)
    return failure(quoted(Text) + " is not an address; write it like 2001:db8::1, 2001:db8::/32, "
                                  "2001:db8::1..2001:db8::9 or 10.0.0.0/8");
  if (*Last < *First)
    return failure("the range " + quoted(Text) + " runs backwards; swap its ends");
  return AddressRange(*First, *Last);
}

} // namespace espalier
