// Packs the automaton; automaton.h has the format.
#include "methods/AttachDecoder.h"
#include "methods/automaton/DoubleArray.h"
#include "methods/automaton/Minimal.h"
#include "methods/rewritten/Rewritten.h"
#include "support/Histogram.h"

#include <espalier/automaton.h>

namespace espalier {
namespace {

struct AutomatonLayout : Layout {
  ESPALIER_FIELDS(fold, root, has_empty_key, first_byte, byte_count, cell_count, cell_bytes,
                  label_bits, last_bits, target_bits, low_bits, high, high_bits, high_count,
                  has_text, text, stop)

  void countCode(Tally &Code, const Calls &Called) const {
    const uint64_t Searches = Called.searches() + Called.LongestPrefix;
    const bool Enumerates = Called.Next != 0;
    // Whether anything goes through all the exits of a state.
    const bool Scans = Called.reads() || Enumerates || Called.Near;
    const uint64_t Steps = Enumerates + Scans + Called.Seek + Called.Walker + Called.Near;
    Code.add("automaton.search", Searches);
    Code.add("automaton.step", Steps);
    Code.add("automaton.read", Called.reads());
    Code.add("automaton.next", Enumerates);
    Code.add("store.write_in_windows", Called.Write);
    if (has_text) {
      Code.add("automaton.search_text", Searches);
      Code.add("automaton.step_text", Steps);
    }
    if (high_bits)
      Code.add("automaton.high_ranks", Searches + Scans + Called.Walker + Called.Near);
    if (fold)
      Code.add("key.fold", 2 * Searches + Called.Seek);
  }
};

class AutomatonPacker {
public:
  AutomatonPacker(const Request &Job, uint32_t ShortestText)
      : Job(Job), States(Job.Distinct.Sorted), Count(States.Exits.size()), Place(Count),
        TextAt(Count, None) {
    chooseBytes();
    if (Fields.has_text)
      layOutText(ShortestText);
    placeStates();
  }

  Store pack() {
    const Operations &Ops = Job.ops();
    Fields.fold = Job.Distinct.Fold;
    Fields.last_bits = Ops.returnsKeys();
    Fields.has_text = !Text.empty();
    // Wider targets make the text longer, since it has some.
    while (widthFor(Fields.cell_count + Text.size() + Links.size() * linkBytes()) >
           Fields.target_bits)
      ++Fields.target_bits;
    chooseRankBits();
    for (uint32_t &At : TextAt)
      if (At != None)
        At += linkBytes() *
              static_cast<uint32_t>(
                  llvm::partition_point(Links, [&](const Link &Joint) { return Joint.At <= At; }) -
                  Links.begin());
    Fields.root = targetOf(Count - 1);
    Fields.has_empty_key = States.EndsKey[Count - 1];

    Packer Out;
    BitWriter Written;
    std::vector<uint32_t> High(Fields.high_count + 1);
    for (uint32_t Index = 0; Index < Fields.cell_count; ++Index) {
      const Cell &Given = Cells[Index];
      Written.write(Given.Label, Fields.label_bits);
      writeTarget(Written, Given);
      Written.write(Given.Rank, Fields.cell_bytes * 8 - fixedBits());
      if (Index < Fields.high_count)
        High[Index] = Given.Rank >> Fields.low_bits;
    }
    Out.add("cells", Written);
    Fields.high = Out.addArray("high ranks", High, Fields.high_bits);
    Fields.text = Out.add("text", linkedText());
    Out.keepReadable(8);

    Store Result;
    Result.KeyOfRank = Job.byteOrder();
    Result.Packed = Out.finish("automaton", Fields, Fields.fields());
    model(Result);
    Result.Measures = {{"states", static_cast<double>(Count)},
                       {"cells", static_cast<double>(Fields.cell_count)},
                       {"text_bytes", static_cast<double>(Text.size())}};
    attachDecoder<v1::automaton>(Result, Fields);
    return Result;
  }

private:
  static constexpr uint32_t None = ~0U;

  struct Cell {
    uint32_t Label = 0, Target = None, Rank = 0;
    bool IsLast = false;
  };
  /// A cell that belongs into Text before At.
  struct Link {
    uint32_t At, Target;
  };

