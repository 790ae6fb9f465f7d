#include "emit/Functions.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

using llvm::formatv;

class ColumnFunctions {
public:
  ColumnFunctions(const Compiled &Map, size_t Index, Interface &Out)
      : Own(Map.Source.Columns[Index]),
        CppType(cppTypeOf(Own, Map.Columns[Index].Source.maxLength())),
        Alias("column" + std::to_string(Index + 1)),
        Key(passingOf(Map.Source.Shape.KeyType, "key")), HasIds(!Map.Columns[Index].Ids.empty()),
        Out(Out) {}

  /// Prelude sets `id` from the parameter, which Of describes.
  void addReader(const std::string &Suffix, const std::string &Parameter,
                 const std::string &Prelude, const std::string &Of) {
    if (Own.Declared == Type::Enum)
      Out.Types +=
          "\n" + enumDefinition(CppType, Own.Palette.size() - !Own.Palette.empty(), Own.Palette);
    const std::string Id =
        HasIds ? "id < size ? static_cast<size_t>(" + Alias + "_ids().get(id)) : npos" : "id";
    if (Own.Declared == Type::Text)
      Out.Functions.push_back(
          {"Copies `" + Own.Name + "` of " + Of +
               " to `out` as snprintf would; npos if there is none.",
           "size_t " + Own.Name + Suffix + "(" + Parameter + ", char *out, size_t capacity)",
           Prelude + "return " + Alias + "().get(" + Id + ", out, capacity);", false, "", ""});
    else
      Out.Functions.push_back({"`" + Own.Name + "` of " + Of + ", which has to exist.",
                               CppType + " " + Own.Name + Suffix + "(" + Parameter + ")",
                               Prelude + valueBody(), false, "", ""});
  }

  void add() {
    addReader("_at", "size_t id", "", "row `id`");
    addLookup();
    if (Own.Reverse)
      addReverse();
  }

  std::string member() const { return "  " + CppType + " " + Own.Name + ";\n"; }

  std::string readInto(const Twine &Target) const {
    if (Own.Declared == Type::Text)
      return formatv("{0}.length = {1}_at(id, {0}.text, sizeof {0}.text);", Target, Own.Name);
    return formatv("{0} = {1}_at(id);", Target, Own.Name);
  }

private:
  std::string valueBody() {
    const std::string Stored = Alias + "().get(id)";
    if (Own.Declared == Type::Expr)
      return switchOn(Stored);
    if (Own.Declared == Type::Bool)
      return "return " + Stored + " != 0;";
    if (!isFloat(Own.Declared))
      return formatv("return static_cast<{0}>({1});", CppType, Stored);
    const StringRef Suffix = Own.Declared == Type::F32 ? "f" : "";
    if (Own.Palette.empty())
      return formatv("return static_cast<{0}>(static_cast<int64_t>({1})) / 1e{2}{3};", CppType,
                     Stored, Twine(Own.Decimals), Suffix);
    Out.Constants += Out.Written.IsInline ? Out.Written.Macros + "HIDDEN " : "";
    Out.Constants +=
        formatv("inline {0} {1}_value(size_t place) {{\n  static const {0} values[] {2} = {{\n",
                CppType, Alias, Out.Written.placement(Alias + "_value", Out.Written.IsInline));
    for (const StringRef Value : Own.Palette)
      Out.Constants += formatv("    {0}{1}{2},\n", Value,
                               Value.find_first_of(".e") == StringRef::npos ? ".0" : "", Suffix);
    Out.Constants += "  };\n  return espalier::v1::rom_value(values + place);\n}\n\n";
    return "return " + Alias + "_value(static_cast<size_t>(" + Stored + "));";
  }

  /// A switch, because an array of addresses would need relocations.
  std::string switchOn(StringRef Stored) const {
    if (Own.Palette.empty())
      return ("static_cast<void>(" + Stored + ");\nreturn {};").str();
    std::string Body = formatv("switch ({0}) {{\ndefault:\n", Stored);
    for (size_t Index = 0; Index < Own.Palette.size(); ++Index)
      Body += formatv("case {0}: {{\n  constexpr {1}_type constant = {2};\n  return "
                      "espalier::v1::case_result<{0}>(constant);\n}\n",
                      Twine(Index), Alias, Own.Palette[Index]);
    Out.Constants += formatv("using {0}_type = {1};\n\n", Alias, CppType);
    return Body + "}";
  }

