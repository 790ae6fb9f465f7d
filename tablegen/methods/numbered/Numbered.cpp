// Infers the forms and packs them; numbered.h has the format.
#include "methods/numbered/Numbered.h"

#include "methods/AttachDecoder.h"
#include "methods/integers/Numbers.h"
#include "support/Strings.h"

#include <espalier/numbered.h>

#include "llvm/ADT/StringExtras.h"

#include <bitset>
#include <map>

namespace espalier {
namespace {

constexpr size_t MostForms = 48, LongestForm = 64;

struct NumberedLayout : Layout {
  ESPALIER_WIDE_FIELDS(least, greatest)
  ESPALIER_FIELDS(fold, form_count)
};

void countNumbered(Tally &Code, const Calls &Called, const NumberedLayout &Fields) {
  Code.add("numbered.find", Called.searches());
  Code.add("numbered.read", Called.reads());
  if (Fields.form_count > 1)
    Code.add("numbered.forms", Called.searches() + Called.reads());
  if (Fields.fold)
    Code.add("key.fold", Called.searches());
  Code.add("store.write_in_windows", Called.Write);
}

using Alphabet = std::bitset<256>;

std::vector<std::pair<uint8_t, uint8_t>> rangesOf(const Alphabet &Letters) {
  std::vector<std::pair<uint8_t, uint8_t>> Ranges;
  for (size_t Byte = 0; Byte < Letters.size(); ++Byte)
    if (Letters[Byte] && Byte && Letters[Byte - 1])
      ++Ranges.back().second;
    else if (Letters[Byte])
      Ranges.emplace_back(Byte, Byte);
  return Ranges;
}

/// Keys of one length.
struct KeyPattern {
  std::vector<uint32_t> Keys;
  std::vector<Alphabet> Positions;

  void add(uint32_t Key, StringRef Text) {
    Keys.push_back(Key);
    Positions.resize(Text.size());
    for (size_t At = 0; At < Text.size(); ++At)
      Positions[At].set(Text.bytes_begin()[At]);
  }

  /// Its own bytes, and its keys as a set among all that it allows.
  Cost bits() const {
    Cost Own = 8 * Bit * v1::form_header_bytes, Universe = 0;
    for (const Alphabet &Letters : Positions) {
      Own += 8 * Bit * (1 + 2 * std::ssize(rangesOf(Letters)));
      Universe += log2Cost(Letters.count());
    }
    return Keys.empty() ? 0
                        : Own + std::ssize(Keys) *
                                    (std::max<Cost>(Universe - log2Cost(Keys.size()), 0) + 2 * Bit);
  }

