// All that generated code has of one table. Kinds fill it in; emit/ renders it in each language,
// and Names.h checks it.
#pragma once

#include "api/CodeStyle.h"
#include "api/Function.h"
#include "methods/Part.h"

#include <set>
#include <variant>

namespace espalier {

struct Constant {
  enum class Place { Everywhere, Detail, OnlyC };
  std::string Name, Value;
  Place Defined = Place::Everywhere;
  /// If C spells it otherwise.
  std::string ValueInC = {};
};

struct Enumerator {
  std::string Name;
  /// Unset, it is its place in the enum, or the value of the enumerator Alias.
  std::optional<uint64_t> Value = {};
  std::string Alias = {};
  bool IsInC = true;
};

struct EnumType {
  std::string Comment = {};
  std::string Name;
  uint64_t Greatest = 0;
  std::vector<Enumerator> Enumerators = {};
  /// Where the input names it.
  const char *Where = nullptr;
};

/// The array in a struct that holds a copy of a cell, beside its `length`.
struct CellRoom {
  std::string Element, Name;
  size_t Count = 0;
};

struct Member {
  Parameter Declared;
  /// What follows its name in C++, such as a bound or a first value.
  std::string Suffix = {};
  std::optional<CellRoom> Room = {};
  bool IsInC = true;
  const char *Where = nullptr;
};

inline std::string memberNameInC(const std::string &Name) {
  return Name == "restrict" ? "restrict_" : Name;
}

/// C has it if one of its functions takes it.
struct StructType {
  std::string Comment = {};
  std::string Name;
  std::vector<Member> Members = {};
  bool IsOnlyInC = false;
};

/// C++ that no other language has, with the names that it declares.
struct CppText {
  std::vector<std::string> Names;
  std::string Text;
  /// Whether it declares something that the user defines.
  bool IsForUser = false;
};

/// A function from a place to one of some values, which are in the user's words.
struct Palette {
  std::string Name, Type;
  std::vector<std::string> Values;
  /// Otherwise they may be addresses, which in an array would need relocations.
  bool HoldsNumbers = false;
};

/// The user's enum, as it was when the table was built.
struct EnumSnapshot {
  struct Item {
    std::string Name;
    uint64_t Bits = 0;
    bool IsNegative = false;
    /// Whether a macro of its name stands for something else.
    bool IsHidden = false;
  };

  std::string Type;
  std::vector<Item> Items = {};
};

/// A constant of the user's that is a key, as it was when the table was built.
struct ConstantSnapshot {
  std::string Type, Expression;
  uint64_t Bits = 0;
  bool IsNegative = false;
};

struct Decoder {
  std::string Name;
  PartRef Root;
};

struct Interface {
  /// From the outermost to the table's own.
  std::vector<std::string> Namespaces;
  CodeStyle Style;
  std::string Comment;
  /// For readers who search the code. Empty unless they are few.
  std::vector<StringRef> ListedKeys;
  /// The user's, with their quotes or angle brackets.
  std::vector<std::string> Includes, IncludesInC;
  /// The runtime's headers that the declarations need, and that the helpers do.
  std::set<std::string> HeaderNeeds, SourceNeeds;
  bool NeedsInttypes = false;
  /// What the target has to be able to address.
  uint64_t GreatestIndex = 0, DataBytes = 0;

  std::vector<Constant> Constants;
  std::vector<std::variant<EnumType, StructType, CppText>> Types;
  std::vector<Function> Functions;
  /// Those that call the functions in `detail`.
  std::vector<CppText> LateTypes;
  /// Those that call any function.
  std::vector<CppText> AfterFunctions;
  /// Only the definitions see these two.
  std::vector<Decoder> Decoders;
  std::vector<CppText> Helpers;
  /// The user's expressions that would mean something else among OwnNames, which `ownNamesOf`
  /// gives. They stand before the table's namespace.
  std::vector<CppText> Outside;
  std::set<std::string> OwnNames;
  bool HasExpressions = false;
  /// Whether C can include the headers that declare the user's types.
  bool HasUserTypesInC = false;
  /// Only for plain C.
  std::vector<Palette> Palettes;
  /// The compiler checks that it still holds.
  std::optional<EnumSnapshot> CheckedEnum;
  std::vector<ConstantSnapshot> CheckedKeys;
  /// If C lacks what the table is for: a warning for --c-api, and an error for plain C.
  std::string LackInC;

  /// What `roomFor` has given beyond the least.
  std::set<uint64_t> LargeRooms;

  /// The size of a buffer in the caller for so many bytes. A library that is exported leaves room
  /// to spare, so that its callers still fit when its data has changed.
  uint64_t roomFor(uint64_t Bytes);
  void add(Function Fn) { Functions.push_back(std::move(Fn)); }
  /// Adds a function, with an overload for std::string_view if it takes text.
  void addWithView(Function Next);
  /// For every function that has a FormerName.
  void addFormerNames();
  /// For every function that has a LongestKey.
  void addWideOverloads();

  /// A type as the bodies of functions name it. The translator to C reads none of the user's words.
  std::string inBodies(const ApiType &Used) const;
  /// What makes a name of this table's a name in C, and a qualified one in C++.
  std::string prefixInC() const;
  std::string qualifier() const;
};

} // namespace espalier
