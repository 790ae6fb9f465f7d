// From a function's ranges to cells: as they are, less their keys, or each range in its own way;
// and through a palette or not.
#include "methods/ranges/Cells.h"

#include <espalier/function.h>

namespace espalier {
namespace {

struct FunctionLayout : Layout {
  ESPALIER_WIDE_FIELDS(first, greatest, outside, base, rising_base, first_rising)
  ESPALIER_FIELDS(outside_rises, has_rising, palette_bits)

  /// Whether only some of its cells are added to the key.
  bool isMixed() const { return has_rising && first_rising; }
};

Tally functionCode(const FunctionLayout &Fields, const Part &Cells) {
  Tally Code;
  Code.add("function.get");
  if (Fields.first)
    Code.add("integers.base");
  if (Fields.base)
    Code.add("integers.base");
  if (Fields.greatest > UINT32_MAX)
    Code.add("function.wide");
  if (Fields.isMixed())
    Code.add("function.rising");
  countArrayReads(Code, Fields.palette_bits, 1);
  Cells.countCode(Code, {.At = 1});
  return Code;
}

class FunctionReader final : public Reader {
public:
  explicit FunctionReader(v1::function<FunctionLayout, AnyCells> Decoding)
      : Decoding(std::move(Decoding)) {}
  uint64_t valueOf(uint64_t Key) const override { return Decoding.get(Key); }

private:
  v1::function<FunctionLayout, AnyCells> Decoding;
};

using Pieces = std::vector<KeyRange>;
using Rule = std::pair<bool, uint64_t>;

/// The value from which all of Values are the shortest way up, whether they are signed or not.
uint64_t baseOf(ArrayRef<uint64_t> Values) {
  if (Values.empty())
    return 0;
  const auto [Least, Greatest] = std::minmax_element(Values.begin(), Values.end());
  const auto [Lowest, Highest] =
      std::minmax_element(Values.begin(), Values.end(), [](uint64_t A, uint64_t B) {
        return static_cast<int64_t>(A) < static_cast<int64_t>(B);
      });
  // Adding nothing is quickest.
  return *Highest - *Lowest < *Greatest - *Least               ? *Lowest
         : widthFor(*Greatest) == widthFor(*Greatest - *Least) ? 0
                                                               : *Least;
}

class CellWriter {
public:
  explicit CellWriter(const Table &Source) : KeyType(Source.Schema.KeyType) {
    Source.forEachPiece([&](const KeyRange &Range) { appendRange(Inside, Range); });
    Outside = Inside.back();
    Inside.back().Last = Inside.back().First;
    if (Inside.size() > 1)
      Inside.pop_back();
    if (Inside.size() < 2 || !Inside[0].hasRuleOf(Outside))
      return;
    // Counting from 0 saves a subtraction, and from a round number keeps blocks aligned.
    const uint64_t Zero = flipSign(0, KeyType), First = Inside[1].First;
    Inside[0].First =
        First >= Zero && First - Zero <= Inside.back().Last - First ? Zero : First & ~uint64_t{15};
    if (Inside[0].First == First)
      Inside.erase(Inside.begin());
  }

  /// The ways that have a chance.
  std::vector<Pieces> ways() const {
    std::vector<Pieces> Ways;
    Pieces Mixed = mixed();
    size_t Fewest = SIZE_MAX;
    for (const bool AddsKey : {false, true})
      if (Pieces Alike = allAlike(AddsKey);
          !Alike.empty() && Alike.size() <= 4 * Mixed.size() + 256) {
        Fewest = std::min(Fewest, Alike.size());
        Ways.push_back(std::move(Alike));
      }
    if (Mixed.size() < Fewest - Fewest / 8)
      Ways.push_back(std::move(Mixed));
    return Ways;
  }

  FunctionLayout layout() const {
    FunctionLayout Fields{};
    Fields.first = flipSign(Inside[0].First, KeyType);
    Fields.greatest = Inside.back().Last - Inside[0].First;
    Fields.outside = Outside.Value;
    Fields.outside_rises = Outside.AddsKey;
    return Fields;
  }

private:
  /// The rule that gives the same value at the first key of Piece.
  KeyRange restated(KeyRange Piece, bool AddsKey) const {
    const uint64_t Key = flipSign(Piece.First, KeyType);
    Piece.Value += (Piece.AddsKey ? Key : 0) - (AddsKey ? Key : 0);
    Piece.AddsKey = AddsKey;
    return Piece;
  }

