#include "driver/Commands.h"
#include "driver/Gperf.h"
#include "driver/Startup.h"

#include "llvm/Support/Path.h"
#include "llvm/Support/WithColor.h"

#include <new>

using namespace espalier;

static raw_ostream &error() { return llvm::WithColor::error(llvm::errs(), "espalier"); }

static void outOfMemory() {
  error() << "out of memory; split the table, or "
          << (sizeof(size_t) < 8 ? "use a 64-bit espalier\n" : "give this process more\n");
  std::_Exit(InputAtFault);
}

static ExitStatus run(StringRef Program, ArrayRef<const char *> Arguments) {
  if (llvm::sys::path::stem(Program) == "gperf")
    return runGperf(Arguments);
  if (!Arguments.empty() && StringRef(Arguments[0]) == "gperf")
    return runGperf(Arguments.drop_front());
  Expected<std::optional<Invocation>> Call = parseCommandLine(Arguments);
  if (!Call) {
    error() << toString(Call.takeError()) << "\nRun 'espalier --help' for options and examples.\n";
    return WrongUsage;
  }
  return *Call ? runCommand(**Call) : Done;
}

int main(int Count, const char **Given) {
  std::set_new_handler(outOfMemory);
  llvm::install_bad_alloc_error_handler([](void *, const char *, bool) { outOfMemory(); });
  useBinaryStreams();
  const std::vector<std::string> Words = argumentsInUtf8({Given, Given + Count});
  std::vector<const char *> Arguments;
  for (const std::string &Word : llvm::drop_begin(Words))
    Arguments.push_back(Word.c_str());
  const ExitStatus Status = run(Words[0], Arguments);
  llvm::outs().flush();
  if (const std::error_code Problem = llvm::outs().error()) {
    llvm::outs().clear_error();
    error() << "cannot write to standard output: " << Problem.message() << '\n';
    return InputAtFault;
  }
  return Status;
}
