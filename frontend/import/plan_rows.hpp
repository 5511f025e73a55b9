// The rows of a table of operations, with their names and times resolved.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "evaluate/staffing.hpp"

namespace shopc {

struct PlanRow {
  JobId job;
  MachineId machine;
  /// The copy is kNone where the machine has no numbers.
  int unit = kNone, copy = 0;
  Time start{}, end{};
  Span span{};
  /// Nothing where a cell is empty. A member's copy may be any, or kNone.
  std::optional<std::vector<Team::Member>> with{}, setup_with{};
  std::optional<Time> setup_start{};
  /// It is set when the row is matched.
  OperationId operation{};

  /// The rest is for a loose reading. In that, the machine, the copy and the times may be missing, as none or
  /// kNever.
  enum class Status { kUnsaid, kNotStarted, kUnderWay, kDone };
  Status status = Status::kUnsaid;
  std::optional<Time> left{};
  bool is_pinned = false, lacks_start = false;
  /// From 0, or kNone.
  int step = kNone;
  Span status_span{}, left_span{};

  [[nodiscard]] GivenStep given() const {
    return {machine, unit, copy, {job, operation, start, end, {}}, with, setup_with, setup_start};
  }
};

/// A strict table is a whole plan. A loose one may leave cells empty, and name jobs that have gone.
enum class PlanReading { kStrict, kLoose };

/// It reports every row that it cannot read, and may give up.
std::vector<PlanRow> read_plan_rows(const SourceFile& source, const Model& model, PlanReading reading,
                                    Diagnostics& diagnostics);

}  // namespace shopc
