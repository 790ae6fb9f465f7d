#include "kinds/catalog/CatalogFunctions.h"

#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {

void CatalogFunctions::add() {
  addLocales();
  if (Ops.Translate)
    addTranslate();
  if (Ops.Get) {
    Api.Types.emplace_back(enumOfIds(Enum, Planned.Enumerators, Planned.Gaps));
    addGet();
  }
  if (Ops.View || Ops.Cache)
    addLasting();
  if (Ops.Names)
    addNames();
  for (const PlannedColumn &Stored : Planned.Columns)
    Stored.addReader(Api, {"of", {Message}, "const size_t id = " + Index + ";\n", "a message"});
  if (Planned.hasFormats())
    addFormatter();
  if (Ops.Literals)
    addLiterals();
  if (Planned.hasFormats()) {
    addFormatTypes();
    addFormat();
    addFormatById();
  }
}

void CatalogFunctions::addLocales() {
  const std::vector<size_t> Shown = Messages.shownLocales();
  EnumType Locales{.Name = "Locale", .Greatest = Shown.size(), .Enumerators = {{"source"}}};
  for (const size_t Language : llvm::drop_begin(Shown))
    Locales.Enumerators.push_back({toIdentifier(Messages.Locales[Language].Name, "locale")});
  const std::string Name = toIdentifier(Messages.Locales[Shown[0]].Name, "source");
  if (llvm::none_of(Locales.Enumerators, [&](const Enumerator &Item) { return Item.Name == Name; }))
    Locales.Enumerators.push_back({.Name = Name, .Alias = "source"});
  for (const size_t Language : Shown) {
    const std::string Alias = toIdentifier(Messages.Locales[Language].Alias, "source");
    if (llvm::none_of(Locales.Enumerators,
                      [&](const Enumerator &Item) { return Item.Name == Alias; }))
      Locales.Enumerators.push_back(
          {.Name = Alias, .Alias = toIdentifier(Messages.Locales[Language].Name, "source")});
  }
  Api.Types.emplace_back(std::move(Locales));
  Api.Constants.push_back({"locale_count", std::to_string(Shown.size())});
  Api.Constants.push_back({"max_text_length", std::to_string(Messages.longestText())});
  if (Messages.Only && !Planned.Layout.SoleList)
    Api.Helpers.push_back({{"only_locale"},
                           "constexpr size_t only_locale(Locale) { return " +
                               std::to_string(*Messages.Only) + "; }\n"});

  std::string Names;
  for (const size_t Language : Shown)
    Names +=
        (Messages.Locales[Language].Name.empty() ? "source" : Messages.Locales[Language].Name) +
        '\0';
  Api.HeaderNeeds.insert("locales");
  // Not among the functions, as it may overload that of a column called `name`.
  Api.LateTypes.push_back(
      {{},
       "/// Null if there is no such locale.\ninline const char *name_of(Locale locale) " +
           Api.Style.Macros + "NOEXCEPT {\n  return espalier::v1::locale_name(" +
           stringLiteral(Names) + ", static_cast<size_t>(locale));\n}\n"});
  Api.add({.Defined = Place::OnlyC,
           .Result = String,
           .Name = "locale_name",
           .Takes = {InLocale},
           .Body = "",
           .InC = CForm{.Body = llvm::formatv("return {0}name_of(static_cast<{0}Locale>(locale));",
                                              Api.qualifier())}});
  Api.addWithView(
      {.Comment = "Sets `locale` from a name such as pl_PL.UTF-8, with gettext's fallbacks; false "
                  "if there is none.",
       .Defined = Place::Header,
       .Result = BoolType,
       .Name = "find_locale",
       .Takes = {{ApiType::of(Type::Text), "name"}, {InLocale.Type.reference(), "locale"}},
       .Body = "const size_t id = espalier::v1::find_locale(" + stringLiteral(Names) +
               ", name, length);\nif (id != npos)\n  locale = static_cast<Locale>(id);\nreturn id "
               "!= npos;",
       .InC = CForm{
           .Body = llvm::formatv(
               "{0}Locale found{{};\nif (!{0}find_locale(name, length, found))\n  return false;\n"
               "*locale = static_cast<{1}Locale>(found);\nreturn true;",
               Api.qualifier(), Api.prefixInC())}});
}

