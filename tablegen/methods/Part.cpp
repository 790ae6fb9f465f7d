#include "methods/Part.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

std::vector<Field> nameFields(StringRef Names, ArrayRef<uint32_t> Values,
                              std::vector<Field> Inherited) {
  for (const uint32_t Value : Values) {
    const auto [Name, Rest] = Names.split(',');
    Inherited.push_back({Name.trim().str(), Value});
    Names = Rest;
  }
  return Inherited;
}

std::vector<Field> nameWideFields(StringRef Names, ArrayRef<uint64_t> Values) {
  std::vector<Field> Fields;
  for (const StringRef Name : llvm::split(Names, ','))
    Fields.push_back({.Name = Name.trim().str(), .Value = Values[Fields.size()], .Wide = true});
  return Fields;
}

std::string Part::digest() const { return digestOf(llvm::toStringRef(Bytes)); }

uint64_t Part::dataBytes() const {
  uint64_t Total = 0;
  forEach([&](const Part &Packed, const std::string &) {
    Total += Packed.Bytes.size() + Packed.SharedBytes;
  });
  return Total;
}

void Part::forEach(function_ref<void(const Part &, const std::string &)> Visit,
                   const std::string &Path) const {
  for (const Child &Inner : Children)
    Inner.Packed->forEach(Visit, Path.empty() ? Inner.Role : Path + "_" + Inner.Role);
  Visit(*this, Path);
}

uint32_t widthFor(ArrayRef<uint32_t> Values) {
  return Values.empty() ? 0 : widthFor(*std::max_element(Values.begin(), Values.end()));
}

uint32_t Packer::add(StringRef Name, ArrayRef<uint8_t> Bytes) {
  assert(Result.Bytes.size() + Bytes.size() <= UINT32_MAX && "offsets have 32 bits");
  if (Bytes.empty())
    return 0;
  const uint32_t Offset = size();
  Result.Sections.push_back({Name.str(), Offset, size32(Bytes)});
  Result.Bytes.insert(Result.Bytes.end(), Bytes.begin(), Bytes.end());
  return Offset;
}

uint32_t Packer::add(StringRef Name, StringRef Bytes) {
  return add(Name, llvm::arrayRefFromStringRef(Bytes));
}

OffsetFields Packer::addOffsets(ArrayRef<uint32_t> Offsets) {
  assert(llvm::is_sorted(Offsets));
  // A second level has to pay for the code that reads it.
  constexpr uint64_t SecondLevelBits = 320;
  std::vector<uint32_t> BestBases, BestSteps = Offsets.vec();
  uint64_t Least = Offsets.size() * widthFor(Offsets);
  OffsetFields Fields{};
  for (uint32_t Log = 1; Log <= 8; ++Log) {
    std::vector<uint32_t> Bases, Steps;
    for (size_t I = 0; I < Offsets.size(); ++I) {
      if (I % (size_t{1} << Log) == 0)
        Bases.push_back(Offsets[I]);
      Steps.push_back(Offsets[I] - Bases.back());
    }
    const uint64_t Bits =
        Bases.size() * widthFor(Bases) + Steps.size() * widthFor(Steps) + SecondLevelBits;
    if (Bits < Least) {
      Least = Bits;
      Fields.offset_block_log = Log;
      BestBases = std::move(Bases);
      BestSteps = std::move(Steps);
    }
  }
  Fields.offset_base_bits = widthFor(BestBases);
  Fields.offset_step_bits = widthFor(BestSteps);
  Fields.offset_bases = addArray("offset bases", BestBases, Fields.offset_base_bits);
  Fields.offset_steps = addArray("offsets", BestSteps, Fields.offset_step_bits);
  return Fields;
}

Part Packer::seal(StringRef Decoder, Layout &Target, std::vector<Field> Fields, uint32_t Padding) {
  if (size() || Readable)
    add("padding",
        std::vector<uint8_t>(asSize(std::max<uint64_t>(Readable, size() + Padding) - size())));
  // With no spare capacity, AddressSanitizer sees any read past the data.
  Result.Bytes.shrink_to_fit();
  Result.Decoder = Decoder.str();
  Result.Fields = std::move(Fields);
  Target.Data = Result.Bytes.data();
  return std::move(Result);
}

} // namespace espalier
