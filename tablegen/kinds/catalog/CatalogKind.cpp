// Named messages and their translations.
#include "kinds/Kind.h"
#include "kinds/catalog/CatalogReader.h"
#include "kinds/catalog/CatalogTable.h"

namespace espalier {

static Error settleCatalog(TableOptions &Options) {
  Operations &Ops = Options.Schema.Ops;
  Ops.Get |= Ops.Names || !Options.EnumName.empty();
  if (Ops.Get && Options.EnumName.empty())
    Options.EnumName = "Message";
  return firstConflict(
      {{Options.Schema.KeyType != Type::Text || Options.Schema.IgnoreCase ||
            !Options.Universe.empty(),
        "a catalog's keys are text, and match exactly; drop the options that say otherwise"}});
}

static Error refuseMessages(const TableOptions &Options) {
  const CatalogOptions &Given = Options.Messages;
  return firstConflict(
      {{!Given.Locales.empty() || !Given.Fallbacks.empty() || !Given.SourceLocale.empty() ||
            !Given.FileLocales.empty() || Given.JoinsSuffixes || Given.Placeholders ||
            !Given.Specifiers.empty() || Options.Format == "po",
        "locales, placeholders and .po files need --kind catalog"}});
}

Kind catalogKind() {
  return {.Name = "catalog",
          .Structure = DataStructure::Set,
          .DefaultOps = "translate",
          .OtherOps = "get,names",
          .Needs = {.PrefersValues = true},
          .HasColumns = true,
          .HasEnum = true,
          .Settle = settleCatalog,
          .RefuseElsewhere = refuseMessages,
          .Read = [](std::vector<RowSource> Sources, const TableOptions &Options,
                     Inputs &Files) -> std::unique_ptr<UserTable> {
            std::optional<CatalogRows> Rows = readCatalog(std::move(Sources), Options, Files);
            return Rows ? std::make_unique<CatalogTable>(Options, std::move(*Rows)) : nullptr;
          }};
}

} // namespace espalier
