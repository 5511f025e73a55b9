// The changes that a planner makes to a plan by hand, as the table of operations that a replan then takes.
#pragma once

#include <span>

#include "problem/schedule.hpp"

namespace shopc {

struct StepEdit {
  enum class Kind { kPin, kUnpin, kDone };

  Kind kind = Kind::kPin;
  OperationId operation;
  /// For a pin. The start is as a table would write it; with no machine, the step keeps its own and its copy.
  std::string start{};
  MachineId machine = kNoMachine;
  /// From 1, or 0 for any.
  int copy = 0;
};

/// A step that is done has all before it in its job done too.
std::string edited_csv(const Model& model, const Schedule& schedule, std::span<const StepEdit> edits);

/// The start for a step that is put down at a share of the chart's width: on the grid, in open time, and not past.
Time start_on_chart(const Model& model, const Schedule& schedule, JobId job, MachineId machine, double share);

}  // namespace shopc