  /// Empty if that takes far more pieces.
  Pieces allAlike(bool AddsKey) const {
    Pieces Result;
    uint64_t Spare = 4 * Inside.size() + 256;
    for (KeyRange Piece : Inside) {
      if (Piece.AddsKey != AddsKey && Piece.Last - Piece.First > Spare)
        return {};
      for (; Piece.AddsKey != AddsKey && !Piece.isSingle(); ++Piece.First, --Spare)
        appendRange(Result,
                    restated({Piece.First, Piece.First, Piece.Value, Piece.AddsKey}, AddsKey));
      appendRange(Result, restated(Piece, AddsKey));
    }
    return Result;
  }

  Pieces mixed() const {
    Pieces Result;
    for (const KeyRange &Piece : Inside) {
      const auto Joins = [&](bool AddsKey) {
        const auto MayBe = [&](const KeyRange &Other) {
          return Other.isSingle() || Other.AddsKey == AddsKey;
        };
        const bool IsAlike = !Result.empty() && MayBe(Piece) && MayBe(Result.back()) &&
                             restated(Piece, AddsKey).hasRuleOf(restated(Result.back(), AddsKey));
        if (IsAlike)
          (Result.back() = restated(Result.back(), AddsKey)).Last = Piece.Last;
        return IsAlike;
      };
      if (!Joins(false) && !Joins(true))
        Result.push_back(Piece);
    }
    // A lone key takes the rule that more pieces could have.
    std::map<Rule, size_t> Counts;
    for (const KeyRange &Piece : Result)
      for (const bool AddsKey : {false, true})
        Counts[{AddsKey, restated(Piece, AddsKey).Value}] +=
            Piece.isSingle() || Piece.AddsKey == AddsKey;
    for (KeyRange &Piece : Result)
      if (Piece.isSingle())
        Piece = restated(Piece, Counts[{true, restated(Piece, /*AddsKey=*/true).Value}] >
                                    Counts[{false, restated(Piece, /*AddsKey=*/false).Value}]);
    return Result;
  }

