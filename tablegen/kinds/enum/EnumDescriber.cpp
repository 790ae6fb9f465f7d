// What the table of an enum exports.
#include "kinds/enum/EnumTable.h"

#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/MathExtras.h"

namespace espalier {

class EnumDescriber {
public:
  EnumDescriber(const EnumTable &Whole, Interface &Api)
      : Whole(Whole), Rows(Whole.Rows), Api(Api) {}

  void add() {
    Api.HeaderNeeds.insert("api");
    if (!Rows.Header.empty())
      Api.Includes.push_back(Rows.Header);
    if (Rows.Enum.IsC)
      Api.IncludesInC = Api.Includes;
    if (Rows.Enum.IsC || !Api.Style.IsC)
      Api.CheckedEnum = snapshot();
    if (Whole.Source->Schema.IgnoreCase)
      Api.Comment += "\nNames match whatever the case of their ASCII letters.";
    const Operations &Ops = Whole.Options.Schema.Ops;
    if (Ops.Find)
      addParse();
    if (Ops.Names)
      addNameOf();
    if (Ops.Each)
      addEach();
    if (Ops.Flags)
      addFlags();
  }

private:
  EnumSnapshot snapshot() const {
    EnumSnapshot Snapshot{Enum.Spelling};
    for (const DeclaredEnum::Enumerator &Item : Rows.Enum.Enumerators)
      Snapshot.Items.push_back({.Name = Item.Name.str(),
                                .Bits = Item.Value.Bits,
                                .IsNegative = !Item.Value.IsUnsigned && Item.Value.Bits >> 63,
                                .IsHidden = Item.IsHidden});
    return Snapshot;
  }

  // These are expressions, in which a value is 64 bits of two's complement.
  std::string firstValue() const {
    const ArrayRef<StringRef> Rising = Rows.Values.Entries;
    return Rising.empty()
               ? "0"
               : "uint64_t{" + std::to_string(flipSign(ordinalOf(Rising[0]), ValueType)) + "U}";
  }
  std::string valueOfId() const {
    return Whole.Values ? "values().get(id)" : "id + " + firstValue();
  }
  std::string idOf(const std::string &Value) const {
    return Whole.Ids ? "ids().get(" + Value + ")" : Value + " - " + firstValue();
  }
  std::string isValue(StringRef Id) const {
    return llvm::formatv("{0} < {1}U", Id, Twine(std::max<size_t>(Rows.Values.Entries.size(), 1)));
  }
  std::string asEnum(const std::string &Value) const {
    return llvm::formatv("static_cast<{0}>(static_cast<{1}>({2}))", Api.inBodies(Enum),
                         cppNameOf(ValueType), Value);
  }

  /// For a function that fills in `value`, which in C may be an integer.
  CForm fillingInC(const std::string &Name, const Parameter &Key) const {
    return {.Body =
                llvm::formatv("{0} found{{};\nif (!{1}{3}(key, length, found))\n  return false;\n"
                              "*value = static_cast<{2}>(found);\nreturn true;",
                              Enum.Spelling, Api.qualifier(), InC.Spelling, Name),
            .Takes = Parameters{Key, {InC.reference(), "value"}}};
  }

  void addParse() {
    const Parameter Key{ApiType::of(Type::Text), "key", "length", Whole.Source->keyRoom()};
    const std::string Unaliasing =
        llvm::formatv("if (id >= {0})\n  id = static_cast<size_t>(aliases().get(id - {0}));\n",
                      Twine(Rows.Values.Entries.size()));
    Api.addWithView(
        {.Comment = "Sets `value` to the enumerator of this name; false if there is none.",
         .Result = BoolType,
         .Name = "parse",
         .Takes = {Key, {Enum.reference(), "value"}},
         .Body = "size_t id = table().find(key, length);\nif (id == npos)\n  return false;\n" +
                 (Whole.Aliases ? Unaliasing : "") + "value = " + asEnum(valueOfId()) +
                 ";\nreturn true;",
         .InC = fillingInC("parse", Key)});
  }

  void addNameOf() {
    Api.add({.Comment = "The first name that `value` has, which lasts for ever; or nullptr.",
             .Result = Name,
             .Name = "name_of",
             .Takes = {{Enum, "value"}},
             .Body = llvm::formatv("const uint64_t id = {0};\nreturn {1} ? "
                                   "{2}().view(static_cast<size_t>(id)).text : nullptr;",
                                   idOf("static_cast<uint64_t>(value)"), isValue("id"),
                                   Whole.Sides.Views->Name),
             .InC = CForm{.Body = llvm::formatv("return {0}name_of(static_cast<{1}>(value));",
                                                Api.qualifier(), Enum.Spelling),
                          .Takes = Parameters{{InC, "value"}}}});
  }

