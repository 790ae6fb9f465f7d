#include "emit/PlainC.h"

#include "api/SystemNames.h"
#include "emit/CHeader.h"
#include "emit/CLibrary.h"
#include "emit/CMachine.h"
#include "emit/Cpp.h"
#include "emit/EnumCheck.h"
#include "emit/Literals.h"
#include "emit/RuntimeText.h"
#include "support/Strings.h"
#include "translate/Simplify.h"
#include "translate/Translator.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Regex.h"

namespace espalier {

namespace {

using llvm::formatv;

/// A function's comment, in the words of C.
std::string commentInC(const CFunction &Fn, const Interface &Api) {
  if (Fn.CanStop)
    return "The same, for as long as `call` returns true.";
  std::string Text = Fn.Original.Comment + " " + Fn.Form.Comment;
  const std::pair<StringRef, std::string> Words[] = {
      {"`(visit|sink)(\\([^`]*)?`", "`call`"},
      {"[[:<:]]nullptr[[:>:]]", "NULL"},
      {"[[:<:]]npos[[:>:]]", StringRef(Api.prefixInC()).upper() + "NPOS"},
      {"`cache_size`", StringRef(Api.prefixInC()).upper() + "CACHE_SIZE"}};
  for (const auto &[Pattern, Replacement] : Words) {
    std::string Done;
    for (llvm::SmallVector<StringRef> Found; llvm::Regex(Pattern).match(Text, &Found);) {
      Done += std::string(Text.c_str(), Found[0].begin()) + Replacement;
      Text = std::string(Found[0].end());
    }
    Text.insert(0, Done);
  }
  return Text;
}

class PlainCWriter {
public:
  explicit PlainCWriter(ArrayRef<Interface> Tables)
      : Tables(Tables), Prefix(Tables[0].prefixInC()), IsSingle(Tables[0].Style.IsInline) {}

  Expected<std::string> declarations() const {
    const auto Introduce = [](const Interface &Api) { return proseComment(Api.Comment); };
    Expected<std::string> Text =
        emitCDeclarations(Tables, Introduce, [&](const CFunction &Fn, const Interface &Api) {
          const std::string Comment = proseComment(commentInC(Fn, Api));
          const std::string Linkage = IsSingle                   ? "static inline "
                                      : Api.Style.Export.empty() ? ""
                                                                 : Api.Style.Export + " ";
          return (Comment.empty() ? "" : "\n") + Comment +
                 c::wrappedAtCommas(Linkage + Fn.signature(Api)) + attributesInC(Fn.Original) +
                 ";\n";
        });
    return Text ? withoutMacros(*Text) : std::move(Text);
  }

  std::string definitions() const {
    c::Library Source(runtimeHeader);
    addMachine(Source, Prefix);
    const std::vector<CArray> Arrays = addTables(Source, Tables);
    const c::PrintedProgram Code = translate(Source, Arrays);
    const llvm::StringSet<> Used = namesIn(Code.Functions);

    std::string Checks, Placements, Data, Palettes;
    llvm::raw_string_ostream DataOut(Data);
    for (const CArray &Array : Arrays)
      if (Used.contains(Array.Name)) {
        Placements += placement(Array.Section) + "\n";
        emitArrayInC(DataOut, *Array.Packed, Array.Name, placement(Array.Section));
      }
    for (const Interface &Api : Tables) {
      if (Api.CheckedEnum)
        Checks += "\n" + enumCheckInC(*Api.CheckedEnum, Api.prefixInC(),
                                      c::privateMacro(Prefix, "inline"));
      Checks += keyChecksInC(Api.CheckedKeys, Api.prefixInC());
      for (const Palette &Choices : Api.Palettes)
        if (Used.contains(c::privateName(Api.prefixInC(), Choices.Name)))
          Palettes += "\n" + functionOf(Choices, Api);
    }
    const std::string Machine = machineDefinitions(
        Checks + Placements + Code.Definitions + Palettes + Code.Functions, Prefix);
    const bool NeedsInttypes =
        llvm::any_of(Tables, [](const Interface &Api) { return Api.NeedsInttypes; });
    return std::string(NeedsInttypes ? "\n#include <inttypes.h>\n" : "") + Machine +
           reachCheck(Arrays) + Checks + Palettes + Data + Code.Definitions +
           withoutMacros(Code.Functions);
  }

private:
  c::PrintedProgram translate(const c::Library &Source, ArrayRef<CArray> Arrays) const {
    c::Program Whole;
    c::Translator Reading(Source, Whole);
    c::PrintOptions Options{.CommonPrefix = Prefix,
                            .Linkage = IsSingle ? "static inline " : "",
                            .Macros = machineMacros(Prefix)};
    Options.Reserved = machineNames(Prefix);
    for (const CArray &Array : Arrays)
      Options.Reserved.insert(Array.Name);
    // No variable may hide a type of the user's.
    std::string Types;
    for (const Interface &Api : Tables) {
      for (const Palette &Choices : Api.Palettes)
        Types += Choices.Type + " ";
      for (const ConstantSnapshot &Key : Api.CheckedKeys)
        Types += Key.Type + " ";
    }
    for (const auto &Name : namesIn(Types))
      Options.Reserved.insert(Name.getKey());
    for (const Interface &Api : Tables)
      for (const CFunction &Fn : functionsInC(Api)) {
        c::Function *Entry = Whole.Exports.emplace_back(Reading.translate(StringRef(Fn.name(Api))));
        Entry->Linked = c::Function::Exported;
        Options.Prefixes[Entry] = Api.prefixInC();
      }
    c::simplify(Whole);
    return c::print(Whole, Options);
  }

