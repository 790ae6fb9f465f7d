// What a table of keys exports.
#include "kinds/keys/KeyTable.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {

class KeyFunctions {
public:
  KeyFunctions(const KeyTable &Keys, Interface &Api)
      : Keys(Keys), Schema(Keys.Source->Schema), Ops(Schema.Ops), EnumName(Keys.Options.EnumName),
        Api(Api) {}

  void add() {
    const bool IsText = Schema.KeyType == Type::Text;
    addRemarks();
    if (!EnumName.empty())
      addEnum();
    if (Ops.Each || Ops.Prefix)
      addBufferSize();
    if (Ops.MayContain)
      addSearch(llvm::formatv(
                    "True for every key of the table, and for about one in {0:F1} of all others.",
                    1 / Schema.falsePositiveRate()),
                BoolType, "may_contain");
    if (Ops.Contains)
      addSearch("Whether `key` is in the table.", BoolType, "contains");
    if (Ops.Find)
      addFind();
    if (Ops.Count)
      addSearch("How many times `key` is in the table.", SizeType, "count");
    if (Ops.Get)
      IsText ? addTextGet() : addIntegerGet();
    if (Ops.Each)
      IsText ? addTextEach() : addIntegerEach();
    if (Ops.Prefix)
      addPrefix();
    if (Ops.Suffix)
      addSearch("The length of the longest entry that `key` ends with, or npos.", SizeType,
                "longest_suffix");
  }

private:
  using Place = Function::Place;

  void addRemarks() {
    if (Keys.mainPart()->encoding().FlashBufferBytes > 1)
      Api.Comment += "\nWhere data is read from flash, enumeration also keeps an entry there.";
    if (Schema.IgnoreCase)
      Api.Comment += "\nKeys match whatever the case of their ASCII letters.";
    if (Schema.isClosedWorld())
      Api.Comment +=
          "\n\nClosed world: the keys are not stored. A key that is not in the table is not "
          "detected,\n"
          "and gets the values of some other key. Asking for one is wrong, but memory-safe.";
    if (Keys.Gaps)
      Api.Comment +=
          "\nIds are below `size`, but those of the rows that are switched off have no entry.";
  }

  void addEnum() {
    EnumType Enum = enumOfIds(EnumName, Keys.Enumerators, Keys.Gaps);
    Enum.Comment = "The ids, and npos for a key that has none.";
    Enum.Enumerators.push_back({.Name = "npos", .Value = Enum.Greatest, .IsInC = false});
    Api.Types.emplace_back(std::move(Enum));
  }

  void addBufferSize() {
    const Encoding &Encoded = Keys.mainPart()->encoding();
    const std::string InFlash =
        Api.Style.Macros + "FLASH ? " + std::to_string(Encoded.FlashBufferBytes) + " : ";
    Api.Constants.push_back(
        {"buffer_size",
         (Encoded.FlashBufferBytes ? InFlash : "") + std::to_string(Encoded.BufferBytes),
         Constant::Place::Detail});
  }

  void addSearch(const std::string &Comment, const ApiType &Result, const std::string &Name) {
    Api.addWithView({.Comment = Comment,
                     .Result = Result,
                     .Name = Name,
                     .Takes = {Key},
                     .Body = "return table()." + Name + "(" + Key.runtimeArgument() + ");",
                     .InC = CForm()});
  }

  /// The table itself numbers its entries without gaps.
  std::string denseId() const { return Keys.Ids ? "ids().find(id)" : "id"; }

  void addFind() {
    const std::string Comment = Schema.isClosedWorld()
                                    ? "The id of `key`, which has to be in the table."
                                : Schema.keepsRepeats() ? "The first id of `key`, or npos."
                                                        : "The id of `key`, or npos.";
    if (!Keys.Ids && EnumName.empty())
      return addSearch(Comment, SizeType, "find");
    const ApiType Result = EnumName.empty() ? SizeType : ApiType::declared(EnumName);
    const CForm AsNumber{
        .Body = llvm::formatv("const size_t id = static_cast<size_t>({0}find(key, length));\n"
                              "return id < {0}size ? id : {0}npos;",
                              Api.qualifier()),
        .Result = SizeType};
    Api.addWithView({.Comment = Comment,
                     .Result = Result,
                     .Name = "find",
                     .Takes = {Key},
                     .Body = llvm::formatv("const size_t id = table().find({0});\nreturn id == "
                                           "npos ? {1} : static_cast<{2}>({3});",
                                           Key.runtimeArgument(),
                                           EnumName.empty() ? "npos" : EnumName + "::npos",
                                           Result.Spelling, Keys.Ids ? "ids().get(id)" : "id"),
                     .Locals = {"id"},
                     .InC = EnumName.empty() ? CForm() : AsNumber});
  }

