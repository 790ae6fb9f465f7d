// The preprocessor's macros.
#include "input/Limits.h"
#include "input/formats/Preprocessor.h"
#include "support/Strings.h"

namespace espalier {

bool Preprocessor::spend(size_t Tokens, const char *Where) {
  if ((Spent += Tokens) > MostEntries)
    Report.fatal(Where, "with its macros expanded, this passes the limit of " +
                            grouped(MostEntries) + " tokens; split it up");
  return !Report.isFull();
}

CToken Preprocessor::take() {
  while (!Stack.empty()) {
    const Pending Item = Stack.back();
    Stack.pop_back();
    if (!Item.Ends)
      return Item.Token;
    Item.Ends->IsBusy = false;
  }
  return fromFile();
}

void Preprocessor::insert(ArrayRef<CToken> Tokens) {
  for (const CToken &Token : llvm::reverse(Tokens))
    Stack.push_back({Token});
}

bool Preprocessor::consume(StringRef Text) {
  const CToken Next = take();
  if (!Next.is(Text))
    insert(Next);
  return Next.is(Text);
}

std::optional<std::vector<std::vector<CToken>>> Preprocessor::arguments(const CToken &Name,
                                                                        bool BracesGroup) {
  std::vector<std::vector<CToken>> Arguments(1);
  for (size_t Open = 0, Count = 0;; ++Count) {
    const CToken Next = take();
    if (Next.Kind == CToken::End || Next.Kind == CToken::Unclosed || Count == MostEntries) {
      if (Next.Kind != CToken::Unclosed)
        Report.error(Name.Where, "this call does not end; add its ')'");
      insert(Next);
      return std::nullopt;
    }
    if (!Open && Next.is(")"))
      return Arguments;
    if (!Open && Next.is(",")) {
      Arguments.emplace_back();
      continue;
    }
    Open += Next.is("(") || (BracesGroup && Next.is("{"));
    Open -= Open && (Next.is(")") || (BracesGroup && Next.is("}")));
    Arguments.back().push_back(Next);
  }
}

/// Body with each __VA_OPT__(...) replaced by its contents, or by nothing.
static std::vector<CToken> withOptionalParts(ArrayRef<CToken> Body, bool HasMoreArguments) {
  std::vector<CToken> Out;
  for (size_t At = 0; At < Body.size(); ++At) {
    if (!Body[At].is("__VA_OPT__") || At + 1 == Body.size() || !Body[At + 1].is("(")) {
      Out.push_back(Body[At]);
      continue;
    }
    const size_t Before = Out.size();
    const bool AfterSpace = Body[At].AfterSpace;
    size_t Open = 1;
    for (At += 2; At < Body.size(); ++At) {
      Open = Open + Body[At].is("(") - Body[At].is(")");
      if (Open == 0)
        break;
      if (HasMoreArguments)
        Out.push_back(Body[At]);
    }
    if (Out.size() != Before)
      Out[Before].AfterSpace = AfterSpace;
    else if (At + 1 < Body.size() && Body[At + 1].is("##"))
      ++At;
    else if (!Out.empty() && Out.back().is("##"))
      Out.pop_back();
  }
  return Out;
}

std::vector<CToken> Preprocessor::substitute(const CMacro &Used, const CToken &Name,
                                             ArrayRef<std::vector<CToken>> Arguments) {
  const bool HasOptionalParts = Used.IsVariadic && llvm::any_of(Used.Body, [](const CToken &Token) {
                                  return Token.is("__VA_OPT__");
                                });
  const std::vector<CToken> Chosen =
      HasOptionalParts ? withOptionalParts(Used.Body, !expanded(Arguments.back()).empty())
                       : std::vector<CToken>();
  const ArrayRef<CToken> Body = HasOptionalParts ? Chosen : Used.Body;
  const auto ArgumentAt = [&](size_t At) -> const std::vector<CToken> * {
    if (At >= Body.size() || !Used.hasParameter(Body[At].Text))
      return nullptr;
    return &Arguments[static_cast<size_t>(llvm::find(*Used.Parameters, Body[At].Text) -
                                          Used.Parameters->begin())];
  };
  std::vector<CToken> Out;
  // Whether what came last was an empty argument, to which nothing can be pasted.
  bool AfterNothing = true;
  for (size_t At = 0; At < Body.size() && !Report.isFull(); ++At) {
    const bool Pastes = Body[At].is("##") && At + 1 < Body.size();
    At += Pastes;
    const CToken &Next = Body[At];
    std::vector<CToken> Piece = {Next};
    // A row is reported where its macro is used, unless that is nowhere.
    Piece[0].Where = Name.Where == Used.Name.Where ? Next.Where : Name.Where;
    if (Next.is("#") && ArgumentAt(At + 1)) {
      Piece[0].Kind = CToken::String;
      Piece[0].Text = Files.save(stringLiteral(spellingOf(*ArgumentAt(++At))), Name.Where);
    } else if (const std::vector<CToken> *Argument = ArgumentAt(At)) {
      Piece = Pastes || (At + 1 < Body.size() && Body[At + 1].is("##")) ? *Argument
                                                                        : expanded(*Argument);
    }
    if (!Piece.empty())
      Piece[0].AfterSpace = Next.AfterSpace;
    const bool WasEmpty = Piece.empty();
    if (Pastes && !AfterNothing && Used.IsVariadic && Out.back().is(",")) {
      // GNU's `, ## __VA_ARGS__` drops the comma if there is nothing after it.
      if (WasEmpty)
        Out.pop_back();
    } else if (Pastes && !AfterNothing && !WasEmpty) {
      const StringRef Joined = Files.save((Out.back().Text + Piece[0].Text).str(), Name.Where);
      Out.back() = {CLexer(Joined).next().Kind, Joined, Out.back().Where, false,
                    Out.back().AfterSpace};
      Piece.erase(Piece.begin());
    }
    AfterNothing = (WasEmpty && (AfterNothing || !Pastes)) || (Out.empty() && Piece.empty());
    if (spend(Piece.size() + 1, Name.Where))
      llvm::append_range(Out, Piece);
  }
  return Out;
}

bool Preprocessor::expand(CToken &Name) {
  if (Name.Kind == CToken::Name && !InExpansion)
    InExpansion = assumptionAbout(Name.Text);
  CMacro *Used = Name.Kind == CToken::Name && !Name.IsFinal ? macroNamed(Name.Text) : nullptr;
  if (!Used || Used->IsOpaque || Report.isFull())
    return false;
  Name.IsFinal = Used->IsBusy;
  if (Name.IsFinal || (Used->Parameters && !consume("(")))
    return false;
  std::vector<std::vector<CToken>> Arguments;
  if (Used->Parameters) {
    Arguments = arguments(Name, /*BracesGroup=*/false).value_or(Arguments);
    const size_t Wanted = std::max<size_t>(Used->Parameters->size(), 1);
    for (size_t Extra = Wanted; Used->IsVariadic && Extra < Arguments.size(); ++Extra) {
      Arguments[Wanted - 1].push_back({CToken::Punctuation, ",", Name.Where});
      llvm::append_range(Arguments[Wanted - 1], Arguments[Extra]);
    }
    if (!Arguments.empty() && !Used->Body.empty() &&
        (Used->IsVariadic ? Arguments.size() + 1 < Wanted : Arguments.size() != Wanted))
      Report.warning(Name.Where, quoted(Name.Text) + " takes " +
                                     counted(Wanted, "argument", "arguments") + " and has " +
                                     Twine(Arguments.size()) + " here; make them agree");
    Arguments.resize(Wanted);
  }
  std::vector<CToken> Tokens = substitute(*Used, Name, Arguments);
  if (!Tokens.empty())
    Tokens[0].AfterSpace = Name.AfterSpace;
  Used->IsBusy = true;
  Stack.push_back({{}, Used});
  insert(Tokens);
  return true;
}

std::vector<CToken> Preprocessor::expanded(ArrayRef<CToken> Tokens) {
  if (Tokens.empty() || llvm::none_of(Tokens, [&](const CToken &Token) {
        return Token.Kind == CToken::Name &&
               (macroNamed(Token.Text) || assumptionAbout(Token.Text));
      }))
    return Tokens.vec();
  if (Depth == MostNesting)
    Report.fatal(Tokens[0].Where, "this passes the limit of " + Twine(MostNesting) +
                                      " levels of nesting; flatten it");
  if (!spend(Tokens.size(), Tokens[0].Where))
    return {};
  ++Depth;
  insert(CToken{CToken::End, "", Tokens[0].Where});
  insert(Tokens);
  std::vector<CToken> Out;
  for (CToken Next = take(); Next.Kind != CToken::End; Next = take())
    if (!expand(Next))
      Out.push_back(Next);
  --Depth;
  return Out;
}

} // namespace espalier
