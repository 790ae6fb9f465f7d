#include "input/formats/MacroSurvey.h"

#include "input/Limits.h"
#include "input/Strays.h"
#include "support/Strings.h"

#include "llvm/ADT/SetVector.h"

namespace espalier {
namespace {

using Names = llvm::SetVector<StringRef>;

/// The names that Body calls, other than in the arguments of another call.
Names callsIn(ArrayRef<CToken> Body) {
  Names Called;
  for (size_t At = 0, Open = 0; At + 1 < Body.size(); ++At) {
    if (!Open && Body[At].Kind == CToken::Name && Body[At + 1].is("(") &&
        !(At && Body[At - 1].is("##")))
      Called.insert(Body[At].Text);
    Open += Body[At].is("(");
    Open -= Open && Body[At].is(")");
  }
  return Called;
}

class Surveyor {
public:
  Surveyor(StringRef Text, Inputs &Files) : Text(Text), Files(Files), Report(Files.Report) {
    CLexer Lexer(Text);
    size_t Open = 0;
    for (CToken Next = Lexer.next(); Next.Kind != CToken::End;) {
      const CToken Passed = std::exchange(Next, Lexer.next());
      if (Passed.StartsLine && Passed.is("#")) {
        std::vector<CToken> Tokens;
        for (; Next.Kind != CToken::End && !Next.StartsLine; Next = Lexer.next())
          if (Tokens.size() < MostEntries)
            Tokens.push_back(Next);
        if (Tokens.size() > 1 && Tokens[0].is("define"))
          Macros.push_back(CMacro::parse(ArrayRef<CToken>(Tokens).drop_front()));
      } else if (Passed.Kind == CToken::Name && Next.is("(")) {
        Mentioned.insert(Passed.Text);
        if (!Open) {
          Called.insert(Passed.Text);
          OuterCalls.add(Passed.Where, Passed.Text);
        }
      }
      Open += Passed.is("(");
      Open -= Open && Passed.is(")");
    }
    for (const CMacro &Macro : Macros) {
      ByName[Macro.Name.Text] = &Macro;
      Calls.push_back(callsIn(Macro.Body));
    }
  }

  WantedMacros choose(ArrayRef<std::string> Given) {
    for (const StringRef Name : Given)
      add(Name);
    if (Given.empty())
      guess();
    findLists();
    findSources();
    for (const StringRef Name : Given)
      checkIsCalled(Name);
    return std::move(Wanted);
  }

private:
  const Names &callsOf(const CMacro &Macro) const {
    return Calls[static_cast<size_t>(&Macro - Macros.data())];
  }

  /// The macro whose calls are List's rows; empty if it is no list.
  StringRef rowsOf(const CMacro &List, size_t Depth = 0) const {
    const bool TakesRows = List.Parameters && !List.Parameters->empty();
    for (const StringRef Name : callsOf(List))
      if (List.hasParameter(Name))
        return Name;
    const CMacro *Inner = callsOf(List).empty() ? nullptr : ByName.lookup(callsOf(List)[0]);
    if (Inner && Depth < 8 && Inner->Parameters && !rowsOf(*Inner, Depth + 1).empty())
      return TakesRows ? List.Parameters->front() : rowsOf(*Inner, Depth + 1);
    const bool IsOnlyCalls =
        !TakesRows && callsOf(List).size() == 1 && List.Body[0].is(callsOf(List)[0]) &&
        llvm::count_if(List.Body,
                       [&](const CToken &Token) { return Token.is(List.Body[0].Text); }) > 1;
    return IsOnlyCalls ? callsOf(List)[0] : "";
  }

  /// A macro that calls its parameter is a list, unless the file uses it as it would a row's.
  bool isNamedList(StringRef Name) const {
    const CMacro *Macro = ByName.lookup(Name);
    const StringRef Rows = Macro ? rowsOf(*Macro) : "";
    return !Rows.empty() &&
           (!Called.count(Name) ||
            llvm::count_if(Macro->Body, [&](const CToken &Token) { return Token.is(Rows); }) > 1);
  }

  void add(StringRef Name) {
    if (Name == "define") {
      Wanted.ReadsDefinitions = true;
    } else if (isNamedList(Name)) {
      Wanted.ChosenLists.push_back(Name);
      Wanted.Lists.insert(Name);
      Wanted.Rows.push_back(rowsOf(*ByName.lookup(Name)));
    } else {
      Wanted.Rows.push_back(Name);
    }
  }

