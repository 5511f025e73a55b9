// The rows of a table of operations, with their names and times resolved.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "problem/teams.hpp"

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
};

/// It reports every row that it cannot read, and may give up.
std::vector<PlanRow> read_plan_rows(const SourceFile& source, const Model& model, Diagnostics& diagnostics);

}  // namespace shopc
