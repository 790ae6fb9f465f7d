// The generator's way into the runtime's decoders: the very code that ships, behind virtual calls.
#pragma once

#include "methods/Part.h"
#include "table/Schema.h"

#include <espalier/api.h>

namespace espalier {

/// The operations of generated code. Only those in the table's schema may be called; `contains`
/// stands for `may_contain` too.
class Reader {
public:
  using Visitor = function_ref<void(StringRef)>;
  static constexpr size_t NotFound = static_cast<size_t>(-1);

  virtual ~Reader() = default;
  virtual bool contains(StringRef /*Key*/) const { notAskedFor(); }
  virtual size_t find(StringRef /*Key*/) const { notAskedFor(); }
  virtual std::vector<size_t> findBatch(ArrayRef<StringRef> /*Keys*/) const { notAskedFor(); }
  virtual size_t findAtMost(StringRef /*Key*/) const { notAskedFor(); }
  virtual size_t findAtLeast(StringRef /*Key*/) const { notAskedFor(); }
  /// Of a function, with both as 64 bits of two's complement.
  virtual uint64_t valueOf(uint64_t /*Key*/) const { notAskedFor(); }
  /// Of a set of ranges, as ordinals. With only `each`, it passes over the inside of each range.
  virtual void forEachRange(const Operations & /*Ops*/,
                            function_ref<void(uint64_t, uint64_t)> /*Visit*/) const {
    notAskedFor();
  }
  virtual size_t count(StringRef /*Key*/) const { notAskedFor(); }
  virtual size_t get(size_t /*Id*/, char * /*Out*/, size_t /*Capacity*/) const { notAskedFor(); }
  virtual void write(size_t /*Id*/, Visitor /*Sink*/) const { notAskedFor(); }
  virtual const char *view(size_t /*Id*/, size_t & /*Length*/) const { notAskedFor(); }
  virtual void forEach(Visitor /*Visit*/) const { notAskedFor(); }
  virtual void forEachWithPrefix(StringRef /*Prefix*/, Visitor /*Visit*/) const { notAskedFor(); }
  virtual size_t longestPrefix(StringRef /*Key*/) const { notAskedFor(); }
  virtual size_t longestSuffix(StringRef /*Key*/) const { notAskedFor(); }
  virtual v1::match longestMatch(StringRef /*Key*/) const { notAskedFor(); }
  virtual v1::match longestMatchAtEnd(StringRef /*Key*/) const { notAskedFor(); }
  virtual v1::walk_state start() const { notAskedFor(); }
  virtual bool step(v1::walk_state & /*At*/, char /*Next*/) const { notAskedFor(); }
  virtual size_t idAt(v1::walk_state /*At*/) const { notAskedFor(); }
  virtual void forEachNear(StringRef /*Key*/, unsigned /*Most*/, Edits /*Counted*/,
                           function_ref<void(StringRef, unsigned)> /*Visit*/) const {
    notAskedFor();
  }
  virtual size_t read(size_t /*Offset*/, char * /*Out*/, size_t /*Length*/) const { notAskedFor(); }

  std::string entry(size_t Id) const {
    std::string Text;
    write(Id, [&](StringRef Piece) { Text += Piece; });
    return Text;
  }

protected:
  [[noreturn]] static void notAskedFor() {
    llvm::report_fatal_error("this kind of table has no such operation");
  }
};

} // namespace espalier
