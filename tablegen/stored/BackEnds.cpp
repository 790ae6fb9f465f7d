// The payloads of our own methods:
//
//   phrases = book code*                          the book as in DictionaryFile.h
//   chain   = stage stage                         the run code, then the character code
//   stage   = decoder field_count:8 field:32* data_length:32 data
#include "stored/BackEnds.h"

#include "methods/blobs/Libraries.h"
#include "methods/records/StageDecoders.h"
#include "methods/records/Stages.h"
#include "methods/trained/PhraseBook.h"
#include "support/Histogram.h"
#include "support/Strings.h"

#include <espalier/phrase_book.h>

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

BackEnd libraryBackEnd(const Library &Back) {
  return {Back.Compress, [&Back](StringRef Payload, size_t Size) {
            std::string Out(Size, '\0');
            std::vector<uint8_t> State(Back.StateBytes(Size));
            expectSound(Back.Expand(Payload.bytes_begin(), Payload.size(),
                                    reinterpret_cast<uint8_t *>(Out.data()), Size,
                                    {State.data(), State.size()}));
            return Out;
          }};
}

std::string compressInPhrases(StringRef Block) {
  // The block is then stored as it is, and learning from it would take long.
  const PhraseBook Book = PhraseBook::learn(looksRandom(Block) ? Block.take_front(1) : Block);
  ByteWriter Out;
  Book.save(Out);
  BitWriter Stream;
  Book.write(Block, Stream);
  return Out.Bytes + llvm::toStringRef(Stream.bytes()).str();
}

std::string expandPhrases(StringRef Payload, size_t Size) {
  ByteReader In{Payload};
  v1::phrase_book<BookLayout> Decoder{};
  const Part Book = packBook(PhraseBook::load(In), Decoder.layout);
  std::string Out;
  for (uint32_t At = 0, Mark = 0; !Mark;) {
    const auto Piece = Decoder.next(CheckedBytes(llvm::arrayRefFromStringRef(In.Rest)), At);
    Out.append(v1::as_chars(Piece.bytes.text), Piece.bytes.length);
    Mark = Piece.mark;
    expectSound(Mark ? Out.size() == Size : Out.size() <= Size);
  }
  return Out;
}

void saveStage(const Part &Stage, ByteWriter &Out) {
  Out.text(Stage.Decoder, 1);
  Out.number(Stage.Fields.size(), 1);
  for (const Field &Slot : Stage.Fields)
    Out.number(Slot.Value, 4);
  Out.text(llvm::toStringRef(Stage.Bytes), 4);
}

Part loadStage(ByteReader &In) {
  Part Stage;
  Stage.Decoder = In.text(1).str();
  Stage.Fields.resize(asSize(In.number(1)));
  for (Field &Slot : Stage.Fields)
    Slot.Value = In.number(4);
  llvm::append_range(Stage.Bytes, In.text(4).bytes());
  return Stage;
}

std::string compressRecords(const Chain &Stages, ArrayRef<StringRef> Texts) {
  const RunStage Runs = Stages.Runs->Encode(Texts);
  ByteWriter Out;
  saveStage(Runs.Packed, Out);
  saveStage(Stages.Code->Encode({Runs.Coded, widthFor(Texts.size())}).Packed, Out);
  return Out.Bytes;
}

std::string expandRecords(StringRef Payload, size_t Size) {
  ByteReader In{Payload};
  const Part RunPart = loadStage(In), CodePart = loadStage(In);
  const AnyRuns Runs = runDecoderOf(RunPart);
  const std::shared_ptr<const CodeDecoder> Code = codeDecoderOf(CodePart);
  std::string Out;
  auto Append = [&](const char *Text, size_t Length) {
    expectSound(Out.append(Text, Length).size() <= Size);
  };
  const v1::sink_ref Sink = v1::sink_ref::to(Append);
  // No run code takes more than this, even for records of one byte.
  size_t Allowance = 4 * Size + 16;
  v1::record_reader<AnyCode> Records{{}, nullptr, 0, 0, &Sink, {Code.get(), &Allowance}};
  while (Out.size() < Size) {
    Records.length = 0;
    Code->start_record(Records.at);
    Runs.expand(Records);
    expectSound(Records.length != 0);
  }
  return Out;
}

std::vector<StringRef> backEndNames() {
  std::vector<StringRef> Names = {"phrases"};
  for (const Library &Back : libraries())
    Names.push_back(Back.Name);
  for (const Chain &Stages : chains())
    Names.emplace_back(Stages.Name);
  return Names;
}

} // namespace

StringRef defaultBackEnd() {
  for (const Library &Back : llvm::reverse(libraries()))
    if (Back.Compress)
      return Back.Name;
  return "phrases";
}

Expected<BackEnd> backEndNamed(StringRef Name, std::optional<uint32_t> RecordLength) {
  if (Name == "phrases")
    return BackEnd{compressInPhrases, expandPhrases};
  for (const Library &Back : libraries())
    if (Back.Name == Name) {
      if (Error Problem = Back.checkPresent())
        return Problem;
      return libraryBackEnd(Back);
    }
  for (const Chain &Stages : chains())
    if (Stages.Name == Name)
      return BackEnd{[&Stages, RecordLength](StringRef Block) {
                       return compressRecords(
                           Stages, slicesOf(Block, RecordLength.value_or(size32(Block))));
                     },
                     expandRecords};
  return failure("no method " + quoted(Name) + " for packed files" +
                 suggestion(Name, backEndNames()));
}

} // namespace espalier
