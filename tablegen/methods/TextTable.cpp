#include "methods/Method.h"

#include "support/Histogram.h"

#include "llvm/ADT/StringMap.h"

#include <espalier/near_edits.h>
#include <numeric>

namespace espalier {
namespace {

constexpr uint32_t None = ~0U;

bool isIdentity(ArrayRef<uint32_t> Values) {
  for (size_t Index = 0; Index < Values.size(); ++Index)
    if (Values[Index] != Index)
      return false;
  return true;
}

class TableArrays {
public:
  TableArrays(const Request &Job, const Store &Keys)
      : Job(Job), Distinct(Job.Distinct), Keys(Keys),
        RankOfKey(Keys.ranksOfKeys(Distinct.Sorted.size())) {}

  Part pack(TextTableLayout &Fields) {
    const Operations &Ops = Job.ops();
    Fields.size = size32(Job.Source.Entries);
    Fields.key_count = size32(Distinct.Sorted);
    Fields.max_length = Distinct.MaxLength;
    Fields.fold = Distinct.Fold;
    Fields.finds_ranks = Ops.Find || Ops.Count;
    const bool Repeats = Fields.size != Fields.key_count;
    Fields.repeats_in_each = Repeats && Ops.Each && !Job.numbersEntries();

    if (Job.numbersEntries())
      addIds(Fields);
    else if (Ops.Each && Ops.Sorted)
      addMap("ranks", RankOfKey, Fields.ranks, Fields.rank_bits);
    const bool Walks = Keys.Walks && !Fields.spelling_bits;
    if ((Ops.searches() && !Keys.Finds) || (Ops.Prefix && !Walks) || Ops.Neighbours)
      addMap("order", RankOfKey, Fields.order, Fields.order_bits);
    if (Repeats && (Ops.Count || Ops.Prefix || Fields.repeats_in_each))
      addRepeats(Fields);
    return Out.finish("text_table", Fields, Fields.fields());
  }

private:
  void addMap(StringRef Name, ArrayRef<uint32_t> Values, uint32_t &Offset, uint32_t &Width) {
    if (isIdentity(Values))
      return;
    Width = std::max(widthFor(Values), 1U);
    Offset = Out.addArray(Name, Values, Width);
  }

  /// For each id, its index in the input.
  std::vector<uint32_t> entryOrder() const {
    const TableSchema &Schema = Job.Source.Schema;
    std::vector<uint32_t> Order(Job.Source.Entries.size());
    std::iota(Order.begin(), Order.end(), 0);
    if (Schema.keepsOrder())
      return Order;
    // Every repeat in a multiset has the first one's spelling.
    std::vector<uint32_t> FirstEntry(Distinct.Sorted.size());
    for (const uint32_t Entry : llvm::reverse(Order))
      FirstEntry[Distinct.OfEntry[Entry]] = Entry;
    for (uint32_t &Entry : Order)
      Entry = FirstEntry[Distinct.OfEntry[Entry]];
    llvm::stable_sort(Order, [&](uint32_t A, uint32_t B) {
      return Schema.Ops.Sorted ? Job.Source.Entries[A] < Job.Source.Entries[B]
                               : RankOfKey[Distinct.OfEntry[A]] < RankOfKey[Distinct.OfEntry[B]];
    });
    return Order;
  }

  void addIds(TextTableLayout &Fields) {
    const Operations &Ops = Job.ops();
    const std::vector<uint32_t> Entries = entryOrder();
    std::vector<uint32_t> KeyOfId, Ranks, Ids(Keys.KeyOfRank.size(), None);
    for (uint32_t Id = 0; Id < Entries.size(); ++Id) {
      KeyOfId.push_back(Distinct.OfEntry[Entries[Id]]);
      Ranks.push_back(RankOfKey[KeyOfId.back()]);
      Ids[Ranks.back()] = std::min(Ids[Ranks.back()], Id);
    }
    if (KeyOfId != Keys.KeyOfRank) {
      if (Ops.Find || ((Ops.Prefix || Ops.Near) && Job.respells()))
        addMap("ids", Ids, Fields.ids, Fields.id_bits);
      if ((Ops.Get || Ops.Each || Ops.View) && Fields.key_count != 1)
        addMap("ranks", Ranks, Fields.ranks, Fields.rank_bits);
    }
    if (Job.respells())
      addSpellings(Entries, Fields);
  }

