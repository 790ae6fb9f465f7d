// JSON and JSON Lines as rows. Nested names are joined with dots.
#include "input/Limits.h"
#include "input/Strays.h"
#include "input/formats/JsonParser.h"
#include "input/formats/Readers.h"
#include "support/Strings.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringMap.h"

#include <set>

#include "llvm/ADT/StringSet.h"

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

std::vector<Nodes> valuesIn(Nodes Siblings) {
  std::vector<Nodes> Values;
  forEachValue(Siblings, [&](Nodes Value) { return Values.push_back(Value), true; });
  return Values;
}

std::vector<Nodes> childrenOf(Nodes Value) { return valuesIn(Value.drop_front()); }

using LeafVisitor = function_ref<bool(StringRef Path, const JsonNode &)>;

/// With SharesNames, the plain values in an array all have the array's name, and no number.
bool flatten(Nodes Value, std::string &Path, LeafVisitor Visit, bool SharesNames = false,
             bool IsRoot = true) {
  if (Value[0].Kind == JsonNode::Scalar || Value[0].Kind == JsonNode::Null)
    return Visit(Path, Value[0]);
  const size_t Length = Path.size();
  size_t Index = 0;
  return forEachValue(Value.drop_front(), [&](Nodes Child) {
    Path.resize(Length);
    if (SharesNames && Value[0].Kind == JsonNode::Array && Child[0].Kind < JsonNode::Array)
      return Visit(Path, Child[0]);
    Path += IsRoot ? "" : ".";
    Path += Value[0].Kind == JsonNode::Array ? std::to_string(Index++) : Child[0].Key.text().str();
    return flatten(Child, Path, Visit, SharesNames, /*IsRoot=*/false);
  });
}

class JsonSheet {
public:
  JsonSheet(const ReadOptions &Options, Inputs &Files)
      : Options(Options), Files(Files), Out(Files.Report) {
    Out.Exact = true;
  }

  /// Each value is a row.
  Sheet fromRows(ArrayRef<Nodes> Values) {
    const auto IsObject = [](Nodes Value) { return Value[0].Kind == JsonNode::Object; };
    findUnevenPlaces(Values);
    for (const Nodes Value : Values) {
      if (IsObject(Value) != IsObject(Values[0]))
        Files.Report.error(Value[0].Value.Where,
                           "this is not the same sort of value as the first row; make all rows "
                           "objects, arrays or plain values");
      else if (!(IsObject(Value) ? addRecord(Value, /*WithKey=*/false) : addCells(Value)))
        break;
    }
    return std::move(Out);
  }

  /// Each leaf is a row of key and value, unless the members are asked for as rows.
  Sheet fromObjects(ArrayRef<Nodes> Objects) {
    Out.Header = {{"key", Objects[0][0].Value.Where}};
    std::vector<Nodes> Members;
    for (const Nodes Object : Objects)
      llvm::append_range(Members, childrenOf(Object));
    if (wantsRecords(Members)) {
      Files.infer("a row for each member");
      for (const Nodes Member : Members)
        if (!addRecord(Member, /*WithKey=*/true))
          break;
      return std::move(Out);
    }
    Out.Header.emplace_back("value", Objects[0][0].Value.Where);
    Out.Preferred = Options.Needs.PrefersValues;
    for (const Nodes Object : Objects) {
      std::string Path;
      const auto *Empty = llvm::find_if(Object.drop_front(), [](const JsonNode &Node) {
        return Node.Kind >= JsonNode::Array && Node.Size == 1;
      });
      if (Empty != Object.end())
        Files.Report.warning(Empty->Value.Where,
                             "this has nothing in it, so it gives no row; write null for an empty "
                             "cell, or ask for the members with --columns key");
      warnOfNumberedKeys(Object);
      const auto AddRow = [&](StringRef Name, const JsonNode &Leaf) {
        const char *Where = Leaf.Key.Where ? Leaf.Key.Where : Leaf.Value.Where;
        return Out.add({Files.save(Name, Where), Where, Cell::Name}) && Out.add(Leaf.Value) &&
               Out.endRow();
      };
      flatten(Object, Path, AddRow, Options.Needs.RepeatsKeys);
    }
    return std::move(Out);
  }

private:
  void warnOfNumberedKeys(Nodes Object) const {
    if (Options.Needs.PrefersValues || !Options.Columns.empty())
      return;
    const auto *Array = llvm::find_if(Object, [&](const JsonNode &Node) {
      return Node.Kind == JsonNode::Array && Node.Size > 1 &&
             (!Options.Needs.RepeatsKeys || (&Node)[1].Kind >= JsonNode::Array);
    });
    if (Array != Object.end())
      Files.Report.warning(Array->Value.Where,
                           "each element of this array gets a key with its number, such as " +
                               quoted(Array->Key.text().str() + ".0") +
                               "; read the array with --select or --kind multimap, or keep such "
                               "keys with --columns 1,2");
  }

