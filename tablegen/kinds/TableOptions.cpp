// The rules that hold between the options of any table. Each kind adds its own.
#include "kinds/TableOptions.h"

#include "kinds/Kind.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

static Error settleKeyColumn(TableOptions &Options) {
  if (Options.Columns.empty())
    return Error::success();
  if (Options.Columns.size() > Options.KeyColumns && !Options.kind().HasColumns)
    return failure("only a map or a catalog has several columns; name one, or use --kind map");
  for (const auto &Next : llvm::enumerate(Options.Columns)) {
    const ColumnSpec &Spec = Next.value();
    const bool IsKey = Next.index() < Options.KeyColumns;
    if (IsKey && ((Spec.Declared && !isTextual(*Spec.Declared) && !isInteger(*Spec.Declared)) ||
                  Spec.Reverse))
      return failure(
          "the first column is the key, which is text or an integer and needs no ':reverse'");
    if (IsKey && Spec.Declared == Type::CString && Options.KeyColumns > 1)
      return failure("a key of several columns is not held whole; make its type text");
    if (Spec.TakesRest && Next.index())
      return failure(
          "only the key can be the rest of a row; put a name with '..' in double quotes");
    if (Spec.isPair() && (!IsKey || Options.kind().Name == "catalog"))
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
  return Error::success();
}

static Expected<Operations> operationsOf(const Kind &Asked, StringRef List) {
  Expected<Operations> Ops = parseOperations(List);
  if (!Ops)
    return Ops;
  bool OnlyAdds = true;
  for (const NamedOperation &Op : namedOperations()) {
    if (!(*Ops.*Op.Flag))
      continue;
    OnlyAdds &= Op.IsAddition;
    if (Asked.offers(Op))
      continue;
    std::vector<StringRef> Others;
    for (const Kind &Other : kinds())
      if (Other.offers(Op))
        Others.push_back(Other.Name);
    return failure(quoted(Op.Name) + " is no operation of a table of kind " + quoted(Asked.Name) +
                   "; drop it, or use --kind " + llvm::join(Others, " or "));
  }
  return OnlyAdds ? parseOperations((List + "," + Asked.DefaultOps).str()) : std::move(Ops);
}

const Kind &TableOptions::kind() const {
  const Kind &Named = kindNamed(KindName == "set" && !FromEnum.Name.empty() ? "enum" : KindName);
  return EnumName.empty() || Named.WithEnum.empty() ? Named : kindNamed(Named.WithEnum);
}

Error TableOptions::settle() {
  const Kind &Asked = kind();
  if (Asked.Name == kindNamed(KindName).WithEnum)
    Ops = Ops.value_or("get");
  if (Error Problem = settleKeyColumn(*this))
    return Problem;
  Needs = Asked.Needs;
  Schema.Structure = Asked.Structure;
  Schema.KeyType = KeyType.value_or(Type::Text);
  if (Error Problem =
          operationsOf(Asked, Ops.value_or(Asked.DefaultOps.str())).moveInto(Schema.Ops))
    return Problem;
  for (const Kind &Other : kinds())
    if (Error Problem = &Other != &Asked && Other.RefuseElsewhere ? Other.RefuseElsewhere(*this)
                                                                  : Error::success())
      return Problem;
  if (Error Problem = Asked.Settle(*this))
    return Problem;

  const bool HasIntegers = Schema.KeyType != Type::Text;
  return firstConflict(
      {{RecordLength && (readsText() || HasIntegers || Asked.HasColumns),
        "--record-length takes each record's bytes as they are; drop the options for formats, "
        "columns and types"},
       {!Dictionary.empty() && !Method.empty() && Method != "trained" && !Asked.Needs.AllColumns,
        "--dictionary decides the method; drop --method"},
       {!EnumName.empty() && (!Asked.HasEnum || HasIntegers),
        "--enum needs symbols, a list or a catalog, with text keys"},
       {KeyColumns > 1 && (KeyType || !Universe.empty() || !EnumName.empty() || RecordLength ||
                           Schema.isBlob() || Asked.Name == "catalog"),
        "--key-columns does not go with --type, --universe, --enum, records, a blob or a catalog; "
        "give the types in --columns"},
       {KeyColumns > 1 &&
            (Schema.Ops.Sorted || Schema.Ops.Prefix || Schema.Ops.Suffix || Schema.Ops.Neighbours),
        "keys of several columns have no order to search in; drop 'sorted', 'prefix', 'suffix' and "
        "'neighbours'"},
       {Schema.Ops.View && !Schema.Ops.Names && (HasIntegers || KeyColumns > 1),
        "'view' needs one column of text keys; for other text, give its column the type cstr"},
       {IsConstant && (!Dictionary.empty() || Schema.isBlob() || Asked.Name == "catalog"),
        "--constexpr does not go with --dictionary, a blob or a catalog; drop it"},
       {(!KeySeparators.empty() || (!Columns.empty() && Columns[0].TakesRest)) &&
            (KeyColumns > 1 || !Needs.HasKeys || Asked.Name == "catalog" ||
             (!Columns.empty() && Columns[0].isPair())),
        "a row can only have several keys if the key is one column, and not in a list or a "
        "catalog"},
       {Schema.Ops.steers() && (HasIntegers || KeyColumns > 1 || !Dictionary.empty()),
        "'match', 'match-end', 'walk' and 'near' need one column of text keys, and no "
        "--dictionary"},
       {Schema.Ops.Batch && (HasIntegers || KeyColumns > 1),
        "'batch' needs one column of text keys"},
       {Schema.Separator && !Schema.Ops.MatchEnd,
        "--separator needs --ops match-end; for cells, use --delimiter"},
       {Schema.KeyPadding &&
            (HasIntegers || KeyColumns > 1 || Schema.isBlob() || Asked.Name == "catalog"),
        "--key-padding needs one column of text keys, and no catalog"},
       {!EnumPrefix.empty() && EnumName.empty(), "--enum-prefix needs --enum"},
       {HasIntegers && (Schema.IgnoreCase || Schema.Ops.Prefix || Schema.Ops.Suffix),
        "--ignore-case, 'prefix' and 'suffix' need text keys"},
       {DecimalComma && Thousands == ",",
        "a comma cannot both group digits and start a fraction; drop one option"}});
}

} // namespace espalier
