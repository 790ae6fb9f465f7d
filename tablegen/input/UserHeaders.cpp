#include "input/UserHeaders.h"

#include "input/formats/CLexer.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace espalier {

static bool isAmongWords(StringRef Word, StringRef Words) {
  return llvm::is_contained(llvm::split(Words, ' '), Word);
}

static bool startsCpp(ArrayRef<CToken> Rest) {
  const auto Has = [&](size_t Place, StringRef Text) {
    return Place < Rest.size() && Rest[Place].is(Text);
  };
  return isAmongWords(Rest[0].Text,
                      "class constexpr namespace noexcept nullptr operator private public "
                      "reinterpret_cast static_cast template using virtual") ||
         (Has(0, ":") && Has(1, ":")) || (Has(0, "enum") && Has(2, ":"));
}

bool isOnlyCpp(StringRef Code) {
  const std::vector<CToken> Tokens = CLexer(Code).all();
  for (ArrayRef<CToken> Rest = Tokens; !Rest.empty(); Rest = Rest.drop_front())
    if (startsCpp(Rest))
      return true;
  return false;
}

namespace {

class HeaderSurvey {
public:
  HeaderSurvey(ArrayRef<std::string> Folders, Inputs &Files) : Folders(Folders), Files(Files) {}

  /// Include has its quotes or angle brackets. The system's headers are not read.
  bool isC(StringRef Include) {
    const StringRef Name = Include.drop_front().drop_back();
    if (!endsWith(Name, ".h"))
      return false;
    if (Include[0] == '<' || !Seen.insert(Name).second)
      return true;
    for (const std::string &Folder : Folders) {
      llvm::SmallString<128> Path(llvm::sys::path::is_absolute(Name) ? "" : Folder);
      llvm::sys::path::append(Path, Name);
      if (!llvm::sys::fs::is_regular_file(Path))
        continue;
      Expected<std::string> Text = Files.read(Path);
      return Text ? survey(CLexer(*Text).all()) : !llvm::errorToBool(Text.takeError());
    }
    return false;
  }

  /// In C, a tag alone is no type.
  bool hasType(StringRef Spelling) const {
    StringRef Before;
    for (const CToken &Token : CLexer(Spelling).all()) {
      const bool IsTagged = isAmongWords(std::exchange(Before, Token.Text), "enum struct union");
      if (Token.Kind == CToken::Name && !IsTagged && Tags.contains(Token.Text) &&
          !Typedefs.contains(Token.Text))
        return false;
    }
    return !isOnlyCpp(Spelling);
  }

private:
  bool survey(ArrayRef<CToken> Rest) {
    bool InTypedef = false;
    for (int Depth = 0; !Rest.empty(); Rest = Rest.drop_front()) {
      const CToken &Token = Rest[0];
      const StringRef Next = Rest.size() > 1 ? Rest[1].Text : "";
      if (startsCpp(Rest) || (Token.is("include") && !isIncludeOfC(Rest.drop_front())))
        return false;
      if (isAmongWords(Token.Text, "enum struct union"))
        Tags.insert(Next);
      if (InTypedef && Depth == 0 && isAmongWords(Next, "; ,"))
        Typedefs.insert(Token.Text);
      Depth += !InTypedef ? 0 : Token.is("{") ? 1 : Token.is("}") ? -1 : 0;
      InTypedef = Token.is("typedef") || (InTypedef && (Depth != 0 || !Token.is(";")));
    }
    return true;
  }

  bool isIncludeOfC(ArrayRef<CToken> Rest) {
    const ArrayRef<CToken> Line =
        Rest.take_until([](const CToken &Token) { return Token.StartsLine; });
    const bool NamesFile = !Line.empty() && (Line[0].Kind == CToken::String || Line[0].is("<"));
    return !NamesFile || isC(spellingOf(Line));
  }

  const ArrayRef<std::string> Folders;
  Inputs &Files;
  llvm::StringSet<> Seen, Tags, Typedefs;
};

} // namespace

bool declareInC(ArrayRef<std::string> Includes, ArrayRef<std::string> Folders,
                ArrayRef<StringRef> Types, Inputs &Files) {
  HeaderSurvey Survey(Folders, Files);
  return !Includes.empty() &&
         llvm::all_of(Includes, [&](StringRef Include) { return Survey.isC(Include); }) &&
         llvm::all_of(Types, [&](StringRef Spelling) { return Survey.hasType(Spelling); });
}

} // namespace espalier
