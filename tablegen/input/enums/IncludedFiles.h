// The files that a header includes, as far as they can be found without a compiler.
#pragma once

#include "input/formats/Preprocessor.h"

namespace espalier {

/// A name in quotes is sought beside the file that has it, in Given, in Likely and in System. One
/// in angle brackets is sought in Given and in System first.
struct HeaderFolders {
  std::vector<std::string> Given, Likely = {}, System = {};
};

class IncludedFiles {
public:
  /// The folders above Path, which may be empty, are likely too.
  IncludedFiles(StringRef Path, StringRef Text, HeaderFolders Folders, Inputs &Files);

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

  std::vector<StringRef> foldersFor(StringRef Name, const char *Where) const;

  HeaderFolders Folders;
  std::vector<File> Opened;
  Inputs &Files;
};

/// With links resolved; or as it is, if there is no such file.
std::string realPathOf(StringRef Path);

} // namespace espalier
