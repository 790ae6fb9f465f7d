// Entries as phrases and as copies from earlier entries.
#include "methods/copies/Copies.h"

#include "methods/AttachDecoder.h"
#include "methods/Expanding.h"
#include "methods/copies/CopyCoder.h"
#include "methods/phrases/Phrases.h"

#include <espalier/copies.h>

namespace espalier {

namespace {

struct CopiesLayout : CellsLayout {
  void countCode(Tally &Code, const Calls &Called) const {
    countExpandingCalls(Code, Called);
    if (Called.OnlyInline || !Called.reads())
      return;
    countCells(Code);
    Code.add("copies.to_buffer", Called.Get != 0);
  }
};

bool fitsCopies(const DistinctKeys &Distinct, ArrayRef<uint32_t> KeyOfRank) {
  uint64_t Symbols = 0;
  for (const uint32_t Key : KeyOfRank)
    Symbols += Distinct.Sorted[Key].size() + 1;
  return Symbols <= MostCopiedSymbols && Distinct.MaxLength < LongestCopiedRecord;
}

/// A block has from half of BlockLength characters up to all.
Expected<Store> encodeCopies(const Request &Job, uint32_t FarDepth, uint32_t BlockLength) {
  const DistinctKeys &Distinct = Job.Distinct;
  Store Result;
  Result.KeyOfRank = Job.naturalOrder();
  if (!fitsCopies(Distinct, Result.KeyOfRank))
    return failure("it is for up to 32 MiB of text, in entries of under 64 KiB");
  std::vector<StringRef> Entries = Job.textsOf(Result.KeyOfRank);
  // The code needs a symbol, and the decoder something that it could write.
  if (Distinct.MaxLength == 0)
    Entries.emplace_back(" ");
  SymbolText Text;
  for (const StringRef Entry : Entries) {
    appendBytes(Text, Entry);
    Text.Items.push_back(markSymbol(1));
    Text.endRecord();
  }
  // A letter of several bytes in UTF-8 takes no more tokens than one of ASCII.
  const auto Characters = static_cast<size_t>(
      llvm::count_if(Text.Items, [](Symbol Item) { return Item < 0x80 || Item >= 0xC0; }));
  // A smaller table has to make up for its decoder, so its time is worth less.
  const Cost NanosecondsForBit = Text.Items.size() < 192 << 10 ? 200 : 48;
  const CopyOptions Options{
      .Phrases = {.PiecePrice = 8 * Bit / NanosecondsForBit, .KeepsMarks = false},
      .BlockLog = std::min(widthFor(uint64_t{BlockLength} * Entries.size() / Characters / 2), 5U),
      .FarDepth = FarDepth,
      .TimePrice = Bit / NanosecondsForBit};
  Packer Out;
  CopiesLayout Fields{};
  CopiedText Copied = packWithCopies(Text, Options, Out, Fields);
  Result.Packed = Out.finish("copies", Fields, Fields.allFields());
  Result.GetTime = FarTime + Copied.Time / Entries.size();
  Result.CompareTime = Result.GetTime;
  Result.ScratchBytes = Copied.StackBytes;
  Result.Measures = {{"phrases", static_cast<double>(Fields.token_count)},
                     {"tokens", static_cast<double>(Copied.Tokens)},
                     {"copies", static_cast<double>(Copied.Copies)}};
  if (Job.Explains)
    Result.Learned.Phrases = std::move(Copied.BestPhrases);
  attachDecoder<v1::copies>(Result, Fields);
  return Result;
}

Expected<Store> encodeNearCopies(const Request &Job) { return encodeCopies(Job, 0, 720); }
Expected<Store> encodeFarCopies(const Request &Job) {
  return encodeCopies(Job, DeepestCopies, 360);
}

/// The near form takes a third of the stack.
bool lacksStack(const Request &Job) { return Job.Target != Processor::X8664; }
bool suitsNearCopies(const Request &Job) { return lacksStack(Job) && suitsCopies(Job); }

bool isSearched(const Request &Job) { return Job.ops().searches(); }

/// Short keys have little left to copy once they are front-coded. Past 16 MiB it would take
/// minutes.
bool suitsCopyTree(const Request &Job) {
  return Job.Goal == OptimizeFor::Size &&
         (Job.ops().searches() || !Job.Source.Schema.keepsOrder()) &&
         Job.Distinct.meanLength() >= 20 && Job.Distinct.Bytes >= 1 << 17 &&
         Job.Distinct.Bytes <= 1 << 24;
}

} // namespace

bool suitsCopies(const Request &Job) {
  // In less text, the copies do not save the bytes of their decoder.
  constexpr uint64_t LeastBytes = 24 << 10;
  // A search would decode a dozen blocks, so a set that could be a tree is not for it.
  const bool HasOrder = Job.Source.Schema.keepsOrder() || Job.Distinct.meanLength() > 200;
  return Job.Goal == OptimizeFor::Size && mayBeatTree(Job) && (HasOrder || !Job.ops().searches()) &&
         Job.Distinct.Bytes >= LeastBytes && fitsCopies(Job.Distinct, Job.naturalOrder());
}

Method copiesMethod() {
  return {.Name = "copies",
          .Forms = {{.Name = "tree",
                     .Suits = suitsCopyTree,
                     .Encode = encodeCopyTree,
                     .IsSpecial = true,
                     .SuitsIfWanted = isSearched},
                    {.Name = "near",
                     .Suits = suitsNearCopies,
                     .Encode = encodeNearCopies,
                     .IsSpecial = true,
                     .SuitsIfWanted = lacksStack},
                    {.Name = "far", .Suits = suitsCopies, .Encode = encodeFarCopies}},
          .OnlyCompresses = true,
          .MostReportedBytes = 1 << 17};
}

} // namespace espalier
