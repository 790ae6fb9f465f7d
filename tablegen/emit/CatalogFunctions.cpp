// What a catalog exports. CatalogParts.cpp writes what these stand on.
#include "emit/Functions.h"

#include "support/Identifiers.h"
#include "support/Strings.h"
#include "table/Catalog.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

using llvm::formatv;

class CatalogFunctions {
public:
  CatalogFunctions(const Compiled &Own, Interface &Out)
      : Own(Own), Source(Own.Source), Messages(*Source.Messages), Enum(Source.Shape.EnumName),
        Out(Out), Index(Own.Ids.empty() ? "static_cast<size_t>(message)"
                                        : "ids().find(static_cast<uint64_t>(message))") {}

  void add() {
    Out.Types +=
        "\n" + enumDefinition("Locale", Messages.Locales.size(), localeEnumerators(Messages));
    Out.Constants += catalogParts(Own);
    if (Source.Shape.Ops.Translate)
      addTranslate();
    if (!Source.Shape.Ops.Get)
      return;
    std::vector<std::string> Lines = Source.Enumerators;
    for (size_t Entry = 0; Entry < Source.Ids.size(); ++Entry)
      Lines[Entry] += " = " + std::to_string(Source.Ids[Entry]);
    Out.Types += "\n" + enumDefinition(Enum, Source.IdBound.value_or(Lines.size()), Lines);
    addGet();
    if (Source.Shape.Ops.Names)
      addNames();
    addColumnReaders(Own, Enum + " message", "const size_t id = " + Index + ";\n", Out);
    if (hasFormats(Source))
      addFormat();
  }

private:
  void declare(const Twine &Comment, const Twine &Signature, const Twine &Body,
               const Twine &Inline = "", const Twine &Hosted = "") {
    Out.Functions.push_back(
        {Comment.str(), Signature.str(), Body.str(), false, Inline.str(), Hosted.str()});
  }

  void addTranslate() {
    for (const bool Counts : {false, true})
      for (const bool HasContext : {false, true})
        declare(HasContext ? "The same, within a context."
                : Counts   ? "The form for `n` of the message whose singular is `msgid`."
                           : "Copies the translation of `msgid` to `out` as snprintf would. An "
                             "unknown msgid comes\n"
                             "back as it is.",
                formatv("size_t translate{0}(Locale locale, {1}const char *msgid, {2}char *out, "
                        "size_t capacity)",
                        Counts ? "_plural" : "", HasContext ? "const char *context, " : "",
                        Counts ? "unsigned long n, " : ""),
                formatv("return messages().translate(static_cast<size_t>(locale), {0}, msgid, {1}, "
                        "out, capacity);",
                        HasContext ? "context" : "nullptr", Counts ? "{true, n}" : "{false, 1}"));
  }

  std::string writing(StringRef Amount, StringRef Sink) const {
    return formatv("messages().write(static_cast<size_t>(locale), {0}, {1}, {2})", Index, Amount,
                   Sink);
  }

  void addGet() {
    const auto Copying = [&](StringRef Amount) {
      return "espalier::v1::buffer_sink buffer{out, capacity, 0};\nconst bool found = " +
             writing(Amount, "buffer") + ";\nreturn found ? buffer.finish() : npos;";
    };
    declare("Copies a message to `out` as snprintf would, with its placeholders as they are.",
            "size_t get(Locale locale, " + Enum + " message, char *out, size_t capacity)",
            Copying("{false, 1}"),
            formatv("inline size_t get({0} message, char *out, size_t capacity) {{\n"
                    "  return get(Locale::source, message, out, capacity);\n}",
                    Enum),
            formatv("inline std::string get(Locale locale, {0} message) {{\n  std::string text;\n"
                    "  write(locale, message, [&](const char *piece, size_t length) {{ "
                    "text.append(piece, length); });\n"
                    "  return text;\n}\n"
                    "inline std::string get({0} message) {{ return get(Locale::source, message); }",
                    Enum));
    declare("The same, in the form for `n`.",
            "size_t get_plural(Locale locale, " + Enum +
                " message, unsigned long n, char *out, size_t capacity)",
            Copying("{true, n}"));
    declare("Passes a message to `sink(const char *, size_t)`, in pieces.",
            "void write(Locale locale, " + Enum + " message, espalier::v1::any_sink sink)",
            writing("{false, 1}", "sink") + ";",
            formatv("inline void write({0} message, espalier::v1::any_sink sink) {{ "
                    "write(Locale::source, message, sink); }",
                    Enum));
  }

  void addNames() {
    declare("Copies a message's key to `out` as snprintf would.",
            "size_t name_of(" + Enum + " message, char *out, size_t capacity)",
            "return keys().get(" + Index + ", out, capacity);");
    declare("Sets `message` from its key; false if there is none.",
            "bool find(const char *key, size_t length, " + Enum + " &message)",
            formatv("const size_t id = keys().find(key, length);\nif (id != npos)\n  message = "
                    "static_cast<{0}>({1});\nreturn id != npos;",
                    Enum, Own.Ids.empty() ? "id" : "ids().get(id)"));
  }

