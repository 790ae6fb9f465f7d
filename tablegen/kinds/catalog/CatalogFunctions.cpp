// What a catalog exports. CatalogParts.cpp writes what these stand on.
#include "kinds/catalog/CatalogTable.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

class CatalogFunctions {
public:
  CatalogFunctions(const CatalogTable &Planned, Interface &Api)
      : Planned(Planned), Messages(Planned.Messages), Ops(Planned.Source->Schema.Ops),
        Enum(Planned.Options.EnumName), Api(Api) {}

  void add() {
    addLocales();
    if (Ops.Translate)
      addTranslate();
    if (!Ops.Get)
      return;
    Api.Types.emplace_back(enumOfIds(Enum, Planned.Enumerators, Planned.Gaps));
    addGet();
    if (Ops.Names)
      addNames();
    for (const PlannedColumn &Next : Planned.Columns)
      Next.addReader(Api, {"_of", {Message}, "const size_t id = " + Index + ";\n", "a message"});
    if (Planned.hasFormats()) {
      addFormatTypes();
      addFormat();
    }
  }

private:
  using Place = Function::Place;

  void addLocales() {
    EnumType Locales{
        .Name = "Locale", .Greatest = Messages.Locales.size(), .Enumerators = {{"source"}}};
    for (const Locale &Next : llvm::drop_begin(Messages.Locales))
      Locales.Enumerators.push_back({toIdentifier(Next.Name, "locale")});
    const std::string Name = toIdentifier(Messages.Locales[0].Name, "source");
    if (llvm::none_of(Locales.Enumerators,
                      [&](const Enumerator &Next) { return Next.Name == Name; }))
      Locales.Enumerators.push_back({.Name = Name, .Alias = "source"});
    Api.Types.emplace_back(std::move(Locales));
  }

  void addTranslate() {
    const ApiType String = ApiType::scalar("const char *");
    for (const bool Counts : {false, true})
      for (const bool HasContext : {false, true}) {
        Parameters Takes = {InLocale};
        if (HasContext)
          Takes.push_back({String, "context"});
        Takes.push_back({String, "msgid"});
        if (Counts)
          Takes.push_back(Count);
        Api.add({.Comment = HasContext ? "The same, within a context."
                            : Counts ? "The form for `n` of the message whose singular is `msgid`."
                                     : "Copies the translation of `msgid` to `out` as snprintf "
                                       "would. An unknown msgid comes\nback as it is.",
                 .Result = SizeType,
                 .Name = Counts ? "translate_plural" : "translate",
                 .Takes = withBuffer(Takes),
                 .Body = llvm::formatv("return messages().translate(static_cast<size_t>(locale), "
                                       "{0}, msgid, {1}, out, capacity);",
                                       HasContext ? "context" : "nullptr",
                                       Counts ? "{true, n}" : "{false, 1}"),
                 .InC = HasContext ? std::optional(CForm{Counts ? "" : "`context` may be null."})
                                   : std::nullopt});
      }
    Api.add(
        {.Comment =
             "The same, with the source's plural for an unknown message. `context` may be null.",
         .Result = SizeType,
         .Name = "translate_plural",
         .Takes = withBuffer(
             {InLocale, {String, "context"}, {String, "msgid"}, {String, "msgid_plural"}, Count}),
         .Body =
             "return messages().translate(static_cast<size_t>(locale), context, msgid, {true, n}, "
             "out, capacity,\n                            n == 1 ? msgid : msgid_plural);"});
  }

  std::string writing(StringRef Amount, StringRef To) const {
    return llvm::formatv("messages().write(static_cast<size_t>(locale), {0}, {1}, {2})", Index,
                         Amount, To);
  }

