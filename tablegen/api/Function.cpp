#include "api/Function.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

std::string Parameter::declaration() const {
  const bool Abuts = !Type.IsReference && StringRef("*&. ").contains(Type.Spelling.back());
  return Type.Spelling +
         (Abuts              ? ""
          : Type.IsReference ? " &"
                             : " ") +
         Name + (Type.isText() ? ", size_t " + Length : "");
}

std::string Parameter::argument() const { return Type.isText() ? Name + ", " + Length : Name; }

std::string Parameter::runtimeArgument() const {
  return Type.isText() || Type.Spelling == "uint64_t" ? argument()
                                                      : "static_cast<uint64_t>(" + Name + ")";
}

Parameter Parameter::hosted() const {
  return Type.isText() ? Parameter{ApiType::scalar("std::string_view"), Name, Length, LongestKey}
                       : *this;
}

std::string Parameter::argumentFromHosted() const {
  return Type.isText() ? Name + ".data(), " + Name + ".size()" : Name;
}

Parameters withBuffer(Parameters Leading, StringRef Element) {
  Leading.insert(Leading.end(), {{ApiType::scalar(Element + " *"), "out"}, {SizeType, "capacity"}});
  return Leading;
}

static std::string listOf(const Parameters &List, std::string (Parameter::*Spell)() const) {
  std::vector<std::string> Spelt;
  for (const Parameter &Param : List)
    Spelt.push_back((Param.*Spell)());
  return llvm::join(Spelt, ", ");
}

std::string declarationsOf(const Parameters &List) { return listOf(List, &Parameter::declaration); }
std::string argumentsOf(const Parameters &List) { return listOf(List, &Parameter::argument); }
std::string argumentsFromHosted(const Parameters &List) {
  return listOf(List, &Parameter::argumentFromHosted);
}

bool Function::isRuntimeOnly() const {
  return Result.Spelling == "std::string" || llvm::any_of(Takes, [](const Parameter &Taken) {
           return StringRef(Taken.Type.Spelling).contains_insensitive("sink") &&
                  Taken.Type.Passed != ApiType::Passing::Declared;
         });
}

bool Function::mayThrow() const {
  return isRuntimeOnly() || llvm::any_of(Takes, [](const Parameter &Taken) {
           return Taken.Type.Passed == ApiType::Passing::Callback ||
                  StringRef(Taken.Type.Spelling).contains("...");
         });
}

Parameters hosted(Parameters List) {
  for (Parameter &Param : List)
    Param = Param.hosted();
  return List;
}

} // namespace espalier
