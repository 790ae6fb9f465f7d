// A key of char8_t, char16_t, char32_t or wchar_t, as the UTF-8 that tables hold.
#ifndef ESPALIER_UTF8_KEY_H
#define ESPALIER_UTF8_KEY_H

#include "api.h"

namespace espalier {
namespace v1 {

template <class Char> struct wide_char {};
template <> struct wide_char<char16_t> { using type = void; };
template <> struct wide_char<char32_t> { using type = void; };
template <> struct wide_char<wchar_t> { using type = void; };
#ifdef __cpp_char8_t
template <> struct wide_char<char8_t> { using type = void; };
#endif
template <class Char> using if_wide = typename wide_char<Char>::type;

#if ESPALIER_HOSTED
inline constexpr std::u16string_view wide_view(std::u16string_view text) { return text; }
inline constexpr std::u32string_view wide_view(std::u32string_view text) { return text; }
inline constexpr std::wstring_view wide_view(std::wstring_view text) { return text; }
#ifdef __cpp_char8_t
inline constexpr std::u8string_view wide_view(std::u8string_view text) { return text; }
#endif
template <class Text> using if_wide_text = decltype(v1::wide_view(some<Text>()));
#endif

/// Of a key longer than any in the table, only enough is kept to show that. A lone surrogate, or a
/// number that is no code point, becomes bytes that no UTF-8 has.
template <size_t Longest> class utf8_key {
public:
  template <class Char> ESPALIER_CONSTEXPR utf8_key(const Char *text, size_t length) {
    bytes_[0] = '\0';
    for (size_t i = 0; i != length && size_ <= Longest; ++i) {
      uint32_t code = unit(text[i]);
      if (sizeof(Char) == 2 && code >> 10 == 0x36 && i + 1 != length &&
          unit(text[i + 1]) >> 10 == 0x37)
        code = 0x10000 + ((code & 0x3ff) << 10 | (unit(text[++i]) & 0x3ff));
      if (sizeof(Char) == 1 || code < 0x80 || code > 0x10ffff)
        put(code > 0xff ? 0xff : code);
      else
        put_sequence(code, code < 0x800 ? 1 : code < 0x10000 ? 2 : 3);
    }
  }

  ESPALIER_INLINE const char *data() const { return bytes_; }
  ESPALIER_INLINE size_t size() const { return size_; }

#if ESPALIER_HOSTED
  template <class Text> ESPALIER_INLINE static utf8_key of(const Text &text) {
    const auto units = v1::wide_view(text);
    return {units.data(), units.size()};
  }
  ESPALIER_INLINE std::string_view view() const { return {bytes_, size_}; }
#endif

private:
  template <class Char> ESPALIER_INLINE static uint32_t unit(Char value) {
    return sizeof value == 2 ? static_cast<uint16_t>(value) : static_cast<uint32_t>(value);
  }

  ESPALIER_INLINE void put(uint32_t value) { bytes_[size_++] = static_cast<char>(value); }

  ESPALIER_INLINE void put_sequence(uint32_t code, uint32_t following) {
    put((uint32_t{0xff80} >> following & 0xff) | code >> 6 * following);
    while (following-- != 0)
      put(0x80 | (code >> 6 * following & 63));
  }

  char bytes_[Longest + 4];
  size_t size_ = 0;
};

} // namespace v1
} // namespace espalier

#endif
