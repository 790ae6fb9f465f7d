#include "emit/CHeader.h"

#include "emit/Cpp.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {

using llvm::formatv;

std::string typeInC(const ApiType &Spelt, const Interface &Api) {
  return (Spelt.Passed == ApiType::Passing::Declared ? Api.prefixInC() : "") + Spelt.Spelling +
         (!Spelt.IsReference              ? ""
          : endsWith(Spelt.Spelling, "*") ? "*"
                                          : " *");
}

static Parameters deliveredBy(const Parameter &Callback, const Interface &Api) {
  Parameters Delivered;
  for (const ApiType &Used : Callback.Type.Delivers) {
    const std::string Number =
        Callback.Type.Delivers.size() > 1 ? std::to_string(Delivered.size() + 1) : "";
    Delivered.push_back({Used.IsReference ? ApiType::scalar("const " + typeInC(Used, Api)) : Used,
                         (Used.isText() ? "text" : "value") + Number, "count" + Number});
  }
  return Delivered;
}

std::string CFunction::name(const Interface &Api) const {
  return Api.prefixInC() + Original.Name + (CanStop ? "_while" : "");
}

std::string CFunction::signature(const Interface &Api,
                                 function_ref<std::string(StringRef)> TypeOf) const {
  const auto Declare = [&](Parameter Declared) {
    if (Declared.Type.Passed == ApiType::Passing::Users && TypeOf)
      Declared.Type.Spelling = TypeOf(Declared.Type.Spelling);
    if (!Declared.Type.isText())
      Declared.Type = ApiType::scalar(typeInC(Declared.Type, Api));
    return Declared.declaration();
  };
  std::vector<std::string> Declarations;
  for (const Parameter &Param : takes())
    Declarations.push_back(
        Param.Type.Passed != ApiType::Passing::Callback
            ? Declare(Param)
            : formatv("{0} (*call)(void *context, {1}), void *context", CanStop ? "bool" : "void",
                      llvm::join(llvm::map_range(deliveredBy(Param, Api), Declare), ", ")));
  return Declare({result(), name(Api)}) + "(" + llvm::join(Declarations, ", ") + ")";
}

std::string CFunction::lambdaFor(const Parameter &Callback, const Interface &Api,
                                 bool TakesAddresses) const {
  Parameters Taken = deliveredBy(Callback, Api), Passed = Taken;
  for (auto [Used, Own, Given] : llvm::zip(Callback.Type.Delivers, Taken, Passed))
    if (Used.IsReference && !TakesAddresses) {
      Own.Type.Spelling.back() = '&';
      Given.Name = "&" + Given.Name;
    } else if (Used.Passed == ApiType::Passing::Declared && !Used.IsReference) {
      Own.Type.Spelling = Api.qualifier() + Used.Spelling;
      Given.Name = "static_cast<" + typeInC(Used, Api) + ">(" + Given.Name + ")";
    } else if (Used.Passed == ApiType::Passing::Users) {
      Own.Type.Spelling = Api.inBodies(Used);
    }
  const std::string Call = "call(context, " + argumentsOf(Passed) + ")";
  return "[&](" + declarationsOf(Taken) + ") { " +
         (CanStop ? "return " + Call + " ? ::espalier::v1::go_on : ::espalier::v1::stop;"
                  : Call + "; return ::espalier::v1::go_on;") +
         " }";
}

std::vector<CFunction> functionsInC(const Interface &Api) {
  std::vector<CFunction> All;
  for (const Function &Fn : Api.Functions) {
    if (Fn.InC)
      All.push_back({Fn, *Fn.InC});
    if (Fn.InC &&
        llvm::any_of(Fn.Takes, [](const Parameter &Taken) { return Taken.Type.isVisitor(); }))
      All.push_back({.Original = Fn, .Form = *Fn.InC, .CanStop = true});
  }
  return All;
}

std::string attributesInC(const Function &Fn) {
  std::vector<std::string> Attributes;
  for (const unsigned Format : Fn.Translates)
    Attributes.push_back("format_arg(" + std::to_string(Format) + ")");
  return Attributes.empty() ? ""
                            : "\n#ifdef __GNUC__\n  __attribute__((" +
                                  llvm::join(Attributes, ", ") + "))\n#endif\n";
}

namespace {

class CDeclarer {
public:
  CDeclarer(const Interface &Api, std::string &Out, std::vector<std::string> &Names)
      : Api(Api), Prefix(Api.prefixInC()), Out(Out), Names(Names) {}

