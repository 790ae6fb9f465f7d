#include "emit/Functions.h"

namespace espalier {

static Function keyFunction(StringRef Comment, StringRef Result, StringRef Name) {
  return {Comment.str(),
          (Result + " " + Name + "(const char *key, size_t length)").str(),
          "return table()." + Name.str() + "(key, length);",
          false,
          "",
          ("inline " + Result + " " + Name + "(std::string_view key) { return " + Name +
           "(key.data(), key.size()); }")
              .str()};
}

static StringRef orderOf(const Schema &Shape) {
  if (Shape.Ops.Sorted)
    return "in byte order";
  if (Shape.keepsOrder())
    return "in the order of the input";
  return Shape.Ops.usesIds() ? "in the order of their ids" : "in no promised order";
}

std::vector<Function> textFunctions(const Schema &Shape) {
  const Operations &Ops = Shape.Ops;
  std::vector<Function> All;
  if (Ops.Contains)
    All.push_back(keyFunction("Whether `key` is in the table.", "bool", "contains"));
  if (Ops.Find)
    All.push_back(keyFunction(Shape.keepsRepeats() ? "The first id of `key`, or npos."
                                                   : "The id of `key`, or npos.",
                              "size_t", "find"));
  if (Ops.Count)
    All.push_back(keyFunction("How many times `key` is in the table.", "size_t", "count"));
  if (Ops.Get) {
    All.push_back(
        {"Copies entry `id` and a NUL to `out`, cut to `capacity`, and returns its whole\n"
         "length, or npos if there is no such id. The rest of `out` may be overwritten.",
         "size_t get(size_t id, char *out, size_t capacity)",
         "return table().get(id, out, capacity);", false, "",
         "inline std::string get(size_t id) { return "
         "espalier::v1::entry_string(detail::write, id); }"});
    All.push_back({"Passes entry `id` to `sink(const char *, size_t)`, in pieces.",
                   "void write(size_t id, espalier::v1::sink_ref sink)", "table().write(id, sink);",
                   true,
                   "template <class Sink> void write(size_t id, Sink &&sink) {\n"
                   "  espalier::v1::write_entry(detail::write, id, sink);\n}",
                   ""});
  }
  if (Ops.Each)
    All.push_back({("Calls `visit(const char *, size_t)` on every entry, " + orderOf(Shape) +
                    ".\nThe text has no NUL after it, and lasts until `visit` returns.")
                       .str(),
                   "bool next(espalier::v1::cursor &at, char *buffer)",
                   "return table().next(at, buffer);", true,
                   "template <class Visitor> void for_each(Visitor &&visit) {\n"
                   "  espalier::v1::visit_entries<detail::buffer_size>(visit, detail::next);\n}",
                   "inline espalier::v1::entry_range<detail::buffer_size, detail::next> entries() "
                   "{ return {}; }"});
  if (Ops.Prefix) {
    All.push_back(
        {"Calls `visit(const char *, size_t)` on the entries that start with `prefix`, in byte "
         "order.",
         "bool next_with_prefix(espalier::v1::cursor &at, char *buffer, const char *prefix, size_t "
         "length)",
         "return table().next_with_prefix(at, buffer, prefix, length);", true,
         "template <class Visitor>\n"
         "void for_each_with_prefix(const char *prefix, size_t length, Visitor &&visit) {\n"
         "  espalier::v1::visit_entries<detail::buffer_size>(visit, detail::next_with_prefix, "
         "prefix, length);\n}",
         "template <class Visitor> void for_each_with_prefix(std::string_view prefix, Visitor "
         "&&visit) {\n"
         "  for_each_with_prefix(prefix.data(), prefix.size(), visit);\n}"});
    All.push_back(keyFunction("The length of the longest entry that `key` starts with, or npos.",
                              "size_t", "longest_prefix"));
  }
  if (Ops.Suffix)
    All.push_back(keyFunction("The length of the longest entry that `key` ends with, or npos.",
                              "size_t", "longest_suffix"));
  return All;
}

} // namespace espalier