  void addSpellings(ArrayRef<uint32_t> Entries, TextTableLayout &Fields) {
    // An entry whose only capital is its first letter reads the same bits as most others, so each
    // pattern is kept once, as long as its longest user.
    llvm::StringMap<uint32_t> Known;
    std::vector<std::string> Patterns;
    std::vector<uint32_t> Starts;
    for (const uint32_t Entry : Entries) {
      const StringRef Written = Job.Source.Entries[Entry];
      const StringRef Stored = Distinct.Sorted[Distinct.OfEntry[Entry]];
      std::string Pattern(Written.size(), '0');
      for (size_t At = 0; At < Written.size(); ++At)
        Pattern[At] = Written[At] == Stored[At] ? '0' : '1';
      const uint32_t Index =
          Known.try_emplace(StringRef(Pattern).rtrim('0'), size32(Patterns)).first->second;
      Patterns.resize(Known.size());
      if (Pattern.size() > Patterns[Index].size())
        Patterns[Index] = std::move(Pattern);
      Starts.push_back(Index);
    }
    BitWriter Flips;
    std::vector<uint32_t> Positions;
    for (const std::string &Pattern : Patterns) {
      Positions.push_back(static_cast<uint32_t>(Flips.bitCount()));
      for (const char Flip : Pattern)
        Flips.write(Flip == '1', 1);
    }
    for (uint32_t &Start : Starts)
      Start = Positions[Start];
    Fields.spelling_bits = std::max(widthFor(Starts), 1U);
    Fields.spellings = Out.addArray("spellings", Starts, Fields.spelling_bits);
    Fields.flips = Out.add("flips", Flips);
  }

  void addRepeats(TextTableLayout &Fields) {
    std::vector<uint32_t> Repeats(Keys.KeyOfRank.size());
    for (const uint32_t Key : Distinct.OfEntry)
      ++Repeats[RankOfKey[Key]];
    for (uint32_t &Count : Repeats)
      Count -= Count != 0;
    Fields.repeat_bits = widthFor(Repeats);
    Fields.repeats = Out.addArray("repeats", Repeats, Fields.repeat_bits);
  }

  const Request &Job;
  const DistinctKeys &Distinct;
  const Store &Keys;
  /// The first, where a store holds a key more than once.
  std::vector<uint32_t> RankOfKey;
  Packer Out;
};

} // namespace

Encoding completeTable(Store Keys, const Request &Job) {
  assert(Keys.MakeReader && "an encoder has to call attachDecoder");
  assert(Keys.KeyOfRank.size() >= Job.Distinct.Sorted.size() && "a store holds every key");
  TextTableLayout Fields{};
  Part Root = TableArrays(Job, Keys).pack(Fields);
  Encoding Result;
  Result.Times = textTableTimes(Keys, Fields, Root.Bytes.size(), Job);
  Result.Code = textTableCode(Keys, Fields, Job.Source.Schema);
  if (Job.ops().Each || Job.ops().Prefix) {
    const uint32_t Buffer = std::max({Job.Distinct.MaxLength, Keys.BufferBytes, 1U});
    if (Keys.HoldsText && !Job.respells())
      Result.FlashBufferBytes = Buffer;
    else
      Result.BufferBytes = Buffer;
  }
  // For each byte of a key, a state of the walk and of its guide; and for a batch, views and codes.
  const uint32_t GuideBytes = Job.Source.Schema.Counted.arePlain()
                                  ? sizeof(uint32_t)
                                  : sizeof(v1::edit_state) + sizeof(uint32_t);
  const uint32_t NearBytes = 1 + uint32_t{sizeof(v1::walk_state)} + GuideBytes;
  Result.ScratchBytes = Keys.ScratchBytes +
                        (Job.ops().Near ? NearBytes * Job.Distinct.MaxLength + 256 : 0) +
                        (Job.ops().Batch ? 32 * uint32_t{v1::batch_keys} : 0);
  Result.Measures = std::move(Keys.Measures);
  Result.Learned = std::move(Keys.Learned);
  Result.MakeReader = [Make = std::move(Keys.MakeReader), Fields] { return Make(Fields); };
  Root.Children = {{"keys", std::make_shared<Part>(std::move(Keys.Packed))}};
  Result.Root = std::make_shared<Part>(std::move(Root));
  return Result;
}

std::vector<Attempt> textAttempts(const Request &Job) {
  const bool IsRandom = Job.Forced.empty() && looksRandom(Job.Distinct.Sorted);
  std::vector<Attempt> Attempts;
  for (const Method &Listed : textMethods())
    for (const Form &Setup : Listed.Forms) {
      const auto Encode = [&Job, &Setup]() -> Expected<Encoding> {
        Expected<Store> Stored = Setup.Encode(Job);
        if (!Stored)
          return Stored.takeError();
        return completeTable(std::move(*Stored), Job);
      };
      const bool OnlyCompresses =
          Listed.OnlyCompresses || (Listed.IsForSearching && !Job.ops().searches());
      Attempts.push_back({.Method = Listed.Name,
                          .Form = Setup.Name,
                          .Suits = Setup.Suits(Job) && !(IsRandom && OnlyCompresses),
                          .Encode = Encode,
                          .Reported = Job.Distinct.Bytes <= Listed.MostReportedBytes,
                          .SuitsBlobs = Listed.SuitsBlobs && !Listed.IsForSearching,
                          .Can = Listed.Can,
                          .IsSpecial = Setup.IsSpecial,
                          .SuitsIfWanted = Setup.SuitsIfWanted && Setup.SuitsIfWanted(Job)});
    }
  llvm::append_range(Attempts, recordAttempts(Job, IsRandom));
  Attempts.push_back(trainedAttempt(Job));
  return Attempts;
}

} // namespace espalier
