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
                                           {"sorted", &Operations::Sorted, true},
                                           {"prefix", &Operations::Prefix, true},
                                           {"suffix", &Operations::Suffix, true},
                                           {"neighbours", &Operations::Neighbours, true},
                                           {"value", &Operations::Value},
                                           {"view", &Operations::View, true},
                                           {"match", &Operations::Match, true},
                                           {"match-end", &Operations::MatchEnd, true},
                                           {"walk", &Operations::Walk, true},
                                           {"near", &Operations::Near, true},
                                           {"batch", &Operations::Batch, true},
                                           {"lookup", &Operations::Lookup},
                                           {"may_contain", &Operations::MayContain},
                                           {"translate", &Operations::Translate},
                                           {"names", &Operations::Names},
                                           {"literals", &Operations::Literals},
                                           {"cache", &Operations::Cache, true},
                                           {"format", &Operations::Format},
                                           {"read", &Operations::Read}};
  return All;
}

ArrayRef<StringRef> goalNames() {
  static constexpr StringRef Names[] = {"size", "balanced", "speed"};
  return Names;
}

ArrayRef<StringRef> targetNames() {
  static constexpr StringRef Names[] = {"x86-64", "cortex-m", "avr"};
  return Names;
}

StringRef nameOf(DataStructure Structure) {
  static constexpr StringRef Names[] = {"set",    "multiset",     "symbols", "list",
                                        "filter", "closed world", "blob",    "function"};
  return Names[static_cast<size_t>(Structure)];
}

StringRef nameOf(OptimizeFor Goal) { return goalNames()[static_cast<size_t>(Goal)]; }

std::string namesOf(const Operations &Ops) {
  std::vector<StringRef> Names;
  for (const NamedOperation &Op : namedOperations())
    if (Ops.*Op.Flag)
      Names.push_back(Op.Name);
  return llvm::join(Names, ",");
}

Expected<Operations> parseOperations(StringRef List) {
  llvm::SmallVector<StringRef> Given, Known;
  llvm::SplitString(List, Given, ", ");
  for (const NamedOperation &Op : namedOperations())
    Known.push_back(Op.Name);
  if (Given.empty())
    return failure("the list of operations is empty" + suggestion("", Known));

  Operations Ops;
  for (const StringRef Name : Given) {
    // The two functions share their data, so either name brings both.
    const auto *Found = llvm::find(Known, Name == "write"       ? "get"
                                          : Name == "neighbors" ? "neighbours"
                                                                : Name);
    if (Found == Known.end())
      return failure("unknown operation " + quoted(Name) + suggestion(Name, Known));
    Ops.*namedOperations()[static_cast<size_t>(Found - Known.begin())].Flag = true;
  }
  return Ops;
}

} // namespace espalier
