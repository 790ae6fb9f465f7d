#include "cost/DecoderSize.h"

namespace espalier {

void unknownDecoder(const Part &Packed) {
  llvm::report_fatal_error("cost/ does not know the decoder " + Twine(Packed.Decoder));
}

void countArrayReads(Tally &Code, uint64_t Width, uint64_t Copies) {
  if (Width)
    Code.add(Width % 8 == 0 && Width <= 32 ? "array.whole_bytes"
             : Width <= 25                 ? "array.bits"
             : Width <= 57                 ? "array.long_bits"
                                           : "array.two_words",
             Copies);
}

void countRecordReads(Tally &Code, uint64_t Width, uint64_t Copies) {
  if (Width)
    Code.add(Width % 8 ? "record.bits" : "record.whole_bytes", Copies);
}

void countOffsetReads(Tally &Code, const Part &Packed, uint64_t Copies) {
  countArrayReads(Code, Packed.field("offset_base_bits"), Copies);
  countArrayReads(Code, Packed.field("offset_step_bits"), Copies);
}

static void countKeyless(Tally &Code, const Part &Root) {
  const Part &Hashes = Root.child("hashes");
  if (Hashes.Decoder == "ribbon") {
    Code.add("ribbon.probe");
    Code.add("ribbon.shards", Hashes.field("shard_count") > 1);
  } else if (Hashes.Decoder == "cascade") {
    Code.add("cascade.probe");
    Code.add("cascade.levels", Hashes.field("level_count") > 2);
  } else {
    unknownDecoder(Hashes);
  }
  Code.add("keyless.many_keys", Root.field("size") > 32);
  Code.add("keyless.hash_text", Root.field("is_text"));
  Code.add("keyless.fold", Root.field("fold") != 0);
}

Tally codeOf(const Part &Root) {
  Tally Code;
  if (Root.Decoder == "text_table") {
    countTextStore(Code, Root.child("keys"));
  } else if (Root.Decoder == "records") {
    countTextStore(Code, Root);
  } else if (Root.Decoder == "blob") {
    Code = codeOf(Root.child("blocks"));
    Code.add("blob.read");
  } else if (Root.Decoder == "library_blob") {
    Code.add("library_blob.read");
    Code.add(Root.child("library").Decoder + ".expand");
    countOffsetReads(Code, Root, 2);
  } else if (Root.Decoder == "hashed_keys") {
    countKeyless(Code, Root);
  } else if (!countIntegers(Code, Root)) {
    unknownDecoder(Root);
  }
  return Code;
}

std::vector<Field> usesOf(const TableSchema &Schema) {
  const Operations &Ops = Schema.Ops;
  std::vector<Field> Uses;
  for (const NamedOperation &Op : namedOperations())
    if (Op.Flag != &Operations::Lookup && Op.Flag != &Operations::Walk)
      Uses.push_back({Op.Name.upper(), Ops.*Op.Flag});
  Uses.push_back({"WALKER", Ops.Walk});
  Uses.push_back({"LOOKUP", Ops.Contains || Ops.Find || Ops.Count || Ops.Suffix});
  Uses.push_back({"WALK", Ops.Each || Ops.Prefix});
  Uses.push_back({"COPY", Ops.Get && Schema.Fetched != Fetching::OnlyWritten});
  Uses.push_back({"WRITE", Ops.Get && Schema.Fetched != Fetching::OnlyCopied});
  return Uses;
}

} // namespace espalier
