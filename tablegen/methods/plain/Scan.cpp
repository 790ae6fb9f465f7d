#include "methods/AttachDecoder.h"

#include <espalier/scan.h>

namespace espalier {
namespace {

struct ScanLayout : Layout {
  ESPALIER_FIELDS(count, fold)

  void countCode(Tally &Code, const Calls &Called) const {
    Code.add("scan.search", Called.probes());
    if (fold)
      Code.add("key.fold", Called.probes());
    Code.add("scan.view", Called.Get + Called.Write + Called.View);
    Code.add("scan.get", Called.Get);
  }
};

Expected<Store> encodeScan(const Request &Job) {
  if (Job.Distinct.MaxLength > 255 || Job.Source.Entries.size() > 1024)
    return failure("it is for up to 1,024 entries of up to 255 bytes");
  Store Result;
  Result.KeyOfRank = Job.naturalOrder();
  std::string Text;
  for (const StringRef Key : Job.textsOf(Result.KeyOfRank))
    (Text += static_cast<char>(Key.size())) += Key;
  Packer Out;
  Out.add("keys", Text);
  ScanLayout Fields{{}, size32(Result.KeyOfRank), Job.Distinct.Fold};
  Result.Packed = Out.finish("scan", Fields, Fields.fields(), 1);
  constexpr uint64_t FindCallTime = 12, GetCallTime = 15, CompareTime = 2, SkipTime = 1;
  Result.FindTime = FindCallTime + CompareTime * Fields.count;
  Result.GetTime = GetCallTime + SkipTime * Fields.count + Job.Distinct.meanLength() / 2;
  Result.SearchesInOrder = false;
  attachDecoder<v1::scan>(Result, Fields);
  return Result;
}

bool suitsScan(const Request &Job) {
  return Job.Goal == OptimizeFor::Size && Job.Source.Entries.size() <= 64;
}

} // namespace

Method scanMethod() {
  return {.Name = "scan",
          .Forms = {{.Suits = suitsScan, .Encode = encodeScan}},
          .Can = {.IsConstant = true}};
}

} // namespace espalier