  void addGet() {
    const auto Copying = [&](StringRef Amount) {
      return "espalier::v1::buffer_sink buffer{out, capacity, 0};\nconst bool found = " +
             writing(Amount, "buffer") + ";\nreturn found ? buffer.finish() : npos;";
    };
    const ApiType String = ApiType::scalar("std::string");
    Api.add({.Comment =
                 "Copies a message to `out` as snprintf would, with its placeholders as they are.",
             .Result = SizeType,
             .Name = "get",
             .Takes = withBuffer({InLocale, Message}),
             .Body = Copying("{false, 1}"),
             .InC = CForm()});
    Api.add({.Defined = Place::Header,
             .Result = SizeType,
             .Name = "get",
             .Takes = withBuffer({Message}),
             .Body = "return get(Locale::source, message, out, capacity);"});
    Api.add({.Defined = Place::Hosted,
             .Result = String,
             .Name = "get",
             .Takes = {InLocale, Message},
             .Body = "std::string text;\nwrite(locale, message, [&](const char *piece, size_t "
                     "length) { text.append(piece, length); });\nreturn text;"});
    Api.add({.Defined = Place::Hosted,
             .Result = String,
             .Name = "get",
             .Takes = {Message},
             .Body = "return get(Locale::source, message);"});
    Api.add({.Comment = "The same, in the form for `n`.",
             .Result = SizeType,
             .Name = "get_plural",
             .Takes = withBuffer({InLocale, Message, Count}),
             .Body = Copying("{true, n}"),
             .InC = CForm()});
    Api.add({.Comment = "Passes a message to `sink(const char *, size_t)`, in pieces.",
             .Name = "write",
             .Takes = {InLocale, Message, Sink},
             .Body = writing("{false, 1}", "sink") + ";",
             .InC = CForm()});
    Api.add({.Defined = Place::Header,
             .Name = "write",
             .Takes = {Message, Sink},
             .Body = "write(Locale::source, message, sink);"});
  }

  void addNames() {
    Api.add({.Comment = "Copies a message's key to `out` as snprintf would.",
             .Result = SizeType,
             .Name = "name_of",
             .Takes = withBuffer({Message}),
             .Body = "return keys().get(" + Index + ", out, capacity);",
             .InC = CForm()});
    Api.add(
        {.Comment = "Sets `message` from its key; false if there is none.",
         .Result = BoolType,
         .Name = "find",
         .Takes = {{ApiType::of(Type::Text), "key"}, {Message.Type.reference(), "message"}},
         .Body = llvm::formatv("const size_t id = keys().find(key, length);\nif (id != npos)\n  "
                               "message = static_cast<{0}>({1});\nreturn id != npos;",
                               Enum, Planned.Layout.Ids ? "ids().get(id)" : "id"),
         .Locals = {"id"},
         .InC = CForm{.Body = llvm::formatv(
                          "{0}{1} found{{};\nif (!{0}find(key, length, found))\n  return false;\n"
                          "*message = static_cast<{2}{1}>(found);\nreturn true;",
                          Api.qualifier(), Enum, Api.prefixInC())}});
  }

  void addFormatTypes() {
    std::string Takes = "namespace detail {\ntemplate <" + Enum +
                        "> struct takes : espalier::v1::takes_nothing {};\n";
    for (const auto &[Traits, Name] : llvm::zip(Messages.Messages, Planned.Enumerators))
      if (Traits.Takes) {
        std::vector<std::string> Letters;
        for (const char Letter : *Traits.Takes)
          Letters.push_back({'\'', Letter, '\''});
        Takes += llvm::formatv(
            "template <> struct takes<{0}::{1}> : espalier::v1::takes_kinds<{2}> {{};\n", Enum,
            Name, llvm::join(Letters, ", "));
      }
    Api.Types.emplace_back(CppText{{"takes"}, Takes + "} // namespace detail\n"});
    if (!Messages.Specifiers.empty())
      Api.Types.emplace_back(
          CppText{{"format_specifier"},
                  "/// Yours to define: prints one of your own specifiers. `value` is null if it "
                  "takes none.\n"
                  "void format_specifier(const char *name, const espalier::v1::argument *value, "
                  "espalier::v1::sink_ref sink);\n",
                  true});
  }