  std::string describe() const {
    std::string Text;
    for (const Alphabet &Letters : Positions) {
      std::string Ranges;
      for (const auto &[First, Last] : rangesOf(Letters))
        Ranges += First == Last
                      ? std::string{static_cast<char>(First)}
                      : std::string{static_cast<char>(First), '-', static_cast<char>(Last)};
      Text += Letters.count() == 1 ? Ranges : "[" + Ranges + "]";
    }
    return quoted(Text);
  }
};

/// The two exits of the test at one position that saves most bits, each with a narrower alphabet
/// there.
std::optional<std::array<KeyPattern, 2>> bestSplit(const KeyPattern &Whole,
                                                   ArrayRef<StringRef> Texts) {
  static constexpr bool (*Tests[])(char) = {
      llvm::isDigit, llvm::isAlnum, [](char Letter) { return Letter >= 'a' && Letter <= 'z'; }};
  std::optional<std::array<KeyPattern, 2>> Best;
  Cost Least = Whole.bits() - Whole.bits() / 100;
  for (size_t At = 0; At < Whole.Positions.size(); ++At)
    for (size_t Test = 0; Test <= std::size(Tests) && Whole.Positions[At].count() > 1; ++Test) {
      // The last test is for the byte of one key, which is likely a common one.
      const char Sample = Texts[Whole.Keys[Whole.Keys.size() / 2]][At];
      std::array<KeyPattern, 2> Sides;
      for (const uint32_t Key : Whole.Keys)
        Sides[Test < std::size(Tests) ? Tests[Test](Texts[Key][At]) : Texts[Key][At] == Sample].add(
            Key, Texts[Key]);
      if (const Cost Bits = Sides[0].bits() + Sides[1].bits(); Bits < Least)
        std::tie(Least, Best) = std::pair(Bits, std::move(Sides));
    }
  return Best;
}

Expected<std::vector<KeyPattern>> inferForms(ArrayRef<StringRef> Texts) {
  std::map<size_t, KeyPattern> ByLength;
  for (uint32_t Key = 0; Key < Texts.size(); ++Key)
    ByLength[Texts[Key].size()].add(Key, Texts[Key]);
  std::vector<KeyPattern> Forms;
  Cost Bits = 0;
  for (auto &[Length, Form] : ByLength)
    Bits += Forms.emplace_back(std::move(Form)).bits();
  // Splits may save a half, and no set of numbers wins at more than 64 bits a key.
  if (Forms.empty() || Forms.size() > MostForms / 4 || Bits > 128 * Bit * std::ssize(Texts))
    return failure("the keys have no few fixed forms");
  for (size_t Index = 0; Index < Forms.size() && Forms.size() < MostForms;)
    if (std::optional<std::array<KeyPattern, 2>> Sides = bestSplit(Forms[Index], Texts)) {
      Forms[Index] = std::move((*Sides)[0]);
      Forms.push_back(std::move((*Sides)[1]));
    } else {
      ++Index;
    }
  // A search tries them in turn.
  llvm::stable_sort(Forms, [](const KeyPattern &A, const KeyPattern &B) {
    return A.Keys.size() > B.Keys.size();
  });
  return Forms;
}

std::vector<OutlineNode> outlineOfForms(ArrayRef<KeyPattern> Forms, ArrayRef<StringRef> Texts) {
  std::vector<OutlineNode> Nodes = {{"", "the alphabet of each position", size32(Texts), "", ""}};
  for (const KeyPattern &Form : Forms)
    Nodes.push_back({Form.describe(), "", size32(Form.Keys), quoted(Texts[Form.Keys[0]]),
                     quoted(Texts[Form.Keys.back()])});
  return Nodes;
}

} // namespace

Expected<Store> encodeNumbered(const Request &Job) {
  const ArrayRef<StringRef> Texts = Job.Distinct.Sorted;
  Expected<std::vector<KeyPattern>> Forms = inferForms(Texts);
  if (!Forms)
    return Forms.takeError();
  Store Result;
  BitWriter Written;
  std::vector<uint64_t> Values;
  uint64_t Base = 0;
  for (const KeyPattern &Form : *Forms) {
    std::vector<uint8_t> Positions;
    std::vector<std::array<uint64_t, 256>> Worth(Form.Positions.size());
    uint64_t Weight = 1;
    for (size_t At = Form.Positions.size(); At--;) {
      const Alphabet &Letters = Form.Positions[At];
      Positions.push_back(static_cast<uint8_t>(Letters.count() - 1));
      for (const auto &[First, Last] : rangesOf(Letters))
        Positions.insert(Positions.end(), {First, Last});
      for (size_t Byte = 0, Digit = 0; Byte < Letters.size(); Digit += Letters[Byte++])
        Worth[At][Byte] = Weight * Digit;
      Weight = llvm::SaturatingMultiply<uint64_t>(Weight, Letters.count());
    }
    Written.write(Form.Positions.size(), 8);
    Written.write(v1::form_header_bytes + Positions.size(), 16);
    Written.write(Base, 64);
    for (const uint8_t Byte : Positions)
      Written.write(Byte, 8);
    for (const uint32_t Key : Form.Keys) {
      uint64_t &Value = Values.emplace_back(Base);
      for (size_t At = 0; At < Worth.size(); ++At)
        Value += Worth[At][Texts[Key].bytes_begin()[At]];
      Result.KeyOfRank.push_back(Key);
    }
    if ((Base = llvm::SaturatingAdd(Base, Weight)) == UINT64_MAX)
      return failure("its keys do not fit in numbers of 64 bits");
  }

  NumberedLayout Fields{
      {}, Values[0], Values.back() - Values[0], Job.Distinct.Fold, size32(*Forms)};
  for (uint64_t &Value : Values)
    Value -= Fields.least;
  const NumberNeeds Needs{.Goal = Job.Goal,
                          .Search = Job.ops().searches(),
                          .Rank = Job.needsRanks(),
                          .At = Job.ops().returnsKeys(),
                          .Universe = Fields.greatest,
                          .Target = Job.Target,
                          .Beside = {.Bytes = 500, .Time = 40}};
  const Numbers Set = bestSorted(Values, Needs);
  Packer Out;
  Out.add("forms", Written);
  Result.Packed = Out.finish("numbered", Fields, Fields.fields(Fields.wideFields()), 1);
  Result.Packed.Children = {{"numbers", Set.Packed}};
  Result.Packed.CountCode = [Fields, Needs, Members = Set.Packed](Tally &Code,
                                                                  const Calls &Called) {
    countNumbered(Code, Called, Fields);
    Members->countCode(Code, Needs.calls());
  };
  constexpr uint64_t CallTime = 10, ParsedByteTime = 4, WrittenByteTime = 8;
  constexpr uint64_t TriedFormTime = 4, SkippedFormTime = 2;
  const uint64_t Length = Job.Distinct.meanLength();
  Result.FindTime =
      CallTime + ParsedByteTime * Length + TriedFormTime * Forms->size() + Set.SearchTime;
  Result.GetTime =
      CallTime + WrittenByteTime * Length + SkippedFormTime * Forms->size() + Set.AtTime;
  Result.FindMisses = 0;
  Result.SearchesInOrder = false;
  Result.ScratchBytes = Set.ScratchBytes + 128;
  Result.Measures = {{"forms", static_cast<double>(Forms->size())}};
  if (Job.Explains)
    Result.Learned.Tree = outlineOfForms(*Forms, Texts);
  attachDecoder(Result, v1::numbered<NumberedLayout, AnyDecoder>{{}, Fields, Set.Decoder});
  return Result;
}

bool suitsNumbered(const Request &Job) {
  const Operations &Ops = Job.ops();
  return Job.Goal != OptimizeFor::Speed && !Ops.needsByteOrder() && !Ops.MatchEnd &&
         Job.Distinct.MaxLength <= LongestForm;
}

} // namespace espalier
