#include "methods/trained/PhraseBook.h"

#include "methods/phrases/Dictionary.h"
#include "methods/phrases/Grammar.h"
#include "methods/phrases/Parser.h"
#include "methods/plain/Pool.h"
#include "support/PrefixCode.h"

#include <set>

namespace espalier {
namespace {

constexpr uint32_t LongestBookPhrase = 31, LongestBookCode = 24, SingleSymbols = 257;

SymbolText withMarks(ArrayRef<StringRef> Texts) {
  SymbolText Text;
  for (const StringRef Word : Texts) {
    appendBytes(Text, Word);
    Text.Items.push_back(markSymbol(1));
    Text.endRecord();
  }
  return Text;
}

TokenText parseIn(const PhraseBook &Book, const SymbolText &Text) {
  std::vector<Cost> Prices;
  for (const uint8_t Length : Book.CodeLengths)
    Prices.push_back(Length * Bit);
  return Parser(Book.Phrases).parse(Text, Prices);
}

/// A code for the phrases that Parsed uses, and for every single symbol.
PhraseBook bookFor(ArrayRef<std::u16string> Phrases, const TokenText &Parsed) {
  const std::vector<uint32_t> Uses = countTokens(Parsed, Phrases.size());
  std::vector<std::u16string> Kept;
  for (uint32_t Single = 0; Single < SingleSymbols; ++Single)
    Kept.emplace_back(1, static_cast<Symbol>(Single));
  std::vector<uint64_t> Counts(SingleSymbols, 1);
  for (size_t Phrase = 0; Phrase < Phrases.size(); ++Phrase)
    if (Phrases[Phrase].size() == 1) {
      Counts[Phrases[Phrase][0]] += Uses[Phrase];
    } else if (Uses[Phrase]) {
      Kept.push_back(Phrases[Phrase]);
      Counts.push_back(Uses[Phrase]);
    }
  const CanonicalCode Code(prefixCodeLengths(Counts, LongestBookCode));
  PhraseBook Book;
  for (const uint32_t Phrase : Code.Order) {
    Book.Phrases.push_back(std::move(Kept[Phrase]));
    Book.CodeLengths.push_back(Code.Lengths[Phrase]);
  }
  return Book;
}

std::string bytesOfPhrase(Symbols Phrase) {
  const Symbols Bytes = withoutMark(Phrase);
  return {Bytes.begin(), Bytes.end()};
}

} // namespace

PhraseBook PhraseBook::learn(ArrayRef<StringRef> Texts) {
  const SymbolText Text = withMarks(Texts);
  const Grammar Learned = learnPhrases(Text, {.Compact = false, .LongestPiece = LongestBookPhrase});
  // The phrases were chosen for tokens of one width; parsing at the code's own prices improves it.
  const PhraseBook Draft = bookFor(Learned.Phrases, Learned.Text);
  return bookFor(Draft.Phrases, parseIn(Draft, Text));
}

std::vector<uint64_t> PhraseBook::write(ArrayRef<StringRef> Texts, BitWriter &Out) const {
  const TokenText Parsed = parseIn(*this, withMarks(Texts));
  const CanonicalCode Code(CodeLengths);
  std::vector<uint64_t> Starts;
  for (size_t Record = 0; Record < Parsed.size(); ++Record) {
    Starts.push_back(Out.bitCount());
    for (const Token Phrase : Parsed[Record])
      Code.write(Phrase, Out);
  }
  return Starts;
}

void PhraseBook::save(ByteWriter &Out) const {
  Out.number(Phrases.size(), 4);
  for (const auto &[Phrase, Length] : llvm::zip(Phrases, CodeLengths)) {
    Out.number(2U * Length + markOf(Phrase.back()), 1);
    Out.text(bytesOfPhrase(Phrase), 1);
  }
}

PhraseBook PhraseBook::load(ByteReader &In) {
  PhraseBook Book;
  std::set<std::u16string> Seen;
  uint64_t CodeSpace = 0, Singles = 0, LastLength = 1;
  for (uint64_t Left = In.number(4); Left; --Left) {
    const uint64_t Head = In.number(1), Length = Head / 2;
    const StringRef Bytes = In.text(1);
    std::u16string Phrase(Bytes.bytes_begin(), Bytes.bytes_end());
    Phrase.append(Head % 2, markSymbol(1));
    expectSound(Length >= std::exchange(LastLength, Length) && Length <= LongestBookCode &&
                Bytes.size() <= LongestBookPhrase && !Phrase.empty() && Seen.insert(Phrase).second);
    CodeSpace += uint64_t{1} << (LongestBookCode - Length);
    Singles += Phrase.size() == 1;
    Book.Phrases.push_back(std::move(Phrase));
    Book.CodeLengths.push_back(static_cast<uint8_t>(Length));
  }
  expectSound(CodeSpace == uint64_t{1} << LongestBookCode && Singles == SingleSymbols);
  return Book;
}

Part packBook(const PhraseBook &Book, BookLayout &Fields) {
  std::vector<std::string> Texts;
  std::vector<uint32_t> Marks;
  for (const std::u16string &Phrase : Book.Phrases) {
    Texts.push_back(bytesOfPhrase(Phrase));
    Marks.push_back(markOf(Phrase.back()));
  }
  const Pool Shared = buildPool(std::vector<StringRef>(Texts.begin(), Texts.end()));
  Packer Out;
  Out.add("dictionary pool", Shared.Text);
  Fields.piece_length_bits = widthFor(LongestBookPhrase);
  Fields.mark_bits = 1;
  Fields.piece_offset_bits = widthFor(Shared.Offsets);
  Fields.pieces = Out.add("dictionary pieces", pieceRecords(Texts, Marks, Shared.Offsets, Fields));
  const std::vector<uint32_t> Counts = CanonicalCode(Book.CodeLengths).Counts;
  Fields.count_bits = std::max(roundedWidth(widthFor(Counts), 7), 16U);
  Fields.counts = Out.addArray("dictionary code", Counts, Fields.count_bits);
  return Out.finish("phrase_book", Fields, Fields.fields());
}

} // namespace espalier
