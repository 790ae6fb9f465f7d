#include "driver/Jobs.h"

#include "kinds/Kind.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Path.h"

namespace espalier {
namespace {

TableSpec tableOfFiles(const Invocation &Call) {
  TableSpec Spec;
  const StringRef NamedAfter = Call.Action == Command::Build
                                   ? llvm::sys::path::filename(Call.Output)
                                   : llvm::sys::path::stem(Call.Inputs[0]);
  Spec.Options.Schema.Name = toIdentifier(NamedAfter, "table");
  if (Call.Action == Command::Train) {
    Spec.Options.KindName = "list";
    Spec.Options.TakesAnyText = true;
  }
  Spec.Options.Defines = Call.Defines;
  for (const std::string &Path : Call.Inputs)
    Spec.Sources.push_back({Path, std::nullopt});
  return Spec;
}

std::vector<TableSpec> tablesOfSpecs(const Invocation &Call, Inputs &Files) {
  const TableOptions Flags = Call.flagsAlone();
  std::vector<TableSpec> Tables;
  for (const std::string &Path : Call.Inputs)
    if (const std::optional<StringRef> Text = Files.open(Path, Flags.InputEncoding))
      for (TableSpec &Spec :
           parseSpec(*Text, llvm::sys::path::parent_path(Path), Call.Defines, Files))
        Tables.push_back(std::move(Spec));
  return Tables;
}

Error narrowDown(const Invocation &Call, std::vector<TableSpec> &Tables) {
  std::vector<StringRef> Names;
  for (const TableSpec &Spec : Tables)
    Names.push_back(Spec.Options.Schema.Name);
  for (const std::string &Name : Call.OnlyTables)
    if (!llvm::is_contained(Names, Name))
      return failure("no table is named " + quoted(Name) + suggestion(Name, Names));
  const bool Renames =
      llvm::any_of(Call.Flags, [](const auto &Flag) { return Flag.first->Name == "name"; });
  if (Call.OnlyTables.size() != 1 && Tables.size() > 1 &&
      (Renames || Call.Action == Command::Query))
    return failure("this needs one table, named with --table" + suggestion("", Names));
  std::erase_if(Tables, [&](const TableSpec &Spec) {
    return !Call.OnlyTables.empty() &&
           !llvm::is_contained(Call.OnlyTables, Spec.Options.Schema.Name);
  });
  return Error::success();
}

/// A table's namespace can be neither another's, nor around another's.
void checkNamespaces(ArrayRef<TableSpec> Tables, Diagnostics &Report) {
  llvm::StringMap<const char *> Taken;
  const auto Clash = [&](const TableSpec &Spec, StringRef Name) {
    Report.error(Spec.Where,
                 "the namespace " + quoted(Name) + " belongs to another table; rename one");
    Report.note(Taken[Name], "first defined here");
  };
  for (const TableSpec &Spec : Tables) {
    const TableOptions &Options = Spec.Options;
    const std::string Name =
        Options.Namespace + (Options.Namespace.empty() ? "" : "::") + Options.Schema.Name;
    if (!Taken.try_emplace(Name, Spec.Where).second)
      Clash(Spec, Name);
  }
  for (const TableSpec &Spec : Tables)
    for (StringRef Outer = Spec.Options.Namespace; !Outer.empty();
         Outer = Outer.contains("::") ? Outer.rsplit("::").first : "")
      if (Taken.count(Outer))
        Clash(Spec, Outer);
}

} // namespace

ExitStatus collectTables(const Invocation &Call, Inputs &Files, std::vector<TableSpec> &Tables) {
  const auto Misuse = [&](Error Problem) {
    Files.Report.error(nullptr, toString(std::move(Problem)));
    return WrongUsage;
  };
  if (llvm::none_of(Call.Inputs, isSpec) ||
      Call.flagsAlone().kind().Structure == DataStructure::Blob)
    Tables.push_back(tableOfFiles(Call));
  else if (llvm::all_of(Call.Inputs, isSpec))
    Tables = tablesOfSpecs(Call, Files);
  else
    return Misuse(
        failure("a spec cannot be mixed with other inputs; name those in it, with `from`"));
  if (Files.Report.hasErrors())
    return InputAtFault;
  if (Error Problem = narrowDown(Call, Tables))
    return Misuse(std::move(Problem));

  for (TableSpec &Spec : Tables) {
    for (const auto &[Info, Value] : Call.Flags)
      llvm::cantFail(Info->Apply(Spec.Options, Value));
    Spec.Options.IsC = Call.IsC;
    Spec.Options.OutputFolder = llvm::sys::path::parent_path(Call.Output).str();
    Spec.Options.Inspected = Call.Action == Command::Dump    ? Inspection::Dump
                             : Call.Action == Command::Query ? Inspection::Query
                                                             : Inspection::None;
    for (const std::string &Path : Call.Inputs)
      Spec.Options.InputFolders.push_back(llvm::sys::path::parent_path(Path).str());
    for (const RowSource &Source : Spec.Sources)
      if (Source.Where && !Source.Rows)
        Spec.Options.InputFolders.push_back(llvm::sys::path::parent_path(Source.Path).str());
    if (Error Problem = Spec.settle(Files.Report)) {
      if (!Spec.Where)
        return Misuse(std::move(Problem));
      Files.Report.error(Spec.Where, toString(std::move(Problem)));
    }
  }
  checkNamespaces(Tables, Files.Report);
  return Files.Report.hasErrors() ? InputAtFault : Done;
}

} // namespace espalier
