// From a planner's table to a model that goes on from it.
#pragma once

#include "problem/progress.hpp"
#include "problem/restrictions.hpp"

namespace shopc {

/// What the facts have made of a model's rules.
struct RulesAfterFacts {
  /// By link: whether it is gone, since it led to a fact or came from a step with no times.
  std::vector<char> gone_links;
  /// Whether the shop's deadline has become that of each job that can still meet it.
  bool splits_deadline = false;
  /// The limits that were given up, since they have passed. Their numbers are those from before.
  std::vector<Restriction> broken;
};

/// The model's progress has only what its statements say. `table` has the route, the shifts and the work lists of
/// all steps that have times, and the order of the jobs.
RulesAfterFacts take_in_table(Model& model, ByOperation<StepProgress> steps, Schedule table);

}  // namespace shopc
