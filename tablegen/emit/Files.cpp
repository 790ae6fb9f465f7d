// Puts declarations, definitions and the runtime together as files.
#include "emit/Emit.h"

#include "emit/Cpp.h"
#include "emit/EnumCheck.h"
#include "emit/Literals.h"
#include "emit/RuntimeText.h"

#include "llvm/ADT/StringExtras.h"

#include <espalier/config.h>

#include <map>

namespace espalier {
namespace {

class FileWriter {
public:
  /// The file defines the tables whose place is the header, or else the others.
  FileWriter(ArrayRef<Interface> Tables, bool IsHeader)
      : Tables(Tables), IsSingle(Tables[0].Style.hasOwnRuntime()) {
    for (const Interface &Api : Tables) {
      Interfaces.insert(Api.HeaderNeeds.begin(), Api.HeaderNeeds.end());
      if (Api.Style.IsInline != IsHeader)
        continue;
      Defined.push_back(&Api);
      Decoders.insert(Api.SourceNeeds.begin(), Api.SourceNeeds.end());
      for (const Decoder &Named : Api.Decoders)
        collect(*Named.Root, Api.Style);
    }
  }

  std::string header() {
    openGuard();
    Interfaces.insert(Decoders.begin(), Decoders.end());
    includeRuntime(Interfaces);
    includeUsersHeaders();
    Out << "\nstatic_assert(ESPALIER_FORMAT >= " << ESPALIER_FORMAT
        << ", \"this table needs a newer Espalier runtime\");\n";
    declareTables();
    defineTables();
    Out << "\n#endif\n";
    return Text;
  }

  std::string source(StringRef HeaderName, StringRef Appendix) {
    Out << "#ifndef ESPALIER_DEFINITIONS\n#define ESPALIER_DEFINITIONS\n#endif\n#include \""
        << HeaderName << "\"\n\n";
    includeRuntime(Decoders);
    defineTables();
    Out << Appendix;
    return Text;
  }

  std::string singleHeader(StringRef Preface, StringRef Appendix) {
    openGuard();
    Out << Preface;
    Decoders.insert(Interfaces.begin(), Interfaces.end());
    Out << "// The decoders come first. The table itself is at \"namespace "
        << Tables[0].Namespaces.back() << "\".\n\n"
        << copyOfRuntime(Decoders);
    includeUsersHeaders();
    declareTables();
    defineTables();
    Out << Appendix << "\n#endif\n";
    return Text;
  }

private:
  void collect(const Part &Root, const CodeStyle &Style) {
    Root.forEach([&](const Part &Packed, const std::string &) {
      Decoders.insert(Packed.Decoder);
      LargestArray = std::max(LargestArray, Packed.Bytes.size());
      if (Packed.LinkedOnce)
        LinkedOnce.try_emplace(linkedName(Packed, Style), &Packed, &Style);
      if (const auto &[Name, List] = Packed.Shared;
          List && SharedLists.try_emplace(Name, List.get(), &Style).second)
        collect(*List, Style);
    });
  }

  void openGuard() {
    const std::string Guard =
        "ESPALIER_GENERATED_" + Tables[0].prefixInC() + tagOf(Tables[0]) + "_H";
    Out << "#ifndef " << Guard << "\n#define " << Guard << "\n\n";
  }

  void includeRuntime(const std::set<std::string> &Names) {
    for (const std::string &Name : Names)
      Out << "#include <espalier/" << Name << ".h>\n";
  }

  void includeUsersHeaders() {
    std::set<std::string> Included;
    for (const Interface &Api : Tables)
      for (const std::string &Header : Api.Includes)
        if (Included.insert(Header).second)
          Out << "#include " << Header << '\n';
    for (const Interface &Api : Tables)
      if (!Api.Style.IsInline && Included.insert(Api.Style.Export).second)
        Out << requireExportMacro(Api.Style);
  }

  /// Makes `espalier::v1` mean the copy, so that the code after it is the same either way.
  void nameRuntime() {
    if (IsSingle)
      Out << "\nnamespace espalier = ::espalier_" << runtimeTag() << ";\n";
  }

