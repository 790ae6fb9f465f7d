// What a table of keys exports.
#include "kinds/keys/KeyTable.h"

#include "kinds/keys/KeyForm.h"
#include "support/Identifiers.h"

#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/MathExtras.h"

namespace espalier {

class KeyFunctions {
public:
  KeyFunctions(const KeyTable &Keys, Interface &Api)
      : Keys(Keys), Schema(Keys.Source->Schema), Ops(Schema.Ops), EnumName(Keys.Options.EnumName),
        Api(Api) {}

  void add() {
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
      addContains();
    if (Ops.Find)
      addFind(Schema.isClosedWorld()  ? "The id of `key`, which has to be in the table."
              : Schema.keepsRepeats() ? "The first id of `key`, or npos."
                                      : "The id of `key`, or npos.",
              "find");
    if (Ops.Neighbours) {
      addFind("The id of the greatest entry that is not above `key`, or npos.", "find_at_most");
      addFind("The id of the least entry that is not below `key`, or npos.", "find_at_least");
    }
    if (Ops.Count)
      addSearch("How many times `key` is in the table.", SizeType, "count");
    if (Ops.Get)
      addGet();
    if (Ops.View)
      addView();
    if (Ops.Each)
      addEach();
    if (Ops.Ranges)
      addRanges();
    if (Ops.Prefix)
      addPrefix();
    if (Ops.Suffix)
      addLongest("ends", "longest_suffix");
  }

private:
  void addGet() {
    if (Form.hasParts())
      addPartsGet();
    else if (Schema.KeyType == Type::Text)
      addTextGet();
    else
      addIntegerGet();
  }

  void addEach() {
    addNext();
    if (Form.hasParts())
      addPartsEach();
    else if (Schema.KeyType == Type::Text)
      addTextEach();
    else
      addIntegerEach();
  }

  void addRanges() {
    const std::string None = "static_cast<void>(at);\nstatic_cast<void>(buffer);\nreturn false;";
    Form.addRanges(
        {.Comment = " of each run of members, rising.",
         .Step = Keys.Source->hasRanges() ? "return table().next_range(at, buffer);" : None,
         .BufferBytes = Keys.mainPart()->encoding().BufferBytes},
        Api);
  }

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
    std::string Size = std::to_string(Encoded.BufferBytes);
    // In C the buffer is the table's own. Elsewhere, room for any entry serves every method.
    if (!Api.Style.Export.empty() && !Api.Style.IsC)
      Size = std::to_string(
          Api.roomFor(std::max<uint64_t>(Encoded.BufferBytes, 2 * Keys.Source->maxLength() + 2)));
    else if (Encoded.FlashBufferBytes)
      Size =
          Api.Style.Macros + "FLASH ? " + std::to_string(Encoded.FlashBufferBytes) + " : " + Size;
    Api.Constants.push_back({"buffer_size", Size, Constant::Place::Detail});
  }

  void addSearch(const std::string &Comment, const ApiType &Result, const std::string &Name) {
    Api.addWithView(
        {.Comment = Comment,
         .Result = Result,
         .Name = Name,
         .Takes = Form.Takes,
         .Body = Form.joining() + "return table()." + Name + "(" + Form.runtimeArgument() + ");",
         .InC = CForm()});
  }

  void addContains() {
    const std::string Comment = "Whether `key` is in the table.";
    if (Keys.Options.Goal != OptimizeFor::Speed || Api.Style.IsInline || Api.Style.IsC)
      return addSearch(Comment, BoolType, "contains");
    // In a whole register, so that a caller which widens the result can jump here.
    Api.add({.Defined = Place::Detail,
             .Result = ApiType::scalar("::uint_fast32_t"),
             .Name = "contains",
             .Takes = Form.Takes,
             .Body = Form.joining() + "return table().contains(" + Form.runtimeArgument() + ");"});
    Api.addWithView({.Comment = Comment,
                     .Defined = Place::Header,
                     .Result = BoolType,
                     .Name = "contains",
                     .Takes = Form.Takes,
                     .Body = "return espalier::v1::narrowed<bool>(detail::contains(" +
                             argumentsOf(Form.Takes) + "));",
                     .InC = CForm()});
    Api.HeaderNeeds.insert("row");
  }

