#include "api/Names.h"

#include "support/Strings.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace espalier {
namespace {

class NameChecker {
public:
  explicit NameChecker(const Interface &Api) : Api(Api) {}

  std::vector<NameClash> check() {
    for (const StringRef Name : {"std", "espalier", "espalier_parts", "detail"})
      declare(Name);
    for (const Constant &Item : Api.Constants)
      if (Item.Defined == Constant::Place::Everywhere)
        declare(Item.Name);
    for (const Decoder &Named : Api.Decoders)
      declare(Named.Name);
    for (const CppText &Definition : llvm::concat<const CppText>(Api.Helpers, Api.LateTypes))
      declareType(Definition);
    for (const Function &Fn : Api.Functions)
      if (Fn.Defined != Function::Place::Detail && Fn.Defined != Function::Place::OnlyC &&
          Fn.Defined != Function::Place::DetailInHeader)
        declare(Fn.Name, Fn.Where, /*IsFunction=*/true);
    for (const auto &Item : Api.Types)
      std::visit([&](const auto &Definition) { declareType(Definition); }, Item);
    for (const Function &Fn : Api.Functions)
      checkHiding(Fn);
    return std::move(Clashes);
  }

private:
  struct Declaration {
    const char *Where;
    bool IsFunction;
  };

  void clash(StringRef Name, const char *Where, const char *Other) {
    if (Reported.insert(Name).second)
      Clashes.push_back({"the generated code would have two things named " + quoted(Name) +
                             "; choose another name, for a column as --columns new=old",
                         Where ? Where : Other, Where ? Other : nullptr});
  }

  void declare(StringRef Name, const char *Where = nullptr, bool IsFunction = false) {
    const auto [Entry, IsNew] = Taken.try_emplace(Name, Declaration{Where, IsFunction});
    const Declaration &First = Entry->second;
    const bool Overloads = IsFunction && First.IsFunction && Where == First.Where;
    if (!IsNew && !Overloads)
      clash(Name, Where, First.Where);
  }

  void declareType(const CppText &Definition) {
    for (const std::string &Name : Definition.Names)
      declare(Name);
  }

  void declareType(const EnumType &Definition) {
    declare(Definition.Name, Definition.Where);
    // By their form and not by the plan, so that a name is good whichever method wins.
    const StringRef Name = Definition.Name;
    if ((endsWith(Name, "_layout") || endsWith(Name, "_data")) &&
        llvm::any_of(Api.Decoders,
                     [&](const Decoder &Named) { return startsWith(Name, Named.Name + "_"); }))
      clash(Name, Definition.Where, nullptr);
  }

  /// A member may not have the name of its struct, or of a type that the struct uses.
  void declareType(const StructType &Definition) {
    if (Definition.IsOnlyInC)
      return;
    declare(Definition.Name);
    for (const Member &Item : Definition.Members) {
      const std::string &Name = Item.Declared.Name;
      if (Name == Definition.Name || llvm::any_of(Definition.Members, [&](const Member &Other) {
            return StringRef(Other.Declared.Type.Spelling).split("::").first == Name;
          }))
        Clashes.push_back({"the column " + quoted(Name) +
                               " has the name of a type; rename it, as --columns new=old",
                           Item.Where});
    }
  }

  /// A variable hides a type of its name from there on.
  void checkHiding(const Function &Checked) {
    llvm::StringSet<> Variables;
    const auto Use = [&](const ApiType &Used) {
      if (Used.Passed == ApiType::Passing::Declared && Variables.contains(Used.Spelling))
        clash(Used.Spelling, Taken.lookup(Used.Spelling).Where, nullptr);
    };
    for (const Parameter &Param :
         llvm::concat<const Parameter>(Checked.TemplateParameters, Checked.Takes)) {
      Use(Param.Type);
      if (!Variables.insert(Param.Name).second ||
          (Param.Type.isText() && !Variables.insert(Param.Length).second))
        clash(Param.Name, Checked.Where, nullptr);
    }
    // The body names the types that it gives back.
    Variables.insert(Checked.Locals.begin(), Checked.Locals.end());
    Use(Checked.Result);
    for (const Parameter &Param : Checked.Takes)
      if (Param.Type.IsReference)
        Use(Param.Type);
  }

  const Interface &Api;
  llvm::StringMap<Declaration> Taken;
  llvm::StringSet<> Reported;
  std::vector<NameClash> Clashes;
};

} // namespace

std::vector<NameClash> findClashes(const Interface &Api) { return NameChecker(Api).check(); }

std::set<std::string> ownNamesOf(const Interface &Api) {
  std::set<std::string> Names = {"detail", "constant", "place", "values", "Row", "Match", "Walker"};
  for (const Constant &Item : Api.Constants)
    Names.insert(Item.Name);
  for (const Decoder &Named : Api.Decoders)
    Named.Root->forEach(
        [&](const Part &, const std::string &Path) {
          Names.insert({Path, Path + "_data", Path + "_layout"});
        },
        Named.Name);
  for (const CppText &Definition : Api.Helpers)
    Names.insert(Definition.Names.begin(), Definition.Names.end());
  for (const Function &Fn : Api.Functions) {
    Names.insert(Fn.Name);
    Names.insert(Fn.Locals.begin(), Fn.Locals.end());
    for (const Parameter &Taken : Fn.Takes)
      Names.insert(Taken.Name);
  }
  return Names;
}

} // namespace espalier