  /// A column may have the name of a system's macro, as `unix` has.
  std::string withoutMacros(StringRef Code) const {
    std::vector<std::string> Macros;
    for (const Interface &Api : Tables)
      llvm::append_range(Macros, macrosAmongNames(Api, /*WithEnumerators=*/false));
    std::string Text;
    llvm::raw_string_ostream Out(Text);
    hideMacros(Out, Macros);
    restoreMacros(Out << Code, Macros);
    return Text;
  }

  std::string placement(const std::string &Section) const {
    return Section.empty() ? c::privateMacro(Prefix, "rom")
                           : "__attribute__((section(\"" + Section + "\")))";
  }

  /// Empty if even 16 bits are enough.
  std::string reachCheck(ArrayRef<CArray> Arrays) const {
    uint64_t Needed = 0, Bytes = 0;
    for (const Interface &Api : Tables) {
      Needed = std::max(Needed, llvm::SaturatingAdd(Api.GreatestIndex, uint64_t{1}));
      Bytes += Api.DataBytes;
    }
    Needed = std::max(Needed, Bytes);
    for (const CArray &Array : Arrays)
      Needed = std::max<uint64_t>(Needed, 2 * Array.Packed->Bytes.size());
    if (Needed <= UINT16_MAX)
      return "";
    return formatv("typedef char {0}[SIZE_MAX >= {1}u ? 1 : -1]; // Or it is more than the target "
                   "can address.\n",
                   c::privateName(Prefix, "in_reach"), std::to_string(Needed));
  }

  std::string functionOf(const Palette &Choices, const Interface &Api) const {
    // The user's words must meet no name but their own.
    const auto Own = [&](StringRef Name) { return c::privateName(Api.prefixInC(), Name); };
    const auto Declare = [&](const std::string &Name) {
      return Parameter{ApiType::scalar(Choices.Type), Name}.declaration();
    };
    std::string Text =
        formatv("static {0}(size_t {1}) {{\n", Declare(Own(Choices.Name)), Own("place"));
    if (Choices.Values.empty())
      return Text + formatv("  static {0};\n  (void){1};\n  return {2};\n}\n", Declare(Own("none")),
                            Own("place"), Own("none"))
                        .str();
    if (Choices.HoldsNumbers) {
      Text += formatv("  static const {0}[] {1} = {{\n", Declare(Own("values")),
                      placement(Api.Style.Section));
      for (const std::string &Value : Choices.Values)
        Text += "      " + Value + ",\n";
      return Text + formatv("  };\n  return {0}({1}, {2} + {3});\n}\n",
                            c::privateMacro(Prefix, "value"), Choices.Type, Own("values"),
                            Own("place"))
                        .str();
    }
    Text += "  switch (" + Own("place") + ") {\n";
    for (size_t Index = 0; Index < Choices.Values.size(); ++Index) {
      const std::string &Value = Choices.Values[Index];
      const std::string Label =
          Index + 1 == Choices.Values.size() ? "default" : "case " + std::to_string(Index);
      const std::string Result =
          startsWith(Value, "{")
              ? formatv("{{ {0} = {1}; return {2}; }", Declare(Own("value")), Value, Own("value"))
                    .str()
              : "return " + Value + ";";
      Text += formatv("  {0}: {1}({2}); {3}\n", Label, c::privateMacro(Prefix, "case"),
                      Twine(Index), Result);
    }
    return Text + "  }\n}\n";
  }

  const ArrayRef<Interface> Tables;
  const std::string Prefix;
  const bool IsSingle;
};

} // namespace

Expected<PlainC> emitPlainC(ArrayRef<Interface> Tables, StringRef HeaderName) {
  const PlainCWriter Writer(Tables);
  Expected<std::string> Declarations = Writer.declarations();
  if (!Declarations)
    return Declarations.takeError();
  const std::string Guard = "ESPALIER_" + Tables[0].prefixInC() + "H";
  if (Tables[0].Style.IsInline)
    return PlainC{framedCHeader(Tables, Guard, *Declarations, Writer.definitions()), ""};
  return PlainC{framedCHeader(Tables, Guard, *Declarations),
                "#include \"" + HeaderName.str() + "\"\n" + Writer.definitions()};
}

} // namespace espalier