  /// A length counts bytes, so these take no wide keys.
  void addLongest(const std::string &Verb, const std::string &Name) {
    Api.addWithView(
        {.Comment = "The length of the longest entry that `key` " + Verb + " with, or npos.",
         .Result = SizeType,
         .Name = Name,
         .Takes = {Key},
         .Body = "return table()." + Name + "(key, length);",
         .InC = CForm()});
  }

  /// The table itself numbers its entries without gaps.
  std::string denseId() const { return Keys.Ids ? "ids().find(id)" : "id"; }

  void addFind(const std::string &Comment, const std::string &Name) {
    // An enum in C has no room for npos.
    const bool GivesEnum = !EnumName.empty() && !Api.Style.IsC;
    if (!Keys.Ids && !GivesEnum)
      return addSearch(Comment, SizeType, Name);
    const ApiType Result = GivesEnum ? ApiType::declared(EnumName) : SizeType;
    const CForm AsNumber{
        .Body = llvm::formatv("const size_t id = static_cast<size_t>({0}{1}(key, length));\n"
                              "return id < {0}size ? id : {0}npos;",
                              Api.qualifier(), Name),
        .Result = SizeType};
    Api.addWithView({.Comment = Comment,
                     .Result = Result,
                     .Name = Name,
                     .Takes = Form.Takes,
                     .Body = llvm::formatv(
                         "{4}const size_t id = table().{5}({0});\nreturn id == "
                         "npos ? {1} : static_cast<{2}>({3});",
                         Form.runtimeArgument(), GivesEnum ? EnumName + "::npos" : "npos",
                         Result.Spelling, Keys.Ids ? "ids().get(id)" : "id", Form.joining(), Name),
                     .Locals = {"id"},
                     .InC = GivesEnum ? AsNumber : CForm()});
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

  void addView() {
    const std::string Viewing = Keys.Sides.Views->Name + "().view(" + denseId() + ")";
    const ApiType Pointer = ApiType::scalar("const char *"),
                  View = ApiType::scalar("std::string_view");
    Api.add({.Comment = "Entry `id` with a NUL after it, which lasts for ever; or nullptr.",
             .Result = Pointer,
             .Name = "c_str",
             .Takes = {Id},
             .Body = "return " + Viewing + ".text;",
             .InC = CForm()});
    Api.add({.Defined = Place::Detail,
             .Result = ApiType::scalar("espalier::v1::lasting_text"),
             .Name = "view",
             .Takes = {Id},
             .Body = "return " + Viewing + ";"});
    Api.add({.Defined = Place::Hosted,
             .Result = View,
             .Name = "view",
             .Takes = {Id},
             .Body = "const espalier::v1::lasting_text entry = detail::view(id);\nreturn "
                     "{entry.text, entry.length};"});
    if (EnumName.empty())
      return;
    const Parameters ByEnum = {{ApiType::declared(EnumName), "id"}};
    Api.add({.Defined = Place::Header,
             .Result = Pointer,
             .Name = "c_str",
             .Takes = ByEnum,
             .Body = "return c_str(static_cast<size_t>(id));"});
    Api.add({.Defined = Place::Hosted,
             .Result = View,
             .Name = "view",
             .Takes = ByEnum,
             .Body = "return view(static_cast<size_t>(id));"});
  }

  void addIntegerGet() {
    Api.add({.Comment = "Entry `id`, or 0 if there is no such id.",
             .Result = Key.Type,
             .Name = "get",
             .Takes = {Id},
             .Body = "return static_cast<" + Api.inBodies(Key.Type) + ">(table().get(" + denseId() +
                     "));",
             .InC = CForm()});
  }

  std::string order() const {
    if (Schema.keepsOrder())
      return "in the order of the input";
    if (Ops.Sorted || !Key.Type.isText())
      return Key.Type.isText() ? "in byte order" : "in rising order";
    return Ops.usesIds() ? "in the order of their ids" : "in no promised order";
  }

  void addNext() {
    const Parameters OfNumbers = {
        {ApiType::scalar("espalier::v1::number_cursor").reference(), "at"},
        {ApiType::scalar("unsigned char *"), "buffer"}};
    Api.add({.Defined = Place::Detail,
             .Result = BoolType,
             .Name = "next",
             .Takes = Key.Type.isText() ? Parameters{Cursor, Buffer} : OfNumbers,
             .Body = "return table().next(at, buffer);"});
  }

  void addPartsGet() {
    // In whole words, or GCC warns of copies that never happen.
    const std::string Room = std::to_string(llvm::alignTo(joinedLength(Schema.KeyParts) + 1, 8));
    std::string Passing = Form.splitting();
    for (const KeyPart &Component : Schema.KeyParts) {
      const bool IsText = Component.Declared == Type::Text;
      const std::string None = IsText ? "npos" : "0";
      const std::string Fetching =
          Key.Type.isText()
              ? llvm::formatv(
                    "char key[{0}];\nconst size_t length = table().get({1}, key, sizeof key);\n"
                    "if (length == npos)\n  return {2};\n",
                    Room, denseId(), None)
                    .str()
              : "const uint64_t key = table().get(" + denseId() + ");\n";
      Api.add({.Comment = "`" + Component.Name +
                          (IsText ? "` of entry `id`, copied as by snprintf; npos if there is none."
                                  : "` of entry `id`, which has to exist."),
               .Result = IsText ? SizeType : KeyForm::typeOf(Component),
               .Name = joinedName(Component.Name, "at"),
               .FormerName = Component.Name + "_at",
               .Takes = IsText ? withBuffer({Id}) : Parameters{Id},
               .Body = Fetching + Passing + "return " + KeyForm::taking(Component, Api) +
                       (IsText ? ".copy(out, capacity);" : ";"),
               .InC = CForm(),
               .Where = Component.Where});
      Passing += "static_cast<void>(" + KeyForm::taking(Component, Api) + ");\n";
    }
  }

  void addPartsEach() {
    std::string Splitting = "  " + Form.splitting(), Arguments;
    std::vector<ApiType> Delivers;
    for (const auto &[Component, Taken] : llvm::zip(Schema.KeyParts, Form.Takes)) {
      Splitting += "  const auto " + Taken.Name + " = " + KeyForm::taking(Component, Api) + ";\n";
      Arguments += (Delivers.empty() ? "" : ", ") + Taken.Name +
                   (Taken.Type.isText() ? ".bytes, " + Taken.Name + ".length" : "");
      Delivers.push_back(Taken.Type);
    }
    Api.add({.Comment = "Calls `visit(" + declarationsOf(Form.Takes) + ")` on every entry.",
             .Defined = Place::Header,
             .TemplateParameters = OverVisitor,
             .Name = "for_each",
             .Takes = {{ApiType::visitor(Delivers), "visit"}},
             .Body = llvm::formatv(
                 "auto split = [&]({0}) {{\n{1}  "
                 "return espalier::v1::call_visitor(visit, "
                 "{2});\n};\nespalier::v1::{3}detail::buffer_size>(split, detail::next);",
                 Key.declaration(), Splitting, Arguments,
                 Key.Type.isText() ? "visit_entries<" : "visit_values<uint64_t, "),
             .InC = CForm()});
  }

  void addTextEach() {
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
    const std::string Value = Api.inBodies(Key.Type);
    Api.add({.Comment = "Calls `visit(" + Key.Type.Spelling + ")` on every entry, " + order() + ".",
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
    addLongest("starts", "longest_prefix");
  }

  const KeyTable &Keys;
  const TableSchema &Schema;
  const Operations &Ops;
  const std::string &EnumName;
  Interface &Api;
  const KeyForm Form{*Keys.Source};
  const Parameter Key = Form.Whole, Id{SizeType, "id"},
                  Visit{ApiType::visitor({Key.Type}), "visit"},
                  Cursor{ApiType::scalar("espalier::v1::cursor").reference(), "at"},
                  Buffer{ApiType::scalar("char *"), "buffer"};
};

void KeyTable::describe(Interface &Api) const {
  Api.HeaderNeeds.insert(Source->Schema.Ops.Lookup ? "row" : "api");
  KeyFunctions(*this, Api).add();
  describeSearches(Api);
}

} // namespace espalier
