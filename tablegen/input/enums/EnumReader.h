// One enum, from the C or C++ header that declares it.
#pragma once

#include "input/Inputs.h"
#include "input/ReadOptions.h"
#include "input/enums/Constants.h"
#include "input/enums/IncludedFiles.h"
#include "input/formats/CExpression.h"

namespace espalier {

struct DeclaredEnum {
  struct Enumerator {
    StringRef Name;
    const char *Where = nullptr;
    CInteger Value;
    /// Whether a macro of its name stands for something else.
    bool IsHidden = false;
  };

  std::vector<Enumerator> Enumerators;
  const char *Where = nullptr;
  /// Whether the name that was asked for is its tag, and not a typedef.
  bool IsTag = false;
  /// Whether the header looks like one that C can include.
  bool IsC = false;
  /// Of its type; and of those, the ones that C++ lets a value have.
  unsigned Bits = 32, ValueBits = 32;
};

/// What a compiler knows at the end of a header, as far as it has to do with integers.
struct HeaderConstants {
  std::shared_ptr<Preprocessor> Macros;
  Constants Known;
  /// If the name that was asked for is an enum's.
  std::optional<DeclaredEnum> Enum = {};
  /// The places that name a file which was not found.
  std::vector<const char *> Missing = {};
};

/// Includes are followed, and sought in Folders.
HeaderConstants readConstants(StringRef Text, StringRef EnumName, const Definitions &Defines,
                              const HeaderFolders &Folders, Inputs &Files);

/// Nothing, if an error has been reported. Includes are followed, and sought in Folders, if that is
/// given.
std::optional<DeclaredEnum> readEnum(StringRef Path, StringRef Text, StringRef Name,
                                     const Definitions &Defines,
                                     std::optional<ArrayRef<std::string>> Folders, Inputs &Files);

} // namespace espalier
