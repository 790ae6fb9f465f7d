#include "input/enums/IncludedFiles.h"
#include "input/enums/NamedKeys.h"
#include "kinds/Kind.h"
#include "kinds/enum/EnumTable.h"
#include "support/Strings.h"
#include "table/DistinctKeys.h"

#include "llvm/Support/Path.h"

#include <filesystem>

namespace espalier {
namespace {

/// How the generated header is to name the enum's. Empty if --include does.
std::string headerNameOf(StringRef Path, const TableOptions &Options) {
  namespace fs = std::filesystem;
  if (Path == "-" || llvm::any_of(Options.Includes, [&](StringRef Given) {
        return llvm::sys::path::filename(Given.trim("\"<>")) == llvm::sys::path::filename(Path);
      }))
    return "";
  std::error_code Ignored;
  const auto From = [&](const std::string &Folder) {
    return fs::proximate(Path.str(), fs::absolute(Folder.empty() ? "." : Folder, Ignored), Ignored)
        .generic_string();
  };
  for (const char *System : {"/usr/include", "/usr/local/include"})
    if (startsWith(realPathOf(Path), System + std::string("/")))
      return "<" + From(System) + ">";
  return "\"" + From(Options.OutputFolder) + "\"";
}

std::optional<EnumRows> arrange(DeclaredEnum Enum, const TableOptions &Options, Inputs &Files) {
  using Enumerator = DeclaredEnum::Enumerator;
  const Operations &Ops = Options.Schema.Ops;
  const Type ValueType = llvm::any_of(Enum.Enumerators,
                                      [](const Enumerator &Item) {
                                        return !Item.Value.IsUnsigned && Item.Value.Bits >> 63;
                                      })
                             ? Type::I64
                             : Type::U64;
  const auto OrdinalOf = [&](const Enumerator &Item) {
    return flipSign(Item.Value.Bits, ValueType);
  };
  std::vector<Enumerator> Rising = Enum.Enumerators, Aliases;
  llvm::stable_sort(Rising, [&](const Enumerator &A, const Enumerator &B) {
    return OrdinalOf(A) < OrdinalOf(B);
  });

  EnumRows Rows{std::move(Enum),
                {Options.Schema},
                {{.Name = "values",
                  .Structure = DataStructure::List,
                  .Ops = {.Get = true},
                  .KeyType = ValueType}},
                {},
                ""};
  Rows.Names.Schema.Ops = {.Find = Ops.Find, .View = Ops.Names};
  std::vector<Enumerator> ById;
  for (const Enumerator &Item : Rising)
    if (ById.empty() || OrdinalOf(ById.back()) != OrdinalOf(Item)) {
      ById.push_back(Item);
      Rows.Values.Entries.push_back(Files.saveOrdinal(OrdinalOf(Item)));
    } else if (Ops.Find) {
      Aliases.push_back(Item);
      Rows.Aliased.push_back(size32(ById) - 1);
    }
  llvm::append_range(ById, Aliases);

  const StringRef Prefix = Options.StrippedPrefix;
  size_t Whole = 0;
  for (const Enumerator &Item : ById) {
    StringRef Name = Item.Name;
    Whole += Name == Prefix || !Name.consume_front(Prefix);
    Rows.Names.Entries.push_back(Name);
  }
  if (ById.empty())
    Files.Report.warning(Rows.Enum.Where,
                         "this enum has no enumerators; check its conditions, and -D");
  else if (Whole == ById.size())
    Files.Report.warning(ById[0].Where, "no enumerator starts with " + quoted(Prefix) +
                                            "; correct --strip-prefix");
  else if (Whole)
    Files.infer(counted(Whole, "name", "names") + " without the prefix");

  const DistinctKeys Distinct(Rows.Names);
  std::vector<const char *> Taken(Distinct.Sorted.size());
  for (const auto &[Item, Key] : llvm::zip(ById, Distinct.OfEntry))
    if (const char *First = std::exchange(Taken[Key], Item.Where)) {
      Files.Report.error(
          Item.Where,
          quoted(Item.Name) +
              " would have the name of another enumerator; drop --strip-prefix or --ignore-case");
      Files.Report.note(First, "the other is here");
    }
  return Files.Report.hasErrors() ? std::nullopt : std::optional(std::move(Rows));
}

std::unique_ptr<UserTable> readEnumTable(std::vector<RowSource> Sources,
                                         const TableOptions &Options, Inputs &Files) {
  if (Sources.size() != 1 || Sources[0].Rows) {
    Files.Report.error(Sources.empty() ? nullptr : Sources.back().Where,
                       "--from-enum reads one header; name the one that defines the enum, or " +
                           OwnKeyMend);
    return nullptr;
  }
  const std::string &Path = Sources[0].Path;
  if (const Format *Named = namedFormat(Path, Options); Named && Named->Name != "def") {
    Files.Report.error(Sources[0].Where,
                       "--from-enum reads the header that defines the enum, and no rows; " +
                           OwnKeyMend);
    return nullptr;
  }
  Expected<std::string> Bytes = Files.read(Path);
  if (!Bytes) {
    Files.Report.error(Sources[0].Where, toString(Bytes.takeError()));
    return nullptr;
  }
  // Old headers have Latin-1 in their comments, which is no reason to stop. UTF-16 has NULs.
  const bool IsNarrow = Options.InputEncoding.empty() && !StringRef(*Bytes).contains('\0');
  std::optional<StringRef> Text = Files.adopt(
      Path, std::move(*Bytes), IsNarrow ? "bytes" : Options.InputEncoding, /*HasEscapes=*/true);
  if (!Text)
    return nullptr;
  Text->consume_front("\xEF\xBB\xBF");
  std::optional<DeclaredEnum> Enum =
      readEnum(Path, *Text, Options.FromEnum, asCompiled(Options.Defines, Options.IsC),
               ArrayRef<std::string>(Options.IncludeFolders), Files);
  std::optional<EnumRows> Rows = Enum ? arrange(std::move(*Enum), Options, Files) : std::nullopt;
  if (!Rows)
    return nullptr;
  Rows->Enum.IsC &= Path == "-" || endsWith(Path, ".h");
  Rows->Header = headerNameOf(Path, Options);
  if (StringRef(Rows->Header).count('"') > 2 ||
      StringRef(Rows->Header).find_first_of("\r\n") != StringRef::npos) {
    Files.Report.error(nullptr, "#include cannot name " + quoted(StringRef(Path)) + "; rename it");
    return nullptr;
  }
  return std::make_unique<EnumTable>(Options, std::move(*Rows));
}

Error settleEnum(TableOptions &Options) {
  Operations &Ops = Options.Schema.Ops;
  Ops.Find |= Options.Inspected != Inspection::None;
  Ops.Names |= Ops.Each || Options.Inspected == Inspection::Dump;
  ReadOptions Reading = Options;
  Reading.InputEncoding = "";
  if (Options.FromEnum.empty())
    return failure("--kind enum needs the enum's name, as --from-enum app::Level; " + OwnKeyMend);
  if (Reading.readsText() || Options.KeyType || Options.OnRepeat || Options.RecordLength ||
      Options.KeyColumns > 1)
    return failure("--from-enum takes its rows from the enum; drop the options for formats, "
                   "columns and types, or " +
                   OwnKeyMend);
  return firstConflict(
      {{Ops.Flags && Options.Schema.KeyPadding,
        "'flags' looks up parts of a text, which have no padding; drop --key-padding"}});
}

} // namespace

Kind enumKind() {
  return {.Name = "enum",
          .Structure = DataStructure::Symbols,
          .DefaultOps = "find,names",
          .TakesLayers = false,
          .Settle = settleEnum,
          .RefuseElsewhere =
              [](const TableOptions &Options) {
                return Options.FromEnum.empty()
                           ? Error::success()
                           : failure("--from-enum decides the kind; drop --kind, or " + OwnKeyMend);
              },
          .Read = readEnumTable};
}

} // namespace espalier
