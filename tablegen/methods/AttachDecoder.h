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
  std::vector<size_t> findBatch(ArrayRef<StringRef> Keys) const override {
    std::vector<const char *> Texts;
    std::vector<size_t> Lengths, Ids(Keys.size());
    for (const StringRef Key : Keys) {
      Texts.push_back(Key.data());
      Lengths.push_back(Key.size());
    }
    Table.find_batch(Texts.data(), Lengths.data(), Keys.size(), Ids.data());
    return Ids;
  }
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
    if constexpr (requires { &Decoder::ended_view; }) {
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

  v1::match longestMatch(StringRef Key) const override {
    if constexpr (Walks)
      return Table.longest_match(Key.data(), Key.size());
    notAskedFor();
  }
  v1::match longestMatchAtEnd(StringRef Key) const override {
    if constexpr (requires { &Decoder::longest_at_end; })
      return Table.longest_match_at_end(Key.data(), Key.size());
    notAskedFor();
  }
  v1::walk_state start() const override {
    if constexpr (Walks)
      return Table.start();
    notAskedFor();
  }
  bool step(v1::walk_state &At, char Next) const override {
    if constexpr (Walks)
      return Table.step(At, Next);
    notAskedFor();
  }
  size_t idAt(v1::walk_state At) const override { return Table.id_at(At); }
  void forEachNear(StringRef Key, unsigned Most, Edits Counted,
                   function_ref<void(StringRef, unsigned)> Visit) const override {
    if constexpr (Walks) {
      const size_t Room = Table.layout.max_length + 1;
      std::vector<char> Buffer(Room);
      std::vector<v1::walk_state> Path(Room);
      std::vector<uint32_t> Rows(Room);
      auto Forward = [&](const char *Text, size_t Length, unsigned Distance) {
        Visit({Text, Length}, Distance);
      };
      v1::near_visitor::holder<decltype(Forward)> Held(Forward);
      if (Counted.arePlain())
        return Table.for_each_near(Key.data(), Key.size(), Most, {&Held}, Buffer.data(),
                                   Path.data(), Rows.data());
      struct Rules {
        bool characters, swaps; // NOLINT(readability-identifier-naming)
      };
      std::vector<v1::edit_state> States(Room);
      std::vector<uint32_t> Units(Room - 1 + v1::most_edits);
      return Table.for_each_near_by(Rules{Counted.Characters, Counted.Swaps}, Key.data(),
                                    Key.size(), Most, {&Held}, Buffer.data(), Path.data(),
                                    States.data(), Units.data());
    }
    notAskedFor();
  }

private:
  static constexpr bool Walks = std::is_same_v<typename Decoder::walks, v1::flag<true>>;

  template <class Step> void enumerate(Visitor Visit, Step Item) const {
    const bool HasHalves = requires { &Decoder::longest_at_end; };
    std::vector<char> Buffer(HasHalves ? 2 * Table.layout.max_length + 2
                                       : std::max(Table.layout.max_length, 1U));
    for (v1::cursor At{}; Item(At, Buffer.data());)
      Visit({At.entry(Buffer.data()), At.length});
  }

  v1::text_table<TextTableLayout, Decoder> Table;
};

/// Decoding's layout must already point at Result's data.
template <class Keys> void attachDecoder(Store &Result, const Keys &Decoding) {
  Result.Finds = std::is_same_v<typename Keys::finds, v1::flag<true>>;
  Result.HoldsText = std::is_same_v<typename Keys::holds_text, v1::flag<true>>;
  Result.Enumerates = std::is_same_v<typename Keys::enumerates, v1::flag<true>>;
  Result.Walks = std::is_same_v<typename Keys::walks, v1::flag<true>>;
  Result.Batches = std::is_same_v<typename Keys::batches, v1::flag<true>>;
  Result.MakeReader = [Decoding](const TextTableLayout &TableFields) {
    return std::make_unique<DecoderReader<Keys>>(TableFields, Decoding);
  };
  if constexpr (std::is_same_v<typename Keys::walks, v1::flag<true>>)
    Result.Any = {
        [Decoding](const char *Key, size_t Length) { return Decoding.find(Key, Length); },
        [Decoding](size_t Rank, char *Out, size_t Capacity) {
          return Decoding.get(Rank, Out, Capacity);
        },
        [Decoding](v1::cursor &At, char *Buffer) { return Decoding.next(At, Buffer); },
        [Decoding](const char *Key, size_t Length, function_ref<void(size_t, uint32_t)> Found) {
          Decoding.for_each_prefix(Key, Length, Found);
        }};
}

template <template <class> class Decoder, class StoreLayout>
void attachDecoder(Store &Result, const StoreLayout &Fields) {
  Decoder<StoreLayout> Decoding{};
  Decoding.layout = Fields;
  attachDecoder(Result, Decoding);
}

} // namespace espalier
