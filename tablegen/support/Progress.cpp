#include "support/Progress.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

namespace espalier {

Progress::Progress(bool Shown) {
  if (!Shown)
    return;
  try {
    Ticker = std::thread([this] { tick(); });
  } catch (const std::system_error &) {
    DrawsAtEachStart = true;
  }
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
  Hidden = false;
  if (DrawsAtEachStart)
    draw();
}

void Progress::end(const std::string &Activity) {
  const std::lock_guard Guard(Lock);
  Activities.erase(llvm::find(Activities, Activity));
  if (Activities.empty())
    clear();
}

void Progress::hide() {
  const std::lock_guard Guard(Lock);
  Hidden = true;
  clear();
}

void Progress::clear() {
  if (std::exchange(OnScreen, false))
    llvm::errs() << "\r\x1b[K";
}

void Progress::draw() {
  clear();
  llvm::errs() << "espalier: " << static_cast<unsigned>(Running.seconds()) << " s, "
               << StringRef(llvm::join(Activities, ", ")).take_front(56);
  OnScreen = true;
}

void Progress::tick() {
  std::unique_lock Guard(Lock);
  while (!Wake.wait_for(Guard, std::chrono::seconds(1), [&] { return Finished; }))
    if (!Hidden && !Activities.empty())
      draw();
}

} // namespace espalier
