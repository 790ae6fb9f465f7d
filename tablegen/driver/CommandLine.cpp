#include "driver/CommandLine.h"

#include "driver/GivenOptions.h"
#include "driver/Help.h"
#include "gperf/Settings.h"
#include "stored/DictionaryFile.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace espalier {
namespace {

Error checkOutputStem(StringRef Stem) {
  if (Stem.empty())
    return failure("'build' needs -o STEM, to write STEM.h and STEM.cpp");
  const StringRef Name = llvm::sys::path::filename(Stem);
  if (Name == "." || Name == ".." || llvm::sys::path::is_separator(Stem.back()))
    return failure("-o " + quoted(Stem) + " is a folder; add a name for STEM.h and STEM.cpp");
  if (escaped(Name) != Name || Name.contains('"') || Name.contains("??"))
    return failure("#include cannot name " + quoted(Name) + "; choose another -o");
  return Error::success();
}

Error checkFileNames(const Invocation &Call) {
  const bool Packs = Call.Action == Command::Pack || Call.Action == Command::Unpack;
  if (Call.Action == Command::Build)
    return checkOutputStem(Call.Output);
  if ((Packs || Call.Action == Command::Train) && Call.Output.empty())
    return failure("no output; name it with -o FILE");
  if (Packs && Call.Inputs.size() > 1)
    return failure("there are several inputs; name one");
  if (Call.ClassName.size() > LongestClassName)
    return failure("--class takes a name of at most " + Twine(LongestClassName) + " bytes");
  return Error::success();
}

Expected<double> parseLinkRate(StringRef Text) {
  StringRef Number = Text;
  const double Unit = Number.consume_back_insensitive("k") ? 1e3
                      : Number.consume_back("M")           ? 1e6
                      : Number.consume_back("G")           ? 1e9
                                                           : 1;
  double Rate = 0;
  if (!llvm::to_float(Number, Rate) || !(Rate > 0 && Rate < 1e15))
    return failure("--link-rate " + quoted(Text) +
                   " is not a number of bits a second; write 9600, 24k or 1.5M");
  return Rate * Unit;
}

void printHelpOn(StringRef Topic) {
  raw_ostream &Out = llvm::outs();
  if (Topic == "--man")
    return printManPage(Out);
  if (Topic == "--bash" || Topic == "--zsh")
    return Topic == "--bash" ? printBashCompletion(Out) : printZshCompletion(Out);
  if (Topic == "--json")
    return printChoices(Out);
  if (Topic == "gperf")
    return printGperfHelp(Out);
  const auto *Found =
      llvm::find_if(commands(), [&](const CommandInfo &Info) { return Info.Name == Topic; });
  printHelp(Out, Found == commands().end() ? std::nullopt : std::optional(Found->Action));
}

constexpr std::pair<StringRef, std::string Invocation::*> TextOptions[] = {
    {"o", &Invocation::Output},
    {"depfile", &Invocation::Depfile},
    {"html", &Invocation::Html},
    {"dot", &Invocation::Dot},
    {"class", &Invocation::ClassName}};

constexpr std::pair<StringRef, bool Invocation::*> FlagOptions[] = {
    {"quiet", &Invocation::Quiet},
    {"json", &Invocation::Json},
    {"werror", &Invocation::WarningsAreErrors},
    {"single-header", &Invocation::SingleHeader},
    {"c-api", &Invocation::WithCApi},
    {"check", &Invocation::Check},
    {"all", &Invocation::ShowsAll},
    {"time", &Invocation::Timed},
    {"update", &Invocation::Update}};

Error readTableOptions(const GivenOptions &Given, Invocation &Call) {
  for (const OptionInfo &Info : tableOptionInfos())
    for (const std::string &Value : Given.all(Info.Name)) {
      TableOptions Trial;
      if (Error Problem = Info.Apply(Trial, Value))
        return failure("--" + Info.Name + ": " + toString(std::move(Problem)));
      Call.Flags.emplace_back(&Info, Value);
    }
  for (const std::string &Name : Given.all("U")) {
    if (!isMacroName(Name))
      return failure("-U " + quoted(Name) + " is not a name; write -U NAME");
    Call.Defines[Name] = std::nullopt;
  }
  for (const std::string &Definition : Given.all("D")) {
    const auto [Name, Value] = StringRef(Definition).split('=');
    if (!isMacroName(Name))
      return failure("-D " + quoted(Definition) +
                     " is not a name; write -D NAME, or -D NAME=0 to switch it off");
    Call.Defines[Name.str()] = StringRef(Definition).contains('=') ? Value.str() : "1";
  }
  return Error::success();
}

Expected<Invocation> readCommand(Command Action, GivenOptions &Given) {
  Invocation Call;
  Call.Action = Action;
  Call.Inputs = Given.positional();
  if (Call.Inputs.empty())
    return failure("no input; name a file, or '-' for standard input");
  if (Action == Command::Query) {
    Call.Keys.assign(Call.Inputs.begin() + 1, Call.Inputs.end());
    Call.Inputs.resize(1);
    if (Call.Keys.empty())
      return failure("no keys; name them after the input");
  }
  for (const auto &[Name, Text] : TextOptions)
    Call.*Text = Given[Name].value_or("");
  Call.OnlyTables = Given.all("table");
  for (const auto &[Name, Flag] : FlagOptions)
    Call.*Flag = Given[Name].has_value();
  const std::string Language = Given["language"].value_or("c++");
  if (!llvm::is_contained(languageNames(), Language))
    return failure("--language: unknown value " + quoted(Language) +
                   suggestion(Language, languageNames()));
  Call.IsC = Language == "c";
  if (Call.IsC && Call.WithCApi)
    return failure("--language c has the functions of --c-api in STEM.h; drop --c-api");
  // As for a compiler, -o may name one of the files.
  if (StringRef Stem = Call.Output;
      Action == Command::Build &&
      (Stem.consume_back(".h") || Stem.consume_back(Call.IsC ? ".c" : ".cpp")))
    Call.Output.resize(Stem.size());
  if (Error Problem = checkFileNames(Call))
    return Problem;
  if (const std::optional<std::string> Rate = Given["link-rate"]) {
    if (Error Problem = parseLinkRate(*Rate).moveInto(Call.LinkRate))
      return Problem;
    Call.Timed = true;
  }
  if (StringRef(Given["threads"].value_or("0")).getAsInteger(10, Call.Threads))
    return failure("--threads takes a whole number");
  if (Error Problem = readTableOptions(Given, Call))
    return Problem;
  return Call;
}

} // namespace

