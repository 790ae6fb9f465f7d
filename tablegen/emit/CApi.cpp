#include "emit/CApi.h"

#include "emit/Cpp.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

using llvm::formatv;
using Passing = ApiType::Passing;

class CWriter {
public:
  CWriter(const Interface &Api, CApi &Out, std::vector<std::string> &Names)
      : Api(Api), Prefix(Api.prefixInC()), Qualifier(Api.qualifier()), Tag(tagOf(Api)), Out(Out),
        Names(Names) {}

  void write() {
    Out.Header += formatv("\n/* {0}, whose C++ header describes each function. */\n",
                          llvm::join(Api.Namespaces, "::"));
    for (const Constant &Item : Api.Constants)
      if (Item.Defined != Constant::Place::Detail)
        writeConstant(Item);
    for (const auto &Item : Api.Types)
      if (const auto *Enum = std::get_if<EnumType>(&Item))
        writeEnum(*Enum);
    for (const Function &Fn : Api.Functions)
      if (Fn.InC) {
        writeFunction(Fn, *Fn.InC, /*CanStop=*/false);
        if (llvm::any_of(Fn.Takes, [](const Parameter &Taken) { return Taken.Type.isVisitor(); }))
          writeFunction(Fn, *Fn.InC, /*CanStop=*/true);
      }
  }

private:
  std::string declare(const Twine &Name) { return Names.emplace_back((Prefix + Name).str()); }

  std::string spellingOf(const ApiType &Spelt) const {
    return (Spelt.Passed == Passing::Declared ? Prefix : "") + Spelt.Spelling +
           (Spelt.IsReference ? " *" : "");
  }

  void writeConstant(const Constant &Defined) {
    Names.push_back(StringRef(Prefix + Defined.Name).upper());
    Out.Header += formatv("#define {0} ((size_t){1})\n", Names.back(),
                          Defined.ValueInC.empty() ? Defined.Value : Defined.ValueInC);
  }

  void writeEnum(const EnumType &Enum) {
    std::vector<std::string> Lines;
    for (const Enumerator &Item : Enum.Enumerators)
      if (Item.IsInC)
        Lines.push_back("  " + declare(Enum.Name + "_" + Item.Name) + " = " +
                        (Item.Alias.empty() ? std::to_string(Item.Value.value_or(Lines.size()))
                                            : Prefix + Enum.Name + "_" + Item.Alias));
    // C has no empty enums.
    Out.Header +=
        Lines.empty() ? "typedef int" : "typedef enum {\n" + llvm::join(Lines, ",\n") + "\n}";
    Out.Header += " " + declare(Enum.Name) + ";\n";
  }

  void writeStructOnce(StringRef Name) {
    for (const auto &Item : Api.Types) {
      const auto *Struct = std::get_if<StructType>(&Item);
      if (!Struct || Struct->Name != Name || !Structs.insert(Name).second)
        continue;
      Out.Header += "typedef struct {\n";
      for (const Member &Held : Struct->Members) {
        const std::string Type =
            Held.MaxLength ? formatv("struct {{\n    size_t length;\n    char text[{0}];\n  }",
                                     Twine(*Held.MaxLength + 1))
                           : spellingOf(Held.Declared.Type);
        Out.Header +=
            Held.IsInC ? "  " + Type + " " + memberNameInC(Held.Declared.Name) + ";\n" : "";
      }
      Out.Header += "} " + declare(Name) + ";\n";
    }
  }

  /// The parameter as C declares it, and what is passed on to C++ for it.
  std::pair<std::string, std::string> translate(const Parameter &Taken, bool CanStop) {
    if (Taken.Type.Passed == Passing::Declared)
      return {Parameter{ApiType::scalar(spellingOf(Taken.Type)), Taken.Name}.declaration(),
              "static_cast<" + Qualifier + Taken.Type.Spelling + ">(" + Taken.Name + ")"};
    if (Taken.Type.Passed != Passing::Callback)
      return {Taken.declaration(), Taken.argument()};
    Parameters Delivered;
    for (const ApiType &Used : Taken.Type.Delivers) {
      const std::string Number =
          Taken.Type.Delivers.size() > 1 ? std::to_string(Delivered.size() + 1) : "";
      writeStructOnce(Used.Spelling);
      Delivered.push_back({Used.IsReference ? ApiType::scalar("const " + spellingOf(Used)) : Used,
                           (Used.isText() ? "text" : "value") + Number, "count" + Number});
    }
    const std::string Call = "call(context, " + argumentsOf(Delivered) + ")";
    return {formatv("{0} (*call)(void *context, {1}), void *context", CanStop ? "bool" : "void",
                    declarationsOf(Delivered)),
            "[&](" + declarationsOf(Delivered) + ") { " +
                (CanStop ? "return " + Call + " ? ::espalier::v1::go_on : ::espalier::v1::stop"
                         : Call) +
                "; }"};
  }

