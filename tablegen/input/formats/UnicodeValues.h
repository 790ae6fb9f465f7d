// How the values of Unicode's properties are compared.
#pragma once

#include "input/Sheet.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace espalier {

class UnicodeValues {
public:
  void addAlias(StringRef Long, StringRef Short) { ShortNames.try_emplace(essenceOf(Long), Short); }

  /// `@missing` lines spell a value by its long name, and rows mostly by its short one.
  StringRef asInRows(StringRef Value) const {
    const auto Found = ShortNames.find(essenceOf(Value));
    return Found == ShortNames.end() ? Value : Found->second;
  }

  /// The second field is a list, as in `Cyrl Latn`, if its words are codes of scripts or also stand
  /// alone. The name of a block is none.
  void findLists(ArrayRef<std::vector<Cell>> Rows) {
    llvm::StringSet<> Alone;
    for (const std::vector<Cell> &Row : Rows)
      Alone.insert(Row.size() > 1 ? Row[1].text() : "");
    HasLists = llvm::all_of(Alone.keys(), [&](StringRef Value) {
      return !Value.contains(' ') || llvm::all_of(llvm::split(Value, ' '), [&](StringRef Word) {
        return Word.empty() || Alone.contains(Word) ||
               (Word.size() == 4 && Word[0] < 'a' &&
                Word.drop_front().lower() == Word.drop_front());
      });
    });
  }

  bool matches(size_t Column, StringRef Held, StringRef Wanted) const {
    const auto IsWanted = [&](StringRef Value) {
      return sameName(Value, Wanted) || sameName(asInRows(Value), asInRows(Wanted));
    };
    return IsWanted(Held) ||
           (Column == 1 && HasLists && llvm::any_of(llvm::split(Held, ' '), IsWanted));
  }

private:
  llvm::StringMap<StringRef> ShortNames = {{"yes", "Y"}, {"no", "N"}, {"maybe", "M"}};
  bool HasLists = false;
};

} // namespace espalier
