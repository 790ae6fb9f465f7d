// The rules that hold between the options of a table.
#include "input/TableOptions.h"

namespace espalier {

static Error checkColumns(TableOptions &Options) {
  if (Options.Columns.empty())
    return Error::success();
  if (Options.Columns.size() > 1 && Options.Shape.TableKind != Kind::Map &&
      Options.Shape.TableKind != Kind::Catalog)
    return failure("only a map or a catalog has several columns; name one, or use --kind map");
  const std::optional<Type> Declared = Options.Columns[0].Declared;
  if ((Declared && Declared != Type::Text && !isInteger(*Declared)) || Options.Columns[0].Reverse)
    return failure(
        "the first column is the key, which is text or an integer and needs no ':reverse'");
  if (Declared && Options.KeyType && Declared != Options.KeyType)
    return failure("--type and the first of --columns give the key different types; drop one");
  Options.KeyType = Declared ? Declared : Options.KeyType;
  return Error::success();
}

Error TableOptions::settle() {
  // A list of named messages is a catalog of one language.
  if (Shape.TableKind == Kind::List && !Shape.EnumName.empty()) {
    Shape.TableKind = Kind::Catalog;
    Ops = Ops.value_or("get");
  }
  const bool IsCatalog = Shape.TableKind == Kind::Catalog;
  if (Error Problem = checkColumns(*this))
    return Problem;
  Shape.KeyType = KeyType.value_or(Type::Text);
  Operations &Own = Shape.Ops = defaultOperations(Shape.TableKind);
  if (Error Problem = Ops || Shape.ClosedWorld
                          ? parseOperations(Ops.value_or("find"), Shape.TableKind).moveInto(Own)
                          : Error::success())
    return Problem;
  Own.Lookup |= Shape.ClosedWorld && !Ops;
  Own.Find |= Own.Lookup;
  Own.Get |= IsCatalog && !Shape.EnumName.empty();
  if (IsCatalog && Own.Get && Shape.EnumName.empty())
    Shape.EnumName = "Message";
  // A reverse lookup gives an id, and `get` makes that a key.
  Own.Get |= Own.Lookup && !Shape.ClosedWorld &&
             llvm::any_of(Columns, [](const ColumnSpec &Spec) { return Spec.Reverse; });

  const bool HasIntegers = Shape.KeyType != Type::Text;
  const bool ReadsText = !Format.empty() || !InputEncoding.empty() || !Columns.empty() || Where ||
                         !Comment.empty() || Delimiter || !Select.empty() || !Macros.empty() ||
                         !Property.empty();
  const std::pair<bool, StringRef> Conflicts[] = {
      {Shape.isBlob() && (ReadsText || HasIntegers || Shape.IgnoreCase || OnRepeat ||
                          RecordLength || !Universe.empty()),
       "a blob is a file as it is; drop the options for reading keys, and cut it with "
       "--block-size"},
      {RecordLength && (ReadsText || HasIntegers || IsCatalog || Shape.TableKind == Kind::Map),
       "--record-length takes each record's bytes as they are; drop the options for formats, "
       "columns and types"},
      {!Shape.isBlob() && (Shape.BlockSize || Shape.Reorder != Reordering::WhereItWins),
       "--block-size and --reorder need --kind blob"},
      {!Dictionary.empty() && !Method.empty() && Method != "trained" &&
           Shape.TableKind != Kind::Map,
       "--dictionary decides the method; drop --method"},
      {Shape.ClosedWorld && Shape.TableKind != Kind::Map, "--closed-world needs --kind map"},
      {Shape.ClosedWorld &&
           (Own.Contains || Own.Count || Own.restores() || Own.Sorted || Own.Suffix),
       "--closed-world stores no keys, so it can only `lookup` and `find`; drop the other "
       "operations"},
      {OnRepeat && Shape.keepsRepeats(), "a list or multiset keeps every repeat; drop --on-repeat"},
      {!IsCatalog && (!Locales.empty() || !Fallbacks.empty() || !SourceLocale.empty() ||
                      Placeholders || !Specifiers.empty() || Format == "po"),
       "locales, placeholders and .po files need --kind catalog"},
      {IsCatalog && (HasIntegers || Shape.IgnoreCase || !Universe.empty()),
       "a catalog's keys are text, and match exactly; drop the options that say otherwise"},
      {HasRate && Shape.TableKind != Kind::Filter, "--false-positive-rate needs --kind filter"},
      {!Shape.EnumName.empty() && ((Shape.TableKind != Kind::Symbols && !IsCatalog) || HasIntegers),
       "--enum needs symbols, a list or a catalog, with text keys"},
      {!EnumPrefix.empty() && Shape.EnumName.empty(), "--enum-prefix needs --enum"},
      {HasIntegers && (Shape.IgnoreCase || Own.Prefix || Own.Suffix),
       "--ignore-case, 'prefix' and 'suffix' need text keys"},
      {DecimalComma && Thousands == ",",
       "a comma cannot both group digits and start a fraction; drop one option"}};
  for (const auto &[Applies, Message] : Conflicts)
    if (Applies)
      return failure(Message);
  return Error::success();
}

} // namespace espalier
