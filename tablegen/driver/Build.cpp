#include "driver/Build.h"

#include "driver/OutputFiles.h"
#include "emit/CApi.h"
#include "emit/Emit.h"

#include "emit/Banner.h"
#include "emit/PlainC.h"
#include "report/Report.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace espalier {

static std::string cHeaderOf(const Invocation &Call) { return Call.Output + "_c.h"; }

static std::string sourceOf(const Invocation &Call) {
  return Call.Output + (Call.IsC ? ".c" : ".cpp");
}

std::vector<OutputPlace> buildOutputs(const Invocation &Call) {
  std::vector<OutputPlace> Places = {{Call.Output + ".h", Product::Code}};
  if (!Call.SingleHeader)
    Places.push_back({sourceOf(Call), Product::Code});
  if (Call.WithCApi)
    Places.push_back({cHeaderOf(Call), Product::Code});
  if (!Call.Depfile.empty())
    Places.push_back({Call.Depfile, Product::Depfile});
  return Places;
}

static Origin originOf(const Invocation &Call, ArrayRef<std::string> Sources) {
  const auto NameOf = [](StringRef Path) {
    return llvm::sys::path::filename(StringRef(llvm::sys::path::convert_to_slash(Path)).rtrim('/'))
        .str();
  };
  Origin From;
  for (const std::string &Path : llvm::concat<const std::string>(Call.Inputs, Sources))
    if (const std::string Name = NameOf(Path); !llvm::is_contained(From.Inputs, Name))
      From.Inputs.push_back(Name);
  const auto Add = [&](std::initializer_list<std::string> Words) {
    llvm::append_range(From.Options, Words);
  };
  if (Call.IsC)
    Add({"--language", "c"});
  if (Call.SingleHeader)
    Add({"--single-header"});
  if (Call.WithCApi)
    Add({"--c-api"});
  for (const std::string &Name : Call.OnlyTables)
    Add({"--table", Name});
  for (const auto &[Info, Value] : Call.Flags) {
    const std::string Flag = "--" + Info->Name.str();
    const bool IsPath = Info->Value.contains("FILE") || Info->Value.contains("DIR");
    if (Info->Value.empty())
      Add({Flag});
    else if (startsWith(Value, "-"))
      Add({(Twine(Flag) + "=" + Value).str()});
    else
      Add({Flag, IsPath ? NameOf(Value) : Value});
  }
  for (const auto &[Name, Value] : Call.Defines)
    Add({Value ? "-D" : "-U", Name + (Value.value_or("1") == "1" ? "" : "=" + *Value)});
  return From;
}

namespace {
/// Without their banners. Those that are not asked for are empty.
struct Texts {
  std::string Source, Header, CHeader;
};
} // namespace

static Expected<Texts> textsInC(ArrayRef<Interface> Tables, StringRef HeaderName) {
  Expected<PlainC> Files = emitPlainC(Tables, HeaderName);
  if (!Files)
    return Files.takeError();
  return Texts{std::move(Files->Source), std::move(Files->Header), ""};
}

static Expected<Texts> textsInCpp(const Invocation &Call, ArrayRef<Interface> Tables,
                                  StringRef HeaderName) {
  CApi ForC;
  std::string Preface, Appendix;
  if (Call.WithCApi) {
    if (Error Problem = emitCApi(Tables).moveInto(ForC))
      return Problem;
    Appendix =
        ("\n#include \"" + llvm::sys::path::filename(cHeaderOf(Call)) + "\"\n" + ForC.Definitions)
            .str();
    // C cannot call an inline function, so one C++ file has to ask for the definitions.
    if (Call.SingleHeader) {
      const std::string Asks =
          "#ifdef " + StringRef(Tables[0].prefixInC()).upper() + "DEFINE_C_API";
      Preface = Asks + "\n#define " + Tables[0].Style.Macros + "DEFINITIONS\n#endif\n\n";
      Appendix = "\n" + Asks + Appendix + "#endif\n";
    }
  }
  if (Call.SingleHeader)
    return Texts{"", emitSingleHeader(Tables, Preface, Appendix), ForC.Header};
  return Texts{emitSource(Tables, HeaderName, Appendix), emitHeader(Tables), ForC.Header};
}

static Expected<std::vector<OutputFile>> generate(const Invocation &Call, const Origin &From,
                                                  UserTables Compiled) {
  const CodeStyle Style =
      Call.IsC ? CodeStyle{.IsInline = Call.SingleHeader} : styleOfFiles(Call.SingleHeader);
  std::vector<Interface> Tables;
  for (const auto &Item : Compiled)
    Tables.push_back(Item->interface(Style));
  const std::string Header = Call.Output + ".h";
  const StringRef HeaderName = llvm::sys::path::filename(Header);
  Expected<Texts> Written =
      Call.IsC ? textsInC(Tables, HeaderName) : textsInCpp(Call, Tables, HeaderName);
  if (!Written)
    return Written.takeError();
  const std::string Banner = bannerOf(From), BannerWithKeys = bannerOf(From, Tables);
  std::vector<OutputFile> Outputs;
  // A depfile names the first as its target.
  if (!Call.SingleHeader)
    Outputs.push_back({sourceOf(Call), BannerWithKeys + Written->Source});
  Outputs.push_back({Header, (Call.SingleHeader ? BannerWithKeys : Banner) + Written->Header});
  if (Call.WithCApi)
    Outputs.push_back({cHeaderOf(Call), Banner + Written->CHeader});
  return Outputs;
}

static Error checkFreshness(ArrayRef<OutputFile> Outputs) {
  std::vector<std::string> Stale;
  for (const OutputFile &Output : Outputs)
    if (!isUpToDate(Output))
      Stale.push_back("'" + escaped(Output.Path) + "'");
  if (Stale.empty())
    return Error::success();
  if (llvm::all_of(Outputs, differsInLineEndsOnly))
    return failure("only the line ends differ, in " + llvm::join(Stale, ", ") +
                   "; check them out with LF, as `eol=lf` in .gitattributes does");
  return failure("missing or out of date: " + llvm::join(Stale, ", ") +
                 "; run this again without --check");
}

Error build(const Invocation &Call, const Inputs &Files, ArrayRef<std::string> Sources,
            UserTables Tables) {
  Expected<std::vector<OutputFile>> Outputs = generate(Call, originOf(Call, Sources), Tables);
  if (!Outputs)
    return Outputs.takeError();
  if (!Call.Depfile.empty()) {
    std::vector<std::string> Targets;
    for (const OutputFile &Output : *Outputs)
      Targets.push_back(Output.Path);
    Expected<std::string> Rule = emitDepfile(Targets, Files.Paths);
    if (!Rule)
      return Rule.takeError();
    if (!Call.Check)
      Outputs->push_back({Call.Depfile, std::move(*Rule), true});
  }
  if (Error Problem = Call.Check ? checkFreshness(*Outputs) : writeOutputs(*Outputs))
    return Problem;
  if (Call.Json)
    printJsonReport(llvm::outs(), Tables, {});
  else if (!Call.Quiet && !Call.Check)
    for (const auto &Item : Tables)
      printSummary(llvm::outs(), *Item);
  return Error::success();
}

} // namespace espalier
