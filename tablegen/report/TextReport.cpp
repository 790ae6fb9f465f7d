#include "report/Report.h"

#include "report/Wording.h"
#include "support/Strings.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {

using llvm::formatv;

Bound wholeBound(const UserTable &Whole) {
  const auto &Parts = Whole.parts();
  const auto Texts = llvm::find_if(llvm::reverse(Parts), [](const PlannedTable &Planned) {
    return Planned.ListedUnder == "texts";
  });
  Bound Sum = lowerBound(Whole.mainPart() ? *Whole.Source : *Texts->Source);
  Sum.Bits = 0;
  for (const PlannedTable &Planned : Parts)
    Sum.Bits += lowerBound(*Planned.Source).Bits;
  if (Parts.size() > 1)
    Sum.Model += "; and its parts are independent, each under the model for its type";
  return Sum;
}

static std::string gainOf(uint64_t Bytes, uint64_t Plain) {
  return Plain ? formatv("{0:F1}%",
                         100 - 100.0 * static_cast<double>(Bytes) / static_cast<double>(Plain))
                     .str()
               : "-";
}

static std::string occupancyOf(uint64_t Bytes, const Bound &Least) {
  return Bytes ? formatv("{0:F2}", Least.Bits / 8 / static_cast<double>(Bytes)).str() : "-";
}

static void printLocales(raw_ostream &Out, const UserTable &Whole) {
  constexpr const char *Row = "  {0,-18}{1,12}{2,12}{3,9}\n";
  Out << formatv(Row, "locale", "text", "data", "missing");
  for (const LocaleFigures &Figures : Whole.locales())
    Out << formatv(Row, Figures.Name, grouped(Figures.TextBytes), grouped(Figures.DataBytes),
                   grouped(Figures.Missing));
  Out << '\n';
}

static void printMethods(raw_ostream &Out, const PlannedTable &Shown, const Bound &Least,
                         const ReportOptions &Options) {
  const char *Row = Options.ShowsAll ? "{0} {1,-26}{2,12}{3,9}{4,12}{5,12}{6,8}{7,10}{8,11}\n"
                                     : "{0} {1,-26}{2,12}{3,9}{4,12}{5,12}{6,8}{7}{8}\n";
  const auto IfAll = [&](const std::string &Text) { return Options.ShowsAll ? Text : ""; };
  Out << formatv(Row, " ", "method", "data", "decoder", "total", "model ns", "stack", IfAll("gain"),
                 IfAll("occupancy"));
  for (const Candidate *Tried : methodsShown(Shown.Planned, Options)) {
    if (!Tried->Result) {
      Out << formatv("  {0,-26}not possible: {1}\n", Tried->Method, Tried->Refusal);
      continue;
    }
    const Encoding &Result = *Tried->Result;
    Out << formatv(Row, Tried == &Shown.Planned.chosen() ? "*" : " ", Tried->title(),
                   grouped(Result.dataBytes()), grouped(Result.DecoderBytes),
                   grouped(Result.footprint()), grouped(Result.accessTime()),
                   grouped(Result.stackBytes()),
                   IfAll(gainOf(Result.footprint(), Shown.Source->plainBytes())),
                   IfAll(occupancyOf(Result.dataBytes(), Least)));
  }
}

static void printGains(raw_ostream &Out, const Plan &Planned, const Measurer &Measuring,
                       const ReportOptions &Options) {
  const auto PrintRow = [&](StringRef Title, ArrayRef<std::string> Cells) {
    Out << formatv("  {0,-26}", Title);
    for (const std::string &Text : Cells)
      Out << formatv("{0,12}", Text);
    Out << '\n';
  };
  PrintRow("method", measureHeads(Options));
  for (const Candidate *Tried : methodsShown(Planned, Options))
    if (Tried->Result)
      PrintRow(Tried->title(), measureCells(Measuring.measure(*Tried), Options));
}

static void printMeasures(raw_ostream &Out, const Candidate &Shown) {
  if (!Shown.Result || Shown.Result->Measures.empty())
    return;
  Out << "  " << Shown.Method;
  StringRef Separator = ": ";
  for (const auto &[Name, Value] : Shown.Result->Measures) {
    std::string Words = Name;
    std::replace(Words.begin(), Words.end(), '_', ' ');
    const std::string Number = formatv("{0:F1}", Value);
    Out << std::exchange(Separator, ", ") << Words << ' '
        << StringRef(Number).drop_back(endsWith(Number, ".0") ? 2 : 0);
  }
  Out << '\n';
}

/// The keys of a table, or one of its columns.
static void printPlan(raw_ostream &Out, const UserTable &Whole, const PlannedTable &Shown,
                      const ReportOptions &Options) {
  const Table &Source = *Shown.Source;
  const Bound Least = lowerBound(Source);
  Out << (&Shown == Whole.mainPart() ? Source.Schema.Name : titleOfPart(Shown)) << ": "
      << describe(Whole, Shown) << '\n';
  const Measurer Measuring(Source, Options);
  if (Options.ShowsAll) {
    Out << describe(Least) << ".\n";
    if (Least.Entropy)
      Out << formatv("Order-0 entropy: {0:F2} bits a byte.\n", *Least.Entropy);
    if (Measuring.Class)
      Out << describe(*Measuring.Class) << ".\n";
  }
  printMethods(Out << '\n', Shown, Least, Options);
  if (Options.showsMeasures())
    printGains(Out << '\n', Shown.Planned, Measuring, Options);
  Out << '\n'
      << methodsLeftOut(Shown.Planned, Options) << "* " << Shown.Planned.chosen().title() << ": "
      << Shown.Planned.Reason << ".\n";
  Shown.encoding().Root->forEach([&](const Part &Packed, const std::string &) {
    for (const Section &Region : Packed.Sections)
      Out << formatv("  {0,-34}{1,12}\n", Packed.Decoder + ": " + Region.Name,
                     grouped(Region.Size));
  });
  if (!Options.ShowsAll)
    return;
  Out << '\n';
  for (const Candidate &Tried : Shown.Planned.Candidates)
    printMeasures(Out, Tried);
}

void printTextReport(raw_ostream &Out, UserTables Tables, const ReportOptions &Options) {
  for (const auto &Whole : Tables) {
    for (const PlannedTable &Planned : Whole->parts()) {
      printPlan(Out, *Whole, Planned, Options);
      Out << '\n';
    }
    if (!Whole->locales().empty())
      printLocales(Out, *Whole);
    printSummary(Out, *Whole);
    Out << '\n';
  }
  if (Options.ShowsAll)
    Out << "Gain is over C strings and arrays. Occupancy is reference / data; structure that the\n"
           "reference's model does not know takes it past 1.\n";
  if (Options.showsMeasures())
    Out << "Real gain is that of the data over the entries' own bytes; theoretical gain is the "
           "most\n"
           "that a code of single characters could have.\n";
}

} // namespace espalier
