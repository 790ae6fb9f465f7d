#include "input/Diagnostics.h"

#include "support/Strings.h"

#include "llvm/Support/Unicode.h"
#include "llvm/Support/WithColor.h"

namespace espalier {
namespace {

/// Source text made safe for a terminal: what would not show, or would move the cursor, is named.
std::string printable(StringRef Text) {
  std::string Out;
  while (!Text.empty()) {
    uint32_t Character = 0;
    const size_t Length = decodeCharacter(Text, Character);
    const StringRef Bytes = Text.take_front(std::max<size_t>(Length, 1));
    if (Bytes == "\t")
      Out += "  ";
    else
      Out += Length && !isInvisible(Character) ? Bytes.str() : escaped(Bytes);
    Text = Text.drop_front(Bytes.size());
  }
  return Out;
}

struct Place {
  size_t Line = 1;
  StringRef Before, After;
};

/// SourceMgr counts only LF, and old Macintosh files end their lines with CR.
Place locate(StringRef Text, const char *Where) {
  const StringRef Start = Text.take_front(static_cast<size_t>(Where - Text.data()));
  const char LineEnd = Text.contains('\n') ? '\n' : '\r';
  const StringRef Rest = Text.drop_front(Start.size());
  return {Start.count(LineEnd) + 1, Start.substr(Start.rfind(LineEnd) + 1),
          Rest.take_front(Rest.find(LineEnd)).rtrim('\r')};
}

void printExcerpt(raw_ostream &Out, const Place &At) {
  constexpr size_t Reach = 60;
  const std::string Before =
      (At.Before.size() > Reach ? "..." : "") + printable(At.Before.take_back(Reach));
  Out << Before << printable(At.After.take_front(Reach))
      << (At.After.size() > Reach ? "...\n" : "\n");
  const int Width = llvm::sys::unicode::columnWidthUTF8(Before);
  Out.indent(Width < 0 ? size32(Before) : static_cast<unsigned>(Width));
  llvm::WithColor(Out, raw_ostream::GREEN, true) << '^';
  Out << '\n';
}

} // namespace

StringRef Diagnostics::addFile(std::unique_ptr<llvm::MemoryBuffer> File) {
  return Files.getMemoryBuffer(Files.AddNewSourceBuffer(std::move(File), {}))->getBuffer();
}

void Diagnostics::error(const char *Where, const Twine &Message) {
  if (Tolerated == Tolerance::None)
    return report(Where, llvm::SourceMgr::DK_Error, Message, Errors);
  ++Slips;
  warning(Where, Message + " [skipped]");
}

void Diagnostics::fatal(const char *Where, const Twine &Message) {
  report(Where, llvm::SourceMgr::DK_Error, Message, Errors);
  Errors = MostShown + 1;
}

void Diagnostics::warning(const char *Where, const Twine &Message) {
  if (Tolerated == Tolerance::Silent)
    LastShown = false;
  else if (WarningsAreErrors)
    report(Where, llvm::SourceMgr::DK_Error, Message + " [--werror]", Errors);
  else
    report(Where, llvm::SourceMgr::DK_Warning, Message, Warnings);
}

void Diagnostics::note(const char *Where, const Twine &Message) {
  if (LastShown)
    print(Where, llvm::SourceMgr::DK_Note, Message);
}

void Diagnostics::report(const char *Where, llvm::SourceMgr::DiagKind Severity,
                         const Twine &Message, unsigned &Count) {
  LastShown = ++Count <= MostShown;
  if (LastShown)
    print(Where, Severity, Message);
  else if (Count == MostShown + 1)
    print(nullptr, llvm::SourceMgr::DK_Note,
          Severity == llvm::SourceMgr::DK_Error ? "too many errors; stopping here"
                                                : "further warnings are not shown");
}

void Diagnostics::print(const char *Where, llvm::SourceMgr::DiagKind Severity,
                        const Twine &Message) {
  BeforeMessage();
  const unsigned Id = Where ? Files.FindBufferContainingLoc(llvm::SMLoc::getFromPointer(Where)) : 0;
  if (!Id) {
    llvm::SMDiagnostic("espalier", Severity, Message.str()).print(nullptr, Out);
    return;
  }
  const llvm::MemoryBuffer &File = *Files.getMemoryBuffer(Id);
  const Place At = locate(File.getBuffer(), Where);
  const std::string Name = printable(File.getBufferIdentifier()) + ":" + std::to_string(At.Line) +
                           ":" + std::to_string(At.Before.size() + 1);
  llvm::SMDiagnostic(Name, Severity, Message.str()).print(nullptr, Out);
  printExcerpt(Out, At);
}

} // namespace espalier
