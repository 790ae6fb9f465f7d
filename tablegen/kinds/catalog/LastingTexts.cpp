// The functions that give a `const char *`, as gettext does.
#include "kinds/catalog/CatalogFunctions.h"
#include "support/Histogram.h"

#include "llvm/Support/FormatVariadic.h"

#include <espalier/text_cache.h>

namespace espalier {

/// Enough for every text of any one locale.
static uint64_t cacheSizeFor(const Catalog &Messages) {
  using Cache = v1::text_cache;
  uint64_t Most = 0;
  for (const size_t First : Messages.shownLocales()) {
    uint64_t Bytes = 0;
    for (size_t Message = 0; Message < Messages.Messages.size(); ++Message)
      for (size_t At = First;; At = Messages.Locales[At].Fallback) {
        const Locale &Language = Messages.Locales[At];
        const std::vector<StringRef> &Forms = Language.Texts[Message];
        Bytes += Cache::entry_bytes *
                     (Messages.Messages[Message].HasPlural ? Language.Rule.FormCount : 1) +
                 totalBytes(Forms);
        if (At == 0 || (!Forms.empty() && !llvm::is_contained(Forms, "")))
          break;
      }
    Most = std::max(Most, Bytes);
  }
  return (Most + 8) * Cache::bytes_of_chain / (Cache::bytes_of_chain - 4) + 1;
}

void CatalogFunctions::addLasting() {
  if (Ops.Cache) {
    Api.SourceNeeds.insert("text_cache");
    Api.Constants.push_back({"cache_size", std::to_string(cacheSizeFor(Messages))});
  }
  const auto Add = [&](const std::string &Comment, const char *Name, Parameters Takes,
                       StringRef Which, StringRef Amount, StringRef Otherwise) {
    std::vector<unsigned> Sources;
    for (unsigned Place = 0; Place < Takes.size(); ++Place)
      if (startsWith(Takes[Place].Name, Msgid.Name))
        Sources.push_back(Place + 1);
    if (Ops.Cache)
      Takes.insert(Takes.end(), {{ApiType::scalar("char *"), "cache"}, {SizeType, "capacity"}});
    Api.add({.Comment = Comment,
             .Result = String,
             .Name = Name,
             .Takes = std::move(Takes),
             .Body = llvm::formatv("return messages().{0}{1}, {2}, {3}, {4});",
                                   Ops.Cache ? "cached(espalier::v1::text_cache{cache, capacity}, "
                                             : "view(",
                                   LocaleIndex, Which, Amount, Otherwise),
             .InC = CForm(),
             .Translates = std::move(Sources)});
  };
  const std::string Lasts =
      Ops.Cache ? "It lasts as long as `cache`, which starts as zeros and always comes with\nthe "
                  "same capacity; `cache_size` bytes hold any one locale."
                : "It lasts as long as the program.";
  if (Ops.Get) {
    Add("A message, or null. " + Lasts, "c_str", {InLocale, Message}, Index, "{false, 1}",
        "nullptr");
    Add("", "c_str_plural", {InLocale, Message, Count}, Index, "{true, n}", "nullptr");
  }
  if (!Ops.Translate)
    return;
  const StringRef Found = "messages().message_of(context, msgid)";
  Add("The translation of `msgid`, or else `msgid`. `context` may be null.\n" + Lasts,
      "translate_c_str", {InLocale, Context, Msgid}, Found, "{false, 1}", "msgid");
  Add("", "translate_plural_c_str", {InLocale, Context, Msgid, MsgidPlural, Count}, Found,
      "{true, n}", "n == 1 ? msgid : msgid_plural");
}

} // namespace espalier
