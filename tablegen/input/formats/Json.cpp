// JSON and JSON Lines as rows. Nested names are joined with dots.
#include "input/Limits.h"
#include "input/formats/JsonParser.h"
#include "support/Strings.h"

#include "llvm/ADT/StringMap.h"

namespace espalier {
namespace {

using Nodes = ArrayRef<JsonNode>;

/// Visits each of the values that lie side by side in Siblings, with its descendants.
bool forEachValue(Nodes Siblings, function_ref<bool(Nodes)> Visit) {
  for (; !Siblings.empty(); Siblings = Siblings.drop_front(Siblings[0].Size))
    if (!Visit(Siblings.take_front(Siblings[0].Size)))
      return false;
  return true;
}

using LeafVisitor = function_ref<bool(StringRef Path, const JsonNode &)>;

bool flatten(Nodes Value, std::string &Path, LeafVisitor Visit, bool IsRoot = true) {
  if (Value[0].Kind == JsonNode::Scalar || Value[0].Kind == JsonNode::Null)
    return Visit(Path, Value[0]);
  const size_t Length = Path.size();
  size_t Index = 0;
  return forEachValue(Value.drop_front(), [&](Nodes Child) {
    Path.resize(Length);
    Path += IsRoot ? "" : ".";
    Path += Value[0].Kind == JsonNode::Array ? std::to_string(Index++) : Child[0].Key.text().str();
    return flatten(Child, Path, Visit, false);
  });
}

class JsonSheet {
public:
  JsonSheet(const ReadOptions &Options, Inputs &Files)
      : Options(Options), Files(Files), Out(Files.Report) {
    Out.Exact = true;
  }

  /// Each value is a row.
  Sheet fromRows(Nodes Values) {
    forEachValue(Values, [&](Nodes Value) {
      if (Value[0].Kind != JsonNode::Null &&
          (Value[0].Kind == JsonNode::Object) == (Values[0].Kind == JsonNode::Object))
        return Value[0].Kind == JsonNode::Object ? addRecord(Value, false) : addCells(Value);
      Files.Report.error(Value[0].Value.Where,
                         "this is null, or not the same sort of value as the first row; make all "
                         "rows objects, arrays or plain values");
      return !Files.Report.isFull();
    });
    return std::move(Out);
  }

  /// Each leaf is a row of key and value, unless other columns are asked for.
  Sheet fromObject(Nodes Object) {
    const bool WantsRecords = llvm::any_of(Options.Columns, [](const ColumnSpec &Spec) {
      return !Spec.Number && !sameName(Spec.Source, "key") && !sameName(Spec.Source, "value");
    });
    const auto IsObject = [](Nodes Value) { return Value[0].Kind == JsonNode::Object; };
    Out.Header = {{"key", Object[0].Value.Where}};
    if (WantsRecords && forEachValue(Object.drop_front(), IsObject)) {
      forEachValue(Object.drop_front(), [&](Nodes Value) { return addRecord(Value, true); });
      return std::move(Out);
    }
    Out.Header.emplace_back("value", Object[0].Value.Where);
    Out.Preferred = Options.Needs.PrefersValues;
    std::string Path;
    flatten(Object, Path, [&](StringRef Name, const JsonNode &Leaf) {
      const char *Where = Leaf.Key.Where ? Leaf.Key.Where : Leaf.Value.Where;
      return Out.add({Files.save(Name, Where), Where}) && Out.add(Leaf.Value) && Out.endRow();
    });
    return std::move(Out);
  }

private:
  bool addCells(Nodes Value) {
    std::string Path;
    return flatten(Value, Path,
                   [&](StringRef, const JsonNode &Leaf) { return Out.add(Leaf.Value); }) &&
           Out.endRow();
  }

  bool addRecord(Nodes Value, bool WithKey) {
    std::vector<Cell> Row;
    if (WithKey)
      Row.emplace_back(Value[0].Key.text(), Value[0].Key.Where);
    std::string Path;
    const bool Read = flatten(Value, Path, [&](StringRef Name, const JsonNode &Leaf) {
      const char *Where = Leaf.Key.Where ? Leaf.Key.Where : Leaf.Value.Where;
      const auto [Entry, IsNew] = Columns.try_emplace(Name, Out.Header.size());
      if (IsNew)
        Out.Header.emplace_back(Files.save(Name, Where), Where);
      if (Out.Header.size() > MostColumns)
        Files.Report.fatal(Where, "this passes the limit of " + grouped(MostColumns) +
                                      " columns; split it up");
      Row.resize(std::max(Row.size(), Entry->second + 1));
      if (Row[Entry->second].Where) {
        Files.Report.error(Where, "this object has " + quoted(Name) + " twice; remove one");
        Files.Report.note(Row[Entry->second].Where, "first defined here");
      }
      Row[Entry->second] = Leaf.Value;
      return !Files.Report.isFull();
    });
    Row.resize(std::max<size_t>(Row.size(), 1));
    return Read &&
           llvm::all_of(Row,
                        [&](const Cell &Next) {
                          return Out.add(Next.Where ? Next : Cell("", Value[0].Value.Where));
                        }) &&
           Out.endRow();
  }

  const ReadOptions &Options;
  Inputs &Files;
  Sheet Out;
  llvm::StringMap<size_t> Columns;
};

/// Follows --select from Value; empty if it leads nowhere.
Nodes select(Nodes Value, StringRef Path, Diagnostics &Report) {
  while (!Path.empty()) {
    const auto [Name, Rest] = Path.split('.');
    Path = Rest;
    Nodes Found;
    std::vector<StringRef> Names;
    forEachValue(Value.drop_front(), [&, Wanted = Name](Nodes Child) {
      Names.push_back(Child[0].Key.text());
      Found = Names.back() == Wanted ? Child : Found;
      return true;
    });
    if (Found.empty()) {
      Report.error(Value[0].Value.Where,
                   "--select: this has no member " + quoted(Name) + suggestion(Name, Names));
      return {};
    }
    Value = Found;
  }
  return Value;
}

} // namespace

Sheet readJsonLines(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  const std::vector<JsonNode> All = parseJson(Text, Files);
  // One array of objects is JSON under another name.
  const bool IsWrapped = All.size() > 1 && All[0].Size == All.size() &&
                         All[0].Kind == JsonNode::Array && All[1].Kind == JsonNode::Object;
  return JsonSheet(Options, Files).fromRows(Nodes(All).drop_front(IsWrapped));
}

Sheet readJson(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  const std::vector<JsonNode> All = parseJson(Text, Files);
  JsonSheet Out(Options, Files);
  // Several values in a row are JSON Lines under another name.
  if (All.empty() || All[0].Size != All.size())
    return Out.fromRows(All);
  const Nodes Root = select(All, Options.Select, Files.Report);
  if (!Root.empty() && Root[0].Kind == JsonNode::Object)
    return Out.fromObject(Root);
  return Out.fromRows(!Root.empty() && Root[0].Kind == JsonNode::Array ? Root.drop_front() : Root);
}

} // namespace espalier
