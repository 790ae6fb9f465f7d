#include "driver/Signals.h"

#include <csignal>

namespace espalier {

#ifdef _WIN32

void keepingSignalsIgnored(function_ref<void()> Install) { Install(); }

Error withoutInterruption(function_ref<Error()> Work) {
  const auto Before = std::signal(SIGINT, SIG_IGN);
  Error Problem = Work();
  std::signal(SIGINT, Before);
  return Problem;
}

#else

void keepingSignalsIgnored(function_ref<void()> Install) {
  std::vector<int> Ignored = {SIGXFSZ};
  for (const int Signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM})
    if (struct sigaction Action;
        !sigaction(Signal, nullptr, &Action) && Action.sa_handler == SIG_IGN)
      Ignored.push_back(Signal);
  Install();
  for (const int Signal : Ignored)
    std::signal(Signal, SIG_IGN);
}

Error withoutInterruption(function_ref<Error()> Work) {
  sigset_t All, Before;
  sigfillset(&All);
  sigprocmask(SIG_BLOCK, &All, &Before);
  Error Problem = Work();
  sigprocmask(SIG_SETMASK, &Before, nullptr);
  return Problem;
}

#endif

} // namespace espalier
