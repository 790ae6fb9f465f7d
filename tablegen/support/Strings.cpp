#include "support/Strings.h"
#include "support/EditDistance.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/SHA256.h"
#include "llvm/Support/Unicode.h"

namespace espalier {

size_t decodeCharacter(StringRef Text, uint32_t &Character) {
  const llvm::UTF8 *At = Text.bytes_begin();
  if (Text.empty() || llvm::convertUTF8Sequence(&At, Text.bytes_end(), &Character,
                                                llvm::strictConversion) != llvm::conversionOK)
    return 0;
  return static_cast<size_t>(At - Text.bytes_begin());
}

bool isInvisible(uint32_t Character) {
  static constexpr std::pair<uint32_t, uint32_t> Ranges[] = {
      {0x00, 0x1F},     {0x7F, 0xA0},     {0xAD, 0xAD},     {0x34F, 0x34F},    {0x61C, 0x61C},
      {0x180E, 0x180E}, {0x2000, 0x200F}, {0x2028, 0x202F}, {0x205F, 0x206F},  {0x3000, 0x3000},
      {0x3164, 0x3164}, {0xFE00, 0xFE0F}, {0xFEFF, 0xFEFF}, {0xE0000, 0xE01EF}};
  return llvm::any_of(Ranges, [&](const auto &Range) {
    return Range.first <= Character && Character <= Range.second;
  });
}

std::string escaped(StringRef Text) {
  std::string Out;
  while (!Text.empty()) {
    uint32_t Character = 0;
    const size_t Length = decodeCharacter(Text, Character);
    const StringRef Bytes = Text.take_front(std::max<size_t>(Length, 1));
    Text = Text.drop_front(Bytes.size());
    if (const size_t Named = StringRef("\\\n\r\t").find(Bytes[0]); Named != StringRef::npos) {
      Out += {'\\', "\\nrt"[Named]};
    } else if (Length && !isInvisible(Character)) {
      Out += Bytes;
    } else {
      for (const uint8_t Byte : Bytes.bytes())
        Out += {'\\', 'x', llvm::hexdigit(Byte / 16U, true), llvm::hexdigit(Byte % 16U, true)};
    }
  }
  return Out;
}

std::string shellWord(StringRef Text) {
  const auto IsPlain = [](char Letter) {
    return llvm::isAlnum(Letter) || StringRef("_-+.,:=/@%").contains(Letter);
  };
  if (!Text.empty() && llvm::all_of(Text, IsPlain))
    return Text.str();
  // Generated files are ASCII, so that a compiler reads them alike in every code page.
  std::string Shown;
  for (const char Letter : escaped(Text))
    Shown += llvm::isASCII(Letter) ? std::string{Letter}
                                   : "\\x" + llvm::toHex(StringRef(&Letter, 1), /*LowerCase=*/true);
  // A trigraph draws a warning even in a comment.
  if (Shown == Text && !Text.contains('\'') && !Text.contains("??"))
    return "'" + Shown + "'";
  std::string Word = "$'";
  for (const char Letter : Shown)
    Word += StringRef("'?").contains(Letter) ? std::string{'\\', Letter} : std::string{Letter};
  return Word + "'";
}

std::string commentLines(ArrayRef<std::string> Words, StringRef Marker) {
  constexpr size_t ColumnLimit = 100;
  std::string Lines, Line;
  for (const std::string &Word : Words) {
    if (!Line.empty() && Line.size() + 1 + Word.size() > ColumnLimit)
      Lines += std::exchange(Line, "") + '\n';
    Line += (Line.empty() ? Marker.str() : "") + " " + Word;
  }
  return Line.empty() ? Lines : Lines + Line + '\n';
}

std::string proseComment(StringRef Text) {
  llvm::SmallVector<StringRef> Words;
  llvm::SplitString(Text, Words);
  return commentLines(std::vector<std::string>(Words.begin(), Words.end()));
}

std::string stringLiteral(StringRef Text) {
  std::string Literal = "\"";
  for (const uint8_t &Byte : Text.bytes()) {
    // MSVC limits each piece of a literal.
    if (&Byte != Text.bytes_begin() && (&Byte - Text.bytes_begin()) % 2048 == 0)
      Literal += "\" \"";
    if (llvm::isPrint(static_cast<char>(Byte)) &&
        !StringRef("\"\\?").contains(static_cast<char>(Byte)))
      Literal += static_cast<char>(Byte);
    else
      Literal += {'\\', llvm::hexdigit(Byte / 64U), llvm::hexdigit(Byte / 8U % 8),
                  llvm::hexdigit(Byte % 8U)};
  }
  return Literal + '"';
}

std::string quoteForMessage(StringRef Text) {
  constexpr size_t Longest = 60;
  return "'" + escaped(Text.take_front(Longest)) + (Text.size() > Longest ? "...'" : "'");
}

std::string grouped(uint64_t Value) {
  std::string Digits = std::to_string(Value);
  for (size_t At = Digits.size(); At > 3; At -= 3)
    Digits.insert(At - 3, ",");
  return Digits;
}

std::string counted(uint64_t Count, StringRef One, StringRef Many) {
  return grouped(Count) + " " + (Count == 1 ? One : Many).str();
}

std::string suggestion(StringRef Given, ArrayRef<StringRef> Choices) {
  const std::string Lower = Given.take_front(100).lower();
  StringRef Nearest;
  auto Least = static_cast<unsigned>((Lower.size() + 5) / 3 + 1);
  for (const StringRef Choice : Choices) {
    const unsigned Distance = editDistance(Lower, Choice.take_front(100).lower());
    if (Distance < Least && Distance < Choice.size()) {
      Least = Distance;
      Nearest = Choice;
    }
  }
  if (!Nearest.empty())
    return "; did you mean " + quoted(Nearest) + "?";
  constexpr size_t MostListed = 40;
  std::string List;
  for (const StringRef Choice : Choices.take_front(MostListed))
    List += (List.empty() ? "; choose from " : ", ") + escaped(Choice.take_front(60));
  return Choices.size() > MostListed ? List + ", ..." : List;
}

StringRef firstCasedBeyondAscii(StringRef Text) {
  if (llvm::isASCII(Text))
    return "";
  static const std::vector<bool> IsCased = [] {
    std::vector<bool> Cased(0x20000);
    for (int Character = 0x80; Character < std::ssize(Cased); ++Character)
      if (const int Folded = llvm::sys::unicode::foldCharSimple(Character); Folded != Character)
        Cased[static_cast<size_t>(Character)] = Cased[static_cast<size_t>(Folded)] = true;
    return Cased;
  }();
  while (!Text.empty()) {
    uint32_t Character = 0;
    const size_t Length = decodeCharacter(Text, Character);
    if (Length > 1 && Character < IsCased.size() && IsCased[Character])
      return Text.take_front(Length);
    Text = Text.drop_front(std::max<size_t>(Length, 1));
  }
  return "";
}

std::string digestOf(StringRef Text) {
  const auto Hash = llvm::SHA256::hash(llvm::arrayRefFromStringRef(Text));
  return llvm::toHex(ArrayRef<uint8_t>(Hash).take_front(8), true);
}

size_t commonPrefix(StringRef A, StringRef B) {
  return static_cast<size_t>(std::mismatch(A.begin(), A.end(), B.begin(), B.end()).first -
                             A.begin());
}

} // namespace espalier
