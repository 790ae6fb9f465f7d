#pragma once

#include "plan/Planner.h"

#include <gmock/gmock.h>

#include <random>

namespace espalier {

using Strings = std::vector<std::string>;

/// `./dev test` leaves the slow cases to `./dev test --full`.
inline bool isQuickRun() { return std::getenv("ESPALIER_QUICK"); }

/// The table points into Entries.
inline Table tableOf(const Strings &Entries, DataStructure Structure, StringRef Ops,
                     bool IgnoreCase = false) {
  Table Result;
  Result.Schema.Structure = Structure;
  Result.Schema.Ops = llvm::cantFail(parseOperations(Ops));
  Result.Schema.IgnoreCase = IgnoreCase;
  Result.Entries.assign(Entries.begin(), Entries.end());
  return Result;
}

inline Expected<Plan> tryPlan(const Table &Source, const PlanOptions &Options) {
  Progress Silent;
  return planTable(Source, Options, Silent);
}

inline Plan planOf(const Table &Source, OptimizeFor Goal, StringRef Method = "") {
  Expected<Plan> Planned = tryPlan(Source, {.Goal = Goal, .Method = Method.str()});
  if (!Planned)
    llvm::report_fatal_error(Planned.takeError());
  return std::move(*Planned);
}

/// The standard distributions differ between libraries; this does not.
class Dice {
public:
  explicit Dice(uint64_t Seed) : Engine(Seed) {}

  uint64_t word() { return Engine(); }
  size_t below(size_t Bound) { return Engine() % Bound; }
  std::string text(StringRef Alphabet, size_t Shortest, size_t Longest) {
    std::string Text(Shortest + below(Longest - Shortest + 1), '\0');
    for (char &Letter : Text)
      Letter = Alphabet[below(Alphabet.size())];
    return Text;
  }

private:
  std::mt19937_64 Engine;
};

/// Distinct made-up words, each stem with several endings.
inline Strings inflectedWords(size_t Stems) {
  Dice Random(1975);
  Strings Words;
  for (size_t Stem = 0; Stem < Stems; ++Stem) {
    const std::string Start = Random.text("aeioubcdlmnrst", 3, 7);
    for (const char *Ending : {"", "s", "ed", "ing", "ation"})
      Words.push_back(Start + Ending);
  }
  llvm::sort(Words);
  Words.erase(std::unique(Words.begin(), Words.end()), Words.end());
  return Words;
}

} // namespace espalier
