#pragma once

#include "problem/schedule.hpp"

namespace shopc {

/// What a plan's work would cost if it were hired without thought.
struct Baselines {
  /// Every machine that it uses, from the plan's first work to its end.
  Amount whole_job;
  /// The same orders, with all work as early as it can be.
  Amount earliest;
};
Baselines baselines_of(const Model& model, const Plan& plan, const Schedule& schedule);

}  // namespace shopc
