#include "methods/automaton/Minimal.h"

#include "support/Strings.h"

#include <unordered_set>

namespace espalier {

MinimalAutomaton::MinimalAutomaton(ArrayRef<StringRef> Sorted) {
  const auto Hash = [this](uint32_t State) {
    uint64_t Code = EndsKey[State];
    for (const Exit &Edge : Exits[State])
      Code = (Code ^ Code >> 29 ^ (uint64_t{Edge.Target} << 8 | Edge.Label)) * 0x9e3779b97f4a7c15;
    return static_cast<size_t>(Code >> 16);
  };
  const auto Equal = [this](uint32_t A, uint32_t B) {
    return EndsKey[A] == EndsKey[B] && Exits[A] == Exits[B];
  };
  std::unordered_set<uint32_t, decltype(Hash), decltype(Equal)> Known(Sorted.size(), Hash, Equal);

  // The states along the last key, which may still get exits; theirs lie end to end in Pending.
  struct OpenState {
    size_t FirstExit;
    bool IsKey;
  };
  std::vector<OpenState> Path = {{0, false}};
  std::vector<Exit> Pending;
  const auto Close = [&] {
    uint32_t Keys = Path.back().IsKey;
    for (const Exit &Edge : ArrayRef<Exit>(Pending).drop_front(Path.back().FirstExit))
      Keys += KeyCounts[Exits.Items.emplace_back(Edge).Target];
    Exits.endRecord();
    EndsKey.push_back(Path.back().IsKey);
    KeyCounts.push_back(Keys);
    const auto [Twin, IsNew] = Known.insert(Exits.size() - 1);
    if (!IsNew) {
      Exits.Starts.pop_back();
      Exits.Items.resize(Exits.Starts.back());
      EndsKey.pop_back();
      KeyCounts.pop_back();
    }
    Pending.resize(Path.back().FirstExit);
    Path.pop_back();
    if (!Path.empty())
      Pending.back().Target = *Twin;
  };
  StringRef Last;
  for (const StringRef Key : Sorted) {
    const size_t Shared = commonPrefix(std::exchange(Last, Key), Key);
    while (Path.size() > Shared + 1)
      Close();
    for (const uint8_t Byte : Key.drop_front(Shared).bytes()) {
      Pending.push_back({Byte, 0});
      Path.push_back({Pending.size(), false});
    }
    Path.back().IsKey = true;
  }
  while (!Path.empty())
    Close();
}

} // namespace espalier
