// A plan of a free shop as its searches hold it, and the ways between that and a Plan or a Schedule.
#pragma once

#include "problem/problem.hpp"

namespace shopc {

/// Its times are the earliest that keep all of this.
struct Arrangement {
  explicit Arrangement(const Problem& problem);

  /// All tasks, in the order that they have on each resource and in each job.
  std::vector<int> list;
  /// By task.
  std::vector<int> modes, resources;
  std::vector<Time> not_before;
  /// By resource: no work there, setups included, begins sooner.
  std::vector<Time> free_from;
  /// A limit on all waits, beyond the model's own.
  Time longest_wait = kNever;
};

/// Where there is one order: each job's tasks in a row. Only places from `from` on are written.
void list_by_job(const Problem& problem, const Order& order, int from, Arrangement& arrangement);

/// With every task held back to its start. Nothing if tasks of no length overtake each other in a ring, which no
/// list can show.
std::optional<Arrangement> arrangement_of(const Problem& problem, const Plan& plan);

/// The same plan as placements, with the shop's own split of work over units. Nothing if it uses other units than
/// that split, or a copy that the shop has left out.
std::optional<Plan> plan_of(const Problem& problem, const Schedule& schedule);
/// The copies of a machine are numbered by their first work, the owned and the hired ones each among themselves.
Schedule schedule_of(const Problem& problem, const Plan& plan);

}  // namespace shopc
