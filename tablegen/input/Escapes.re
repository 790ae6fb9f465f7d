#include "input/Escapes.h"

#include "input/Scanner.h"
#include "support/Strings.h"

#include "llvm/Support/ConvertUTF.h"

namespace espalier {

/*!include:re2c "Scanner.re" */

std::optional<std::string> unescape(StringRef Text, Diagnostics &Report, bool AsCompiler) {
  std::string Out;
  for (Scanner In(Text);;) {
    In.start();
    const auto Fail = [&](const Twine &Message) {
      Report.error(In.Start, Message);
      return std::nullopt;
    };
    uint32_t Value = 0;
    /*!use:re2c:scanner
      hex = [0-9a-fA-F];

      $                         { return Out; }
      [^\\]+                    { Out += In.token(); continue; }
      "\\" [\\'"? #]            { Out += In.token()[1]; continue; }
      "\\" [abefnrtv]           { Out += "\a\b\x1b\f\n\r\t\v"[StringRef("abefnrtv").find(In.token()[1])];
                                  continue; }
      "\\" [ \t]* ("\r"? "\n" | "\r") { continue; }
      "\\x" hex+                { In.Cursor = AsCompiler ? In.Cursor : In.token().take_front(4).end();
                                  if (In.token().drop_front(2).getAsInteger(16, Value) || Value > 255)
                                    return Fail("this escape is more than a byte; end the literal after two digits");
                                  Out += static_cast<char>(Value);
                                  continue; }
      "\\" [0-7]{1,3}           { In.token().drop_front().getAsInteger(8, Value);
                                  if (Value > 255)
                                    return Fail("this octal escape is more than a byte; the last is \\377");
                                  Out += static_cast<char>(Value);
                                  continue; }
      "\\u" hex{4} | "\\U" hex{8} {
                                  In.token().drop_front(2).getAsInteger(16, Value);
                                  char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT], *End = Bytes;
                                  if (!llvm::ConvertCodePointToUTF8(Value, End))
                                    return Fail("this is not a Unicode character; write raw bytes with \\x");
                                  Out.append(Bytes, End);
                                  continue; }
      "\\" [xuU]                { return Fail("this escape lacks hexadecimal digits; write \\x41, \\u00e9 or \\U0001f600"); }
      *                         { return Fail("unknown escape; write a backslash as \\\\"); }
    */
  }
}

} // namespace espalier
