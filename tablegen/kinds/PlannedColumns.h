// The columns that hang on a table's entries, each a list in the order of their ids.
#pragma once

#include "kinds/UserTable.h"
#include "table/Column.h"

namespace espalier {

/// How a generated function comes to one value of a column.
struct ColumnAccess {
  /// Of its name.
  StringRef Suffix;
  Parameters Takes;
  /// The statements that make Index, an expression, of those.
  std::string Prelude = {};
  /// What they select, for the comment.
  std::string Entry = {};
  std::string Index = "id";
  /// Whether there is a value for all that it takes.
  bool IsTotal = false;
  /// Whether the call is a good part of its time.
  bool IsBrief = false;
  /// Whether only other generated functions call it.
  bool IsDetail = false;
  /// The call of such a one that has the value, without its last parenthesis.
  std::string Forward = {};
};

/// Whether C and its three headers have a type that is spelt so.
bool isBuiltinType(StringRef Spelling);
/// False for expressions of a type that the user declares, if its header may be C++.
bool hasTypeInC(const Column &Source, const Interface &Api);
/// For a warning, if C is left without any column.
std::string whyNotInC(const Column &Source);

struct PlannedColumn {
  Column Source;
  /// Whether it has expressions that may be numbers, and are wanted faster than a switch gives
  /// them.
  bool TabulatesExpressions = false;
  /// Symbols, if they can be looked up.
  const PlannedTable *Values = nullptr;
  /// Text that mostly repeats is in Values once, and this list has its place there for each id.
  const PlannedTable *Places = nullptr;
  /// Values that repeat and can be looked up are stored so too, and this has the first row's id for
  /// each.
  const PlannedTable *Firsts = nullptr;
  /// The list of a column of code points, if it has one.
  const PlannedTable *Points = nullptr;
  /// The first row's id for each expression, with its place in the palette, in the order of the
  /// rows.
  std::vector<std::pair<size_t, uint32_t>> FirstOfExpression = {};
  /// Of Source's values, if planning has replaced them.
  std::shared_ptr<const std::string> Storage = {};

  /// A function that gives the value for an id, decoded as generated code does it.
  std::function<std::string(size_t)> reader() const;
  /// As callers have it; a row holds text in a buffer of its own.
  ApiType type(Interface &Api) const;
  /// Of the longest cell that is copied, with the NUL of a text.
  size_t mostBytes() const {
    return Source.Declared == Type::Text ? Values->Source->maxLength() + 1
                                         : sizeof(uint32_t) * Source.MostPoints;
  }
  /// What a row has for such a cell. Nothing for other columns.
  std::optional<CellRoom> room(Interface &Api) const;
  Parameters withOwnBuffer(Parameters Leading) const;
  void addReader(Interface &Api, const ColumnAccess &Access) const;
  /// From a value to the id of its first row.
  void addFinder(Interface &Api) const;
};

class PlannedColumns {
public:
  /// Their parts are numbered after Stem.
  PlannedColumns(std::vector<Column> Sources, OptimizeFor Goal, std::string Stem = "column");

  /// Adds their parts to Owner, and verifies that each entry's id leads to its own values.
  Error plan(UserTable &Owner, ArrayRef<uint32_t> IdOfEntry, const PlanOptions &Planning,
             Progress &Status);

  /// In place of that, for one column whose values are those of a function.
  Error adopt(UserTable &Owner, const PlannedTable &Function, const PlanOptions &Planning,
              Progress &Status);

  auto begin() const { return Columns.begin(); }
  auto end() const { return Columns.end(); }
  bool empty() const { return Columns.empty(); }

  /// A function that gives an id's cells, decoded and as `dump` shows them.
  std::function<std::vector<std::string>(size_t)> reader() const;
  void appendTexts(std::vector<StringRef> &Out) const;
  uint64_t plainBytes() const;
  /// What is in the generated functions and not in the parts.
  uint64_t paletteBytes() const;
  Tally code() const;

private:
  static Error planPoints(PlannedColumn &Planned, const std::string &Name, UserTable &Owner,
                          const PlanOptions &Planning, Progress &Status);
  Error planColumn(PlannedColumn &Next, const std::string &Name, UserTable &Owner,
                   ArrayRef<uint32_t> IdOfEntry, const PlanOptions &Planning, Progress &Status);

  std::vector<PlannedColumn> Columns;
  std::string Stem;
};

} // namespace espalier
