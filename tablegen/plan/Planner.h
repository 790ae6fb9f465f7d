// Runs the methods that fit a table and picks one. Nothing is timed, so every host picks the same.
#pragma once

#include "methods/Encoding.h"
#include "support/Progress.h"

namespace espalier {

struct PlanOptions {
  OptimizeFor Goal = OptimizeFor::Balanced;
  /// Empty to let the planner choose.
  std::string Method = {};
  /// The choice is among the methods that keep to it, or else is the smallest.
  std::optional<uint64_t> Budget = {};
  /// Also run the methods that have no chance, for a report.
  bool RunAll = false;
  Processor Target = Processor::X8664;
  /// If there are any, text is written with the nearest one's dictionary.
  ArrayRef<DataClass> Classes = {};
  /// Run one method at a time, so that their times can be reported.
  bool Timed = false;

  /// If there are any, only these methods are tried. One has to suit.
  std::vector<StringRef> Among = {};
  /// The goal whose forms are tried, once speed has been given up for a budget.
  std::optional<OptimizeFor> Yielded = {};
  /// Whether constant expressions have to be able to run the decoder.
  bool IsConstant = false;

  OptimizeFor forms() const { return Yielded.value_or(Goal); }
  PlanOptions withoutDictionary() const {
    PlanOptions Adjusted = *this;
    Adjusted.Classes = {};
    return Adjusted;
  }

  /// For one of several tables that share the budget.
  PlanOptions forPart(StringRef PartMethod = "") const {
    PlanOptions Adjusted = *this;
    Adjusted.Method = PartMethod.str();
    Adjusted.Budget.reset();
    return Adjusted;
  }
};

struct Candidate {
  StringRef Method, Form;
  std::optional<Encoding> Result;
  /// Why there is no result.
  std::string Refusal;
  /// For reports only.
  double EncodeSeconds = 0;
  mutable std::optional<double> DecodeSeconds = {};

  std::string title() const {
    if (Result && !Result->Helper.empty() && Result->Helper != Method)
      return Result->Helper + " over " + Method.str();
    return (Form.empty() ? Method : Method + " (" + Form + ")").str();
  }
};

struct Plan {
  /// The best form of each method that ran.
  std::vector<Candidate> Candidates;
  size_t Choice = 0;
  std::string Reason;

  const Candidate &chosen() const { return Candidates[Choice]; }
};

/// The methods for tables of this kind and type.
std::vector<StringRef> methodNames(const TableSchema &Schema);
Error checkMethodName(StringRef Name, const TableSchema &Schema);

/// The choice has been checked against Source through the runtime's decoder.
Expected<Plan> planTable(const Table &Source, const PlanOptions &Options, Progress &Status);

} // namespace espalier
