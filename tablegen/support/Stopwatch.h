#pragma once

#include <chrono>

namespace espalier {

/// For reports and waits only: nothing that is chosen may depend on it.
class Stopwatch {
public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - Start).count(); }

private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point Start = Clock::now();
};

} // namespace espalier
