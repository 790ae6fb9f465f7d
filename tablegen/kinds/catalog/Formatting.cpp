// The functions that fill in placeholders.
#include "kinds/catalog/CatalogFunctions.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {

void CatalogFunctions::addFormatTypes() {
  std::string Takes = "namespace detail {\ntemplate <" + Enum +
                      "> struct takes : espalier::v1::takes_nothing {};\n";
  for (const auto &[Traits, Name] : llvm::zip(Messages.Messages, Planned.Enumerators))
    if (Traits.Takes)
      Takes += llvm::formatv("template <> struct takes<{0}::{1}> : {2} {{};\n", Enum, Name,
                             takesKinds(*Traits.Takes));
  // With literals, it follows from their index.
  if (!Ops.Literals)
    Api.Types.emplace_back(CppText{{"takes"}, Takes + "} // namespace detail\n"});
  if (!Messages.Specifiers.empty())
    Api.Types.emplace_back(CppText{{"format_specifier"},
                                   "/// Yours to define: prints one of your own specifiers. "
                                   "`value` is null if it takes none.\n"
                                   "void format_specifier(const char *name, const "
                                   "espalier::v1::argument *value, espalier::v1::sink_ref sink);\n",
                                   true});
}

std::string CatalogFunctions::takesKinds(StringRef Kinds) {
  std::vector<std::string> Letters;
  for (const char Letter : Kinds)
    Letters.push_back({'\'', Letter, '\''});
  return "espalier::v1::takes_kinds<" + llvm::join(Letters, ", ") + ">";
}

std::string CatalogFunctions::formattingBody(function_ref<std::string(StringRef)> WritingTo,
                                             std::set<std::string> &Needs) const {
  using Styles = v1::placeholder_style;
  std::string Body =
      "auto forward = [&](const char *text, size_t length) { sink(text, length); };\n";
  if (Messages.Style == Styles::clang) {
    Needs.insert("clang_format");
    return Body + llvm::formatv(R"(if (!arguments)
  return {0};
char whole[{2}];
espalier::v1::buffer_sink buffer{{whole, sizeof whole, 0};
const bool found = {1};
espalier::v1::clang_formatter{{arguments, count, espalier::v1::sink_ref::to(forward)}.print({{whole, whole + buffer.length});
return found;)",
                                WritingTo("forward"), WritingTo("buffer"),
                                std::to_string(Api.roomFor(Messages.longestText() + 1)))
                      .str();
  }

  const PlannedTable *Names = Planned.Layout.ArgumentNames;
  std::string Reader = "directive_reader";
  Needs.insert("format");
  if (Messages.HasSpecifications) {
    Reader = "brace_directive_reader";
    Needs.insert("brace_format");
  } else if (Names || Messages.Style == Styles::gcc) {
    Reader = Names ? "named_directive_reader" : "gcc_directive_reader";
    Needs.insert(Names ? "named_directives" : "gcc_directives");
  }
  if (Names)
    Body += llvm::formatv("char names[{0}];\nnames[0] = '\\0';\nname_of(message, names, "
                          "sizeof names);\n",
                          Twine(Names->Source->maxLength() + 1));
  static constexpr StringRef StyleNames[] = {"none",   "printf", "numbered",
                                             "braces", "clang",  "gcc"};
  return Body + llvm::formatv(R"(espalier::v1::basic_formatter<espalier::v1::{0}> filling(
    espalier::v1::placeholder_style::{1}, {2}, {3}, arguments, espalier::v1::sink_ref::to(forward), count);
const bool found = {4};
filling.finish();
return found;)",
                              Reader, StyleNames[static_cast<size_t>(Messages.Style)],
                              Names ? "names" : stringLiteral(Messages.Specifiers),
                              Messages.Specifiers.empty() ? "nullptr" : "format_specifier",
                              WritingTo("filling"))
                    .str();
}

void CatalogFunctions::addFormatter() {
  const Parameter Amount{ApiType::scalar("espalier::v1::quantity"), "amount"};
  // The helpers take names that are already reserved, so that they hide no enum of the user's.
  if (Planned.Layout.ArgumentNames)
    Api.add({.Defined = Place::Detail,
             .Name = "name_of",
             .Takes = withBuffer({Message}),
             .Body = "argument_names().get(" + Index + ", out, capacity);"});
  Function Format{.Defined = Place::Detail,
                  .Result = BoolType,
                  .Name = "format",
                  .Takes = {InLocale,
                            Message,
                            Amount,
                            {ApiType::scalar("const espalier::v1::argument *"), "arguments"},
                            {SizeType, "count"},
                            Sink},
                  .Body = ""};
  if (Planned.linksFormatter()) {
    Format.Body =
        formattingBody([&](StringRef To) { return writing("amount", To); }, Api.SourceNeeds);
    return Api.add(std::move(Format));
  }

  const std::optional<size_t> Sole = Planned.Layout.SoleList;
  Api.add({.Defined = Place::Detail,
           .Result = BoolType,
           .Name = "write",
           .Takes = {InLocale, Message, Amount, Sink},
           .Body = Sole ? "static_cast<void>(amount);\n" + Api.qualifier() +
                              "write(locale, message, sink);\nreturn " + Index +
                              " < parts::message_count;"
                        : "return " + writing("amount", "sink") + ";"});
  Format.Defined = Place::DetailInHeader;
  Format.Body = formattingBody(
      [](StringRef To) { return ("write(locale, message, amount, " + To + ")").str(); },
      Api.HeaderNeeds);
  Api.add(std::move(Format));
  Api.Comment += "\nA program that formats a message also links the formatter; `--ops format` "
                 "counts that.";
}

