#include "gperf/HashInC.h"

#include "support/Cost.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

using llvm::formatv;

// In these texts, '@' stands for the prefix.

constexpr StringRef Basics = R"(#if defined __SIZEOF_INT__ && __SIZEOF_INT__ < 4
typedef unsigned long @_u32;
#else
typedef unsigned int @_u32;
#endif
#ifdef __GNUC__
#define @_inline static __inline__ __attribute__ ((__always_inline__, __unused__))
#else
#define @_inline static
#endif
)";

constexpr StringRef Folding = R"(
/* Four bytes with their capitals made small. */
@_inline @_u32
@_fold (@_u32 key)
{
  return key ^ (((key & 0x7f7f7f7fU) + 0x3f3f3f3fU) & ~((key & 0x7f7f7f7fU) + 0x25252525U) & ~key & 0x80808080U) >> 2;
}
)";

constexpr StringRef NoFolding = "\n@_inline @_u32\n@_fold (@_u32 key)\n{\n  return key;\n}\n";

constexpr StringRef Loading = R"(
@_inline @_u32
@_byte (char key)
{
  return key & 255;
}

/* Two bytes or four, the first lowest. */
@_inline @_u32
@_load (const char *str, size_t len)
{
#if defined __GNUC__ && defined __BYTE_ORDER__ && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  @_u32 key = 0;
  __builtin_memcpy (&key, str, len);
  return @_fold (key);
#else
  return @_fold (@_byte (str[0]) | @_byte (str[1]) << 8 | (len == 2 ? 0 : @_byte (str[2]) << 16 | @_byte (str[3]) << 24));
#endif
}

/* The last four bytes; or of fewer, the first, the middle and the last. */
@_inline @_u32
@_last (const char *str, size_t len)
{
  return len >= 4 ? @_load (str + len - 4, 4) : @_fold (@_byte (str[0]) | @_byte (str[len / 2]) << 8 | @_byte (str[len - 1]) << 16);
}

)";

constexpr StringRef SameHead = R"(@_inline int
@_same (const char *str, const char *s, size_t len)
{
)";

constexpr StringRef SameInTwoPairs =
    R"(  return !((@_load (str, 2) ^ @_load (s, 2)) | (@_load (str + len - 2, 2) ^ @_load (s + len - 2, 2)));
}
)";

constexpr StringRef SameInPairs = R"(  const size_t key = len / 4 * 2;
  return !((@_load (str, 2) ^ @_load (s, 2)) | (@_load (str + key, 2) ^ @_load (s + key, 2))
           | (@_load (str + len - 2 - key, 2) ^ @_load (s + len - 2 - key, 2)) | (@_load (str + len - 2, 2) ^ @_load (s + len - 2, 2)));
}
)";

constexpr StringRef SameInFours = R"(  const size_t key = len / 8 * 4;
  return len < 4 ? @_last (str, len) == @_last (s, len)
         : !((@_load (str, 4) ^ @_load (s, 4)) | (@_load (str + key, 4) ^ @_load (s + key, 4))
             | (@_load (str + len - 4 - key, 4) ^ @_load (s + len - 4 - key, 4)) | (@_last (str, len) ^ @_last (s, len)));
}
)";

constexpr StringRef SameInLoop = R"(  @_u32 @_differs = @_last (str, len) ^ @_last (s, len);
  size_t key;
  for (key = 0; key + 4 < len; key += 4)
    @_differs |= @_load (str + key, 4) ^ @_load (s + key, 4);
  return !@_differs;
}
)";

constexpr StringRef Gate = R"(  if (len == 0 || !(@_lengths_by_byte[*str & 63] >> (len & 15) & 1))
    return 0;
)";

constexpr StringRef MixingAll = R"(  const @_u32 @_length = len & 0xffffffffU;
  @_u32 @_first = @_length * {1:x}U, @_second = 0, @_word;
  size_t key;
  for (key = 0; key < len; key += 4)
    {{
      @_word = key + 4 < len ? @_load (str + key, 4) : @_last (str, len);
      @_first = (@_first ^ @_first >> 15 ^ @_word) * {0:x}U;
      @_second = (@_second ^ @_second >> 13 ^ @_word ^ @_length) * {1:x}U;
    }
)";

constexpr StringRef MixingThree = R"(
/* The first, middle and last four bytes, with the length. */
@_inline @_u32
@_mix (const char *str, size_t len)
{
  const @_u32 @_length = len & 255;
  @_u32 key = 0;
  if (len >= 4)
    {
      key = @_load (str, 4) * 0x9e3779b1U;
      key = (key ^ key >> 15 ^ @_load (str + len / 2 - 2, 4)) * 0x85ebca6bU;
    }
  return (key ^ key >> 15 ^ @_last (str, len)) + (@_length << 24);
}
)";

std::string withPrefix(StringRef Text, StringRef Prefix) {
  llvm::SmallVector<StringRef> Pieces;
  Text.split(Pieces, '@');
  return llvm::join(Pieces, Prefix);
}

std::string placeInC(const TellingByte &Telling) {
  static constexpr StringRef Shares[] = {"", "len / 4", "len / 2", "len * 3 / 4", "len"};
  if (Telling.Quarters == 0)
    return std::to_string(Telling.Offset);
  return Shares[Telling.Quarters].str() +
         (Telling.Offset
              ? (Telling.Offset < 0 ? " - " : " + ") + std::to_string(std::abs(Telling.Offset))
              : "");
}

