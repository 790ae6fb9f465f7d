#include "api/Interface.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

void Interface::addWithView(Function Next) {
  const bool TakesText =
      llvm::any_of(Next.Takes, [](const Parameter &Taken) { return Taken.Type.isText(); });
  Function Overload{.Defined = Function::Place::Hosted,
                    .Result = Next.Result,
                    .Name = Next.Name,
                    .Takes = hosted(Next.Takes),
                    .Body = "return " + Next.Name + "(" + argumentsFromHosted(Next.Takes) + ");",
                    .Where = Next.Where};
  add(std::move(Next));
  if (TakesText)
    add(std::move(Overload));
}

std::string Interface::prefixInC() const { return llvm::join(Namespaces, "_") + "_"; }

std::string Interface::qualifier() const { return "::" + llvm::join(Namespaces, "::") + "::"; }

} // namespace espalier
