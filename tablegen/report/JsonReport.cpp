#include "report/Report.h"

#include "kinds/Kind.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"

#include <cmath>

namespace espalier {
namespace {

class JsonReport {
public:
  JsonReport(raw_ostream &Out, const ReportOptions &Options) : Json(Out, 2), Options(Options) {}

  void print(UserTables Tables) {
    if (Tables.size() == 1)
      return printWhole(*Tables[0]);
    Json.object([&] {
      Json.attributeArray("tables", [&] {
        for (const auto &Item : Tables)
          printWhole(*Item);
      });
    });
  }

private:
  /// A user's table, or one of its parts with those that serve it.
  struct Subject {
    const Table &Source;
    StringRef KindName;
    /// Null if no one part holds the entries.
    const PlannedTable *Main;
    uint64_t PlainBytes, DataBytes, DecoderBytes;
    Bound Least;
    /// Null for a part.
    const UserTable *Owner = nullptr;
  };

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
      for (const Section &Region : Packed.Sections)
        Json.attribute(Region.Name, Region.Size);
    });
    Json.attributeObject("layout", [&] {
      for (const Field &Slot : Packed.Fields)
        Json.attribute(Slot.Name, Slot.Value);
    });
  }

  /// A map's columns are counted with every method for its keys, as they were chosen.
  void printMethod(const Candidate &Tried, const Subject &Whole, const MethodMeasures &Figures) {
    const Encoding &Encoded = *Tried.Result, &Chosen = Whole.Main->encoding();
    Json.attribute("name", Tried.Method);
    Json.attribute("form", Tried.Form);
    printBytes(Encoded.dataBytes() + Whole.DataBytes - Chosen.dataBytes(),
               Encoded.DecoderBytes + Whole.DecoderBytes - Chosen.DecoderBytes, Whole.PlainBytes,
               Whole.Least);
    Json.attribute("stack_bytes", Encoded.stackBytes());
    const OperationTimes Times = Whole.Owner ? Whole.Owner->timesWith(Encoded) : Encoded.Times;
    Json.attribute("model_ns", meanOf(Times));
    Json.attributeObject("operation_ns", [&] {
      for (const auto &[Operation, Time] : Times)
        Json.attribute(Operation, Time);
    });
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
      Encoded.Root->forEach([&](const Part &Packed, const std::string &Path) {
        Json.object([&] {
          Json.attribute("path", Path);
          printPart(Packed);
        });
      });
    });
  }

  void printSubject(const Subject &Shown) {
    const Table &Source = Shown.Source;
    Json.attribute("name", Source.Schema.Name);
    Json.attribute("kind", Shown.KindName);
    Json.attribute("type", nameOf(Source.Schema.KeyType));
    Json.attribute("ops", namesOf(Source.Schema.Ops));
    Json.attribute("entries", Source.count());
    Json.attribute("input_bytes", Shown.PlainBytes);
    Json.attribute("bound_bytes", Shown.Least.bytes());
    Json.attribute("bound_model", Shown.Least.Model);
    if (Shown.Least.Entropy)
      number("entropy_bits_per_byte", *Shown.Least.Entropy);
    const Measurer Measuring(Source, Options);
    if (Shown.Main && Measuring.Class) {
      Json.attribute("class", Measuring.Class->Name);
      number("class_correlation", Measuring.Class->Correlation / 10000.0);
    }
    if (Shown.Main) {
      Json.attribute("chosen", Shown.Main->Planned.chosen().Method);
      Json.attribute("reason", Shown.Main->Planned.Reason);
    }
    printBytes(Shown.DataBytes, Shown.DecoderBytes, Shown.PlainBytes, Shown.Least);
    const ArrayRef<Candidate> Candidates =
        Shown.Main ? ArrayRef<Candidate>(Shown.Main->Planned.Candidates) : ArrayRef<Candidate>();
    Json.attributeArray("methods", [&] {
      for (const Candidate &Tried : Candidates)
        if (Tried.Result)
          Json.object([&] { printMethod(Tried, Shown, Measuring.measure(Tried)); });
    });
    Json.attributeObject("refused", [&] {
      for (const Candidate &Tried : Candidates)
        if (!Tried.Result)
          Json.attribute(Tried.Method, Tried.Refusal);
    });
  }

  void printParts(const UserTable &Whole, StringRef List) {
    Json.attributeArray(List, [&] {
      for (const PlannedTable &Listed : Whole.parts()) {
        if (Listed.ListedUnder != List)
          continue;
        const Table &Source = *Listed.Source;
        Subject Shown{Source,
                      nameOf(Source.Schema.Structure),
                      &Listed,
                      Source.plainBytes(),
                      0,
                      0,
                      lowerBound(Source)};
        for (const PlannedTable &Planned : Whole.parts())
          if (&Planned == &Listed || Planned.Serves == &Listed) {
            Shown.DataBytes += Planned.encoding().dataBytes();
            Shown.DecoderBytes += Planned.encoding().DecoderBytes;
            Shown.Least.Bits += Planned.Serves ? lowerBound(*Planned.Source).Bits : 0;
          }
        Json.object([&] { printSubject(Shown); });
      }
    });
  }

  void printWhole(const UserTable &Whole) {
    Json.objectBegin();
    printSubject({*Whole.Source, Whole.Options.kind().Name, Whole.mainPart(), Whole.plainBytes(),
                  Whole.dataBytes(), Whole.decoderBytes(), wholeBound(Whole), &Whole});
    Json.attributeObject("decoder_pieces", [&] {
      const Tally Code = Whole.code();
      for (const auto &[Piece, Copies] : Code.Counts)
        Json.attribute(Piece, Copies);
    });
    Json.attribute("inferred", Whole.Inferred);
    if (const std::vector<LocaleFigures> Locales = Whole.locales(); !Locales.empty()) {
      Json.attributeArray("locales", [&] {
        for (const LocaleFigures &Figures : Locales)
          Json.object([&] {
            Json.attribute("name", Figures.Name);
            Json.attribute("text_bytes", Figures.TextBytes);
            Json.attribute("data_bytes", Figures.DataBytes);
            Json.attribute("missing", Figures.Missing);
          });
      });
      printParts(Whole, "keys");
      printParts(Whole, "texts");
    }
    if (llvm::any_of(Whole.parts(),
                     [](const PlannedTable &Planned) { return Planned.ListedUnder == "columns"; }))
      printParts(Whole, "columns");
    Json.objectEnd();
  }

  llvm::json::OStream Json;
  const ReportOptions &Options;
};

} // namespace

void printJsonReport(raw_ostream &Out, UserTables Tables, const ReportOptions &Options) {
  JsonReport(Out, Options).print(Tables);
  Out << '\n';
}

} // namespace espalier
