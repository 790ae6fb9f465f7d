#include "driver/TableFlags.h"

#include "input/Encodings.h"
#include "input/Formats.h"
#include "input/Recoding.h"
#include "kinds/Kind.h"
#include "kinds/catalog/LocaleNames.h"
#include "kinds/catalog/Specifiers.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace espalier {
namespace {

template <class Enum> Error choose(Enum &Out, StringRef Given, ArrayRef<StringRef> Names) {
  const auto *Found = llvm::find(Names, Given);
  if (Found == Names.end())
    return failure("unknown value " + quoted(Given) + suggestion(Given, Names));
  Out = static_cast<Enum>(Found - Names.begin());
  return Error::success();
}

template <auto Member> Error setFlag(TableOptions &Options, StringRef) {
  Options.*Member = true;
  return Error::success();
}

template <auto Member> Error setText(TableOptions &Options, StringRef Value) {
  Options.*Member = Value.str();
  return Error::success();
}

template <auto Member> Error addText(TableOptions &Options, StringRef Value) {
  (Options.*Member).push_back(Value.str());
  return Error::success();
}

Expected<uint64_t> parseBytes(StringRef Value) {
  StringRef Digits = Value;
  const uint64_t Unit = Digits.consume_back_insensitive("k") ? 1 << 10
                        : Digits.consume_back("M")           ? 1 << 20
                                                             : 1;
  uint64_t Count = 0;
  if (Digits.getAsInteger(10, Count) || Count > UINT64_MAX / Unit)
    return failure(quoted(Value) + " is not a number of bytes; write 4096, 4K or 1M");
  return Count * Unit;
}

Error setSize(std::optional<uint32_t> &Out, StringRef Value, uint32_t Least) {
  Expected<uint64_t> Bytes = parseBytes(Value);
  if (!Bytes)
    return Bytes.takeError();
  if (*Bytes < Least || *Bytes > LargestBlock)
    return failure(quoted(Value) + " is out of range; give " + Twine(Least) + " to " +
                   Twine(LargestBlock >> 20) + "M");
  Out = static_cast<uint32_t>(*Bytes);
  return Error::success();
}

Error setSection(TableOptions &Options, StringRef Value) {
  if (Value.empty() || !llvm::all_of(Value, [](char Letter) {
        return llvm::isAlnum(Letter) || StringRef("._$,").contains(Letter);
      }))
    return failure(quoted(Value) + " is not the name of a section; write it like .rodata.tables");
  Options.Section = Value.str();
  return Error::success();
}

ArrayRef<StringRef> reorderingNames() {
  static constexpr StringRef Names[] = {"auto", "never", "always"};
  return Names;
}

ArrayRef<StringRef> keyTypeNames() {
  return typeNames().take_front(static_cast<size_t>(Type::Bool));
}

Error setKeyType(TableOptions &Options, StringRef Value) {
  ColumnSpec Spec;
  if (Error Problem = readQualifier(Value, Spec))
    return Problem;
  if (Spec.Declared == Type::Enum)
    return failure("'enum' would make a new type; " + OwnKeyMend);
  Options.KeyCppType = Spec.CppType;
  if (Spec.Declared != Type::Expr && Spec.Declared != Type::Address)
    return choose(Options.KeyType.emplace(), Value, keyTypeNames());
  Options.KeyType = Spec.Declared;
  return Error::success();
}

template <auto Member> Error addPattern(TableOptions &Options, StringRef Value) {
  Expected<Pattern> Compiled = Pattern::compile(Value);
  if (Compiled)
    (Options.*Member).push_back(std::move(*Compiled));
  return Compiled.takeError();
}

Error setEdits(TableOptions &Options, StringRef Value) {
  Edits &Counted = Options.Schema.Counted;
  if (!Value.empty() && llvm::all_of(Value, llvm::isDigit))
    return failure(
        "the number of edits is an argument of for_each_near; give characters, swaps or both");
  for (const StringRef Name : llvm::split(Value, ',')) {
    size_t Index = 0;
    if (Error Problem = choose(Index, Name.trim(), {"characters", "swaps"}))
      return Problem;
    (Index ? Counted.Swaps : Counted.Characters) = true;
  }
  return Error::success();
}

Error setRate(TableOptions &Options, StringRef Value) {
  const auto [Top, Bottom] = Value.split('/');
  StringRef Number = Top;
  double Rate = 0, Divisor = Number.consume_back("%") ? 100 : 1;
  if (!llvm::to_float(Number, Rate) || (Value.contains('/') && !llvm::to_float(Bottom, Divisor)) ||
      !(Rate / Divisor >= 0x1p-32 && Rate / Divisor <= 0.5))
    return failure(quoted(Value) +
                   " is not a rate from 1/4294967296 to 1/2; write it like 1/256, 0.01 or 1%");
  Options.Schema.FalsePositives = static_cast<uint64_t>(std::ldexp(Rate / Divisor, 32));
  Options.HasRate = true;
  return Error::success();
}

Error addInclude(TableOptions &Options, StringRef Value) {
  const bool Angled = Value.consume_front("<") && Value.consume_back(">");
  Value = Value.trim('"');
  if (Value.empty() || escaped(Value) != Value || Value.find_first_of("\"<>") != StringRef::npos ||
      Value.contains("??"))
    return failure("#include cannot name " + quoted(Value) +
                   "; write it like tokens.h or <stdio.h>");
  Options.Includes.push_back((Angled ? "<" + Value + ">" : "\"" + Value + "\"").str());
  return Error::success();
}

Error setFormat(TableOptions &Options, StringRef Value) {
  std::vector<StringRef> Names;
  for (const Format &Known : formats())
    Names.push_back(Known.Name);
  Names.emplace_back("po");
  Options.Format = Value.str();
  if (Value == "regex" || Value == "pattern")
    return failure("that is no format; give the expression itself, as --pattern '^([a-z]+)=(.*)'");
  size_t Index = 0;
  return choose(Index, Value, Names);
}

Error setDelimiter(TableOptions &Options, StringRef Value) {
  Options.SplitsAtBlanks = Value == "blanks";
  Value = Value == "tab" || Value == "\\t" ? "\t" : Options.SplitsAtBlanks ? " " : Value;
  if (Value.size() != 1 || StringRef("\"\r\n").contains(Value))
    return failure(quoted(Value) + " cannot separate cells; give one character, 'tab' or 'blanks'");
  Options.Delimiter = Value[0];
  return Error::success();
}

Error setWhere(TableOptions &Options, StringRef Value) {
  const auto [Name, Text] = Value.split('=');
  if (Name.trim().empty() || !Value.contains('='))
    return failure(quoted(Value) + " is not a test; write COLUMN=TEXT");
  Options.Where.emplace_back(ColumnSpec(), Text.trim().str()).first.pick(Name.trim());
  return Error::success();
}

Error addFallbacks(TableOptions &Options, StringRef Value) {
  if (!Value.contains('='))
    return failure(quoted(Value) + " is not a chain of locales; write it like gl=pt=es");
  for (; Value.contains('='); Value = Value.split('=').second)
    Options.Messages.Fallbacks.emplace_back(Value.split('=').first.trim(),
                                            Value.split('=').second.split('=').first.trim());
  return Error::success();
}

Error addFileLocale(TableOptions &Options, StringRef Value) {
  const auto [File, Name] = Value.rsplit('=');
  if (File.empty() || localeName(Name).empty())
    return failure(quoted(Value) + " is not a file and its locale; write it like german.json=de");
  Options.Messages.FileLocales.emplace_back(File, localeName(Name));
  return Error::success();
}

Error addMacros(TableOptions &Options, StringRef Value) {
  for (const StringRef Name : llvm::split(Value, ',')) {
    if (!isMacroName(Name.trim()))
      return failure(quoted(Name) + " is not the name of a macro; use letters, digits and '_'");
    Options.Macros.push_back(Name.trim().str());
  }
  return Error::success();
}

constexpr OptionInfo SchemaOptions[] = {
    {"name", "NAME", "Namespace of the generated functions (default: from the output's name)",
     [](TableOptions &Options, StringRef Value) -> Error {
       Options.Schema.Name = Value.str();
       if (Error Problem = checkIdentifier(Value))
         return Problem;
       return checkQualifiedName(Value);
     }},
    {"namespace", "A::B", "Namespaces around that one",
     [](TableOptions &Options, StringRef Value) {
       Options.Namespace = Value.str();
       return Value.empty() ? Error::success() : checkQualifiedName(Value);
     }},
    {"kind", "KIND",
     "set (default), multiset, symbols, list, map, multimap, function, enum, filter, catalog or "
     "blob",
     [](TableOptions &Options, StringRef Value) {
       Options.KindName = llvm::is_contained(kindNames(), Value) ? Value.str() : Options.KindName;
       size_t Index = 0;
       return choose(Index, Value, kindNames());
     },
     kindNames},
    {"type", "TYPE", "Of the keys: text, u8 to u64, i8 to i64, ipv6 or expr(TYPE)", setKeyType,
     keyTypeNames},
    {"ops", "LIST", "The operations to generate, with commas between them",
     setText<&TableOptions::Ops>, operationNames},
    {"ignore-case", "", "Match ASCII letters in either case",
     [](TableOptions &Options, StringRef) -> Error {
       Options.Schema.IgnoreCase = true;
       return Error::success();
     }},
    {"separator", "CHAR", "A match at the end takes only whole labels between these",
     [](TableOptions &Options, StringRef Value) -> Error {
       if (Value.size() != 1)
         return failure(quoted(Value) + " cannot separate labels; give one character of ASCII");
       Options.Schema.Separator = Value[0];
       return Error::success();
     }},
    {"edits", "characters,swaps", "'near' counts UTF-8 characters, or a swap of two as one edit",
     setEdits},
    {"enum", "NAME", "Give symbols or messages an enum",
     [](TableOptions &Options, StringRef Value) {
       Options.EnumName = Value.str();
       return checkIdentifier(Value);
     }},
    {"enum-prefix", "TEXT", "Start each of its enumerators with this",
     setText<&TableOptions::EnumPrefix>},
    {"universe", "LO..HI", "The values that integer keys could have had",
     setText<&TableOptions::Universe>},
    {"false-positive-rate", "RATE", "Of a filter (default: 1/256), or a catalog's closed world",
     setRate},
    {"closed-world", "", "Store no keys in a catalog, or a map that is only asked for its own",
     setFlag<&TableOptions::ClosedWorld>},
};

constexpr OptionInfo FittingOptions[] = {
    {"from-enum", "A::NAME", "The input is a C or C++ header, and the table has this enum's names",
     [](TableOptions &Options, StringRef Value) {
       Value.consume_front("::");
       Options.FromEnum = Value.str();
       return llvm::all_of(llvm::split(Value, "::"), isMacroName)
                  ? Error::success()
                  : failure(quoted(Value) + " is not the name of a type; write it like app::Level");
     }},
    {"include-dir", "DIR",
     "Look here for headers, and for those that they include; may be repeated",
     addText<&TableOptions::IncludeFolders>},
    {"include", "HEADER", "Have the generated header include this; may be repeated", addInclude},
    {"constexpr", "", "Define all in the header, for constant expressions in C++20",
     setFlag<&TableOptions::IsConstant>},
    {"key-padding", "N", "Callers promise N readable bytes from the start of every key",
     [](TableOptions &Options, StringRef Value) -> Error {
       if (Value.getAsInteger(10, Options.Schema.KeyPadding))
         return failure(quoted(Value) + " is not a number of bytes; give one such as 16");
       return Error::success();
     }},
    {"export", "MACRO", "Mark the functions that a library exports with this",
     [](TableOptions &Options, StringRef Value) {
       Options.Export = Value.str();
       return isMacroName(Value)
                  ? Error::success()
                  : failure(quoted(Value) +
                            " is not the name of a macro; use letters, digits and '_'");
     }},
};

constexpr OptionInfo StorageOptions[] = {
    {"optimize", "GOAL", "size, balanced (default) or speed",
     [](TableOptions &Options, StringRef Value) {
       return choose(Options.Goal, Value, goalNames());
     },
     goalNames},
    {"method", "NAME", "Use this method; `analyze` lists them", setText<&TableOptions::Method>},
    {"budget", "BYTES", "Fail unless data and decoder fit in this",
     [](TableOptions &Options, StringRef Value) {
       return parseBytes(Value).moveInto(Options.Budget);
     }},
    {"target", "CPU", "Count decoders as they are on x86-64 (default), cortex-m or avr",
     [](TableOptions &Options, StringRef Value) {
       return choose(Options.Target, Value, targetNames());
     },
     targetNames},
    {"section", "NAME", "Put the data in this section", setSection},
    {"dictionary", "FILE|DIR", "Write text with the nearest class that `train` saved here",
     setText<&TableOptions::Dictionary>},
    {"block-size", "BYTES", "Of a blob or a packed file",
     [](TableOptions &Options, StringRef Value) {
       return setSize(Options.Schema.BlockSize, Value, 32);
     }},
    {"reorder", "WHEN", "Reorder a block's segments: auto (where it wins), never or always",
     [](TableOptions &Options, StringRef Value) {
       return choose(Options.Schema.Reorder, Value, reorderingNames());
     },
     reorderingNames},
};

constexpr OptionInfo ReadingOptions[] = {
    {"format", "FORMAT",
     "lines, csv, tsv, json, jsonl, def, ucd, psl or po (default: by extension)", setFormat},
    {"pattern", "REGEX",
     "A line that matches is a row, and the groups are its cells; may be repeated",
     addPattern<&TableOptions::Patterns>},
    {"carry", "REGEX", "A line that matches gives cells to the rows below it; may be repeated",
     addPattern<&TableOptions::Carries>},
    {"input-encoding", "NAME", "An encoding that iconv knows, or bytes (default: Unicode)",
     [](TableOptions &Options, StringRef Value) {
       Options.InputEncoding = Value.str();
       return checkEncodingName(Value);
     }},
    {"comment", "TEXT", "Skip lines that start with this; may be repeated",
     addText<&TableOptions::Comments>},
    {"keep-spaces", "", "Keep the blanks around keys", setFlag<&TableOptions::KeepSpaces>},
    {"escapes", "", "Read C escapes such as \\n, \\0 and \\xff", setFlag<&TableOptions::Escapes>},
    {"record-length", "BYTES", "The input is records of this length, with nothing between them",
     [](TableOptions &Options, StringRef Value) {
       return setSize(Options.RecordLength, Value, 1);
     }},
    {"no-header", "", "The first row of CSV or TSV is data", setFlag<&TableOptions::NoHeader>},
    {"delimiter", "CHAR", "What separates cells, or tab, or blanks (default: found from the file)",
     setDelimiter},
    {"no-quotes", "", "Quotes in CSV or TSV are ordinary text", setFlag<&TableOptions::NoQuotes>},
    {"select", "A.B", "Read this member of a JSON file; may be repeated",
     addText<&TableOptions::Selected>},
    {"macro", "NAME", "Calls of this macro are the rows; may be repeated", addMacros},
    {"property", "NAME", "Read the code points with this Unicode property; may be repeated",
     addText<&TableOptions::Properties>},
};

constexpr OptionInfo ChoosingOptions[] = {
    {"columns", "LIST", "NAME[=SOURCE][:TYPE][:reverse], ...; the key comes first",
     [](TableOptions &Options, StringRef Value) {
       return parseColumns(Value).moveInto(Options.Columns);
     }},
    {"key-columns", "N", "The first N columns are the key",
     [](TableOptions &Options, StringRef Value) -> Error {
       if (Value.getAsInteger(10, Options.KeyColumns) || Options.KeyColumns - 1 >= 16)
         return failure(quoted(Value) + " is not a number of columns; give one from 1 to 16");
       return Error::success();
     }},
    {"split-keys", "CHARS", "Any of these, or blanks, separates several keys in one cell",
     [](TableOptions &Options, StringRef Value) {
       Options.KeySeparators = Value == "blanks" ? " \t\r\n" : Value.str();
       return !Value.empty() && llvm::isASCII(Value)
                  ? Error::success()
                  : failure(quoted(Value) +
                            " cannot separate keys; give characters of ASCII, or 'blanks'");
     }},
    {"default", "[COLUMN=]VALUE", "For keys in no row, and for empty cells; may be repeated",
     addText<&TableOptions::Defaults>},
    {"where", "COLUMN=TEXT", "Read only the rows that have this; may be repeated", setWhere},
    {"recode", "COLUMN:A=B,...", "Replace cells; * is any other, and {} the cell; may be repeated",
     [](TableOptions &Options, StringRef Value) {
       return parseRecoding(Value).moveInto(Options.Recodings.emplace_back());
     }},
    {"strip-prefix", "TEXT", "Leave this out of the start of text keys",
     setText<&TableOptions::StrippedPrefix>},
    {"on-repeat", "first|last|narrowest", "Of rows with the same key, keep this one",
     [](TableOptions &Options, StringRef Value) {
       return choose(Options.OnRepeat.emplace(), Value, {"first", "last", "narrowest"});
     }},
};

constexpr OptionInfo NumberOptions[] = {
    {"radix", "10|16", "Of integers without a prefix",
     [](TableOptions &Options, StringRef Value) {
       size_t Index = 0;
       Options.Radix = Value == "16" ? 16 : 10;
       return choose(Index, Value, {"10", "16"});
     }},
    {"thousands", "CHAR", "This groups the digits of numbers", setText<&TableOptions::Thousands>},
    {"decimal-comma", "", "Fractions are written as 3,14", setFlag<&TableOptions::DecimalComma>},
};

constexpr OptionInfo MessageOptions[] = {
    {"locales", "LIST", "Build only these locales of a catalog",
     [](TableOptions &Options, StringRef Value) -> Error {
       for (const StringRef Name : llvm::split(Value, ','))
         Options.Messages.Locales.push_back(Name.trim().str());
       return Error::success();
     }},
    {"only-locale", "NAME", "Build one language, with its fallbacks filled in and no source texts",
     [](TableOptions &Options, StringRef Value) -> Error {
       Options.Messages.OnlyLocale = localeName(Value).empty() ? Value.str() : localeName(Value);
       return Value.empty() ? failure("give the name of a locale, such as de") : Error::success();
     }},
    {"bad-translations", "error|skip",
     "With skip, a faulty translation draws a warning and falls back",
     [](TableOptions &Options, StringRef Value) {
       size_t Index = 0;
       Options.Messages.SkipsBad = Value == "skip";
       return choose(Index, Value, {"error", "skip"});
     }},
    {"source-locale", "NAME", "The language of the source texts (default: the first read)",
     [](TableOptions &Options, StringRef Value) -> Error {
       Options.Messages.SourceLocale = localeName(Value).empty() ? Value.str() : localeName(Value);
       return Error::success();
     }},
    {"file-locale", "FILE=NAME", "The locale of this input; may be repeated", addFileLocale},
    {"plural-suffixes", "", "Keys such as cat_one and cat_other are the forms of one message",
     [](TableOptions &Options, StringRef) -> Error {
       Options.Messages.JoinsSuffixes = true;
       return Error::success();
     }},
    {"fallback", "A=B", "What locale A lacks comes from B; may be repeated", addFallbacks},
    {"placeholders", "STYLE", "All messages are formats: printf, numbered, braces, clang or gcc",
     [](TableOptions &Options, StringRef Value) {
       size_t Index = 0;
       Error Problem = choose(Index, Value, {"printf", "numbered", "braces", "clang", "gcc"});
       Options.Messages.Placeholders = static_cast<v1::placeholder_style>(Index + 1);
       return Problem;
     }},
    {"specifier", "NAME:TYPE", "A placeholder of your own, such as qs:text; may be repeated",
     [](TableOptions &Options, StringRef Value) {
       Options.Messages.DeclaredSpecifiers.push_back(Value.str());
       return checkSpecifier(Value);
     }},
};

} // namespace

