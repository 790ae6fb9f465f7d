// What users name with --kind. Each folder here has one kind, or a family of them.
#pragma once

#include "input/Sources.h"
#include "kinds/TableOptions.h"

namespace espalier {

class UserTable;

struct Kind {
  StringRef Name;
  /// Of its keys.
  DataStructure Structure;
  /// As --ops takes them. The rows of the operations say what more it can have.
  StringRef DefaultOps;
  /// Whether it has every operation that applies to keys.
  bool HasKeyOperations = false;
  SheetNeeds Needs = {};
  bool HasColumns = false;
  /// Whether a repeated key that cannot be kept only draws a warning.
  bool ToleratesRepeats = false;
  /// Whether rows that have the same key and the same values count as one.
  bool MergesEqualRows = false;
  /// Whether --enum names its entries; or the kind that it becomes with that option.
  bool HasEnum = false;
  StringRef WithEnum = {};
  /// Whether a key may be a range or several columns, a row have several, and a caller pad them.
  bool TakesKeyForms = true;
  /// Whether a source may have options of its own, or give the keys that are in no row.
  bool TakesLayers = true;
  bool TakesC = true, TakesConstexpr = true, TakesDefaults = false, TakesClosedWorld = false;
  /// When it can give false positives, whose rate is then an option.
  enum Mistakes { Never, InClosedWorld, Always } FalsePositives = Never;
  /// Checks the options of a table of this kind, and fills in what follows from them.
  Error (*Settle)(TableOptions &);
  /// Fails if a table of another kind has options that only this one understands.
  Error (*RefuseElsewhere)(const TableOptions &) = nullptr;
  /// Null, if any error has been reported.
  std::unique_ptr<UserTable> (*Read)(std::vector<RowSource>, const TableOptions &, Inputs &);

  bool offers(const Operation &Op) const;
};

ArrayRef<Kind> kinds();
ArrayRef<StringRef> kindNames();
/// Name is one of those.
const Kind &kindNamed(StringRef Name);

/// Fails with the message of the first that applies.
Error firstConflict(std::initializer_list<std::pair<bool, StringRef>> Conflicts);

} // namespace espalier
