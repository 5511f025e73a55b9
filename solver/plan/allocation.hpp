// Splits each job's work over a stage's parallel units at the least operating cost.
#pragma once

#include <span>
#include <variant>

#include "plan/obstacle.hpp"

namespace shopc {

struct Allocation {
  /// By job, then unit; kSkipped where the job has no part.
  std::vector<Time> parts;
  Amount cost;
  /// Whether other splits cost the same.
  bool tied = false;
};

/// `work` is by job. Of the cheapest splits, the one returned has the most even loads.
std::variant<Allocation, Obstacle> allocate(const Model& model, int machine, std::span<const Time> work);

}  // namespace shopc
