#include "plan/Verify.h"

#include "support/EditDistance.h"
#include "support/Parallel.h"
#include "support/Strings.h"
#include "table/DistinctKeys.h"

#include <mutex>

namespace espalier {
namespace {

constexpr size_t NotFound = Reader::NotFound, Samples = 2000, LongestSample = 512;

class Verifier {
public:
  Verifier(const Table &Source, const Reader &Decoded)
      : Source(Source), Schema(Source.Schema), Ops(Schema.Ops), Decoded(Decoded),
        Folds(Schema.IgnoreCase && (Schema.Structure != DataStructure::List || Ops.searches())) {
    if (Folds)
      for (const StringRef Entry : Source.Entries)
        Lowered.push_back(Entry.lower());
    Folded = Folds ? std::vector<StringRef>(Lowered.begin(), Lowered.end()) : Source.Entries;
    Order = byteOrder(Folded);
    for (size_t At = 0; At < Order.size(); ++At)
      if (At == 0 || Folded[Order[At]] != Folded[Order[At - 1]])
        Runs.push_back(At);
    Runs.push_back(Order.size());
  }

  Error run() {
    if (!Schema.storesKeys())
      return checkKeyless();
    constexpr size_t Batches = 64;
    const size_t KeyCount = Runs.size() - 1, Stride = KeyCount / Samples + 1;
    runInParallel(Batches + 1, [&](size_t Task) {
      if (Task == 0)
        return checkEnumeration();
      for (size_t Key = KeyCount * (Task - 1) / Batches; Key < KeyCount * Task / Batches; ++Key) {
        checkKey(ArrayRef<uint32_t>(Order).slice(Runs[Key], Runs[Key + 1] - Runs[Key]));
        if (Key % Stride == 0)
          checkNearMisses(Source.Entries[Order[Runs[Key]]], Key / Stride);
      }
    });
    if (Source.hasTextKeys())
      checkNearMiss("");
    if (Ops.Batch)
      checkBatch();
    expect(!Ops.Get || Decoded.get(Order.size(), nullptr, 0) == NotFound, "get", "past the end");
    return Fault.empty() ? Error::success() : failure(Fault);
  }

private:
  /// A filter misses no key, and a closed world gives each key an id of its own.
  Error checkKeyless() const {
    std::vector<bool> Taken(Order.size());
    for (const StringRef Key : Source.Entries) {
      const size_t Id = Schema.isClosedWorld() ? Decoded.find(Key) : 0;
      if (Schema.isClosedWorld() ? Id >= Taken.size() || Taken[Id] : !Decoded.contains(Key))
        return failure("the hash is wrong for " + quoted(Source.formatKey(Key)));
      Taken[Id] = true;
    }
    return Error::success();
  }

  void expect(bool Right, StringRef Operation, StringRef Key) {
    if (Right)
      return;
    const std::lock_guard Guard(FaultLock);
    Fault = Operation.str() + " is wrong for " +
            quoted(Source.hasTextKeys() || Key.size() != OrdinalBytes ? Key.str()
                                                                      : Source.formatKey(Key));
  }

  /// The indices of the entries that equal Key, or with AsPrefix that start with it.
  ArrayRef<uint32_t> occurrences(StringRef Key, bool AsPrefix = false) const {
    const std::string Wanted = Folds ? Key.lower() : Key.str();
    const auto *First = llvm::partition_point(ArrayRef<uint32_t>(Order),
                                              [&](uint32_t At) { return Folded[At] < Wanted; });
    return {First, std::partition_point(First, Order.data() + Order.size(), [&](uint32_t At) {
              return (AsPrefix ? Folded[At].take_front(Wanted.size()) : Folded[At]) == Wanted;
            })};
  }

  void checkNeighbours(StringRef Key) {
    const ArrayRef<uint32_t> Equal = occurrences(Key);
    const auto IdAt = [&](ptrdiff_t Place) {
      return Place < 0 || Place == std::ssize(Order)
                 ? NotFound
                 : Decoded.find(Source.Entries[Order[static_cast<size_t>(Place)]]);
    };
    expect(Decoded.findAtMost(Key) == IdAt(Equal.end() - Order.data() - 1) &&
               Decoded.findAtLeast(Key) == IdAt(Equal.begin() - Order.data()),
           "neighbours", Key);
  }

  void checkLookups(StringRef Key, ArrayRef<uint32_t> Found) {
    expect(!Ops.Contains || Decoded.contains(Key) != Found.empty(), "contains", Key);
    expect(!Ops.Count || Decoded.count(Key) == Found.size(), "count", Key);
    if (!Ops.Find)
      return;
    const size_t Id = Decoded.find(Key);
    if (Found.empty() || Schema.keepsOrder())
      return expect(Id == (Found.empty() ? NotFound : Found[0]), "find", Key);
    expect(Id < Order.size(), "find", Key);
    if (Id < Order.size())
      checkGet(Id, Source.Entries[Found[0]]);
  }

