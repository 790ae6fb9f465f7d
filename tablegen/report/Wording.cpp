#include "report/Wording.h"

#include "kinds/Kind.h"
#include "support/Strings.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {

using llvm::formatv;

std::vector<const Candidate *> methodsShown(const Plan &Planned, const ReportOptions &Options) {
  std::vector<const Candidate *> Shown;
  for (const Candidate &Tried : Planned.Candidates)
    Shown.push_back(&Tried);
  const auto CostsOf = [](const Candidate *Tried) {
    return Tried->Result ? std::pair(Tried->Result->footprint(), Tried->Result->accessTime())
                         : std::pair(UINT64_MAX, UINT64_MAX);
  };
  llvm::stable_sort(
      Shown, [&](const Candidate *A, const Candidate *B) { return CostsOf(A) < CostsOf(B); });
  if (Options.ShowsAll)
    return Shown;
  std::vector<const Candidate *> Unbeaten;
  uint64_t Fastest = UINT64_MAX;
  for (const Candidate *Tried : Shown) {
    if (CostsOf(Tried).second < Fastest || Tried == &Planned.chosen())
      Unbeaten.push_back(Tried);
    Fastest = std::min(Fastest, CostsOf(Tried).second);
  }
  return Unbeaten;
}

std::string methodsLeftOut(const Plan &Planned, const ReportOptions &Options) {
  const size_t Left = Planned.Candidates.size() - methodsShown(Planned, Options).size();
  return Left ? counted(Left, "other method is", "other methods are") +
                    " beaten on both bytes and time, or not possible; see --all.\n"
              : "";
}

std::string describe(const Bound &Least) {
  return formatv("Reference ({0}): {1}, the least on average if {2}", Least.ShortModel,
                 counted(Least.bytes(), "byte", "bytes"), Least.Model);
}

std::vector<std::string> measureHeads(const ReportOptions &Options) {
  std::vector<std::string> Heads = {"real gain", "theoretical", "ratio", "bits a char"};
  if (Options.Timed)
    Heads.insert(Heads.end(), {"encode ms", "decode ms"});
  if (Options.LinkRate)
    Heads.emplace_back("net gain");
  return Heads;
}

std::vector<std::string> measureCells(const MethodMeasures &Figures, const ReportOptions &Options) {
  const auto Shown = [](std::optional<double> Value, const char *Format, double Scale) {
    return Value ? formatv(Format, *Value * Scale).str() : "-";
  };
  std::vector<std::string> Cells = {Shown(Figures.RealGain, "{0:F1}%", 100),
                                    Shown(Figures.TheoreticalGain, "{0:F1}%", 100),
                                    Shown(Figures.Ratio, "{0:F2}", 1),
                                    Shown(Figures.BitsPerCharacter, "{0:F2}", 1),
                                    Shown(Figures.EncodeSeconds, "{0:F3}", 1000),
                                    Shown(Figures.DecodeSeconds, "{0:F3}", 1000),
                                    Shown(Figures.NetGain, "{0:F1}%", 100)};
  Cells.resize(measureHeads(Options).size());
  return Cells;
}

std::string describe(const UserTable &Whole, const PlannedTable &Planned) {
  const Table &Source = *Planned.Source;
  if (Source.Schema.isBlob())
    return "blob of " + counted(Source.plainBytes(), "byte", "bytes");
  return formatv("{0} of {1} of type {2} in {3} bytes, asked for {4}",
                 &Planned == Whole.mainPart() ? Whole.Options.kind().Name
                                              : nameOf(Source.Schema.Structure),
                 counted(Source.count(), "entry", "entries"), nameOf(Source.Schema.KeyType),
                 grouped(Source.plainBytes()), namesOf(Source.Schema.Ops));
}

std::string describe(const Classification &Class) {
  return formatv("Class: {0}, with a correlation of {1:F2}", Class.Name,
                 Class.Correlation / 10000.0);
}

std::string titleOfPart(const PlannedTable &Planned) {
  const std::string &Name = Planned.Source->Schema.Name;
  return Name == Planned.Name ? Name : Planned.Name + " (" + Name + ")";
}

std::string keyRangeOf(const OutlineNode &Node) {
  return Node.KeyCount > 1 ? Node.FirstKey + " to " + Node.LastKey : Node.FirstKey;
}

} // namespace espalier
