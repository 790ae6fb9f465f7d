// How the files of one table are read.
#pragma once

#include "input/ColumnSpec.h"

#include <map>

namespace espalier {

/// The names given with -D, and whether each is on.
using Definitions = std::map<std::string, bool>;

/// What a table wants of a sheet when no columns are named.
struct SheetNeeds {
  /// Every column, and not only one.
  bool AllColumns = false;
  /// Whether the first column holds keys, which are trimmed and cannot be empty.
  bool HasKeys = true;
  /// Of a JSON object, the values and not the names.
  bool PrefersValues = false;
};

struct ReadOptions {
  SheetNeeds Needs;
  /// Unset, it is inferred.
  std::optional<Type> KeyType;
  std::string Format, InputEncoding, Comment, Select, Property, Thousands;
  std::vector<ColumnSpec> Columns;
  /// A column, and the text that it has in the rows to keep.
  std::optional<std::pair<ColumnSpec, std::string>> Where;
  std::vector<std::string> Macros;
  Definitions Defines;
  char Delimiter = 0;
  unsigned Radix = 0;
  std::optional<uint32_t> RecordLength;
  bool KeepSpaces = false, Escapes = false, NoHeader = false, NoQuotes = false,
       DecimalComma = false;

  /// Whether any option says how to take text apart.
  bool readsText() const {
    return !Format.empty() || !InputEncoding.empty() || !Columns.empty() || Where ||
           !Comment.empty() || Delimiter || !Select.empty() || !Macros.empty() || !Property.empty();
  }
};

} // namespace espalier
