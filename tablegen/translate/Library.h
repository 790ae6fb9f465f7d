// An index of C++ declarations. It finds their names and where they stand, and reads no further, so
// a header may hold any C++ as long as C never calls that.
//
// Between declarations, text under #if is not for C. One extension names what is defined elsewhere:
//
//   extern "t_Row" struct Row { size_t id; };        extern "T_FLASH" const bool in_flash;
#pragma once

#include "input/formats/CLexer.h"
#include "translate/Tree.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace espalier::c {

/// Points into a sequence that ends with an End. A whole directive is one token, and >> is two.
using TokenPlace = const CToken *;

/// The token after the bracket that closes the one at Open.
TokenPlace afterBrackets(TokenPlace Open);

/// Our own C++ is outside the subset that can be translated.
[[noreturn]] void cannotTranslate(TokenPlace At, const Twine &Reason);

struct Declaration {
  enum Kind { Namespace, Class, Alias, Routine, Object, Enumerator };

  Kind Is = Namespace;
  StringRef Name = {};
  std::vector<StringRef> TemplateParameters = {};
  /// Its type; or what an alias means, the first base of a class, or the value of an enumerator.
  TokenPlace Start = nullptr;
  /// The first '*' or the name of an object; the parameters of a function.
  TokenPlace Declarator = nullptr;
  TokenPlace Body = nullptr;
  /// Of an enumerator: its enum's type, and its place there.
  TokenPlace Underlying = nullptr;
  uint64_t Place = 0;
  bool IsStatic = false, IsConstructor = false;
  /// Whether it hides the runtime's declarations of its name.
  bool Overrides = false;
  Function::Linkage Linked = Function::Plain;
  std::string External = {}, Comment = {};
  llvm::StringMap<std::vector<const Declaration *>> Named = {};
  std::vector<const Declaration *> Members = {};
};

class Library {
public:
  /// Headers gives the text of those that are included with quotes, by their stems.
  explicit Library(std::function<StringRef(StringRef)> Headers) : Headers(std::move(Headers)) {}

  void add(std::string Text, bool Overrides = false);
  /// Does nothing the second time.
  void include(StringRef Stem);
  /// As though that header were empty.
  void exclude(StringRef Stem) { Included.insert(Stem); }
  const Declaration &root() const { return Root; }

private:
  friend class Indexer;

  const std::function<StringRef(StringRef)> Headers;
  llvm::StringSet<> Included;
  std::deque<std::string> Texts;
  std::deque<std::vector<CToken>> Tokens;
  std::deque<Declaration> Declarations;
  Declaration Root;
};

} // namespace espalier::c