  void inNamespace(ArrayRef<std::string> Names, function_ref<void()> Body) {
    for (const StringRef Name : Names)
      Out << "namespace " << Name << " {\n";
    Body();
    Out << '\n';
    for (const StringRef Name : llvm::reverse(Names))
      Out << "} // namespace " << Name << '\n';
  }

  void declareTables() {
    for (const Interface &Api : Tables) {
      emitComment(Out << '\n', Api.Comment);
      inNamespace(Api.Namespaces, [&] {
        nameRuntime();
        emitDeclarations(Out, Api);
      });
    }
  }

  void assertReach() {
    uint64_t Size = 0, Bytes = 0;
    for (const Interface &Api : Tables) {
      Size = std::max(Size, Api.GreatestIndex);
      Bytes += Api.DataBytes;
    }
    Out << "\nstatic_assert(espalier::v1::in_reach(" << Size << (Size >> 63 ? "U, " : ", ") << Bytes
        << ", " << LargestArray
        << "),\n              \"this is more than the target can address; use --optimize size, or "
           "split the table\");\n\n";
  }

  void defineSharedList(const std::string &Name, const Part &Root, CodeStyle Style) {
    Style.Scope = Name;
    Out << "\nnamespace " << (IsSingle ? Name + "_" + tagOf(Root) + " " : "") << "{\n";
    nameRuntime();
    emitDecoder(Out << '\n', Root, Name, Style);
    Out << "} // namespace\n";
    if (IsSingle)
      Out << "using " << Name << '_' << tagOf(Root) << "::" << Name << ";\n";
  }

  void defineTables() {
    if (Defined.empty())
      return;
    if (llvm::any_of(Tables, [](const Interface &Api) { return Api.NeedsInttypes; }))
      Out << "\n#include <inttypes.h>\n";
    for (const auto &[Name, User] : LinkedOnce)
      emitLinkedData(Out, *User.first, *User.second);
    // A layout has every field, whichever the operations read. GCC 5 lacks the warning.
    withoutWarning(Out, "-Wunused-const-variable",
                   "(defined(__GNUC__) && __GNUC__ > 5) || defined(__clang__)", [&] {
                     for (const auto &[Name, User] : SharedLists)
                       defineSharedList(Name, *User.first, *User.second);
                     for (const Interface &Api : llvm::make_pointee_range(Defined)) {
                       if (!Api.CheckedKeys.empty())
                         Out << '\n' << keyChecksInCpp(Api.CheckedKeys);
                       if (!Api.Outside.empty())
                         inNamespace(ArrayRef<std::string>(Api.Namespaces).drop_back(), [&] {
                           for (const CppText &Definition : Api.Outside)
                             Out << '\n' << Definition.Text;
                         });
                       Out << '\n';
                       inNamespace(Api.Namespaces, [&] {
                         if (&Api == Defined[0])
                           assertReach();
                         emitDefinitions(Out, Api);
                       });
                     }
                   });
  }

  const ArrayRef<Interface> Tables;
  const bool IsSingle;
  std::vector<const Interface *> Defined;
  /// The runtime's headers that declarations need, and those that definitions do.
  std::set<std::string> Interfaces, Decoders;
  /// By name, with the style of the first table that uses each.
  std::map<std::string, std::pair<const Part *, const CodeStyle *>> SharedLists, LinkedOnce;
  size_t LargestArray = 0;
  std::string Text;
  llvm::raw_string_ostream Out{Text};
};

} // namespace

CodeStyle styleOfFiles(bool IsSingle) {
  return {IsSingle, IsSingle ? "ESPALIER_" + runtimeTag().str() + "_" : "ESPALIER_"};
}

std::string emitHeader(ArrayRef<Interface> Tables) {
  return FileWriter(Tables, /*IsHeader=*/true).header();
}

std::string emitSource(ArrayRef<Interface> Tables, StringRef HeaderName, StringRef Appendix) {
  return FileWriter(Tables, /*IsHeader=*/false).source(HeaderName, Appendix);
}

std::string emitSingleHeader(ArrayRef<Interface> Tables, StringRef Preface, StringRef Appendix) {
  return FileWriter(Tables, /*IsHeader=*/true).singleHeader(Preface, Appendix);
}

} // namespace espalier
