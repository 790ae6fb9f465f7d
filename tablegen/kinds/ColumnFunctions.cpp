// The function that reads one column, for whichever kind has columns.
#include "kinds/PlannedColumns.h"

#include "input/UserHeaders.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

using llvm::formatv;

/// Whether Expression has one of Names without a qualifier or an object before it.
bool mentions(StringRef Expression, const std::set<std::string> &Names) {
  for (StringRef Rest = Expression; !(Rest = Rest.drop_until(isWordCharacter)).empty();) {
    const StringRef Name = Rest.take_while(isWordCharacter),
                    Before = Expression.drop_back(Rest.size()).rtrim();
    if (Names.count(Name.str()) && !endsWith(Before, "::") && !endsWith(Before, ".") &&
        !endsWith(Before, "->"))
      return true;
    Rest = Rest.drop_front(Name.size());
  }
  return false;
}

/// The expression itself, or a constant that has its value where our names cannot hide the user's.
std::string shielded(const PlannedColumn &Planned, size_t Index, Interface &Api) {
  const std::string &Expression = Planned.Source.Palette[Index];
  Api.HasExpressions = true;
  if (!mentions(Expression, Api.OwnNames))
    return Expression;
  std::string Name =
      formatv("espalier_{0}_{1}_{2}", Api.Namespaces.back(), Planned.Values->Name, Twine(Index));
  if (llvm::none_of(Api.Outside,
                    [&](const CppText &Definition) { return Definition.Names[0] == Name; }))
    Api.Outside.push_back({{Name},
                           formatv("using {0}_type = {1};\nconstexpr {0}_type {0} = {2};\n", Name,
                                   Planned.Source.CppType, Expression)});
  return Name;
}

/// False for expressions of a type that the user declares.
bool hasBuiltinType(const Column &Source) {
  return Source.Declared != Type::Expr || isBuiltinType(Source.CppType);
}

/// The name of the function that plain C has for a column's expressions.
std::string paletteOf(const PlannedColumn &Planned) { return Planned.Values->Name + "_value"; }

/// Defines an array of Values, and returns the expression for its element at Place.
std::string elementOfArray(const std::string &Name, const std::string &CppType,
                           ArrayRef<std::string> Values, const std::string &Place, Interface &Api) {
  const CodeStyle &Style = Api.Style;
  if (Style.IsC) {
    Api.Palettes.push_back({.Name = Name, .Type = CppType, .Values = Values, .HoldsNumbers = true});
    return Name + "(" + Place + ")";
  }
  const std::string Placement = Style.placement(Name, Style.IsInline);
  std::string Lines;
  for (const std::string &Value : Values)
    Lines += "    " + Value + ",\n";
  if (Style.IsConstant) {
    Api.Helpers.push_back({{Name},
                           formatv("{0}CONSTANT_DATA {1} {2}[] {3} = {{\n{4}};\n", Style.Macros,
                                   CppType, Name, Placement, Lines)});
    return formatv("espalier::v1::constant_element<{0}>({1}ADDRESS_OF({2}), {3})", CppType,
                   Style.Macros, Name, Place);
  }
  Api.Helpers.push_back(
      {{Name},
       formatv(
           "{0}inline {1} {2}(size_t place) {{\n  static constexpr {1} values[] {3} = {{\n{4}  };\n"
           "  return espalier::v1::rom_element<{1}>({5}ADDRESS_OF(values), place);\n}\n",
           Style.IsInline ? Style.Macros + "HIDDEN " : "", CppType, Name, Placement, Lines,
           Style.Macros)});
  return Name + "(" + Place + ")";
}

