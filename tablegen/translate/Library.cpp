#include "translate/Library.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier::c {

static bool opens(const CToken &Token) { return Token.is("(") || Token.is("[") || Token.is("{"); }
static bool closes(const CToken &Token) { return Token.is(")") || Token.is("]") || Token.is("}"); }

TokenPlace afterBrackets(TokenPlace Open) {
  assert(opens(*Open));
  TokenPlace At = Open + 1;
  while (!closes(*At)) {
    if (At->Kind == CToken::End)
      cannotTranslate(Open, "this is not closed");
    At = opens(*At) ? afterBrackets(At) : At + 1;
  }
  return At + 1;
}

void cannotTranslate(TokenPlace At, const Twine &Reason) {
  const StringRef Line = StringRef(At->Text.data()).split('\n').first;
  llvm::report_fatal_error("cannot write C: " + Reason + ", at `" + Line + "`; please report it",
                           /*gen_crash_diag=*/false);
}

static StringRef between(const char *First, const char *End) {
  return {First, static_cast<size_t>(End - First)};
}

/// The lexer knows only the operators that a constant expression needs.
static std::vector<CToken> tokensOf(StringRef Text) {
  static constexpr StringRef Operators[] = {
      "::", "->", "++", "--", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="};
  std::vector<CToken> Joined;
  for (const CToken &Token : CLexer(Text).all()) {
    const char *Start = Joined.empty() ? Token.Text.data() : Joined.back().Text.data();
    const StringRef Both = between(Start, Token.Text.end());
    const bool InDirective = !Token.StartsLine && !Joined.empty() && *Start == '#';
    if (InDirective || (!Joined.empty() && llvm::is_contained(Operators, Both)))
      Joined.back().Text = Both;
    else
      Joined.push_back(Token);
  }
  std::vector<CToken> Tokens;
  for (CToken Token : Joined) {
    if (Token.is(">>")) {
      Tokens.push_back({.Kind = Token.Kind, .Text = Token.Text.take_front()});
      Token = {.Kind = Token.Kind, .Text = Token.Text.drop_front()};
    }
    Tokens.push_back(Token);
  }
  Tokens.push_back({.Text = Text.drop_front(Text.size())});
  return Tokens;
}

/// The lines that start with three slashes, between a token and the one before it.
static std::string commentBefore(TokenPlace At) {
  std::vector<StringRef> Lines;
  for (StringRef Line : llvm::split(between(At[-1].Text.end(), At->Text.data()), '\n'))
    if (Line = Line.ltrim(); Line.consume_front("/// "))
      Lines.push_back(Line);
  return llvm::join(Lines, " ");
}

class Indexer {
public:
  Indexer(Library &Owner, TokenPlace At, bool Overrides)
      : Owner(Owner), At(At), Overrides(Overrides) {}

  /// Up to a closing brace, which it passes.
  void readMembers(Declaration &Parent) {
    while (At->Kind != CToken::End && !take("}"))
      if (At->Text[0] == '#')
        readDirective();
      else if (At->is("public") || At->is("private"))
        At += 2;
      else if (take("namespace"))
        readNamespace(Parent);
      else if (At->is("static_assert") || At->is("friend") || (At->is("template") && At[2].is(">")))
        skipDeclaration();
      else
        readDeclaration(Parent);
  }

private:
  bool take(StringRef Text) { return At->is(Text) && ++At; }

  void readDirective() {
    StringRef Line = At++->Text;
    if (Line.consume_front("#include \""))
      return Owner.include(Line.split('.').first);
    const bool IsGuard = startsWith(Line, "#ifndef") && endsWith(Line, "_H");
    for (int Depth = startsWith(Line, "#if") && !IsGuard ? 1 : 0; Depth != 0; ++At)
      Depth += startsWith(At->Text, "#if") ? 1 : startsWith(At->Text, "#endif") ? -1 : 0;
  }

  void readNamespace(Declaration &Parent) {
    const StringRef Name = At->Text;
    At += 2;
    if (!Parent.Named.count(Name))
      add(Parent, {.Is = Declaration::Namespace, .Name = Name});
    // Only the indexer changes what the library owns.
    readMembers(const_cast<Declaration &>(*Parent.Named[Name][0]));
  }

  void skipDeclaration() {
    while (!At->is(";") && !At->is("{"))
      At = opens(*At) ? afterBrackets(At) : At + 1;
    if (At->is("{"))
      At = afterBrackets(At);
    take(";");
  }

  /// To the first of Stops outside all brackets. Angle brackets count only in a type.
  void skipTo(ArrayRef<StringRef> Stops, bool InType) {
    for (int Depth = 0; Depth != 0 || !llvm::is_contained(Stops, At->Text);) {
      if (At->Kind == CToken::End)
        cannotTranslate(At, "a declaration does not end");
      if (InType)
        Depth += At->is("<") ? 1 : At->is(">") ? -1 : 0;
      At = opens(*At) ? afterBrackets(At) : At + 1;
    }
  }

  void add(Declaration &Parent, Declaration Found) {
    Found.Overrides = Overrides;
    const Declaration &Added = Owner.Declarations.emplace_back(std::move(Found));
    std::vector<const Declaration *> &Namesakes = Parent.Named[Added.Name];
    if (!Overrides && !Namesakes.empty() && Namesakes[0]->Overrides)
      return;
    Namesakes.push_back(&Added);
    Parent.Members.push_back(&Added);
  }

  void readSpecifiers(Declaration &Found) {
    static constexpr StringRef Ignored[] = {"inline",          "explicit",
                                            "constexpr",       "ESPALIER_CONSTEXPR",
                                            "ESPALIER_HIDDEN", "ESPALIER_OWNER"};
    for (;; ++At)
      if (At->is("extern"))
        Found.External = (++At)->Text.trim('"').str();
      else if (At->is("static"))
        Found.IsStatic = true;
      else if (At->is("ESPALIER_OUTLINE"))
        Found.Linked = Function::Outline;
      else if (At->is("ESPALIER_INLINE") || At->is("ESPALIER_RUNTIME_INLINE"))
        Found.Linked = Function::Inline;
      else if (!llvm::is_contained(Ignored, At->Text))
        return;
  }

  void readDeclaration(Declaration &Parent) {
    Declaration Found{.Comment = At->AfterComment ? commentBefore(At) : ""};
    if (take("template"))
      while (!At++->is(">")) {
        skipTo({",", ">"}, /*InType=*/true);
        Found.TemplateParameters.push_back(At[-1].Text);
      }
    readSpecifiers(Found);
    if (take("struct") || take("class"))
      readClass(Parent, std::move(Found));
    else if (take("enum"))
      readEnum(Parent);
    else if (take("using"))
      readAlias(Parent, std::move(Found));
    else
      readTyped(Parent, std::move(Found));
  }

  void readClass(Declaration &Parent, Declaration Found) {
    readSpecifiers(Found);
    Found.Is = Declaration::Class;
    Found.Name = At++->Text;
    if (At->is("<"))
      return skipDeclaration();
    Found.Start = take(":") ? At : nullptr;
    skipTo({"{", ";"}, /*InType=*/true);
    Found.Body = At->is("{") ? At++ : nullptr;
    if (Found.Body)
      readMembers(Found);
    take(";");
    add(Parent, std::move(Found));
  }

  void readEnum(Declaration &Parent) {
    const StringRef Name = At->Kind == CToken::Name ? At++->Text : "";
    const TokenPlace Underlying = take(":") ? At++ : nullptr;
    if (!Name.empty())
      add(Parent, {.Is = Declaration::Alias, .Name = Name, .Start = Underlying});
    for (uint64_t Place = 0; !At++->is("}"); ++Place) {
      add(Parent, {.Is = Declaration::Enumerator,
                   .Name = At->Text,
                   .Start = At[1].is("=") ? At + 2 : nullptr,
                   .Underlying = Underlying,
                   .Place = Place});
      skipTo({",", "}"}, /*InType=*/false);
    }
    take(";");
  }

  void readAlias(Declaration &Parent, Declaration Found) {
    Found.Is = Declaration::Alias;
    Found.Name = At->Text;
    Found.Start = At + 2;
    if (At[1].is("="))
      add(Parent, std::move(Found));
    skipDeclaration();
  }

  void readTyped(Declaration &Parent, Declaration Found) {
    Found.Start = At;
    skipToDeclarator();
    if (!At->is("(") || At[1].is("*"))
      return readObjects(Parent, Found);
    Found.Is = Declaration::Routine;
    Found.Name = At[-1].Text;
    Found.IsConstructor = Found.Start == At - 1;
    Found.Declarator = Found.Name == "operator" ? At + 2 : At;
    At = afterBrackets(Found.Declarator);
    // An initializer in braces follows a name, and the body does not.
    const bool HasInitializers = At->is(":");
    for (skipTo({"{", ";"}, /*InType=*/false); HasInitializers && At[-1].Kind == CToken::Name;
         skipTo({"{"}, /*InType=*/false))
      At = afterBrackets(At);
    Found.Body = At->is("{") ? At : nullptr;
    At = Found.Body ? afterBrackets(At) : At + 1;
    add(Parent, std::move(Found));
  }

  void skipToDeclarator() {
    skipTo({"(", "=", ";", "{", "[", ","}, /*InType=*/true);
    if (At[-1].is("decltype")) {
      At = afterBrackets(At);
      skipToDeclarator();
    }
  }

  void readObjects(Declaration &Parent, Declaration Found) {
    Found.Is = Declaration::Object;
    for (;; skipToDeclarator()) {
      const bool IsCallback = At->is("(");
      Found.Name = IsCallback ? At[2].Text : At[-1].Text;
      Found.Declarator = IsCallback ? At : At - 1;
      while (Found.Declarator[-1].is("*") || Found.Declarator[-1].is("&"))
        --Found.Declarator;
      add(Parent, Found);
      skipTo({",", ";"}, /*InType=*/false);
      if (At++->is(";"))
        return;
    }
  }

  Library &Owner;
  TokenPlace At;
  const bool Overrides;
};

void Library::add(std::string Text, bool Overrides) {
  // The first token is there for `commentBefore` to look back at.
  const StringRef Kept = Texts.emplace_back(";\n" + std::move(Text));
  Indexer(*this, Tokens.emplace_back(tokensOf(Kept)).data() + 1, Overrides).readMembers(Root);
}

void Library::include(StringRef Stem) {
  if (Included.insert(Stem).second)
    add(Headers(Stem).str());
}

} // namespace espalier::c
