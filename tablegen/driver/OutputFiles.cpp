#include "driver/OutputFiles.h"

#include "driver/Signals.h"
#include "support/Stopwatch.h"
#include "support/Strings.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

#include <list>
#include <thread>

namespace espalier {
namespace {

namespace fs = llvm::sys::fs;

Error cannotWrite(StringRef Path, const Twine &Reason) {
  return failure("cannot write '" + escaped(Path) + "': " + Reason);
}

std::string normalized(StringRef Path) {
  llvm::SmallString<256> Full(Path);
  if (!fs::make_absolute(Full))
    llvm::sys::path::remove_dots(Full, true);
  return Full.str().str();
}

bool isSameFile(StringRef A, StringRef B) {
  return fs::equivalent(A, B) || normalized(A) == normalized(B);
}

Error writeAll(int Descriptor, StringRef Path, Producer Produce, bool Close) {
  llvm::raw_fd_ostream Out(Descriptor, Close, true);
  return Produce([&](StringRef Piece) {
    Out << Piece;
    const std::error_code Problem = Out.error();
    Out.clear_error();
    return Problem ? cannotWrite(Path, Problem.message()) : Error::success();
  });
}

/// Finished temporary files beside their targets. Those not committed are removed.
class Staging {
public:
  ~Staging() {
    for (auto &[Temporary, Path] : Staged)
      llvm::consumeError(Temporary.discard());
  }

  Error stage(StringRef Path, Producer Produce, StringRef Origin = "") {
    if (fs::is_directory(Path))
      return cannotWrite(Path, "it is a folder");
    // A device or a pipe cannot be replaced, only written to.
    if (fs::exists(Path) && !fs::is_regular_file(Path)) {
      int Descriptor = 0;
      if (const std::error_code Problem =
              fs::openFileForWrite(Path, Descriptor, fs::CD_OpenExisting))
        return cannotWrite(Path, Problem.message());
      return writeAll(Descriptor, Path, Produce, /*Close=*/true);
    }
    // Through a link, it is the target that gets replaced.
    llvm::SmallString<256> Target;
    if (fs::real_path(Path, Target))
      Target = Path;
    const StringRef Folder = llvm::sys::path::parent_path(Target);
    if (const std::error_code Problem =
            Folder.empty() ? std::error_code() : fs::create_directories(Folder))
      return cannotWrite(Path, Problem.message());
    std::optional<Expected<fs::TempFile>> Created;
    keepingSignalsIgnored([&] { Created.emplace(createBeside(Target)); });
    Expected<fs::TempFile> &Temporary = *Created;
    if (!Temporary)
      return cannotWrite(Path, toString(Temporary.takeError()));
    // Some file systems have no modes, which is no reason to fail.
    if (const llvm::ErrorOr<fs::perms> Mode = modeFor(Target, Origin))
      std::ignore = fs::setPermissions(Temporary->TmpName, *Mode);
    Staged.emplace_back(std::move(*Temporary), Target.str().str());
    return writeAll(Staged.back().first.FD, Path, Produce, /*Close=*/false);
  }

  Error commit() {
    // An interrupt between two renames would leave a header that does not match its source.
    return withoutInterruption([this] { return renameAll(); });
  }

private:
  static llvm::ErrorOr<fs::perms> modeFor(StringRef Target, StringRef Origin) {
    if (fs::exists(Target) || Origin == "-" || !fs::is_regular_file(Origin))
      return fs::getPermissions(Target);
    const llvm::ErrorOr<fs::perms> Mode = fs::getPermissions(Origin);
    return Mode ? (*Mode | fs::owner_write) & static_cast<fs::perms>(0666 & ~fs::getUmask()) : Mode;
  }

  static Expected<fs::TempFile> createBeside(StringRef Target) {
    // LLVM replaces every '%' in the model, so a folder with one in its name needs another way in.
    const StringRef Folder = llvm::sys::path::parent_path(Target);
    llvm::SmallString<256> Model(Folder);
    while (Model.str().contains('%'))
      llvm::sys::path::remove_filename(Model);
    llvm::sys::path::append(Model, ".espalier-%%%%%%%%");
    return fs::TempFile::create(Model);
  }

  Error renameAll() {
    while (!Staged.empty()) {
      auto [Temporary, Path] = std::move(Staged.front());
      Staged.pop_front();
      if (Error Problem = Temporary.keep(Path))
        return cannotWrite(Path, toString(std::move(Problem)));
    }
    return Error::success();
  }