  /// Whether all Members pass Test. If most do, it warns of the others.
  bool holdsForAll(ArrayRef<Nodes> Members, function_ref<bool(Nodes)> Test) const {
    Strays Others;
    for (const Nodes Member : Members)
      if (Test(Member))
        Others.affect();
      else
        Others.add(Member[0].Key.Where, Member[0].Key.text());
    if (Others.areOutnumbered())
      Others.warn(Files.Report, "the members are not read as rows",
                  "give it the form of the others, or pick columns by number");
    return llvm::all_of(Members, Test);
  }

  /// The name `value` is a member's own if they all have one, and else stands for the leaves.
  bool wantsRecords(ArrayRef<Nodes> Members) const {
    const auto HasValue = [](Nodes Member) {
      return llvm::any_of(childrenOf(Member), [](Nodes Child) {
        return Child[0].Key.text() == "value" &&
               (Child.size() == 1 || Child[0].Kind == JsonNode::Scalar);
      });
    };
    const auto IsNamed = [](const ColumnSpec &Spec) { return !Spec.Number; };
    const auto IsOther = [&](const ColumnSpec &Spec) {
      return IsNamed(Spec) && !sameName(Spec.Source, "key") && !sameName(Spec.Source, "value");
    };
    const bool OnlyKeys = Options.Columns.size() == 1 && sameName(Options.Columns[0].Source, "key");
    const auto IsObject = [](Nodes Member) { return Member[0].Kind == JsonNode::Object; };
    if (OnlyKeys || llvm::any_of(Options.Columns, IsOther))
      return holdsForAll(Members, IsObject);
    return llvm::any_of(Options.Columns, IsNamed) &&
           holdsForAll(Members, [&](Nodes Member) { return IsObject(Member) && HasValue(Member); });
  }

  /// An array in a row gives a column for each element, if it has the same shape in every row.
  void findUnevenPlaces(ArrayRef<Nodes> Rows) {
    // For each place in a row, its elements by their shape.
    std::vector<llvm::MapVector<std::string, std::vector<Nodes>, std::map<std::string, unsigned>>>
        Places;
    for (const Nodes Row : Rows) {
      const std::vector<Nodes> Elements =
          Row[0].Kind == JsonNode::Array ? childrenOf(Row) : std::vector<Nodes>();
      Places.resize(std::max(Places.size(), Elements.size()));
      for (auto [Shapes, Element] : llvm::zip(Places, Elements))
        Shapes[shapeOf(Element)].push_back(Element);
    }
    for (size_t Place = 0; Place < Places.size(); ++Place) {
      const auto &Shapes = Places[Place];
      const Nodes Usual = std::max_element(Shapes.begin(), Shapes.end(), [](auto &A, auto &B) {
                            return A.second.size() < B.second.size();
                          })->second[0];
      const bool IsEmpty = Usual.size() == 1 && Usual[0].Kind >= JsonNode::Array;
      if (Shapes.size() == 1 && !IsEmpty)
        continue;
      Uneven.insert(Place);
      Strays Others;
      for (const auto &[Shape, Elements] : Shapes)
        for (const Nodes Element : Elements)
          if (Shape == shapeOf(Usual))
            Others.affect();
          else
            Others.add(Element[0].Value.Where);
      if (Usual.size() > 2 && Others.isLone())
        Others.warn(Files.Report,
                    "the arrays or objects in this place are one column, so later columns move up",
                    "give it the shape of the others");
    }
  }

  /// The same for two values that differ only in their leaves.
  static std::string shapeOf(Nodes Value) {
    std::string Shape;
    for (const JsonNode &Node : Value)
      if (Node.Kind >= JsonNode::Array || Node.Key.Size)
        Shape += std::to_string(Node.Size) + (Node.Kind >= JsonNode::Array ? "[" : ":") +
                 Node.Key.text().str() + '\0';
      else
        Shape += '.';
    return Shape;
  }

  bool addCells(Nodes Row) {
    size_t Place = 0;
    const bool HasElements = Row[0].Kind == JsonNode::Array && Row.size() > 1;
    return llvm::all_of(HasElements ? childrenOf(Row) : std::vector{Row},
                        [&](Nodes Element) {
                          std::string Path;
                          if ((Uneven.count(Place++) || !HasElements) &&
                              Element[0].Kind >= JsonNode::Array)
                            return Out.add({"[]", Element[0].Value.Where, Cell::Nested});
                          return flatten(Element, Path, [&](StringRef, const JsonNode &Leaf) {
                            return Out.add(Leaf.Value);
                          });
                        }) &&
           Out.endRow();
  }

  bool addRecord(Nodes Value, bool WithKey) {
    Out.HasMembers = true;
    std::vector<Cell> Row;
    if (WithKey)
      Row.emplace_back(Value[0].Key.text(), Value[0].Key.Where, Cell::Name);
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
                        [&](const Cell &Given) {
                          return Out.add(Given.Where ? Given
                                                     : Cell(StringRef(), Value[0].Value.Where));
                        }) &&
           Out.endRow();
  }

  const ReadOptions &Options;
  Inputs &Files;
  Sheet Out;
  llvm::StringMap<size_t> Columns;
  std::set<size_t> Uneven;
};

