#include "kinds/keys/KeyForm.h"
#include "support/Identifiers.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {

static std::string leastOf(const KeyPart &Part) {
  return std::to_string(Part.Least) + (Part.Least >> 15 ? "U" : "");
}

KeyForm::KeyForm(const Table &Keys)
    : Whole{ApiType::of(Keys.Schema.KeyType), "key"}, Parts(Keys.Schema.KeyParts) {
  const auto IfText = [](Type Declared, size_t Longest) {
    return Declared == Type::Text ? std::optional(Longest) : std::nullopt;
  };
  // The ending keeps a column's name from hiding one of ours.
  for (const KeyPart &Component : Parts)
    Takes.push_back({ApiType::of(Component.Declared), joinedName(Component.Name, "key"),
                     joinedName(Component.Name, "length"),
                     IfText(Component.Declared, Component.Longest)});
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

std::string KeyForm::taking(const KeyPart &Part) {
  if (Part.Declared == Type::Text)
    return "parts.text(" + std::to_string(Part.Bits) + ")";
  return llvm::formatv("static_cast<{0}>(parts.number({1}, {2}))", cppNameOf(Part.Declared),
                       leastOf(Part), Twine(Part.Bits));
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
