// How much each step could slip, and the chain of steps that decides the finish.
#pragma once

#include <optional>
#include <vector>

#include "problem/schedule.hpp"

namespace shopc {

struct Floats {
  /// The working time by which a step could start later, with all after it giving way and each machine keeping its
  /// order, and neither the finish nor a deadline or a pin be missed. It is kNever for a fact.
  ByOperation<Time> of_step;
  /// In order of time. Each has no float, and waits for the one before it.
  std::vector<OperationId> deciding;

  /// The least of its steps'.
  [[nodiscard]] Time of_job(const Model& model, JobId job) const;
};

/// The model has the plan's shifts. Nothing unless jobs may overtake each other, or if the plan is very large.
std::optional<Floats> floats_of(const Model& model, const Plan& plan);

}  // namespace shopc