  void addTextGet() {
    const Parameter EnumId{ApiType::declared(EnumName), "id"},
        Sink{ApiType::callback("Sink &&"), "sink"};
    const Parameters OverSink = {{ApiType::scalar("class"), "Sink"}};
    const ApiType String = ApiType::scalar("std::string");
    Api.add({.Comment =
                 "Copies entry `id` and a NUL to `out`, cut to `capacity`, and returns its whole\n"
                 "length, or npos if there is no such id. The rest of `out` may be overwritten.",
             .Result = SizeType,
             .Name = "get",
             .Takes = withBuffer({Id}),
             .Body = "return table().get(" + denseId() + ", out, capacity);",
             .InC = CForm()});
    Api.add({.Defined = Place::Hosted,
             .Result = String,
             .Name = "get",
             .Takes = {Id},
             .Body = "return espalier::v1::entry_string(detail::write, id);"});
    if (!EnumName.empty()) {
      Api.add({.Defined = Place::Header,
               .Result = SizeType,
               .Name = "get",
               .Takes = withBuffer({EnumId}),
               .Body = "return get(static_cast<size_t>(id), out, capacity);"});
      Api.add({.Defined = Place::Hosted,
               .Result = String,
               .Name = "get",
               .Takes = {EnumId},
               .Body = "return get(static_cast<size_t>(id));"});
    }
    Api.add({.Defined = Place::Detail,
             .Name = "write",
             .Takes = {Id, {ApiType::scalar("espalier::v1::sink_ref"), "sink"}},
             .Body = "table().write(" + denseId() + ", sink);"});
    Api.add({.Comment = "Passes entry `id` to `sink(const char *, size_t)`, in pieces.",
             .Defined = Place::Header,
             .TemplateParameters = OverSink,
             .Name = "write",
             .Takes = {Id, Sink},
             .Body = "espalier::v1::write_entry(detail::write, id, sink);",
             .InC = CForm()});
    if (!EnumName.empty())
      Api.add({.Defined = Place::Header,
               .TemplateParameters = OverSink,
               .Name = "write",
               .Takes = {EnumId, Sink},
               .Body = "espalier::v1::write_entry(detail::write, static_cast<size_t>(id), sink);"});
  }

  void addIntegerGet() {
    Api.add(
        {.Comment = "Entry `id`, or 0 if there is no such id.",
         .Result = Key.Type,
         .Name = "get",
         .Takes = {Id},
         .Body = "return static_cast<" + Key.Type.Spelling + ">(table().get(" + denseId() + "));",
         .InC = CForm()});
  }

  std::string order() const {
    if (Schema.keepsOrder())
      return "in the order of the input";
    if (Ops.Sorted || !Key.Type.isText())
      return Key.Type.isText() ? "in byte order" : "in rising order";
    return Ops.usesIds() ? "in the order of their ids" : "in no promised order";
  }

  void addTextEach() {
    Api.add({.Defined = Place::Detail,
             .Result = BoolType,
             .Name = "next",
             .Takes = {Cursor, Buffer},
             .Body = "return table().next(at, buffer);"});
    Api.add({.Comment = "Calls `visit(const char *, size_t)` on every entry, " + order() +
                        ".\nThe text has no NUL after it, and lasts until `visit` returns.",
             .Defined = Place::Header,
             .TemplateParameters = OverVisitor,
             .Name = "for_each",
             .Takes = {Visit},
             .Body = "espalier::v1::visit_entries<detail::buffer_size>(visit, detail::next);",
             .InC = CForm()});
    Api.add(
        {.Defined = Place::Hosted,
         .Result = ApiType::scalar("espalier::v1::entry_range<detail::buffer_size, detail::next>"),
         .Name = "entries",
         .Body = "return {};"});
  }

  void addIntegerEach() {
    const std::string &Value = Key.Type.Spelling;
    Api.add({.Defined = Place::Detail,
             .Result = BoolType,
             .Name = "next",
             .Takes = {{ApiType::scalar("espalier::v1::number_cursor").reference(), "at"},
                       {ApiType::scalar("unsigned char *"), "buffer"}},
             .Body = "return table().next(at, buffer);"});
    Api.add({.Comment = "Calls `visit(" + Value + ")` on every entry, " + order() + ".",
             .Defined = Place::Header,
             .TemplateParameters = OverVisitor,
             .Name = "for_each",
             .Takes = {Visit},
             .Body = "espalier::v1::visit_values<" + Value +
                     ", detail::buffer_size>(visit, detail::next);",
             .InC = CForm()});
    Api.add({.Defined = Place::Hosted,
             .Result = ApiType::scalar("espalier::v1::value_range<" + Value +
                                       ", detail::buffer_size, detail::next>"),
             .Name = "entries",
             .Body = "return {};"});
  }

  void addPrefix() {
    const Parameter Prefix{Key.Type, "prefix"};
    Api.add({.Defined = Place::Detail,
             .Result = BoolType,
             .Name = "next_match",
             .Takes = {Cursor, Buffer, Prefix},
             .Body = "return table().next_with_prefix(at, buffer, prefix, length);"});
    Api.add({.Comment = "Calls `visit(const char *, size_t)` on the entries that start with "
                        "`prefix`, in byte order.",
             .Defined = Place::Header,
             .TemplateParameters = OverVisitor,
             .Name = "for_each_with_prefix",
             .Takes = {Prefix, Visit},
             .Body = "espalier::v1::visit_entries<detail::buffer_size>(visit, detail::next_match, "
                     "prefix, length);",
             .InC = CForm()});
    Api.add({.Defined = Place::Hosted,
             .TemplateParameters = OverVisitor,
             .Name = "for_each_with_prefix",
             .Takes = {Prefix.hosted(), Visit},
             .Body = "for_each_with_prefix(" + Prefix.argumentFromHosted() + ", visit);"});
    addSearch("The length of the longest entry that `key` starts with, or npos.", SizeType,
              "longest_prefix");
  }

  const KeyTable &Keys;
  const TableSchema &Schema;
  const Operations &Ops;
  const std::string &EnumName;
  Interface &Api;
  const Parameter Key{ApiType::of(Schema.KeyType), "key"}, Id{SizeType, "id"},
      Visit{ApiType::callback("Visitor &&", Schema.KeyType), "visit"},
      Cursor{ApiType::scalar("espalier::v1::cursor").reference(), "at"},
      Buffer{ApiType::scalar("char *"), "buffer"};
  const Parameters OverVisitor = {{ApiType::scalar("class"), "Visitor"}};
};

void KeyTable::describe(Interface &Api) const {
  Api.HeaderNeeds.insert(Source->Schema.Ops.Lookup ? "row" : "api");
  KeyFunctions(*this, Api).add();
}

} // namespace espalier