  void checkGet(size_t Id, StringRef Entry) {
    if (size_t Length = 0; Ops.View) {
      const char *Text = Decoded.view(Id, Length);
      // Where only the address is used, the length may be a bound.
      if (Schema.Fetched == Fetching::OnlyPointed)
        Length = std::min(Length, Entry.size());
      expect(Text && StringRef(Text, Length) == Entry && Text[Length] == '\0', "view", Entry);
    }
    if (!Ops.Get)
      return;
    llvm::SmallVector<char, 256> Buffer(Entry.size() + 1, '?');
    expect(Decoded.get(Id, Buffer.data(), Buffer.size()) == Entry.size() && Buffer.back() == 0 &&
               StringRef(Buffer.data(), Entry.size()) == Entry,
           "get", Entry);
  }

  void checkKey(ArrayRef<uint32_t> Found) {
    checkLookups(Source.Entries[Found[0]], Found);
    if ((Ops.Get || Ops.View) && Schema.keepsOrder())
      for (const uint32_t Id : Found)
        checkGet(Id, Source.Entries[Id]);
  }

  void checkNearMiss(StringRef Key) {
    checkLookups(Key, occurrences(Key));
    if (Ops.Neighbours)
      checkNeighbours(Key);
  }

  void checkNearMisses(StringRef Key, size_t Sample) {
    if (!Ops.searches() || Key.empty())
      return;
    checkNearMiss(Key);
    if (!Source.hasTextKeys()) {
      const uint64_t Ordinal = ordinalOf(Key);
      for (const uint64_t Near : {Ordinal - 1, Ordinal + 1, Ordinal ^ uint64_t{1} << Sample % 64})
        checkNearMiss(ordinalBytes(Near));
      return;
    }
    std::string Changed = Key.str();
    char &Flipped = Changed[Sample % Key.size()];
    Flipped = static_cast<char>(Flipped ^ 1 << Sample % 7);
    const std::string Longer = Key.str() + Key.front();
    for (const StringRef Near :
         {StringRef(Changed), StringRef(Longer), Key.drop_back(), Key.drop_front(), Key}) {
      checkNearMiss(Near);
      if (Sample % 16 == 0 && Near.size() <= LongestSample)
        checkSearches(Near);
    }
  }

  /// The longest entry among the cuts of Key, and the id that `find` has for it.
  void checkMatch(StringRef Operation, StringRef Key, v1::match Found,
                  function_ref<std::optional<StringRef>(size_t)> Cut) {
    size_t Length = Key.size();
    while (Length != NotFound && (!Cut(Length) || occurrences(*Cut(Length)).empty()))
      --Length;
    expect(Found.length == Length &&
               Found.id == (Length == NotFound ? NotFound : Decoded.find(*Cut(Length))),
           Operation, Key);
  }

  void checkSteered(StringRef Key) {
    if (Ops.Match)
      checkMatch("longest_match", Key, Decoded.longestMatch(Key),
                 [&](size_t Length) { return Key.take_front(Length); });
    if (Ops.MatchEnd)
      checkMatch("longest_match_at_end", Key, Decoded.longestMatchAtEnd(Key), [&](size_t Length) {
        const StringRef Before = Key.drop_back(Length).take_back(),
                        Wanted(Schema.Separator ? &*Schema.Separator : "",
                               Schema.Separator.has_value());
        const bool IsWhole = Before.empty() || Wanted.empty() ||
                             (Folds ? Before.equals_insensitive(Wanted) : Before == Wanted);
        return IsWhole ? std::optional(Key.take_back(Length)) : std::nullopt;
      });
    v1::walk_state At = Ops.Walk ? Decoded.start() : v1::walk_state();
    for (size_t Length = 1; Ops.Walk && Length <= Key.size(); ++Length) {
      const bool GoesOn = Decoded.step(At, Key[Length - 1]);
      expect(GoesOn != occurrences(Key.take_front(Length), /*AsPrefix=*/true).empty() &&
                 Decoded.idAt(At) == Decoded.find(Key.take_front(Length - !GoesOn)),
             "Walker", Key);
      if (!GoesOn)
        break;
    }
    if (!Ops.Near)
      return;
    bool HasItself = false;
    const Edits Counted = Source.Schema.Counted;
    Decoded.forEachNear(Key, 1, Counted, [&](StringRef Entry, unsigned Distance) {
      HasItself |= Distance == 0;
      expect(!occurrences(Entry).empty() &&
                 Distance == (Folds ? editDistance(Entry.lower(), Key.lower(), Counted)
                                    : editDistance(Entry, Key, Counted)),
             "for_each_near", Key);
    });
    expect(HasItself != occurrences(Key).empty(), "for_each_near", Key);
  }

