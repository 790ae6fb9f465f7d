// One file as it is, read from any offset.
#include "kinds/Kind.h"
#include "kinds/UserTable.h"
#include "support/Histogram.h"
#include "support/Strings.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

class BlobTable final : public UserTable {
public:
  BlobTable(const TableOptions &Options, StringRef File)
      : UserTable(Options, {Options.Schema, {File}}) {}

  std::vector<StringRef> texts() const override {
    return slicesOf(Source->Entries[0], Source->Schema.BlockSize.value_or(SmallBlock));
  }

  void dump(raw_ostream &Out) const override { Out << bytesAt(0, size()); }

  /// For "OFFSET" or "OFFSET:LENGTH".
  std::optional<std::string> query(StringRef Range, Diagnostics &) const override {
    const auto [Start, Count] = Range.split(':');
    uint64_t Offset = 0, Length = 1;
    if (Start.getAsInteger(0, Offset) || (Range.contains(':') && Count.getAsInteger(0, Length)) ||
        Offset >= size())
      return std::nullopt;
    return escaped(bytesAt(Offset, Length));
  }

private:
  std::string bytesAt(uint64_t Offset, uint64_t Length) const {
    std::string Bytes(asSize(std::min<uint64_t>(Length, size())), '\0');
    Bytes.resize(mainPart()->reader()->read(asSize(Offset), Bytes.data(), Bytes.size()));
    return Bytes;
  }

  Error plan(const PlanOptions &Planning, Progress &Status) override {
    return addMainPart(Planning, Status);
  }

  uint64_t size() const override { return Source->maxLength(); }

  void describe(Interface &Api) const override {
    Api.HeaderNeeds.insert("api");
    Function Read{
        .Comment = "Copies up to `length` bytes from `offset` on to `out`, and returns how many "
                   "there were.",
        .Result = SizeType,
        .Name = "read",
        .Takes = {{SizeType, "offset"}, {ApiType::scalar("void *"), "out"}, {SizeType, "length"}},
        .Body = "return table().read(offset, out, length);",
        .InC = CForm()};
    if (const Encoding &Encoded = mainPart()->encoding(); !Encoded.LinkName.empty())
      addWorkspace(Encoded, Read, Api);
    Api.add(std::move(Read));
  }

  /// A library needs memory, which the caller supplies.
  static void addWorkspace(const Encoding &Encoded, Function &Read, Interface &Api) {
    Api.Types.emplace_back(StructType{
        "The memory that `read` works in, for one thread at a time. It keeps the last block.",
        "Workspace",
        {{{ApiType::scalar("alignas(16) unsigned char"), "memory"},
          "[" + std::to_string(Encoded.WorkspaceBytes) + "]"},
         {{SizeType, "held"}, " = 0"}}});
    // With room to align it, and for the C++ type's other member.
    Api.Constants.push_back(
        {"workspace_size", std::to_string(Encoded.WorkspaceBytes + 48), Constant::Place::OnlyC});
    Read.InC = CForm{
        .Comment = "`workspace` has that many bytes, which are zero before the first call.",
        .Body = llvm::formatv(
            "const uintptr_t aligned = (reinterpret_cast<uintptr_t>(workspace) + 15) / 16 * 16;\n"
            "return {0}read(offset, out, length, *reinterpret_cast<{0}Workspace *>(aligned));",
            Api.qualifier()),
        .Takes = Read.Takes};
    Read.InC->Takes->push_back({ApiType::scalar("void *"), "workspace"});
    Read.Takes.push_back({ApiType::declared("Workspace").reference(), "workspace"});
    Read.Comment += "\nReturns npos if the library fails. Link with -l" + Encoded.LinkName.str() +
                    ", whose bytes and stack are not counted above.";
    Read.Body = "return table().read(offset, out, length, workspace.memory, workspace.held);";
  }
};

std::unique_ptr<UserTable> readBlob(std::vector<RowSource> Sources, const TableOptions &Options,
                                    Inputs &Files) {
  std::erase_if(Sources, [](const RowSource &Source) { return !Source.Enabled; });
  if (Sources.size() != 1 || Sources[0].Rows) {
    Files.Report.error(Sources.empty() ? nullptr : Sources.back().Where,
                       "a blob is one file; make a blob of each");
    return nullptr;
  }
  const std::optional<StringRef> Bytes = Files.open(Sources[0].Path, "bytes", Sources[0].Where);
  return Bytes ? std::make_unique<BlobTable>(Options, *Bytes) : nullptr;
}

Error settleBlob(TableOptions &Options) {
  return firstConflict(
      {{Options.readsText() || Options.Schema.KeyType != Type::Text || Options.Schema.IgnoreCase ||
            Options.OnRepeat || !Options.StrippedPrefix.empty() || Options.RecordLength ||
            !Options.Universe.empty(),
        "a blob is a file as it is; drop the options for reading keys, and cut it with "
        "--block-size"}});
}

Error refuseBlocks(const TableOptions &Options) {
  return firstConflict(
      {{Options.Schema.BlockSize || Options.Schema.Reorder != Reordering::WhereItWins,
        "--block-size and --reorder need --kind blob"}});
}

} // namespace

Kind blobKind() {
  return {.Name = "blob",
          .Structure = DataStructure::Blob,
          .DefaultOps = "read",
          .TakesKeyForms = false,
          .TakesLayers = false,
          .TakesC = false,
          .TakesConstexpr = false,
          .Settle = settleBlob,
          .RefuseElsewhere = refuseBlocks,
          .Read = readBlob};
}

} // namespace espalier
