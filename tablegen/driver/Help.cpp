#include "driver/Help.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

constexpr CommandInfo AllCommands[] = {
    {Command::Build, "build", "INPUT... -o STEM [options]", "Write STEM.h and STEM.cpp",
     "  espalier build keywords.txt -o keywords --kind symbols --optimize speed\n"
     "  espalier build messages.txt -o messages --kind list --optimize size\n"
     "  espalier build words.txt -o words --ops contains,prefix --ignore-case\n"
     "  espalier build colors.csv -o colors --kind map --columns name,rgb:u32\n"},
    {Command::Dump, "dump", "INPUT... [options]", "Encode, then print every entry as decoded",
     "  espalier dump words.txt --ops sorted\n"},
    {Command::Query, "query", "INPUT [options] KEY...", "Look keys up in the encoded table",
     "  espalier query keywords.txt --kind symbols while\n"},
    {Command::Analyze, "analyze", "INPUT... [options]", "Compare the methods",
     "  espalier analyze words.txt --optimize size --html words.html\n"},
    {Command::Train, "train", "INPUT... -o FILE [options]", "Save a dictionary for --dictionary",
     "  espalier train messages.txt -o english.espd\n"},
    {Command::Pack, "pack", "FILE -o OUT [options]", "Compress a file in checked blocks",
     "  espalier pack words.txt -o words.espk\n"},
    {Command::Unpack, "unpack", "FILE -o OUT", "Restore a packed file",
     "  espalier unpack words.espk -o restored.txt\n"},
    {Command::Gperf, "gperf", "[gperf's options] [INPUT]", "Stand in for GNU gperf 3.1",
     "  espalier gperf keywords.txt --output-file=keywords.c\n"}};

constexpr StringRef OnTables = "build dump query analyze train";

struct RunOption {
  StringRef Commands, Name, Value, Help;
  ArrayRef<StringRef> Choices = {};
};

constexpr StringRef Languages[] = {"c++", "c"};

constexpr RunOption RunOptions[] = {
    {"build", "o", "STEM", "Write STEM.h and STEM.cpp"},
    {"build", "language", "c++|c", "With c, write STEM.h and STEM.c, which need no runtime",
     Languages},
    {"build", "single-header", "", "Write only STEM.h, which then needs no runtime"},
    {"build", "c-api", "", "Also write STEM_c.h, for callers in C"},
    {"build", "check", "", "Write nothing, and fail if the outputs are out of date"},
    {"build", "depfile", "FILE", "Write the files read as a rule for Make or Ninja"},
    {"build analyze", "json", "", "Print the report as JSON"},
    {"analyze", "all", "", "Show every method, with the measures of the theses"},
    {"analyze", "html", "FILE", "Write the report as one page"},
    {"analyze", "dot", "FILE", "Draw the inferred tree for Graphviz"},
    {"analyze", "time", "", "Measure how long each method takes to encode and decode"},
    {"analyze", "link-rate", "BITS",
     "Also the net gain on a link of so many bits a second, like 24k"},
    {"train", "o", "FILE", "Write the dictionary here"},
    {"train", "class", "NAME", "Name the class (default: after the input)"},
    {"train", "update", "", "Add the class to those that FILE has"},
    {"pack unpack", "o", "FILE", "Write here; - is standard output"},
    {OnTables, "table", "NAME", "Take only this table of a spec; may be repeated"},
    {OnTables, "D", "NAME", "Switch on the rows that are conditional on this"},
    {OnTables, "U", "NAME", "Take this as undefined, although a compiler may define it"},
    {OnTables, "werror", "", "Treat warnings as errors"},
    {"", "quiet", "", "Print no summary and no progress"},
    {"", "threads", "N", "Use at most this many; the output is the same"},
    {"", "help", "", "Show this"}};

bool isAmong(StringRef Word, StringRef Words) {
  return llvm::is_contained(llvm::split(Words, ' '), Word);
}

void printOptions(raw_ostream &Out, Command Action, StringRef TitleOfRun) {
  StringRef Shown;
  for (const OptionHelp &Option : optionsOf(Action)) {
    const StringRef Title = Option.Topic.empty() ? TitleOfRun : Option.Topic;
    if (std::exchange(Shown, Title) != Title)
      Out << '\n' << Title << ":\n";
    Out << llvm::formatv("  {0,-26}  {1}\n", Option.flag() + " " + Option.Value, Option.Help);
  }
}

} // namespace

ArrayRef<StringRef> languageNames() { return Languages; }

ArrayRef<CommandInfo> commands() { return AllCommands; }

std::vector<OptionHelp> optionsOf(Command Action) {
  const StringRef Name = commands()[static_cast<size_t>(Action)].Name;
  std::vector<OptionHelp> Options;
  for (const OptionTopic &Topic : tableOptionTopics())
    for (const OptionInfo &Info : Topic.Options)
      if (Action == Command::Pack ? isAmong(Info.Name, "method block-size reorder record-length")
                                  : isAmong(Name, OnTables))
        Options.push_back({Info.Name, Info.Value, Info.Help,
                           Info.Choices ? Info.Choices() : ArrayRef<StringRef>(), Topic.Title});
  for (const RunOption &Info : RunOptions)
    if (Info.Commands.empty() ? Action != Command::Gperf : isAmong(Name, Info.Commands))
      Options.push_back({Info.Name, Info.Value, Info.Help, Info.Choices, ""});
  return Options;
}

void printHelp(raw_ostream &Out, std::optional<Command> Action) {
  const ArrayRef<CommandInfo> Shown =
      Action ? commands().slice(static_cast<size_t>(*Action), 1) : commands();
  Out << "Espalier compiles a table of values into compact C++.\n\nUsage:\n";
  for (const CommandInfo &Info : Shown)
    Out << llvm::formatv("  espalier {0,-33}  {1}\n", Info.Name + " " + Info.Usage, Info.Summary);
  printOptions(Out, Shown[0].Action,
               Action ? "The run"
                      : "The run of `build`; for others, see `espalier COMMAND --help`");
  if (isAmong(Shown[0].Name, OnTables)) {
    Out << "\nOperations, for --ops:\n";
    for (const Operation &Op : allOperations())
      Out << llvm::formatv("  {0,-26}  {1}\n", Op.Name, Op.Help);
  }
  Out << "\nExamples:\n";
  for (const CommandInfo &Info : Shown)
    Out << Info.Examples;
  Out << "\nExit status: 0 done, 1 the input is at fault or a query missed, 2 wrong usage.\n";
}

} // namespace espalier
