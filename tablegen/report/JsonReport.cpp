#include "report/Report.h"

#include "report/Locales.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"

#include <cmath>

namespace espalier {
namespace {

class JsonReport {
public:
  JsonReport(raw_ostream &Out, const ReportOptions &Options) : Json(Out, 2), Options(Options) {}

  void print(ArrayRef<Compiled> Tables) {
    if (Tables.size() == 1)
      return printTable(Tables[0]);
    Json.object([&] { printAll("tables", Tables); });
  }

private:
  void printAll(StringRef Name, ArrayRef<Compiled> Tables) {
    Json.attributeArray(Name, [&] {
      for (const Compiled &Next : Tables)
        printTable(Next);
    });
  }

  void number(StringRef Name, double Value) {
    Json.attributeBegin(Name);
    Json.rawValue(llvm::formatv(Value == std::floor(Value) ? "{0:F0}" : "{0:F3}", Value).str());
    Json.attributeEnd();
  }

  void printBytes(uint64_t Data, uint64_t Decoder, uint64_t Plain, const Bound &Least) {
    Json.attribute("data_bytes", Data);
    Json.attribute("decoder_bytes", Decoder);
    Json.attribute("total_bytes", Data + Decoder);
    if (Data)
      number("occupancy", Least.Bits / 8 / static_cast<double>(Data));
    if (Plain)
      number("gain", 1 - static_cast<double>(Data + Decoder) / static_cast<double>(Plain));
  }

  void printPart(const Part &Packed) {
    Json.attribute("decoder", Packed.Decoder);
    Json.attributeObject("sections", [&] {
      for (const Section &Next : Packed.Sections)
        Json.attribute(Next.Name, Next.Size);
    });
    Json.attributeObject("layout", [&] {
      llvm::StringSet<> Seen;
      for (const Field &Next : llvm::concat<const Field>(Packed.Fields, Packed.Uses))
        if (Seen.insert(Next.Name).second)
          Json.attribute(Next.Name, Next.Value);
    });
  }

  /// A map's columns are counted with every method for its keys, as they were chosen.
  void printMethod(const Candidate &Own, const Compiled &Whole, const Bound &Least,
                   const MethodMeasures &Figures) {
    const Encoding &Encoded = *Own.Result;
    Json.attribute("name", Own.Method);
    Json.attribute("form", Own.Form);
    printBytes(Encoded.dataBytes() + Whole.dataBytes() - Whole.encoding().dataBytes(),
               Encoded.DecoderBytes + Whole.decoderBytes() - Whole.encoding().DecoderBytes,
               Whole.Source.plainBytes(), Least);
    Json.attribute("stack_bytes", Encoded.stackBytes());
    Json.attribute("model_ns", Encoded.AccessTime);
    const std::tuple<StringRef, std::optional<double>, double> Named[] = {
        {"real_gain", Figures.RealGain, 1},
        {"theoretical_gain", Figures.TheoreticalGain, 1},
        {"gain_ratio", Figures.Ratio, 1},
        {"bits_per_character", Figures.BitsPerCharacter, 1},
        {"encode_us", Figures.EncodeSeconds, 1e6},
        {"decode_us", Figures.DecodeSeconds, 1e6},
        {"net_gain", Figures.NetGain, 1}};
    for (const auto &[Name, Value, Scale] : Named)
      if (Value)
        number(Name, *Value * Scale);
    for (const auto &[Name, Value] : Encoded.Measures)
      number(Name, Value);
    Json.attributeArray("parts", [&] {
      Encoded.Root->forEach([&](const Part &Packed, const std::string &) {
        Json.object([&] { printPart(Packed); });
      });
    });
  }

  void printLocales(const Compiled &Own) {
    Json.attributeArray("locales", [&] {
      for (const LocaleFigures &Next : localeFigures(Own))
        Json.object([&] {
          Json.attribute("name", Next.Name);
          Json.attribute("text_bytes", Next.TextBytes);
          Json.attribute("data_bytes", Next.DataBytes);
          Json.attribute("missing", Next.Missing);
        });
    });
    printAll("keys", Own.Keys);
    printAll("texts", Own.Texts);
  }

  void printTable(const Compiled &Own) {
    const Table &Source = Own.Source;
    const Bound Least = wholeBound(Own);
    Json.objectBegin();
    Json.attribute("name", Source.Shape.Name);
    Json.attribute("kind", nameOf(Source.Shape.TableKind));
    Json.attribute("type", nameOf(Source.Shape.KeyType));
    Json.attribute("ops", namesOf(Source.Shape.Ops));
    Json.attribute("entries", Source.Entries.size());
    Json.attribute("input_bytes", Source.plainBytes());
    Json.attribute("bound_bytes", Least.bytes());
    Json.attribute("bound_model", Least.Model);
    if (Least.Entropy)
      number("entropy_bits_per_byte", *Least.Entropy);
    const Measurer Measuring(Source, Options);
    if (Measuring.Class && !Source.Messages) {
      Json.attribute("class", Measuring.Class->Name);
      number("class_correlation", Measuring.Class->Correlation / 10000.0);
    }
    if (Source.Messages) {
      printLocales(Own);
    } else {
      Json.attribute("chosen", Own.Planned.chosen().Method);
      Json.attribute("reason", Own.Planned.Reason);
    }
    printBytes(Own.dataBytes(), Own.decoderBytes(), Source.plainBytes(), Least);
    Json.attributeArray("methods", [&] {
      for (const Candidate &Next : Own.Planned.Candidates)
        if (Next.Result)
          Json.object([&] { printMethod(Next, Own, Least, Measuring.measure(Next)); });
    });
    Json.attributeObject("refused", [&] {
      for (const Candidate &Next : Own.Planned.Candidates)
        if (!Next.Result)
          Json.attribute(Next.Method, Next.Refusal);
    });
    if (!Own.Columns.empty())
      printAll("columns", Own.Columns);
    Json.objectEnd();
  }

  llvm::json::OStream Json;
  const ReportOptions &Options;
};

} // namespace

void printJsonReport(raw_ostream &Out, ArrayRef<Compiled> Tables, const ReportOptions &Options) {
  JsonReport(Out, Options).print(Tables);
  Out << '\n';
}

} // namespace espalier