ArrayRef<OptionTopic> tableOptionTopics() {
  static constexpr OptionTopic Topics[] = {{"What the table is", SchemaOptions},
                                           {"How it is stored", StorageOptions},
                                           {"Fitting a program", FittingOptions},
                                           {"Reading files", ReadingOptions},
                                           {"Choosing rows and columns", ChoosingOptions},
                                           {"Reading numbers", NumberOptions},
                                           {"Message catalogs", MessageOptions}};
  return Topics;
}

std::string mendOfUnknownOption(StringRef Name, std::string Otherwise) {
  static constexpr std::pair<StringRef, StringRef> Mends[] = {
      {"regex regexp match grep row-pattern", "for rows by a regular expression, give --pattern"},
      {"heading context parent group", "for the cells of a heading, give --carry"},
      {"map replace rename substitute translate",
       "to replace cells, give --recode, like width:W=2,*=1"},
      {"except exclude without minus", "to leave keys out, write in a spec: except \"FILE\""},
      {"join source overlay layer",
       "sources are joined by key; write in a spec: from \"FILE\" { columns key,name=2 }"},
      {"key-type key-enum enum-key keys-from", OwnKeyMend},
      {"ipv6 ip6", "give a function --type ipv6"},
      {"longest-prefix most-specific narrowest", "give --on-repeat narrowest"},
      {"flags bitmask", "give --ops flags"},
      {"swaps transpositions damerau utf8", "give --edits characters,swaps"},
      {"psl", "give --format psl"}};
  for (const auto &[Names, Mend] : Mends)
    if (llvm::is_contained(llvm::split(Names, ' '), Name))
      return "; " + Mend.str();
  return Otherwise;
}

bool isOptionOfSource(const OptionInfo &Info) {
  static constexpr StringRef OfWholeTable[] = {"key-columns", "default", "on-repeat"};
  const auto Has = [&](ArrayRef<OptionInfo> Topic) {
    return llvm::any_of(Topic, [&](const OptionInfo &Other) { return Other.Name == Info.Name; });
  };
  return (Has(ReadingOptions) || Has(ChoosingOptions) || Has(NumberOptions)) &&
         !llvm::is_contained(OfWholeTable, Info.Name);
}

ArrayRef<OptionInfo> tableOptionInfos() {
  static const std::vector<OptionInfo> All = [] {
    std::vector<OptionInfo> Joined;
    for (const OptionTopic &Topic : tableOptionTopics())
      llvm::append_range(Joined, Topic.Options);
    return Joined;
  }();
  return All;
}

} // namespace espalier
