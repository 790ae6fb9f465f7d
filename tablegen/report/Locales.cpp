#include "report/Locales.h"

#include "table/Catalog.h"

namespace espalier {

std::vector<LocaleFigures> localeFigures(const Compiled &Own) {
  std::vector<LocaleFigures> Figures;
  for (const Compiled &Texts : Own.Texts) {
    const Locale &Source = Own.Source.Messages->Locales[Figures.size()];
    Figures.push_back({Source.Name.empty() ? "source" : Source.Name, Source.missing(),
                       Source.textBytes(), Texts.dataBytes()});
  }
  return Figures;
}

} // namespace espalier
