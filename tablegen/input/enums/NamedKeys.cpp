#include "input/enums/NamedKeys.h"

#include "input/enums/EnumReader.h"
#include "support/Strings.h"

#include "llvm/Support/FileSystem.h"

namespace espalier {
namespace {

struct KeyValue {
  CInteger Value;
  std::string Expression;
};

std::pair<StringRef, StringRef> endsOfRange(const Cell &Given) {
  const auto [First, Last] = Given.text().split("..");
  return {trimmed(First), trimmed(Given.text().contains("..") ? Last : First)};
}

/// Debian's folder for the processor that the tool is built for. WebAssembly and an emulated tool
/// have none, and take the only one that is there.
std::string architectureFolder() {
  const auto Serves = [](const std::string &Folder) {
    return StringRef(Folder).contains("-linux-") && llvm::sys::fs::exists(Folder + "/bits");
  };
  if (const char *Own = "/usr/include/" ESPALIER_LIBRARY_ARCHITECTURE; Serves(Own))
    return Own;
  std::vector<std::string> Found;
  std::error_code Problem;
  for (llvm::sys::fs::directory_iterator At("/usr/include", Problem), End; At != End && !Problem;
       At.increment(Problem))
    if (Serves(At->path()))
      Found.push_back(At->path());
  return Found.size() == 1 ? Found[0] : "/usr/include";
}

/// As GCC has them on this machine.
std::vector<std::string> systemFolders() {
  return {"/usr/local/include", architectureFolder(), "/usr/include"};
}

class KeyEvaluator {
public:
  KeyEvaluator(StringRef Spelling, const UserHeaders &Headers, Inputs &Files)
      : CppType(Spelling.str()), Headers(Headers), Files(Files) {
    Spelling.consume_front("enum ");
    Spelling.consume_front("::");
    TypeName = Spelling.trim().str();
    std::string Lines;
    for (const std::string &Header : Headers.Includes)
      Lines += "#include " + Header + "\n";
    Includes = Files.adopt("--include", Lines, "bytes").value_or("");
  }

  /// The system's headers are read only where the user's own are not enough.
  void read(ArrayRef<Cell> Cells) {
    readWith(Headers.Folders);
    const auto IsKnown = [&](const Cell &Given) {
      const auto [First, Last] = endsOfRange(Given);
      return !llvm::errorToBool(valueOf(First).takeError()) &&
             !llvm::errorToBool(valueOf(Last).takeError());
    };
    if (!Includes.empty() && !Files.Report.hasErrors() && !llvm::all_of(Cells, IsKnown)) {
      HeaderFolders Folders = Headers.Folders;
      Folders.System = systemFolders();
      readWith(Folders);
      Files.infer("the keys' values from this machine's headers");
      for (const char *Where : Read.Missing)
        if (Where >= Includes.begin() && Where < Includes.end())
          Files.Report.error(Where, "this header is not found; name its folder with --include-dir");
    }
    if (Read.Enum && Read.Enum->IsTag && Headers.AreReadAsC)
      CppType = "enum " + TypeName;
  }

  Expected<KeyValue> valueOf(StringRef Text) {
    const std::vector<CToken> Tokens = CLexer(Text).all();
    ArrayRef<CToken> Rest = Tokens;
    const std::string Name = takeQualifiedName(Rest);
    const size_t Start = StringRef(Name).rfind(':') + 1;
    const bool MayBeEnumerator =
        Rest.empty() && endsWith("::" + TypeName + "::", StringRef(Name).take_front(Start));
    if (const auto Item = Enumerators.find(Name.substr(Start));
        MayBeEnumerator && Item != Enumerators.end())
      return KeyValue{Item->second,
                      (Headers.AreReadAsC ? "" : "::" + TypeName + "::") + Item->first().str()};

    std::string Unknown;
    const std::optional<CInteger> Value =
        Tokens.empty() ? std::nullopt : Read.Known.evaluate(Read.Macros->expanded(Tokens), Unknown);
    if (!Value)
      return unknown(Text, Unknown);
    if (!Declared)
      return KeyValue{*Value, spellingOf(Tokens)};
    // C converts between signed and unsigned, but a bit that is lost is a slip.
    const CInteger Converted = Declared->convert(Value->Bits);
    if (CType{Declared->Bits, true}.convert(Value->Bits).Bits != Value->Bits &&
        CType{Declared->Bits, false}.convert(Value->Bits).Bits != Value->Bits)
      return failure(quoted(Text) + " is " + Value->decimal() + ", which does not fit " + CppType +
                     "; choose a wider type");
    return KeyValue{Converted, spellingOf(Tokens)};
  }

