// Named messages and their translations.
#include "kinds/Kind.h"
#include "kinds/catalog/CatalogReader.h"
#include "kinds/catalog/CatalogTable.h"
#include "kinds/catalog/Specifiers.h"

namespace espalier {

static Error settleCatalog(TableOptions &Options) {
  Operations &Ops = Options.Schema.Ops;
  CatalogOptions &Given = Options.Messages;
  Ops.Get |= !Options.EnumName.empty();
  if (Ops.Get && Options.EnumName.empty())
    Options.EnumName = "Message";
  if (Options.ClosedWorld && !Options.HasRate)
    Options.Schema.FalsePositives = 1 << 8;
  if (Error Problem = listSpecifiers(Given.DeclaredSpecifiers,
                                     Given.Placeholders.value_or(v1::placeholder_style::printf))
                          .moveInto(Given.Specifiers))
    return Problem;
  return firstConflict(
      {{!Given.OnlyLocale.empty() && !Given.Locales.empty(),
        "--only-locale and --locales both choose locales; drop one"},
       {Options.ClosedWorld && (!Ops.Translate || Ops.Names),
        "--closed-world is for 'translate', and has no keys to give; add that, and drop 'names'"},
       {Options.OnRepeat == TableOptions::KeepNarrowest,
        "a catalog has no ranges; give --on-repeat first or last"},
       {!Options.StrippedPrefix.empty(),
        "a catalog's keys are its messages' names; change them with --recode"},
       {llvm::any_of(Options.Columns,
                     [](const ColumnSpec &Spec) { return Spec.Declared == Type::CodePoints; }),
        "a catalog has no sequences of code points; give the column the type utf8"},
       {Ops.View && Ops.Cache, "'view' and 'cache' are two ways to text that lasts; drop one"},
       {Ops.View && Options.Target == Processor::Avr,
        "a catalog's 'view' would mix pointers to flash and to RAM; use 'cache'"},
       {Options.Schema.KeyType != Type::Text || Options.Schema.IgnoreCase ||
            !Options.Universe.empty(),
        "a catalog's keys are text, and match exactly; drop the options that say otherwise"}});
}

static Error refuseMessages(const TableOptions &Options) {
  const CatalogOptions &Given = Options.Messages;
  return firstConflict(
      {{!Given.Locales.empty() || !Given.Fallbacks.empty() || !Given.SourceLocale.empty() ||
            !Given.FileLocales.empty() || Given.JoinsSuffixes || Given.Placeholders ||
            !Given.DeclaredSpecifiers.empty() || !Given.OnlyLocale.empty() || Given.SkipsBad ||
            Options.Format == "po",
        "locales, placeholders and .po files need --kind catalog"}});
}

Kind catalogKind() {
  return {.Name = "catalog",
          .Structure = DataStructure::Set,
          .DefaultOps = "translate",
          .Needs = {.PrefersValues = true},
          .HasColumns = true,
          .HasEnum = true,
          .TakesKeyForms = false,
          .TakesLayers = false,
          .TakesConstexpr = false,
          .TakesClosedWorld = true,
          .FalsePositives = Kind::InClosedWorld,
          .Settle = settleCatalog,
          .RefuseElsewhere = refuseMessages,
          .Read = [](std::vector<RowSource> Sources, const TableOptions &Options,
                     Inputs &Files) -> std::unique_ptr<UserTable> {
            std::optional<CatalogRows> Rows = readCatalog(std::move(Sources), Options, Files);
            return Rows ? std::make_unique<CatalogTable>(Options, std::move(*Rows)) : nullptr;
          }};
}

} // namespace espalier
