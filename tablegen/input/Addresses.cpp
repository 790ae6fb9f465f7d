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

} // namespace espalier
