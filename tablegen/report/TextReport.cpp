#include "report/Report.h"

#include "support/Strings.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {

static std::string percentOf(uint64_t Part, uint64_t Whole) {
  return Whole ? llvm::formatv("{0:F1}%",
                               100.0 * static_cast<double>(Part) / static_cast<double>(Whole))
                     .str()
               : "-";
}

void printSummary(raw_ostream &Out, const Table &Source, const Plan &Planned) {
  const Encoding &Chosen = *Planned.chosen().Result;
  const uint64_t Before = Source.textBytes();
  Out << Source.Shape.Name << ": " << counted(Source.Entries.size(), "entry", "entries") << ", "
      << grouped(Before) << " bytes -> " << grouped(Chosen.dataBytes()) << " of data + about "
      << grouped(Chosen.DecoderBytes) << " of decoder";
  if (Before)
    Out << " (" << percentOf(Chosen.footprint(), Before) << ")";
  Out << " with " << Planned.chosen().title() << "; stack " << grouped(Chosen.stackBytes()) << '\n';
}

static void printMethods(raw_ostream &Out, const Table &Source, const Plan &Planned) {
  constexpr const char *Row = "{0} {1,-20}{2,12}{3,9}{4,12}{5,9}{6,11}{7,9}\n";
  Out << llvm::formatv(Row, " ", "method", "data", "decoder", "total", "of input", "model ns",
                       "stack");
  for (const Candidate &Next : Planned.Candidates) {
    if (!Next.Result) {
      Out << llvm::formatv("  {0,-20}not possible: {1}\n", Next.Method, Next.Refusal);
      continue;
    }
    const Encoding &Own = *Next.Result;
    Out << llvm::formatv(Row, &Next == &Planned.chosen() ? "*" : " ", Next.title(),
                         grouped(Own.dataBytes()), grouped(Own.DecoderBytes),
                         grouped(Own.footprint()), percentOf(Own.footprint(), Source.textBytes()),
                         grouped(Own.AccessTime), grouped(Own.stackBytes()));
  }
}

static void printMeasures(raw_ostream &Out, const Candidate &Own) {
  if (!Own.Result || Own.Result->Keys.Measures.empty())
    return;
  Out << "  " << Own.Method;
  StringRef Separator = ": ";
  for (const auto &[Name, Value] : Own.Result->Keys.Measures) {
    std::string Words = Name;
    std::replace(Words.begin(), Words.end(), '_', ' ');
    const std::string Number = llvm::formatv("{0:F1}", Value);
    Out << std::exchange(Separator, ", ") << Words << ' '
        << StringRef(Number).drop_back(endsWith(Number, ".0") ? 2 : 0);
  }
  Out << '\n';
}

void printTextReport(raw_ostream &Out, const Table &Source, const Plan &Planned) {
  Out << Source.Shape.Name << ": " << nameOf(Source.Shape.TableKind) << " of "
      << counted(Source.Entries.size(), "entry", "entries") << " in " << grouped(Source.textBytes())
      << " bytes, asked for " << namesOf(Source.Shape.Ops) << "\n\n";
  printMethods(Out, Source, Planned);
  Out << "\n* " << Planned.chosen().title() << ": " << Planned.Reason << ". Its data:\n";
  const Encoding &Chosen = *Planned.chosen().Result;
  for (const Part *Own : {&Chosen.Keys.Packed, &Chosen.Arrays})
    for (const Section &Next : Own->Sections)
      Out << llvm::formatv("  {0,-20}{1,12}\n", Next.Name, grouped(Next.Size));
  Out << '\n';
  for (const Candidate &Next : Planned.Candidates)
    printMeasures(Out, Next);
}

} // namespace espalier