  void addLookup() {
    Out.Functions.push_back(
        {"Reads only `" + Own.Name + "`; false if there is no such key.",
         formatv("bool lookup_{0}({1}, {2} &value)", Own.Name, Key.Parameters, CppType),
         formatv("const size_t id = find({0});\nif (id != npos)\n  {1}\nreturn id != npos;",
                 Key.Arguments, readInto("value")),
         false, "",
         formatv("inline std::optional<{0}> lookup_{1}({2}) {{\n  {0} value{{};\n"
                 "  return lookup_{1}({3}, value) ? std::make_optional(value) : std::nullopt;\n}",
                 CppType, Own.Name, Key.HostedParameter, Key.FromHosted)});
  }

  void addReverse() {
    Passing Value = passingOf(Own.Stored, "value");
    if (Own.Declared == Type::Enum)
      Value = {CppType + " value", "value", "static_cast<uint64_t>(value)", CppType + " value",
               "value"};
    Out.Functions.push_back(valueFunction(
        "The id of the row with this `" + Own.Name + "`, or npos.", "size_t", "find_by_" + Own.Name,
        Value, "return " + Alias + "().find(" + Value.ToRuntime + ");"));
  }

  const Column &Own;
  const std::string CppType, Alias;
  const Passing Key;
  const bool HasIds;
  Interface &Out;
};

Function forEachRow(const Table &Source) {
  const Passing Key = passingOf(Source.Shape.KeyType, "key");
  return {
      "Calls `visit(" + Key.Parameters + ", const Row &row)` on every row, by id.",
      "",
      "",
      false,
      formatv("template <class Visitor> void for_each_row(Visitor &&visit) {{\n  size_t id = 0;\n"
              "  for_each([&]({0}) {{\n    Row row;\n    read_row(id++, row);\n"
              "    visit({1}, static_cast<const Row &>(row));\n  });\n}",
              Key.Parameters, Key.Arguments),
      ""};
}

} // namespace

std::string cppTypeOf(const Column &Own, size_t MaxLength) {
  if (Own.Declared == Type::Text)
    return "espalier::v1::text_cell<" + std::to_string(MaxLength) + ">";
  if (isInteger(Own.Declared))
    return cppNameOf(Own.Declared);
  if (isFloat(Own.Declared))
    return Own.Declared == Type::F32 ? "float" : "double";
  return Own.Declared == Type::Bool ? "bool" : Own.CppType;
}

void addColumnReaders(const Compiled &Own, const std::string &Parameter, const std::string &Prelude,
                      Interface &Out) {
  for (size_t Index = 0; Index < Own.Columns.size(); ++Index)
    ColumnFunctions(Own, Index, Out).addReader("_of", Parameter, Prelude, "a message");
}

void addMapFunctions(const Compiled &Own, Interface &Out) {
  const Passing Key = passingOf(Own.Source.Shape.KeyType, "key");
  Interface ByColumn{Out.Written, "", "", {}};
  std::string Members, Reads;
  for (size_t Index = 0; Index < Own.Columns.size(); ++Index) {
    ColumnFunctions Next(Own, Index, ByColumn);
    Next.add();
    Members += Next.member();
    Reads += "\n" + Next.readInto("row." + Own.Source.Columns[Index].Name);
  }
  Out.Types += ByColumn.Types + "\nstruct Row {\n" + Members + "};\n";
  Out.Constants += ByColumn.Constants;
  Out.Functions.push_back({"Fills `row`; false if there is no such id.",
                           "bool read_row(size_t id, Row &row)",
                           "if (id >= size)\n  return false;" +
                               (Reads.empty() ? "\nrow = {};" : Reads) + "\nreturn true;",
                           false, "", ""});
  Out.Functions.push_back(
      {Own.Source.Shape.ClosedWorld ? "Fills `row` for `key`, which has to be in the table."
                                    : "Fills `row`; false if there is no such key.",
       "bool lookup(" + Key.Parameters + ", Row &row)",
       "return read_row(find(" + Key.Arguments + "), row);", false, "",
       formatv("inline std::optional<Row> lookup({0}) {{\n  Row row{{};\n"
               "  return lookup({1}, row) ? std::make_optional(row) : std::nullopt;\n}",
               Key.HostedParameter, Key.FromHosted)});
  if (Own.Source.Shape.Ops.Each)
    Out.Functions.push_back(forEachRow(Own.Source));
  llvm::append_range(Out.Functions, ByColumn.Functions);
}

} // namespace espalier
