// What C sees of a table. It is the same whether the functions are defined in C or in C++.
#pragma once

#include "api/Interface.h"

namespace espalier {

/// A function in C. One with a visitor is there twice: NAME_while goes on for as long as its
/// callback returns true.
struct CFunction {
  const Function &Original;
  const CForm &Form;
  bool CanStop = false;

  std::string name(const Interface &Api) const;
  ApiType result() const { return Form.Result.value_or(Original.Result); }
  Parameters takes() const { return Form.Takes.value_or(Original.Takes); }
  /// TypeOf spells the user's types, if not as they are.
  std::string signature(const Interface &Api,
                        function_ref<std::string(StringRef)> TypeOf = nullptr) const;
  /// A C++ lambda that calls `call`. It takes a struct by its address, or by reference.
  std::string lambdaFor(const Parameter &Callback, const Interface &Api, bool TakesAddresses) const;
};

std::vector<CFunction> functionsInC(const Interface &Api);
std::string typeInC(const ApiType &Spelt, const Interface &Api);

/// Frames the tables' constants and types, and what Declare gives for each function. Fails if two
/// things would get one name.
Expected<std::string>
emitCDeclarations(ArrayRef<Interface> Tables,
                  function_ref<std::string(const Interface &)> Introduce,
                  function_ref<std::string(const CFunction &, const Interface &)> Declare);

/// Around those: a guard, the includes, and for C++ their linkage.
std::string framedCHeader(ArrayRef<Interface> Tables, StringRef Guard, StringRef Declarations,
                          StringRef Definitions = "");

/// What follows a function's signature where it is declared.
std::string attributesInC(const Function &Fn);

} // namespace espalier