  void chooseBytes() {
    const Histogram Bytes(Job.Distinct.Sorted);
    if (const std::vector<uint8_t> Alphabet = Bytes.alphabet(); !Alphabet.empty()) {
      Fields.first_byte = Alphabet[0];
      Fields.byte_count = Alphabet.back() - Alphabet[0] + 1U;
    }
    Fields.label_bits = std::max(widthFor(Fields.byte_count), 1U);
    while (Fields.stop < 255 && Bytes.Counts[Fields.stop] + Bytes.Counts[Fields.stop + 1] != 0)
      ++Fields.stop;
    Fields.has_text = Fields.stop < 255;
  }

  uint32_t after(uint32_t State) const { return States.Exits[State][0].Target; }
  bool isSingle(uint32_t State) const { return States.Exits[State].size() == 1; }
  /// Whether it can be in the text, which has no ranks.
  bool isPassed(uint32_t State) const { return isSingle(State) && !States.EndsKey[State]; }

  /// Stretches that meet share what follows: the first has it, and the others a link, unless a copy
  /// is as short.
  void layOutText(uint32_t Shortest) {
    constexpr uint32_t LongestCopy = 4;
    std::vector<uint32_t> Lengths(Count);
    for (uint32_t State = 0; State < Count; ++State)
      if (isPassed(State))
        Lengths[State] = 1 + Lengths[after(State)];
    for (uint32_t First = Count; First--;) {
      if (Lengths[First] < Shortest || TextAt[First] != None)
        continue;
      uint32_t State = First;
      do {
        TextAt[State] = std::min(TextAt[State], size32(Text));
        Text += static_cast<char>(States.Exits[State][0].Label);
        State = after(State);
      } while (isPassed(State) && (TextAt[State] == None || Lengths[State] <= LongestCopy));
      const bool Ends = States.Exits[State].empty();
      Text += static_cast<char>(Fields.stop + Ends);
      if (!Ends)
        Links.push_back({size32(Text), State});
    }
  }

  /// Those with many keys come first, so that only the first cells need wide ranks.
  void placeStates() {
    std::vector<uint32_t> Order;
    for (uint32_t State = Count; State--;)
      if (TextAt[State] == None && !States.Exits[State].empty())
        Order.push_back(State);
    const auto Weight = [&](uint32_t State) {
      return isSingle(State) ? 0 : widthFor(States.KeyCounts[State] - 1);
    };
    llvm::stable_sort(Order, [&](uint32_t A, uint32_t B) { return Weight(A) > Weight(B); });
    DoubleArray Array;
    Cells.resize(Fields.byte_count);
    for (const uint32_t State : Order) {
      std::vector<uint32_t> Codes;
      for (const MinimalAutomaton::Exit &Edge : States.Exits[State])
        Codes.push_back(Edge.Label - Fields.first_byte);
      Place[State] = Array.place(Codes);
      Cells.resize(std::max<size_t>(Cells.size(), Place[State] + Fields.byte_count));
      uint32_t Rank = States.EndsKey[State];
      for (const auto &[Code, Edge] : llvm::zip(Codes, States.Exits[State]))
        Cells[Place[State] + Code] = {Code + 1, Edge.Target,
                                      std::exchange(Rank, Rank + States.KeyCounts[Edge.Target]),
                                      Code == Codes.back()};
    }
    Fields.cell_count = std::max(size32(Cells), 1U);
    Cells.resize(Fields.cell_count);
  }

  uint32_t fixedBits() const {
    return Fields.label_bits + 1 + Fields.last_bits + Fields.target_bits;
  }
  uint32_t linkBytes() const { return (fixedBits() - Fields.label_bits + 7) / 8; }

  void chooseRankBits() {
    Fields.cell_bytes = (fixedBits() + 7) / 8;
    if (!Job.needsRanks())
      return;
    uint64_t Least = UINT64_MAX;
    for (uint32_t Bytes = Fields.cell_bytes; Bytes <= 8; ++Bytes) {
      const uint32_t Low = std::min(Bytes * 8 - fixedBits(), 24U);
      uint32_t Wide = 0, Greatest = 0;
      for (uint32_t Index = 0; Index < Fields.cell_count; ++Index)
        if (Cells[Index].Rank >> Low) {
          Wide = Index + 1;
          Greatest = std::max(Greatest, Cells[Index].Rank >> Low);
        }
      // A second array has to pay for the code that reads it.
      const uint64_t Bits = uint64_t{Fields.cell_count} * Bytes * 8 +
                            uint64_t{Wide} * widthFor(Greatest) + (Wide ? 1000 : 0);
      if (Bits < Least)
        std::tie(Least, Fields.cell_bytes, Fields.low_bits, Fields.high_count, Fields.high_bits) =
            std::tuple(Bits, Bytes, Low, Wide, widthFor(Greatest));
    }
  }

