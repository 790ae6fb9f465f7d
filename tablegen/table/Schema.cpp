#include "table/Schema.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

ArrayRef<NamedOperation> namedOperations() {
  static constexpr NamedOperation All[] = {{"contains", &Operations::Contains},
                                           {"find", &Operations::Find},
                                           {"count", &Operations::Count},
                                           {"get", &Operations::Get},
                                           {"each", &Operations::Each},
                                           {"sorted", &Operations::Sorted},
                                           {"prefix", &Operations::Prefix},
                                           {"suffix", &Operations::Suffix},
                                           {"lookup", &Operations::Lookup},
                                           {"may_contain", &Operations::MayContain},
                                           {"translate", &Operations::Translate},
                                           {"names", &Operations::Names},
                                           {"read", &Operations::Read}};
  return All;
}

ArrayRef<StringRef> kindNames() {
  static constexpr StringRef Names[] = {"set", "multiset", "symbols", "list",
                                        "map", "filter",   "catalog", "blob"};
  return Names;
}

ArrayRef<StringRef> goalNames() {
  static constexpr StringRef Names[] = {"size", "balanced", "speed"};
  return Names;
}

ArrayRef<StringRef> targetNames() {
  static constexpr StringRef Names[] = {"x86-64", "cortex-m", "avr"};
  return Names;
}

StringRef nameOf(Kind TableKind) { return kindNames()[static_cast<size_t>(TableKind)]; }
StringRef nameOf(Goal Aim) { return goalNames()[static_cast<size_t>(Aim)]; }

std::string namesOf(const Operations &Ops) {
  std::vector<StringRef> Names;
  for (const NamedOperation &Op : namedOperations())
    if (Ops.*Op.Flag)
      Names.push_back(Op.Name);
  return llvm::join(Names, ",");
}

static void addDefaults(Operations &Ops, Kind TableKind) {
  Ops.Contains = TableKind == Kind::Set || TableKind == Kind::Symbols || TableKind == Kind::Map;
  Ops.Lookup = TableKind == Kind::Map;
  Ops.MayContain = TableKind == Kind::Filter;
  Ops.Count = TableKind == Kind::Multiset;
  Ops.Find = TableKind == Kind::Symbols;
  Ops.Get = TableKind == Kind::Symbols || TableKind == Kind::List;
  Ops.Translate = TableKind == Kind::Catalog;
  Ops.Read = TableKind == Kind::Blob;
  Ops.Each = !Ops.MayContain && !Ops.Translate && !Ops.Read;
}

Operations defaultOperations(Kind TableKind) {
  Operations Ops;
  addDefaults(Ops, TableKind);
  return Ops;
}

Expected<Operations> parseOperations(StringRef List, Kind TableKind) {
  llvm::SmallVector<StringRef> Given, Known;
  llvm::SplitString(List, Given, ", ");
  for (const NamedOperation &Op : namedOperations())
    Known.push_back(Op.Name);
  if (Given.empty())
    return failure("the list of operations is empty" + suggestion("", Known));

  Operations Ops;
  for (const StringRef Name : Given) {
    // The two functions share their data, so either name brings both.
    const auto *Found = llvm::find(Known, Name == "write" ? "get" : Name);
    if (Found == Known.end())
      return failure("unknown operation " + quoted(Name) + suggestion(Name, Known));
    Ops.*namedOperations()[static_cast<size_t>(Found - Known.begin())].Flag = true;
  }
  if (TableKind == Kind::Blob ? namesOf(Ops) != "read" : Ops.Read)
    return failure("'read' goes with --kind blob, which has no other operation");
  if (!Ops.Contains && !Ops.Count && !Ops.Each && !Ops.usesIds() && !Ops.Lookup &&
      !Ops.MayContain && !Ops.Translate && !Ops.Names)
    addDefaults(Ops, TableKind);
  if (Ops.Sorted && (TableKind == Kind::Symbols || TableKind == Kind::List))
    return failure("'sorted' cannot reorder a table of kind '" + nameOf(TableKind) +
                   "', whose ids are positions in the input; use a set or a multiset");
  Ops.Get |= Ops.Names;
  if (TableKind == Kind::Catalog ? Ops.searches() || Ops.Each || Ops.Sorted
                                 : Ops.Translate || Ops.Names)
    return failure(
        "'translate' and 'names' go with --kind catalog, whose only other operation is 'get'");
  if (Ops.Lookup && TableKind != Kind::Map)
    return failure("'lookup' needs --kind map");
  if (TableKind == Kind::Filter ? namesOf(Ops) != "may_contain" : Ops.MayContain)
    return failure(
        "'may_contain' goes with --kind filter, which stores no keys and can do nothing else");
  return Ops;
}

} // namespace espalier
