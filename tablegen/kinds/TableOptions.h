// Everything that a user can say about one table.
#pragma once

#include "input/ReadOptions.h"
#include "table/Schema.h"

#include <espalier/directives.h>

namespace espalier {

struct Kind;

/// What is done with a table besides generating it, which may need more operations.
enum class Inspection { None, Dump, Query };

struct CatalogOptions {
  std::vector<std::string> Locales;
  std::vector<std::pair<std::string, std::string>> Fallbacks, FileLocales;
  bool JoinsSuffixes = false, SkipsBad = false;
  std::string OnlyLocale;
  /// As NAME:TYPE, until the style is known.
  std::vector<std::string> DeclaredSpecifiers;
  /// The specifiers are in the form that the runtime takes.
  std::string SourceLocale, Specifiers;
  std::optional<v1::placeholder_style> Placeholders;

  /// Empty for all.
  std::vector<std::string> chosenLocales() const {
    return OnlyLocale.empty() ? Locales : std::vector{OnlyLocale};
  }
};

struct TableOptions : ReadOptions {
  std::string KindName = "set";
  /// `settle` fills in its structure, key type and operations.
  TableSchema Schema;
  /// As given.
  std::optional<std::string> Ops;
  /// Read once the type of the keys is known.
  std::string Universe;
  bool HasRate = false, ClosedWorld = false;
  /// Which of several rows with one key to keep. Unset, a set warns and other kinds refuse.
  enum RepeatRule { KeepFirst, KeepLast, KeepNarrowest };
  std::optional<RepeatRule> OnRepeat;
  /// As given: VALUE, or COLUMN=VALUE.
  std::vector<std::string> Defaults;
  CatalogOptions Messages;
  Inspection Inspected = Inspection::None;
  /// Whether it is written in plain C.
  bool IsC = false;
  /// For --c-api: whether C can include the headers that declare the types of expressions.
  bool HasUserTypesInC = false;

  OptimizeFor Goal = OptimizeFor::Balanced;
  Processor Target = Processor::X8664;
  std::string Method, Dictionary;
  std::optional<uint64_t> Budget;

  std::string Namespace, EnumName, EnumPrefix;
  /// Headers for expressions, with their quotes or angle brackets.
  std::vector<std::string> Includes;
  /// Where the linker is to put the data, if not where it would.
  std::string Section;
  std::string Export;
  bool IsConstant = false;
  /// Qualified, without a leading "::".
  std::string FromEnum;
  std::vector<std::string> IncludeFolders;
  /// Where the generated header goes, and where the spec and the inputs are.
  std::string OutputFolder;
  std::vector<std::string> InputFolders;

  const Kind &kind() const;
  /// Where the headers of --include may be, besides IncludeFolders.
  std::vector<std::string> likelyHeaderFolders() const;
  /// Whether any column of the key is of the type expr.
  bool hasNamedKeys() const;
  /// Checks the options against one another, and fills in what follows from them.
  Error settle();
};

} // namespace espalier
