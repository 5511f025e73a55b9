// The foreman's rule: a machine that comes free takes, of the jobs that wait for it, the first in a given order. No
// machine stands idle while work waits for it, which suits a congested shop.
#pragma once

#include "evaluate/list/builder.hpp"

namespace shopc {

/// Whether each machine has an order of its own, a task that is placed stays where it is, and none waits for more
/// than its machine and the ends of others.
inline bool suits_queues(const Problem& problem) {
  return problem.model().allows_overtaking && !problem.pulls_work_back() && problem.joints().empty() &&
         !problem.features().has_any_of({Feature::kLinks, Feature::kProgress});
}

/// The list, with every task's resource, that the rule gives. Nothing if some task finds no place.
std::optional<TaskList> list_by_queues(Builder& builder, const Order& order);

}  // namespace shopc
