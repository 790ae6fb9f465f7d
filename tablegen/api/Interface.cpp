#include "api/Interface.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {

uint64_t Interface::roomFor(uint64_t Bytes) {
  constexpr uint64_t LeastRoom = 256, Growth = 4;
  if (Style.Export.empty())
    return Bytes;
  uint64_t Room = LeastRoom;
  while (Room < Bytes)
    Room *= Growth;
  if (Room != LeastRoom)
    LargeRooms.insert(Room);
  return Room;
}

void Interface::addWithView(Function Fn) {
  const bool TakesText =
      llvm::any_of(Fn.Takes, [](const Parameter &Taken) { return Taken.Type.isText(); });
  Function Overload{.Defined = Function::Place::Hosted,
                    .TemplateParameters = Fn.TemplateParameters,
                    .Result = Fn.Result,
                    .Name = Fn.Name,
                    .FormerName = Fn.FormerName,
                    .Takes = hosted(Fn.Takes),
                    .Body = "return " + Fn.Name + "(" + argumentsFromHosted(Fn.Takes) + ");",
                    .Where = Fn.Where};
  add(std::move(Fn));
  if (TakesText)
    add(std::move(Overload));
}

static Function withWideKeys(const Function &Narrow, Interface &Api) {
  const bool IsHosted = Narrow.Defined == Function::Place::Hosted;
  Function Wide{.Defined = IsHosted ? Narrow.Defined : Function::Place::Wide,
                .TemplateParameters = Narrow.TemplateParameters,
                .Result = Narrow.Result,
                .Name = Narrow.Name,
                .Takes = Narrow.Takes,
                .Body = "",
                .Where = Narrow.Where};
  std::vector<std::string> Arguments;
  for (Parameter &Taken : Wide.Takes) {
    if (!Taken.LongestKey) {
      Arguments.push_back(Taken.argument());
      continue;
    }
    const std::string Class = (IsHosted ? "WideText" : "WideChar") +
                              (Arguments.empty() ? "" : std::to_string(Arguments.size() + 1)),
                      Key = "espalier::v1::utf8_key<" +
                            std::to_string(std::max<uint64_t>(*Taken.LongestKey, Api.roomFor(0))) +
                            ">",
                      Local = "utf8_" + Taken.Name;
    Wide.TemplateParameters.push_back({ApiType::scalar("class"), Class});
    Wide.TemplateParameters.push_back(
        {ApiType::scalar("class"),
         llvm::formatv("= espalier::v1::if_wide{0}<{1}>", IsHosted ? "_text" : "", Class)});
    Taken.Type.Spelling = "const " + Class + (IsHosted ? " &" : " *");
    if (!IsHosted)
      Wide.Body += llvm::formatv("const {0} {1}({2});\n", Key, Local, Taken.argument());
    Arguments.push_back(IsHosted ? llvm::formatv("{0}::of({1}).view()", Key, Taken.Name).str()
                                 : llvm::formatv("{0}.data(), {0}.size()", Local).str());
  }
  Wide.Body += "return " + Wide.Name + "(" + llvm::join(Arguments, ", ") + ");";
  return Wide;
}

void Interface::addFormerNames() {
  for (Function Alias : std::vector(Functions)) {
    if (Alias.FormerName.empty() || Alias.FormerName == Alias.Name)
      continue;
    Alias.Comment = Alias.Comment.empty() ? "" : "An earlier name of `" + Alias.Name + "`.";
    Alias.Body = "return " + Alias.Name + "(" + argumentsOf(Alias.Takes) + ");";
    Alias.Name = std::exchange(Alias.FormerName, "");
    if (Alias.Defined == Function::Place::Source)
      Alias.Defined = Function::Place::Header;
    add(std::move(Alias));
  }
}

void Interface::addWideOverloads() {
  for (const Function &Fn : std::vector(Functions))
    if (Fn.Defined != Function::Place::Detail && Fn.Defined != Function::Place::OnlyC &&
        llvm::any_of(Fn.Takes,
                     [](const Parameter &Taken) { return Taken.LongestKey.has_value(); })) {
      HeaderNeeds.insert("utf8_key");
      add(withWideKeys(Fn, *this));
    }
}

std::string Interface::inBodies(const ApiType &Used) const {
  return Style.IsC && Used.Passed == ApiType::Passing::Users
             ? "__user_type" + digestOf(Used.Spelling)
             : Used.Spelling;
}

std::string Interface::prefixInC() const { return llvm::join(Namespaces, "_") + "_"; }

std::string Interface::qualifier() const { return "::" + llvm::join(Namespaces, "::") + "::"; }

} // namespace espalier
