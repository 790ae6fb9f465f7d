#include "input/Pattern.h"

#include "input/Limits.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Regex.h"
#include <cmath>

namespace espalier {
namespace {

/// What \d and its like stand for between brackets. Empty for any other letter.
StringRef shorthandFor(char Letter) {
  return llvm::StringSwitch<StringRef>({&Letter, 1})
      .Case("d", "[:digit:]")
      .Case("s", "[:space:]")
      .Case("w", "[:alnum:]_")
      .Case("t", "\t")
      .Default("");
}

/// Spells a pattern as LLVM's matcher takes it, and refuses what that would misread or be slow on.
class PatternSpeller {
public:
  explicit PatternSpeller(StringRef Written) : Rest(Written) {}

  Error spell() {
    while (!Rest.empty()) {
      if (Error Problem = step())
        return Problem;
      if (Sizes.back() > MostPatternSteps || Sizes.size() > MostNesting)
        return failure("with its repeats written out, it passes the limit of " +
                       grouped(MostPatternSteps) + " characters or " + Twine(MostNesting) +
                       " levels; use * or +");
    }
    return Error::success();
  }

  uint64_t steps() const { return Sizes.front(); }

  std::string Spelt;
  std::vector<unsigned> Groups;

private:
  Error step() {
    if (Rest.consume_front("\\"))
      return escape();
    if (Rest.consume_front("["))
      return brackets();
    if (Rest.consume_front("("))
      return open();
    if (Sizes.size() > 1 && Rest.consume_front(")")) {
      addAtom(")", Sizes.pop_back_val());
      return Error::success();
    }
    if (startsRepeat())
      return repeat();
    // A repeat after a character of several bytes is for all of them.
    uint32_t Character = 0;
    const size_t Length = std::max<size_t>(decodeCharacter(Rest, Character), 1);
    const StringRef Letter = take(Length);
    if (Length > 1 && startsRepeat())
      addHiddenGroup(Letter, Length);
    else
      addAtom(Letter, Length);
    return Error::success();
  }

  StringRef take(size_t Count) { return std::exchange(Rest, Rest.substr(Count)).take_front(Count); }

  bool startsRepeat() const {
    return !Rest.empty() && (StringRef("*+?").contains(Rest[0]) ||
                             (Rest.size() > 1 && Rest[0] == '{' && llvm::isDigit(Rest[1])));
  }

  void addAtom(const Twine &Text, uint64_t Size = 1) {
    Spelt += Text.str();
    Sizes.back() += LastSize = Size;
  }

  void addHiddenGroup(StringRef Inside, uint64_t Size) {
    ++GroupCount;
    addAtom("(" + Inside + ")", Size);
  }

  Error open() {
    ++GroupCount;
    if (!Rest.consume_front("?:"))
      Groups.push_back(GroupCount);
    if (startsWith(Rest, "?"))
      return failure("POSIX has no (?...); use plain groups, and name their cells with --columns");
    Spelt += '(';
    Sizes.push_back(1);
    return Error::success();
  }

  Error repeat() {
    const StringRef Repeat = take(Rest[0] == '{' ? std::min(Rest.find('}'), Rest.size()) + 1 : 1);
    if (startsWith(Rest, "?"))
      return failure("POSIX has no shortest match; say what may not follow, as [^,]* for .*?,");
    uint64_t Copies = 1;
    for (const StringRef Bound : llvm::split(Repeat.trim("{}"), ','))
      if (uint32_t Count = 0; !Bound.getAsInteger(10, Count))
        Copies = std::max<uint64_t>(Copies, Count);
    Spelt += Repeat;
    Sizes.back() += (Copies - 1) * LastSize;
    return Error::success();
  }

