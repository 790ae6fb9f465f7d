// The functions that take a key a byte at a time, or many keys at once.
#include "kinds/keys/KeyTable.h"

#include "support/Strings.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

using llvm::formatv;

const Parameter TextKey{ApiType::of(Type::Text), "key"};

/// The table itself numbers its entries without gaps.
std::string withGaps(const std::string &Id, bool HasGaps) {
  return HasGaps ? formatv("{0} == npos ? npos : static_cast<size_t>(ids().get({0}))", Id).str()
                 : Id;
}

/// Length is an expression of the match `found`.
void addMatch(const std::string &Comment, const std::string &Name, const std::string &Decoder,
              bool HasGaps, Interface &Api, StringRef Length = "found.length") {
  Api.addWithView(
      {.Comment = Comment,
       .Result = ApiType::declared("Match"),
       .Name = Name,
       .Takes = {TextKey},
       .Body = formatv("const espalier::v1::match found = {0}().{1}(key, length);\nreturn "
                       "{{{3}, {2}};",
                       Decoder, Name, withGaps("found.id", HasGaps), Length),
       .Locals = {"found"},
       .InC =
           CForm{.Body = formatv(
                     "const auto found = {0}{1}(key, length);\nreturn {{found.length, found.id};",
                     Api.qualifier(), Name)}});
}

void addWalker(v1::walk_state Start, bool HasGaps, Interface &Api) {
  const Parameter State{ApiType::scalar("espalier::v1::walk_state"), "at"},
      Next{ApiType::scalar("char"), "next"};
  Api.add({.Defined = Function::Place::Detail,
           .Result = BoolType,
           .Name = "step",
           .Takes = {{State.Type.reference(), "at"}, Next},
           .Body = "return table().step(at, next);"});
  Api.add(
      {.Defined = Function::Place::Detail,
       .Result = SizeType,
       .Name = "id_at",
       .Takes = {State},
       .Body = "const size_t id = table().id_at(at);\nreturn " + withGaps("id", HasGaps) + ";"});
  std::string First = formatv("{{{0}, {1}, {2}, {3}}", Twine(Start.node), Twine(Start.rank),
                              Twine(Start.inside), Twine(Start.flags));
  const std::string FirstInC = First;
  // The callers of a library must not know its data.
  if (!Api.Style.Export.empty()) {
    Api.add({.Defined = Function::Place::Detail,
             .Result = State.Type,
             .Name = "start",
             .Body = "return " + First + ";"});
    First = "detail::start()";
  }
  Api.LateTypes.push_back(
      {{"Walker"},
       formatv("/// Follows a key a byte at a time, from the empty text. It can be copied, and "
               "kept between buffers.\n"
               "struct Walker {{\n"
               "  /// False, and nothing changes, if no key goes on with `next`.\n"
               "  {0}bool step(char next) {1} {{ return detail::step(state, next); }\n"
               "  {0}bool at_key() const {1} {{ return (state.flags & "
               "espalier::v1::walk_state::at_key) != 0; }\n"
               "  /// Of the key that it is at, or npos.\n"
               "  {0}size_t id() const {1} {{ return detail::id_at(state); }\n\n"
               "  espalier::v1::walk_state state = {2};\n};\n",
               Api.Style.IsConstant ? Api.Style.Macros + "CONSTEXPR " : "",
               Api.Style.Macros + "NOEXCEPT", First)});

  StructType InC{.Name = "Walker", .IsOnlyInC = true};
  for (const char *Name : {"node", "rank", "inside", "flags"})
    InC.Members.push_back({{ApiType::scalar("uint32_t"), Name}});
  Api.Types.emplace_back(std::move(InC));
  const Parameter Walker{ApiType::declared("Walker").reference(), "walker"};
  const std::string Copy =
      Api.qualifier() +
      "Walker own;\nown.state = {walker->node, walker->rank, walker->inside, walker->flags};\n";
  const auto AddInC = [&](const char *Name, const ApiType &Result, Parameters Takes,
                          std::string Body) {
    Api.add({.Defined = Function::Place::OnlyC,
             .Result = Result,
             .Name = Name,
             .Takes = std::move(Takes),
             .Body = "",
             .InC = CForm{.Body = std::move(Body)}});
  };
  AddInC("walker_start", VoidType, {Walker}, "*walker = " + FirstInC + ";");
  AddInC("walker_step", BoolType, {Walker, Next},
         Copy + "const bool moved = own.step(next);\n*walker = {own.state.node, own.state.rank, "
                "own.state.inside, own.state.flags};\nreturn moved;");
  AddInC("walker_id", SizeType, {Walker}, Copy + "return own.id();");
}

