#include "emit/Cpp.h"

#include "api/SystemNames.h"
#include "emit/EnumCheck.h"
#include "emit/Literals.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

namespace espalier {
namespace {

using Place = Function::Place;

constexpr size_t ColumnLimit = 100;

std::string constantOf(const Function &Rendered, const CodeStyle &Style) {
  return Style.IsConstant && !Rendered.isRuntimeOnly() ? Style.Macros + "CONSTEXPR " : "";
}

std::string linkageOf(const Function &Rendered, const CodeStyle &Style) {
  return Style.IsInline ? "inline " + constantOf(Rendered, Style) : "";
}

std::string signatureOf(const Function &Rendered, const CodeStyle &Style,
                        StringRef Qualifier = "") {
  return Parameter{Rendered.Result, Qualifier.str() + Rendered.Name}.declaration() + "(" +
         declarationsOf(Rendered.Takes) + ")" +
         (Rendered.mayThrow() ? "" : " " + Style.Macros + "NOEXCEPT");
}

/// A compiler shows the line of a declaration when a call has too few arguments, and with it this.
StringRef hintFor(const Function &Rendered, const Interface &Api) {
  const auto IsHostedTwin = [&](const Function &Other) {
    return Other.Defined == Place::Hosted && Other.Name == Rendered.Name;
  };
  if ((Rendered.Defined != Place::Source && Rendered.Defined != Place::Header) ||
      llvm::none_of(Api.Functions, IsHostedTwin))
    return "";
  return llvm::any_of(Rendered.Takes, [](const Parameter &Taken) { return Taken.Type.isText(); })
             ? " // std::string_view needs C++17"
             : " // C++17 has more overloads";
}

void emitDeclaration(raw_ostream &Out, const Function &Rendered, const Interface &Api) {
  if (!Api.Style.IsInline && !Api.Style.Export.empty())
    Out << Api.Style.Export << ' ';
  for (const unsigned Format : Rendered.Translates)
    Out << Api.Style.Macros << "TRANSLATES(" << Format << ") ";
  Out << linkageOf(Rendered, Api.Style) << signatureOf(Rendered, Api.Style) << ';'
      << hintFor(Rendered, Api) << '\n';
}

void emitInHeader(raw_ostream &Out, const Function &Rendered, const Interface &Api) {
  const CodeStyle &Style = Api.Style;
  const std::string Signature = constantOf(Rendered, Style) + signatureOf(Rendered, Style);
  std::string Head = "inline ";
  if (!Rendered.TemplateParameters.empty()) {
    Head = "template <" + declarationsOf(Rendered.TemplateParameters) + ">";
    Head += Head.size() + Signature.size() + 3 > ColumnLimit ? '\n' : ' ';
  }
  Out << Head << Signature;
  if (Head.size() + Signature.size() + Rendered.Body.size() + 5 <= ColumnLimit &&
      !StringRef(Rendered.Body).contains('\n'))
    Out << " { " << Rendered.Body << " }" << hintFor(Rendered, Api) << '\n';
  else
    emitBlock(Out, Rendered.Body, hintFor(Rendered, Api));
}

Type underlyingTypeOf(const EnumType &Enum) {
  return Enum.Greatest >> 16 ? Type::U32 : Enum.Greatest >> 8 ? Type::U16 : Type::U8;
}

void emitType(raw_ostream &Out, const EnumType &Enum) {
  emitComment(Out << '\n', Enum.Comment);
  Out << "enum class " << Enum.Name << " : " << cppNameOf(underlyingTypeOf(Enum)) << " {\n";
  for (const Enumerator &Item : Enum.Enumerators) {
    const std::string Value = Item.Value ? std::to_string(*Item.Value) : Item.Alias;
    Out << "  " << Item.Name << (Value.empty() ? "" : " = ") << Value << ",\n";
  }
  Out << "};\n";
}

void emitType(raw_ostream &Out, const StructType &Struct) {
  if (Struct.IsOnlyInC)
    return;
  emitComment(Out << '\n', Struct.Comment);
  Out << "struct " << Struct.Name << " {\n";
  for (const Member &Item : Struct.Members)
    Out << "  " << Item.Declared.declaration() << Item.Suffix << ";\n";
  Out << "};\n";
}

void emitType(raw_ostream &Out, const CppText &Verbatim) { Out << '\n' << Verbatim.Text; }

/// Users may declare these themselves, so they have no tag.
bool isUntagged(const std::variant<EnumType, StructType, CppText> &Definition) {
  const auto *Verbatim = std::get_if<CppText>(&Definition);
  return Verbatim ? Verbatim->IsForUser : std::holds_alternative<EnumType>(Definition);
}

void emitTypes(raw_ostream &Out, const Interface &Api, bool Untagged) {
  const auto EmitAll = [&] {
    for (const auto &Item : Api.Types)
      if (isUntagged(Item) == Untagged)
        std::visit([&](const auto &Definition) { emitType(Out, Definition); }, Item);
  };
  // GCC thinks that a scoped enumerator can shadow a constant.
  if (Untagged && llvm::any_of(Api.Types, [](const auto &Item) {
        return std::holds_alternative<EnumType>(Item);
      }))
    withoutWarning(Out, "-Wshadow", "defined(__GNUC__)", EmitAll);
  else
    EmitAll();
}

void emitConstants(raw_ostream &Out, const Interface &Api, Constant::Place Wanted) {
  for (const Constant &Item : Api.Constants)
    if (Item.Defined == Wanted)
      Out << "constexpr size_t " << Item.Name << " = " << Item.Value << ";\n";
}

auto functionsIn(const Interface &Api, Place Wanted) {
  return llvm::make_filter_range(Api.Functions,
                                 [Wanted](const Function &Fn) { return Fn.Defined == Wanted; });
}

} // namespace

void emitComment(raw_ostream &Out, StringRef Text) {
  if (!Text.empty())
    for (const StringRef Line : llvm::split(Text, '\n'))
      Out << (Line.empty() ? "///" : "/// ") << Line << '\n';
}

void emitBlock(raw_ostream &Out, StringRef Body, StringRef Remark) {
  Out << " {" << Remark << '\n';
  for (const StringRef Line : llvm::split(Body, '\n'))
    Out << "  " << Line << '\n';
  Out << "}\n";
}

std::string requireExportMacro(const CodeStyle &Style) {
  if (Style.Export.empty())
    return "";
  return "\n#ifndef " + Style.Export + "\n#error \"define " + Style.Export +
         ", or name the header that does with --include\"\n#define " + Style.Export + "\n#endif\n";
}

void withoutWarning(raw_ostream &Out, StringRef Warning, StringRef Condition,
                    function_ref<void()> Body) {
  Out << "\n#if " << Condition << "\n#pragma GCC diagnostic push\n#pragma GCC diagnostic ignored \""
      << Warning << "\"\n#endif\n";
  Body();
  Out << "\n#if " << Condition << "\n#pragma GCC diagnostic pop\n#endif\n";
}

static void emitTagged(raw_ostream &Out, const Interface &Api) {
  emitConstants(Out << '\n', Api, Constant::Place::Everywhere);
  emitTypes(Out, Api, /*Untagged=*/false);
  if (const auto Details = functionsIn(Api, Place::Detail); !Details.empty()) {
    emitConstants(Out << "\nnamespace detail {\n", Api, Constant::Place::Detail);
    for (const Function &Fn : Details)
      emitDeclaration(Out, Fn, Api);
    for (const Function &Fn : functionsIn(Api, Place::DetailInHeader))
      emitInHeader(Out, Fn, Api);
    Out << "} // namespace detail\n";
  }
  for (const CppText &Definition : Api.LateTypes)
    emitType(Out, Definition);
  for (const Function &Fn : Api.Functions) {
    emitComment(Out << (Fn.Comment.empty() ? "" : "\n"), Fn.Comment);
    if (Fn.Defined == Place::Source)
      emitDeclaration(Out, Fn, Api);
    else if (Fn.Defined == Place::Header)
      emitInHeader(Out, Fn, Api);
  }
  for (const auto &[Guarded, Macro] :
       {std::pair(Place::Hosted, "HOSTED"), {Place::Wide, "TAKES_WIDE_KEYS"}})
    if (const auto Functions = functionsIn(Api, Guarded); !Functions.empty()) {
      Out << "\n#if " << Api.Style.Macros << Macro << '\n';
      for (const Function &Fn : Functions)
        emitInHeader(Out, Fn, Api);
      Out << "#endif\n";
    }
  for (const CppText &Text : Api.AfterFunctions)
    emitType(Out, Text);
}

std::string tagOf(const Part &Root) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  Root.forEach([&](const Part &Packed, const std::string &Path) {
    Out << Path << ' ' << Packed.Decoder << ' ' << llvm::xxHash64(Packed.Bytes);
    for (const Field &Slot : Packed.Fields)
      Out << ' ' << Slot.Value;
    Out << (Packed.Shared.Packed ? tagOf(*Packed.Shared.Packed) : "");
  });
  return digestOf(Text).substr(0, 8);
}

