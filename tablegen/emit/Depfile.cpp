#include "emit/Emit.h"

#include "support/Strings.h"

#include "llvm/Support/Path.h"

namespace espalier {

static Error appendPath(std::string &Out, StringRef Native, bool EscapesEquals = false) {
  const std::string WithSlashes = llvm::sys::path::convert_to_slash(Native);
  StringRef Path = WithSlashes;
  if (Path.find_first_of("\n\r\t") != StringRef::npos || endsWith(Path, "\\"))
    return failure("a depfile cannot name " + quoted(Path) + "; rename the file");
  // Make and Ninja know a drive's colon as it stands.
  if (const StringRef Drive = llvm::sys::path::root_name(Path); endsWith(Drive, ":")) {
    Out += Drive;
    Path = Path.drop_front(Drive.size());
  }
  size_t Backslashes = 0;
  for (const char Character : Path) {
    // Backslashes are doubled only where they would escape what follows.
    if (Character == ' ' || StringRef("#:").contains(Character) ||
        (Character == '=' && EscapesEquals))
      Out.append(Backslashes + 1, '\\');
    else if (Character == '$')
      Out += '$';
    Backslashes = Character == '\\' ? Backslashes + 1 : 0;
    // Make has no escape for these, but finds the file by a wildcard.
    Out += Character == ';' || Character == '|' ? '?' : Character;
  }
  return Error::success();
}

Expected<std::string> emitDepfile(ArrayRef<std::string> Outputs, ArrayRef<std::string> Inputs) {
  std::string Out;
  for (const std::string &Path : Outputs) {
    Out += Out.empty() ? "" : " ";
    if (Error Problem = appendPath(Out, Path))
      return Problem;
  }
  Out += ':';
  // Make takes a first prerequisite with a '=' for an assignment, and Ninja knows no escape for it.
  std::vector<std::string> Ordered = Inputs;
  std::stable_partition(Ordered.begin(), Ordered.end(),
                        [](StringRef Path) { return !Path.contains('='); });
  for (const std::string &Path : Ordered) {
    Out += " \\\n  ";
    if (Error Problem = appendPath(Out, Path, StringRef(Ordered[0]).contains('=')))
      return Problem;
  }
  Out += '\n';
  // With a rule of its own, an input that has been renamed does not stop Make. One with a '%' is a
  // pattern, which needs a recipe.
  for (const StringRef Path : Ordered)
    if (!Path.contains('=')) {
      llvm::cantFail(appendPath(Out, Path));
      Out += Path.contains('%') ? ": ;\n" : ":\n";
    }
  return Out;
}

} // namespace espalier
