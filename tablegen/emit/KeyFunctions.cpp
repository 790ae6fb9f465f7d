#include "emit/Functions.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {

using llvm::formatv;

Passing passingOf(Type Own, StringRef Name) {
  const std::string Value = Name.str();
  if (Own == Type::Text)
    return {"const char *" + Value + ", size_t length", Value + ", length", Value + ", length",
            "std::string_view " + Value, Value + ".data(), " + Value + ".size()"};
  const std::string Parameter = cppNameOf(Own) + " " + Value;
  return {Parameter, Value, Own == Type::U64 ? Value : "static_cast<uint64_t>(" + Value + ")",
          Parameter, Value};
}

Function valueFunction(const Twine &Comment, StringRef Result, StringRef Name, const Passing &Value,
                       const Twine &Body) {
  Function Made{Comment.str(),
                formatv("{0} {1}({2})", Result, Name, Value.Parameters),
                Body.str(),
                false,
                "",
                ""};
  if (Value.HostedParameter != Value.Parameters)
    Made.Hosted = formatv("inline {0} {1}({2}) {{ return {1}({3}); }", Result, Name,
                          Value.HostedParameter, Value.FromHosted);
  return Made;
}

std::string enumDefinition(StringRef Name, uint64_t Greatest, ArrayRef<std::string> Enumerators) {
  const Type Underlying = Greatest >> 16 ? Type::U32 : Greatest >> 8 ? Type::U16 : Type::U8;
  std::string Text = formatv("enum class {0} : {1} {{\n", Name, cppNameOf(Underlying));
  for (const std::string &Enumerator : Enumerators)
    Text += "  " + Enumerator + ",\n";
  return Text + "};\n";
}

namespace {

class KeyFunctions {
public:
  KeyFunctions(const Compiled &Own, Interface &Out)
      : Source(Own.Source), Shape(Source.Shape), Ops(Shape.Ops), HasGaps(!Own.Ids.empty()),
        Key(passingOf(Shape.KeyType, "key")), Out(Out) {}

  void add() {
    if (!Shape.EnumName.empty())
      addEnum();
    if (Ops.MayContain)
      addSearch(
          formatv("True for every key of the table, and for about one in {0:F1} of all others.",
                  1 / Shape.falsePositiveRate()),
          "bool", "may_contain");
    if (Ops.Contains)
      addSearch("Whether `key` is in the table.", "bool", "contains");
    if (Ops.Find)
      addFind();
    if (Ops.Count)
      addSearch("How many times `key` is in the table.", "size_t", "count");
    if (Ops.Get)
      Source.hasTextKeys() ? addTextGet() : addIntegerGet();
    if (Ops.Each)
      Source.hasTextKeys() ? addTextEach() : addIntegerEach();
    if (Ops.Prefix)
      addPrefix();
    if (Ops.Suffix)
      addSearch("The length of the longest entry that `key` ends with, or npos.", "size_t",
                "longest_suffix");
  }

private:
  void addSearch(const Twine &Comment, StringRef Result, StringRef Name) {
    Out.Functions.push_back(valueFunction(Comment, Result, Name, Key,
                                          "return table()." + Name + "(" + Key.ToRuntime + ");"));
  }

  uint64_t idBound() const { return Source.IdBound.value_or(Source.Entries.size()); }
  /// The table itself numbers its entries without gaps.
  StringRef denseId() const { return HasGaps ? "ids().find(id)" : "id"; }

  void addEnum() {
    std::vector<std::string> Lines = Source.Enumerators;
    for (size_t Index = 0; Index < Source.Ids.size(); ++Index)
      Lines[Index] += " = " + std::to_string(Source.Ids[Index]);
    Lines.push_back("npos = " + std::to_string(idBound()));
    Out.Types += "\n/// The ids, and npos for a key that has none.\n" +
                 enumDefinition(Shape.EnumName, idBound(), Lines);
  }

  void addFind() {
    const StringRef Comment = Shape.ClosedWorld ? "The id of `key`, which has to be in the table."
                              : Shape.keepsRepeats() ? "The first id of `key`, or npos."
                                                     : "The id of `key`, or npos.";
    if (!HasGaps && Shape.EnumName.empty())
      return addSearch(Comment, "size_t", "find");
    const std::string Result = Shape.EnumName.empty() ? "size_t" : Shape.EnumName;
    Out.Functions.push_back(
        valueFunction(Comment, Result, "find", Key,
                      formatv("const size_t id = table().find({0});\nreturn id == npos ? {1} : "
                              "static_cast<{2}>({3});",
                              Key.ToRuntime, Shape.EnumName.empty() ? "npos" : Result + "::npos",
                              Result, HasGaps ? "ids().get(id)" : "id")));
  }