TableOptions Invocation::flagsAlone() const {
  TableOptions Options;
  for (const auto &[Info, Value] : Flags)
    llvm::cantFail(Info->Apply(Options, Value));
  return Options;
}

Expected<std::optional<Invocation>> parseCommandLine(ArrayRef<const char *> Arguments) {
  std::vector<StringRef> Names;
  for (const CommandInfo &Info : commands())
    Names.push_back(Info.Name);
  if (Arguments.empty())
    return failure("no command" + suggestion("", Names));
  const StringRef First = Arguments[0];
  if (First == "--version") {
    llvm::outs() << "espalier " ESPALIER_VERSION "\n";
    return std::nullopt;
  }
  if (First == "--help" || First == "-h" || First == "help") {
    printHelpOn(Arguments.size() > 1 ? Arguments[1] : "");
    return std::nullopt;
  }
  const auto Found = llvm::find(Names, First);
  if (Found == Names.end())
    return failure("unknown command " + quoted(First) + suggestion(First, Names));
  const auto Action = static_cast<Command>(Found - Names.begin());

  GivenOptions Given(Action);
  if (Error Problem = Given.parse(Arguments.drop_front()))
    return Problem;
  if (Given["help"] || Given["h"]) {
    printHelp(llvm::outs(), Action);
    return std::nullopt;
  }
  return readCommand(Action, Given);
}

} // namespace espalier