  void addFormat() {
    std::string Takes = "\nnamespace detail {\ntemplate <" + Enum +
                        "> struct takes : espalier::v1::takes_nothing {};\n";
    for (size_t Entry = 0; Entry < Source.Entries.size(); ++Entry)
      if (const std::optional<std::string> &Kinds = Messages.Messages[Entry].Takes) {
        std::vector<std::string> Letters;
        for (const char Kind : *Kinds)
          Letters.push_back({'\'', Kind, '\''});
        Takes +=
            formatv("template <> struct takes<{0}::{1}> : espalier::v1::takes_kinds<{2}> {{};\n",
                    Enum, Source.Enumerators[Entry], llvm::join(Letters, ", "));
      }
    Out.Types += Takes + "} // namespace detail\n";
    if (!Messages.Specifiers.empty())
      Out.Types += "\n/// Yours to define: prints one of your own specifiers. `value` is null if "
                   "it takes none.\n"
                   "void format_specifier(const char *name, const espalier::v1::argument *value, "
                   "espalier::v1::sink_ref sink);\n";
    static constexpr StringRef Styles[] = {"none", "printf", "numbered", "braces"};
    Out.Functions.push_back(
        {"Formats a message into `out` as snprintf would, or into `sink(const char *, size_t)`.\n"
         "The number and types of the arguments are checked at compile time.",
         "void format(Locale locale, " + Enum +
             " message, espalier::v1::quantity amount, const espalier::v1::argument *arguments, "
             "espalier::v1::any_sink sink)",
         formatv(
             "auto forward = [&](const char *text, size_t length) {{ sink(text, length); "
             "};\nespalier::v1::formatter filling(espalier::v1::placeholder_style::{0}, {1}, {2}, "
             "arguments, "
             "espalier::v1::sink_ref::to(forward));\n{3};",
             Styles[static_cast<size_t>(Messages.Style)], stringLiteral(Messages.Specifiers),
             Messages.Specifiers.empty() ? "nullptr" : "format_specifier",
             writing("amount", "filling")),
         true, formatTemplates(), ""});
  }

  std::string formatTemplates() const {
    const std::string Head = "template <" + Enum + " Which, class... Values>\n";
    std::string Text =
        Head +
        "void format_plural_to(Locale locale, unsigned long n, espalier::v1::any_sink sink, const "
        "Values &...values) {\n"
        "  espalier::v1::with_arguments<detail::takes<Which>>(\n"
        "      [&](const espalier::v1::argument *all) { detail::format(locale, Which, {true, n}, "
        "all, "
        "sink); }, values...);\n}\n" +
        Head +
        "void format_to(Locale locale, espalier::v1::any_sink sink, const Values &...values) {\n"
        "  espalier::v1::with_arguments<detail::takes<Which>>(\n"
        "      [&](const espalier::v1::argument *all) { detail::format(locale, Which, {false, 1}, "
        "all, sink); }, values...);\n}\n";
    for (const StringRef Plural : {"_plural", ""})
      Text += formatv("{0}size_t format{1}(Locale locale, {2}char *out, size_t capacity, const "
                      "Values &...values) {{\n"
                      "  espalier::v1::buffer_sink buffer{{out, capacity, 0};\n  "
                      "format{1}_to<Which>(locale, {3}buffer, values...);\n"
                      "  return buffer.finish();\n}\n",
                      Head, Plural, Plural.empty() ? "" : "unsigned long n, ",
                      Plural.empty() ? "" : "n, ");
    return Text + Head +
           "void format_to(espalier::v1::any_sink sink, const Values &...values) {\n"
           "  format_to<Which>(Locale::source, sink, values...);\n}\n" +
           Head +
           "size_t format(char *out, size_t capacity, const Values &...values) {\n"
           "  return format<Which>(Locale::source, out, capacity, values...);\n}";
  }

  const Compiled &Own;
  const Table &Source;
  const Catalog &Messages;
  const std::string Enum;
  Interface &Out;
  /// The expression for the place of `message` in the tables.
  const std::string Index;
};

} // namespace

std::vector<std::string> localeEnumerators(const Catalog &Messages) {
  std::vector<std::string> Names = {"source"};
  for (const Locale &Next : llvm::drop_begin(Messages.Locales))
    Names.push_back(toIdentifier(Next.Name, "locale"));
  if (const std::string Own = toIdentifier(Messages.Locales[0].Name, "source");
      !llvm::is_contained(Names, Own))
    Names.push_back(Own + " = source");
  return Names;
}

bool hasFormats(const Table &Source) {
  return Source.Messages && Source.Shape.Ops.Get && Source.Messages->HasFormats;
}

void addCatalogFunctions(const Compiled &Own, Interface &Out) { CatalogFunctions(Own, Out).add(); }

} // namespace espalier
