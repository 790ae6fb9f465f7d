#include "driver/Build.h"

#include "driver/OutputFiles.h"
#include "emit/CApi.h"
#include "emit/Emit.h"

#include "report/Report.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace espalier {

static std::string cHeaderOf(const Invocation &Call) { return Call.Output + "_c.h"; }

std::vector<OutputPlace> buildOutputs(const Invocation &Call) {
  std::vector<OutputPlace> Places = {{Call.Output + ".h", Product::Code}};
  if (!Call.SingleHeader)
    Places.push_back({Call.Output + ".cpp", Product::Code});
  if (Call.WithCApi)
    Places.push_back({cHeaderOf(Call), Product::Code});
  if (!Call.Depfile.empty())
    Places.push_back({Call.Depfile, Product::Depfile});
  return Places;
}

static Expected<std::vector<OutputFile>> generate(const Invocation &Call, UserTables Compiled) {
  namespace path = llvm::sys::path;
  std::vector<Interface> Tables;
  for (const auto &Item : Compiled)
    Tables.push_back(Item->interface(styleOfFiles(Call.SingleHeader)));
  CApi ForC;
  std::string Preface, Appendix;
  if (Call.WithCApi) {
    if (Error Problem = emitCApi(Tables).moveInto(ForC))
      return Problem;
    Appendix =
        ("\n#include \"" + path::filename(cHeaderOf(Call)) + "\"\n" + ForC.Definitions).str();
    // C cannot call an inline function, so one C++ file has to ask for the definitions.
    if (Call.SingleHeader) {
      const std::string Asks =
          "#ifdef " + StringRef(Tables[0].prefixInC()).upper() + "DEFINE_C_API";
      Preface = Asks + "\n#define " + Tables[0].Style.Macros + "DEFINITIONS\n#endif\n\n";
      Appendix = "\n" + Asks + Appendix + "#endif\n";
    }
  }
  const std::string Header = Call.Output + ".h";
  std::vector<OutputFile> Outputs;
  // A depfile names the first as its target.
  if (!Call.SingleHeader)
    Outputs.push_back({Call.Output + ".cpp", emitSource(Tables, path::filename(Header), Appendix)});
  Outputs.push_back({Header, Call.SingleHeader ? emitSingleHeader(Tables, Preface, Appendix)
                                               : emitHeader(Tables)});
  if (Call.WithCApi)
    Outputs.push_back({cHeaderOf(Call), std::move(ForC.Header)});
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

Error build(const Invocation &Call, const Inputs &Files, UserTables Tables) {
  Expected<std::vector<OutputFile>> Outputs = generate(Call, Tables);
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