/// Adds what Path leads to from Value. A name may itself have dots.
void select(Nodes Value, StringRef Path, Diagnostics &Report, std::vector<Nodes> &Out) {
  if (Path.empty())
    return Out.push_back(Value);
  std::vector<StringRef> Names;
  std::optional<StringRef> Longest;
  const std::vector<Nodes> Members =
      Value[0].Kind == JsonNode::Object ? childrenOf(Value) : std::vector<Nodes>();
  for (const Nodes Member : Members)
    if (const StringRef Name = Names.emplace_back(Member[0].Key.text());
        startsWith(Path, Name) && (Path.size() == Name.size() || Path[Name.size()] == '.') &&
        (!Longest || Name.size() > Longest->size()))
      Longest = Name;
  if (!Longest)
    return Report.error(Value[0].Value.Where, "--select: this has no member " +
                                                  quoted(Path.split('.').first) +
                                                  suggestion(Path.split('.').first, Names));
  for (const Nodes Member : Members)
    if (Member[0].Key.text() == *Longest)
      select(Member, Path.substr(Longest->size() + 1), Report, Out);
}

std::vector<Nodes> selected(std::vector<Nodes> Values, const ReadOptions &Options,
                            Diagnostics &Report) {
  std::vector<Nodes> Found;
  for (const Nodes Value : Values)
    for (const std::string &Path : Options.Selected)
      select(Value, Path, Report, Found);
  return Options.Selected.empty() ? std::move(Values) : Found;
}

/// Where a column has sequences of code points, a member that is an array of numbers is one cell.
std::vector<JsonNode> parseWithSequences(StringRef Text, const ReadOptions &Options,
                                         Inputs &Files) {
  std::vector<JsonNode> All = parseJson(Text, Files);
  if (llvm::none_of(Options.Columns,
                    [](const ColumnSpec &Spec) { return Spec.Declared == Type::CodePoints; }))
    return All;
  const auto IsNumber = [](const JsonNode &Node) {
    return Node.Kind == JsonNode::Scalar && Node.Value.Spelling == Cell::Number;
  };
  const auto IsMemberArray = [](const JsonNode &Node) {
    return Node.Kind == JsonNode::Array && Node.Key.Where;
  };
  const auto ElementsOf = [](const JsonNode &Node) { return Nodes(&Node + 1, Node.Size - 1); };
  // Any other array of such a name is one cell too, so that its reader says what is wrong with it.
  llvm::StringSet<> Names;
  for (const JsonNode &Node : All)
    if (IsMemberArray(Node) && llvm::all_of(ElementsOf(Node), IsNumber))
      Names.insert(Node.Key.text());
  for (JsonNode &Node : All) {
    if (!IsMemberArray(Node) || !Names.contains(Node.Key.text()))
      continue;
    std::string Joined;
    for (const JsonNode &Element : ElementsOf(Node)) {
      const bool HasText = Element.Kind == JsonNode::Scalar && !Element.Value.text().empty();
      Joined += (HasText ? Element.Value.text().str() : "?") + " ";
    }
    Node.Kind = JsonNode::Scalar;
    Node.Value = {Files.save(Joined + " ", Node.Value.Where).rtrim(), Node.Value.Where,
                  Cell::Number};
  }
  return All;
}

} // namespace

Sheet readJsonLines(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  const std::vector<JsonNode> All = parseWithSequences(Text, Options, Files);
  // One array of objects is JSON under another name.
  const bool IsWrapped = All.size() > 1 && All[0].Size == All.size() &&
                         All[0].Kind == JsonNode::Array && All[1].Kind == JsonNode::Object;
  return JsonSheet(Options, Files)
      .fromRows(selected(valuesIn(Nodes(All).drop_front(IsWrapped)), Options, Files.Report));
}

Sheet readJson(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  const unsigned Before = Files.Report.errorCount();
  const std::vector<JsonNode> All = parseWithSequences(Text, Options, Files);
  if (All.empty() && Files.Report.errorCount() == Before)
    Files.Report.error(Text.begin(),
                       "this file has no value, so it is not JSON; write [] for an empty table");
  JsonSheet Out(Options, Files);
  const std::vector<Nodes> Roots = selected(valuesIn(All), Options, Files.Report);
  // Several values in a row are JSON Lines under another name.
  if (Roots.empty() || All[0].Size != All.size())
    return Out.fromRows(Roots);
  if (llvm::all_of(Roots, [](Nodes Root) { return Root[0].Kind == JsonNode::Object; }))
    return Out.fromObjects(Roots);
  std::vector<Nodes> Rows;
  for (const Nodes Root : Roots)
    llvm::append_range(Rows,
                       Root[0].Kind == JsonNode::Array ? childrenOf(Root) : std::vector{Root});
  return Out.fromRows(Rows);
}

} // namespace espalier