std::string nearSearch(Edits Counted) {
  const std::string Arrays =
      "char buffer[max_length + 1];\nespalier::v1::walk_state path[max_length + 1];\n";
  if (Counted.arePlain())
    return Arrays + "uint32_t rows[max_length + 1];\ntable().for_each_near(key, length, edits, "
                    "visit, buffer, path, rows);";
  return formatv(
      "{0}espalier::v1::edit_state states[max_length + 1];\nuint32_t units[max_length + 3];\n"
      "const espalier::v1::edit_rules<{1}, {2}> counted{{};\n"
      "table().for_each_near_by(counted, key, length, edits, visit, buffer, path, states, units);",
      Arrays, Counted.Characters, Counted.Swaps);
}

void addNear(Edits Counted, Interface &Api) {
  const Parameter Edits{ApiType::scalar("unsigned"), "edits"};
  Api.add({.Defined = Function::Place::Detail,
           .Name = "search_near",
           .Takes = {TextKey, Edits, {ApiType::callback("espalier::v1::near_visitor"), "visit"}},
           .Body = nearSearch(Counted)});
  Api.addWithView(
      {.Comment = formatv(
           "Calls `visit(const char *, size_t, unsigned distance)` on the entries that at most "
           "`edits`\n"
           "{0} added, dropped{1} or changed make of `key`, in byte order. More than 3 count as 3.",
           Counted.Characters ? "characters" : "bytes", Counted.Swaps ? ", swapped" : ""),
       .Defined = Function::Place::Header,
       .TemplateParameters = OverVisitor,
       .Name = "for_each_near",
       .Takes = {TextKey, Edits, {ApiType::visitor({TextKey.Type, Edits.Type}), "visit"}},
       .Body = "espalier::v1::visit_near(detail::search_near, key, length, edits, visit);",
       .InC = CForm()});
}

void addBatch(bool HasGaps, Interface &Api) {
  const Parameter Count{SizeType, "key_count"}, Found{ApiType::scalar("size_t *"), "found"};
  Api.add({.Comment = "Sets each of `found` to the id of that key, or npos.",
           .Name = "find_batch",
           .Takes = {{ApiType::scalar("const char *const *"), "keys"},
                     {ApiType::scalar("const size_t *"), "lengths"},
                     Count,
                     Found},
           .Body = "table().find_batch(keys, lengths, key_count, found);" +
                   (HasGaps ? "\nfor (size_t i = 0; i != key_count; ++i)\n  found[i] = " +
                                  withGaps("found[i]", /*HasGaps=*/true) + ";"
                            : ""),
           .InC = CForm()});
  Api.add({.Defined = Function::Place::Hosted,
           .Name = "find_batch",
           .Takes = {{ApiType::scalar("const std::string_view *"), "keys"}, Count, Found},
           .Body = "espalier::v1::find_views([](auto... some) { find_batch(some...); }, keys, "
                   "key_count, found);"});
}

} // namespace

void KeyTable::describeSearches(Interface &Api) const {
  const TableSchema &Schema = Source->Schema;
  if (Schema.Ops.Match || Schema.Ops.MatchEnd)
    Api.Types.emplace_back(StructType{Rules ? "The id is npos if no entry matches."
                                            : "Both are npos if there is no match.",
                                      "Match",
                                      {{{SizeType, "length"}}, {{SizeType, "id"}}}});
  if (Schema.Ops.Match)
    addMatch("The longest entry that `key` starts with.", "longest_match", "table", Ids, Api);
  if (Rules) {
    Api.SourceNeeds.insert("suffix_rules");
    addMatch(
        "The length of the public suffix of the host `key`, and the id of the name whose rule "
        "gives it.\n"
        "Under no rule, that is the last label, and the id is npos.",
        "longest_match_at_end", Sides.Ends->Name, Ids, Api,
        "espalier::v1::public_suffix_length(key, length, found.length, rules().get(found.id))");
  } else if (Schema.Ops.MatchEnd)
    addMatch("The longest entry that `key` ends with" +
                 (Schema.Separator ? ", of those that are all of it or follow " +
                                         quoted(std::string{*Schema.Separator})
                                   : "") +
                 ".",
             "longest_match_at_end", Sides.Ends->Name, Ids, Api);
  if (Schema.Ops.Walk)
    addWalker(mainPart()->reader()->start(), Ids, Api);
  if (Schema.Ops.Near)
    addNear(Schema.Counted, Api);
  if (Schema.Ops.Batch)
    addBatch(Ids, Api);
}

} // namespace espalier
