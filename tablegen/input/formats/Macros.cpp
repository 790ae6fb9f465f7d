// X-macro files: each call of a chosen macro is a row, and its arguments are the cells.
#include "input/Escapes.h"
#include "input/formats/CExpression.h"
#include "input/formats/MacroSurvey.h"
#include "input/formats/Readers.h"
#include "support/Strings.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace espalier {
namespace {

bool isLiteral(const CToken &Token) {
  return Token.Kind == CToken::String || Token.Kind == CToken::RawString;
}

bool isWide(const CToken &Literal) {
  return !startsWith(Literal.Text, "u8") && StringRef("LuU").contains(Literal.Text[0]);
}

/// Without parentheses, and the macros that only mark a literal for translators or for flash.
ArrayRef<CToken> withoutMarkers(ArrayRef<CToken> Tokens) {
  static constexpr StringRef Markers[] = {
      "_", "N_", "G_", "gettext", "gettext_noop", "QT_TR_NOOP", "TEXT", "_T", "_TEXT", "PSTR", "F"};
  while (Tokens.size() > 2 && Tokens.back().is(")")) {
    const bool IsMarked = llvm::is_contained(Markers, Tokens[0].Text);
    if (!Tokens[IsMarked].is("("))
      break;
    Tokens = Tokens.drop_front(1 + IsMarked).drop_back();
  }
  return Tokens;
}

class MacroReader {
public:
  MacroReader(StringRef Text, const ReadOptions &Options, Inputs &Files)
      : Text(Text), Options(Options), Files(Files), Report(Files.Report),
        Wanted(surveyMacros(Text, Options, Files)), In(Text, Options.Defines, Wanted.Rows, Files),
        Out(Report) {
    Out.Exact = true;
    In.Outlives = [this](const CMacro &Macro) { return Wanted.Lists.contains(Macro.Name.Text); };
    In.Skipped = [this](const CToken &Token) { noteSkipped(Token); };
    In.Include = [this](StringRef Name, const char *Where) {
      return include(Name.trim("\"<>"), Where);
    };
    In.OtherDirective = [this](StringRef Word) { warnOfDirective(Word); };
  }

  Sheet read() {
    if (Wanted.IsInDoubt)
      return std::move(Out);
    scan(Wanted.ChosenLists.empty());
    if (Wanted.ReadsDefinitions)
      addDefinitions();
    else
      addLists();
    if (!Out.size() && Wanted.FirstCall && !Report.hasErrors())
      Report.warning(Wanted.FirstCall,
                     "every row is behind a false condition; define its name with -D");
    if (SkippedRows)
      Files.infer(counted(SkippedRows, "row", "rows") + " left out by false conditions");
    if (!Unread.empty())
      Files.infer("no rows from the calls of " +
                  llvm::join(Unread.getArrayRef().take_front(8), ", ") +
                  (Unread.size() > 8 ? " and others" : ""));
    return std::move(Out);
  }

private:
  bool isOwn(const CMacro &Macro) const {
    return Macro.Name.Where >= Text.begin() && Macro.Name.Where < Text.end();
  }

  void noteSkipped(const CToken &Token) {
    if (!Wanted.Sources.contains(Token.Text) || In.isInIncludedFile())
      return;
    ++SkippedRows;
    In.warnOf(In.assumption(), Token.Where);
  }

  /// Another input of the table lends its macros. Its rows come when it is read itself.
  std::optional<StringRef> include(StringRef Name, const char *Where) {
    Name.consume_front("./");
    const auto Other = llvm::find_if(Files.SourcePaths, [&](StringRef Given) {
      const std::string Path = "/" + llvm::sys::path::convert_to_slash(Given);
      return endsWith(Path, "/" + Name.str()) || endsWith(Name, Path);
    });
    if (Other == Files.SourcePaths.end()) {
      warnOfDirective({Where, StringRef("include").size()});
      return std::nullopt;
    }
    if (!In.isInIncludedFile())
      LastInclude = Where;
    return Included.insert(*Other).second ? Files.open(*Other, Options.InputEncoding, Where)
                                          : std::nullopt;
  }

