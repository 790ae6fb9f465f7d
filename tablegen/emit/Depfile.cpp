#include "emit/Emit.h"

#include "support/Strings.h"

namespace espalier {

static Error appendPath(std::string &Out, StringRef Path) {
  if (Path.find_first_of("\n\r\t") != StringRef::npos || endsWith(Path, "\\"))
    return failure("a depfile cannot name " + quoted(Path) + "; rename the file");
  size_t Backslashes = 0;
  for (const char Character : Path) {
    // Backslashes are doubled only where they would escape what follows.
    if (Character == ' ' || Character == '#' || Character == ':')
      Out.append(Backslashes + 1, '\\');
    else if (Character == '$')
      Out += '$';
    Backslashes = Character == '\\' ? Backslashes + 1 : 0;
    Out += Character;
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
  for (const std::string &Path : Inputs) {
    Out += " \\\n  ";
    if (Error Problem = appendPath(Out, Path))
      return Problem;
  }
  return Out + '\n';
}

} // namespace espalier