std::string exportedTagOf(const Interface &Api) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  for (const auto &Item : Api.Types)
    if (const auto *Struct = std::get_if<StructType>(&Item))
      for (const Member &Held : Struct->Members)
        Out << Held.Declared.Type.Spelling << ';';
    else if (const auto *Enum = std::get_if<EnumType>(&Item))
      Out << cppNameOf(underlyingTypeOf(*Enum)) << ';';
  for (const uint64_t Room : Api.LargeRooms)
    Out << Room << ';';
  return digestOf(Text).substr(0, 8);
}

std::string tagOf(const Interface &Api) {
  if (!Api.Style.Export.empty() && !Api.Style.IsInline)
    return exportedTagOf(Api);
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  emitTypes(Out, Api, /*Untagged=*/true);
  emitTagged(Out, Api);
  for (const Decoder &Named : Api.Decoders)
    Out << tagOf(*Named.Root);
  for (const CppText &Definition : llvm::concat<const CppText>(Api.Helpers, Api.Outside))
    Out << Definition.Text;
  Out << (Api.CheckedEnum ? enumCheckInCpp(*Api.CheckedEnum) : "");
  for (const Function &Fn : Api.Functions)
    Out << Fn.Body;
  return digestOf(Text).substr(0, 8);
}

void hideMacros(raw_ostream &Out, ArrayRef<std::string> Macros) {
  for (const std::string &Name : Macros)
    Out << "#pragma push_macro(\"" << Name << "\")\n#undef " << Name << '\n';
}

