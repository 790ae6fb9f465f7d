// Offers every chain of stages to the planner, and finds from a sample which has a chance.
#include "cost/Choice.h"
#include "methods/records/RecordStore.h"

namespace espalier {
namespace {

Expected<Encoding> encodeChain(const Chain &Stages, const Request &Job) {
  std::vector<uint32_t> KeyOfRank = Job.naturalOrder();
  Expected<Store> Stored =
      storeRecords(Stages.Runs->Encode(Job.textsOf(KeyOfRank)), *Stages.Code, Job);
  if (!Stored)
    return Stored.takeError();
  Stored->KeyOfRank = std::move(KeyOfRank);
  return completeTable(std::move(*Stored), Job);
}

/// The bytes of Texts, if each byte depends on the one before. Phrases gain at least that much.
uint64_t bytesInContext(ArrayRef<StringRef> Texts) {
  std::vector<Histogram> After(256);
  for (const StringRef Text : Texts) {
    uint8_t Last = 0;
    for (const uint8_t Byte : Text.bytes())
      ++After[std::exchange(Last, Byte)].Counts[Byte];
  }
  Cost Bits = 0;
  // A small sample makes rare pairs look likelier than they are.
  for (const Histogram &Counts : After)
    Bits += Counts.entropy() + 2 * Bit * (256 - llvm::count(Counts.Counts, 0U));
  return static_cast<uint64_t>(Bits / Bit / 8);
}

/// Null if none has a chance.
const Chain *mostPromising(const Request &Job) {
  constexpr uint64_t SampleBytes = 6 << 10, SmallTable = 64 << 10;
  const bool IsLarge = Job.Distinct.Bytes >= SmallTable;
  // In a large set, the tree gains more from the free order than any code of single records.
  const bool TreeWins = !Job.Source.Schema.keepsOrder() && Job.Distinct.meanLength() < 200;
  if (!Job.Forced.empty() || Job.Goal == OptimizeFor::Speed ||
      (IsLarge && (Job.Goal != OptimizeFor::Size || TreeWins)))
    return nullptr;
  const std::vector<StringRef> Sample = sampleOf(Job.Distinct.Sorted, SampleBytes);
  const uint64_t Sampled = totalBytes(Sample) + 1;
  std::vector<Costs> Prices;
  std::vector<uint64_t> StreamBytes;
  for (const RunCode &Runs : runCodes()) {
    const RunStage Records = Runs.Encode(Sample);
    for (const CharacterCode &Code : characterCodes()) {
      const Store Trial = llvm::cantFail(storeRecords(Records, Code, Job));
      uint64_t Tables = 0;
      for (const Section &Region : Trial.Packed.Children[1].Packed->Sections)
        Tables += Region.Name == "records" || startsWith(Region.Name, "matrix") ? 0 : Region.Size;
      StreamBytes.push_back(Trial.Packed.dataBytes() - Tables);
      Prices.push_back({StreamBytes.back() * (Job.Distinct.Bytes + 1) / Sampled + Tables +
                            textTableCode(Trial, {}, Job.Source.Schema).bytes(Job.Goal, Job.Target),
                        Trial.GetTime});
    }
  }
  const size_t Best = choose(Prices, Job.Goal, Job.Target);
  // Lengths and offsets, which any method has to store, take about a byte a record.
  const bool PhrasesWin = 10 * StreamBytes[Best] > 11 * (bytesInContext(Sample) + Sample.size());
  return IsLarge && PhrasesWin ? nullptr : &chains()[Best];
}

} // namespace

ArrayRef<Chain> chains() {
  static const std::vector<Chain> All = [] {
    std::vector<Chain> Pairs;
    for (const RunCode &Runs : runCodes())
      for (const CharacterCode &Code : characterCodes()) {
        const std::string Name = (Runs.Name + "+" + Code.Name).str();
        Pairs.push_back({Name == "+" ? "verbatim" : StringRef(Name).trim('+').str(), &Runs, &Code});
      }
    return Pairs;
  }();
  return All;
}

std::vector<Attempt> recordAttempts(const Request &Job, bool IsRandom) {
  static constexpr StringRef InTheThesis[] = {"margins+hahn", "hasp+hahn", "hasp+huffman",
                                              "chopping+huffman", "chopping+louis-gavet"};
  const Chain *Promising = IsRandom ? nullptr : mostPromising(Job);
  std::vector<Attempt> Attempts;
  for (const Chain &Stages : chains())
    Attempts.push_back({.Method = Stages.Name,
                        .Suits = &Stages == Promising,
                        .Encode = [&Stages, &Job] { return encodeChain(Stages, Job); },
                        .Reported = !StringRef(Stages.Name).contains('+') ||
                                    llvm::is_contained(InTheThesis, Stages.Name)});
  return Attempts;
}

} // namespace espalier
