// Messages about the input, with its line and a caret.
#pragma once

#include "support/LLVM.h"

#include "llvm/Support/SourceMgr.h"

namespace espalier {

/// Owns the text of every file read. A place is a pointer into one of them.
class Diagnostics {
public:
  explicit Diagnostics(raw_ostream &Out) : Out(Out) {}

  /// Returns the text, which is followed by a NUL.
  StringRef addFile(std::unique_ptr<llvm::MemoryBuffer> File);

  /// Where may be null, for a message about no place in particular.
  void error(const char *Where, const Twine &Message);
  /// An error after which nothing more is read or shown.
  void fatal(const char *Where, const Twine &Message);
  void warning(const char *Where, const Twine &Message);
  /// Adds to the last error or warning, if that was shown.
  void note(const char *Where, const Twine &Message);

  /// With those that were tolerated.
  unsigned errorCount() const { return Errors + Slips; }
  bool hasErrors() const { return Errors != 0; }
  /// Whether so many errors were reported that reading should stop.
  bool isFull() const { return Errors > MostShown; }

  /// For input that the table can do without: its errors are warnings, or nothing is said of it.
  enum class Tolerance { None, Warns, Silent } Tolerated = Tolerance::None;
  bool WarningsAreErrors = false;
  /// Makes room on the terminal.
  std::function<void()> BeforeMessage = [] {};

private:
  static constexpr unsigned MostShown = 20;

  void report(const char *Where, llvm::SourceMgr::DiagKind Severity, const Twine &Message,
              unsigned &Count);
  void print(const char *Where, llvm::SourceMgr::DiagKind Severity, const Twine &Message);

  raw_ostream &Out;
  llvm::SourceMgr Files;
  unsigned Errors = 0, Warnings = 0, Slips = 0;
  bool LastShown = false;
};

} // namespace espalier
