#include "input/Encodings.h"

#include "input/Transcoder.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

namespace espalier {
namespace {

/// Shift_JIS has a yen sign and an overline where ASCII has a backslash and a tilde.
void restoreAscii(std::string &Text, StringRef Encoding) {
  for (const char Ascii : {'\\', '~'}) {
    const std::string Byte(1, Ascii);
    std::string Other, Restored;
    if (const Transcoder Converter(Encoding);
        !Converter.isOpen() || !Converter.convert(Byte, Other) || Other.size() < 2)
      continue;
    for (const StringRef Piece : llvm::split(Text, StringRef(Other)))
      (Restored += Piece) += Ascii;
    Restored.pop_back();
    Text = std::move(Restored);
  }
}

StringRef markedEncoding(StringRef Bytes) {
  static constexpr std::pair<StringRef, StringRef> Marks[] = {{{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
                                                              {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
                                                              {"\xFF\xFE", "UTF-16LE"},
                                                              {"\xFE\xFF", "UTF-16BE"},
                                                              {"\xEF\xBB\xBF", "UTF-8"}};
  for (const auto &[Mark, Name] : Marks)
    if (startsWith(Bytes, Mark))
      return Name;
  return "";
}

/// UTF-16 without a mark shows in its ASCII characters, and above all in its line ends.
StringRef unmarkedUtf16(StringRef Bytes) {
  if (Bytes.size() % 2 || !Bytes.contains('\0'))
    return "";
  for (const size_t High : {size_t{1}, size_t{0}}) {
    size_t Narrow = 0, Reversed = 0, LineEnds = 0;
    for (size_t At = 0; At < Bytes.size(); At += 2) {
      const char Upper = Bytes[At + High], Lower = Bytes[At + 1 - High];
      Narrow += Upper == '\0' && Lower != '\0';
      Reversed += Lower == '\0';
      LineEnds += Upper == '\0' && (Lower == '\n' || Lower == '\r');
    }
    if (Narrow > 4 * Reversed &&
        (2 * Narrow == Bytes.size() || 2 * LineEnds > Bytes.count('\n') + Bytes.count('\r')))
      return High ? "UTF-16LE" : "UTF-16BE";
  }
  return "";
}

} // namespace

Error checkEncodingName(StringRef Encoding) {
  // Suffixes such as //IGNORE would drop text silently.
  if (Encoding == "bytes" ||
      (!Encoding.empty() && !Encoding.contains('/') && Transcoder(Encoding).isOpen()))
    return Error::success();
  return failure("unknown encoding " + quoted(Encoding) + "; use " + Transcoder::knownEncodings() +
                 ", or bytes");
}

Decoded decodeText(std::string Bytes, StringRef Encoding, bool HasEscapes) {
  if (Encoding == "bytes")
    return {std::move(Bytes), "", std::nullopt};
  Decoded Result;
  Result.Found = markedEncoding(Bytes);
  if (Result.Found.empty() && Encoding.empty())
    Result.Found = unmarkedUtf16(Bytes);
  Encoding = Result.Found.empty() ? Encoding : Result.Found;
  bool Whole = true;
  if (Encoding.empty() || Encoding == "UTF-8")
    Result.Text = std::move(Bytes);
  else if (const Transcoder Converter(Encoding); Converter.isOpen())
    Whole = Converter.convert(Bytes, Result.Text);
  else
    return {std::move(Bytes),
            "",
            {{0, "this file declares the unknown charset " + quoted(Encoding) +
                     "; name one with --input-encoding"}}};
  if (HasEscapes && !Encoding.empty())
    restoreAscii(Result.Text, Encoding);
  StringRef Unmarked = Result.Text;
  while (Unmarked.consume_front("\xEF\xBB\xBF"))
    ;
  Result.Text.erase(0, Result.Text.size() - Unmarked.size());
  // DOS programs end a file with Ctrl-Z.
  if (endsWith(Result.Text, "\n\x1A"))
    Result.Text.pop_back();

  const StringRef Text = Result.Text;
  const llvm::UTF8 *Valid = Text.bytes_begin();
  if (!Whole)
    Result.Fault = {Text.size(), "the file stops being " + Encoding.str() +
                                     " here; name its encoding with --input-encoding"};
  else if (!llvm::isLegalUTF8String(&Valid, Text.bytes_end()))
    Result.Fault = {Valid - Text.bytes_begin(), "this is not UTF-8; name the file's encoding, as "
                                                "--input-encoding windows-1252, or keep raw bytes "
                                                "with --input-encoding bytes"};
  return Result;
}

} // namespace espalier