  /// A prototype among definitions, or beside a list, looks like the only row of an X-macro file.
  void warnIfCallsAreStrays() {
    if (ByName.count(Called[0]))
      return;
    for (const CMacro &Macro : Macros)
      if (isNamedList(Macro.Name.Text))
        OuterCalls.affect(static_cast<size_t>(llvm::count_if(
            Macro.Body, [&](const CToken &Token) { return Token.is(rowsOf(Macro)); })));
      else if (!Macro.Parameters && !Macro.Body.empty())
        OuterCalls.affect();
    if (OuterCalls.areOutnumbered())
      OuterCalls.warn(Report, "the definitions of this file are not read as its rows",
                      "name the rows' macro with --macro, or give `--macro define`");
  }

  void findSources() {
    Wanted.Sources.insert(Wanted.Rows.begin(), Wanted.Rows.end());
    const auto IsSource = [&](const CToken &Token) { return Wanted.Sources.contains(Token.Text); };
    bool Grew = true;
    for (size_t Round = 0; std::exchange(Grew, false) && Round < MostNesting; ++Round)
      for (const CMacro &Macro : Macros)
        if (!IsSource(Macro.Name) && llvm::any_of(Macro.Body, IsSource))
          Grew |= Wanted.Sources.insert(Macro.Name.Text).second;
  }

  void guess() {
    Names Choices;
    for (const CMacro &Macro : Macros)
      if (Macro.Parameters && isNamedList(Macro.Name.Text))
        Choices.insert(Macro.Name.Text);
    if (Called.size() == 1)
      warnIfCallsAreStrays();
    if (Choices.empty() || Called.size() == 1)
      Choices = Called;
    for (const CMacro &Macro : Macros)
      if (Called.empty() && !Macro.Parameters && isNamedList(Macro.Name.Text))
        Choices.insert(Macro.Name.Text);
    if (Choices.size() < 2)
      return add(Choices.empty() ? "define" : Choices[0]);
    Wanted.IsInDoubt = true;
    Report.error(Choices[1].begin(), "this file has several macros, so name the rows' with "
                                     "--macro, or `--macro define` for its definitions" +
                                         suggestion("", Choices.getArrayRef()));
  }

  /// Lists may use lists that are defined later, so this goes on until none is added.
  void findLists() {
    const auto IsRow = [&](StringRef Name) { return llvm::is_contained(Wanted.Rows, Name); };
    for (size_t Before = SIZE_MAX, Round = 0;
         std::exchange(Before, Wanted.Lists.size()) != Wanted.Lists.size() && Round < MostNesting;
         ++Round)
      for (const CMacro &Macro : Macros) {
        const bool TakesRows = Macro.Parameters && !Macro.Parameters->empty();
        if (IsRow(Macro.Name.Text) || (TakesRows && llvm::none_of(*Macro.Parameters, IsRow)))
          continue;
        bool IsList = llvm::any_of(callsOf(Macro), IsRow);
        for (const CToken &Token : Macro.Body)
          if (Wanted.Lists.contains(Token.Text) && !Token.is(Macro.Name.Text)) {
            IsList = true;
            Wanted.Nested.insert(Token.Text);
          }
        if (IsList)
          Wanted.Lists.insert(Macro.Name.Text);
      }
    for (const StringRef Name : Called)
      if (IsRow(Name) && !Wanted.FirstCall)
        Wanted.FirstCall = Name.begin();
  }

  void checkIsCalled(StringRef Name) {
    const auto IsUsed = [&](StringRef Other) {
      return Other == "define" || Mentioned.count(Other) || Wanted.Lists.contains(Other) ||
             llvm::any_of(Macros, [&](const CMacro &Macro) {
               return llvm::any_of(Macro.Body,
                                   [&](const CToken &Token) { return Token.is(Other); });
             });
    };
    if (Called.empty() && Macros.empty())
      return;
    const std::string Message = "this file never calls " + quoted(Name);
    if (!IsUsed(Name) && !Called.empty() && llvm::none_of(Wanted.Rows, IsUsed))
      return Report.error(Text.begin(), Message + suggestion(Name, Called.getArrayRef()));
    Files.Sought.add({.Option = "--macro",
                      .Value = Name.str(),
                      .IsFound = IsUsed(Name),
                      .Where = Text.begin(),
                      .Complaint = Message + "; check --macro"});
  }

  StringRef Text;
  Inputs &Files;
  Diagnostics &Report;
  std::vector<CMacro> Macros;
  std::vector<Names> Calls;
  llvm::StringMap<const CMacro *> ByName;
  /// Outside directives: the macros that are called, and those too that only are in an argument.
  Names Called, Mentioned;
  Strays OuterCalls;
  WantedMacros Wanted;
};

} // namespace

WantedMacros surveyMacros(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  return Surveyor(Text, Files).choose(Options.Macros);
}

} // namespace espalier
