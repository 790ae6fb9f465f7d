// What a method for functions is given, and what it gives back; function.h has the decoders' side.
#pragma once

#include "methods/integers/BlockTree.h"
#include "methods/integers/Numbers.h"

namespace espalier {

/// What function.h takes around its cells, in tenths of a nanosecond.
constexpr uint64_t FunctionTenths = 12;

struct AnyCells {
  std::function<uint64_t(uint64_t)> cell;
};

struct EncodedCells {
  PartRef Packed;
  AnyCells Decoder;
  /// Modelled tenths of a nanosecond, since the fastest differ by less than one.
  uint64_t Tenths = 0;
  std::vector<Measure> Measures = {};
};

template <class Decoder>
EncodedCells cellsOf(Part Packed, const Decoder &Decoding, uint64_t Tenths) {
  return {std::make_shared<Part>(std::move(Packed)),
          {[Decoding](uint64_t Number) { return Decoding.cell(Number); }},
          Tenths};
}

using CellEncoder = Expected<EncodedCells> (*)(const CellStretches &, const Request &);

Expected<EncodedCells> encodeStaged(const CellStretches &Given, const Request &Job);
Expected<EncodedCells> encodeSearched(const CellStretches &Given, const Request &Job);
Expected<EncodedCells> encodeHashedCells(const CellStretches &Given, const Request &Job);
Expected<EncodedCells> encodeSpans(const CellStretches &Given, const Request &Job);

/// Source is a function, whose cells Encode stores in whichever way of writing them suits it best.
Expected<Encoding> encodeFunction(const Table &Source, CellEncoder Encode, const Request &Job);

} // namespace espalier
