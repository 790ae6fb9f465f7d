// Any bytes give a table or a message, and a table that was read can be compiled and emitted.
// The first four bytes choose the format and the options.
#include "Fuzzers.h"

#include "api/Names.h"
#include "driver/Spec.h"
#include "driver/TableFlags.h"
#include "emit/Emit.h"
#include "input/Headings.h"
#include "kinds/Kind.h"
#include "kinds/catalog/CatalogReader.h"
#include "kinds/catalog/CatalogTable.h"
#include "kinds/catalog/Draft.h"
#include "support/Parallel.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

static TableOptions optionsFor(StringRef Choices) {
  static constexpr std::pair<StringRef, StringRef> Settings[] = {
      {"escapes", ""},
      {"keep-spaces", ""},
      {"ignore-case", ""},
      {"comment", "#"},
      {"no-header", ""},
      {"no-quotes", ""},
      {"type", "u8"},
      {"type", "i64"},
      {"type", "u64"},
      {"radix", "16"},
      {"thousands", "."},
      {"decimal-comma", ""},
      {"enum", "E"},
      {"macro", "X"},
      {"property", "p"},
      {"select", "a.b"},
      {"where", "2=a"},
      {"on-repeat", "last"},
      {"closed-world", ""},
      {"columns", "2"},
      {"columns", "a,b:reverse"},
      {"columns", "k=1,f=2:f32,e=3:enum"},
      {"columns", "k=1,x=2:expr(int),b=3:bool"},
      {"input-encoding", "bytes"},
      {"input-encoding", "shift_jis"},
      {"universe", "-5..500"},
      {"placeholders", "printf"},
      {"placeholders", "braces"},
      {"placeholders", "numbered"},
      {"specifier", "qs:text"},
      {"delimiter", "blanks"},
      {"delimiter", " "},
      {"macro", "define"},
      {"macro", "L"},
      {"property", "q"},
      {"select", "a"},
      {"where", "1=b"},
      {"columns", "key,value"},
      {"columns", "a:utf8,b:utf8"},
      {"plural-suffixes", ""},
      {"source-locale", "en"},
      {"default", "0"},
      {"default", "key"},
      {"default", "b="},
      {"key-columns", "2"},
      {"columns", "k=1..2:u32,b=3"},
      {"type", "u32"},
      {"ops", "neighbours"},
      {"ops", "view"},
      {"split-keys", " ,"},
      {"columns", "k=2..,b=1:cstr:reverse"},
      {"constexpr", ""},
      {"pattern", R"(^(\w+)\s*(?:=\s*(.*))?)"},
      {"carry", R"(^\[(.*)\])"},
      {"recode", "1:a=b,=0,*=x{UPPER}"},
      {"recode", "2:*=0x{}"},
      {"strip-prefix", "a"},
      {"on-repeat", "narrowest"},
      {"columns", "k:ipv6,b"},
      {"columns", "k:u16,b:codepoints"},
      {"columns", "k:expr(char),b"},
      {"ops", "row,ranges"},
      {"ops", "ranges"},
      {"ops", "match-end"}};
  TableOptions Options;
  Options.KindName = kindNames()[Choices.bytes_begin()[0] % kindNames().size()];
  for (const uint8_t Choice : Choices.drop_front().bytes())
    for (const OptionInfo &Info : tableOptionInfos())
      if (Choice < std::size(Settings) && Info.Name == Settings[Choice].first)
        llvm::consumeError(Info.Apply(Options, Settings[Choice].second));
  return Options;
}

static void require(bool Holds, const Twine &Otherwise) {
  if (!Holds)
    llvm::report_fatal_error(Otherwise);
}

static void compile(std::unique_ptr<UserTable> Read, const Inputs &Files, size_t Size) {
  require(Read || Files.Report.hasErrors(), "no table and no message");
  // Compiling takes a hundred times as long as reading.
  if (!Read || Read->Source->Entries.size() + Read->Source->Ranges.size() > 40 || Size % 16)
    return;
  Progress Silent;
  if (Error Problem = Read->compile({.Goal = OptimizeFor::Speed}, Silent))
    llvm::report_fatal_error(std::move(Problem));
  const Interface Api = Read->interface({});
  require(!findClashes(Api).empty() ||
              !llvm::is_contained(emitHeader(Api) + emitSource(Api, "t.h"), '\0'),
          "a NUL in the output");
}

static std::unique_ptr<UserTable> readPoText(StringRef Text, const TableOptions &Options,
                                             Inputs &Files) {
  Draft Read(Options, Files);
  readPo(Text, "pl.po", Read, declaredCharset(Text));
  std::optional<CatalogRows> Rows = finishCatalog(Read);
  return Rows ? std::make_unique<CatalogTable>(Options, std::move(*Rows)) : nullptr;
}

static Sheet sheetOf(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  const Format &Used = *namedFormat("", Options);
  Sheet Rows = Used.Read(Text, Options, Files);
  if (Options.Carries.empty() || !Used.takes("carry") || Files.Report.hasErrors())
    return Rows;
  return withCarriedCells(Rows, Text, Options, Files);
}

void fuzzReaders(const uint8_t *Data, size_t Size, StringRef FuzzedFormats) {
  constexpr size_t Settings = 4;
  if (Size < Settings)
    return;
  limitThreads(1);
  const StringRef Bytes(reinterpret_cast<const char *>(Data), Size);
  llvm::SmallVector<StringRef> Formats;
  llvm::SplitString(FuzzedFormats, Formats);
  TableOptions Options = optionsFor(Bytes.slice(1, Settings));
  if (Options.Patterns.empty())
    Options.Format = Formats[Data[0] % Formats.size()].str();

  std::string Messages;
  llvm::raw_string_ostream Out(Messages);
  Inputs Files(Out);
  const std::optional<StringRef> Text =
      Files.adopt("input", Bytes.drop_front(Settings).str(), Options.InputEncoding);
  std::vector<TableSpec> Specs;
  if (Text && Options.Format == "esp")
    Specs = parseSpec(*Text, "", {{"A", "1"}}, Files);
  else if (!Text || llvm::errorToBool(Options.settle()))
    return;
  else if (Options.Format == "po")
    compile(readPoText(*Text, Options, Files), Files, Size);
  else
    Specs.push_back({Options, {{"", sheetOf(*Text, Options, Files)}}});
  for (TableSpec &Spec : Specs) {
    // A fuzzer has no business with the files of this machine.
    Spec.Options.Includes.clear();
    if (Files.Report.hasErrors() || llvm::errorToBool(Spec.settle(Files.Report)))
      continue;
    std::erase_if(Spec.Sources, [](const RowSource &Source) { return !Source.Rows; });
    if (!Files.Report.hasErrors())
      compile(Spec.Options.kind().Read(std::move(Spec.Sources), Spec.Options, Files), Files, Size);
  }
  require(!llvm::is_contained(Messages, '\x1b'), "a message passes a terminal escape on");
}

} // namespace espalier
