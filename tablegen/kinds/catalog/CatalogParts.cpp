// The struct through which the runtime's catalog reaches a compiled one.
#include "kinds/catalog/CatalogTable.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

/// A parameter is named only where the body uses it.
std::string member(StringRef Head, ArrayRef<std::pair<StringRef, StringRef>> Parameters,
                   const std::string &Body, bool UsesThem) {
  std::vector<std::string> Declared;
  for (const auto &[TypeName, Name] : Parameters)
    Declared.push_back(
        (UsesThem ? TypeName + (endsWith(TypeName, "*") ? "" : " ") + Name : Twine(TypeName))
            .str());
  return "\n  static " + Head.str() + "(" + llvm::join(Declared, ", ") + ") {\n" + Body + "  }\n";
}

std::string findLiteral(const CatalogTable &Planned) {
  std::string Body;
  for (size_t Entry = 0;
       Entry < Planned.Source->Entries.size() && Planned.Source->Schema.Ops.Translate; ++Entry)
    if (const StringRef Key = Planned.Source->Entries[Entry];
        Planned.Messages.Messages[Entry].HasMacros && splitAtMacros(Key).size() > 1)
      Body += "    if (espalier::v1::same_text(key, length, " + literalWithMacros(Key) +
              "))\n      return " + std::to_string(Planned.Layout.MessageOfEntry[Entry]) + ";\n";
  return member("size_t find_literal", {{"const char *", "key"}, {"size_t", "length"}},
                Body + "    return npos;\n", !Body.empty());
}

std::string forms(const CatalogTable &Planned) {
  const std::vector<Locale> &Locales = Planned.Messages.Locales;
  std::string Body = "    unsigned long index = n != 1;\n    switch (locale) {\n";
  for (size_t Index = 1; Index < Locales.size() && Planned.Layout.Plurals; ++Index)
    Body += "    case " + std::to_string(Index) + ":\n      index = " + Locales[Index].Rule.code() +
            ";\n      return index < " + std::to_string(Locales[Index].Rule.FormCount) +
            " ? static_cast<size_t>(index) : 0;\n";
  return member("size_t form", {{"size_t", "locale"}, {"unsigned long", "n"}},
                Body + "    default:\n      return static_cast<size_t>(index);\n    }\n",
                /*UsesThem=*/true);
}

std::string fallbacks(ArrayRef<Locale> Locales) {
  std::string Body;
  for (size_t Index = 1; Index < Locales.size(); ++Index)
    if (Locales[Index].Fallback)
      Body += "    if (locale == " + std::to_string(Index) + ")\n      return " +
              std::to_string(Locales[Index].Fallback) + ";\n";
  return member("size_t fallback", {{"size_t", "locale"}}, Body + "    return 0;\n", !Body.empty());
}

std::string placeOfSlot(const CatalogLayout::LocaleTexts &Stored) {
  return Stored.FirstSlot ? "slot - " + std::to_string(Stored.FirstSlot) : "slot";
}

std::string slots(const CatalogTable &Planned) {
  std::string Body = "    switch (locale) {\n";
  for (size_t Index = 0; Index < Planned.Layout.Locales.size(); ++Index) {
    const CatalogLayout::LocaleTexts &Stored = Planned.Layout.Locales[Index];
    Body += "    case " + std::to_string(Index) + ":\n";
    for (const auto &[Slot, Text] : Stored.Literals)
      Body += "      if (slot == " + std::to_string(Slot) +
              ")\n        return espalier::v1::write_literal(" + literalWithMacros(Text) +
              ", sink);\n";
    Body += "      return " + Stored.List->Name + "().write(" + placeOfSlot(Stored) + ", sink);\n";
  }
  return member("void write_slot",
                {{"size_t", "locale"}, {"size_t", "slot"}, {"espalier::v1::sink_ref", "sink"}},
                Body + "    default:\n      return;\n    }\n", /*UsesThem=*/true);
}

std::string slotTexts(const CatalogTable &Planned) {
  std::string Body = "    switch (locale) {\n";
  for (size_t Index = 0; Index < Planned.Layout.Locales.size(); ++Index) {
    const CatalogLayout::LocaleTexts &Stored = Planned.Layout.Locales[Index];
    Body += "    case " + std::to_string(Index) + ":\n";
    for (const auto &[Slot, Text] : Stored.Literals)
      Body += "      if (slot == " + std::to_string(Slot) + ")\n        return " +
              literalWithMacros(Text) + ";\n";
    Body += "      return " + Stored.List->Name + "().view(" + placeOfSlot(Stored) + ").text;\n";
  }
  return member("const char *slot_text", {{"size_t", "locale"}, {"size_t", "slot"}},
                Body + "    default:\n      return nullptr;\n    }\n", /*UsesThem=*/true);
}

std::string finding(const CatalogTable &Planned) {
  const CatalogLayout &Layout = Planned.Layout;
  if (!Layout.Checks)
    return Layout.Keys ? "    return keys().find(key, length);\n" : "    return npos;\n";
  return "    const size_t id = keys().find(key, length);\n    if (id >= message_count || "
         "checks().get(id) != espalier::v1::key_check(key, length, " +
         std::to_string(Planned.checkBits()) + "))\n      return npos;\n    return " +
         (Layout.Order ? "static_cast<size_t>(order().get(id))" : "id") + ";\n";
}

} // namespace

CppText catalogParts(const CatalogTable &Planned) {
  const Table &Source = *Planned.Source;
  size_t Capacity = 1;
  for (const StringRef Key : Source.Entries)
    Capacity = std::max(Capacity, Key.contains(ContextEnd) ? Key.size() + 1 : 0);
  const bool HasKeys = Planned.Layout.Keys, HasPlurals = Planned.Layout.Plurals,
             WritesKeys = Planned.Layout.KeysAreSources;
  return {{"parts", "messages"},
          "struct parts {\n  static constexpr size_t message_count = " +
              std::to_string(Source.Entries.size()) +
              ";\n  static constexpr size_t plural_count = " +
              std::to_string(Planned.Layout.pluralCount()) +
              ";\n  static constexpr uint32_t locale_count = " +
              std::to_string(Planned.Messages.Locales.size()) +
              ";\n  static constexpr size_t context_key_capacity = " + std::to_string(Capacity) +
              ";\n" +
              member("size_t find", {{"const char *", "key"}, {"size_t", "length"}},
                     finding(Planned), HasKeys) +
              findLiteral(Planned) +
              member("void write_key", {{"size_t", "message"}, {"espalier::v1::sink_ref", "sink"}},
                     WritesKeys ? "    keys().write(message, sink);\n" : "", WritesKeys) +
              member("size_t plural_index", {{"size_t", "message"}},
                     HasPlurals ? "    return plurals().find(message);\n" : "    return npos;\n",
                     HasPlurals) +
              forms(Planned) + fallbacks(Planned.Messages.Locales) + slots(Planned) +
              (Source.Schema.Ops.View ? slotTexts(Planned) : "") +
              "};\n\nusing messages = espalier::v1::catalog<parts>;\n"};
}

} // namespace espalier
