// The rules that hold between the options of any table. Each kind adds its own.
#include "kinds/TableOptions.h"

#include "kinds/Kind.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

static Error checkKeyType(const ColumnSpec &Spec) {
  const Type Declared = Spec.Declared.value_or(Type::Text);
  if (Declared == Type::Enum)
    return failure("the first column is the key, and 'enum' would make a new type; " + OwnKeyMend +
                   ", or for a new enum use --kind symbols with --enum");
  if (Declared == Type::CodePoints)
    return failure("a sequence of code points is a key as text; give the key the type utf8");
  if (Spec.Reverse || isFloat(Declared) || Declared == Type::Bool)
    return failure(
        "the first column is the key, which is text or an integer and needs no ':reverse'");
  return Error::success();
}

static Error settleKeyColumn(TableOptions &Options) {
  if (Options.Columns.empty())
    return Error::success();
  if (Options.Columns.size() > Options.KeyColumns && !Options.kind().HasColumns)
    return failure("only a map or a catalog has several columns; name one, or use --kind map");
  for (const auto &Item : llvm::enumerate(Options.Columns)) {
    const ColumnSpec &Spec = Item.value();
    const bool IsKey = Item.index() < Options.KeyColumns;
    if (Error Problem = IsKey ? checkKeyType(Spec) : Error::success())
      return Problem;
    if (Spec.Declared == Type::Address && (Item.index() || Options.KeyColumns > 1))
      return failure("ipv6 is the type of a key of one column; make this column text");
    if (IsKey && Spec.Declared == Type::CString && Options.KeyColumns > 1)
      return failure("a key of several columns is not held whole; make its type text");
    if (Spec.TakesRest && Item.index())
      return failure(
          "only the key can be the rest of a row; put a name with '..' in double quotes");
    if (Spec.isPair() && (!IsKey || !Options.kind().TakesKeyForms))
      return failure("only an integer key can be a range from two columns; put a name with '..' in "
                     "double quotes");
  }
  if (Options.KeyColumns > 1)
    return Error::success();
  if (Options.Columns[0].Declared == Type::CString) {
    Options.Columns[0].Declared = Type::Text;
    Options.Ops = Options.Ops ? *Options.Ops + ",view" : "view";
  }
  const std::optional<Type> Declared = Options.Columns[0].Declared;
  if (Declared && Options.KeyType && Declared != Options.KeyType)
    return failure("--type and the first of --columns give the key different types; drop one");
  Options.KeyType = Declared ? Declared : Options.KeyType;
  if (Declared)
    Options.KeyCppType = Options.Columns[0].CppType;
  return Error::success();
}

static Error checkOffered(const Operation &Op, const Kind &Asked) {
  if (Asked.offers(Op))
    return Error::success();
  std::vector<StringRef> Others;
  for (const Kind &Other : kinds())
    if (Other.offers(Op))
      Others.push_back(Other.Name);
  return failure(quoted(Op.Name) + " is no operation of a table of kind " + quoted(Asked.Name) +
                 "; drop it, or use --kind " + llvm::join(Others, " or "));
}

static Error checkNeeds(const Operation &Op, const TableOptions &Options) {
  const std::string Name = quoted(Op.Name);
  const bool HasOneColumn = Options.KeyColumns == 1;
  if (Options.IsC && !Op.InsteadInC.empty())
    return failure(Name + " needs C++; in C, " + Op.InsteadInC);
  if (Op.Needs >= KeyNeed::StoredKeys && Options.ClosedWorld && Options.kind().HasKeyOperations &&
      Options.kind().TakesClosedWorld)
    return failure("--closed-world stores no keys, so it can only `lookup` and `find`; drop " +
                   Name);
  if (Op.Needs == KeyNeed::Integer &&
      (!HasOneColumn || Options.KeyType == Type::Text || Options.KeyType == Type::Address))
    return failure(Name + " needs one column of integer keys; drop it");
  if (Op.Needs == KeyNeed::Text && (!HasOneColumn || Options.Schema.KeyType != Type::Text))
    return failure(
        Name + " needs one column of text keys; " +
        (Op.NeedsWholeText ? "for other text, give its column the type cstr" : "drop it"));
  if (Op.Needs >= KeyNeed::OneColumn && !HasOneColumn)
    return failure("keys of several columns have no order to search in; drop " + Name);
  if (Op.NeedsByteSteps && !Options.Dictionary.empty())
    return failure(Name + " takes a key a byte at a time, which --dictionary cannot; drop one");
  return Error::success();
}

static Error settleOperations(TableOptions &Options) {
  const Kind &Asked = Options.kind();
  Operations &Ops = Options.Schema.Ops;
  bool OnlyAdds = true;
  if (Options.Ops) {
    if (Error Problem = parseOperations(*Options.Ops).moveInto(Ops))
      return Problem;
    for (const Operation *Op : Ops.rows()) {
      if (Error Problem = checkOffered(*Op, Asked))
        return Problem;
      if (Error Problem = checkNeeds(*Op, Options))
        return Problem;
      OnlyAdds &= Op->IsAddition;
    }
  }
  if (OnlyAdds)
    Ops = llvm::cantFail(parseOperations(Options.Ops.value_or("") + "," + Asked.DefaultOps.str()));
  addBroughtOperations(Ops, Options.Schema.keepsOrder(),
                       [&](const Operation &Op) { return Asked.offers(Op); });
  return Error::success();
}