  void warnOfDirective(StringRef Word) {
    if (In.isInIncludedFile())
      return;
    if (startsWith(Word, "include") || Word == "embed")
      Report.warning(Word.begin(),
                     "#" + Word +
                         " is not followed; name that file as another input if it has rows");
    else if (Word == "error")
      Report.warning(Word.begin(), "the file stops a compiler here, so rows may be missing; define "
                                   "what it asks for with -D");
  }

  /// Up to the end of the file, or of what has been inserted.
  void scan(bool KeepsRows) {
    for (CToken Name = In.take(); Name.Kind != CToken::End && !Report.isFull(); Name = In.take()) {
      if (Name.Kind != CToken::Name)
        continue;
      if (In.isInIncludedFile()) {
        if (Wanted.Sources.contains(Name.Text) && Options.Needs.CountsRows && LastInclude)
          Report.warning(std::exchange(LastInclude, nullptr),
                         "the rows of that file are numbered where it is among the inputs, and not "
                         "here; check the order of the inputs");
        continue;
      }
      if (Wanted.Sources.contains(Name.Text) && KeepsRows) {
        In.warnOf(In.assumption(), Name.Where);
        In.warnOf(In.assumptionAbout(Name.Text), Name.Where);
      }
      if (llvm::is_contained(Wanted.Rows, Name.Text)) {
        if (KeepsRows && In.consume("("))
          addRow(Name);
      } else if (!isListToPass(Name, KeepsRows) && !In.expand(Name) && In.consume("(") &&
                 Unread.size() < 9) {
        Unread.insert(Name.Text);
      }
    }
  }

  /// A program uses its list several times, and the table has its rows once.
  bool isListToPass(const CToken &Name, bool KeepsRows) {
    const CMacro *Macro = In.macroNamed(Name.Text);
    if (!Macro || !Wanted.Lists.contains(Name.Text))
      return false;
    const bool TakesRows = Macro->Parameters && !Macro->Parameters->empty();
    return !KeepsRows || (TakesRows && !IsPastFile) || !Expanded.insert(Name.Text);
  }

  void addLists() {
    IsPastFile = true;
    const bool HasOwnRows = Out.size();
    std::vector<StringRef> Read;
    for (const CMacro &List : In.Defined) {
      const StringRef Name = List.Name.Text;
      const bool IsChosen = Wanted.ChosenLists.empty()
                                ? Wanted.Lists.contains(Name) && !Wanted.Nested.contains(Name)
                                : llvm::is_contained(Wanted.ChosenLists, Name);
      if (!IsChosen || Expanded.count(Name) || In.macroNamed(Name) != &List || !isOwn(List))
        continue;
      if (HasOwnRows) {
        Report.warning(
            List.Name.Where,
            "the rows in " + quoted(Name) +
                " are not read, as the file has others; add it with a --macro of its own");
        continue;
      }
      // It is given its own parameters, so that its rows keep their name.
      std::vector<CToken> Use = {List.Name};
      for (const StringRef Parameter : List.Parameters.value_or(std::vector<StringRef>()))
        Use.insert(Use.end(), {{CToken::Punctuation, Use.size() > 1 ? "," : "(", List.Name.Where},
                               {CToken::Name, Parameter, List.Name.Where}});
      if (List.Parameters && List.Parameters->empty())
        Use.push_back({CToken::Punctuation, "(", List.Name.Where});
      if (List.Parameters)
        Use.push_back({CToken::Punctuation, ")", List.Name.Where});
      In.insert(Use);
      scan(true);
      Read.push_back(Name);
      if (Read.size() == 2 && Wanted.ChosenLists.empty())
        Report.warning(List.Name.Where,
                       "the lists " + quoted(Read[0]) + " and " + quoted(Name) +
                           " are read as one table; name those that you want with --macro");
    }
    if (!Read.empty())
      Files.infer("rows from the list " + llvm::join(Read, " and "));
  }

