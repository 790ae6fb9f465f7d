// Entries stored one by one as phrases, in a compact form and a fast flat one.
#include "methods/phrases/Phrases.h"

#include "cost/Choice.h"
#include "methods/AttachDecoder.h"
#include "methods/Expanding.h"
#include "methods/copies/Copies.h"
#include "methods/phrases/PhraseCoder.h"

#include <espalier/phrases.h>
#include <espalier/phrases_flat.h>

namespace espalier {
namespace {

struct EntriesLayout : PhraseLayout, OffsetFields {
  ESPALIER_FIELDS(sample_log)
};

void countCompactPhrases(Tally &Code, const Calls &Called, const EntriesLayout &Fields) {
  if (countExpanding(Code, Called, "phrases", Fields))
    Fields.countPhraseReads(Code, 1);
}

void countFlatPhrases(Tally &Code, const Calls &Called, const EntriesLayout &Fields) {
  // A buffer that is short takes a second form of `get`, which is not inline.
  const bool GetsCarefully = Called.Get && !Called.OnlyInline;
  const uint64_t Entries = Called.Get + Called.Write;
  Code.add("phrases_flat.get", Called.Get);
  Code.add("phrases_flat.get_carefully", GetsCarefully);
  Code.add("phrases_flat.write", Called.Write);
  if (Fields.offset_base_bits)
    Code.add("phrases_flat.offset_bases", Entries);
  if (!Fields.hasOnlySingleBytes())
    Code.add("phrase.several_bytes", GetsCarefully);
  if (Fields.hasLongPieces())
    Code.add("phrase.long_piece", Called.Get + GetsCarefully);
  Fields.countOffsetReads(Code, 2 * Entries);
  countArrayReads(Code, Fields.token_bits, Entries + GetsCarefully);
  countRecordReads(Code, Fields.pieceBits(), Entries + GetsCarefully);
}

Expected<Store> encode(const Request &Job, const PhraseOptions &Options) {
  Store Result;
  Result.KeyOfRank = Job.naturalOrder();
  SymbolText Text;
  for (const uint32_t Key : Result.KeyOfRank) {
    appendBytes(Text, Job.Distinct.Sorted[Key]);
    if (Options.Compact)
      Text.Items.push_back(markSymbol(1));
    Text.endRecord();
  }
  Packer Out;
  EntriesLayout Fields{};
  const PhraseCoder Coder(Text, Options, Out, Fields);

  const uint64_t Entries = std::max(Text.size(), 1U);
  constexpr uint64_t MostTokensToSkip = 28;
  if (Options.Compact)
    Fields.sample_log = sampleLogFor(Coder.tokenCount(), MostTokensToSkip * Entries, 5);
  BitWriter Stream;
  std::vector<uint32_t> Offsets;
  uint32_t Tokens = 0;
  for (uint32_t Record = 0; Record < Text.size(); ++Record) {
    if (Record % (1U << Fields.sample_log) == 0)
      Offsets.push_back(Options.Compact ? static_cast<uint32_t>(Stream.bitCount()) : Tokens);
    Coder.write(Record, Stream);
    Tokens += size32(Coder.tokens(Record));
  }
  if (!Options.Compact)
    Offsets.push_back(Tokens);
  static_cast<OffsetFields &>(Fields) = Out.addOffsets(Offsets);
  Fields.stream = Out.add("entries", Stream);
  Result.Packed = Out.finish(Options.Compact ? "phrases" : "phrases_flat", Fields,
                             Fields.fields(Fields.OffsetFields::fields(
                                 Fields.PhraseLayout::fields(Fields.DictionaryFields::fields()))));
  Result.Measures = {{"phrases", static_cast<double>(Fields.piece_count + Fields.rule_count)},
                     {"tokens", static_cast<double>(Tokens)}};
  if (Job.Explains)
    Result.Learned.Phrases = Coder.bestPhrases();
  Result.Packed.CountCode = [Fields,
                             Count = Options.Compact ? countCompactPhrases : countFlatPhrases](
                                Tally &Code, const Calls &Called) { Count(Code, Called, Fields); };
  if (Options.Compact) {
    constexpr uint64_t CallTime = 40, TokenTime = 12, PieceTime = 6;
    const uint64_t Read = Coder.tokenCount() * twiceEntriesRead(Fields.sample_log) / 2;
    Result.GetTime = CallTime + (TokenTime * Read + PieceTime * Coder.pieceCount()) / Entries;
    Result.CompareTime = Result.GetTime;
    Result.ScratchBytes = 128;
    attachDecoder<v1::phrases>(Result, Fields);
  } else {
    constexpr uint64_t GetCallTime = 12, CompareCallTime = 22, TokenTime = 2;
    Result.GetTime = GetCallTime + TokenTime * Coder.tokenCount() / Entries;
    Result.CompareTime = CompareCallTime + Job.Distinct.meanLength() / 2;
    Result.WritesSingleBytes = Fields.hasOnlySingleBytes();
    attachDecoder<v1::phrases_flat>(Result, Fields);
  }
  return Result;
}

Expected<Store> encodeCompactPhrases(const Request &Job) {
  return encode(Job, {.PiecePrice = Bit / 10, .KeepsMarks = false});
}

Expected<Store> encodeFlatPhrases(const Request &Job) {
  const Cost Price = Job.Goal == OptimizeFor::Speed ? 8 * Bit : 0;
  return encode(Job,
                {.Compact = false, .LongestPiece = 31, .PiecePrice = Price, .KeepsMarks = false});
}

/// The planner would not take a table whose enumeration keeps so long an entry on the stack.
bool fitsStack(const Request &Job) {
  return !(Job.ops().Each || Job.ops().Prefix) || Job.Distinct.MaxLength < RoomyStack;
}

bool suitsCompactPhrases(const Request &Job) {
  // In so much text, `copies` is not larger even if it finds nothing to copy.
  const bool IsOutdone =
      Job.Target == Processor::X8664 && Job.Distinct.Bytes >= 1 << 18 && suitsCopies(Job);
  return Job.Goal == OptimizeFor::Size && mayBeatTree(Job) && fitsStack(Job) && !IsOutdone;
}

bool suitsFlatPhrases(const Request &Job) {
  if (Job.Goal == OptimizeFor::Size)
    return Job.Distinct.Bytes < 65536;
  const bool TooLongForTree = Job.Distinct.MaxLength + 2 > GreatestMark;
  return fitsStack(Job) &&
         (!Job.ops().searches() || (Job.Goal == OptimizeFor::Balanced && TooLongForTree));
}

} // namespace

Method phrasesMethod() {
  return {
      .Name = "phrases",
      .Forms = {{.Name = "flat", .Suits = suitsFlatPhrases, .Encode = encodeFlatPhrases},
                {.Name = "compact", .Suits = suitsCompactPhrases, .Encode = encodeCompactPhrases}},
      .OnlyCompresses = true};
}

} // namespace espalier
