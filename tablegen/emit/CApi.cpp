#include "emit/CApi.h"

#include "emit/CHeader.h"
#include "emit/Cpp.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {

static std::string bridgeOf(const CFunction &Fn, const Interface &Api) {
  std::vector<std::string> Arguments;
  std::string Lambdas;
  for (const Parameter &Param : Fn.takes()) {
    if (Param.Type.Passed == ApiType::Passing::Callback)
      Lambdas +=
          "auto " + Param.Name + " = " + Fn.lambdaFor(Param, Api, /*TakesAddresses=*/true) + ";\n";
    Arguments.push_back(Param.Type.Passed == ApiType::Passing::Declared
                            ? "static_cast<" + Api.qualifier() + Param.Type.Spelling + ">(" +
                                  Param.Name + ")"
                            : Param.argument());
  }
  const std::string Call =
      Api.qualifier() + Fn.Original.Name + "(" + llvm::join(Arguments, ", ") + ")";
  const std::string Result = typeInC(Fn.result(), Api);
  if (!Fn.Form.Body.empty())
    return Lambdas + Fn.Form.Body;
  return Lambdas +
         (Result == "void" ? Call + ";" : "return static_cast<" + Result + ">(" + Call + ");");
}

Expected<CApi> emitCApi(ArrayRef<Interface> Tables) {
  CApi Out;
  std::string Tag, PlainNames;
  const auto Introduce = [&](const Interface &Api) {
    Tag = Api.Style.Export.empty() ? tagOf(Api) : exportedTagOf(Api);
    return "/* " + llvm::join(Api.Namespaces, "::") +
           ", whose C++ header describes each function. */\n";
  };
  const auto Declare = [&](const CFunction &Fn, const Interface &Api) {
    const std::string Comment =
        Fn.Form.Comment.empty() || Fn.CanStop ? "" : "/* " + Fn.Form.Comment + " */\n";
    if (Fn.Form.IsAbsent)
      return std::string(Comment);
    const std::string Name = Fn.name(Api), Signature = Fn.signature(Api);
    const std::string Export = Api.Style.Export.empty() ? "" : Api.Style.Export + " ";
    std::vector<std::string> Forwarded;
    for (const Parameter &Param : Fn.takes())
      Forwarded.push_back(Param.Type.Passed == ApiType::Passing::Callback ? "call, context"
                                                                          : Param.argument());
    llvm::raw_string_ostream Definitions(Out.Definitions);
    emitBlock(Definitions << '\n' << Signature, bridgeOf(Fn, Api));
    PlainNames +=
        llvm::formatv("\n#undef {0}\n{5}{1};\n{2}WEAK {1} {{ return {0}_{3}({4}); }\n", Name,
                      Signature, Api.Style.Macros, Tag, llvm::join(Forwarded, ", "), Export);
    return Comment + llvm::formatv("#define {0} {0}_{1}\n{2}{3}{4};\n", Name, Tag, Export,
                                   Signature, attributesInC(Fn.Original))
                         .str();
  };
  Expected<std::string> Declarations = emitCDeclarations(Tables, Introduce, Declare);
  if (!Declarations)
    return Declarations.takeError();
  Out.Header = framedCHeader(
      Tables, "ESPALIER_C_" + Tables[0].prefixInC() + tagOf(Tables[0]) + "_H", *Declarations);
  Out.Definitions += "\n// The header adds a tag to each name. These are for callers that do "
                     "without it.\nextern \"C\" {\n" +
                     PlainNames + "\n}\n";
  return Out;
}

} // namespace espalier
