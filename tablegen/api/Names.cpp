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
    for (const Constant &Next : Api.Constants)
      if (Next.Defined == Constant::Place::Everywhere)
        declare(Next.Name);
    for (const Decoder &Next : Api.Decoders)
      declare(Next.Name);
    for (const CppText &Next : llvm::concat<const CppText>(Api.Helpers, Api.LateTypes))
      declareType(Next);
    for (const Function &Next : Api.Functions)
      if (Next.Defined != Function::Place::Detail && Next.Defined != Function::Place::OnlyC &&
          Next.Defined != Function::Place::DetailInHeader)
        declare(Next.Name, Next.Where, true);
    for (const auto &Next : Api.Types)
      std::visit([&](const auto &Definition) { declareType(Definition); }, Next);
    for (const Function &Next : Api.Functions)
      checkHiding(Next);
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
                     [&](const Decoder &Next) { return startsWith(Name, Next.Name + "_"); }))
      clash(Name, Definition.Where, nullptr);
  }

  /// A member may not have the name of its struct, or of a type that the struct uses.
  void declareType(const StructType &Definition) {
    if (Definition.IsOnlyInC)
      return;
    declare(Definition.Name);
    for (const Member &Next : Definition.Members) {
      const std::string &Name = Next.Declared.Name;
      if (Name == Definition.Name || llvm::any_of(Definition.Members, [&](const Member &Other) {
            return StringRef(Other.Declared.Type.Spelling).split("::").first == Name;
          }))
        Clashes.push_back({"the column " + quoted(Name) +
                               " has the name of a type; rename it, as --columns new=old",
                           Next.Where});
    }
  }

  /// A variable hides a type of its name from there on.
  void checkHiding(const Function &Checked) {
    llvm::StringSet<> Variables;
    const auto Use = [&](const ApiType &Used) {
      if (Used.Passed == ApiType::Passing::Declared && Variables.contains(Used.Spelling))
        clash(Used.Spelling, Taken.lookup(Used.Spelling).Where, nullptr);
    };
    for (const Parameter &Next :
         llvm::concat<const Parameter>(Checked.TemplateParameters, Checked.Takes)) {
      Use(Next.Type);
      if (!Variables.insert(Next.Name).second ||
          (Next.Type.isText() && !Variables.insert(Next.Length).second))
        clash(Next.Name, Checked.Where, nullptr);
    }
    // The body names the types that it gives back.
    Variables.insert(Checked.Locals.begin(), Checked.Locals.end());
    Use(Checked.Result);
    for (const Parameter &Next : Checked.Takes)
      if (Next.Type.IsReference)
        Use(Next.Type);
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
  for (const Constant &Next : Api.Constants)
    Names.insert(Next.Name);
  for (const Decoder &Next : Api.Decoders)
    Next.Root->forEach(
        [&](const Part &, const std::string &Path) {
          Names.insert({Path, Path + "_data", Path + "_layout"});
        },
        Next.Name);
  for (const CppText &Next : Api.Helpers)
    Names.insert(Next.Names.begin(), Next.Names.end());
  for (const Function &Next : Api.Functions) {
    Names.insert(Next.Name);
    Names.insert(Next.Locals.begin(), Next.Locals.end());
    for (const Parameter &Taken : Next.Takes)
      Names.insert(Taken.Name);
  }
  return Names;
}

} // namespace espalier
