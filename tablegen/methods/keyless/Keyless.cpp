#include "methods/keyless/Keyless.h"

#include <espalier/hashed_keys.h>

namespace espalier {
namespace {

struct KeylessLayout : Layout {
  ESPALIER_WIDE_FIELDS(seed)
  ESPALIER_FIELDS(size, is_text, min_length, max_length, fold)
};

using Decoder = v1::hashed_keys<KeylessLayout, AnyHashes>;

class KeylessReader final : public Reader {
public:
  KeylessReader(Decoder Decoding, Type KeyType) : Table(std::move(Decoding)), KeyType(KeyType) {}

  bool contains(StringRef Key) const override {
    return withKey(Key, [&](auto... Parts) { return Table.may_contain(Parts...); });
  }
  size_t find(StringRef Key) const override {
    return withKey(Key, [&](auto... Parts) { return Table.find(Parts...); });
  }
  uint64_t codeOf(StringRef Key) const {
    return withKey(Key, [&](auto... Parts) { return Table.code_of(Parts...); });
  }

private:
  template <class Call>
  std::invoke_result_t<Call, uint64_t> withKey(StringRef Key, Call Use) const {
    return KeyType == Type::Text ? Use(Key.data(), Key.size())
                                 : Use(flipSign(ordinalOf(Key), KeyType));
  }

  Decoder Table;
  Type KeyType;
};

Tally keylessCode(const KeylessLayout &Fields, const Part &Hashed) {
  Tally Code;
  Hashed.countCode(Code, {});
  if (Fields.size > 32)
    Code.add("keyless.many_keys");
  if (Fields.is_text)
    Code.add("keyless.hash_text");
  if (Fields.fold)
    Code.add("keyless.fold");
  return Code;
}

Expected<Encoding> encodeKeyless(const Request &Job) {
  const TableSchema &Schema = Job.Source.Schema;
  // Keys of any length are hashed, since the table does not know which are its own.
  KeylessLayout Fields{
      {}, 0, size32(Job.Distinct.Sorted), Job.Source.hasTextKeys(), 0, ~0U, Job.Distinct.Fold};
  constexpr uint32_t MostSeeds = 16;
  for (uint32_t Round = 0; Round < MostSeeds; ++Round) {
    Fields.seed = v1::rehash(0, Round) | 1;
    const KeylessReader Hashing({Fields, {}}, Schema.KeyType);
    std::vector<uint64_t> Codes;
    for (const StringRef Key : Job.Distinct.Sorted)
      Codes.push_back(Hashing.codeOf(Key));
    std::sort(Codes.begin(), Codes.end());
    if (std::adjacent_find(Codes.begin(), Codes.end()) != Codes.end())
      continue;
    std::optional<Hashes> Built =
        Schema.isClosedWorld() ? buildCascade(Codes) : buildRibbon(Codes, Schema.FalsePositives);
    if (!Built)
      continue;

    Encoding Result;
    const auto Bits = static_cast<double>(8 * Built->Packed.Bytes.size());
    Result.Measures = {
        {"bits_per_key", Bits / static_cast<double>(std::max<size_t>(Codes.size(), 1))}};
    Result.Code = keylessCode(Fields, Built->Packed);
    Part Root = Packer().finish("hashed_keys", Fields, Fields.fields(Fields.wideFields()));
    Root.Children = {{"hashes", std::make_shared<Part>(std::move(Built->Packed))}};
    Result.Root = std::make_shared<Part>(std::move(Root));
    constexpr uint64_t HashTime = 5, BytesPerNanosecond = 4;
    Result.Times = {{Schema.isClosedWorld() ? "find" : "may_contain",
                     HashTime + Job.Distinct.meanLength() / BytesPerNanosecond + Built->Time +
                         2 * missTime(Result.dataBytes(), Job.Target)}};
    Result.MakeReader = [Decoding = Decoder{Fields, Built->Decoder}, KeyType = Schema.KeyType] {
      return std::make_unique<KeylessReader>(Decoding, KeyType);
    };
    return Result;
  }
  return failure("no seed separates the keys");
}

} // namespace

std::vector<Attempt> keylessAttempts(const Request &Job) {
  return {{.Method = Job.Source.Schema.isClosedWorld() ? "cascade" : "ribbon",
           .Encode = [&Job] { return encodeKeyless(Job); }}};
}

} // namespace espalier
