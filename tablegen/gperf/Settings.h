// What gperf's flags and directives say.
#pragma once

#include "support/LLVM.h"

#include <set>

namespace espalier {

struct GperfSettings {
  std::string Input = "-", Output = "-", Delimiters = ",", Language = "ANSI-C", SlotName = "name",
              HashName = "hash", LookupName = "in_word_set", ClassName = "Perfect_Hash",
              PoolName = "stringpool", WordsName = "wordlist", LengthsName = "lengthtable",
              ConstantsPrefix;
  bool HasStruct = false, OmitsStruct = false, IgnoresCase = false, SevenBit = false,
       ComparesLengths = false, UsesStrncmp = false, ReadOnly = false, UsesEnum = false,
       HasIncludes = false, IsGlobal = false, IsPic = false, HasDuplicates = false,
       WantsHelp = false, WantsVersion = false, WantsDebug = false;

  bool isCpp() const { return Language == "C++"; }

  /// Arguments start after the program's name. An error is one of usage.
  Error applyFlags(ArrayRef<const char *> Arguments);
  /// As in gperf, the first value given stays, and so flags come before directives.
  Error applyDirective(StringRef Name, std::optional<StringRef> Value);

  /// The names of the options that have been set.
  std::set<std::string> Given;
};

void printGperfHelp(raw_ostream &Out);

} // namespace espalier