  void checkSearches(StringRef Key) {
    checkSteered(Key);
    const auto Longest = [&](auto Cut) {
      size_t Length = Key.size();
      while (Length != NotFound && occurrences(Cut(Length)).empty())
        --Length;
      return Length;
    };
    expect(!Ops.Suffix || Decoded.longestSuffix(Key) ==
                              Longest([&](size_t Length) { return Key.take_back(Length); }),
           "longest_suffix", Key);
    if (!Ops.Prefix)
      return;
    expect(Decoded.longestPrefix(Key) ==
               Longest([&](size_t Length) { return Key.take_front(Length); }),
           "longest_prefix", Key);
    const size_t Expected = occurrences(Key, /*AsPrefix=*/true).size();
    if (Expected > Samples)
      return;
    size_t Seen = 0;
    Decoded.forEachWithPrefix(Key, [&](StringRef Entry) {
      ++Seen;
      expect(Entry.take_front(Key.size()).equals_insensitive(Key) && !occurrences(Entry).empty(),
             "for_each_with_prefix", Key);
    });
    expect(Seen == Expected, "for_each_with_prefix", Key);
  }

  void checkBatch() {
    std::vector<StringRef> Keys = {""};
    for (size_t At = 0; At < Order.size(); At += Order.size() / Samples + 1)
      Keys.insert(Keys.end(), {Source.Entries[At], Source.Entries[At].substr(1)});
    for (const auto &[Key, Id] : llvm::zip(Keys, Decoded.findBatch(Keys)))
      expect(Id == Decoded.find(Key), "find_batch", Key);
  }

  void checkEnumeration() {
    // With `find` as well, every id has been reached from its key.
    if (!Ops.Each && !(Ops.Get && !Ops.Find && !Schema.keepsOrder()))
      return;
    std::string Text;
    std::vector<size_t> Ends = {0};
    const auto Keep = [&](StringRef Entry) { Ends.push_back((Text += Entry).size()); };
    if (Ops.Each)
      Decoded.forEach(Keep);
    for (size_t Id = 0; !Ops.Each && Id < Order.size(); ++Id)
      Keep(Decoded.entry(Id));
    std::vector<StringRef> Seen, Expected;
    for (size_t Index = 1; Index < Ends.size(); ++Index)
      Seen.push_back(StringRef(Text).slice(Ends[Index - 1], Ends[Index]));

    if (Schema.keepsOrder()) {
      Expected = Source.Entries;
    } else {
      for (size_t Key = 1; Key < Runs.size(); ++Key)
        Expected.resize(Runs[Key], Source.Entries[Order[Runs[Key - 1]]]);
      if (Folds)
        llvm::sort(Expected);
      if (!Ops.Sorted && !llvm::is_sorted(Seen))
        llvm::sort(Seen);
    }
    const auto Wrong = std::mismatch(Expected.begin(), Expected.end(), Seen.begin(), Seen.end());
    expect(Seen == Expected, "for_each", Wrong.first == Expected.end() ? "the end" : *Wrong.first);
  }

  const Table &Source;
  const TableSchema &Schema;
  const Operations &Ops;
  const Reader &Decoded;
  const bool Folds;
  std::vector<std::string> Lowered;
  std::vector<StringRef> Folded;
  /// Entries by key, and where each key's run of them starts.
  std::vector<uint32_t> Order;
  std::vector<size_t> Runs;
  std::mutex FaultLock;
  std::string Fault;
};

} // namespace

static Error verifyBlob(StringRef File, const Reader &Decoded) {
  const auto Reads = [&](size_t Offset, size_t Length) {
    std::string Out(Length, '\0');
    const size_t Count = Decoded.read(Offset, Out.data(), Length);
    return Count <= Length && StringRef(Out).take_front(Count) == File.substr(Offset, Length);
  };
  bool Right = Reads(0, File.size() + 1) && Reads(File.size(), 1);
  for (size_t Offset = 1; Offset < File.size(); Offset += File.size() / 16 + 1)
    Right = Right && Reads(Offset, Offset % 1500);
  return Right ? Error::success() : failure("read is wrong");
}

Error verify(const Table &Source, const Reader &Decoded) {
  if (Source.hasRanges())
    return verifyRanges(Source, Decoded);
  return Source.Schema.isBlob() ? verifyBlob(Source.Entries[0], Decoded)
                                : Verifier(Source, Decoded).run();
}

} // namespace espalier
