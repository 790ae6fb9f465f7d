#include "api/Function.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

std::string Parameter::declaration() const {
  const bool Abuts = !Type.IsReference && StringRef("*&. ").contains(Type.Spelling.back());
  return Type.Spelling +
         (Abuts              ? ""
          : Type.IsReference ? " &"
                             : " ") +
         Name + (Type.isText() ? ", size_t length" : "");
}

std::string Parameter::argument() const { return Type.isText() ? Name + ", length" : Name; }

std::string Parameter::runtimeArgument() const {
  return Type.isText() || Type.Spelling == "uint64_t" ? argument()
                                                      : "static_cast<uint64_t>(" + Name + ")";
}

Parameter Parameter::hosted() const {
  return Type.isText() ? Parameter{ApiType::scalar("std::string_view"), Name} : *this;
}

std::string Parameter::argumentFromHosted() const {
  return Type.isText() ? Name + ".data(), " + Name + ".size()" : Name;
}

Parameters withBuffer(Parameters Leading) {
  Leading.insert(Leading.end(), {{ApiType::scalar("char *"), "out"}, {SizeType, "capacity"}});
  return Leading;
}

std::string declarationsOf(const Parameters &List) {
  std::vector<std::string> Declared;
  for (const Parameter &Next : List)
    Declared.push_back(Next.declaration());
  return llvm::join(Declared, ", ");
}

} // namespace espalier