static Error refuseOptionsOfOtherKinds(const TableOptions &Options) {
  const Kind &Asked = Options.kind();
  for (const Kind &Other : kinds())
    if (&Other != &Asked && Other.RefuseElsewhere)
      if (Error Problem = Other.RefuseElsewhere(Options))
        return Problem;
  const bool HasFalsePositives =
      Asked.FalsePositives == Kind::Always ||
      (Asked.FalsePositives == Kind::InClosedWorld && Options.ClosedWorld);
  return firstConflict(
      {{Options.ClosedWorld && !Asked.TakesClosedWorld,
        "--closed-world needs --kind map or catalog"},
       {!Options.IncludeFolders.empty() && Options.FromEnum.empty() && Options.Includes.empty(),
        "--include-dir needs --from-enum or --include"},
       {!Options.Defaults.empty() && !Asked.TakesDefaults,
        "--default needs --kind function or map"},
       {Options.HasRate && !HasFalsePositives, "--false-positive-rate needs --kind filter"}});
}

const Kind &TableOptions::kind() const {
  const Kind &Named = kindNamed(KindName == "set" && !FromEnum.empty() ? "enum" : KindName);
  return EnumName.empty() || Named.WithEnum.empty() ? Named : kindNamed(Named.WithEnum);
}

std::vector<std::string> TableOptions::likelyHeaderFolders() const {
  std::vector<std::string> Folders = {OutputFolder};
  llvm::append_range(Folders, InputFolders);
  Folders.emplace_back();
  return Folders;
}

bool TableOptions::hasNamedKeys() const {
  return KeyType == Type::Expr ||
         llvm::any_of(ArrayRef<ColumnSpec>(Columns).take_front(KeyColumns),
                      [](const ColumnSpec &Spec) { return Spec.Declared == Type::Expr; });
}

Error TableOptions::settle() {
  const Kind &Asked = kind();
  if (Asked.Name == kindNamed(KindName).WithEnum)
    Ops = Ops.value_or("get");
  if (Error Problem = settleKeyColumn(*this))
    return Problem;
  Needs = Asked.Needs;
  Schema.Structure = Asked.Structure;
  // Names and addresses are stored as integers.
  Schema.KeyType =
      KeyType == Type::Expr || KeyType == Type::Address ? Type::U64 : KeyType.value_or(Type::Text);
  if (Error Problem = settleOperations(*this))
    return Problem;
  if (Error Problem = refuseOptionsOfOtherKinds(*this))
    return Problem;
  if (Error Problem = Asked.Settle(*this))
    return Problem;

  const bool HasIntegers = Schema.KeyType != Type::Text;
  if (!EnumName.empty() && (!Asked.HasEnum || HasIntegers))
    return failure("--enum needs symbols, a list or a catalog, with text keys; " + OwnKeyMend);
  if (Error Problem = checkReading())
    return Problem;
  return firstConflict(
      {{RecordLength && (readsText() || HasIntegers || Asked.HasColumns),
        "--record-length takes each record's bytes as they are; drop the options for formats, "
        "columns and types"},
       {!Dictionary.empty() && !Method.empty() && Method != "trained" && !Asked.Needs.AllColumns,
        "--dictionary decides the method; drop --method"},
       {KeyType == Type::Address && Asked.Structure != DataStructure::Function,
        "only a function has IPv6 keys; use --kind function, for a set with a column of bool"},
       {!StrippedPrefix.empty() && KeyType == Type::Expr,
        "--strip-prefix is for text keys; to change a name, use --recode"},
       {!Schema.Counted.arePlain() && !Schema.Ops.Near, "--edits needs --ops near"},
       {KeyColumns > 1 && (KeyType || !Universe.empty() || !EnumName.empty() || RecordLength ||
                           !Asked.TakesKeyForms),
        "--key-columns does not go with --type, --universe, --enum, records, a blob or a catalog; "
        "give the types in --columns"},
       {IsC && IsConstant, "--constexpr needs C++; drop it, or --language c"},
       {IsC && !Asked.TakesC,
        "a blob is not written in C; drop --language c, and call it from C with --c-api"},
       {IsConstant && (!Dictionary.empty() || !Asked.TakesConstexpr),
        "--constexpr does not go with --dictionary, a blob or a catalog; drop it"},
       {(!KeySeparators.empty() || (!Columns.empty() && Columns[0].TakesRest)) &&
            (KeyColumns > 1 || !Needs.HasKeys || !Asked.TakesKeyForms ||
             (!Columns.empty() && Columns[0].isPair())),
        "a row can only have several keys if the key is one column, and not in a list or a "
        "catalog"},
       {Schema.Separator && !Schema.Ops.MatchEnd,
        "--separator needs --ops match-end; for cells, use --delimiter"},
       {Schema.KeyPadding && (HasIntegers || KeyColumns > 1 || !Asked.TakesKeyForms),
        "--key-padding needs one column of text keys, and no catalog"},
       {!EnumPrefix.empty() && EnumName.empty(), "--enum-prefix needs --enum"},
       {HasIntegers && Schema.IgnoreCase, "--ignore-case needs text keys"}});
}

} // namespace espalier
