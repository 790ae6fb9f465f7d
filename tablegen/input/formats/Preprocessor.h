// As much of C's preprocessor as one file needs: conditions and macros, and #include on request.
#pragma once

#include "input/Inputs.h"
#include "input/ReadOptions.h"
#include "input/formats/CLexer.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

#include <deque>

namespace espalier {

struct CMacro {
  CToken Name;
  /// Unset for a macro like an object. "..." is __VA_ARGS__ here.
  std::optional<std::vector<StringRef>> Parameters = {};
  bool IsVariadic = false;
  std::vector<CToken> Body = {};
  /// Whether its calls are left as they are, for the reader.
  bool IsOpaque = false;
  /// Whether it is being expanded, which keeps it from expanding itself.
  bool IsBusy = false;

  /// From the tokens after `#define`.
  static CMacro parse(ArrayRef<CToken> Tokens);
  bool hasParameter(StringRef Wanted) const {
    return Parameters && llvm::is_contained(*Parameters, Wanted);
  }
};

/// A condition that was decided by taking Name as undefined, although a compiler may define it.
struct Assumption {
  const char *Where = nullptr;
  StringRef Name = {};

  explicit operator bool() const { return Where; }
};

class Preprocessor {
public:
  /// The macros named in Opaque count as defined, and keep that definition.
  Preprocessor(StringRef Text, const Definitions &Defines, ArrayRef<StringRef> Opaque,
               Inputs &Files);

  /// The next token that conditions leave in, not expanded.
  CToken take();
  bool consume(StringRef Text);
  /// If Name starts the use of a macro, puts what it stands for next.
  bool expand(CToken &Name);
  std::vector<CToken> expanded(ArrayRef<CToken> Tokens);
  /// Has Tokens come next.
  void insert(ArrayRef<CToken> Tokens);
  /// After the '(' of a call. Commas in braces are kept if BracesGroup. Nothing, after an error.
  std::optional<std::vector<std::vector<CToken>>> arguments(const CToken &Name, bool BracesGroup);

  /// Call it for each row: it is an error if no one can tell whether the row counts.
  void expectKnownConditions(const char *Row);
  /// The first open condition that only a compiler can tell, or null.
  const char *unknownCondition() const;

  CMacro *macroNamed(StringRef Name) const { return Macros.lookup(Name); }
  bool isInIncludedFile() const { return !Including.empty(); }

  /// What the open conditions rest on, and what a macro's definition does.
  Assumption assumption() const;
  Assumption assumptionAbout(StringRef Macro) const { return Assumed.lookup(Macro); }
  /// Warns that Made decides about the text at Affected, once for each condition.
  void warnOf(Assumption Made, const char *Affected);

  /// Set whenever a macro that rests on an assumption is expanded.
  Assumption InExpansion;
  /// The definitions that an assumption takes or leaves out.
  std::vector<std::pair<CMacro, Assumption>> AssumedDefinitions;
  /// Called with each token that a false condition leaves out, but for those of directives.
  std::function<void(const CToken &)> Skipped = [](const CToken &) {};
  /// Called with the name of each directive that means nothing here, such as `error`.
  std::function<void(StringRef Word)> OtherDirective = [](StringRef) {};

  /// Every definition that was met, in order.
  std::deque<CMacro> Defined;
  /// Whether #undef is to leave this macro.
  std::function<bool(const CMacro &)> Outlives = [](const CMacro &) { return false; };

  /// Gives the text of a file that is included at Where, or nothing to pass it over. Name has its
  /// quotes or angle brackets.
  std::function<std::optional<StringRef>(StringRef Name, const char *Where)> Include;

private:
  /// In this order, `&&` is the least and `||` the greatest of two.
  enum Truth { False, Unknown, True };
  struct Level {
    const char *Where;
    /// Of this branch, and of any before it.
    Truth Current, Taken;
    Assumption RestsOn;
  };
  struct Pending {
    CToken Token;
    /// If set, this is no token but the end of that macro's expansion.
    CMacro *Ends = nullptr;
  };

  CToken fromFile();
  void directive(ArrayRef<CToken> Tokens);
  void include(ArrayRef<CToken> Tokens);
  void branch(StringRef Word, ArrayRef<CToken> Tokens);
  void define(StringRef Word, ArrayRef<CToken> Tokens);
  /// Sets RestsOn if the result would change with what a compiler defines.
  Truth evaluate(ArrayRef<CToken> Tokens, const char *Where, Assumption &RestsOn);
  /// What it rests on that Name is defined as it is here, in the condition at Where.
  Assumption assumptionInTest(StringRef Name, const char *Where) const;
  bool isOff() const {
    return !Levels.empty() &&
           llvm::any_of(Levels, [](const Level &Open) { return Open.Current == False; });
  }
  std::vector<CToken> substitute(const CMacro &Used, const CToken &Name,
                                 ArrayRef<std::vector<CToken>> Arguments);
  bool spend(size_t Tokens, const char *Where);

  CLexer Lexer;
  CToken Ahead;
  /// The same of the files that include this one.
  std::vector<std::pair<CLexer, CToken>> Including;
  Inputs &Files;
  Diagnostics &Report;
  llvm::StringMap<CMacro *> Macros;
  std::deque<CMacro> Predefined;
  /// The names that -U, #undef or #define has settled, and those that an assumption has.
  llvm::StringSet<> Settled;
  llvm::StringMap<Assumption> Assumed;
  llvm::DenseSet<const char *> WarnedOf;
  std::vector<Level> Levels;
  /// The next is last.
  std::vector<Pending> Stack;
  size_t Spent = 0, Depth = 0;
};

} // namespace espalier
