// How the files of one table are read.
#pragma once

#include "input/ColumnSpec.h"
#include "input/Pattern.h"

#include <map>

namespace espalier {

/// The names given with -D, each with its value, and those given with -U.
using Definitions = std::map<std::string, std::optional<std::string>>;

/// What a table wants of a sheet when no columns are named.
struct SheetNeeds {
  /// Every column, and not only one.
  bool AllColumns = false;
  /// Whether the first column holds keys, which are trimmed and cannot be empty.
  bool HasKeys = true;
  /// Of a JSON object, the values and not the names.
  bool PrefersValues = false;
  /// Whether a key may have several rows, as the elements of a JSON array give it.
  bool RepeatsKeys = false;
  /// Whether a row's place is its id.
  bool CountsRows = false;
  /// Whether it has a value for the keys in no row.
  bool WantsDefault = false;
  /// Whether its keys only stand for those of other sheets, which decide their type.
  bool RefersToKeys = false;
};

/// How numbers are written.
struct Notation {
  unsigned Radix = 0;
  std::string Thousands;
  bool DecimalComma = false;

  bool operator==(const Notation &Other) const {
    return Radix == Other.Radix && Thousands == Other.Thousands &&
           DecimalComma == Other.DecimalComma;
  }
};

/// One --recode.
struct Recoding {
  std::string Column;
  /// From a cell, or from nothing for any other, to its replacement.
  std::map<std::optional<std::string>, std::string> Rules = {};
};

struct ReadOptions : Notation {
  SheetNeeds Needs;
  /// Unset, it is inferred.
  std::optional<Type> KeyType;
  /// Of keys that are expressions.
  std::string KeyCppType;
  std::string Format, InputEncoding;
  std::vector<ColumnSpec> Columns;
  size_t KeyColumns = 1;
  /// Any of these separates several keys in one cell.
  std::string KeySeparators;
  /// A column, and a text that it has in the rows to keep: one of those for each column.
  std::vector<std::pair<ColumnSpec, std::string>> Where;
  std::vector<std::string> Macros, Comments, Selected, Properties;
  std::vector<Pattern> Patterns, Carries;
  std::vector<Recoding> Recodings;
  std::string StrippedPrefix;
  Definitions Defines;
  /// With SplitsAtBlanks, a blank.
  char Delimiter = 0;
  bool SplitsAtBlanks = false;
  /// Whether a file in a format that no reader knows is taken as lines.
  bool TakesAnyText = false;
  std::optional<uint32_t> RecordLength;
  bool KeepSpaces = false, Escapes = false, NoHeader = false, NoQuotes = false;
  /// Of the sources that have one of their own. Their cells count these from 1.
  std::vector<Notation> OtherNotations;

  /// Whether any option says how to take text apart.
  bool readsText() const {
    return !Format.empty() || !InputEncoding.empty() || !Columns.empty() || !Where.empty() ||
           !Comments.empty() || Delimiter || !Selected.empty() || !Macros.empty() ||
           !Properties.empty() || !KeySeparators.empty() || !Patterns.empty() || !Carries.empty() ||
           !Recodings.empty();
  }
  /// Checks these options against one another.
  Error checkReading() const;
  bool startsComment(StringRef Text) const {
    return llvm::any_of(Comments,
                        [&](StringRef Mark) { return !Mark.empty() && startsWith(Text, Mark); });
  }
};

} // namespace espalier