  void addDefinitions() {
    Files.infer("a row for each #define that has a value");
    const auto IsRow = [&](const CMacro &Macro) {
      return !Macro.Parameters && !Macro.Body.empty() && isOwn(Macro);
    };
    for (const auto &[Macro, Made] : In.AssumedDefinitions)
      if (IsRow(Macro))
        In.warnOf(Made, Macro.Name.Where);
    for (const CMacro &Macro : In.Defined)
      if (IsRow(Macro) && In.macroNamed(Macro.Name.Text) == &Macro &&
          !(Out.add({Macro.Name.Text, Macro.Name.Where, Cell::CTokens}) &&
            Out.add(cellOf(Macro.Body, Macro.Name)) && Out.endRow()))
        break;
  }

  void addRow(const CToken &Name) {
    In.expectKnownConditions(Name.Where);
    // The preprocessor splits inside braces too, but no one writes a row that means that.
    if (const auto Arguments = In.arguments(Name, /*BracesGroup=*/true);
        Arguments && llvm::all_of(*Arguments, [&](ArrayRef<CToken> Tokens) {
          return Out.add(cellOf(Tokens, Name));
        }))
      Out.endRow();
  }

  Cell joinLiterals(ArrayRef<CToken> Literals, const char *Where) {
    std::string Joined;
    for (const CToken &Literal : Literals) {
      const StringRef Inside = Literal.Text.split('"').second.drop_back();
      Joined += Literal.Kind == CToken::RawString
                    ? Inside.slice(Inside.find('(') + 1, Inside.rfind(')')).str()
                    : unescape(Inside, Report, /*AsCompiler=*/true).value_or("");
    }
    return {Files.save(Joined, Where), Where, Cell::CString};
  }

  /// The tokens as they are, and beside them what they mean as text or as a number.
  Cell cellOf(ArrayRef<CToken> Tokens, const CToken &Row) {
    if (Tokens.empty())
      return {"", Row.Where};
    const char *Where = Tokens[0].Where;
    if (llvm::all_of(Tokens, isLiteral) && llvm::none_of(Tokens, isWide))
      return joinLiterals(Tokens, Where);
    const Cell Written(Files.save(spellingOf(Tokens), Where), Where,
                       llvm::any_of(Tokens, isLiteral) ? Cell::CMixed : Cell::CTokens);
    In.InExpansion = {};
    const std::vector<CToken> Meant = In.expanded(withoutMarkers(Tokens));
    const bool UsesMacro = spellingOf(Meant) != spellingOf(withoutMarkers(Tokens));
    const ArrayRef<CToken> Inner = withoutMarkers(Meant);
    // In a wide literal, \x is a character of a width that only the compiler knows.
    if (!Inner.empty() && llvm::all_of(Inner, [](const CToken &Token) {
          return isLiteral(Token) && !(isWide(Token) && Token.Text.contains("\\x"));
        }))
      Out.Meanings[Written.Data] = joinLiterals(Inner, Where);
    else if (UsesMacro &&
             (evaluateConstant(Meant) || (Meant.size() == 1 && Meant[0].Kind == CToken::Number)))
      Out.Meanings[Written.Data] = {Files.save(spellingOf(In.expanded(Tokens)), Where), Where,
                                    Cell::CTokens};
    else if (UsesMacro && !Wanted.ReadsDefinitions)
      Out.MacroUses.insert(Written.Data);
    if (Out.Meanings.count(Written.Data))
      In.warnOf(In.InExpansion, Where);
    return Written;
  }

  const StringRef Text;
  const ReadOptions &Options;
  Inputs &Files;
  Diagnostics &Report;
  const WantedMacros Wanted;
  Preprocessor In;
  Sheet Out;
  llvm::SetVector<StringRef> Expanded, Unread;
  bool IsPastFile = false;
  size_t SkippedRows = 0;
  llvm::StringSet<> Included;
  const char *LastInclude = nullptr;
};

} // namespace

Sheet readMacros(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  return MacroReader(Text, Options, Files).read();
}

} // namespace espalier
