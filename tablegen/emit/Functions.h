// What a table exports, described once for both files.
#pragma once

#include "emit/Style.h"
#include "plan/Compile.h"

namespace espalier {

llvm::SmallVector<StringRef> namespacesOf(const Schema &Shape);
/// The generated constant `size`.
uint64_t sizeOf(const Table &Source);

struct Function {
  std::string Comment;
  /// Declared in the header and defined in the source, as `Signature { Body }`. May be empty.
  std::string Signature, Body;
  /// Whether that is in namespace `detail`, behind the template in Inline.
  bool IsDetail = false;
  /// Defined in the header: for all callers, and for those with a hosted C++17 library.
  std::string Inline, Hosted;
};

struct Interface {
  Style Written;
  /// Enums and structs for the header, and constants for the source.
  std::string Types, Constants;
  std::vector<Function> Functions;
};

/// How a value of some type is passed: as parameters, on to another exported function, and on to
/// the runtime; then as parameter and arguments of the hosted overload.
struct Passing {
  std::string Parameters, Arguments, ToRuntime, HostedParameter, FromHosted;
};
Passing passingOf(Type Own, StringRef Name);

/// The function `Result Name(value)`, with an overload for std::string_view if that is text.
Function valueFunction(const Twine &Comment, StringRef Result, StringRef Name, const Passing &Value,
                       const Twine &Body);

/// What a column's values are to callers; a row holds text in a buffer of its own.
std::string cppTypeOf(const Column &Own, size_t MaxLength);
std::vector<std::string> localeEnumerators(const Catalog &Messages);
std::string enumDefinition(StringRef Name, uint64_t Greatest, ArrayRef<std::string> Enumerators);

void addKeyFunctions(const Compiled &Own, Interface &Out);
void addBlobFunctions(const Compiled &Own, Interface &Out);
void addMapFunctions(const Compiled &Own, Interface &Out);
void addCatalogFunctions(const Compiled &Own, Interface &Out);

/// Adds `NAME_of(Parameter)` for each column. Prelude sets `id` from the parameter.
void addColumnReaders(const Compiled &Own, const std::string &Parameter, const std::string &Prelude,
                      Interface &Out);

/// Defines `messages`, the runtime's catalog over Own's tables.
std::string catalogParts(const Compiled &Own);
bool hasFormats(const Table &Source);

} // namespace espalier
