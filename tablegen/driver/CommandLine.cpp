#include "driver/CommandLine.h"

#include "driver/Help.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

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
    for (const OptionInfo &Info : tableOptionInfos())
      declare(Info.Name, Info.Value);
    for (const CommandOption &Info : commandOptions())
      if (!Info.Only || Info.Only == Action)
        declare(Info.Name, Info.Value);
    Positional.emplace(cl::Positional, cl::ZeroOrMore);
  }

  Error parse(ArrayRef<const char *> Arguments) {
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
    const StringRef Given = Unknown.split("'.  Try").first.split('=').first;
    std::vector<std::string> Names;
    for (const cl::list<std::string> &Option : Declared)
      Names.push_back((Option.ArgStr.size() > 1 ? "--" : "-") + Option.ArgStr.str());
    return failure("unknown option " + quoted(Given) +
                   suggestion(Given, std::vector<StringRef>(Names.begin(), Names.end())));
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
  Call.OutputStem = Given["o"].value_or("");
  if (Error Problem =
          Action == Command::Build ? checkOutputStem(Call.OutputStem) : Error::success())
    return Problem;
  Call.Depfile = Given["depfile"].value_or("");
  Call.OnlyTable = Given["table"].value_or("");
  Call.Quiet = Given["quiet"].has_value();
  Call.Json = Given["json"].has_value();
  Call.WarningsAreErrors = Given["werror"].has_value();
  if (StringRef(Given["threads"].value_or("0")).getAsInteger(10, Call.Threads))
    return failure("--threads takes a whole number");
  if (Error Problem = readTableOptions(Given, Call))
    return Problem;
  return Call;
}

} // namespace

Expected<std::optional<Invocation>> parseCommandLine(ArrayRef<const char *> Arguments) {
  if (Arguments.empty())
    return failure("no command" + suggestion("", commandNames()));
  const StringRef First = Arguments[0];
  if (First == "--version") {
    llvm::outs() << "espalier " ESPALIER_VERSION "\n";
    return std::nullopt;
  }
  if (First == "--help" || First == "-h" || First == "help") {
    printHelp(llvm::outs(), std::nullopt);
    return std::nullopt;
  }
  const auto *Found = llvm::find(commandNames(), First);
  if (Found == commandNames().end())
    return failure("unknown command " + quoted(First) + suggestion(First, commandNames()));
  const auto Action = static_cast<Command>(Found - commandNames().begin());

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