void restoreMacros(raw_ostream &Out, ArrayRef<std::string> Macros) {
  for (const std::string &Name : Macros)
    Out << "#pragma pop_macro(\"" << Name << "\")\n";
}

void emitDeclarations(raw_ostream &Out, const Interface &Api) {
  const std::vector<std::string> Macros = macrosAmongNames(Api, /*WithEnumerators=*/true);
  hideMacros(Out << (Macros.empty() ? "" : "\n"), Macros);
  emitTypes(Out, Api, /*Untagged=*/true);
  const std::string Tag = tagOf(Api);
  Out << "\n// Keeps other tables of this name apart from this one.\ninline namespace table_" << Tag
      << " {\n";
  emitTagged(Out, Api);
  Out << "\n} // namespace table_" << Tag << '\n';
  restoreMacros(Out, Macros);
}

void emitDefinitions(raw_ostream &Out, const Interface &Api) {
  const std::string Tag = tagOf(Api);
  const std::vector<std::string> Macros = macrosAmongNames(Api, /*WithEnumerators=*/false);
  hideMacros(Out, Macros);
  if (!Api.Style.IsInline)
    Out << "using namespace table_" << Tag
        << "; // An error here means that the header is from another build.\n";
  Out << "inline namespace table_" << Tag << " {\n";
  // An unnamed namespace in a header would give every file its own copy.
  Out << (Api.Style.IsInline ? "inline namespace espalier_parts {\n\n" : "namespace {\n\n");
  for (const Decoder &Named : Api.Decoders)
    emitDecoder(Out, *Named.Root, Named.Name, Api.Style);
  for (const CppText &Definition : Api.Helpers)
    Out << Definition.Text << '\n';
  if (Api.CheckedEnum)
    Out << enumCheckInCpp(*Api.CheckedEnum) << '\n';
  Out << "} // namespace\n";
  for (const Function &Fn : Api.Functions)
    if (Fn.Defined == Place::Source || Fn.Defined == Place::Detail)
      emitBlock(Out << '\n'
                    << linkageOf(Fn, Api.Style)
                    << signatureOf(Fn, Api.Style, Fn.Defined == Place::Detail ? "detail::" : ""),
                Fn.Body);
  Out << "\n} // namespace table_" << Tag << '\n';
  restoreMacros(Out, Macros);
}

} // namespace espalier
