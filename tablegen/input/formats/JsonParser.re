#include "input/formats/JsonParser.h"

#include "input/Limits.h"
#include "input/Scanner.h"
#include "support/Strings.h"

#include "llvm/Support/ConvertUTF.h"

namespace espalier {
namespace {

/*!include:re2c "Scanner.re" */

class JsonParser {
public:
  JsonParser(StringRef Text, Inputs &Files) : In(Text), Files(Files) {}

  std::vector<JsonNode> parse() {
    for (advance(); Next != End;)
      if (!value({}, 0))
        return {};
    return std::move(Nodes);
  }

private:
  /// Punctuation stands for itself.
  enum Token : char { End, Invalid, String, Literal, Null };

  Token scan() {
    for (;;) {
      In.start();
      /*!use:re2c:scanner
        number = "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)?;

        $                                   { return End; }
        [ \t\r\n]+ | "//" [^\r\n]*          { continue; }
        "/*" ([^*] | "*"+ [^*/])* "*"+ "/"  { continue; }
        [[\]{}:,]                           { return static_cast<Token>(*In.Start); }
        ["]                                 { return String; }
        number | "true" | "false"           { return Literal; }
        "null"                              { return Null; }
        [-+.0-9a-zA-Z_]+                    { return Invalid; }
        *                                   { return Invalid; }
      */
    }
  }
  void advance() { Next = scan(); }

  bool fail(const Twine &Message) {
    Files.Report.error(In.Start, Message);
    return false;
  }

  /// After the opening quote.
  bool string(Cell &Out) {
    const char *Open = In.Start;
    std::string Text;
    for (;;) {
      In.start();
      const auto Unit = [&](size_t At) {
        uint32_t Value = 0;
        In.token().substr(At, 4).getAsInteger(16, Value);
        return Value;
      };
      uint32_t Character = 0;
      /*!use:re2c:scanner
        hex = [0-9a-fA-F];

        ["]                     { break; }
        [^"\\\r\n]+             { Text += In.token(); continue; }
        "\\" ["\\/bfnrt]        { Text += "\"\\/\b\f\n\r\t"[StringRef("\"\\/bfnrt").find(In.token()[1])]; continue; }
        "\\u" [dD][89abAB] hex{2} "\\u" [dD][c-fC-F] hex{2} {
                                  Character = 0x10000 + (Unit(2) - 0xD800) * 0x400 + Unit(8) - 0xDC00;
                                  goto append; }
        "\\u" hex{4}            { Character = Unit(2); goto append; }
        "\\"                    { return fail("JSON has no such escape; write a backslash as \\\\"); }
        $                       { goto unclosed; }
        *                       { goto unclosed; }
      */
    unclosed:
      In.Start = Open;
      return fail("this string does not end on its line; close it, and write a line break as \\n");
    append:
      char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT], *Last = Bytes;
      if (!llvm::ConvertCodePointToUTF8(Character, Last))
        return fail("this is half of a surrogate pair; add the other half");
      Text.append(Bytes, Last);
    }
    const StringRef Inside(Open + 1, static_cast<size_t>(In.Start - Open - 1));
    Out = {Inside == Text ? Inside : Files.save(Text, Open), Open, Cell::String};
    advance();
    return true;
  }

  bool members(char Closer, size_t Depth) {
    const char *Open = In.Start;
    for (advance(); Next != Closer;) {
      Cell Key;
      if (Closer == '}') {
        if (Next != String)
          return fail("expected a name in double quotes, or '}'");
        if (!string(Key))
          return false;
        if (Next != ':')
          return fail("expected ':' after the name");
        advance();
      }
      if (!value(Key, Depth + 1))
        return false;
      if (Next == ',') {
        advance();
      } else if (Next != Closer) {
        fail("expected ',' or '" + Twine(Closer) + "'");
        Files.Report.note(Open, "to go on with or close this");
        return false;
      }
    }
    advance();
    return true;
  }

  bool value(const Cell &Key, size_t Depth) {
    if (Depth > MostNesting)
      return fail("this passes the limit of " + Twine(MostNesting) + " levels of nesting; flatten it");
    if (Nodes.size() == MostCells)
      return fail("this passes the limit of " + grouped(MostCells) + " cells; split it up");
    const size_t Index = Nodes.size();
    Nodes.push_back({Key, {Next == Literal ? In.token() : "", In.Start, Next == Literal ? Cell::Number : Cell::Bare}, Next == Null ? JsonNode::Null : JsonNode::Scalar});
    if (Next == String)
      return string(Nodes[Index].Value);
    if (Next == Literal || Next == Null) {
      advance();
      return true;
    }
    if (Next != '[' && Next != '{')
      return fail("expected a value; text needs double quotes");
    Nodes[Index].Kind = Next == '[' ? JsonNode::Array : JsonNode::Object;
    if (!members(Next == '[' ? ']' : '}', Depth))
      return false;
    Nodes[Index].Size = static_cast<uint32_t>(Nodes.size() - Index);
    return true;
  }

  Scanner In;
  Inputs &Files;
  Token Next = End;
  std::vector<JsonNode> Nodes;
};

} // namespace

std::vector<JsonNode> parseJson(StringRef Text, Inputs &Files) { return JsonParser(Text, Files).parse(); }

} // namespace espalier
