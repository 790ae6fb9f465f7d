#include "support/Histogram.h"

#include "llvm/ADT/StringExtras.h"

#include <numeric>

#include "llvm/ADT/DenseSet.h"

namespace espalier {

Histogram::Histogram(ArrayRef<StringRef> Texts) {
  for (const StringRef Text : Texts)
    add(llvm::arrayRefFromStringRef(Text));
}

uint64_t Histogram::total() const {
  return std::accumulate(Counts.begin(), Counts.end(), uint64_t{0});
}

Cost Histogram::entropy() const {
  Cost Bits = countCost(total());
  for (const uint64_t Count : Counts)
    Bits -= countCost(Count);
  return Bits;
}

std::vector<uint8_t> Histogram::alphabet() const {
  std::vector<uint8_t> Values;
  for (size_t Value = 0; Value < Counts.size(); ++Value)
    if (Counts[Value])
      Values.push_back(static_cast<uint8_t>(Value));
  return Values;
}

std::vector<uint8_t> Histogram::commonest() const {
  std::vector<uint8_t> Values = alphabet();
  llvm::stable_sort(Values, [&](uint8_t A, uint8_t B) { return Counts[A] > Counts[B]; });
  return Values;
}

uint64_t totalBytes(ArrayRef<StringRef> Texts) {
  uint64_t Bytes = 0;
  for (const StringRef Text : Texts)
    Bytes += Text.size();
  return Bytes;
}

bool looksRandom(ArrayRef<StringRef> Texts) {
  constexpr uint64_t MuchText = 64 << 10;
  if (totalBytes(Texts) < MuchText)
    return false;
  const Histogram Seen(Texts);
  // Phrases cost more than they gain until they save about 2%.
  if (Seen.entropy() < static_cast<Cost>(Seen.total()) * Bit * 785 / 100)
    return false;
  // Words of six bytes are sampled by their value, so that both copies of a repeat are.
  llvm::DenseSet<uint64_t> Sampled;
  uint64_t Repeats = 0;
  for (const StringRef Text : Texts) {
    uint64_t Word = 0;
    for (size_t At = 0; At < Text.size(); ++At) {
      Word = (Word << 8 | Text.bytes_begin()[At]) & 0xFFFF'FFFF'FFFF;
      if (At >= 5 && Word * 0x9E3779B97F4A7C15 >> 57 == 0)
        Repeats += !Sampled.insert(Word).second;
    }
  }
  return 50 * Repeats < Sampled.size();
}

std::vector<StringRef> sampleOf(ArrayRef<StringRef> Texts, size_t Bytes) {
  const size_t Longest = std::max(Bytes / 8, Bytes / std::max<size_t>(Texts.size(), 1));
  size_t Total = 0;
  for (const StringRef Text : Texts)
    Total += std::min(Text.size(), Longest) + 1;
  const uint64_t All = Texts.size(), Count = Total <= Bytes ? All : All * Bytes / Total + 1;
  std::vector<StringRef> Sample;
  for (uint64_t Index = 0; Index < Count; ++Index)
    Sample.push_back(Texts[asSize((2 * Index + 1) * All / (2 * Count))].take_front(Longest));
  return Sample;
}

std::vector<StringRef> slicesOf(StringRef Text, size_t Length) {
  std::vector<StringRef> Slices;
  for (size_t At = 0; At < Text.size(); At += Length)
    Slices.push_back(Text.substr(At, Length));
  return Slices;
}

} // namespace espalier
