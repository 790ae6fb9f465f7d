// How the files of one table are read.
#pragma once

#include "input/ColumnSpec.h"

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
};

struct ReadOptions {
  SheetNeeds Needs;
  /// Unset, it is inferred.
  std::optional<Type> KeyType;
  std::string Format, InputEncoding, Thousands;
  std::vector<ColumnSpec> Columns;
  size_t KeyColumns = 1;
  /// Any of these separates several keys in one cell.
  std::string KeySeparators;
  /// A column, and a text that it has in the rows to keep: one of those for each column.
  std::vector<std::pair<ColumnSpec, std::string>> Where;
  std::vector<std::string> Macros, Comments, Selected, Properties;
  Definitions Defines;
  /// With SplitsAtBlanks, a blank.
  char Delimiter = 0;
  bool SplitsAtBlanks = false;
  /// Whether a file in a format that no reader knows is taken as lines.
  bool TakesAnyText = false;
  unsigned Radix = 0;
  std::optional<uint32_t> RecordLength;
  bool KeepSpaces = false, Escapes = false, NoHeader = false, NoQuotes = false,
       DecimalComma = false;

  /// Whether any option says how to take text apart.
  bool readsText() const {
    return !Format.empty() || !InputEncoding.empty() || !Columns.empty() || !Where.empty() ||
           !Comments.empty() || Delimiter || !Selected.empty() || !Macros.empty() ||
           !Properties.empty() || !KeySeparators.empty();
  }
  bool startsComment(StringRef Text) const {
    return llvm::any_of(Comments,
                        [&](StringRef Mark) { return !Mark.empty() && startsWith(Text, Mark); });
  }
};

} // namespace espalier
