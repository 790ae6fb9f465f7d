// A whole table, encoded by one method.
#pragma once

#include "cost/Choice.h"
#include "methods/Insight.h"
#include "methods/Reader.h"
#include "methods/trained/DataClass.h"
#include "table/DistinctKeys.h"

#include <functional>

namespace espalier {

/// A figure that a method reports about its result.
struct Measure {
  std::string Name;
  double Value = 0;
};

/// Modelled nanoseconds of each operation that was asked for; of `each`, for one entry.
using OperationTimes = std::vector<std::pair<StringRef, uint64_t>>;
uint64_t meanOf(const OperationTimes &Times);
/// Those of All that Ops asks for.
OperationTimes timesFor(const Operations &Ops,
                        std::initializer_list<std::pair<OperationFlag, uint64_t>> All);

struct Encoding {
  PartRef Root;
  std::function<std::unique_ptr<Reader>()> MakeReader;
  /// Bytes of the buffer that enumeration needs, and of arrays on the decoder's stack.
  uint32_t BufferBytes = 1, ScratchBytes = 0;
  /// If not 0, the buffer on targets where entries cannot be handed out where they lie.
  uint32_t FlashBufferBytes = 0;
  OperationTimes Times;
  /// The code that the table's operations link, and its bytes once `price` has been called.
  Tally Code;
  uint64_t DecoderBytes = 0;
  /// The decoder that holds most of the data, if it is not the method's own.
  std::string Helper;
  std::vector<Measure> Measures;
  Insight Learned;
  /// The class whose dictionary it uses, and why that may be the wrong one.
  std::string ClassName, Warning;
  /// The system library that it calls, and the memory that callers have to supply for that.
  StringRef LinkName;
  uint32_t WorkspaceBytes = 0;

  void price(OptimizeFor Goal, Processor Target) { DecoderBytes = Code.bytes(Goal, Target); }
  uint64_t dataBytes() const { return Root->dataBytes(); }
  uint64_t footprint() const { return dataBytes() + DecoderBytes; }
  /// A bound for optimized builds.
  uint64_t stackBytes() const { return uint64_t{512} + ScratchBytes + BufferBytes; }
  uint64_t accessTime() const { return meanOf(Times); }
  Costs costs() const;
  std::unique_ptr<Reader> reader() const { return MakeReader(); }
};

struct Request {
  const Table &Source;
  const DistinctKeys &Distinct;
  OptimizeFor Goal;
  Processor Target = Processor::X8664;
  /// The method, if it is given. Then nothing has to judge which ones suit.
  StringRef Forced = {};
  /// Whether a report wants to see what was learned.
  bool Explains = false;
  ArrayRef<DataClass> Classes = {};

  const Operations &ops() const { return Source.Schema.Ops; }
  /// Whether the letter case of entries has to be put back after decoding.
  bool respells() const { return Distinct.Respelt && ops().returnsKeys(); }
  /// Whether entries are numbered, for callers or for the table's own arrays.
  bool numbersEntries() const {
    return ops().usesIds() || respells() || (Source.Schema.keepsOrder() && ops().Each);
  }
  bool hasRepeats() const { return Distinct.Sorted.size() != Source.Entries.size(); }
  /// Whether a store has to tell which key it found, and not only that it found one.
  bool needsRanks() const { return numbersEntries() || hasRepeats(); }
  std::vector<uint32_t> byteOrder() const;
  /// The order of keys, repeats included, that needs the fewest arrays beside a store which can
  /// hold any order.
  std::vector<uint32_t> naturalOrder() const;
  std::vector<StringRef> textsOf(ArrayRef<uint32_t> KeyOfRank) const;
};

/// What only some methods can do.
struct Abilities {
  bool KeepsTextWhole = false;
  /// Whether constant expressions can run it.
  bool IsConstant = false;
  bool TakesByteSteps = false;

  /// Why it cannot have these operations, or null.
  const char *lackFor(const Operations &Ops) const;
};

/// One way to encode a table, not yet run.
struct Attempt {
  StringRef Method, Form = {};
  /// Whether it has a chance for the request's goal, judged without encoding.
  bool Suits = true;
  /// Fails with the reason if it cannot take the table. Attempts run side by side.
  std::function<Expected<Encoding>()> Encode;
  /// Whether a report of all methods runs it even if it has no chance.
  bool Reported = true;
  /// Whether it is of use for the blocks of a file.
  bool SuitsBlobs = true;
  Abilities Can = {};
  /// Whether it only takes some tables, and so never stands for its method.
  bool IsSpecial = false;
  /// Whether it has a chance among the forms of its method, should that be run although it has
  /// none.
  bool SuitsIfWanted = false;
};

/// Each lists the forms of a method together, fastest first. Job must outlive the attempts.
std::vector<Attempt> textAttempts(const Request &Job);
std::vector<Attempt> integerAttempts(const Request &Job);
std::vector<Attempt> keylessAttempts(const Request &Job);
std::vector<Attempt> blobAttempts(const Request &Job);
std::vector<Attempt> functionAttempts(const Request &Job);
std::vector<Attempt> rangeSetAttempts(const Request &Job);

/// The method that uses Request::Classes.
constexpr StringRef TrainedMethod = "trained";

} // namespace espalier
