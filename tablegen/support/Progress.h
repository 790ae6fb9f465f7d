// One line on the terminal that says what a long run is doing.
#pragma once

#include "support/LLVM.h"
#include "support/Stopwatch.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace espalier {

class Progress {
public:
  /// If Shown, the line appears once the run has taken a second, and goes when nothing is under
  /// way.
  explicit Progress(bool Shown = false);
  ~Progress();

  void begin(const std::string &Activity);
  void end(const std::string &Activity);
  /// Clears the line, and keeps it clear until something begins.
  void hide();

private:
  void tick();
  void draw();
  void clear();

  std::mutex Lock;
  std::condition_variable Wake;
  std::vector<std::string> Activities;
  bool Finished = false, Hidden = false, OnScreen = false;
  /// Where no thread can be started, as in WebAssembly.
  bool DrawsAtEachStart = false;
  Stopwatch Running;
  std::thread Ticker;
};

} // namespace espalier
