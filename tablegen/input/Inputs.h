// The files of one run, and the text made from them.
#pragma once

#include "input/Diagnostics.h"
#include "input/Wishes.h"
#include "table/Types.h"

#include "llvm/Support/Allocator.h"

namespace espalier {

/// Tables point into this, so it has to outlive them.
class Inputs {
public:
  explicit Inputs(raw_ostream &Messages) : Report(Messages) {}

  /// The text of a file, or of standard input for "-"; see decodeText. A failure is reported, at
  /// NamedAt if the file cannot be read.
  std::optional<StringRef> open(StringRef Path, StringRef Encoding = "",
                                const char *NamedAt = nullptr);
  /// The bytes of a file that is not text.
  Expected<std::string> read(StringRef Path);
  /// Like `open`, for bytes that are already in memory.
  std::optional<StringRef> adopt(StringRef Name, std::string Bytes, StringRef Encoding = "",
                                 bool HasEscapes = false);

  /// Keeps text that was made from the input at Where.
  StringRef save(StringRef Text, const char *Where);
  StringRef saveOrdinal(uint64_t Ordinal) { return StringRef(ordinalBytes(Ordinal)).copy(Storage); }

  /// Keeps something that was found from the files and not given, for the summary.
  void infer(const Twine &Finding) {
    if (Inferred.size() < 40 && !llvm::is_contained(Inferred, Finding.str()))
      Inferred.push_back(Finding.str());
  }

  Diagnostics Report;
  /// About the table that is being read: what was inferred, what its options ask for, and the paths
  /// of its sources.
  std::vector<std::string> Inferred;
  Wishes Sought;
  std::vector<std::string> SourcePaths;
  /// Every file opened.
  std::vector<std::string> Paths;

private:
  llvm::BumpPtrAllocator Storage;
  uint64_t BytesRead = 0, BytesSaved = 0;
};

} // namespace espalier