  Error escape() {
    const char Letter = Rest.empty() ? ' ' : Rest[0];
    const StringRef Taken = take(1), Class = shorthandFor(llvm::toLower(Letter));
    if (!Class.empty() && Letter != 'T')
      addAtom((Letter == llvm::toLower(Letter) ? "[" : "[^") + Class + "]");
    else if (Letter == '<' || Letter == '>')
      addAtom("[[:" + Taken + ":]]");
    else if (Letter == 'b')
      addHiddenGroup("[[:<:]]|[[:>:]]", 2);
    else if (llvm::isDigit(Letter))
      return failure("a reference to a group could take any time to match; write the text again");
    else if (llvm::isAlpha(Letter))
      return failure("\\" + Taken + " means nothing here; there are \\d, \\s, \\w, \\b and \\t");
    else
      addAtom("\\" + Taken);
    return Error::success();
  }

  Error brackets() {
    std::string Inside = Rest.consume_front("^") ? "^" : "";
    if (Rest.consume_front("]"))
      Inside += ']';
    while (!Rest.consume_front("]")) {
      if (Rest.empty())
        return failure("a '[' is never closed; add its ']', or write \\[");
      if (!llvm::isASCII(Rest[0]))
        return failure("brackets match one byte; write characters outside ASCII as (?:é|è)");
      if (startsWith(Rest, "[:") && Rest.contains(":]"))
        Inside += take(Rest.find(":]") + 2);
      else if (Rest.size() > 1 && Rest[0] == '\\' && !shorthandFor(Rest[1]).empty())
        Inside += shorthandFor(take(2)[1]);
      else
        Inside += take(startsWith(Rest, "\\\\") ? 2 : 1);
    }
    addAtom("[" + Inside + "]");
    return Error::success();
  }

  StringRef Rest;
  unsigned GroupCount = 0;
  /// Of each open group so far, and of what a repeat would apply to.
  llvm::SmallVector<uint64_t> Sizes = {0};
  uint64_t LastSize = 0;
};

} // namespace

Expected<Pattern> Pattern::compile(StringRef Written) {
  const auto Refuse = [&](const Twine &Reason) {
    return failure("in the pattern " + quoted(Written) + ": " + Reason);
  };
  PatternSpeller Speller(Written);
  if (Error Problem = Speller.spell())
    return Refuse(toString(std::move(Problem)));
  Pattern Result;
  Result.Written = Written.str();
  Result.Compiled = std::make_shared<llvm::Regex>(Speller.Spelt);
  Result.Groups = std::move(Speller.Groups);
  const double Excess =
      static_cast<double>(std::max(Speller.steps(), UsualPatternSteps)) / UsualPatternSteps;
  Result.LongestLine = static_cast<size_t>(MostMatchedBytes / std::sqrt(Excess));
  if (std::string Reason; !Result.Compiled->isValid(Reason))
    return Refuse(Reason + "; write it as for grep -E, with \\ before a plain ( ) * + ? or |");
  return Result;
}

bool Pattern::isIn(StringRef Text) const { return Compiled->match(Text); }

Wish Pattern::wish(StringRef Option, bool IsFound, StringRef Text) const {
  return {.Option = Option,
          .Value = Written,
          .IsFound = IsFound,
          .Where = Text.begin(),
          .Complaint =
              Option.str() + ": no line matches " + quoted(Written) + "; try it with grep -E"};
}

std::vector<StringRef> Pattern::match(StringRef Line, Diagnostics &Report) const {
  if (Line.size() > LongestLine && isIn(Line))
    Report.error(Line.begin(), "this line matches " + quoted(Written) +
                                   ", and passes the limit of " + grouped(LongestLine) +
                                   " bytes for a line that does; split it up, or read the file "
                                   "with --format or --delimiter");
  llvm::SmallVector<StringRef> Found;
  if (Line.size() > LongestLine || !Compiled->match(Line, &Found))
    return {};
  std::vector<StringRef> Pieces = {Found[0]};
  for (const unsigned Group : Groups)
    Pieces.push_back(Found[Group].data() ? Found[Group] : Found[0].take_front(0));
  return Pieces;
}

} // namespace espalier
