// Plans made in one pass, from an order of the jobs.
#pragma once

#include "base/random.hpp"
#include "search/list_proposer.hpp"

namespace shopc {

/// A last resort, where waits, blocking and no_idle leave most lists without valid times.
TaskList any_list(const Problem& problem, Random& random);

/// Each job in turn takes the gaps that the earlier ones have left. The order keeps the precedences.
void offer_by_job(const Order& order, ListProposer& proposer);
/// By the foreman's rule. The problem must suit it.
void offer_by_queues(const Order& order, ListProposer& proposer);

/// Offers the plans of a few sorting rules. It stops when the budget's time is up, once there is any plan.
void offer_first_plans(const Problem& problem, Incumbent& incumbent, Meter& meter);

}  // namespace shopc
