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

  void findLists(ArrayRef<std::vector<Cell>> Rows) {
    for (const std::vector<Cell> &Row : Rows)
      if (Row.size() > 1 && !Row[1].text().contains(' '))
        SingleWords.insert(Row[1].text());
  }

  bool matches(size_t Column, StringRef Held, StringRef Wanted) const {
    const auto IsWanted = [&](StringRef Value) {
      return areEqual(Value, Wanted) || areEqual(asInRows(Value), asInRows(Wanted));
    };
    return IsWanted(Held) ||
           (Column == 1 && isList(Held) && llvm::any_of(llvm::split(Held, ' '), IsWanted));
  }

private:
  /// As in `Cyrl Latn`: its words are codes of scripts, or also stand alone. The name of a block is
  /// no list.
  bool isList(StringRef Value) const {
    return Value.contains(' ') && llvm::all_of(llvm::split(Value, ' '), [&](StringRef Word) {
             return Word.empty() || SingleWords.contains(Word) ||
                    (Word.size() == 4 && Word[0] < 'a' &&
                     Word.drop_front().lower() == Word.drop_front());
           });
  }

  /// Of 15, -1.5 or 1/2.
  static std::optional<double> numberIn(StringRef Value) {
    const auto [Top, Bottom] = Value.split('/');
    double Dividend = 0, Divisor = 1;
    if (Value.find_first_not_of("0123456789+-./") != StringRef::npos || Top.empty() ||
        !llvm::to_float(Top, Dividend) || (!Bottom.empty() && !llvm::to_float(Bottom, Divisor)) ||
        Divisor == 0)
      return std::nullopt;
    return Dividend / Divisor;
  }

  /// By UAX #44's loose matching, in which a sign or a point counts only in a number.
  static bool areEqual(StringRef A, StringRef B) {
    const std::optional<double> First = numberIn(A), Second = numberIn(B);
    return First || Second ? First == Second : sameName(A, B);
  }

  llvm::StringMap<StringRef> ShortNames = {{"yes", "Y"}, {"no", "N"}, {"maybe", "M"}};
  llvm::StringSet<> SingleWords;
};

} // namespace espalier
