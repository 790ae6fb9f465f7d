#include "driver/CommandLine.h"

#include "driver/Help.h"
#include "gperf/Settings.h"
#include "stored/DictionaryFile.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Path.h"

#include <list>

namespace espalier {
namespace {

namespace cl = llvm::cl;

/// cl:: would read "@name" as a file of arguments, but keys may start that way.
constexpr char Shield = '\x01';

std::string unshielded(StringRef Argument) {
  return Argument.drop_front(startsWith(Argument, "\x01@")).str();
}

/// One command's options.
class Options {
public:
  explicit Options(Command Action) {
    // LLVM registers options of its own when first asked for them.
    cl::getRegisteredOptions();
    cl::ResetCommandLineParser();
    for (const OptionHelp &Info : optionsOf(Action))
      declare(Info.Name, Info.Value);
    declare("h", "");
    Positional.emplace(cl::Positional, cl::ZeroOrMore);
  }

  Error parse(ArrayRef<const char *> Arguments) {
    // cl:: would take "--optimise" for a group that starts with -o, and complain of that.
    for (size_t Index = 0; Index < Arguments.size() && StringRef(Arguments[Index]) != "--";
         ++Index) {
      const StringRef Word = Arguments[Index], Given = Word.split('=').first;
      const auto Known = llvm::find_if(
          Declared, [&](const auto &Option) { return Option.ArgStr == Given.ltrim('-'); });
      if (Known == Declared.end() && startsWith(Word, "--") && !startsWith(Word, "--D"))
        return unknownOption(Given);
      Index += Known != Declared.end() && startsWith(Word, "-") && Given == Word &&
               Known->getValueExpectedFlag() == cl::ValueRequired;
    }
    std::vector<std::string> Texts = {"espalier"};
    for (const StringRef Argument : Arguments)
      Texts.push_back(startsWith(Argument, "@") ? Shield + Argument.str() : Argument.str());
    std::vector<const char *> Pointers;
    Pointers.reserve(Texts.size());
    for (const std::string &Text : Texts)
      Pointers.push_back(Text.c_str());
    std::string Messages;
    llvm::raw_string_ostream Out(Messages);
    if (cl::ParseCommandLineOptions(static_cast<int>(Pointers.size()), Pointers.data(), "", &Out))
      return Error::success();
    const auto [Before, Unknown] = StringRef(Messages).split("Unknown command line argument '");
    if (Unknown.empty())
      return failure("the options cannot be read");
    return unknownOption(Unknown.split("'.  Try").first.split('=').first);
  }

  std::vector<std::string> all(StringRef Name) const {
    std::vector<std::string> Values;
    for (const cl::list<std::string> &Option : Declared)
      for (size_t Index = 0; Option.ArgStr == Name && Index < Option.size(); ++Index)
        Values.push_back(unshielded(Option[Index]));
    return Values;
  }

  std::optional<std::string> operator[](StringRef Name) const {
    const std::vector<std::string> Values = all(Name);
    return Values.empty() ? std::nullopt : std::optional(Values.back());
  }

  std::vector<std::string> positional() {
    std::vector<std::string> Values;
    for (const std::string &Value : *Positional)
      Values.push_back(unshielded(Value));
    return Values;
  }

private:
  Error unknownOption(StringRef Given) const {
    std::vector<std::string> Names;
    for (const cl::list<std::string> &Option : Declared)
      Names.push_back((Option.ArgStr.size() > 1 ? "--" : "-") + Option.ArgStr.str());
    return failure("unknown option " + quoted(Given) +
                   suggestion(Given, std::vector<StringRef>(Names.begin(), Names.end())));
  }

  void declare(StringRef Name, StringRef Value) {
    Declared.emplace_back(Name, cl::ZeroOrMore, Name == "D" ? cl::Prefix : cl::NormalFormatting,
                          Value.empty() ? cl::ValueDisallowed : cl::ValueRequired);
  }

  std::list<cl::list<std::string>> Declared;
  std::optional<cl::list<std::string>> Positional;
};

Error checkOutputStem(StringRef Stem) {
  if (Stem.empty())
    return failure("'build' needs -o STEM, to write STEM.h and STEM.cpp");
  const StringRef Name = llvm::sys::path::filename(Stem);
  if (Name == "." || Name == ".." || Name == "/")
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
  if (Topic == "gperf")
    return printGperfHelp(Out);
  const auto *Found =
      llvm::find_if(commands(), [&](const CommandInfo &Next) { return Next.Name == Topic; });
  printHelp(Out, Found == commands().end() ? std::nullopt : std::optional(Found->Action));
}

constexpr std::pair<StringRef, std::string Invocation::*> TextOptions[] = {
    {"o", &Invocation::Output},        {"depfile", &Invocation::Depfile},
    {"html", &Invocation::Html},       {"dot", &Invocation::Dot},
    {"table", &Invocation::OnlyTable}, {"class", &Invocation::ClassName}};

constexpr std::pair<StringRef, bool Invocation::*> FlagOptions[] = {
    {"quiet", &Invocation::Quiet},
    {"json", &Invocation::Json},
    {"werror", &Invocation::WarningsAreErrors},
    {"single-header", &Invocation::SingleHeader},
    {"c-api", &Invocation::WithCApi},
    {"check", &Invocation::Check},
    {"time", &Invocation::Timed},
    {"update", &Invocation::Update}};

Error readTableOptions(const Options &Given, Invocation &Call) {
  for (const OptionInfo &Info : tableOptionInfos())
    for (const std::string &Value : Given.all(Info.Name)) {
      TableOptions Trial;
      if (Error Problem = Info.Apply(Trial, Value))
        return failure("--" + Info.Name + ": " + toString(std::move(Problem)));
      Call.Flags.emplace_back(&Info, Value);
    }
  for (const std::string &Definition : Given.all("D")) {
    const auto [Name, Value] = StringRef(Definition).split('=');
    if (!isMacroName(Name))
      return failure("-D " + quoted(Definition) +
                     " is not a name; write -D NAME, or -D NAME=0 to switch it off");
    Call.Defines[Name.str()] = Value != "0";
  }
  return Error::success();
}

Expected<Invocation> readCommand(Command Action, Options &Given) {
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
  for (const auto &[Name, Flag] : FlagOptions)
    Call.*Flag = Given[Name].has_value();
  if (Call.SingleHeader && endsWith(Call.Output, ".h"))
    Call.Output.resize(Call.Output.size() - 2);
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
  TableOptions Own;
  for (const auto &[Info, Value] : Flags)
    llvm::cantFail(Info->Apply(Own, Value));
  return Own;
}

Expected<std::optional<Invocation>> parseCommandLine(ArrayRef<const char *> Arguments) {
  std::vector<StringRef> Names;
  for (const CommandInfo &Next : commands())
    Names.push_back(Next.Name);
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

  Options Given(Action);
  if (Error Problem = Given.parse(Arguments.drop_front()))
    return Problem;
  if (Given["help"] || Given["h"]) {
    printHelp(llvm::outs(), Action);
    return std::nullopt;
  }
  return readCommand(Action, Given);
}

} // namespace espalier
