// The directives. Expansion.cpp has the macros.
#include "input/formats/Preprocessor.h"

#include "input/Limits.h"
#include "input/formats/CExpression.h"
#include "support/Strings.h"

namespace espalier {

CMacro CMacro::parse(ArrayRef<CToken> Tokens) {
  CMacro Macro{Tokens[0]};
  Tokens = Tokens.drop_front();
  if (!Tokens.empty() && Tokens[0].is("(") && !Tokens[0].AfterSpace) {
    const ArrayRef<CToken> Head =
        Tokens.take_until([](const CToken &Next) { return Next.is(")"); });
    Macro.Parameters.emplace();
    for (const CToken &Next : Head.drop_front()) {
      Macro.IsVariadic |= Next.is("...");
      if (Next.Kind == CToken::Name || (Next.is("...") && (&Next)[-1].Kind != CToken::Name))
        Macro.Parameters->push_back(Next.is("...") ? "__VA_ARGS__" : Next.Text);
    }
    Tokens = Tokens.drop_front(std::min(Head.size() + 1, Tokens.size()));
  }
  Macro.Body = Tokens.vec();
  return Macro;
}

Preprocessor::Preprocessor(StringRef Text, const Definitions &Defines, ArrayRef<StringRef> Opaque,
                           Inputs &Files)
    : Lexer(Text), Ahead(Lexer.next()), Files(Files), Report(Files.Report) {
  for (const auto &[Name, Value] : Defines)
    Macros[Name] =
        &Predefined.emplace_back(CMacro{.Name = {CToken::Name, Name}, .Body = CLexer(Value).all()});
  for (const StringRef Name : Opaque)
    Macros[Name] = &Predefined.emplace_back(CMacro{.Name = {CToken::Name, Name}, .IsOpaque = true});
}

CToken Preprocessor::fromFile() {
  const auto Advance = [&] {
    const CToken Passed = std::exchange(Ahead, Lexer.next());
    if (Passed.Kind == CToken::Unclosed && startsWith(Passed.Text, "/*"))
      Report.error(Passed.Where, "this is never closed; add its end");
    return Passed;
  };
  while ((Ahead.Kind != CToken::End || !Including.empty()) && !Report.isFull()) {
    if (Ahead.Kind == CToken::End) {
      std::tie(Lexer, Ahead) = Including.back();
      Including.pop_back();
      continue;
    }
    const CToken Next = Advance();
    if (Next.StartsLine && Next.is("#")) {
      std::vector<CToken> Tokens;
      while (Ahead.Kind != CToken::End && !Ahead.StartsLine && spend(1, Ahead.Where))
        Tokens.push_back(Advance());
      if (!Tokens.empty())
        directive(Tokens);
    } else if (!isOff() && !startsWith(Next.Text, "/*")) {
      if (Next.Kind == CToken::Unclosed)
        Report.error(Next.Where, "this is never closed; add its end");
      return Next;
    }
  }
  if (!Levels.empty())
    Report.error(Levels.back().Where, "this has no #endif; add one");
  Levels.clear();
  return {CToken::End, "", Ahead.Where};
}

void Preprocessor::directive(ArrayRef<CToken> Tokens) {
  const StringRef Word = Tokens[0].Text;
  if (llvm::is_contained(ArrayRef<StringRef>{"if", "ifdef", "ifndef", "elif", "elifdef", "elifndef",
                                             "else", "endif"},
                         Word))
    return branch(Word, Tokens.drop_front());
  if (isOff())
    return;
  const CMacro *Old = Tokens.size() > 1 ? macroNamed(Tokens[1].Text) : nullptr;
  if (Word == "define" && Tokens.size() > 1 && (!Old || Old->Name.Where))
    Macros[Tokens[1].Text] = &Defined.emplace_back(CMacro::parse(Tokens.drop_front()));
  else if (Word == "undef" && Old && !Old->IsOpaque && !Outlives(*Old))
    Macros.erase(Tokens[1].Text);
  else if (Include && Word == "include")
    include(Tokens);
  else if (Include)
    return;
  else if (startsWith(Word, "include") || Word == "embed")
    Report.warning(Word.begin(),
                   "#" + Word + " is not followed; name that file as another input if it has rows");
  else if (Word == "error")
    Report.warning(
        Word.begin(),
        "the file stops a compiler here, so rows may be missing; define what it asks for with -D");
}

void Preprocessor::include(ArrayRef<CToken> Tokens) {
  const char *Where = Tokens[0].Where;
  Tokens = Tokens.drop_front();
  const std::string Name = spellingOf(
      !Tokens.empty() && Tokens[0].Kind == CToken::Name ? expanded(Tokens) : Tokens.vec());
  if (Including.size() == MostNesting)
    return Report.fatal(Where, "this passes the limit of " + Twine(MostNesting) +
                                   " levels of nesting; guard the header");
  const std::optional<StringRef> Text = Include(StringRef(Name).trim("\"<>"), Where);
  if (!Text || !spend(Text->size() / 16 + 1, Where))
    return;
  Including.emplace_back(std::exchange(Lexer, CLexer(*Text)), Ahead);
  Ahead = Lexer.next();
}

const char *Preprocessor::unknownCondition() const {
  const auto Open =
      llvm::find_if(Levels, [](const Level &Next) { return Next.Current == Unknown; });
  return Open == Levels.end() ? nullptr : Open->Where;
}

Preprocessor::Truth Preprocessor::evaluate(ArrayRef<CToken> Tokens) {
  const auto Number = [](bool Value, const char *Where) {
    return CToken{CToken::Number, Value ? "1" : "0", Where};
  };
  std::vector<CToken> Asked;
  for (size_t At = 0; At < Tokens.size(); ++At) {
    const bool Enclosed =
        At + 3 < Tokens.size() && Tokens[At + 1].is("(") && Tokens[At + 3].is(")");
    if (Tokens[At].is("defined") && At + 1 < Tokens.size()) {
      Asked.push_back(Number(macroNamed(Tokens[At + 1 + Enclosed].Text), Tokens[At].Where));
      At += Enclosed ? 3 : 1;
    } else {
      const CMacro *Named = macroNamed(Tokens[At].Text);
      Asked.push_back(Named && Named->IsOpaque ? Number(true, Tokens[At].Where) : Tokens[At]);
    }
  }
  const std::optional<CInteger> Value = evaluateConstant(expanded(Asked), /*IsCondition=*/true);
  return !Value ? Unknown : Value->Bits ? True : False;
}

void Preprocessor::branch(StringRef Word, ArrayRef<CToken> Tokens) {
  const char *Where = Word.begin();
  const bool Continues = Word == "else" || Word == "endif" || Word.consume_front("el");
  if (Continues && Levels.empty())
    return Report.error(Where, "this has no #if before it; add one, or remove this");
  if (Word == "endif")
    return Levels.pop_back();
  if (!Continues && Levels.size() == MostNesting)
    return Report.fatal(Where, "this passes the limit of " + Twine(MostNesting) +
                                   " levels of nesting; flatten it");
  const Truth Taken = Continues ? Levels.back().Taken : False;
  if (Continues)
    Levels.pop_back();
  const bool IsDefined = !Tokens.empty() && macroNamed(Tokens[0].Text);
  const Truth Holds = isOff() || Taken == True                           ? False
                      : Word == "if"                                     ? evaluate(Tokens)
                      : Word == "else" || IsDefined == (Word == "ifdef") ? True
                                                                         : False;
  Levels.push_back(
      {Where, std::min(Holds, static_cast<Truth>(True - Taken)), std::max(Taken, Holds)});
}

void Preprocessor::expectKnownConditions(const char *Row) {
  for (Level &Open : Levels)
    if (std::exchange(Open.Current, True) == Unknown) {
      Report.error(
          Open.Where,
          "only a compiler can tell this condition; simplify it, or define its names with -D");
      Report.note(Row, "it decides whether this row counts");
    }
}

} // namespace espalier
