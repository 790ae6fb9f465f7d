#include "methods/hashed/Hashed.h"

#include <espalier/hashed_keys.h>

namespace espalier {
namespace {

struct HashedLayout : Layout {
  uint64_t seed;
  ESPALIER_FIELDS(size, is_text, min_length, max_length, fold)
};

using Decoder = v1::hashed_keys<HashedLayout, AnyHashes>;

class HashedReader final : public Reader {
public:
  HashedReader(Decoder Decoding, Type KeyType) : Table(std::move(Decoding)), KeyType(KeyType) {}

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

Expected<Encoding> encodeHashed(const Request &Job) {
  const Schema &Shape = Job.Source.Shape;
  // Keys of any length are hashed, since the table does not know which are its own.
  HashedLayout Fields{
      {}, 0, size32(Job.Distinct.Sorted), Job.Source.hasTextKeys(), 0, ~0U, Job.Distinct.Fold};
  constexpr uint32_t MostSeeds = 16;
  for (uint32_t Round = 0; Round < MostSeeds; ++Round) {
    Fields.seed = v1::rehash(0, Round) | 1;
    const HashedReader Hashing({Fields, {}}, Shape.KeyType);
    std::vector<uint64_t> Codes;
    for (const StringRef Key : Job.Distinct.Sorted)
      Codes.push_back(Hashing.codeOf(Key));
    std::sort(Codes.begin(), Codes.end());
    if (std::adjacent_find(Codes.begin(), Codes.end()) != Codes.end())
      continue;
    std::optional<Hashes> Built =
        Shape.ClosedWorld ? buildCascade(Codes) : buildRibbon(Codes, Shape.FalsePositives);
    if (!Built)
      continue;

    Encoding Result;
    const auto Bits = static_cast<double>(8 * Built->Packed.Bytes.size());
    Result.Measures = {
        {"bits_per_key", Bits / static_cast<double>(std::max<size_t>(Codes.size(), 1))}};
    Part Root =
        Packer().finish("hashed_keys", Fields, Fields.fields({{"seed", Fields.seed, true}}));
    Root.Children = {{"hashes", std::make_shared<Part>(std::move(Built->Packed))}};
    Result.Root = std::make_shared<Part>(std::move(Root));
    Result.AccessTime = 5 + Built->Time;
    Result.MakeReader = [Decoding = Decoder{Fields, Built->Decoder}, KeyType = Shape.KeyType] {
      return std::make_unique<HashedReader>(Decoding, KeyType);
    };
    return Result;
  }
  return failure("no seed separates the keys");
}

} // namespace

std::vector<Attempt> hashedAttempts(const Request &Job) {
  return {{Job.Source.Shape.ClosedWorld ? "cascade" : "ribbon", "", true,
           [&Job] { return encodeHashed(Job); }}};
}

} // namespace espalier
