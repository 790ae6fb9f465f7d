#include "kinds/Kind.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

// Each kind defines `Kind NAMEKind()` in its folder.
#define ESPALIER_KINDS(X)                                                                          \
  X(set)                                                                                           \
  X(multiset) X(symbols) X(list) X(map) X(multimap) X(function) X(enum) X(filter) X(catalog) X(blob)

#define DECLARE(Name) Kind Name##Kind();
#define CALL(Name) Name##Kind(),
#define SPELL(Name) #Name,

ESPALIER_KINDS(DECLARE)

ArrayRef<Kind> kinds() {
  static const Kind All[] = {ESPALIER_KINDS(CALL)};
  return All;
}

ArrayRef<StringRef> kindNames() {
  static constexpr StringRef Names[] = {ESPALIER_KINDS(SPELL)};
  return Names;
}

const Kind &kindNamed(StringRef Name) {
  const Kind *Found = llvm::find_if(kinds(), [&](const Kind &Known) { return Known.Name == Name; });
  assert(Found != kinds().end() && "the flag's parser checks the name");
  return *Found;
}

bool Kind::offers(const Operation &Op) const {
  return (HasKeyOperations && Op.AppliesToKeys) ||
         llvm::is_contained(llvm::split(Op.OtherKinds, ' '), Name);
}

Error firstConflict(std::initializer_list<std::pair<bool, StringRef>> Conflicts) {
  for (const auto &[Applies, Message] : Conflicts)
    if (Applies)
      return failure(Message);
  return Error::success();
}

} // namespace espalier
