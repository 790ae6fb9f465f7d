#include "input/Transcoder.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/ConvertUTF.h"

#if ESPALIER_WITH_ICONV
#include <cerrno>
#include <iconv.h>
#include <memory>
#endif

namespace espalier {
namespace {

/// Units of Width bytes, each a code point or, in UTF-16, half of one.
bool convertUnits(StringRef Bytes, size_t Width, bool IsBigEndian, std::string &Out) {
  const auto Take = [&] {
    uint32_t Unit = 0;
    for (size_t At = 0; At < Width; ++At)
      Unit = Unit << 8 | Bytes.bytes_begin()[IsBigEndian ? At : Width - 1 - At];
    Bytes = Bytes.drop_front(Width);
    return Unit;
  };
  while (Bytes.size() >= Width) {
    uint32_t Character = Take();
    if (Width == 2 && Character >> 10 == 0x36 && Bytes.size() >= 2) {
      const uint32_t Low = Take();
      Character =
          Low >> 10 == 0x37 ? 0x10000 + ((Character & 0x3FF) << 10 | (Low & 0x3FF)) : Character;
    }
    char Sequence[UNI_MAX_UTF8_BYTES_PER_CODE_POINT], *End = Sequence;
    if (!llvm::ConvertCodePointToUTF8(Character, End))
      return false;
    Out.append(Sequence, End);
  }
  return Bytes.empty();
}

#if ESPALIER_WITH_ICONV
bool convertWith(iconv_t Handle, StringRef Bytes, std::string &Out) {
  char *In = const_cast<char *>(Bytes.data());
  std::vector<char> Step(1 << 16);
  for (size_t Left = Bytes.size();;) {
    char *End = Step.data();
    size_t Room = Step.size();
    // A last call without input gives up what the converter still holds.
    const bool Flushing = Left == 0;
    const bool Stuck =
        iconv(Handle, Flushing ? nullptr : &In, &Left, &End, &Room) == static_cast<size_t>(-1) &&
        errno != E2BIG;
    Out.append(Step.data(), End);
    if (Stuck || Flushing)
      return !Stuck;
  }
}
#endif

} // namespace

Transcoder::Transcoder(StringRef From) {
  std::string Name = From.upper();
  std::erase_if(Name, [](char Letter) { return Letter == '-' || Letter == '_'; });
  // The caller checks that it is UTF-8.
  const auto Copy = [](StringRef Bytes, std::string &Out) { return Out += Bytes, true; };
  if (Name == "UTF8") {
    Convert = Copy;
    return;
  }
  // The caller has seen to a byte order mark.
  const size_t Width = llvm::StringSwitch<size_t>(Name)
                           .Case("ISO88591", 1)
                           .Case("LATIN1", 1)
                           .Case("UTF16", 2)
                           .Case("UTF16LE", 2)
                           .Case("UTF16BE", 2)
                           .Case("UTF32", 4)
                           .Case("UTF32LE", 4)
                           .Case("UTF32BE", 4)
                           .Default(0);
  if (Width) {
    Convert = [Width, IsBigEndian = endsWith(Name, "BE")](StringRef Bytes, std::string &Out) {
      return convertUnits(Bytes, Width, IsBigEndian, Out);
    };
    return;
  }
#if ESPALIER_WITH_ICONV
  if (iconv_t Handle = iconv_open("UTF-8", From.str().c_str());
      reinterpret_cast<intptr_t>(Handle) != -1)
    Convert = [Owner = std::shared_ptr<void>(nullptr, [Handle](void *) { iconv_close(Handle); }),
               Handle](StringRef Bytes, std::string &Out) {
      return convertWith(Handle, Bytes, Out);
    };
#else
  if (Name == "ASCII" || Name == "USASCII")
    Convert = Copy;
#endif
}

StringRef Transcoder::knownEncodings() {
#ifdef ESPALIER_ICONV_KNOWS
  return ESPALIER_ICONV_KNOWS;
#elif ESPALIER_WITH_ICONV
  return "one that `iconv -l` lists, such as windows-1252";
#else
  return "UTF-8, UTF-16LE or BE, UTF-32LE or BE or ISO-8859-1, as this espalier was built without "
         "iconv";
#endif
}

} // namespace espalier
