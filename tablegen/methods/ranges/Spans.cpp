#include "methods/ranges/Cells.h"

#include <espalier/spans.h>

#include <array>

namespace espalier {
namespace {

struct SpansLayout : Layout, BlockFields {
  ESPALIER_FIELDS(rice_bits, cell_widths, is_wide)

  void countCode(Tally &Code, const Calls &Called) const {
    Code.add("spans.cell", Called.At);
    if (rice_bits)
      Code.add("spans.rice", Called.At);
    if (is_wide)
      Code.add("spans.wide", Called.At);
    countIndexReads(Code, Called.At, Called.At);
  }
};

struct CodedSpan {
  uint64_t Length, Cell;
  /// Whether Cell is that of two spans ago.
  bool IsEcho;

  uint32_t lengthBits() const { return widthFor(Length) - 1; }
  /// The width of the cell plus one, or 0 for an echo.
  uint32_t need() const { return IsEcho ? 0 : widthFor(Cell) + 1; }
};

/// How many spans have each width of length, and each need.
using SpanCounts = std::map<std::pair<uint32_t, uint32_t>, uint64_t>;

struct SpanCode {
  SpanCode(const SpanCounts &Seen, std::array<uint32_t, 4> Widths, uint32_t RiceBits)
      : Widths(Widths), RiceBits(RiceBits) {
    std::array<uint64_t, 256> Counts{};
    for (const auto &[Shape, Count] : Seen)
      Counts[symbolOf(Shape.first, Shape.second)] += Count;
    for (size_t Symbol = 0; Symbol < Counts.size(); ++Symbol)
      if (Counts[Symbol])
        Symbols.push_back(static_cast<uint8_t>(Symbol));
    llvm::stable_sort(Symbols, [&](uint8_t A, uint8_t B) { return Counts[A] > Counts[B]; });
    for (uint32_t Place = 0; Place < Symbols.size(); ++Place) {
      Places[Symbols[Place]] = Place;
      Bits += 8 + Counts[Symbols[Place]] *
                      ((Place >> RiceBits) + 1 + RiceBits + Widths[Symbols[Place] % 4]);
    }
    // The decoder counts zeros in 32 bits.
    Bits = Symbols.size() >> RiceBits < 32 ? Bits : UINT64_MAX;
  }

  uint32_t symbolOf(uint32_t LengthBits, uint32_t Need) const {
    return 4 * LengthBits + (Need == 0               ? 0
                             : Need - 1 <= Widths[1] ? 1
                             : Need - 1 <= Widths[2] ? 2
                                                     : 3);
  }

  void write(const CodedSpan &Span, BitWriter &Out) const {
    const uint32_t Symbol = symbolOf(Span.lengthBits(), Span.need()),
                   Zeros = Places[Symbol] >> RiceBits;
    Out.write(uint64_t{1} << Zeros, Zeros + 1);
    Out.write(Places[Symbol], RiceBits);
    Out.write(Span.Length, Span.lengthBits());
    Out.write(Span.Cell, Widths[Symbol % 4]);
  }

  std::array<uint32_t, 4> Widths;
  uint32_t RiceBits;
  std::vector<uint8_t> Symbols;
  std::array<uint32_t, 256> Places{};
  /// Of all but the lengths.
  uint64_t Bits = 0;
};

SpanCode bestCode(ArrayRef<CodedSpan> Spans, uint32_t Widest) {
  SpanCounts Seen;
  for (const CodedSpan &Span : Spans)
    ++Seen[{Span.lengthBits(), Span.need()}];
  SpanCode Best(Seen, {0, Widest, Widest, Widest}, 4);
  for (uint32_t Middle = 0; Middle <= Widest; ++Middle)
    for (uint32_t Narrow = 0; Narrow <= std::min(Middle, 8U); ++Narrow)
      for (uint32_t RiceBits = 0; RiceBits <= 4; ++RiceBits)
        if (SpanCode Tried(Seen, {0, Narrow, Middle, Widest}, RiceBits); Tried.Bits < Best.Bits)
          Best = std::move(Tried);
  return Best;
}

} // namespace

Expected<EncodedCells> encodeSpans(const CellStretches &Given, const Request &Job) {
  const size_t Block = Job.Goal == OptimizeFor::Size ? 8 : 6, Count = Given.Lasts.size();
  std::vector<CodedSpan> Spans;
  std::vector<uint64_t> Lasts, Starts;
  for (size_t First = 0; First < Count; First += Block) {
    const size_t End = std::min(First + Block, Count);
    Lasts.push_back(Given.Lasts[End - 1]);
    for (size_t Index = End; Index-- > First;)
      Spans.push_back({Index ? Given.Lasts[Index] - Given.Lasts[Index - 1] : Given.Lasts[0] + 1,
                       Given.Cells[Index],
                       Given.Cells[Index] == (Index + 2 < End ? Given.Cells[Index + 2] : 0)});
  }
  const SpanCode Code = bestCode(Spans, widthFor(greatestOf(Given.Cells)));
  SpansLayout Fields{};
  BitWriter Stream;
  for (size_t Index = 0; Index < Count; ++Index) {
    const uint64_t Before = Stream.bitCount();
    if (Index % Block == 0)
      Starts.push_back(Before);
    Code.write(Spans[Index], Stream);
    // One load gives 57 bits.
    Fields.is_wide |= Stream.bitCount() - Before > 57;
  }
  if (Stream.bitCount() >> 32)
    return failure("its code would pass 512 MiB");
  Fields.rice_bits = Code.RiceBits;
  Fields.cell_widths = Code.Widths[1] << 8 | Code.Widths[2] << 16 | Code.Widths[3] << 24;
  Packer Out;
  Out.add("symbols", Code.Symbols);
  addSkipIndex(Out, Lasts, Starts, Fields, 7);
  Fields.stream = Out.add("spans", Stream);
  Part Packed = Out.finish("spans", Fields, Fields.fields(Fields.BlockFields::fields()));
  constexpr uint64_t CallTime = 4, BisectionTime = 2, SpanTime = 2, Misses = 4;
  const uint64_t Time = CallTime + BisectionTime * widthFor(Lasts.size()) +
                        SpanTime * std::min(Block, Count) +
                        Misses * missTime(Packed.dataBytes(), Job.Target);
  return cellsOf(std::move(Packed), v1::spans<SpansLayout>{Fields}, 10 * Time);
}

} // namespace espalier
