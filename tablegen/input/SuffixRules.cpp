#include "input/SuffixRules.h"

#include "support/Punycode.h"
#include "support/Strings.h"

#include <espalier/suffix_rules.h>

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace espalier {

uint32_t takeSuffixMark(StringRef &Rule) {
  if (Rule.consume_front("*."))
    return v1::wildcard_rule;
  return Rule.consume_front("!") ? v1::exception_rule : v1::plain_rule;
}

StringRef suffixMarkOf(uint64_t Rules) {
  return Rules & v1::exception_rule ? "!" : Rules & v1::wildcard_rule ? "*." : "";
}

/// With its mark.
static Expected<std::string> inPunycode(StringRef Rule) {
  // In the DNS a label has 63 bytes, and a character takes at least one of them.
  constexpr size_t LongestLabel = 4 * 63;
  StringRef Name = Rule;
  const uint32_t Mark = takeSuffixMark(Name);
  if (Name.find_first_of("*!") != StringRef::npos)
    return failure("only the start of a rule can be '*.' or '!'");
  if (Mark == v1::exception_rule && !Name.contains('.'))
    return failure("an exception has to leave a label");
  std::vector<std::string> Labels;
  for (const StringRef Label : llvm::split(Name, '.')) {
    if (Label.empty() || Label.size() > LongestLabel)
      return failure("each label has from 1 to 63 characters");
    const std::optional<std::string> Encoded = punycodeOf(Label);
    if (!Encoded)
      return failure("it is not UTF-8");
    Labels.push_back(llvm::isASCII(Label) ? Label.str() : "xn--" + *Encoded);
  }
  return suffixMarkOf(Mark).str() + llvm::join(Labels, ".");
}

void addRulesInPunycode(Selection &Selected, Inputs &Files) {
  SelectedColumn &Picked = Selected.Columns[0];
  Picked.Spec.Declared = Picked.Spec.Declared.value_or(Type::Text);
  const size_t FirstExcepted = Picked.Cells.size() - Selected.ExceptedRows;
  llvm::StringSet<> Written;
  for (const Cell &Rule : ArrayRef<Cell>(Picked.Cells).take_front(FirstExcepted))
    Written.insert(Rule.text());
  std::vector<Cell> Rules;
  std::vector<size_t> RowOf;
  for (size_t Row = 0; Row < Picked.Cells.size(); ++Row) {
    const Cell &Rule = Picked.Cells[Row];
    Rules.push_back(Rule);
    RowOf.push_back(Row);
    Expected<std::string> Encoded = inPunycode(Rule.text());
    if (!Encoded) {
      Files.Report.error(Rule.Where, quoted(Rule.text()) + " is no rule, as " +
                                         toString(Encoded.takeError()) +
                                         "; write it like co.uk, *.ck or !www.ck");
    } else if (*Encoded != Rule.text() && (Row >= FirstExcepted || !Written.contains(*Encoded))) {
      Rules.emplace_back(Files.save(*Encoded, Rule.Where), Rule.Where, Cell::String);
      RowOf.push_back(Row);
    }
  }
  if (Rules.size() > Picked.Cells.size())
    Files.infer(counted(Rules.size() - Picked.Cells.size(), "rule", "rules") + " in punycode too");
  Selected.keepRows(RowOf);
  Picked.Cells = std::move(Rules);
}

} // namespace espalier