  std::list<std::pair<fs::TempFile, std::string>> Staged;
};

} // namespace

static Error checkIsOurs(const OutputPlace &Output) {
  if (!fs::is_regular_file(Output.Path))
    return Error::success();
  const auto Old = llvm::MemoryBuffer::getFile(Output.Path, /*IsText=*/false,
                                               /*RequiresNullTerminator=*/false);
  if (!Old)
    return cannotWrite(Output.Path, "it is there, and cannot be read: " + Old.getError().message());
  if (isProduct((*Old)->getBuffer(), Output.Holds))
    return Error::success();
  return cannotWrite(Output.Path, "it is there, and Espalier did not write it; choose another "
                                  "output, or remove the file if it is not needed");
}

Error checkOutputs(ArrayRef<OutputPlace> Outputs, ArrayRef<std::string> Inputs, bool Writes) {
  for (size_t Index = 0; Index < Outputs.size(); ++Index) {
    const std::string &Path = Outputs[Index].Path;
    if (llvm::any_of(Inputs, [&](StringRef Input) { return isSameFile(Path, Input); }))
      return cannotWrite(Path, "it is also an input; choose another output");
    if (llvm::any_of(Outputs.take_front(Index),
                     [&](const OutputPlace &Earlier) { return isSameFile(Path, Earlier.Path); }))
      return cannotWrite(Path, "two outputs have this name; choose another");
  }
  for (const OutputPlace &Output : Writes ? Outputs : ArrayRef<OutputPlace>())
    if (Error Problem = checkIsOurs(Output))
      return Problem;
  return Error::success();
}

Error checkStream(const OutputPlace &Output, ArrayRef<std::string> Inputs) {
  return Output.Path == "-" ? Error::success() : checkOutputs(Output, Inputs);
}

bool isUpToDate(const OutputFile &File) {
  uint64_t Size = 0;
  if (fs::file_size(File.Path, Size) || Size != File.Text.size())
    return false;
  const auto Old = llvm::MemoryBuffer::getFile(File.Path);
  return Old && (*Old)->getBuffer() == File.Text;
}

bool differsInLineEndsOnly(const OutputFile &File) {
  const auto Old = llvm::MemoryBuffer::getFile(File.Path);
  std::string Text = Old ? (*Old)->getBuffer().str() : "";
  std::erase(Text, '\r');
  return Old && Text == File.Text;
}

// LLVM's LockFileManager lets two processes through if one comes just as another takes the lock.
Error whileLocked(StringRef Path, function_ref<Error()> Update) {
  llvm::SmallString<256> Target;
  if (fs::real_path(Path, Target))
    Target = Path;
  const std::string Lock = (Target + ".lock").str();
  constexpr double MostSeconds = 30;
  for (const Stopwatch Waiting;; std::this_thread::sleep_for(std::chrono::milliseconds(10))) {
    std::error_code Refusal;
    if (Error Problem = withoutInterruption([&]() -> Error {
          if (llvm::raw_fd_ostream(Lock, Refusal, fs::CD_CreateNew); Refusal)
            return Error::success();
          Error Outcome = Update();
          std::ignore = fs::remove(Lock);
          return Outcome;
        });
        Problem || !Refusal)
      return Problem;
    // Windows denies access to a file that is being removed.
    const bool MayBeHeld = Refusal == std::errc::file_exists ||
                           (Refusal == std::errc::permission_denied && Waiting.seconds() < 1);
    if (!MayBeHeld)
      return cannotWrite(Lock, Refusal.message());
    if (Waiting.seconds() > MostSeconds)
      return cannotWrite(Path, "another process has been updating it for half a minute; if none "
                               "is, remove '" +
                                   escaped(Lock) + "'");
  }
}

Error writeStream(StringRef Path, Producer Produce, StringRef Origin) {
  if (Path == "-") {
    constexpr int StandardOutput = 1;
    return writeAll(StandardOutput, Path, Produce, /*Close=*/false);
  }
  Staging Pending;
  if (Error Problem = Pending.stage(Path, Produce, Origin))
    return Problem;
  return Pending.commit();
}

Error writeOutputs(ArrayRef<OutputFile> Files) {
  Staging Pending;
  for (const OutputFile &File : Files)
    if (File.Always || !isUpToDate(File))
      if (Error Problem = Pending.stage(
              File.Path, [&](function_ref<Error(StringRef)> Out) { return Out(File.Text); }))
        return Problem;
  return Pending.commit();
}

} // namespace espalier