  uint32_t targetOf(uint32_t State) const {
    return TextAt[State] == None ? Place[State] : Fields.cell_count + TextAt[State];
  }

  void writeTarget(BitWriter &Out, const Cell &Written) const {
    Out.write(Written.Target != None && States.EndsKey[Written.Target], 1);
    Out.write(Written.IsLast, Fields.last_bits);
    Out.write(Written.Target == None ? 0 : targetOf(Written.Target), Fields.target_bits);
  }

  BitWriter linkedText() const {
    BitWriter Out;
    const Link *Coming = Links.data(), *End = Coming + Links.size();
    for (uint32_t At = 0; At < Text.size(); ++At) {
      Out.write(static_cast<uint8_t>(Text[At]), 8);
      if (Coming != End && Coming->At == At + 1) {
        writeTarget(Out, {.Target = (Coming++)->Target});
        Out.alignToByte();
      }
    }
    return Out;
  }

  void model(Store &Result) const {
    // Summed over the keys below each state: the cells passed, and the stretches entered.
    std::vector<std::pair<uint64_t, uint64_t>> Below(Count);
    for (uint32_t State = 0; State < Count; ++State)
      for (const MinimalAutomaton::Exit &Edge : States.Exits[State]) {
        const uint64_t Keys = States.KeyCounts[Edge.Target], InCell = TextAt[State] == None;
        Below[State].first += Below[Edge.Target].first + InCell * Keys;
        Below[State].second +=
            Below[Edge.Target].second + InCell * (TextAt[Edge.Target] != None) * Keys;
      }
    const uint64_t Keys = std::max<size_t>(Job.Distinct.Sorted.size(), 1),
                   Steps = Below.back().first / Keys, Length = Job.Distinct.meanLength();
    constexpr uint64_t FindCallTime = 14, ReadCallTime = 20, CellTime = 2, StretchTime = 12;
    constexpr uint64_t CellByRankTime = 20, WrittenByteTime = 4, StepTime = 4, NearVisitTime = 25;
    const auto [Cells, Stretches] = Below.back();
    const uint64_t ExitScanTime = Fields.byte_count / 2;
    Result.FindTime =
        FindCallTime + (CellTime * Cells + StretchTime * Stretches) / Keys + Length / 2;
    Result.FindMisses = static_cast<uint32_t>(Steps + 1);
    Result.GetTime =
        ReadCallTime + Steps * (CellByRankTime + ExitScanTime) + WrittenByteTime * Length;
    Result.NextTime = ReadCallTime + WrittenByteTime * Length + ExitScanTime;
    Result.StepTime = StepTime;
    Result.NearTime = nearVisits(Job.Distinct) * NearVisitTime;
    Result.ScratchBytes = 192;
  }

  const Request &Job;
  const MinimalAutomaton States;
  const uint32_t Count;
  AutomatonLayout Fields{};
  /// By state: its place among the cells, or in the text.
  std::vector<uint32_t> Place, TextAt;
  std::vector<Cell> Cells;
  std::string Text;
  std::vector<Link> Links;
};

Expected<Store> encodeAutomaton(const Request &Job) {
  constexpr uint64_t MostBytes = 32 << 20;
  if (Job.Distinct.Bytes > MostBytes)
    return failure("the keys have more than " + Twine(MostBytes >> 20) + " MiB");
  // Leaving the cells and coming back takes as long as several steps.
  return AutomatonPacker(Job, Job.Goal == OptimizeFor::Speed ? 4 : 2).pack();
}

bool suitsAutomaton(const Request &Job) {
  const Operations &Ops = Job.ops();
  return (Ops.Prefix || Ops.needsByteSteps()) ||
         (Ops.searches() && Job.Goal == OptimizeFor::Balanced && Job.Distinct.Bytes < 65536);
}

} // namespace

Method automatonMethod() {
  return {.Name = "automaton",
          .Forms = {{.Suits = suitsAutomaton, .Encode = asAsked<encodeAutomaton>}},
          .IsForSearching = true,
          .Can = {.IsConstant = true, .TakesByteSteps = true}};
}

} // namespace espalier
