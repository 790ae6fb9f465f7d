#include "gperf/HashInC.h"

#include "support/Cost.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

// In these texts, '@' stands for the prefix.

constexpr StringRef Basics = R"(#ifdef __GNUC__
__extension__ typedef unsigned long long @_u64;
#define @_inline static __inline__ __attribute__((__always_inline__))
#else
typedef unsigned long long @_u64;
#define @_inline static
#endif

@_inline @_u64 @_load(const unsigned char *at) {
#if defined(__GNUC__) && defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  __UINT32_TYPE__ word;
  __builtin_memcpy(&word, at, 4);
  return word;
#else
  return at[0] | (@_u64)at[1] << 8 | (@_u64)at[2] << 16 | (@_u64)at[3] << 24;
#endif
}

/* The two halves of the 128-bit product, combined. */
@_inline @_u64 @_mix(@_u64 a, @_u64 b) {
#ifdef __SIZEOF_INT128__
  const __uint128_t product = (__uint128_t)a * b;
  return (@_u64)product ^ (@_u64)(product >> 64);
#else
  const @_u64 a_low = a & 0xffffffffUL, b_low = b & 0xffffffffUL;
  const @_u64 cross = (a >> 32) * b_low + (a_low * b_low >> 32);
  const @_u64 carry = a_low * (b >> 32) + (cross & 0xffffffffUL);
  return a * b ^ ((a >> 32) * (b >> 32) + (cross >> 32) + (carry >> 32));
#endif
}
)";

constexpr StringRef Folding = R"(
/* Eight bytes with their capitals made small. */
@_inline @_u64 @_fold(@_u64 word) {
  const @_u64 ones = ~(@_u64)0 / 255, low = word & ones * 127;
  return word ^ ((low + ones * 63) & ~(low + ones * 37) & ~word & ones * 128) >> 2;
}
)";

constexpr StringRef NoFolding = "\n@_inline @_u64 @_fold(@_u64 word) { return word; }\n";

constexpr StringRef Ends = R"(
/* Four overlapping words from the ends of a key, which is not empty. One of under four bytes stands
   for its first, middle and last; choosing by an index spares a branch that is hard to predict. */
@_inline void @_ends(const char *str, size_t len, @_u64 *front, @_u64 *back) {
  static const unsigned char none[4] = {0, 0, 0, 0};
  const unsigned char *const text = (const unsigned char *)str, *from[2];
  const size_t is_short = len < 4, last = (len - 4) & (is_short - 1), step = last < 4 ? last : 4;
  @_u64 few = text[0] | (@_u64)text[len / 2] << 8 | (@_u64)text[len - 1] << 16;
  few = (few | few << 32) & (0 - (@_u64)is_short);
  from[0] = text;
  from[1] = none;
  *front = @_fold(few | @_load(from[is_short]) | @_load(from[is_short] + step) << 32);
  *back = @_fold(few | @_load(from[is_short] + (last - step)) | @_load(from[is_short] + last) << 32);
}
)";

constexpr StringRef Middle = R"(
@_inline @_u64 @_word(const char *str, size_t at) {
  const unsigned char *const text = (const unsigned char *)str + at;
  return @_fold(@_load(text) | @_load(text + 4) << 32);
}
)";

constexpr StringRef EqualStart = R"(
@_inline size_t @_equal(const char *str, size_t len, const char *word, size_t word_len) {
  @_u64 front, back, word_front, word_back, difference;
  @_ends(str, len, &front, &back);
  @_ends(word, word_len, &word_front, &word_back);
  difference = (front ^ word_front) | (back ^ word_back) | (len ^ word_len);
)";

constexpr StringRef EqualMiddle = R"(  if (len > 16 && len == word_len) {
    size_t at;
    for (at = 8; at < len - 8; at += 8)
      difference |= @_word(str, at) ^ @_word(word, at);
  }
)";

constexpr StringRef HashMiddle = R"(  if (len > 16) {
    size_t at;
    for (at = 8; at < len - 8; at += 16)
      state += @_mix(@_word(str, at) ^ seed, @_word(str, at + 16 < len ? at + 8 : len - 8) ^ state);
  }
)";

std::string withPrefix(StringRef Text, StringRef Prefix) {
  llvm::SmallVector<StringRef> Pieces;
  Text.split(Pieces, '@');
  return llvm::join(Pieces, Prefix);
}

} // namespace

std::string arrayInC(const Twine &Name, ArrayRef<uint32_t> Values, StringRef Indent) {
  const uint32_t Width = widthFor(*std::max_element(Values.begin(), Values.end()));
  std::string Text = (Indent + "static const unsigned " +
                      (Width > 16  ? "long "
                       : Width > 8 ? "short "
                                   : "char ") +
                      Name + "[] = {")
                         .str();
  for (size_t Index = 0; Index < Values.size(); ++Index)
    Text += (Index % 16 ? " " : "\n" + Indent.str() + "  ") + std::to_string(Values[Index]) + ",";
  return Text + "\n" + Indent.str() + "};\n";
}

std::string hashHelpersInC(StringRef Prefix, const HashShape &Shape) {
  const bool HasMiddle = Shape.max_length > 16;
  return withPrefix((Basics + (Shape.fold ? Folding : NoFolding) + Ends +
                     (HasMiddle ? Middle : "") + EqualStart + (HasMiddle ? EqualMiddle : "") +
                     "  return difference == 0;\n}\n")
                        .str(),
                    Prefix);
}

std::string hashBodyInC(StringRef Prefix, const HashShape &Shape, ArrayRef<uint32_t> Pilots,
                        ArrayRef<uint32_t> Rows) {
  std::string Text =
      arrayInC("pilots", Pilots, "  ") + (Rows.empty() ? "" : arrayInC("rows", Rows, "  "));
  Text += llvm::formatv("  const @_u64 seed = (@_u64){0:x}UL << 32 | {1:x}UL;\n"
                        "  @_u64 state = seed * (len + (@_u64)1), front, back, code, slot;\n"
                        "  if (len == 0)\n    return 0;\n  @_ends(str, len, &front, &back);\n",
                        Shape.seed >> 32, Shape.seed & 0xFFFFFFFF);
  Text += Shape.max_length > 16 ? HashMiddle : "";
  Text += llvm::formatv(
      "  code = @_mix(front ^ seed, back ^ state);\n"
      "  slot = ((code >> 32) * {0} >> 32) + pilots[(code & 0xffffffffUL) * {1} >> 32];\n"
      "  slot = slot - {0} < slot ? slot - {0} : slot;\n  return (unsigned int){2};\n",
      Shape.key_count, size32(Pilots), Rows.empty() ? "slot" : "rows[slot]");
  return withPrefix(Text, Prefix);
}

} // namespace espalier
