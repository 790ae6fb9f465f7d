#include "api/SystemNames.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace espalier {
namespace {

#include "api/SystemNames.inc"

bool isSystemMacro(StringRef Name) {
  static const llvm::StringSet<> Known = [] {
    llvm::StringSet<> All;
    for (const StringRef Text : llvm::split(SystemMacros, ' '))
      All.insert(Text);
    return All;
  }();
  const bool IsLimit = (startsWith(Name, "INT") || startsWith(Name, "UINT")) &&
                       (endsWith(Name, "_MAX") || endsWith(Name, "_MIN"));
  return Known.contains(Name) || IsLimit ||
         (Name.upper() == Name &&
          llvm::any_of(llvm::split(SystemMacroPrefixes.rtrim(), ' '),
                       [&](StringRef Start) { return startsWith(Name, Start); }));
}

std::set<std::string> enumeratorsOf(const Interface &Api) {
  std::set<std::string> Names;
  for (const auto &Definition : Api.Types)
    if (const auto *Enum = std::get_if<EnumType>(&Definition))
      for (const Enumerator &Item : Enum->Enumerators)
        Names.insert(Item.Name);
  return Names;
}

} // namespace

std::vector<std::string> macrosAmongNames(const Interface &Api, bool WithEnumerators) {
  std::set<std::string> Names = WithEnumerators ? enumeratorsOf(Api) : std::set<std::string>();
  for (const auto &Definition : Api.Types)
    if (const auto *Enum = std::get_if<EnumType>(&Definition))
      Names.insert(Enum->Name);
    else if (const auto *Struct = std::get_if<StructType>(&Definition))
      for (const Member &Held : Struct->Members)
        Names.insert(Held.Declared.Name);
  std::erase_if(Names, [](StringRef Name) {
    return !isSystemMacro(Name) && !llvm::is_contained(llvm::split(CommonWordMacros, ' '), Name);
  });
  return {Names.begin(), Names.end()};
}

static std::vector<std::string> hazardsOfCppNames(const Interface &Api) {
  std::vector<std::string> Hazards;
  std::set<std::string> Macros = enumeratorsOf(Api);
  std::erase_if(Macros, std::not_fn(isSystemMacro));
  if (!Macros.empty())
    Hazards.push_back("the enumerator " + quoted(*Macros.begin()) +
                      (Macros.size() > 1 ? ", like " + grouped(Macros.size() - 1) + " more," : "") +
                      " is a macro in some system's headers, and cannot be named after those; give "
                      "--enum-prefix");
  const std::string &Outermost = Api.Namespaces[0];
  if (llvm::is_contained(llvm::split(SystemGlobals, ' '), Outermost))
    Hazards.push_back(
        "the namespace " + quoted(Outermost) +
        " clashes with a name of the C library; choose another --name, or put it in a --namespace");
  else if (const auto Macro = llvm::find_if(Api.Namespaces, isSystemMacro);
           Macro != Api.Namespaces.end())
    Hazards.push_back("the namespace " + quoted(*Macro) +
                      " is a macro in some system's headers; choose another name");
  return Hazards;
}

std::vector<std::string> findHazards(const Interface &Api, StringRef Stem) {
  // In C, every name starts with the table's.
  std::vector<std::string> Hazards =
      Api.Style.IsC ? std::vector<std::string>() : hazardsOfCppNames(Api);
  if (!Stem.empty() && llvm::is_contained(llvm::split(SystemHeaders, ' '), Stem))
    Hazards.push_back("where its folder is on the include path, this header hides the system's <" +
                      Stem.str() + ".h>; give the output another name");
  if (llvm::is_contained(llvm::split("c cc cxx hh hpp hxx inc", ' '), Stem.rsplit('.').second))
    Hazards.push_back("-o names a stem, so the header is " + quoted(Stem.str() + ".h") +
                      "; drop its extension");
  return Hazards;
}

} // namespace espalier
