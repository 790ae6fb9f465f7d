#include "input/formats/Conditions.h"

#include "input/Limits.h"

namespace espalier {

static bool consume(ArrayRef<CToken> &Tokens, StringRef Text) {
  const bool Found = !Tokens.empty() && Tokens[0].is(Text);
  Tokens = Tokens.drop_front(Found);
  return Found;
}

Conditions::Conditions(const ReadOptions &Options, Diagnostics &Report) : Report(Report) {
  // Whoever includes such a file defines its macro first.
  for (const std::string &Macro : Options.Macros)
    Defined[Macro] = True;
  for (const auto &[Name, IsOn] : Options.Defines)
    Defined[Name] = IsOn ? True : False;
}

Conditions::Truth Conditions::operand(ArrayRef<CToken> &Tokens, size_t Depth) const {
  if (Depth > MostNesting || Tokens.empty())
    return Unknown;
  if (consume(Tokens, "!"))
    return opposite(operand(Tokens, Depth + 1));
  if (consume(Tokens, "(")) {
    const Truth Inner = either(Tokens, Depth + 1);
    return consume(Tokens, ")") ? Inner : Unknown;
  }
  const bool AsksDefined = consume(Tokens, "defined"),
             Enclosed = AsksDefined && consume(Tokens, "(");
  if (Tokens.empty())
    return Unknown;
  const CToken Word = Tokens[0];
  Tokens = Tokens.drop_front();
  if (AsksDefined)
    return !Enclosed || consume(Tokens, ")") ? isDefined(Word.Text) : Unknown;
  if (uint64_t Value = 0; !Word.Text.getAsInteger(0, Value))
    return Value ? True : False;
  if (Word.Kind != CToken::Name)
    return Unknown;
  const auto Found = Defined.find(Word.Text);
  return Found != Defined.end() ? Found->second : Word.is("true") ? True : False;
}

Conditions::Truth Conditions::either(ArrayRef<CToken> &Tokens, size_t Depth) const {
  Truth Any = False;
  do {
    Truth All = True;
    do
      All = std::min(All, operand(Tokens, Depth));
    while (consume(Tokens, "&&"));
    Any = std::max(Any, All);
  } while (consume(Tokens, "||"));
  return Any;
}

Conditions::Truth Conditions::evaluate(ArrayRef<CToken> Tokens) const {
  const Truth Value = either(Tokens, 0);
  return Tokens.empty() ? Value : Unknown;
}

void Conditions::apply(ArrayRef<CToken> Tokens) {
  StringRef Word = Tokens[0].Text;
  const char *Where = Word.begin();
  const StringRef Name = Tokens.size() > 1 ? Tokens[1].Text : "";
  if (Word == "define" && !isOff() && !Defined.count(Name))
    Defined[Name.str()] =
        Tokens.size() == 3 && Tokens[2].Kind == CToken::Number ? evaluate(Tokens[2]) : Unknown;
  else if (Word == "undef" && !isOff())
    Defined.erase(Name.str());
  else if (Word == "include" && !isOff())
    Report.warning(Where,
                   "#include is not followed; name that file as another input if it has rows");

  const bool Continues = Word == "else" || Word == "endif" || Word.consume_front("el");
  if (!Continues && Word != "if" && Word != "ifdef" && Word != "ifndef")
    return;
  if (Continues && Levels.empty())
    return Report.error(Where, "this has no #if before it; add one, or remove this");
  if (Word == "endif")
    return Levels.pop_back();
  if (!Continues && Levels.size() == MostNesting)
    return Report.fatal(Where, "this passes the limit of " + Twine(MostNesting) +
                                   " levels of nesting; flatten it");
  if (!Continues)
    Levels.push_back({Where, False, False});
  const Truth Value = Word == "else"     ? True
                      : Word == "ifdef"  ? isDefined(Name)
                      : Word == "ifndef" ? opposite(isDefined(Name))
                                         : evaluate(Tokens.drop_front());
  Level &Top = Levels.back();
  Top.Current = std::min(Value, opposite(Top.Taken));
  Top.Taken = std::max(Top.Taken, Value);
}

bool Conditions::isOff() const {
  return llvm::any_of(Levels, [](const Level &Open) { return Open.Current == False; });
}

bool Conditions::admits(const char *Where) {
  if (isOff())
    return false;
  for (Level &Open : Levels)
    if (std::exchange(Open.Current, True) == Unknown) {
      Report.error(
          Open.Where,
          "this condition needs more than names, 'defined', '!', '&&' and '||'; simplify it");
      Report.note(Where, "it decides whether this row counts");
    }
  return true;
}

void Conditions::finish() {
  if (!Levels.empty())
    Report.error(Levels.back().Where, "this has no #endif; add one");
}

} // namespace espalier
