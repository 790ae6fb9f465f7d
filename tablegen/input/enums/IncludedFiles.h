// The files that a header includes, as far as they can be found without a compiler.
#pragma once

#include "input/formats/Preprocessor.h"

namespace espalier {

class IncludedFiles {
public:
  /// A file is sought beside the one that names it, in Folders, and in the folders above Path,
  /// which may be empty. Folders come first for a name in angle brackets.
  IncludedFiles(StringRef Path, StringRef Text, ArrayRef<std::string> Folders, Inputs &Files);

  /// Nothing if it is not found, or if its guard would leave nothing of it.
  std::optional<StringRef> open(StringRef Name, const char *Where, const Preprocessor &In);

  size_t count() const { return Opened.size() - 1; }
  /// The places that name a file which was not found.
  std::vector<const char *> Missing;

private:
  struct File {
    std::string Path;
    StringRef Text, Guard;
    bool IsOnce = false;
  };

  void add(std::string Path, StringRef Text);

  std::vector<std::string> Folders;
  const size_t GivenFolders;
  std::vector<File> Opened;
  Inputs &Files;
};

/// With links resolved; or as it is, if there is no such file.
std::string realPathOf(StringRef Path);

} // namespace espalier
