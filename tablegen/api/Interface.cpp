#include "api/Interface.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

void Interface::addWithView(Function Next) {
  const Parameter Value = Next.Takes[0];
  Function Overload{.Defined = Function::Place::Hosted,
                    .Result = Next.Result,
                    .Name = Next.Name,
                    .Takes = {Value.hosted()},
                    .Body = "return " + Next.Name + "(" + Value.argumentFromHosted() + ");",
                    .Where = Next.Where};
  add(std::move(Next));
  if (Value.Type.isText())
    add(std::move(Overload));
}

std::string Interface::prefixInC() const { return llvm::join(Namespaces, "_") + "_"; }

std::string Interface::qualifier() const { return "::" + llvm::join(Namespaces, "::") + "::"; }

} // namespace espalier