/// From an array where they are numbers. Otherwise by a switch, because an array of addresses would
/// need relocations.
std::string returnExpression(const PlannedColumn &Planned, const std::string &Stored,
                             Interface &Api) {
  const std::vector<std::string> &Palette = Planned.Source.Palette;
  if (Api.Style.IsC) {
    // C cannot ask what a name stands for, so only these are sure to be numbers.
    const StringRef Type = Planned.Source.CppType;
    const bool HoldsNumbers =
        !Type.contains('*') && (hasBuiltinType(Planned.Source) || startsWith(Type, "enum "));
    Api.Palettes.push_back({paletteOf(Planned), Type.str(), Palette, HoldsNumbers});
    const auto Foreign = llvm::find_if(Palette, isOnlyCpp);
    if (isOnlyCpp(Type) || Foreign != Palette.end())
      Api.LackInC = "the column " + quoted(Planned.Source.Name) + " has " +
                    quoted(isOnlyCpp(Type) ? Type : *Foreign) +
                    ", which is C++; write it in C, or drop --language c";
    return "return " + paletteOf(Planned) + "(static_cast<size_t>(" + Stored + "));";
  }
  if (Palette.empty())
    return "static_cast<void>(" + Stored + ");\nreturn {};";
  const std::string Alias = Planned.Values->Name + "_type";
  Api.Helpers.push_back({{Alias}, "using " + Alias + " = " + Planned.Source.CppType + ";\n"});

  std::string Body;
  if (Planned.TabulatesExpressions) {
    const std::string Table = Planned.Values->Name + "_table";
    Api.Helpers.push_back(
        {{Table}, formatv("using {0} = espalier::v1::tabled<{1}>;\n", Table, Alias)});
    std::vector<std::string> Values;
    for (size_t Index = 0; Index < Palette.size(); ++Index)
      Values.push_back(Table + "::of(" + shielded(Planned, Index, Api) + ")");
    const std::string Element = elementOfArray(Planned.Values->Name + "_value", Table + "::element",
                                               Values, "static_cast<size_t>(" + Stored + ")", Api);
    if (hasBuiltinType(Planned.Source))
      return "return " + Element + ";";
    Body = formatv("if ({0}::is_number)\n  return {0}::value_of({1}, {2});\n", Table, Element,
                   shielded(Planned, 0, Api));
  }
  Body += "switch (" + Stored + ") {\ndefault:\n";
  for (size_t Index = 0; Index < Palette.size(); ++Index)
    Body += formatv("case {0}: {{\n  constexpr {1} constant = {2};\n  return "
                    "espalier::v1::case_result<{0}>(constant);\n}\n",
                    Twine(Index), Alias, shielded(Planned, Index, Api));
  return Body + "}";
}

std::string floatFrom(const PlannedColumn &Planned, const std::string &Stored, Interface &Api) {
  const std::string CppType = Planned.type(Api).Spelling;
  const StringRef Suffix = Planned.Source.Declared == Type::F32 ? "f" : "";
  if (Planned.Source.Palette.empty())
    return formatv("static_cast<{0}>(static_cast<int64_t>({1})) / 1e{2}{3}", CppType, Stored,
                   Twine(Planned.Source.Decimals), Suffix);
  std::vector<std::string> Values;
  for (const StringRef Value : Planned.Source.Palette)
    Values.push_back(
        (Value + (Value.find_first_of(".e") == StringRef::npos ? ".0" : "") + Suffix).str());
  return elementOfArray(Planned.Values->Name + "_value", CppType, Values,
                        "static_cast<size_t>(" + Stored + ")", Api);
}

std::string storedValue(const PlannedColumn &Planned, const std::string &Index) {
  const std::string Place =
      Planned.Places ? "static_cast<size_t>(" + Planned.Places->Name + "().get(" + Index + "))"
                     : Index;
  return Planned.Values->Name + "().get(" + Place + ")" +
         (Planned.Source.CountsFromKey ? " + key" : "");
}

std::string returnCopy(const PlannedColumn &Planned, const std::string &Index) {
  if (Planned.Points)
    return formatv("return espalier::v1::copy_points({0}(), {1}, out, capacity);",
                   Planned.Points->Name, storedValue(Planned, Index));
  if (Planned.Source.Declared == Type::CodePoints)
    return "return espalier::v1::copy_point(" + storedValue(Planned, Index) + ", out, capacity);";
  if (Planned.Places)
    return formatv("return espalier::v1::get_placed({0}(), {1}(), {2}, id, out, capacity);",
                   Planned.Values->Name, Planned.Places->Name, Twine(Planned.Source.Values.size()));
  return "return " + Planned.Values->Name + "().get(id, out, capacity);";
}

std::string commentOn(const Column &Source, const ColumnAccess &Access) {
  const std::string Subject = "`" + Source.Name + "` of " + Access.Entry;
  if (!Source.isCopied())
    return Subject + (Access.IsTotal ? "." : ", which has to exist.");
  return "Copies " + Subject +
         (Source.Declared == Type::Text ? " to `out` as snprintf would"
                                        : " to `out` as far as it fits, and returns its length") +
         (Access.IsTotal ? "." : "; npos if there is none.");
}

