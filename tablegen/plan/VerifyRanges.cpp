// Tables of ranges are checked on both sides of every edge, and in the middle of every piece.
#include "plan/Verify.h"

#include "support/Strings.h"

namespace espalier {
namespace {

class RangeVerifier {
public:
  RangeVerifier(const Table &Source, const Reader &Decoded)
      : Source(Source), Ops(Source.Schema.Ops), Decoded(Decoded), Count(Source.count()) {}

  Error run() {
    const bool IsFunction = Source.Schema.Structure == DataStructure::Function;
    const KeyRange *Coming = Source.Ranges.data(), *End = Coming + Source.Ranges.size();
    Source.forEachPiece([&](const KeyRange &Piece) {
      const bool IsMember = Coming != End && Coming->First == Piece.First;
      for (const uint64_t Key :
           {Piece.First, Piece.First + (Piece.Last - Piece.First) / 2, Piece.Last})
        if (IsFunction ? !hasValue(Piece, Key)
                       : !hasPlace(ordinalBytes(Key), IsMember,
                                   Passed + (IsMember ? Key - Piece.First : 0)))
          Wrong = Key;
      Passed += IsMember ? Piece.Last - Piece.First + 1 : 0;
      Coming += IsMember;
    });
    if (Ops.Each)
      checkEnumeration({.Each = true});
    if (Ops.Ranges)
      checkEnumeration({.Ranges = true});
    return Wrong ? failure("it is wrong for " + quoted(Source.formatKey(ordinalBytes(*Wrong))))
                 : Error::success();
  }

private:
  bool hasValue(const KeyRange &Piece, uint64_t Ordinal) const {
    const uint64_t Key = flipSign(Ordinal, Source.Schema.KeyType);
    return Decoded.valueOf(Key) == Piece.Value + (Piece.AddsKey ? Key : 0);
  }

  /// Id is how many members are less.
  bool hasPlace(const std::string &Key, bool IsMember, uint64_t Id) const {
    const uint64_t AtMost = IsMember ? Id : Id ? Id - 1 : Reader::NotFound;
    return (!Ops.Contains || Decoded.contains(Key) == IsMember) &&
           (!Ops.Count || Decoded.count(Key) == IsMember) &&
           (!Ops.Find || Decoded.find(Key) == (IsMember ? Id : Reader::NotFound)) &&
           (!Ops.Get || !IsMember || Decoded.entry(asSize(Id)) == Key) &&
           (!Ops.Neighbours || (Decoded.findAtMost(Key) == AtMost &&
                                Decoded.findAtLeast(Key) == (Id == Count ? Reader::NotFound : Id)));
  }

  void checkEnumeration(const Operations &Checked) {
    size_t Index = 0;
    Decoded.forEachRange(Checked, [&](uint64_t First, uint64_t Last) {
      if (Index >= Source.Ranges.size() || Source.Ranges[Index].First != First ||
          Source.Ranges[Index].Last != Last)
        Wrong = First;
      ++Index;
    });
    if (Index < Source.Ranges.size())
      Wrong = Source.Ranges[Index].First;
  }

  const Table &Source;
  const Operations &Ops;
  const Reader &Decoded;
  const uint64_t Count;
  uint64_t Passed = 0;
  std::optional<uint64_t> Wrong;
};

} // namespace

Error verifyRanges(const Table &Source, const Reader &Decoded) {
  return RangeVerifier(Source, Decoded).run();
}

} // namespace espalier