/// For each first byte, the lengths of the keywords.
std::string lengthsByByteInC(StringRef Prefix, ArrayRef<StringRef> Keys, bool IgnoresCase) {
  std::vector<uint32_t> Lengths(64);
  for (const StringRef Key : Keys)
    for (const char First : {Key[0], IgnoresCase ? llvm::toUpper(Key[0]) : Key[0]})
      Lengths[First & 63] |= 1U << Key.size() % 16;
  return arrayInC(Prefix, "@_lengths_by_byte", Lengths, "  ");
}

std::string tellingBytesInC(const KeywordHash &Hash) {
  std::string Bytes;
  size_t Shift = 8 * Hash.Bytes.size();
  for (const TellingByte &Byte : Hash.Bytes)
    Bytes += formatv("{0}@_byte (str[{1}]) << {2}", Bytes.empty() ? "" : " | ", placeInC(Byte),
                     Twine(Shift -= 8));
  return formatv("@_length << {0} | @_fold ({1})", Twine(8 * Hash.Bytes.size()),
                 Bytes.empty() ? "0" : Bytes);
}

std::string productsInC(const KeywordHash &Hash) {
  if (Hash.Reads == KeywordHash::Reading::Whole)
    return formatv(MixingAll.data(), Hash.Factor, Hash.SecondFactor);
  const bool Tells = Hash.Reads == KeywordHash::Reading::TellingBytes;
  // A caller may hash any word, and not only one that has these bytes.
  return formatv(
      "{0}  const @_u32 key = {1} ? 0 : {2};\n  const @_u32 @_first = key * {3:x}U{4};\n",
      Tells ? "  const @_u32 @_length = len & 255;\n" : "",
      Tells && Hash.Bytes.empty() ? "!str" : "len < " + std::to_string(Hash.Shape.min_length),
      Tells ? tellingBytesInC(Hash) : "@_mix (str, len)", Hash.Factor,
      Hash.Pilots.empty() ? "" : formatv(", @_second = key * {0:x}U", Hash.SecondFactor).str());
}

} // namespace

std::string arrayInC(StringRef Prefix, const Twine &Name, ArrayRef<uint32_t> Values,
                     StringRef Indent) {
  const uint32_t Width = widthFor(*std::max_element(Values.begin(), Values.end()));
  std::string Text = (Indent + "static const " +
                      (Width > 16  ? Prefix.str() + "_u32 "
                       : Width > 8 ? "unsigned short "
                                   : "unsigned char ") +
                      Name + "[] =\n" + Indent + "  {")
                         .str();
  for (size_t Index = 0; Index < Values.size(); ++Index)
    Text += (Index ? "," : "") + (Index % 16 ? " " : "\n" + Indent.str() + "    ") +
            std::to_string(Values[Index]) + (Values[Index] >> 31 ? "U" : "");
  return Text + "\n" + Indent.str() + "  };\n";
}

std::string commonHelpersInC(StringRef Prefix, bool FoldsCase) {
  return withPrefix((Basics + (FoldsCase ? Folding : NoFolding) + Loading).str(), Prefix);
}

std::string hashHelpersInC(StringRef Prefix, const KeywordHash &Hash) {
  const HashShape &Shape = Hash.Shape;
  const StringRef Same = Shape.max_length > 16                          ? SameInLoop
                         : Shape.min_length < 2 || Shape.max_length > 8 ? SameInFours
                         : Shape.max_length > 4                         ? SameInPairs
                                                                        : SameInTwoPairs;
  const StringRef Mixing = Hash.Reads == KeywordHash::Reading::ThreeWords ? MixingThree : "";
  return withPrefix((SameHead + Same + Mixing).str(), Prefix);
}

std::string hashBodyInC(StringRef Prefix, const KeywordHash &Hash, ArrayRef<StringRef> Keys,
                        ArrayRef<uint32_t> Rows) {
  // A costly hash first turns most other words away. It does so itself, since a script may have it
  // hash other bytes than the lookup was given.
  const bool HasGate =
      Hash.Reads != KeywordHash::Reading::TellingBytes || Hash.Shape.max_length > 8;
  const std::string Arrays =
      (HasGate ? lengthsByByteInC(Prefix, Keys, Hash.Shape.fold) : "") +
      (Hash.Pilots.empty() ? "" : arrayInC(Prefix, "@_pilots", Hash.Pilots, "  ")) +
      (Rows.empty() ? "" : arrayInC(Prefix, "@_rows", Rows, "  "));
  const std::string Slot = Hash.Pilots.empty()
                               ? formatv("@_first >> {0}", 32 - Hash.SlotBits).str()
                               : formatv("((@_first >> 4) + @_pilots[@_second >> {0}]) % {1}",
                                         33 - widthFor(Hash.Pilots.size()), Hash.Shape.key_count)
                                     .str();
  const std::string Hashing =
      productsInC(Hash) + "  return " + (Rows.empty() ? Slot : "@_rows[" + Slot + "]") + ";\n";
  // In C89, declarations start a block.
  return withPrefix(Arrays + (HasGate ? Gate.str() + "  {\n" + Hashing + "  }\n" : Hashing),
                    Prefix);
}

} // namespace espalier
