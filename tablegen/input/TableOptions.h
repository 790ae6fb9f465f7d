// Everything that a user can say about one table.
#pragma once

#include "input/ColumnSpec.h"
#include "table/Schema.h"

#include <espalier/directives.h>

#include <map>

namespace espalier {

/// The names given with -D, and whether each is on.
using Definitions = std::map<std::string, bool>;

struct TableOptions {
  Schema Shape;
  /// As given; `settle` turns it into Shape.Ops once the kind is known.
  std::optional<std::string> Ops;

  Goal Aim = Goal::Balanced;
  Target For = Target::X8664;
  std::string Method, Dictionary;
  std::optional<uint64_t> Budget;

  /// Unset, it is inferred. The universe is read once the type is known.
  std::optional<Type> KeyType;
  std::string Universe, EnumPrefix;
  bool HasRate = false;
  /// Which of several rows with one key to keep. Unset, a set warns and other kinds refuse.
  enum RepeatRule { KeepFirst, KeepLast };
  std::optional<RepeatRule> OnRepeat;

  std::string Format, InputEncoding, Comment, Select, Property, Thousands;
  std::vector<ColumnSpec> Columns;
  /// A column, and the text that it has in the rows to keep.
  std::optional<std::pair<ColumnSpec, std::string>> Where;
  std::vector<std::string> Macros, Locales;
  std::vector<std::pair<std::string, std::string>> Fallbacks;
  /// The specifiers are in the form that the runtime takes.
  std::string SourceLocale, Specifiers;
  std::optional<v1::placeholder_style> Placeholders;
  Definitions Defines;
  char Delimiter = 0;
  unsigned Radix = 0;
  std::optional<uint32_t> RecordLength;
  bool KeepSpaces = false, Escapes = false, NoHeader = false, NoQuotes = false,
       DecimalComma = false;

  /// Checks the options against one another, and fills in what follows from them.
  Error settle();
};

struct OptionInfo {
  /// A flag has no Value.
  StringRef Name, Value, Help;
  Error (*Apply)(TableOptions &, StringRef);
  /// The values that it takes, if they can be listed.
  ArrayRef<StringRef> (*Choices)() = nullptr;
};

/// `name` is the first.
ArrayRef<OptionInfo> tableOptionInfos();

} // namespace espalier
