#include "methods/AttachDecoder.h"
#include "methods/Expanding.h"
#include "methods/references/Repeats.h"
#include "support/Histogram.h"
#include "support/PrefixCode.h"

#include <espalier/references.h>

namespace espalier {
namespace {

struct ReferencesLayout : Layout {
  ESPALIER_FIELDS(meanings, starts, counts, count_bits, offset_bits, block, reads_words)

  static void countCode(Tally &Code, const Calls &Called) {
    countExpandingCalls(Code, Called);
    Code.add("references.expand", Called.reads());
    Code.add("references.to_buffer", Called.Get != 0);
  }
};

constexpr char16_t End = v1::references<ReferencesLayout>::end;
constexpr uint64_t MostBytes = 1 << 17;

/// The symbols as they are stored, with each phrase spelt out where it first stands.
struct Stream {
  struct Place {
    uint32_t First = 0, Count = 0, Depth = 0;
  };

  explicit Stream(const Repeats &Found)
      : Found(Found), Places(Repeats::FirstPhrase + Found.Phrases.size()) {
    for (const SymbolList &Text : Found.Texts) {
      Starts.push_back(size32(All));
      Depth = std::max(Depth, append(Text));
    }
  }

  /// Returns how deep its references nest.
  uint32_t append(ArrayRef<uint32_t> Text) {
    uint32_t Deepest = 0;
    for (const uint32_t Symbol : Text)
      if (Place &Known = Places[Symbol]; Symbol < Repeats::FirstPhrase || Known.Count) {
        All.push_back(Symbol);
        Deepest = std::max(Deepest, Known.Depth);
      } else {
        Known.First = size32(All);
        Known.Depth = append(Found.Phrases[Symbol - Repeats::FirstPhrase]) + 1;
        Known.Count = size32(All) - Known.First;
        Deepest = std::max(Deepest, Known.Depth - 1);
      }
    return Deepest;
  }

  const Repeats &Found;
  std::vector<Place> Places;
  SymbolList All, Starts;
  uint32_t Depth = 0;
};

Part pack(const Stream &Stored, ReferencesLayout &Fields) {
  // A code needs two symbols.
  SymbolList Alphabet = {0, End};
  if (llvm::any_of(Stored.All, [&](uint32_t Symbol) { return Symbol != End; }))
    llvm::sort(Alphabet = Stored.All);
  Alphabet.erase(std::unique(Alphabet.begin(), Alphabet.end()), Alphabet.end());
  std::vector<uint32_t> IndexOf(Stored.Places.size());
  for (uint32_t Index = 0; Index < Alphabet.size(); ++Index) {
    IndexOf[Alphabet[Index]] = Index;
    Fields.count_bits = std::max(Fields.count_bits, widthFor(Stored.Places[Alphabet[Index]].Count));
  }
  std::vector<uint64_t> Counts(Alphabet.size());
  for (const uint32_t Symbol : Stored.All)
    ++Counts[IndexOf[Symbol]];
  const CanonicalCode Code(prefixCodeLengths(Counts, 20));

  BitWriter Codes, Meanings, Starts;
  std::vector<uint64_t> Bits;
  for (const uint32_t Symbol : Stored.All) {
    Bits.push_back(Codes.bitCount());
    Code.write(IndexOf[Symbol], Codes);
  }
  Fields.offset_bits = std::max(9U, widthFor(Codes.bitCount()));
  for (const uint32_t Index : Code.Order) {
    const Stream::Place &Known = Stored.Places[Alphabet[Index]];
    Meanings.write(Known.Count, Fields.count_bits);
    Meanings.write(Known.Count ? Bits[Known.First] : Alphabet[Index], Fields.offset_bits);
  }
  for (const uint32_t Start : Stored.Starts)
    Starts.write(Bits[Start], Fields.offset_bits);
  Packer Out;
  Out.add("codes", Codes);
  Fields.meanings = 8 * Out.add("meanings", Meanings);
  Fields.starts = 8 * Out.add("starts", Starts);
  Fields.counts = Out.addArray("counts", llvm::drop_begin(Code.Counts), 16);
  return Out.finish("references", Fields, Fields.fields(), 8 * Fields.reads_words);
}

Expected<Store> encodeReferences(const Request &Job) {
  Store Result;
  Result.KeyOfRank = Job.naturalOrder();
  const std::vector<StringRef> Entries = Job.textsOf(Result.KeyOfRank);
  if (totalBytes(Entries) + Entries.size() > MostBytes)
    return failure("it is for up to 128 KiB of text");

  ReferencesLayout Fields{};
  // Where bytes are less dear, fewer entries are skipped, and fields are read whole.
  Fields.reads_words = Job.Target == Processor::X8664;
  const uint32_t Block = Fields.block = Fields.reads_words ? 2 : 16;
  std::vector<std::u16string> Blocks((Entries.size() + Block - 1) / Block);
  for (size_t Rank = 0; Rank < Entries.size(); ++Rank)
    Blocks[Rank / Block].append(Entries[Rank].bytes_begin(), Entries[Rank].bytes_end()) += End;
  const Repeats Found = findRepeats(Blocks);
  const Stream Stored(Found);
  Result.Packed = pack(Stored, Fields);
  constexpr uint64_t CallTime = 20, SymbolTime = 35;
  const uint64_t TwiceEntriesRead = std::min<size_t>(Entries.size(), Block) + 1;
  Result.GetTime = CallTime + SymbolTime * (Job.Distinct.meanLength() + 1) * TwiceEntriesRead / 2;
  Result.CompareTime = Result.GetTime;
  Result.ScratchBytes = 96 * Stored.Depth;
  Result.Measures = {{"phrases", static_cast<double>(Found.Phrases.size())}};
  attachDecoder<v1::references>(Result, Fields);
  return Result;
}

/// It is many times slower than `phrases`, and only smaller where the decoder counts.
bool suitsReferences(const Request &Job) {
  return Job.Goal == OptimizeFor::Size &&
         Job.Distinct.Bytes < MostBytes / (Job.Target == Processor::X8664 ? 4 : 1);
}

} // namespace

Method referencesMethod() {
  return {.Name = "references",
          .Forms = {{.Suits = suitsReferences, .Encode = encodeReferences}},
          .SuitsBlobs = false,
          .OnlyCompresses = true};
}

} // namespace espalier
