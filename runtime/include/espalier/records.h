// Entries as records: a run code, then a character code (Abdel Razek, 1976, chapter III).
//
//   data = offsets        the stream is the character code's
//
// The character code starts afresh at every 2^sample_log-th record, which has an offset. Where all
// those blocks have one size, that is the `stride` and there is no data.
#ifndef ESPALIER_RECORDS_H
#define ESPALIER_RECORDS_H

#include "expanding.h"
#include "record_reader.h"
#include "text.h"

namespace espalier {
namespace v1 {

template <class Layout, class Runs, class Code>
struct records : expanding_store<records<Layout, Runs, Code>> {
  Layout layout;
  Runs runs;
  Code code;

  ESPALIER_OUTLINE size_t expand(size_t rank, char *out, size_t capacity,
                                 const sink_ref *sink) const {
    const size_t block = rank >> layout.sample_log;
    const uint32_t start = offset_at(layout, block) + static_cast<uint32_t>(block) * layout.stride;
    record_reader<Code> in{{start, 0, 0}, out, 0, 0, nullptr, code};
    for (size_t to_skip = rank - (block << layout.sample_log);; --to_skip) {
      if (to_skip == 0) {
        in.capacity = capacity;
        in.sink = sink;
      }
      in.length = 0;
      code.start_record(in.at);
      runs.expand(in);
      if (to_skip == 0)
        return in.length;
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
