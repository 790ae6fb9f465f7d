// The directives. Expansion.cpp has the macros.
#include "input/formats/Preprocessor.h"

#include "input/Limits.h"
#include "input/formats/CExpression.h"
#include "support/Identifiers.h"
#include "support/Strings.h"
#include "llvm/Support/SaveAndRestore.h"

namespace espalier {

CMacro CMacro::parse(ArrayRef<CToken> Tokens) {
  CMacro Macro{Tokens[0]};
  Tokens = Tokens.drop_front();
  if (!Tokens.empty() && Tokens[0].is("(") && !Tokens[0].AfterSpace) {
    const ArrayRef<CToken> Head =
        Tokens.take_until([](const CToken &Token) { return Token.is(")"); });
    Macro.Parameters.emplace();
    for (const CToken &Token : Head.drop_front()) {
      Macro.IsVariadic |= Token.is("...");
      if (Token.Kind == CToken::Name || (Token.is("...") && (&Token)[-1].Kind != CToken::Name))
        Macro.Parameters->push_back(Token.is("...") ? "__VA_ARGS__" : Token.Text);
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
    if (Value)
      Macros[Name] = &Predefined.emplace_back(
          CMacro{.Name = {CToken::Name, Name}, .Body = CLexer(*Value).all()});
    else
      Settled.insert(Name);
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
    } else if (isOff()) {
      Skipped(Next);
    } else if (!startsWith(Next.Text, "/*")) {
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
  if (Word == "define" || Word == "undef")
    return define(Word, Tokens.drop_front());
  if (isOff())
    return;
  if (Word == "include")
    include(Tokens);
  else
    OtherDirective(Word);
}

void Preprocessor::define(StringRef Word, ArrayRef<CToken> Tokens) {
  if (Tokens.empty())
    return;
  const StringRef Name = Tokens[0].Text;
  // A file that defines the name which it has just tested, as a guard does, owns that name.
  if (!isOff() && !Levels.empty() && Levels.back().RestsOn.Name == Name)
    Levels.back().RestsOn = {};
  const CMacro *Old = macroNamed(Name);
  const bool IsGiven = Old && !Old->Name.Where;
  if (const Assumption Made = assumption(); Made && !IsGiven) {
    Assumed[Name] = Made;
    if (Word == "define")
      AssumedDefinitions.emplace_back(CMacro::parse(Tokens), Made);
  } else if (!isOff()) {
    Assumed.erase(Name);
    Settled.insert(Name);
  }
  if (isOff())
    return;
  if (Word == "define" && !IsGiven)
    Macros[Name] = &Defined.emplace_back(CMacro::parse(Tokens));
  else if (Word == "undef" && Old && !Old->IsOpaque && !Outlives(*Old))
    Macros.erase(Name);
}

Assumption Preprocessor::assumption() const {
  Assumption Outermost;
  for (const Level &Open : Levels) {
    if (Open.Current == False && !Open.RestsOn && !Outermost)
      return {};
    if (!Outermost)
      Outermost = Open.RestsOn;
  }
  return Outermost;
}

Assumption Preprocessor::assumptionInTest(StringRef Name, const char *Where) const {
  if (const Assumption Made = assumptionAbout(Name))
    return Made;
  // These are never defined for a user's program in C or C++.
  static constexpr StringRef NotForPrograms[] = {"__ASSEMBLER__", "__ASSEMBLY__", "__KERNEL__"};
  const bool MayBePredefined = isReserved(Name) || Name == "linux" || Name == "unix";
  if (!MayBePredefined || macroNamed(Name) || Settled.contains(Name) ||
      llvm::is_contained(NotForPrograms, Name))
    return {};
  return {Where, Name};
}

void Preprocessor::warnOf(Assumption Made, const char *Affected) {
  if (!Made || !WarnedOf.insert(Made.Where).second)
    return;
  Report.warning(Made.Where, quoted(Made.Name) +
                                 " is taken as undefined, but a compiler may define it; settle it "
                                 "with -D " +
                                 escaped(Made.Name) + " or -U " + escaped(Made.Name));
  Report.note(Affected, "this depends on it");
}

void Preprocessor::include(ArrayRef<CToken> Tokens) {
  const char *Where = Tokens[0].Where;
  Tokens = Tokens.drop_front();
  const std::string Name = spellingOf(
      !Tokens.empty() && Tokens[0].Kind == CToken::Name ? expanded(Tokens) : Tokens.vec());
  if (Including.size() == MostNesting)
    return Report.fatal(Where, "this passes the limit of " + Twine(MostNesting) +
                                   " levels of nesting; guard the header");
  const std::optional<StringRef> Text = Include(Name, Where);
  if (!Text || !spend(Text->size() / 16 + 1, Where))
    return;
  Including.emplace_back(std::exchange(Lexer, CLexer(*Text)), Ahead);
  Ahead = Lexer.next();
}

const char *Preprocessor::unknownCondition() const {
  const auto Open =
      llvm::find_if(Levels, [](const Level &Item) { return Item.Current == Unknown; });
  return Open == Levels.end() ? nullptr : Open->Where;
}

Preprocessor::Truth Preprocessor::evaluate(ArrayRef<CToken> Tokens, const char *Where,
                                           Assumption &RestsOn) {
  // The condition as it is, and with a question for the compiler in place of each assumption.
  std::vector<CToken> Asked, Doubting;
  Assumption First;
  const auto Add = [&](const CToken &Token, StringRef Tested) {
    Asked.push_back(Token);
    const Assumption Made = assumptionInTest(Tested, Where);
    First = First ? First : Made;
    if (Made)
      Doubting.insert(Doubting.end(), {{CToken::Name, "__unknown", Where},
                                       {CToken::Punctuation, "(", Where},
                                       {CToken::Punctuation, ")", Where}});
    else
      Doubting.push_back(Token);
  };
  const auto Number = [&](bool Value) { return CToken{CToken::Number, Value ? "1" : "0", Where}; };
  for (size_t At = 0; At < Tokens.size(); ++At) {
    const bool Enclosed =
        At + 3 < Tokens.size() && Tokens[At + 1].is("(") && Tokens[At + 3].is(")");
    if (Tokens[At].is("defined") && At + 1 < Tokens.size()) {
      const StringRef Name = Tokens[At + 1 + Enclosed].Text;
      Add(Number(macroNamed(Name)), Name);
      At += Enclosed ? 3 : 1;
    } else {
      const CMacro *Named = macroNamed(Tokens[At].Text);
      Add(Named && Named->IsOpaque ? Number(true) : Tokens[At], Tokens[At].Text);
    }
  }

  const llvm::SaveAndRestore<Assumption> Scope(InExpansion, {});
  const std::vector<CToken> Expanded = expanded(Asked);
  const std::optional<CInteger> Value = evaluateConstant(Expanded, /*IsCondition=*/true);
  // A macro of the file may stand for a name of the compiler's.
  Assumption Hidden = InExpansion;
  for (const CToken &Token : Expanded)
    Hidden = Hidden ? Hidden : assumptionInTest(Token.Text, Where);
  if (Value && !RestsOn && !(First && evaluateConstant(expanded(Doubting), /*IsCondition=*/true)))
    RestsOn = First ? First : Hidden;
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
  // A later branch depends on all that the earlier ones did.
  Assumption RestsOn = Continues ? Levels.back().RestsOn : Assumption();
  if (Continues)
    Levels.pop_back();
  const StringRef Name = Tokens.empty() ? "" : Tokens[0].Text;
  Truth Holds = True;
  if (isOff() || Taken == True) {
    Holds = False;
  } else if (Word == "if") {
    Holds = evaluate(Tokens, Where, RestsOn);
  } else if (Word != "else") {
    Holds = (macroNamed(Name) != nullptr) == (Word == "ifdef") ? True : False;
    RestsOn = RestsOn ? RestsOn : assumptionInTest(Name, Where);
  }
  Levels.push_back(
      {Where, std::min(Holds, static_cast<Truth>(True - Taken)), std::max(Taken, Holds), RestsOn});
}

void Preprocessor::expectKnownConditions(const char *Row) {
  for (Level &Open : Levels)
    if (Open.Current == Unknown) {
      Open.Current = True;
      Report.error(
          Open.Where,
          "only a compiler can tell this condition; simplify it, or define its names with -D");
      Report.note(Row, "it decides whether this row counts");
    }
}

} // namespace espalier