std::string returnValue(const PlannedColumn &Planned, const std::string &Index, Interface &Api) {
  const Type Declared = Planned.Source.Declared;
  if (Declared == Type::CString)
    return Planned.Places ? formatv("return espalier::v1::view_placed({0}(), {1}(), {2}, id).text;",
                                    Planned.Values->Name, Planned.Places->Name,
                                    Twine(Planned.Source.Values.size()))
                                .str()
                          : "return " + Planned.Values->Name + "().view(id).text;";
  const std::string Stored = storedValue(Planned, Index);
  if (Declared == Type::Expr)
    return returnExpression(Planned, Stored, Api);
  return "return " +
         (Declared == Type::Bool ? Stored + " != 0"
          : isFloat(Declared)    ? floatFrom(Planned, Stored, Api)
                              : "static_cast<" + Planned.type(Api).Spelling + ">(" + Stored + ")") +
         ";";
}

} // namespace

bool isBuiltinType(StringRef Spelling) {
  static constexpr StringRef Words =
      "const signed unsigned char short int long float double bool void size_t ptrdiff_t intptr_t "
      "uintptr_t int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t";
  llvm::SmallVector<StringRef> Spelt;
  llvm::SplitString(Spelling, Spelt, " *");
  return llvm::all_of(
      Spelt, [](StringRef Word) { return llvm::is_contained(llvm::split(Words, ' '), Word); });
}

bool hasTypeInC(const Column &Source, const Interface &Api) {
  return Api.HasUserTypesInC || hasBuiltinType(Source);
}

std::string whyNotInC(const Column &Source) {
  return "--c-api: C cannot read " + quoted(Source.Name) + ", as only C++ knows the type " +
         quoted(Source.CppType) +
         "; give it a built-in type, as expr(int), or one from a header in C that lies beside the "
         "input";
}

std::optional<CellRoom> PlannedColumn::room(Interface &Api) const {
  if (Source.Declared == Type::Text)
    return CellRoom{"char", "text", asSize(Api.roomFor(mostBytes()))};
  if (Source.Declared == Type::CodePoints)
    return CellRoom{"uint32_t", "points", asSize(Api.roomFor(mostBytes())) / sizeof(uint32_t)};
  return std::nullopt;
}

Parameters PlannedColumn::withOwnBuffer(Parameters Leading) const {
  return withBuffer(std::move(Leading), Source.Declared == Type::Text ? "char" : "uint32_t");
}

ApiType PlannedColumn::type(Interface &Api) const {
  if (Source.Declared == Type::Text)
    return ApiType::scalar("espalier::v1::text_cell<" + Twine(room(Api)->Count - 1) + ">");
  if (Source.Declared == Type::CodePoints)
    return ApiType::scalar("espalier::v1::points_cell<" + Twine(room(Api)->Count) + ">");
  if (Source.Declared == Type::CString)
    return ApiType::scalar("const char *");
  if (isInteger(Source.Declared))
    return ApiType::of(Source.Declared);
  if (isFloat(Source.Declared))
    return ApiType::scalar(Source.Declared == Type::F32 ? "float" : "double");
  if (Source.Declared == Type::Enum)
    return ApiType::declared(Source.CppType);
  return Source.Declared == Type::Bool ? BoolType : ApiType::users(Source.CppType);
}

void PlannedColumn::addFinder(Interface &Api) const {
  const bool IsText = Source.Stored == Type::Text;
  const Parameter Value{IsText ? ApiType::of(Type::Text) : type(Api), "value", "length",
                        IsText ? std::optional(Values->Source->maxLength()) : std::nullopt};
  Function Finding{.Comment = "The id of the first row with this `" + Source.Name + "`, or npos.",
                   .Result = SizeType,
                   .Name = "find_by_" + Source.Name,
                   .Takes = {Value},
                   .Body = "",
                   .Locals = {"place"},
                   .Where = Source.Where};
  if (Source.Declared == Type::Expr) {
    // Only a compiler knows which of them are equal, so this cannot be a switch.
    for (const auto &[Place, Id] : FirstOfExpression)
      Finding.Body += formatv("if (value == {0})\n  return {1};\n",
                              Api.Style.IsC ? paletteOf(*this) + "(" + std::to_string(Place) + ")"
                                            : "static_cast<" + Values->Name + "_type>(" +
                                                  shielded(*this, Place, Api) + ")",
                              Twine(Id));
    Finding.Body +=
        FirstOfExpression.empty() ? "static_cast<void>(value);\nreturn npos;" : "return npos;";
  } else {
    const std::string Search = Values->Name + "().find(" + Value.runtimeArgument() + ");";
    Finding.Body = Firsts ? "const size_t place = " + Search +
                                "\nreturn place == npos ? npos : static_cast<size_t>(" +
                                Firsts->Name + "().get(place));"
                          : "return " + Search;
  }
  if (hasTypeInC(Source, Api))
    Finding.InC = CForm();
  Api.addWithView(std::move(Finding));
}

