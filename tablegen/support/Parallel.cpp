#include "support/Parallel.h"

#include "llvm/Support/Threading.h"

#include <atomic>
#include <thread>

namespace espalier {
namespace {

// LLVM's parallel loops run a nested loop on one thread. Here methods run side by side and then
// split their own work, so the longest one has to get the cores that the others leave.
std::atomic<int> &idleThreads() {
  static std::atomic<int> Idle(
      static_cast<int>(llvm::hardware_concurrency().compute_thread_count()) - 1);
  return Idle;
}

bool claimThread() {
  if (idleThreads().fetch_sub(1) > 0)
    return true;
  ++idleThreads();
  return false;
}

} // namespace

void limitThreads(unsigned Count) {
  idleThreads() = static_cast<int>(llvm::hardware_concurrency(Count).compute_thread_count()) - 1;
}

void runInParallel(size_t Count, function_ref<void(size_t)> Task) {
  std::atomic<size_t> Next(0);
  const auto Work = [&] {
    for (size_t Index = Next++; Index < Count; Index = Next++)
      Task(Index);
  };
  std::vector<std::thread> Helpers;
  try {
    while (Helpers.size() + 1 < Count && claimThread())
      Helpers.emplace_back([&] {
        Work();
        ++idleThreads();
      });
  } catch (const std::system_error &) {
    // Under a limit on processes or memory, fewer threads do the same work.
    ++idleThreads();
  }
  Work();
  // This thread lends its core while it waits.
  ++idleThreads();
  for (std::thread &Helper : Helpers)
    Helper.join();
  --idleThreads();
}

} // namespace espalier
