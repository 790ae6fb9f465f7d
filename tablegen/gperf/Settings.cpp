#include "gperf/Settings.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

struct GperfOption {
  /// Letter is 0 if there is none. Without Text or Flag, the option changes nothing here.
  const char *Name;
  char Letter;
  StringRef Value, Help;
  std::string GperfSettings::*Text = nullptr;
  bool GperfSettings::*Flag = nullptr;
};

using S = GperfSettings;
constexpr StringRef Tuning = "Tunes gperf's search; not needed",
                    NoEmptySlots = "Not needed: no slot is empty";

constexpr GperfOption GperfOptions[] = {
    {"output-file", 0, "FILE", "Write here, not to standard output", &S::Output},
    {"delimiters", 'e', "LIST", "What ends a keyword (default: a comma)", &S::Delimiters},
    {"struct-type", 't', "", "Keywords are rows of a declared struct", nullptr, &S::HasStruct},
    {"ignore-case", 0, "", "Match ASCII letters in either case", nullptr, &S::IgnoresCase},
    {"language", 'L', "NAME", "ANSI-C (default), C or C++", &S::Language},
    {"slot-name", 'K', "NAME", "The struct's member for the keyword", &S::SlotName},
    {"hash-function-name", 'H', "NAME", "Default: hash", &S::HashName},
    {"lookup-function-name", 'N', "NAME", "Default: in_word_set", &S::LookupName},
    {"class-name", 'Z', "NAME", "Default: Perfect_Hash", &S::ClassName},
    {"word-array-name", 'W', "NAME", "Default: wordlist", &S::WordsName},
    {"length-table-name", 0, "NAME", "Default: lengthtable", &S::LengthsName},
    {"string-pool-name", 'Q', "NAME", "Default: stringpool", &S::PoolName},
    {"constants-prefix", 0, "TEXT", "Start TOTAL_KEYWORDS and the like with this",
     &S::ConstantsPrefix},
    {"seven-bit", '7', "", "Refuse keywords that are not ASCII", nullptr, &S::SevenBit},
    {"compare-lengths", 'l', "", "A key needs no NUL after it, and may hold some", nullptr,
     &S::ComparesLengths},
    {"compare-strncmp", 'c', "", "A key needs no NUL after it", nullptr, &S::UsesStrncmp},
    {"readonly-tables", 'C', "", "Make the tables const", nullptr, &S::ReadOnly},
    {"enum", 'E', "", "Define the constants in an enum", nullptr, &S::UsesEnum},
    {"includes", 'I', "", "Include <string.h>", nullptr, &S::HasIncludes},
    {"global-table", 'G', "", "Define the tables outside the function", nullptr, &S::IsGlobal},
    {"pic", 'P', "", "Store offsets into a string pool, not pointers", nullptr, &S::IsPic},
    {"omit-struct-type", 'T', "", "Do not repeat the struct's declaration", nullptr,
     &S::OmitsStruct},
    {"duplicates", 'D', "", "Allow repeated keywords; the first is found", nullptr,
     &S::HasDuplicates},
    {"initializer-suffix", 'F', "TEXT", NoEmptySlots},
    {"null-strings", 0, "", NoEmptySlots},
    {"switch", 'S', "COUNT", "Not needed: the table is dense"},
    {"key-positions", 'k', "KEYS", Tuning},
    {"multiple-iterations", 'm', "COUNT", Tuning},
    {"initial-asso", 'i', "N", Tuning},
    {"jump", 'j', "N", Tuning},
    {"size-multiple", 's', "N", Tuning},
    {"fast", 'f', "N", Tuning},
    {"no-strlen", 'n', "", Tuning},
    {"occurrence-sort", 'o', "", Tuning},
    {"optimized-collision-resolution", 'O', "", Tuning},
    {"random", 'r', "", Tuning},
    {"debug", 'd', "", "Not supported", nullptr, &S::WantsDebug},
    {"help", 'h', "", "Show this", nullptr, &S::WantsHelp},
    {"version", 'v', "", "Show the version", nullptr, &S::WantsVersion}};

constexpr std::pair<const char *, const char *> OldNames[] = {
    {"hash-fn-name", "hash-function-name"},
    {"lookup-fn-name", "lookup-function-name"},
    {"compare-strlen", "compare-lengths"},
    {"7bit", "seven-bit"}};

/// They have no effect in gperf either.
constexpr StringRef IdleLetters = "agp";

const GperfOption *gperfOptionNamed(StringRef Name) {
  for (const auto &[Old, Now] : OldNames)
    Name = Name == Old ? Now : Name;
  const auto *Found =
      llvm::find_if(GperfOptions, [&](const GperfOption &Option) { return Name == Option.Name; });
  return Found == std::end(GperfOptions) ? nullptr : Found;
}

