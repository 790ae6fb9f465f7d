// One function of a table's interface, in no particular language.
#pragma once

#include "table/Types.h"

namespace espalier {

struct ApiType {
  enum class Passing {
    /// Spelt alike in C and C++.
    Scalar,
    /// A pointer and a length.
    Text,
    /// An enum or a struct of the table.
    Declared,
    /// As the user has spelt it.
    Users,
    /// Something to call with values of the types in Delivers.
    Callback
  };
  /// In C++, without the '&' of a reference.
  std::string Spelling;
  Passing Passed = Passing::Scalar;
  /// Whether the function fills it in.
  bool IsReference = false;
  std::vector<ApiType> Delivers = {};

  static ApiType scalar(const Twine &Spelling) { return {Spelling.str()}; }
  static ApiType declared(const Twine &Name) { return {Name.str(), Passing::Declared}; }
  static ApiType users(const Twine &Spelling) { return {Spelling.str(), Passing::Users}; }
  /// Text or an integer.
  static ApiType of(Type ValueType) {
    return ValueType == Type::Text ? ApiType{"const char *", Passing::Text}
                                   : scalar(cppNameOf(ValueType));
  }
  static ApiType callback(const Twine &Spelling, std::vector<ApiType> Delivers = {of(Type::Text)}) {
    return {Spelling.str(), Passing::Callback, false, std::move(Delivers)};
  }
  /// A callback that can stop an enumeration.
  static ApiType visitor(std::vector<ApiType> Delivers = {of(Type::Text)}) {
    return callback("Visitor &&", std::move(Delivers));
  }
  ApiType reference() const { return {Spelling, Passed, true}; }
  bool isText() const { return Passed == Passing::Text; }
  bool isVisitor() const { return Passed == Passing::Callback && Spelling == "Visitor &&"; }
};

inline const ApiType VoidType = ApiType::scalar("void"), BoolType = ApiType::scalar("bool"),
                     SizeType = ApiType::scalar("size_t");

struct Parameter {
  ApiType Type;
  std::string Name;
  /// The parameter that follows text.
  std::string Length = "length";
  /// Of a key that may also be given in wide characters: the longest that the table has.
  std::optional<size_t> LongestKey = {};

  /// In C++.
  std::string declaration() const;
  /// Passes it on to another function of the table, or to the runtime.
  std::string argument() const;
  std::string runtimeArgument() const;
  /// The same value as hosted C++17 takes it, and what that passes for this.
  Parameter hosted() const;
  std::string argumentFromHosted() const;
};

using Parameters = std::vector<Parameter>;

inline const Parameters OverVisitor = {{ApiType::scalar("class"), "Visitor"}};

/// With a buffer to copy to, as snprintf has it.
Parameters withBuffer(Parameters Leading, StringRef Element = "char");
std::string declarationsOf(const Parameters &List);
std::string argumentsOf(const Parameters &List);
Parameters hosted(Parameters List);
std::string argumentsFromHosted(const Parameters &List);

/// How C calls a function. By default it has the same name and parameters, and only forwards.
struct CForm {
  std::string Comment = {};
  /// If it cannot just forward. This is C++, in which a callback is the lambda of its name.
  std::string Body = {};
  std::optional<ApiType> Result = {};
  std::optional<Parameters> Takes = {};
  /// Whether there is only the comment, which says why.
  bool IsAbsent = false;
};

struct Function {
  enum class Place {
    /// Declared in the header and defined in the source.
    Source,
    /// The same, in namespace `detail`.
    Detail,
    /// In namespace `detail` too, and defined in the header.
    DetailInHeader,
    /// Defined in the header: for all callers, or for those with a hosted C++17 library.
    Header,
    Hosted,
    /// In the header too, where wide keys are taken.
    Wide,
    /// Nowhere in C++, where a type has it as a member.
    OnlyC
  };
  /// Without one, it is shown with the function before it.
  std::string Comment = {};
  Place Defined = Place::Source;
  Parameters TemplateParameters = {};
  ApiType Result = VoidType;
  std::string Name;
  /// What earlier releases called it. If that differs, it is there too.
  std::string FormerName = {};
  Parameters Takes = {};
  std::string Body;
  /// The variables that Body declares before it names the type that it gives.
  std::vector<StringRef> Locals = {};
  std::optional<CForm> InC = {};
  /// Where the input has the name that this one is made from.
  const char *Where = nullptr;

  /// The parameters, counted from 1, that are formats of which it returns a translation.
  std::vector<unsigned> Translates = {};

  /// Whether it allocates, or calls the user's code.
  bool mayThrow() const;
  /// Whether it has no part in constant expressions, whichever the method.
  bool isRuntimeOnly() const;
};

} // namespace espalier