void CatalogFunctions::addFormatting(const ApiType &Result, const std::string &Name,
                                     Parameters Takes, const std::string &Body) {
  Takes.push_back({ApiType::scalar("const Values &..."), "values"});
  Api.add(
      {.Defined = Place::Header,
       .TemplateParameters = {{Message.Type, "Which"}, {ApiType::scalar("class... "), "Values"}},
       .Result = Result,
       .Name = Name,
       .Takes = std::move(Takes),
       .Body = Body});
}

void CatalogFunctions::addFormat() {

  const auto Streaming = [](const std::string &Amount) {
    return "espalier::v1::with_arguments<detail::takes<Which>>(\n    [&](const "
           "espalier::v1::argument *all) { "
           "detail::format(locale, Which, " +
           Amount + ", all, sizeof...(values), sink); }, values...);";
  };
  const auto Copying = [](const std::string &Call) {
    return "espalier::v1::buffer_sink buffer{out, capacity, 0};\n" + Call +
           ";\nreturn buffer.finish();";
  };
  addFormatting(VoidType, "format_plural_to", {InLocale, Count, Sink}, Streaming("{true, n}"));
  Api.Functions.back().Comment =
      "Formats a message into `out` as snprintf would, or into `sink(const char *, size_t)`.\n"
      "The number and types of the arguments are checked at compile time.";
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

void CatalogFunctions::addFormatById() {
  const auto Add = [&](const std::string &Comment, const ApiType &Result, const char *Name,
                       Parameters Takes, const std::string &Body) {
    Takes.push_back({ApiType::scalar("const Values &..."), "values"});
    Api.add({.Comment = Comment,
             .Defined = Place::Header,
             .TemplateParameters = {{ApiType::scalar("class... "), "Values"}},
             .Result = Result,
             .Name = Name,
             .Takes = std::move(Takes),
             .Body = Body});
  };
  const std::string Buffer = "espalier::v1::buffer_sink buffer{out, capacity, 0};\n";
  Add("For a message that is only known at run time. A placeholder that lacks its argument stays "
      "as it is.\n`n` chooses the form of a message with a plural.",
      BoolType, "format_any_to", {InLocale, Message, Count, Sink},
      "const espalier::v1::argument all[] = {espalier::v1::any_argument(values)..., "
      "espalier::v1::any_argument(0)};\n"
      "return detail::format(locale, message, {true, n}, all, sizeof...(values), sink);");
  Add("", SizeType, "format_any", withBuffer({InLocale, Message, Count}),
      Buffer +
          "return format_any_to(locale, message, n, buffer, values...) ? buffer.finish() : npos;");

  // A lambda is local to the table, so its address needs no relocation.
  const std::string Forward = "v1::buffer_sink buffer{out, capacity, 0};\nauto forward = [&](const "
                              "char *text, size_t length) { buffer(text, length); };\n";
  size_t Most = 1;
  bool TakesReals = false;
  for (const MessageTraits &Traits : Messages.Messages) {
    Most = std::max(Most, Traits.Takes.value_or("").size());
    TakesReals |= Traits.Takes.value_or("").find_first_of("fv") != std::string::npos;
  }
  Api.Types.emplace_back(
      CppText{{},
              "namespace detail {\nnamespace espalier_parts = espalier::v1; // For the "
              "functions of C.\n} // namespace detail\n"});
  Api.Types.emplace_back(StructType{.Name = "Argument",
                                    .Members = {{{ApiType::scalar("char"), "kind"}},
                                                {{ApiType::scalar("int64_t"), "integer"}},
                                                {{String, "text"}},
                                                {{ApiType::scalar("double"), "real"}}},
                                    .IsOnlyInC = true});
  Api.add(
      {.Defined = Place::OnlyC,
       .Result = SizeType,
       .Name = "format_any",
       .Takes = withBuffer({InLocale,
                            Message,
                            Count,
                            {ApiType::declared("Argument").reference(), "arguments"},
                            {SizeType, "count"}}),
       .Body = "",
       .InC = CForm{
           .Comment = "An argument's kind is 'i', 'u' or 'c' for `integer`, 's' for `text`, or 'f' "
                      "for `real`.",
           .Body = llvm::formatv(
               "namespace v1 = {3}detail::espalier_parts;\nusing v1::any_argument;\nv1::argument "
               "all[{0}];\ncount = count < {0} ? count : {0};\nfor (size_t i = 0; i != count; ++i) "
               "{{\n  const auto &next = arguments[i];\n  all[i] = next.kind == 's' ? "
               "any_argument(next.text) : {1}next.kind == 'c' ? "
               "any_argument(static_cast<char>(next.integer))\n           : next.kind == 'u' ? "
               "any_argument(static_cast<uint64_t>(next.integer)) : "
               "any_argument(next.integer);\n}\n{2}return "
               "{3}detail::format(static_cast<{3}Locale>(locale), static_cast<{3}{4}>(message), "
               "{{true, n}, all, count, forward) ? buffer.finish() : {3}npos;",
               Twine(Most), TakesReals ? "next.kind == 'f' ? any_argument(next.real) : " : "",
               Forward, Api.qualifier(), Enum)}});
}

} // namespace espalier