  void write(function_ref<std::string(const CFunction &, const Interface &)> Declare) {
    for (const Constant &Item : Api.Constants)
      if (Item.Defined != Constant::Place::Detail)
        writeConstant(Item);
    for (const auto &Item : Api.Types)
      if (const auto *Enum = std::get_if<EnumType>(&Item))
        writeEnum(*Enum);
    for (const CFunction &Fn : functionsInC(Api)) {
      if (!Fn.Form.IsAbsent)
        introduce(Fn);
      Out += Declare(Fn, Api);
    }
  }

private:
  std::string declare(const Twine &Name) { return Names.emplace_back((Prefix + Name).str()); }

  void introduce(const CFunction &Fn) {
    Names.push_back(Fn.name(Api));
    for (const Parameter &Param : Fn.takes()) {
      writeStructOnce(Param.Type);
      for (const ApiType &Delivered : Param.Type.Delivers)
        writeStructOnce(Delivered);
    }
    writeStructOnce(Fn.result());
  }

  void writeConstant(const Constant &Defined) {
    Names.push_back(StringRef(Prefix + Defined.Name).upper());
    Out += formatv("#define {0} ((size_t){1})\n", Names.back(),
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
    Out +=
        Lines.empty() ? "\ntypedef int" : "\ntypedef enum {\n" + llvm::join(Lines, ",\n") + "\n}";
    Out += " " + declare(Enum.Name) + ";\n";
  }

  void writeStructOnce(const ApiType &Used) {
    for (const auto &Item : Api.Types) {
      const auto *Struct = std::get_if<StructType>(&Item);
      if (!Struct || Used.Passed != ApiType::Passing::Declared || Struct->Name != Used.Spelling ||
          !Structs.insert(Struct->Name).second)
        continue;
      Out += "\ntypedef struct {\n";
      for (const Member &Held : Struct->Members) {
        const std::string Type =
            Held.Room ? formatv("struct {{\n    size_t length;\n    {0} {1}[{2}];\n  }",
                                Held.Room->Element, Held.Room->Name, Twine(Held.Room->Count))
                      : typeInC(Held.Declared.Type, Api);
        if (Held.IsInC)
          Out += "  " +
                 Parameter{ApiType::scalar(Type), memberNameInC(Held.Declared.Name)}.declaration() +
                 ";\n";
      }
      Out += "} " + declare(Struct->Name) + ";\n";
    }
  }

  const Interface &Api;
  const std::string Prefix;
  std::string &Out;
  std::vector<std::string> &Names;
  llvm::StringSet<> Structs;
};

} // namespace

Expected<std::string>
emitCDeclarations(ArrayRef<Interface> Tables,
                  function_ref<std::string(const Interface &)> Introduce,
                  function_ref<std::string(const CFunction &, const Interface &)> Declare) {
  std::string Text;
  std::vector<std::string> Names;
  llvm::StringSet<> Taken;
  for (const Interface &Api : Tables) {
    Taken.insert(Api.Namespaces[0]);
    Text += "\n" + Introduce(Api);
    CDeclarer(Api, Text, Names).write(Declare);
  }
  for (const std::string &Name : Names)
    if (!Taken.insert(Name).second)
      return failure("two things would be named " + quoted(Name) + " in C; rename one");
  return Text;
}

std::string framedCHeader(ArrayRef<Interface> Tables, StringRef Guard, StringRef Declarations,
                          StringRef Definitions) {
  std::string Text = formatv("#ifndef {0}\n#define {0}\n#include <stdbool.h>\n#include "
                             "<stddef.h>\n#include <stdint.h>\n",
                             Guard);
  llvm::StringSet<> Included;
  for (const Interface &Api : Tables) {
    for (const std::string &Header : Api.IncludesInC)
      Text += Included.insert(Header).second ? "#include " + Header + "\n" : "";
    if (Definitions.empty() && Included.insert(Api.Style.Export).second)
      Text += requireExportMacro(Api.Style);
  }
  // Functions that are defined here are static, and need no linkage.
  if (!Definitions.empty())
    return Text + Declarations.str() + Definitions.str() + "\n#endif\n";
  return Text + "#ifdef __cplusplus\nextern \"C\" {\n#endif\n" + Declarations.str() +
         "\n#ifdef __cplusplus\n}\n#endif\n#endif\n";
}

} // namespace espalier
