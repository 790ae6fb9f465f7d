// What a catalog exports. CatalogParts.cpp writes what these stand on.
#pragma once

#include "kinds/catalog/CatalogTable.h"

namespace espalier {

class CatalogFunctions {
public:
  CatalogFunctions(const CatalogTable &Planned, Interface &Api)
      : Planned(Planned), Messages(Planned.Messages), Ops(Planned.Source->Schema.Ops),
        Enum(Planned.Options.EnumName), Api(Api) {}

  void add();

private:
  using Place = Function::Place;

  void addLocales();
  void addTranslate();
  void addGet();
  void addNames();
  /// An expression that is false for an unknown message.
  std::string writing(StringRef Amount, StringRef To) const;

  // In LastingTexts.cpp.
  void addLasting();

  // In Formatting.cpp.
  void addFormatTypes();
  static std::string takesKinds(StringRef Kinds);
  /// WritingTo gives the expression that passes the message to a sink. Needs gets the headers.
  std::string formattingBody(function_ref<std::string(StringRef)> WritingTo,
                             std::set<std::string> &Needs) const;
  void addFormatter();
  /// A template over the message and the values of its placeholders, which come last.
  void addFormatting(const ApiType &Result, const std::string &Name, Parameters Takes,
                     const std::string &Body);
  void addFormat();
  void addFormatById();

  // In Literals.cpp.
  void addLiterals();

  const CatalogTable &Planned;
  const Catalog &Messages;
  const Operations &Ops;
  const std::string &Enum;
  Interface &Api;
  const ApiType String = ApiType::scalar("const char *");
  const Parameter InLocale{ApiType::declared("Locale"), "locale"},
      Message{ApiType::declared(Enum), "message"}, Count{ApiType::scalar("unsigned long"), "n"},
      Sink{ApiType::callback("espalier::v1::any_sink"), "sink"}, Context{String, "context"},
      Msgid{String, "msgid"}, MsgidPlural{String, "msgid_plural"};
  /// The expressions for the places of `message` and `locale` in the tables.
  const std::string Index = Planned.Layout.Ids ? "ids().find(static_cast<uint64_t>(message))"
                                               : "static_cast<size_t>(message)",
                    LocaleIndex =
                        Messages.Only ? "only_locale(locale)" : "static_cast<size_t>(locale)";
};

} // namespace espalier
