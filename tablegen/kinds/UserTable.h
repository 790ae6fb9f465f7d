// A table as a user asked for it. Each kind says which plain tables it is made of, what it exports,
// and how it answers `dump` and `query`.
#pragma once

#include "api/Interface.h"
#include "cost/Tally.h"
#include "input/Diagnostics.h"
#include "kinds/TableOptions.h"
#include "plan/PlannedTable.h"

#include <deque>

namespace espalier {

/// One of several lists that hold the same entries in other languages.
struct LocaleFigures {
  std::string Name;
  uint64_t Missing = 0, TextBytes = 0;
  /// With its part of any dictionary that it shares.
  uint64_t DataBytes = 0;
};

class UserTable {
public:
  UserTable(const UserTable &) = delete;
  virtual ~UserTable() = default;

  /// Plans and verifies every part. Over the budget, they give up speed together; without one,
  /// they have yet to `share`.
  Error compile(const PlanOptions &Planning, Progress &Status);
  /// The texts that a reference dictionary would write.
  virtual std::vector<StringRef> texts() const = 0;

  // The rest is for a table that has been compiled.

  Interface interface(const CodeStyle &Style) const;
  virtual void dump(raw_ostream &Out) const = 0;
  /// What the table says of a key from the command line, or nothing for a miss.
  virtual std::optional<std::string> query(StringRef Key, Diagnostics &Report) const = 0;

  const std::deque<PlannedTable> &parts() const { return Parts; }
  /// The part that holds the entries themselves, or null if they are spread over several.
  const PlannedTable *mainPart() const { return Main; }
  /// The operations of Keys, a method for the main part, and those that also read other parts.
  virtual OperationTimes timesWith(const Encoding &Keys) const { return Keys.Times; }
  virtual std::vector<LocaleFigures> locales() const { return {}; }
  /// As C strings and arrays.
  virtual uint64_t plainBytes() const { return Source->plainBytes(); }
  uint64_t dataBytes() const;
  Tally code() const;
  uint64_t decoderBytes() const { return code().bytes(Options.Goal, Options.Target); }
  uint64_t footprint() const { return dataBytes() + decoderBytes(); }
  uint64_t stackBytes() const;

  /// Lets the lists of text in Tables share dictionaries.
  static Error share(ArrayRef<UserTable *> Tables, OptimizeFor Goal, Progress &Status);

  /// What was found from its files, and not given.
  std::vector<std::string> Inferred;
  const TableOptions Options;
  /// Its keys.
  const std::shared_ptr<const Table> Source;

protected:
  UserTable(TableOptions Options, Table Keys)
      : Options(std::move(Options)), Source(std::make_shared<Table>(std::move(Keys))) {}

  /// Plans one more part.
  Error addPart(PlannedTable Added, const PlanOptions &Planning, Progress &Status,
                const PlannedTable *&Out);
  /// Adds the source itself, as the main part.
  Error addMainPart(const PlanOptions &Planning, Progress &Status);

  /// The parts that serve `view` and `match-end`. Each is the main part, unless that cannot do so
  /// beside its other operations; then it is a list of the entries by their ids.
  struct SideParts {
    const PlannedTable *Views = nullptr, *Ends = nullptr;
  };
  Error addMainPartAndSides(const PlanOptions &Planning, Progress &Status, SideParts &Out);
  /// The entries in the order of the main part's ids.
  std::vector<StringRef> entriesById() const;
  void setMainPart(const PlannedTable *Planned) { Main = Planned; }
  /// For a kind that tries several plans.
  void dropPartsFrom(size_t Index) { Parts.resize(Index); }

  /// A key from the command line, as the table has it.
  std::optional<std::string> readKey(StringRef Given, Diagnostics &Report) const;
  /// Text as `dump` and `query` print it, and as they take it.
  std::string shown(StringRef Text) const;
  /// With tabs between the cells.
  std::string shownRow(ArrayRef<std::string> Cells) const;
  std::optional<std::string> unshown(StringRef Given, Diagnostics &Report) const;

  /// What ties the parts together.
  struct Glue {
    Tally Code = {};
    uint64_t DataBytes = 0, StackBytes = 0;
  };
  virtual Glue glue() const { return {}; }
  /// Adds every part. It may be called again, with another goal.
  virtual Error plan(const PlanOptions &Planning, Progress &Status) = 0;

  virtual Error overBudget(uint64_t Budget) const;
  /// The generated constant `size`.
  virtual uint64_t size() const { return Source->count(); }
  /// Adds all but the decoders and the constants that every table has.
  virtual void describe(Interface &Api) const = 0;

private:
  friend class PlannedColumns;

  std::deque<PlannedTable> Parts;
  const PlannedTable *Main = nullptr;
};

using UserTables = ArrayRef<std::unique_ptr<UserTable>>;

} // namespace espalier
