#include "methods/records/StageDecoders.h"

#include "methods/records/Layouts.h"

#include <espalier/base_change.h>
#include <espalier/bitmap.h>
#include <espalier/chopping.h>
#include <espalier/digram.h>
#include <espalier/hasp.h>
#include <espalier/louis_gavet.h>
#include <espalier/margins.h>
#include <espalier/nibble.h>
#include <espalier/polynomial.h>
#include <espalier/prefix_code.h>
#include <espalier/verbatim.h>
#include <espalier/whole.h>
#include <espalier/wylbur.h>

namespace espalier {
namespace {

template <class Stage> Stage stageOver(const Part &Packed) {
  Stage Decoding{};
  Decoding.layout.Data = Packed.Bytes.data();
  Decoding.layout.Size = Packed.Bytes.size();
  std::apply(
      [&](auto &...Slots) {
        expectSound(Packed.Fields.size() == sizeof...(Slots));
        const Field *Slot = Packed.Fields.data();
        ((Slots = static_cast<uint32_t>(Slot++->Value)), ...);
      },
      Decoding.layout.slots());
  expectSound(Decoding.layout.isSound());
  return Decoding;
}

template <class Stage> std::shared_ptr<const CodeDecoder> bindCode(const Part &Packed) {
  struct Bound final : CodeDecoder {
    explicit Bound(const Part &Packed) : Decoding(stageOver<Stage>(Packed)) {}
    v1::byte next(v1::code_position &At) const override { return Decoding.next(At); }
    void start_record(v1::code_position &At) const override { Decoding.start_record(At); }
    const Stage Decoding;
  };
  return std::make_shared<Bound>(Packed);
}

template <class Stage> AnyRuns bindRuns(const Part &Packed) {
  return {[Decoding = stageOver<Stage>(Packed)](v1::record_reader<AnyCode> &In) {
    Decoding.expand(In);
  }};
}

template <class Result> using Binding = std::pair<StringRef, Result (*)(const Part &)>;

template <class Result> Result bindByName(const Part &Packed, ArrayRef<Binding<Result>> Bindings) {
  for (const auto &[Decoder, Bind] : Bindings)
    if (Decoder == Packed.Decoder)
      return Bind(Packed);
  throw Damaged();
}

} // namespace

v1::byte AnyCode::next(v1::code_position &At) const {
  expectSound(!Allowance || (*Allowance)-- != 0);
  return Decoder->next(At);
}

std::shared_ptr<const CodeDecoder> codeDecoderOf(const Part &Packed) {
  return bindByName<std::shared_ptr<const CodeDecoder>>(
      Packed, {{"verbatim", bindCode<v1::verbatim<VerbatimLayout>>},
               {"prefix_code", bindCode<v1::prefix_code<PrefixLayout>>},
               {"nibble", bindCode<v1::nibble<NibbleLayout>>},
               {"digram", bindCode<v1::digram<DigramLayout>>},
               {"polynomial", bindCode<v1::polynomial<PolynomialLayout>>},
               {"base_change", bindCode<v1::base_change<BaseChangeLayout>>},
               {"louis_gavet", bindCode<v1::louis_gavet<LouisGavetLayout>>}});
}

AnyRuns runDecoderOf(const Part &Packed) {
  return bindByName<AnyRuns>(Packed, {{"whole", bindRuns<v1::whole<WholeLayout>>},
                                      {"chopping", bindRuns<v1::chopping<RunLayout>>},
                                      {"margins", bindRuns<v1::margins<RunLayout>>},
                                      {"hasp", bindRuns<v1::hasp<RunLayout>>},
                                      {"wylbur", bindRuns<v1::wylbur<RunLayout>>},
                                      {"bitmap", bindRuns<v1::bitmap<RunLayout>>}});
}

} // namespace espalier
