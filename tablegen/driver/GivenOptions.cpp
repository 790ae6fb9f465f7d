#include "driver/GivenOptions.h"

#include "driver/Help.h"
#include "support/Strings.h"

namespace espalier {

namespace cl = llvm::cl;

/// cl:: would read "@name" as a file of arguments, but keys may start that way.
constexpr char Shield = '\x01';

static std::string unshielded(StringRef Argument) {
  return Argument.drop_front(startsWith(Argument, "\x01@")).str();
}

GivenOptions::GivenOptions(Command Action) {
  // LLVM registers options of its own when first asked for them.
  cl::getRegisteredOptions();
  cl::ResetCommandLineParser();
  for (const OptionHelp &Info : optionsOf(Action))
    declare(Info.Name, Info.Value);
  declare("h", "");
  Positional.emplace(cl::Positional, cl::ZeroOrMore);
}

Error GivenOptions::parse(ArrayRef<const char *> Arguments) {
  const auto OptionIn = [&](StringRef Word) {
    return llvm::find_if(Declared, [&](const auto &Option) {
      return Option.ArgStr == Word.split('=').first.ltrim('-');
    });
  };
  // cl:: would take "--optimise" for a group that starts with -o, and complain of that.
  for (size_t Index = 0; Index < Arguments.size() && StringRef(Arguments[Index]) != "--"; ++Index) {
    const StringRef Word = Arguments[Index], Given = Word.split('=').first;
    const auto Known = OptionIn(Word);
    if (Known == Declared.end() && startsWith(Word, "--") && !startsWith(Word, "--D"))
      return unknownOption(Given);
    if (Known == Declared.end() || !startsWith(Word, "-") || Given != Word ||
        Known->getValueExpectedFlag() != cl::ValueRequired || ++Index == Arguments.size())
      continue;
    // A build system may have dropped an empty value.
    if (const StringRef Value = Arguments[Index];
        startsWith(Value, "--") && OptionIn(Value) != Declared.end())
      return failure(Word + " has no value before " + Value + "; write " + Word +
                     "= for an empty one, or " + Word + "=" + Value);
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

std::vector<std::string> GivenOptions::all(StringRef Name) const {
  std::vector<std::string> Values;
  for (const cl::list<std::string> &Option : Declared)
    for (size_t Index = 0; Option.ArgStr == Name && Index < Option.size(); ++Index)
      Values.push_back(unshielded(Option[Index]));
  return Values;
}

std::optional<std::string> GivenOptions::operator[](StringRef Name) const {
  const std::vector<std::string> Values = all(Name);
  return Values.empty() ? std::nullopt : std::optional(Values.back());
}

std::vector<std::string> GivenOptions::positional() {
  std::vector<std::string> Values;
  for (const std::string &Value : *Positional)
    Values.push_back(unshielded(Value));
  return Values;
}

Error GivenOptions::unknownOption(StringRef Given) const {
  std::vector<std::string> Names;
  for (const cl::list<std::string> &Option : Declared)
    Names.push_back((Option.ArgStr.size() > 1 ? "--" : "-") + Option.ArgStr.str());
  return failure(
      "unknown option " + quoted(Given) +
      mendOfUnknownOption(Given.ltrim('-'),
                          suggestion(Given, std::vector<StringRef>(Names.begin(), Names.end()))));
}

void GivenOptions::declare(StringRef Name, StringRef Value) {
  Declared.emplace_back(Name, cl::ZeroOrMore,
                        Name == "D" || Name == "U" ? cl::Prefix : cl::NormalFormatting,
                        Value.empty() ? cl::ValueDisallowed : cl::ValueRequired);
}

} // namespace espalier