/// As getopt has it: any start of a name will do, unless another option has that too.
const GperfOption *optionStartingWith(StringRef Start) {
  const GperfOption *Found = gperfOptionNamed(Start);
  if (Found)
    return Found;
  std::vector<StringRef> Names;
  for (const GperfOption &Option : GperfOptions)
    Names.emplace_back(Option.Name);
  for (const auto &[Old, Now] : OldNames)
    Names.emplace_back(Old);
  for (const StringRef Name : Names) {
    if (!startsWith(Name, Start))
      continue;
    if (Found && Found != gperfOptionNamed(Name))
      return nullptr;
    Found = gperfOptionNamed(Name);
  }
  return Found;
}

Error setOption(GperfSettings &Out, const GperfOption &Option, StringRef Value) {
  unsigned Count = 0;
  // As in gperf, a name can be any C, such as a call of a macro.
  if (Option.Value == "NAME" && (Value.empty() || Value.find_first_of("\r\n") != StringRef::npos))
    return failure(quoted(Value) + " is no name; give one on one line");
  if (Option.Value == "COUNT" && Value.getAsInteger(10, Count))
    return failure(quoted(Value) + " is not a count; give a whole number");
  if (Option.Text)
    Out.*Option.Text = Value.str();
  if (Option.Flag)
    Out.*Option.Flag = true;
  Out.Given.insert(Option.Name);
  return Error::success();
}

} // namespace

Error GperfSettings::applyFlags(ArrayRef<const char *> Arguments) {
  std::vector<StringRef> Names;
  bool TakesOptions = true;
  while (!Arguments.empty()) {
    const StringRef Word = std::exchange(Arguments, Arguments.drop_front())[0];
    if (!TakesOptions || Word.size() < 2 || Word[0] != '-') {
      Names.push_back(Word);
      continue;
    }
    TakesOptions = Word != "--";
    const bool IsLong = startsWith(Word, "--");
    for (StringRef Rest = Word.drop_front(1 + IsLong); !Rest.empty();) {
      const StringRef Name = IsLong ? Rest.split('=').first : Rest.take_front();
      Rest = Rest.drop_front(Name.size());
      if (!IsLong && IdleLetters.contains(Name))
        continue;
      const GperfOption *Option = IsLong
                                      ? optionStartingWith(Name)
                                      : llvm::find_if(GperfOptions, [&](const GperfOption &Option) {
                                          return Option.Letter == Name[0];
                                        });
      if (!Option || Option == std::end(GperfOptions) ||
          (IsLong && Option->Value.empty() && !Rest.empty()))
        return failure("unknown or ambiguous option " +
                       quoted(IsLong ? Word.str() : "-" + Name.str()));
      if (!Option->Value.empty() && Rest.empty() && Arguments.empty())
        return failure(quoted(Word) + " needs a value after it");
      const StringRef Value = Option->Value.empty() ? ""
                              : Rest.empty()
                                  ? StringRef(std::exchange(Arguments, Arguments.drop_front())[0])
                                  : std::exchange(Rest, "").drop_front(IsLong);
      if (Error Problem = setOption(*this, *Option, Value))
        return failure("--" + Twine(Option->Name) + ": " + toString(std::move(Problem)));
    }
  }
  if (Names.size() > 1)
    return failure("there are several inputs; name one");
  if (!Names.empty())
    Input = Names[0].str();
  return Error::success();
}

Error GperfSettings::applyDirective(StringRef Name, std::optional<StringRef> Value) {
  std::string Spelt = Name.str();
  std::replace(Spelt.begin(), Spelt.end(), '_', '-');
  const auto OnlyAFlag = [](const GperfOption &Option) {
    return Option.Text == &S::Output || Option.Flag == &S::WantsHelp ||
           Option.Flag == &S::WantsVersion;
  };
  const GperfOption *Option = gperfOptionNamed(Spelt);
  if (!Option || OnlyAFlag(*Option)) {
    std::vector<StringRef> Names;
    for (const GperfOption &Option : GperfOptions)
      if (!OnlyAFlag(Option))
        Names.emplace_back(Option.Name);
    return failure("unknown directive " + quoted(Name) + suggestion(Spelt, Names));
  }
  if (Option->Value.empty() == Value.has_value())
    return failure(quoted(Name) +
                   (Value ? " takes no value; name it alone" : " needs a value after it"));
  return Given.count(Option->Name) ? Error::success()
                                   : setOption(*this, *Option, Value.value_or(""));
}

void printGperfHelp(raw_ostream &Out) {
  Out << "Usage: espalier gperf [OPTION]... [INPUT]\n\nReads the input of GNU gperf 3.1, and "
         "writes C or C++ with the same entry points.\n\n";
  for (const GperfOption &Option : GperfOptions)
    Out << llvm::formatv(
        "  {0,-4}{1,-34}{2}\n", Option.Letter ? std::string{'-', Option.Letter, ','} : "",
        "--" + Twine(Option.Name) + (Option.Value.empty() ? "" : "=") + Option.Value, Option.Help);
}

} // namespace espalier
