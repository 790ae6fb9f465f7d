#include "support/Progress.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

namespace espalier {

Progress::Progress(bool Shown) {
  if (Shown)
    Ticker = std::thread([this] { show(); });
}

Progress::~Progress() {
  {
    const std::lock_guard Guard(Lock);
    Finished = true;
  }
  Wake.notify_all();
  if (Ticker.joinable())
    Ticker.join();
}

void Progress::begin(const std::string &Activity) {
  const std::lock_guard Guard(Lock);
  Activities.push_back(Activity);
}

void Progress::end(const std::string &Activity) {
  const std::lock_guard Guard(Lock);
  Activities.erase(llvm::find(Activities, Activity));
}

void Progress::show() {
  constexpr StringRef ClearLine = "\r\x1b[K";
  std::unique_lock Guard(Lock);
  unsigned Seconds = 0;
  while (!Wake.wait_for(Guard, std::chrono::seconds(1), [&] { return Finished; }))
    llvm::errs() << ClearLine << "espalier: " << ++Seconds << " s, "
                 << StringRef(llvm::join(Activities, ", ")).take_front(56);
  if (Seconds)
    llvm::errs() << ClearLine;
}

} // namespace espalier