  /// With CanStop, as NAME_while, which goes on for as long as its callback returns true.
  void writeFunction(const Function &Original, const CForm &Form, bool CanStop) {
    if (!Form.Comment.empty() && !CanStop)
      Out.Header += "/* " + Form.Comment + " */\n";
    if (Form.IsAbsent)
      return;
    std::vector<std::string> Declarations, Arguments, Forwarded;
    std::string Lambdas;
    for (const Parameter &Param : Form.Takes.value_or(Original.Takes)) {
      writeStructOnce(Param.Type.Spelling);
      std::tie(Declarations.emplace_back(), Arguments.emplace_back()) = translate(Param, CanStop);
      if (Param.Type.Passed == Passing::Callback)
        Lambdas += "auto " + Param.Name + " = " + Arguments.back() + ";\n";
      Forwarded.push_back(Param.Type.Passed == Passing::Callback ? "call, context"
                                                                 : Param.argument());
    }
    writeStructOnce(Original.Result.Spelling);
    const std::string Result = spellingOf(Form.Result.value_or(Original.Result)),
                      Signature = Result + " " +
                                  declare(Original.Name + (CanStop ? "_while" : "")) + "(" +
                                  llvm::join(Declarations, ", ") + ")",
                      Call = Qualifier + Original.Name + "(" + llvm::join(Arguments, ", ") + ")",
                      Body = !Form.Body.empty() ? Lambdas + Form.Body
                             : Result == "void"
                                 ? Call + ";"
                                 : "return static_cast<" + Result + ">(" + Call + ");";
    std::string Indented;
    for (const char Letter : Body)
      Indented += Letter == '\n' ? "\n  " : std::string{Letter};
    const std::string &Name = Names.back(),
                      Export = Api.Style.Export.empty() ? "" : Api.Style.Export + " ";
    std::string Attributes;
    for (const unsigned Format : Original.Translates)
      Attributes +=
          formatv("\n#ifdef __GNUC__\n  __attribute__((format_arg({0})))\n#endif\n", Format);
    Out.Header +=
        formatv("#define {0} {0}_{1}\n{3}{2}{4};\n", Name, Tag, Signature, Export, Attributes);
    Out.Definitions += "\n" + Signature + " {\n  " + Indented + "\n}\n";
    Out.PlainNames +=
        formatv("\n#undef {0}\n{5}{1};\n{2}WEAK {1} {{ return {0}_{3}({4}); }\n", Name, Signature,
                Api.Style.Macros, Tag, llvm::join(Forwarded, ", "), Export);
  }

  const Interface &Api;
  const std::string Prefix, Qualifier, Tag;
  CApi &Out;
  std::vector<std::string> &Names;
  llvm::StringSet<> Structs;
};

} // namespace

Expected<CApi> emitCApi(ArrayRef<Interface> Tables) {
  CApi Out;
  Out.Header = formatv("/* Generated by Espalier. Do not edit. */\n#ifndef {0}\n#define {0}\n\n"
                       "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n",
                       "ESPALIER_C_" + Tables[0].prefixInC() + tagOf(Tables[0]) + "_H");
  llvm::StringSet<> Included;
  for (const Interface &Api : Tables) {
    for (const std::string &Header : Api.IncludesInC)
      Out.Header += Included.insert(Header).second ? "#include " + Header + "\n" : "";
    Out.Header += Included.insert(Api.Style.Export).second ? requireExportMacro(Api.Style) : "";
  }
  Out.Header += "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n";
  std::vector<std::string> Names;
  for (const Interface &Api : Tables)
    CWriter(Api, Out, Names).write();
  Out.Header += "\n#ifdef __cplusplus\n}\n#endif\n\n#endif\n";
  Out.Definitions += "\n// The header adds a tag to each name. These are for callers that do "
                     "without it.\nextern \"C\" {\n" +
                     Out.PlainNames + "\n}\n";
  llvm::StringSet<> Taken;
  for (const Interface &Api : Tables)
    Taken.insert(Api.Namespaces[0]);
  for (const std::string &Name : Names)
    if (!Taken.insert(Name).second)
      return failure("two things would be named " + quoted(Name) + " in C; rename one");
  return Out;
}

} // namespace espalier
