#include "emit/Functions.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {

void addBlobFunctions(const Compiled &Own, Interface &Out) {
  const Encoding &Encoded = Own.encoding();
  const std::string Comment =
      "Copies up to `length` bytes from `offset` on to `out`, and returns how many there were.";
  if (Encoded.LinkName.empty()) {
    Out.Functions.push_back({Comment, "size_t read(size_t offset, void *out, size_t length)",
                             "return table().read(offset, out, length);", false, "", ""});
    return;
  }
  Out.Types += llvm::formatv(
      "\n/// The memory that `read` works in, for one thread at a time. It keeps the last block.\n"
      "struct Workspace {{\n  alignas(16) unsigned char memory[{0}];\n  size_t held = 0;\n};\n",
      Encoded.WorkspaceBytes);
  Out.Functions.push_back(
      {Comment + "\nReturns npos if the library fails. Link with -l" + Encoded.LinkName.str() +
           ", whose bytes and stack are not counted above.",
       "size_t read(size_t offset, void *out, size_t length, Workspace &workspace)",
       "return table().read(offset, out, length, workspace.memory, workspace.held);", false, "",
       ""});
}

} // namespace espalier
