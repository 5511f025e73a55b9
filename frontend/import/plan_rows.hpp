// The rows of a table of operations, with their names and times resolved.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "problem/model.hpp"

namespace shopc {

struct PlanRow {
  JobId job;
  MachineId machine;
  int unit = kNone, copy = 0;
  Time start{}, end{};
  Span span{};
};

/// It reports every row that it cannot read, and may give up.
std::vector<PlanRow> read_plan_rows(const SourceFile& source, const Model& model, Diagnostics& diagnostics);

}  // namespace shopc
