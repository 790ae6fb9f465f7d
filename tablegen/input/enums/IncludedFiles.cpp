#include "input/enums/IncludedFiles.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace espalier {

std::string realPathOf(StringRef Path) {
  llvm::SmallString<256> Real;
  return llvm::sys::fs::real_path(Path, Real) ? Path.str() : Real.str().str();
}

IncludedFiles::IncludedFiles(StringRef Path, StringRef Text, HeaderFolders Sought, Inputs &Files)
    : Folders(std::move(Sought)), Files(Files) {
  add(Path.empty() ? "" : realPathOf(Path), Text);
  for (StringRef Above = Opened[0].Path; !(Above = llvm::sys::path::parent_path(Above)).empty();)
    Folders.Likely.push_back(Above.str());
}

void IncludedFiles::add(std::string Path, StringRef Text) {
  File &Added = Opened.emplace_back(File{std::move(Path), Text, ""});
  const std::vector<CToken> Tokens = CLexer(Text).all();
  size_t Depth = 0;
  bool IsGuarded = Tokens.size() > 3 && Tokens[0].is("#") && Tokens[1].is("ifndef");
  for (size_t At = 0; At + 1 < Tokens.size(); ++At) {
    if (!Tokens[At].StartsLine || !Tokens[At].is("#"))
      continue;
    const StringRef Word = Tokens[At + 1].Text;
    Added.IsOnce |= Word == "pragma" && At + 2 < Tokens.size() && Tokens[At + 2].is("once");
    Depth += startsWith(Word, "if");
    if (Depth == 1 && (Word == "endif" || startsWith(Word, "el")))
      IsGuarded &= At + 2 == Tokens.size();
    Depth -= Depth && Word == "endif";
  }
  Added.Guard = IsGuarded ? Tokens[2].Text : "";
}

std::vector<StringRef> IncludedFiles::foldersFor(StringRef Name, const char *Where) const {
  std::vector<StringRef> Own;
  for (const File &Other : Opened)
    if (Where >= Other.Text.begin() && Where < Other.Text.end() && !Other.Path.empty())
      Own = {llvm::sys::path::parent_path(Other.Path)};
  std::vector<StringRef> Tried;
  const auto Try = [&](const auto &...Lists) { (llvm::append_range(Tried, Lists), ...); };
  if (startsWith(Name, "<"))
    Try(Folders.Given, Folders.System, Own, Folders.Likely);
  else
    Try(Own, Folders.Given, Folders.Likely, Folders.System);
  return Tried;
}

std::optional<StringRef> IncludedFiles::open(StringRef Name, const char *Where,
                                             const Preprocessor &In) {
  namespace path = llvm::sys::path;
  const std::vector<StringRef> Tried = foldersFor(Name, Where);
  Name = Name.trim("\"<>");
  for (const StringRef Folder : Tried) {
    llvm::SmallString<256> Path(path::is_absolute(Name) ? "" : Folder);
    path::append(Path, Name);
    if (!llvm::sys::fs::is_regular_file(Path))
      continue;
    const std::string Real = realPathOf(Path);
    for (const File &Output : Opened)
      if (Output.Path == Real)
        return Output.IsOnce || In.macroNamed(Output.Guard) ? std::nullopt
                                                            : std::optional(Output.Text);
    std::optional<StringRef> Text = Files.open(Real, "bytes", Where);
    if (Text) {
      Text->consume_front("\xEF\xBB\xBF");
      add(Real, *Text);
    }
    return Text;
  }
  Missing.push_back(Where);
  return std::nullopt;
}

} // namespace espalier
