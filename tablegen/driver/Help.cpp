#include "driver/Help.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

struct CommandHelp {
  StringRef Usage, Summary, Examples;
};

constexpr StringRef Names[] = {"build", "dump", "query", "analyze"};

constexpr CommandHelp Commands[] = {
    {"build INPUT... -o STEM [options]", "Write STEM.h and STEM.cpp",
     "  espalier build keywords.txt -o keywords --kind symbols --optimize speed\n"
     "  espalier build messages.txt -o messages --kind list --optimize size\n"
     "  espalier build words.txt -o words --ops contains,prefix --ignore-case\n"
     "  espalier build colors.csv -o colors --kind map --columns name,rgb:u32\n"},
    {"dump INPUT... [options]", "Encode, then print every entry as decoded",
     "  espalier dump words.txt --ops sorted\n"},
    {"query INPUT [options] KEY...", "Look keys up in the encoded table",
     "  espalier query keywords.txt --kind symbols while\n"},
    {"analyze INPUT... [options]", "Compare all methods",
     "  espalier analyze words.txt --optimize size\n"}};

constexpr CommandOption Options[] = {
    {"o", "STEM", "Write STEM.h and STEM.cpp", Command::Build},
    {"depfile", "FILE", "Write the files read as a rule for Make or Ninja", Command::Build},
    {"json", "", "Print the report as JSON", Command::Analyze},
    {"json", "", "Print the summary as JSON", Command::Build},
    {"table", "NAME", "Take only this table of a spec", {}},
    {"D", "NAME", "Switch on the rows that are conditional on this", {}},
    {"quiet", "", "Print no summary and no progress", {}},
    {"werror", "", "Treat warnings as errors", {}},
    {"threads", "N", "Use at most this many; the output is the same", {}},
    {"help", "", "Show this", {}},
    {"h", "", "", {}}};

void printOption(raw_ostream &Out, StringRef Name, StringRef Value, const Twine &Help) {
  Out << llvm::formatv("  {0,-28}{1}\n", (Name.size() > 1 ? "--" : "-") + Name + " " + Value, Help);
}

} // namespace

ArrayRef<StringRef> commandNames() { return Names; }
ArrayRef<CommandOption> commandOptions() { return Options; }

void printHelp(raw_ostream &Out, std::optional<Command> Action) {
  const ArrayRef<CommandHelp> Shown =
      Action ? ArrayRef<CommandHelp>(Commands[static_cast<size_t>(*Action)]) : Commands;
  Out << "Espalier compiles a table of values into compact C++.\n\nUsage:\n";
  for (const CommandHelp &Next : Shown)
    Out << llvm::formatv("  espalier {0,-35}{1}\n", Next.Usage, Next.Summary);
  Out << "\nThe table:\n";
  for (const OptionInfo &Info : tableOptionInfos())
    printOption(Out, Info.Name, Info.Value, Info.Help);
  Out << "\nThe run:\n";
  for (const CommandOption &Info : Options)
    if (!Info.Help.empty() && (!Action || !Info.Only || Info.Only == Action))
      printOption(Out, Info.Name, Info.Value, Info.Help);
  Out << "\nExamples:\n";
  for (const CommandHelp &Next : Shown)
    Out << Next.Examples;
  Out << "\nExit status: 0 done, 1 the input is at fault or a query missed, 2 wrong usage.\n";
}

} // namespace espalier
