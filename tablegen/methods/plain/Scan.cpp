#include "methods/AttachDecoder.h"

#include <espalier/scan.h>

namespace espalier {
namespace {

struct ScanLayout : Layout {
  ESPALIER_FIELDS(count, fold)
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
  Result.FindTime = 12 + 2 * Fields.count;
  Result.GetTime = 15 + Fields.count + Job.Distinct.meanLength() / 2;
  Result.SearchesInOrder = false;
  attachDecoder<v1::scan>(Result, Fields);
  return Result;
}

bool suitsScan(const Request &Job) {
  return Job.Goal == OptimizeFor::Size && Job.Source.Entries.size() <= 64;
}

} // namespace

Method scanMethod() {
  return {"scan", {{"", suitsScan, encodeScan}}, false, false, {.IsConstant = true}};
}

} // namespace espalier
