// code_pages.py has the meaning of the tables.
#include "iconv.h"

#include "code_pages.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <string>

namespace {

void appendUtf8(std::string &Out, uint32_t Character) {
  constexpr uint32_t Leads[] = {0, 0xC0, 0xE0, 0xF0};
  unsigned Trails = Character < 0x80 ? 0 : Character < 0x800 ? 1 : Character < 0x10000 ? 2 : 3;
  Out += static_cast<char>(Leads[Trails] | Character >> 6 * Trails);
  while (Trails--)
    Out += static_cast<char>(0x80 | (Character >> 6 * Trails & 0x3F));
}

/// The length of the longest code that starts Bytes, or 0. Text becomes what it stands for.
size_t decode(const pages_Row &Page, const char *Bytes, size_t Size, std::string &Text) {
  for (size_t Length = std::min<size_t>(Page.longest, Size); Length; --Length) {
    uint64_t Code = 0;
    for (size_t At = 0; At < Length; ++At)
      Code = Code << 8 | static_cast<uint8_t>(Bytes[At]);
    const uint64_t Characters =
        codes_characters_of(uint64_t{Page.number} << 40 | uint64_t{Length} << 32 | Code);
    if (!Characters)
      continue;
    Text.clear();
    appendUtf8(Text, static_cast<uint32_t>(Characters) - 1);
    if (Characters >> 32)
      appendUtf8(Text, static_cast<uint32_t>(Characters >> 32));
    return Length;
  }
  return 0;
}

size_t fail(int Reason) {
  errno = Reason;
  return static_cast<size_t>(-1);
}

} // namespace

iconv_t iconv_open(const char *To, const char *From) {
  pages_Row Page;
  if (std::strcmp(To, "UTF-8") != 0 || !pages_lookup(From, std::strlen(From), &Page))
    return reinterpret_cast<iconv_t>(fail(EINVAL)); // NOLINT(performance-no-int-to-ptr)
  return new pages_Row(Page);
}

size_t iconv(iconv_t Handle, char **In, size_t *InLeft, char **Out, size_t *OutLeft) {
  for (std::string Text; In && *InLeft;) {
    const size_t Length = decode(*static_cast<pages_Row *>(Handle), *In, *InLeft, Text);
    if (!Length)
      return fail(EILSEQ);
    if (Text.size() > *OutLeft)
      return fail(E2BIG);
    *In += Length;
    *InLeft -= Length;
    *Out = std::copy(Text.begin(), Text.end(), *Out);
    *OutLeft -= Text.size();
  }
  return 0;
}

int iconv_close(iconv_t Handle) {
  delete static_cast<pages_Row *>(Handle);
  return 0;
}