  void addTextGet() {
    Function Get{"Copies entry `id` and a NUL to `out`, cut to `capacity`, and returns its whole\n"
                 "length, or npos if there is no such id. The rest of `out` may be overwritten.",
                 "size_t get(size_t id, char *out, size_t capacity)",
                 formatv("return table().get({0}, out, capacity);", denseId()),
                 false,
                 "",
                 "inline std::string get(size_t id) { return "
                 "espalier::v1::entry_string(detail::write, id); }"};
    Function Write{"Passes entry `id` to `sink(const char *, size_t)`, in pieces.",
                   "void write(size_t id, espalier::v1::sink_ref sink)",
                   formatv("table().write({0}, sink);", denseId()),
                   true,
                   "template <class Sink> void write(size_t id, Sink &&sink) {\n"
                   "  espalier::v1::write_entry(detail::write, id, sink);\n}",
                   ""};
    if (const StringRef Enum = Shape.EnumName; !Enum.empty()) {
      Get.Inline = formatv("inline size_t get({0} id, char *out, size_t capacity) {{\n"
                           "  return get(static_cast<size_t>(id), out, capacity);\n}",
                           Enum);
      Get.Hosted += formatv(
          "\ninline std::string get({0} id) {{ return get(static_cast<size_t>(id)); }", Enum);
      Write.Inline +=
          formatv("\ntemplate <class Sink> void write({0} id, Sink &&sink) {{\n"
                  "  espalier::v1::write_entry(detail::write, static_cast<size_t>(id), sink);\n}",
                  Enum);
    }
    Out.Functions.insert(Out.Functions.end(), {Get, Write});
  }

  void addIntegerGet() {
    const std::string Value = cppNameOf(Shape.KeyType);
    Out.Functions.push_back(
        {"Entry `id`, or 0 if there is no such id.", Value + " get(size_t id)",
         formatv("return static_cast<{0}>(table().get({1}));", Value, denseId()), false, "", ""});
  }

  StringRef order() const {
    if (Shape.keepsOrder())
      return "in the order of the input";
    if (Ops.Sorted || !Source.hasTextKeys())
      return Source.hasTextKeys() ? "in byte order" : "in rising order";
    return Ops.usesIds() ? "in the order of their ids" : "in no promised order";
  }

  void addTextEach() {
    Out.Functions.push_back(
        {formatv("Calls `visit(const char *, size_t)` on every entry, {0}.\n"
                 "The text has no NUL after it, and lasts until `visit` returns.",
                 order()),
         "bool next(espalier::v1::cursor &at, char *buffer)", "return table().next(at, buffer);",
         true,
         "template <class Visitor> void for_each(Visitor &&visit) {\n"
         "  espalier::v1::visit_entries<detail::buffer_size>(visit, detail::next);\n}",
         "inline espalier::v1::entry_range<detail::buffer_size, detail::next> entries() { return "
         "{}; }"});
  }

  void addIntegerEach() {
    const std::string Value = cppNameOf(Shape.KeyType);
    Out.Functions.push_back(
        {formatv("Calls `visit({0})` on every entry, {1}.", Value, order()),
         "bool next(espalier::v1::number_cursor &at, unsigned char *buffer)",
         "return table().next(at, buffer);", true,
         formatv("template <class Visitor> void for_each(Visitor &&visit) {{\n"
                 "  espalier::v1::visit_values<{0}, detail::buffer_size>(visit, detail::next);\n}",
                 Value),
         formatv("inline espalier::v1::value_range<{0}, detail::buffer_size, detail::next> "
                 "entries() {{\n"
                 "  return {{};\n}",
                 Value)});
  }

  void addPrefix() {
    Out.Functions.push_back(
        {"Calls `visit(const char *, size_t)` on the entries that start with `prefix`, in byte "
         "order.",
         "bool next_match(espalier::v1::cursor &at, char *buffer, const char *prefix, size_t "
         "length)",
         "return table().next_with_prefix(at, buffer, prefix, length);", true,
         "template <class Visitor>\n"
         "void for_each_with_prefix(const char *prefix, size_t length, Visitor &&visit) {\n"
         "  espalier::v1::visit_entries<detail::buffer_size>(visit, detail::next_match, prefix, "
         "length);\n}",
         "template <class Visitor> void for_each_with_prefix(std::string_view prefix, Visitor "
         "&&visit) {\n"
         "  for_each_with_prefix(prefix.data(), prefix.size(), visit);\n}"});
    addSearch("The length of the longest entry that `key` starts with, or npos.", "size_t",
              "longest_prefix");
  }

  const Table &Source;
  const Schema &Shape;
  const Operations &Ops;
  const bool HasGaps;
  const Passing Key;
  Interface &Out;
};

} // namespace

void addKeyFunctions(const Compiled &Own, Interface &Out) { KeyFunctions(Own, Out).add(); }

} // namespace espalier
