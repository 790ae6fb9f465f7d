#include "translate/Type.h"

#include "translate/Tree.h"

#include "llvm/Support/MathExtras.h"

namespace espalier::c {

static TypeRef integerType(StringRef Name, bool IsSigned, std::array<unsigned, 3> Bits) {
  return makeType({.Is = Type::Integer,
                   .Name = Name.str(),
                   .Sizes = {{{Bits[0], IsSigned}, {Bits[1], IsSigned}, {Bits[2], IsSigned}}}});
}

/// On Windows it is narrower than size_t, so nothing else may be taken for it.
constexpr StringRef Long = "unsigned long";

/// Of two types with the same widths, arithmetic gives the earlier.
static ArrayRef<TypeRef> builtinTypes() {
  constexpr bool Signed = true, Unsigned = false;
  static const TypeRef All[] = {makeType({.Is = Type::Void, .Name = "void"}),
                                makeType({.Is = Type::Opaque, .Name = "float"}),
                                makeType({.Is = Type::Opaque, .Name = "double"}),
                                makeType({.Is = Type::Opaque, .Name = "long double"}),
                                integerType("bool", Unsigned, {1, 1, 1}),
                                integerType("int", Signed, {16, 32, 32}),
                                integerType("unsigned", Unsigned, {16, 32, 32}),
                                integerType("size_t", Unsigned, {16, 32, 64}),
                                integerType("uint8_t", Unsigned, {8, 8, 8}),
                                integerType("uint16_t", Unsigned, {16, 16, 16}),
                                integerType("uint32_t", Unsigned, {32, 32, 32}),
                                integerType("uint64_t", Unsigned, {64, 64, 64}),
                                integerType("int8_t", Signed, {8, 8, 8}),
                                integerType("int16_t", Signed, {16, 16, 16}),
                                integerType("int32_t", Signed, {32, 32, 32}),
                                integerType("int64_t", Signed, {64, 64, 64}),
                                integerType("char", Signed, {8, 8, 8}),
                                integerType("ptrdiff_t", Signed, {16, 32, 64}),
                                integerType(Long, Unsigned, {32, 32, 64}),
                                integerType("unsigned long long", Unsigned, {64, 64, 64}),
                                integerType("__uint128_t", Unsigned, {128, 128, 128})};
  return All;
}

TypeRef builtinType(StringRef Name) {
  const StringRef Usual = Name == "unsigned char" ? "uint8_t" : Name;
  const auto *Found =
      llvm::find_if(builtinTypes(), [&](const TypeRef &Known) { return Known->Name == Usual; });
  return Found == builtinTypes().end() ? nullptr : *Found;
}

TypeRef makeType(Type Described) { return std::make_shared<const Type>(std::move(Described)); }

TypeRef pointerTo(TypeRef Element, Qualifiers OfElement) {
  return makeType({.Is = Type::Pointer, .Element = std::move(Element), .OfElement = OfElement});
}

static TypeRef integerWith(const Widths &Sizes) {
  const auto *Found = llvm::find_if(builtinTypes(), [&](const TypeRef &Known) {
    return Known->Is == Type::Integer && Known->Sizes == Sizes && Known->Name != Long;
  });
  return Found == builtinTypes().end() ? makeType({.Is = Type::Integer, .Sizes = Sizes}) : *Found;
}

static unsigned valueBits(Width Size) { return Size.Bits - (Size.IsSigned ? 1 : 0); }

static uint64_t greatestOf(Width Size) { return llvm::maxUIntN(std::min(valueBits(Size), 64U)); }

bool Type::isUnsigned() const {
  return Is == Integer && llvm::none_of(Sizes, [](Width Size) { return Size.IsSigned; });
}

uint64_t Type::greatestAnywhere() const {
  return std::max({greatestOf(Sizes[0]), greatestOf(Sizes[1]), greatestOf(Sizes[2])});
}

uint64_t Type::greatestEverywhere() const {
  return std::min({greatestOf(Sizes[0]), greatestOf(Sizes[1]), greatestOf(Sizes[2])});
}

TypeRef typeOfLiteral(uint64_t Value, bool IsHex, bool HasSuffix) {
  Widths Sizes = builtinType("int")->Sizes;
  for (Width &Size : Sizes) {
    Size.IsSigned = !HasSuffix;
    while (Value > greatestOf(Size))
      if (Size.IsSigned && (IsHex || Size.Bits == 64))
        Size.IsSigned = false;
      else
        Size = {2 * Size.Bits, !HasSuffix};
  }
  return integerWith(Sizes);
}

TypeRef promoted(const TypeRef &Operand) {
  if (Operand->Is != Type::Integer)
    return Operand;
  Widths Sizes = Operand->Sizes;
  for (auto [Size, OfInt] : llvm::zip(Sizes, builtinType("int")->Sizes))
    if (Size.Bits < OfInt.Bits)
      Size = OfInt;
  return Sizes == Operand->Sizes ? Operand : integerWith(Sizes);
}

TypeRef commonType(const TypeRef &Left, const TypeRef &Right) {
  if (Left->Is != Type::Integer || Right->Is != Type::Integer)
    return Left->Is == Type::Integer ? Right : Left;
  const TypeRef Other = promoted(Right);
  Widths Sizes = promoted(Left)->Sizes;
  for (auto [Size, OfOther] : llvm::zip(Sizes, Other->Sizes))
    if (valueBits(OfOther) > valueBits(Size))
      Size = OfOther;
  const bool IsLong =
      (Left->Name == Long || Right->Name == Long) && Sizes == builtinType(Long)->Sizes;
  return IsLong ? builtinType(Long) : integerWith(Sizes);
}

bool holdsAllOf(const Type &Wide, const Type &Narrow) {
  if (Wide.Is != Type::Integer || Narrow.Is != Type::Integer)
    return false;
  // Whether `char` has a sign is the target's choice.
  if (Wide.Name == "char")
    return Narrow.Name == "char";
  return llvm::all_of(llvm::zip(Wide.Sizes, Narrow.Sizes), [](auto Pair) {
    const auto &[Outer, Inner] = Pair;
    return valueBits(Outer) >= valueBits(Inner) && (Outer.IsSigned || !Inner.IsSigned);
  });
}

bool isAtLeastAsWide(const Type &Wide, const Type &Narrow) {
  return Wide.Is == Type::Integer && Narrow.Is == Type::Integer &&
         llvm::all_of(llvm::zip(Wide.Sizes, Narrow.Sizes),
                      [](auto Pair) { return std::get<0>(Pair).Bits >= std::get<1>(Pair).Bits; });
}

std::string keyOf(const Type &Described) {
  std::string Key = std::to_string(Described.Is) + Described.Name;
  if (Described.Is == Type::Integer && Described.Name.empty())
    for (const Width Size : Described.Sizes)
      Key += " " + std::to_string(valueBits(Size));
  if (Described.Members)
    Key += "#" + std::to_string(Described.Members->Number);
  if (Described.Element) {
    const auto [IsConst, IsVolatile, InFlash] = Described.OfElement;
    Key += {'(', IsConst ? 'c' : ' ', IsVolatile ? 'v' : ' ', InFlash ? 'f' : ' '};
    Key += keyOf(*Described.Element);
    for (const TypeRef &Taken : Described.Parameters)
      Key += "," + keyOf(*Taken);
    Key += Described.Count ? std::to_string(Described.Count->Value) + ")" : ")";
  }
  return Key;
}

} // namespace espalier::c
