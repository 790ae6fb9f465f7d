// Help in the forms that other programs read: the man page, shell completion and JSON.
#include "driver/Help.h"
#include "kinds/Kind.h"
#include "table/Operations.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

/// Text with Escape before each of Special.
std::string backslashed(StringRef Text, StringRef Special) {
  std::string Out;
  for (const char Letter : Text)
    Out += Special.contains(Letter) ? std::string{'\\', Letter} : std::string{Letter};
  return Out;
}

std::string roff(StringRef Text) { return backslashed(Text, "-\\"); }

void printManOption(raw_ostream &Out, const OptionHelp &Option) {
  Out << ".TP\n\\fB" << roff(Option.flag()) << "\\fR \\fI" << roff(Option.Value) << "\\fR\n\\&"
      << roff(Option.Help) << ".\n";
}

bool takesPath(const OptionHelp &Option) {
  return Option.Name == "o" || startsWith(Option.Value, "FILE");
}

} // namespace

void printManPage(raw_ostream &Out) {
  Out << ".TH ESPALIER 1 \"\" \"espalier " ESPALIER_VERSION "\" \"User Commands\"\n"
         ".SH NAME\nespalier \\- compile tables of values into compact C++\n.SH SYNOPSIS\n.nf\n";
  for (const CommandInfo &Info : commands())
    Out << "\\fBespalier " << Info.Name << "\\fR " << roff(Info.Usage) << '\n';
  Out << ".fi\n.SH DESCRIPTION\nEspalier reads a table, tries the representations that can answer "
         "what is asked of it,\n"
         "and writes the best as freestanding C99, or as C++11 over a header-only runtime.\n.SH "
         "COMMANDS\n";
  for (const CommandInfo &Info : commands()) {
    Out << ".SS " << Info.Name << '\n' << roff(Info.Summary) << ".\n";
    if (Info.Action == Command::Gperf)
      Out << "So does this program when it is called as \\fBgperf\\fR.\n";
    for (const OptionHelp &Option : optionsOf(Info.Action))
      if (Option.Topic.empty() || Info.Action == Command::Pack)
        printManOption(Out, Option);
  }
  Out << ".SH OPTIONS OF A TABLE\n";
  StringRef Topic;
  for (const OptionHelp &Option : optionsOf(Command::Build)) {
    if (Option.Topic.empty())
      continue;
    if (std::exchange(Topic, Option.Topic) != Option.Topic)
      Out << ".SS " << Topic << '\n';
    printManOption(Out, Option);
  }
  Out << ".SH OPERATIONS\n";
  for (const Operation &Op : allOperations())
    Out << ".TP\n\\fB" << roff(Op.Name) << "\\fR\n" << roff(Op.Help) << ".\n";
  Out << ".SH EXIT STATUS\n0 when done, 1 if the input is at fault or a query missed, 2 for wrong "
         "usage.\n"
         ".SH EXAMPLES\n.nf\n";
  for (const CommandInfo &Info : commands())
    Out << roff(Info.Examples);
  Out << ".fi\n.SH SEE ALSO\n\\fBgperf\\fR(1), and the manual in share/doc/espalier.\n";
}

void printBashCompletion(raw_ostream &Out) {
  Out << "_espalier() {\n  local word=${COMP_WORDS[COMP_CWORD]} choices=\n  if ((COMP_CWORD == "
         "1)); then\n    choices='";
  for (const CommandInfo &Info : commands())
    Out << Info.Name << ' ';
  Out << "--help --version'\n  elif [[ $word == -* ]]; then\n    case ${COMP_WORDS[1]} in\n";
  for (const CommandInfo &Info : commands()) {
    Out << "    " << Info.Name << ") choices='";
    for (const OptionHelp &Option : optionsOf(Info.Action))
      Out << Option.flag() << ' ';
    Out << "' ;;\n";
  }
  Out << "    esac\n  else\n    case ${COMP_WORDS[COMP_CWORD - 1]} in\n";
  for (const OptionHelp &Option : optionsOf(Command::Build))
    if (!Option.Choices.empty())
      Out << "    " << Option.flag() << ") choices='" << llvm::join(Option.Choices, " ")
          << "' ;;\n";
  Out << "    esac\n  fi\n  mapfile -t COMPREPLY < <(compgen -W \"$choices\" -- \"$word\")\n}\n"
         "complete -o default -F _espalier espalier\n";
}

void printZshCompletion(raw_ostream &Out) {
  Out << "#compdef espalier\nif ((CURRENT == 2)); then\n  _values command";
  for (const CommandInfo &Info : commands())
    Out << " \\\n    \"" << Info.Name << '[' << Info.Summary << "]\"";
  Out << "\n  return\nfi\nshift words\n((CURRENT--))\ncase $words[1] in\n";
  for (const CommandInfo &Info : commands()) {
    Out << Info.Name << ")\n  _arguments";
    for (const OptionHelp &Option : optionsOf(Info.Action)) {
      Out << " \\\n    \"*" << Option.flag() << '['
          << backslashed(backslashed(Option.Help, "[]\\"), "`$\"\\") << ']';
      if (!Option.Value.empty())
        Out << ":value:"
            << (takesPath(Option)        ? "_files"
                : Option.Choices.empty() ? " "
                                         : "(" + llvm::join(Option.Choices, " ") + ")");
      Out << '"';
    }
    Out << " \\\n    '*:file:_files'\n  ;;\n";
  }
  Out << "esac\n";
}

void printChoices(raw_ostream &Out) {
  const auto Names = [](ArrayRef<StringRef> All) {
    return "[\"" + llvm::join(All, "\", \"") + "\"]";
  };
  Out << "{\"goals\": " << Names(goalNames()) << ",\n \"languages\": " << Names(languageNames())
      << ",\n \"kinds\": {";
  llvm::ListSeparator BetweenKinds(","), BetweenOperations(",");
  for (const Kind &Item : kinds()) {
    std::vector<StringRef> Offered;
    for (const Operation &Op : allOperations())
      if (Item.offers(Op))
        Offered.push_back(Op.Name);
    Out << BetweenKinds << "\n  \"" << Item.Name << "\": " << Names(Offered);
  }
  Out << "},\n \"operations\": {";
  for (const Operation &Op : allOperations())
    Out << BetweenOperations << "\n  \"" << Op.Name << "\": \"" << backslashed(Op.Help, "\"\\")
        << '"';
  Out << "}}\n";
}

} // namespace espalier
