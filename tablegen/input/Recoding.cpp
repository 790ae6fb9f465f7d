#include "input/Recoding.h"

#include "support/Identifiers.h"
#include "support/Strings.h"

namespace espalier {

static constexpr StringRef Placeholders[] = {"{}", "{UPPER}", "{lower}"};

/// Braces are also C's, so only what is nearly a placeholder is refused.
static Error checkPlaceholders(StringRef Replacement) {
  static constexpr StringRef Slips[] = {"{upper}", "{Upper}", "{LOWER}", "{Lower}", "{cell}",
                                        "{value}", "{0}_",    "_{0}",    "\\1",     "$1"};
  const auto *Slip =
      llvm::find_if(Slips, [&](StringRef Written) { return Replacement.contains(Written); });
  if (Slip == std::end(Slips) && !endsWith(Replacement, "_*"))
    return Error::success();
  return failure("in " + quoted(Replacement) + ", write the cell as {}, {UPPER} or {lower}");
}

Expected<Recoding> parseRecoding(StringRef Given) {
  const auto [Column, List] = Given.split(':');
  if (Column.trim().empty() || Column.contains('=') || List.empty())
    return failure(quoted(Given) +
                   " does not start with a column; write it like width:W=2,F=2,*=1");
  Recoding Result{Column.trim().str()};
  for (const StringRef Item : splitOutside(List, ',')) {
    if (splitOutside(Item.str() + ",", ',').size() == 1)
      return failure(
          quoted(Item) +
          " leaves a parenthesis or a quote open; close it, or write a lone one as \"(\"");
    const size_t End = Item.find('=', startsWith(Item, "\"") ? Item.find('"', 1) : 0);
    if (End == StringRef::npos)
      return failure(quoted(Item) + " has no replacement; write each as CELL=REPLACEMENT, like "
                                    "W=2,F=2, and put a cell that has ',' or '=' in double quotes");
    const StringRef From = Item.take_front(End).trim(), To = Item.drop_front(End + 1).trim();
    if (startsWith(To, ">"))
      return failure(quoted(Item) + " has an arrow; write " + From + "=" + To.drop_front().trim());
    if (Error Problem = checkPlaceholders(To))
      return Problem;
    const std::optional<std::string> Cell =
        From == "*" ? std::nullopt : std::optional(unquoted(From).str());
    if (!Result.Rules.try_emplace(Cell, unquoted(To).str()).second)
      return failure(quoted(From) + " has two replacements; drop one");
  }
  return Result;
}

void Recoder::add(const Recoding &Added) {
  for (const auto &[From, To] : Added.Rules)
    if (From)
      Rules[*From] = {To};
    else
      Otherwise = To;
}

std::string Recoder::filledIn(StringRef Replacement, StringRef Text) const {
  std::string Result;
  while (!Replacement.empty()) {
    const auto *Found = llvm::find_if(
        Placeholders, [&](StringRef Written) { return Replacement.consume_front(Written); });
    if (Found == std::end(Placeholders)) {
      Result += Replacement[0];
      Replacement = Replacement.drop_front();
      continue;
    }
    // An empty cell stays so, and can then take the default.
    if (Text.empty())
      return "";
    std::string Piece = *Found == "{UPPER}"   ? Text.upper()
                        : *Found == "{lower}" ? Text.lower()
                                              : Text.str();
    const bool JoinsName = (!Result.empty() && isWordCharacter(Result.back())) ||
                           (!Replacement.empty() && isWordCharacter(Replacement[0]));
    if (MakesNames && JoinsName)
      std::replace_if(Piece.begin(), Piece.end(), std::not_fn(isWordCharacter), '_');
    Result += Piece;
  }
  return Result;
}

std::optional<Cell> Recoder::recoded(const Cell &Given, Inputs &Files) {
  const StringRef Text = trimmed(Given.text());
  const auto Own = Rules.find(Text);
  if (Own != Rules.end())
    Own->second.IsUsed = true;
  else if (!FirstWithoutRule)
    FirstWithoutRule = Given;
  if (Own == Rules.end() && !Otherwise)
    return std::nullopt;
  const std::string &Replacement = Own != Rules.end() ? Own->second.Replacement : *Otherwise;
  const std::string Filled = filledIn(Replacement, Text);
  if (Filled == Text && Given.Spelling != Cell::CString)
    return Given;
  return Cell(Files.save(Filled, Given.Where), Given.Where,
              Filled == Replacement ? Cell::Default : Cell::Bare);
}

void Recoder::noteUnusedRules(StringRef Column, Inputs &Files) const {
  const Cell Other = FirstWithoutRule.value_or(Cell());
  for (const auto &[From, Own] : Rules)
    Files.Sought.add({.Option = "--recode",
                      .Value = (Column + ":" + From).str(),
                      .IsFound = Own.IsUsed || !FirstWithoutRule,
                      .Where = Other.Where,
                      .Complaint = "--recode: no row has " + quoted(From) + " as its " +
                                   quoted(Column) + ", and this one has " +
                                   quoted(trimmed(Other.text())) +
                                   ", which is not listed; correct the rule, or drop it"});
}

} // namespace espalier
