// Entries stored one by one as phrases, in a compact form and a fast flat one.
#include "cost/Choice.h"
#include "methods/AttachDecoder.h"
#include "methods/phrases/PhraseCoder.h"

#include <espalier/phrases.h>
#include <espalier/phrases_flat.h>

namespace espalier {
namespace {

struct EntriesLayout : PhraseLayout, OffsetFields {
  ESPALIER_FIELDS(sample_log)
};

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
  if (Options.Compact) {
    const uint64_t Read = Coder.tokenCount() * ((1U << Fields.sample_log) + 1) / 2;
    Result.GetTime = Result.CompareTime = 40 + (12 * Read + 6 * Coder.pieceCount()) / Entries;
    Result.ScratchBytes = 128;
    attachDecoder<v1::phrases>(Result, Fields);
  } else {
    Result.GetTime = 12 + 2 * Coder.tokenCount() / Entries;
    Result.CompareTime = 22 + Job.Distinct.meanLength() / 2;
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

/// A large set is always better off in a tree, unless its keys are too long for one.
bool mayBeatTree(const Request &Job) {
  return Job.Source.Schema.keepsOrder() || Job.Distinct.Bytes < 65536 ||
         Job.Distinct.meanLength() > 200 || Job.Distinct.MaxLength + 2 > GreatestMark;
}

/// The planner would not take a table whose enumeration keeps so long an entry on the stack.
bool fitsStack(const Request &Job) {
  return !(Job.ops().Each || Job.ops().Prefix) || Job.Distinct.MaxLength < RoomyStack;
}

bool suitsCompactPhrases(const Request &Job) {
  return Job.Goal == OptimizeFor::Size && mayBeatTree(Job) && fitsStack(Job);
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
  return {"phrases",
          {{"flat", suitsFlatPhrases, encodeFlatPhrases},
           {"compact", suitsCompactPhrases, encodeCompactPhrases}},
          false,
          true};
}

} // namespace espalier
