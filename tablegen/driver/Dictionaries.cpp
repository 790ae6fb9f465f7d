#include "driver/Dictionaries.h"

#include "driver/OutputFiles.h"
#include "input/InputStream.h"
#include "stored/DictionaryFile.h"
#include "support/Histogram.h"
#include "support/Strings.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace espalier {
namespace {

Expected<std::vector<std::string>> dictionariesIn(StringRef Folder) {
  std::vector<std::string> Paths;
  std::error_code Problem;
  for (llvm::sys::fs::directory_iterator At(Folder, Problem), End; At != End && !Problem;
       At.increment(Problem))
    if (llvm::sys::fs::is_regular_file(At->path())) {
      Expected<InputStream> File = InputStream::open(At->path());
      Expected<std::string> Start = File ? File->take(DictionaryMagic.size()) : File.takeError();
      if (!Start)
        return cannotRead(At->path(), toString(Start.takeError()));
      // By its name too, so that one whose start is damaged is not passed over.
      if (*Start == DictionaryMagic || endsWith(At->path(), DictionaryExtension))
        Paths.push_back(At->path());
    }
  if (Problem)
    return cannotRead(Folder, Problem.message());
  if (Paths.empty())
    return failure("'" + escaped(Folder) + "' has no dictionary; make one with `espalier train`");
  llvm::sort(Paths);
  return Paths;
}

} // namespace

Expected<std::vector<DataClass>> readClasses(StringRef Path, Inputs &Files) {
  std::vector<std::string> Paths = {Path.str()};
  if (llvm::sys::fs::is_directory(Path)) {
    if (Error Problem = dictionariesIn(Path).moveInto(Paths))
      return Problem;
    // A build has to run again when a dictionary is added.
    Files.Paths.push_back(Path.str());
  }
  std::vector<DataClass> Classes;
  for (const std::string &File : Paths) {
    Expected<std::string> Bytes = Files.read(File);
    if (!Bytes)
      return Bytes.takeError();
    Expected<std::vector<DataClass>> Loaded = loadDictionary(*Bytes);
    if (!Loaded)
      return failure("'" + escaped(File) + "': " + toString(Loaded.takeError()));
    llvm::move(*Loaded, std::back_inserter(Classes));
  }
  return Classes;
}

static Error addClass(const Invocation &Call, DataClass Added, uint64_t TextBytes, Inputs &Files) {
  std::vector<DataClass> Classes;
  if (Call.Update && llvm::sys::fs::is_directory(Call.Output))
    return failure("-o " + quoted(Call.Output) + " is a folder; name the dictionary to add to");
  if (Error Problem =
          Call.Update ? readClasses(Call.Output, Files).moveInto(Classes) : Error::success())
    return Problem;
  if (Classes.size() >= MostClasses)
    return failure("a dictionary holds at most " + grouped(MostClasses) +
                   " classes; start another");

  const auto IsTaken = [&](StringRef Name) {
    return llvm::any_of(Classes, [&](const DataClass &Other) { return Other.Name == Name; });
  };
  if (IsTaken(Call.ClassName))
    return failure("this dictionary has a class " + quoted(Call.ClassName) +
                   "; choose another --class");
  const std::string Stem = llvm::sys::path::stem(Call.Inputs[0]).take_front(LongestClassName).str();
  std::string Name = Call.ClassName.empty() ? Stem : Call.ClassName;
  for (unsigned Number = 2; Name.empty() || IsTaken(Name); ++Number)
    Name = Stem + "-" + std::to_string(Number);

  Added.Name = Name;
  Classes.push_back(Added);
  if (Error Problem = writeOutputs(OutputFile{Call.Output, saveDictionary(Classes)}))
    return Problem;
  if (!Call.Quiet)
    llvm::outs() << "class " << quoted(Name) << ": " << grouped(Added.Book.Phrases.size())
                 << " phrases from " << grouped(TextBytes) << " bytes, usual gain "
                 << Added.UsualGain / 10 << "%; " << escaped(Call.Output) << " has "
                 << counted(Classes.size(), "class", "classes") << '\n';
  return Error::success();
}

Error train(const Invocation &Call, UserTables Sources, Inputs &Files) {
  std::vector<StringRef> Texts;
  for (const auto &Source : Sources)
    llvm::append_range(Texts, Source->texts());
  if (Texts.size() < 2 || totalBytes(Texts) == 0)
    return failure("there is too little to learn from; give at least two entries of text");
  // Its name depends on the classes that the file has by then.
  const DataClass Trained = DataClass::train("", Texts);
  const auto Add = [&] { return addClass(Call, Trained, totalBytes(Texts), Files); };
  return Call.Update && llvm::sys::fs::is_regular_file(Call.Output) ? whileLocked(Call.Output, Add)
                                                                    : Add();
}

} // namespace espalier