  /// A template over the message and the values of its placeholders, which come last.
  void addFormatting(const ApiType &Result, const std::string &Name, Parameters Takes,
                     const std::string &Body) {
    Takes.push_back({ApiType::scalar("const Values &..."), "values"});
    Api.add(
        {.Defined = Place::Header,
         .TemplateParameters = {{Message.Type, "Which"}, {ApiType::scalar("class... "), "Values"}},
         .Result = Result,
         .Name = Name,
         .Takes = std::move(Takes),
         .Body = Body});
  }

  void addFormat() {
    static constexpr StringRef Styles[] = {"none", "printf", "numbered", "braces"};
    Api.add({.Comment = "Formats a message into `out` as snprintf would, or into `sink(const char "
                        "*, size_t)`.\n"
                        "The number and types of the arguments are checked at compile time.",
             .Defined = Place::Detail,
             .Name = "format",
             .Takes = {InLocale,
                       Message,
                       {ApiType::scalar("espalier::v1::quantity"), "amount"},
                       {ApiType::scalar("const espalier::v1::argument *"), "arguments"},
                       Sink},
             .Body = llvm::formatv(
                 "auto forward = [&](const char *text, size_t length) {{ sink(text, length); };\n"
                 "espalier::v1::formatter filling(espalier::v1::placeholder_style::{0}, {1}, {2}, "
                 "arguments, "
                 "espalier::v1::sink_ref::to(forward));\n{3};",
                 Styles[static_cast<size_t>(Messages.Style)], stringLiteral(Messages.Specifiers),
                 Messages.Specifiers.empty() ? "nullptr" : "format_specifier",
                 writing("amount", "filling"))});
    const auto Streaming = [](const std::string &Amount) {
      return "espalier::v1::with_arguments<detail::takes<Which>>(\n    [&](const "
             "espalier::v1::argument *all) { "
             "detail::format(locale, Which, " +
             Amount + ", all, sink); }, values...);";
    };
    const auto Copying = [](const std::string &Call) {
      return "espalier::v1::buffer_sink buffer{out, capacity, 0};\n" + Call +
             ";\nreturn buffer.finish();";
    };
    addFormatting(VoidType, "format_plural_to", {InLocale, Count, Sink}, Streaming("{true, n}"));
    addFormatting(VoidType, "format_to", {InLocale, Sink}, Streaming("{false, 1}"));
    addFormatting(SizeType, "format_plural", withBuffer({InLocale, Count}),
                  Copying("format_plural_to<Which>(locale, n, buffer, values...)"));
    addFormatting(SizeType, "format", withBuffer({InLocale}),
                  Copying("format_to<Which>(locale, buffer, values...)"));
    addFormatting(VoidType, "format_to", {Sink},
                  "format_to<Which>(Locale::source, sink, values...);");
    addFormatting(SizeType, "format", withBuffer({}),
                  "return format<Which>(Locale::source, out, capacity, values...);");
  }

  const CatalogTable &Planned;
  const Catalog &Messages;
  const Operations &Ops;
  const std::string &Enum;
  Interface &Api;
  const Parameter InLocale{ApiType::declared("Locale"), "locale"},
      Message{ApiType::declared(Enum), "message"}, Count{ApiType::scalar("unsigned long"), "n"},
      Sink{ApiType::callback("espalier::v1::any_sink"), "sink"};
  /// The expression for the place of `message` in the tables.
  const std::string Index = Planned.Layout.Ids ? "ids().find(static_cast<uint64_t>(message))"
                                               : "static_cast<size_t>(message)";
};

} // namespace

void CatalogTable::describe(Interface &Api) const {
  Api.HeaderNeeds.insert(hasFormats() ? "reals" : "sinks");
  Api.SourceNeeds.insert({"catalog", hasFormats() ? "format" : "catalog"});
  Api.NeedsInttypes =
      llvm::any_of(Messages.Messages, [](const MessageTraits &Next) { return Next.HasMacros; });
  Api.Helpers.push_back(catalogParts(*this));
  CatalogFunctions(*this, Api).add();
}

} // namespace espalier
