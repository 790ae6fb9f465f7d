#include "kinds/keys/KeyForm.h"
#include "kinds/PlannedColumns.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {

static std::string leastOf(const KeyPart &Part) {
  return std::to_string(Part.Least) + (Part.Least >> 15 ? "U" : "");
}

static ApiType typeOfKey(Type Stored, const KeyNames *Names) {
  return Names ? ApiType::users(Names->CppType) : ApiType::of(Stored);
}

static Parameter wholeKeyOf(const TableSchema &Schema) {
  if (Schema.Addresses)
    return {ApiType::scalar("const unsigned char *"), "address"};
  return {typeOfKey(Schema.KeyType, Schema.Names.get()), "key"};
}

ApiType KeyForm::typeOf(const KeyPart &Part) { return typeOfKey(Part.Declared, Part.Names.get()); }

KeyForm::KeyForm(const Table &Keys)
    : Whole(wholeKeyOf(Keys.Schema)), Schema(Keys.Schema), Parts(Keys.Schema.KeyParts) {
  const auto IfText = [](Type Declared, size_t Longest) {
    return Declared == Type::Text ? std::optional(Longest) : std::nullopt;
  };
  // The ending keeps a column's name from hiding one of ours.
  for (const KeyPart &Component : Parts)
    Takes.push_back({typeOf(Component), joinedName(Component.Name, "key"),
                     joinedName(Component.Name, "length"),
                     IfText(Component.Declared, asSize(Component.Longest))});
  // A table without its keys is also asked about longer ones, for which any answer will do.
  if (Takes.empty())
    Takes = {{Whole.Type, Whole.Name, Whole.Length, IfText(Keys.Schema.KeyType, Keys.keyRoom())}};
}

std::string KeyForm::joining() const {
  if (Parts.empty())
    return "";
  std::string Text = Whole.Type.isText() ? "char joined[" + std::to_string(joinedLength(Parts)) +
                                               "];\nespalier::v1::text_key key(joined);\n"
                                         : "espalier::v1::number_key key;\n";
  for (const auto &[Component, Taken] : llvm::zip(Parts, Takes))
    Text +=
        llvm::formatv("key.add_{0}({1}, {2}, {3});\n", Taken.Type.isText() ? "text" : "number",
                      Taken.runtimeArgument(),
                      Taken.Type.isText() ? std::to_string(Component.Longest) : leastOf(Component),
                      Twine(Component.Bits));
  return Text;
}

std::string KeyForm::runtimeArgument() const {
  return Parts.empty()         ? Whole.runtimeArgument()
         : Whole.Type.isText() ? "joined, key.length()"
                               : "key.value()";
}

std::string KeyForm::splitting() const {
  return Whole.Type.isText() ? "espalier::v1::text_parts parts{key, length};\n"
                             : "espalier::v1::number_parts parts{key, " +
                                   std::to_string(*joinedBits(Parts)) + "};\n";
}

std::string KeyForm::taking(const KeyPart &Part, const Interface &Api) {
  if (Part.Declared == Type::Text)
    return "parts.text(" + std::to_string(Part.Bits) + ")";
  return llvm::formatv("static_cast<{0}>(parts.number({1}, {2}))", Api.inBodies(typeOf(Part)),
                       leastOf(Part), Twine(Part.Bits));
}

void KeyForm::addRanges(const RangeVisit &Visit, Interface &Api) const {
  Api.HeaderNeeds.insert("api");
  Api.add({.Defined = Function::Place::Detail,
           .Result = BoolType,
           .Name = "next_range",
           .Takes = {{ApiType::scalar("espalier::v1::range_cursor").reference(), "at"},
                     {ApiType::scalar("unsigned char *"), "buffer"}},
           .Body = Visit.Step});
  std::vector<ApiType> Delivers = {Whole.Type, Whole.Type};
  llvm::append_range(Delivers, Visit.Delivers);
  Api.add({.Comment = "Calls `visit` with the first and last keys" + Visit.Comment,
           .Defined = Function::Place::Header,
           .TemplateParameters = OverVisitor,
           .Name = "for_each_range",
           .Takes = {{ApiType::visitor(Delivers), "visit"}},
           .Body = llvm::formatv(
               "unsigned char buffer[{0}];\n"
               "for (espalier::v1::range_cursor at; detail::next_range(at, buffer);) {{\n{1}"
               "  if (espalier::v1::call_visitor(visit, static_cast<{2}>(at.first), "
               "static_cast<{2}>(at.last){3}) == ::espalier::v1::stop)\n"
               "    break;\n}",
               Twine(Api.roomFor(Visit.BufferBytes)), Visit.Prelude, Api.inBodies(Whole.Type),
               Visit.Arguments),
           .InC = Visit.IsInC ? std::optional(CForm()) : std::nullopt});
}

static void addNames(const KeyNames &Names, Type Stored, Interface &Api) {
  std::vector<ConstantSnapshot> Keys;
  for (const auto &[Text, Named] : Names.ByText) {
    const uint64_t Bits = flipSign(Named.Ordinal, Stored);
    Keys.push_back({Names.CppType, Named.Expression, Bits, isSigned(Stored) && Bits >> 63});
  }
  llvm::stable_sort(
      Keys, [](const ConstantSnapshot &A, const ConstantSnapshot &B) { return A.Bits < B.Bits; });
  llvm::append_range(Api.CheckedKeys, Keys);
  if (Api.HasUserTypesInC || isBuiltinType(Names.CppType))
    return;
  Api.LackInC = "--c-api: C cannot name the key's type " + quoted(Names.CppType) +
                "; give it a built-in type, as expr(int), or one from a header in C";
  for (Function &Fn : Api.Functions)
    Fn.InC.reset();
}

void KeyForm::finish(Interface &Api) const {
  if (hasParts())
    Api.HeaderNeeds.insert("key_parts");
  if (Schema.Names)
    addNames(*Schema.Names, Schema.KeyType, Api);
  for (const KeyPart &Component : Parts)
    if (Component.Names)
      addNames(*Component.Names, Component.Declared, Api);
}

Tally KeyForm::code(uint64_t Functions) const {
  Tally Code;
  for (const KeyPart &Component : Parts)
    Code.add(Component.Declared == Type::Text ? "key_parts.text"
             : Whole.Type.isText()            ? "key_parts.number_as_text"
                                              : "key_parts.number",
             Functions);
  return Code;
}

} // namespace espalier
