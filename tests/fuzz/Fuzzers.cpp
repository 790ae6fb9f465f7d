// Runs the fuzzer that ESPALIER_FUZZER names, which is also the name of its folder of cases.
#include "Fuzzers.h"

#include <cstdlib>

namespace espalier {
namespace {

struct Fuzzer {
  StringRef Name;
  Harness *Run;
  StringRef Formats = {};
};

constexpr Fuzzer Fuzzers[] = {{"lines", fuzzReaders, "lines psl"},
                              {"delimited", fuzzReaders, "csv tsv"},
                              {"json", fuzzReaders, "json jsonl"},
                              {"macros", fuzzReaders, "def"},
                              {"ucd", fuzzReaders, "ucd"},
                              {"po", fuzzReaders, "po"},
                              {"spec", fuzzReaders, "esp"},
                              {"enums", fuzzEnums},
                              {"gperf", fuzzGperf},
                              {"packed", fuzzStoredFiles, "packed"},
                              {"dictionary", fuzzStoredFiles, "dictionary"},
                              {"round_trip", fuzzRoundTrip}};

const Fuzzer &chosenFuzzer() {
  const char *Name = std::getenv("ESPALIER_FUZZER");
  for (const Fuzzer &Known : Fuzzers)
    if (Name && Known.Name == Name)
      return Known;
  llvm::report_fatal_error("set ESPALIER_FUZZER to the name of a folder in tests/fuzz/cases");
}

} // namespace
} // namespace espalier

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  static const espalier::Fuzzer &Chosen = espalier::chosenFuzzer();
  Chosen.Run(Data, Size, Chosen.Formats);
  return 0;
}
