// The types of the C that is written.
#pragma once

#include "support/LLVM.h"

#include <array>
#include <memory>

namespace espalier::c {

struct Expr;
struct Struct;
struct Type;
using ExprRef = std::shared_ptr<const Expr>;
using TypeRef = std::shared_ptr<const Type>;

struct Width {
  unsigned Bits = 0;
  bool IsSigned = false;

  bool operator==(const Width &) const = default;
};

/// On targets whose size_t has 16, 32 and 64 bits. The code has to mean the same on all three.
using Widths = std::array<Width, 3>;

struct Qualifiers {
  bool IsConst = false, IsVolatile = false;
  /// Whether it is a table's data, which some targets read with an instruction of their own.
  bool InFlash = false;

  bool operator==(const Qualifiers &) const = default;
};

struct Type {
  enum Kind {
    Void,
    Integer,
    Pointer,
    Array,
    Record,
    /// A pointer to a function.
    Callback,
    /// Known only by its name: a real number, or a type of the user's.
    Opaque,
    /// A template's parameter, while it is being deduced.
    Placeholder
  };

  Kind Is = Void;
  /// Empty for an integer that is one type on some targets and another elsewhere.
  std::string Name = {};
  Widths Sizes = {};
  /// Of a pointer or an array; or the result of a callback.
  TypeRef Element = {};
  Qualifiers OfElement = {};
  ExprRef Count = {};
  std::vector<TypeRef> Parameters = {};
  Struct *Members = nullptr;

  bool isBool() const { return Is == Integer && Sizes[0].Bits == 1; }
  bool isSize() const { return Name == "size_t"; }
  bool isUnsigned() const;
  bool hasFixedWidth() const { return Sizes[0] == Sizes[1] && Sizes[1] == Sizes[2]; }
  /// The greatest value that it holds on some target, and on every target.
  uint64_t greatestAnywhere() const;
  uint64_t greatestEverywhere() const;
};

/// Null, unless C or its three headers have a type of this name.
TypeRef builtinType(StringRef Name);
inline TypeRef voidType() { return builtinType("void"); }
inline TypeRef boolType() { return builtinType("bool"); }
inline TypeRef sizeType() { return builtinType("size_t"); }
TypeRef pointerTo(TypeRef Element, Qualifiers OfElement = {});
TypeRef makeType(Type Described);

TypeRef typeOfLiteral(uint64_t Value, bool IsHex, bool HasSuffix);
TypeRef promoted(const TypeRef &Operand);
/// By the usual arithmetic conversions.
TypeRef commonType(const TypeRef &Left, const TypeRef &Right);
/// Whether every value of one integer type is a value of the other, on every target.
bool holdsAllOf(const Type &Wide, const Type &Narrow);
bool isAtLeastAsWide(const Type &Wide, const Type &Narrow);

/// Equal for equal types, and for no others.
std::string keyOf(const Type &Described);
inline bool isSame(const TypeRef &Left, const TypeRef &Right) {
  return Left == Right || keyOf(*Left) == keyOf(*Right);
}

} // namespace espalier::c
