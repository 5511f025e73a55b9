// A planner's rows as work lists, where the rows may leave steps out and break any rule.
#pragma once

#include "evaluate/staffing.hpp"

namespace shopc {

struct RoughStep {
  /// Its copy may be kNone on any machine. Its end says only how long it keeps others away.
  GivenStep given;
  /// As it is written, or kNever.
  Time end = kNever;
  /// As the model has it.
  Time work{};
  /// The facts choose what they hold before the other steps do.
  bool is_fact = false;
};

/// With the route, the work lists, and cheap overtime in which the steps fit their times best. The steps
/// come in order of time, and the model has no progress.
Schedule rough_schedule(const Model& model, const Route& route, std::vector<RoughStep> steps);

}  // namespace shopc
