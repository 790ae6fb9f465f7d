#include "report/Report.h"

#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"

#include <cmath>

namespace espalier {

static void printMethod(llvm::json::OStream &Json, const Candidate &Own) {
  const Encoding &Encoded = *Own.Result;
  Json.attribute("name", Own.Method);
  Json.attribute("form", Own.Form);
  Json.attribute("data_bytes", Encoded.dataBytes());
  Json.attribute("decoder_bytes", Encoded.DecoderBytes);
  Json.attribute("total_bytes", Encoded.footprint());
  Json.attribute("stack_bytes", Encoded.stackBytes());
  Json.attribute("model_ns", Encoded.AccessTime);
  for (const auto &[Name, Value] : Encoded.Keys.Measures) {
    Json.attributeBegin(Name);
    Json.rawValue(llvm::formatv(Value == std::floor(Value) ? "{0:F0}" : "{0:F3}", Value).str());
    Json.attributeEnd();
  }
  Json.attributeArray("sections", [&] {
    for (const Part *Packed : {&Encoded.Keys.Packed, &Encoded.Arrays})
      for (const Section &Next : Packed->Sections)
        Json.object([&] {
          Json.attribute("name", Next.Name);
          Json.attribute("bytes", Next.Size);
        });
  });
}

void printJsonReport(raw_ostream &Out, const Table &Source, const Plan &Planned) {
  llvm::json::OStream Json(Out, 2);
  Json.object([&] {
    Json.attribute("name", Source.Shape.Name);
    Json.attribute("kind", nameOf(Source.Shape.TableKind));
    Json.attribute("ops", namesOf(Source.Shape.Ops));
    Json.attribute("entries", Source.Entries.size());
    Json.attribute("input_bytes", Source.textBytes());
    Json.attribute("chosen", Planned.chosen().Method);
    Json.attribute("reason", Planned.Reason);
    Json.attributeArray("methods", [&] {
      for (const Candidate &Next : Planned.Candidates)
        if (Next.Result)
          Json.object([&] { printMethod(Json, Next); });
    });
    Json.attributeArray("refused", [&] {
      for (const Candidate &Next : Planned.Candidates)
        if (!Next.Result)
          Json.object([&] {
            Json.attribute("name", Next.Method);
            Json.attribute("reason", Next.Refusal);
          });
    });
  });
  Out << '\n';
}

} // namespace espalier