  void addEach() {
    Api.add({.Defined = Function::Place::Detail,
             .Result = BoolType,
             .Name = "value_at",
             .Takes = {{SizeType, "id"}, {Enum.reference(), "value"}},
             .Body = llvm::formatv("if (id == {0})\n  return false;\nvalue = {1};\nreturn true;",
                                   Twine(Rows.Values.Entries.size()), asEnum(valueOfId()))});
    const auto Loop = [&](const std::string &Scope, const std::string &Value) {
      return llvm::formatv("{0} value = static_cast<{0}>(0);\nfor (size_t id = 0; "
                           "{1}detail::value_at(id, value); ++id)\n"
                           "  if ({2}espalier::v1::call_visitor(visit, {3}, {4}name_of(value)) == "
                           "::espalier::v1::stop)\n    break;",
                           Api.inBodies(Enum), Scope, Api.Style.hasOwnRuntime() ? Scope : "", Value,
                           Api.qualifier())
          .str();
    };
    Api.add({.Comment = "Calls `visit(value, name)` on each value and its first name, rising.",
             .Defined = Function::Place::Header,
             .TemplateParameters = OverVisitor,
             .Name = "for_each",
             .Takes = {{ApiType::visitor({Enum, Name}), "visit"}},
             .Body = Loop("", "static_cast<" + Api.inBodies(Enum) + ">(value)"),
             .InC = CForm{.Body = Loop(Api.qualifier(), "static_cast<" + InC.Spelling + ">(value)"),
                          .Takes = Parameters{{ApiType::visitor({InC, Name}), "visit"}}}});
  }

  void addFlags() {
    Api.SourceNeeds.insert("flags");
    const auto MaskOf = [](unsigned Bits) {
      return std::to_string(llvm::maskTrailingOnes<uint64_t>(Bits)) + "U";
    };
    const auto WithSign = [&](const std::string &Bits) {
      return isSigned(ValueType)
                 ? llvm::formatv("espalier::v1::with_sign({0}, {1}U)", Bits,
                                 std::to_string(uint64_t{1} << (Rows.Enum.Bits - 1)))
                       .str()
                 : Bits;
    };
    const Parameter Key{ApiType::of(Type::Text), "key"};
    Api.addWithView(
        {.Comment = "Sets `value` from a text such as \"Read|Sync\"; false if a part is no name, "
                    "and no number such as 0x40.",
         .Result = BoolType,
         .Name = "parse_flags",
         .Takes = {Key, {Enum.reference(), "value"}},
         .Body = llvm::formatv(
             "const auto find = [&](const char *text, size_t count, uint64_t &found) {{\n"
             "  {0} named = static_cast<{0}>(0);\n  const bool is_name = {1}parse(text, count, "
             "named);\n"
             "  found = static_cast<uint64_t>(named);\n  return is_name;\n};\n"
             "uint64_t bits = 0;\nif (!espalier::v1::parse_flags(key, length, {2}, bits, find))\n  "
             "return false;\n"
             "value = {3};\nreturn true;",
             Api.inBodies(Enum), Api.qualifier(),
             MaskOf(Api.Style.IsC ? Rows.Enum.Bits : Rows.Enum.ValueBits),
             asEnum(WithSign("bits"))),
         .InC = fillingInC("parse_flags", Key)});
    Api.add(
        {.Comment = "Writes the names of the bits of `value` as snprintf would, the lowest first.",
         .Result = SizeType,
         .Name = "format_flags",
         .Takes = withBuffer({{Enum, "value"}}),
         .Body = llvm::formatv(
             "const auto name = [&](uint64_t bits, char *text, size_t room) {{\n  const uint64_t "
             "id = {0};\n"
             "  return {1} ? {2}().get(static_cast<size_t>(id), text, room) : npos;\n};\n"
             "return espalier::v1::format_flags(static_cast<uint{3}_t>(value), out, capacity, "
             "name);",
             idOf(WithSign("bits")), isValue("id"), Whole.Sides.Views->Name,
             std::max(Rows.Enum.Bits, 8U)),
         .InC = CForm{.Body = llvm::formatv(
                          "return {0}format_flags(static_cast<{1}>(value), out, capacity);",
                          Api.qualifier(), Enum.Spelling),
                      .Takes = withBuffer({{InC, "value"}})}});
  }

  const EnumTable &Whole;
  const EnumRows &Rows;
  Interface &Api;
  const Type ValueType = Rows.Values.Schema.KeyType;
  // In C, a function may have the name of a tag.
  const std::string Keyword = Rows.Enum.IsTag && Rows.Enum.IsC ? "enum " : "";
  const ApiType InC =
      ApiType::users(Rows.Enum.IsC ? Keyword + Whole.Options.FromEnum : cppNameOf(ValueType));
  const ApiType Enum =
      Api.Style.IsC ? InC : ApiType::users(Keyword + "::" + Whole.Options.FromEnum);
  const ApiType Name = ApiType::scalar("const char *");
};

void EnumTable::describe(Interface &Api) const { EnumDescriber(*this, Api).add(); }

} // namespace espalier
