#include "driver/Startup.h"

#ifdef _WIN32
#include "llvm/Support/ConvertUTF.h"

#include <cstdio>
#include <fcntl.h>
#include <io.h>
#include <windows.h>
// It needs windows.h first.
#include <shellapi.h>
#endif

namespace espalier {

#ifdef _WIN32

// LLVM's own function would expand the * of a pattern into the names of files.
std::vector<std::string> argumentsInUtf8(ArrayRef<const char *> Given) {
  int Count = 0;
  wchar_t **Wide = CommandLineToArgvW(GetCommandLineW(), &Count);
  if (!Wide)
    return {Given.begin(), Given.end()};
  std::vector<std::string> Words(static_cast<size_t>(Count));
  for (size_t Index = 0; Index < Words.size(); ++Index)
    if (!llvm::convertWideToUTF8(Wide[Index], Words[Index]))
      Words[Index] = "\xEF\xBF\xBD"; // U+FFFD, for a word with half a surrogate pair
  LocalFree(Wide);
  return Words;
}

void useBinaryStreams() {
  for (std::FILE *Stream : {stdout, stderr})
    _setmode(_fileno(Stream), _O_BINARY);
}

#else

std::vector<std::string> argumentsInUtf8(ArrayRef<const char *> Given) {
  return {Given.begin(), Given.end()};
}

void useBinaryStreams() {}

#endif

} // namespace espalier
