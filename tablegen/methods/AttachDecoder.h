// Instantiates a runtime decoder on the generator's layout.
#pragma once

#include "methods/Method.h"

#include <espalier/text_table.h>

namespace espalier {

template <class Decoder> class DecoderReader final : public Reader {
public:
  DecoderReader(const TextTableLayout &Fields, const Decoder &Keys) : Table{Fields, Keys} {}

  bool contains(StringRef Key) const override { return Table.contains(Key.data(), Key.size()); }
  size_t find(StringRef Key) const override { return Table.find(Key.data(), Key.size()); }
  size_t findAtMost(StringRef Key) const override {
    return Table.find_at_most(Key.data(), Key.size());
  }
  size_t findAtLeast(StringRef Key) const override {
    return Table.find_at_least(Key.data(), Key.size());
  }
  size_t count(StringRef Key) const override { return Table.count(Key.data(), Key.size()); }
  size_t get(size_t Id, char *Out, size_t Capacity) const override {
    return Table.get(Id, Out, Capacity);
  }
  void write(size_t Id, Visitor Sink) const override {
    auto Forward = [&](const char *Text, size_t Length) { Sink({Text, Length}); };
    Table.write(Id, v1::sink_ref::to(Forward));
  }
  const char *view(size_t Id, size_t &Length) const override {
    if constexpr (std::is_same_v<typename Decoder::holds_text, v1::flag<true>>) {
      const v1::lasting_text Entry = Table.view(Id);
      Length = Entry.length;
      return Entry.text;
    }
    notAskedFor();
  }
  void forEach(Visitor Visit) const override {
    enumerate(Visit, [&](v1::cursor &At, char *Buffer) { return Table.next(At, Buffer); });
  }
  void forEachWithPrefix(StringRef Prefix, Visitor Visit) const override {
    enumerate(Visit, [&](v1::cursor &At, char *Buffer) {
      return Table.next_with_prefix(At, Buffer, Prefix.data(), Prefix.size());
    });
  }
  size_t longestPrefix(StringRef Key) const override {
    return Table.longest_prefix(Key.data(), Key.size());
  }
  size_t longestSuffix(StringRef Key) const override {
    return Table.longest_suffix(Key.data(), Key.size());
  }

private:
  template <class Step> void enumerate(Visitor Visit, Step Next) const {
    std::vector<char> Buffer(std::max(Table.layout.max_length, 1U));
    for (v1::cursor At{}; Next(At, Buffer.data());)
      Visit({At.entry(Buffer.data()), At.length});
  }

  v1::text_table<TextTableLayout, Decoder> Table;
};

/// Fields must already point at Result's data.
template <template <class> class Decoder, class StoreLayout>
void attachDecoder(Store &Result, const StoreLayout &Fields) {
  using Keys = Decoder<StoreLayout>;
  Result.Finds = std::is_same_v<typename Keys::finds, v1::flag<true>>;
  Result.HoldsText = std::is_same_v<typename Keys::holds_text, v1::flag<true>>;
  Result.Walks = std::is_same_v<typename Keys::walks, v1::flag<true>>;
  Keys Decoding{};
  Decoding.layout = Fields;
  Result.MakeReader = [Decoding](const TextTableLayout &TableFields) {
    return std::make_unique<DecoderReader<Keys>>(TableFields, Decoding);
  };
}

} // namespace espalier