void CatalogFunctions::addTranslate() {

  for (const bool Counts : {false, true})
    for (const bool HasContext : {false, true}) {
      Parameters Takes = {InLocale};
      if (HasContext)
        Takes.push_back(Context);
      Takes.push_back(Msgid);
      if (Counts)
        Takes.push_back(Count);
      Api.add({.Comment = HasContext ? "The same, within a context."
                          : Counts   ? "The form for `n` of the message whose singular is `msgid`."
                                     : "Copies the translation of `msgid` to `out` as snprintf "
                                       "would. An unknown msgid comes\nback as it is.",
               .Result = SizeType,
               .Name = Counts ? "translate_plural" : "translate",
               .Takes = withBuffer(Takes),
               .Body = llvm::formatv(
                   "return messages().translate({0}, {1}, msgid, {2}, out, capacity);", LocaleIndex,
                   HasContext ? "context" : "nullptr", Counts ? "{true, n}" : "{false, 1}"),
               .InC = HasContext ? std::optional(CForm{Counts ? "" : "`context` may be null."})
                                 : std::nullopt});
    }
  Api.add({.Comment =
               "The same, with the source's plural for an unknown message. `context` may be null.",
           .Result = SizeType,
           .Name = "translate_plural",
           .Takes = withBuffer({InLocale, Context, Msgid, MsgidPlural, Count}),
           .Body = "return messages().translate(" + LocaleIndex +
                   ", context, msgid, {true, n}, out, capacity,\n                            n == "
                   "1 ? msgid : msgid_plural);"});
  Api.add({.Defined = Place::OnlyC,
           .Result = SizeType,
           .Name = "translate_either",
           .Takes = withBuffer({InLocale, Context, Msgid, MsgidPlural, Count}),
           .Body = "",
           .InC = CForm{
               .Comment = "translate_plural with both forms of the source.",
               .Body = llvm::formatv("return {0}translate_plural(static_cast<{0}Locale>(locale), "
                                     "context, msgid, msgid_plural, n, out, capacity);",
                                     Api.qualifier())}});
}

std::string CatalogFunctions::writing(StringRef Amount, StringRef To) const {
  return llvm::formatv("messages().write({0}, {1}, {2}, {3})", LocaleIndex, Index, Amount, To);
}

void CatalogFunctions::addGet() {
  const std::optional<size_t> Sole = Planned.Layout.SoleList;
  const std::string List = Sole ? Planned.Layout.Locales[*Sole].List->Name + "()" : "",
                    Unused = "static_cast<void>(locale);\n";
  const auto Copying = [&](StringRef Amount) {
    if (Sole)
      return Unused + (Amount.contains("true")
                           ? "static_cast<void>(n);\nreturn get(locale, message, out, capacity);"
                           : "return " + List + ".get(" + Index + ", out, capacity);");
    return "espalier::v1::buffer_sink buffer{out, capacity, 0};\nconst bool found = " +
           writing(Amount, "buffer") + ";\nreturn found ? buffer.finish() : npos;";
  };
  const ApiType Owned = ApiType::scalar("std::string");
  Api.add(
      {.Comment = "Copies a message to `out` as snprintf would, with its placeholders as they are.",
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
           .Result = Owned,
           .Name = "get",
           .Takes = {InLocale, Message},
           .Body = "std::string text;\nwrite(locale, message, [&](const char *piece, size_t "
                   "length) { text.append(piece, length); });\nreturn text;"});
  Api.add({.Defined = Place::Hosted,
           .Result = Owned,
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
           .Body = Sole ? Unused +
                              "auto forward = [&](const char *text, size_t length) { sink(text, "
                              "length); };\n" +
                              List + ".write(" + Index + ", espalier::v1::sink_ref::to(forward));"
                        : writing("{false, 1}", "sink") + ";",
           .InC = CForm()});
  Api.add({.Defined = Place::Header,
           .Name = "write",
           .Takes = {Message, Sink},
           .Body = "write(Locale::source, message, sink);"});
}

void CatalogFunctions::addNames() {
  Api.add({.Comment = "Copies a message's key to `out` as snprintf would.",
           .Result = SizeType,
           .Name = "name_of",
           .Takes = withBuffer({Message}),
           .Body = "return keys().get(" + Index + ", out, capacity);",
           .InC = CForm()});
  Api.add({.Comment = "Sets `message` from its key; false if there is none.",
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

void CatalogTable::describe(Interface &Api) const {
  Api.HeaderNeeds.insert(hasFormats() ? "reals" : "sinks");
  Api.SourceNeeds.insert("catalog");
  Api.NeedsInttypes =
      llvm::any_of(Messages.Messages, [](const MessageTraits &Traits) { return Traits.HasMacros; });
  Api.Helpers.push_back(catalogParts(*this));
  CatalogFunctions(*this, Api).add();
}

} // namespace espalier