void PlannedColumn::addReader(Interface &Api, const ColumnAccess &Access) const {
  Api.HeaderNeeds.insert("row");
  if (Source.Declared == Type::CodePoints)
    Api.HeaderNeeds.insert("code_points");
  if (Source.Declared == Type::Enum && !Access.IsDetail) {
    EnumType Enum{.Name = Source.CppType,
                  .Greatest = Source.Palette.size() - !Source.Palette.empty(),
                  .Where = Source.Where};
    for (const std::string &Name : Source.Palette)
      Enum.Enumerators.push_back({Name});
    Api.Types.emplace_back(std::move(Enum));
  }
  Function Reading{.Result = Source.isCopied() ? SizeType : type(Api),
                   .Name = joinedName(Source.Name, Access.Suffix),
                   .Takes = Source.isCopied() ? withOwnBuffer(Access.Takes) : Access.Takes,
                   .Body = Access.Prelude,
                   .Locals = {"id", "key", "joined"},
                   .Where = Source.Where};
  if (Source.Declared == Type::CodePoints && !Access.IsTotal && !Access.IsDetail)
    Reading.Body += "if (id >= size)\n  return npos;\n";
  if (!Access.Forward.empty())
    Reading.Body += "return " + Access.Forward + (Source.isCopied() ? ", out, capacity);" : ");");
  else if (Source.isCopied())
    Reading.Body += returnCopy(*this, Access.Index);
  else
    Reading.Body += returnValue(*this, Access.Index, Api);
  if (Access.IsDetail) {
    Reading.Defined = Function::Place::Detail;
    return Api.add(std::move(Reading));
  }
  Reading.Comment = commentOn(Source, Access);
  Reading.FormerName = Source.Name + "_" + Access.Suffix.str();
  Reading.InC = CForm();
  // Whether a column is brief depends on its data, which must not show in a library's names.
  if (Access.IsBrief && !Api.Style.IsC && Api.Style.Export.empty() &&
      ((Source.Declared >= Type::U8 && Source.Declared <= Type::U32) ||
       Source.Declared == Type::Enum)) {
    Api.add({.Defined = Function::Place::Detail,
             .Result = ApiType::scalar("::uint_fast32_t"),
             .Name = Reading.Name,
             .Takes = Access.Takes,
             .Body = Access.Prelude + "return static_cast<uint32_t>(" + Values->Name + "().get(" +
                     Access.Index + "));"});
    Reading.Defined = Function::Place::Header;
    Reading.Body = formatv("return espalier::v1::narrowed<{0}>(detail::{1}({2}));",
                           type(Api).Spelling, Reading.Name, argumentsOf(Access.Takes));
  }
  if (!hasTypeInC(Source, Api))
    Reading.InC =
        CForm{.Comment = "`" + Source.Name + "` has a type that only C++ knows.", .IsAbsent = true};
  const std::string Call = Reading.Name + "(" + argumentsFromHosted(Access.Takes);
  const Function AsString{.Defined = Function::Place::Hosted,
                          .Result = ApiType::scalar("std::string"),
                          .Name = Reading.Name,
                          .FormerName = Reading.FormerName,
                          .Takes = hosted(Access.Takes),
                          .Body = formatv("std::string text({0}, nullptr, 0), '\\0');\n{0}, "
                                          "text.data(), text.size() + 1);\nreturn text;",
                                          Call),
                          .Where = Source.Where};
  Api.addWithView(std::move(Reading));
  if (Access.IsTotal && Source.Declared == Type::Text)
    Api.add(AsString);
}

} // namespace espalier