  const Type KeyType;
  Pieces Inside;
  KeyRange Outside;
};

/// One way to write a function, whole but for the storing of its cells.
struct Writing {
  FunctionLayout Fields;
  CellStretches Stretches = {};
  std::vector<uint64_t> Palette = {};
};

std::vector<Writing> writingsOf(const Pieces &Way, FunctionLayout Fields) {
  std::map<Rule, uint64_t> Counts;
  for (const KeyRange &Piece : Way)
    ++Counts[{Piece.AddsKey, Piece.Value}];
  std::vector<uint64_t> Values[2];
  for (const auto &[Form, Count] : Counts)
    Values[Form.first].push_back(Form.second);
  Fields.base = baseOf(Values[0]);
  Fields.rising_base = baseOf(Values[1]);
  Fields.has_rising = !Values[1].empty();
  const auto Lifted = [&](const Rule &Form) {
    return Form.second - (Form.first ? Fields.rising_base : Fields.base);
  };
  uint64_t Greatest[2] = {};
  for (const auto &[Form, Count] : Counts)
    Greatest[Form.first] = std::max(Greatest[Form.first], Lifted(Form));

  std::vector<Writing> Writings;
  const auto Add = [&](uint64_t FirstRising,
                       function_ref<uint64_t(const Rule &)> CellOf) -> Writing & {
    Writing &Added = Writings.emplace_back(Writing{Fields});
    Added.Fields.first_rising = FirstRising;
    for (const KeyRange &Piece : Way) {
      Added.Stretches.Lasts.push_back(Piece.Last - Way[0].First);
      Added.Stretches.Cells.push_back(CellOf({Piece.AddsKey, Piece.Value}));
    }
    return Added;
  };
  const bool IsMixed = Fields.has_rising && !Values[0].empty(),
             Overflows = IsMixed && Greatest[1] >= UINT64_MAX - Greatest[0];
  // Beside many pieces, a short palette costs nothing.
  if (!Overflows && (Way.size() < 1 << 16 || Counts.size() > Way.size() / 64)) {
    const uint64_t FirstRising = IsMixed ? Greatest[0] + 1 : 0;
    Add(FirstRising, [&](const Rule &Form) {
      return Lifted(Form) + (Form.first ? FirstRising : 0);
    }).Fields.rising_base -= FirstRising;
  }
  if (Overflows || (Counts.size() > 1 && 4 * Counts.size() <= 3 * Way.size()) || Writings.empty()) {
    std::vector<std::pair<Rule, uint64_t>> Order(Counts.begin(), Counts.end());
    llvm::stable_sort(Order, [](const auto &A, const auto &B) {
      return std::pair(A.first.first, B.second) < std::pair(B.first.first, A.second);
    });
    std::vector<uint64_t> Palette;
    for (const auto &[Form, Count] : Order) {
      Counts[Form] = Palette.size();
      Palette.push_back(Lifted(Form));
    }
    Add(Values[0].size(), [&](const Rule &Form) { return Counts[Form]; }).Palette =
        std::move(Palette);
  }
  return Writings;
}

/// With its time in tenths.
std::pair<Encoding, uint64_t> assemble(Writing &Way, const EncodedCells &Cells,
                                       const Request &Job) {
  FunctionLayout &Fields = Way.Fields;
  if (!Way.Palette.empty()) {
    const uint32_t Width = std::max(widthFor(greatestOf(Way.Palette)), 1U),
                   Whole = roundedWidth(Width, 7);
    Fields.palette_bits = Job.Goal == OptimizeFor::Speed && (Whole - Width) * Way.Palette.size() <
                                                                2 * Cells.Packed->dataBytes()
                              ? Whole
                              : Width;
  }
  Packer Out;
  Out.addArray("palette", Way.Palette, Fields.palette_bits);
  Part Root = Out.finish("function", Fields, Fields.fields(Fields.wideFields()));
  Root.Children = {{"cells", Cells.Packed}};
  Encoding Result;
  Result.Root = std::make_shared<Part>(std::move(Root));
  Result.Code = functionCode(Fields, *Cells.Packed);
  Result.price(Job.Goal, Job.Target);
  constexpr uint64_t WholePaletteTenths = 2, BitPaletteTenths = 6, MixedTenths = 3;
  uint64_t Tenths = FunctionTenths + Cells.Tenths;
  if (Fields.palette_bits)
    Tenths += Fields.palette_bits % 8 ? BitPaletteTenths : WholePaletteTenths;
  if (Fields.isMixed())
    Tenths += MixedTenths;
  Result.Times = {{"value", (Tenths + 5) / 10}};
  Result.Measures = Cells.Measures;
  Result.Measures.insert(Result.Measures.end(),
                         {{"stretches", static_cast<double>(Way.Stretches.Lasts.size())},
                          {"palette", static_cast<double>(Way.Palette.size())}});
  Result.MakeReader = [Decoding = v1::function<FunctionLayout, AnyCells>{Fields, Cells.Decoder}] {
    return std::make_unique<FunctionReader>(Decoding);
  };
  return {std::move(Result), Tenths};
}

} // namespace

Expected<Encoding> encodeFunction(const Table &Source, CellEncoder Encode, const Request &Job) {
  const CellWriter Writer(Source);
  std::vector<Encoding> Options;
  std::vector<Costs> Prices;
  std::string Refusal;
  for (const Pieces &Way : Writer.ways())
    for (Writing &Written : writingsOf(Way, Writer.layout())) {
      Expected<EncodedCells> Cells = Encode(Written.Stretches, Job);
      if (!Cells) {
        Refusal = toString(Cells.takeError());
        continue;
      }
      auto [Whole, Tenths] = assemble(Written, *Cells, Job);
      Prices.push_back({Whole.footprint(), Tenths});
      Options.push_back(std::move(Whole));
    }
  if (Options.empty())
    return failure(Refusal);
  return std::move(Options[choose(Prices, Job.Goal, Job.Target)]);
}

std::vector<Attempt> functionAttempts(const Request &Job) {
  static constexpr std::pair<StringRef, CellEncoder> Methods[] = {{"stages", encodeStaged},
                                                                  {"search", encodeSearched},
                                                                  {"runs", encodeSpans},
                                                                  {"hash", encodeHashedCells}};
  std::vector<Attempt> Attempts;
  for (const auto &Method : Methods)
    Attempts.push_back({.Method = Method.first, .Encode = [&Job, &Method] {
                          return encodeFunction(Job.Source, Method.second, Job);
                        }});
  return Attempts;
}

} // namespace espalier
