// Entries in the phrases of the nearest reference dictionary, with nothing learned anew.
#include "methods/AttachDecoder.h"
#include "methods/Expanding.h"
#include "methods/trained/DataClass.h"
#include "support/Histogram.h"
#include "support/Strings.h"

#include <espalier/phrase_book.h>
#include <espalier/trained.h>

#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

struct TrainedLayout : Layout, OffsetFields {
  ESPALIER_FIELDS(sample_log, stream)

  void countCode(Tally &Code, const Calls &Called) const {
    countExpanding(Code, Called, "trained", *this);
  }
};

Expected<Encoding> encodeTrained(const Request &Job) {
  if (Job.Classes.empty())
    return failure("it needs a dictionary from `espalier train`, named with --dictionary");
  Store Result;
  Result.KeyOfRank = Job.naturalOrder();
  const std::vector<StringRef> Texts = Job.textsOf(Result.KeyOfRank);
  const DataClass &Nearest = nearestClass(Job.Classes, Texts);
  BitWriter Stream;
  const std::vector<uint64_t> Starts = Nearest.Book.write(Texts, Stream);
  if (Stream.bitCount() >> 32)
    return failure("its entries would take more than 512 MiB");

  constexpr uint64_t MostBitsToSkip = 256;
  const uint64_t MeanBits = Stream.bitCount() / std::max<size_t>(Texts.size(), 1);
  TrainedLayout Fields{};
  if (Job.Goal == OptimizeFor::Size)
    Fields.sample_log = sampleLogFor(MeanBits, MostBitsToSkip, 5);
  std::vector<uint32_t> Offsets;
  for (size_t Rank = 0; Rank < Starts.size(); Rank += size_t{1} << Fields.sample_log)
    Offsets.push_back(static_cast<uint32_t>(Starts[Rank]));
  Packer Out;
  static_cast<OffsetFields &>(Fields) = Out.addOffsets(Offsets);
  Fields.stream = Out.add("entries", Stream);
  Result.Packed = Out.finish("trained", Fields, Fields.fields(Fields.OffsetFields::fields()));

  BookLayout BookFields{};
  auto Book = std::make_shared<Part>(packBook(Nearest.Book, BookFields));
  Book->LinkedOnce = true;
  Result.Packed.Children = {{"book", Book}};
  constexpr uint64_t CallTime = 15, BitTime = 2;
  Result.GetTime = CallTime + Job.Distinct.meanLength() +
                   BitTime * MeanBits * twiceEntriesRead(Fields.sample_log) / 2;
  Result.CompareTime = Result.GetTime;
  const int32_t Gain = gainOf(Stream.bitCount(), Texts);
  Result.Measures = {{"dictionary_bytes", static_cast<double>(Book->Bytes.size())},
                     {"gain_percent", Gain / 10.0},
                     {"usual_gain_percent", Nearest.UsualGain / 10.0}};
  using Decoder = v1::trained<TrainedLayout, v1::phrase_book<BookLayout>>;
  attachDecoder(Result, Decoder{{}, Fields, {BookFields}});

  Encoding Whole = completeTable(std::move(Result), Job);
  Whole.ClassName = Nearest.Name;
  if (totalBytes(Texts) != 0 && Nearest.isWellBelowUsual(Gain))
    Whole.Warning = llvm::formatv(
        "the nearest class, {0}, gains {1}% here, and usually {2}%; add a class for such text with "
        "`espalier train --update`",
        quoted(Nearest.Name), Gain / 10, Nearest.UsualGain / 10);
  return Whole;
}

} // namespace

Attempt trainedAttempt(const Request &Job) {
  return {.Method = TrainedMethod,
          .Suits = false,
          .Encode = [&Job] { return encodeTrained(Job); },
          .Reported = false};
}

} // namespace espalier