  std::string CppType;

private:
  void readWith(const HeaderFolders &Folders) {
    Read = readConstants(Includes, TypeName, Defines, Folders, Files);
    const std::vector<CToken> Tokens = Read.Macros->expanded(CLexer(CppType).all());
    ArrayRef<CToken> Rest = Tokens;
    Declared = Read.Known.takeType(Rest);
    Enumerators.clear();
    if (Read.Enum)
      for (const DeclaredEnum::Enumerator &Item : Read.Enum->Enumerators)
        if (!Item.IsHidden)
          Enumerators[Item.Name] = Item.Value;
  }

  Error unknown(StringRef Text, StringRef Name) const {
    if (Name.empty())
      return failure(quoted(Text) +
                     " is no integer constant; write an enumerator, a macro or a number");
    if (Headers.Includes.empty())
      return failure("the value of " + quoted(Name) +
                     " is not known; name its header with --include");
    std::vector<StringRef> Choices;
    if (Read.Enum)
      for (const DeclaredEnum::Enumerator &Item : Read.Enum->Enumerators)
        Choices.push_back(Item.Name);
    const std::string Likely = suggestion(Name, Choices);
    return failure(quoted(Name) + " is no enumerator or integer macro of the included headers" +
                   (StringRef(Likely).contains("did you mean")
                        ? Likely
                        : "; add its header with --include, and any condition with -D"));
  }

  const UserHeaders &Headers;
  const Definitions Defines = asCompiled(Headers.Defines, Headers.AreReadAsC);
  Inputs &Files;
  std::string TypeName;
  StringRef Includes;
  HeaderConstants Read;
  std::optional<CType> Declared;
  llvm::StringMap<CInteger> Enumerators;
};

} // namespace

Definitions asCompiled(Definitions Defines, bool IsC) {
  Defines.try_emplace("__cplusplus", IsC ? std::nullopt : std::optional<std::string>("201703L"));
  return Defines;
}

NamedKeys readNamedKeys(ArrayRef<Cell> Cells, StringRef CppType, const UserHeaders &Headers,
                        Inputs &Files) {
  KeyEvaluator Evaluator(CppType, Headers, Files);
  Evaluator.read(Cells);
  NamedKeys Keys{.Names = {Evaluator.CppType}};
  Keys.Ranges.resize(Cells.size());
  if (Files.Report.hasErrors())
    return Keys;

  std::vector<std::pair<StringRef, KeyValue>> Ends;
  for (const Cell &Given : Cells)
    for (const StringRef Text : {endsOfRange(Given).first, endsOfRange(Given).second}) {
      Expected<KeyValue> End = Given.Spelling == Cell::CString
                                   ? failure("a string is no integer constant; make the key text")
                                   : Evaluator.valueOf(Text);
      if (!End) {
        Files.Report.error(Given.Where, toString(End.takeError()));
        break;
      }
      if (End->Value.IsUnsigned && End->Value.Bits >> 63)
        Keys.Stored = Type::U64;
      Ends.emplace_back(Text, std::move(*End));
    }
  if (Files.Report.hasErrors())
    return Keys;

  const auto OrdinalOf = [&](size_t End) {
    const auto &[Text, Found] = Ends[End];
    const uint64_t Ordinal = flipSign(Found.Value.Bits, Keys.Stored);
    Keys.Names.ByText.try_emplace(Text.str(), KeyNames::Name{Found.Expression, Ordinal});
    Keys.Names.ByOrdinal.try_emplace(Ordinal, Text);
    return Ordinal;
  };
  for (size_t Row = 0; Row < Cells.size(); ++Row) {
    Keys.Ranges[Row] = {OrdinalOf(2 * Row), OrdinalOf(2 * Row + 1)};
    if (Keys.Ranges[Row].second < Keys.Ranges[Row].first)
      Files.Report.error(Cells[Row].Where, "this range runs backwards; swap its ends");
  }
  return Keys;
}

} // namespace espalier
