// Between a free shop's Plan, which has a placement for each task, and its Schedule.
#pragma once

#include "problem/problem.hpp"

namespace shopc {

/// All tasks.
std::vector<int> by_resource_and_turn(const Plan& plan);
/// A job's tasks in the order in which they are done.
std::vector<int> way_in(const Problem& problem, const Plan& plan, JobId job);
/// By task: the first of its load, if that is another; otherwise kNone.
std::vector<int> leaders_in(const Problem& problem, const Plan& plan);
/// By task: its work, with any loading, or that of its load.
std::vector<Time> works_in(const Problem& problem, const Plan& plan);

/// By task of a shop with overtaking: the mode that holds what the schedule says, or kNone.
std::vector<int> modes_in(const Problem& problem, const Schedule& schedule);
/// The same plan as placements, with the problem's own split of work over units. Nothing if it uses other units
/// than that split, or a copy that the problem has left out.
std::optional<Plan> plan_of(const Problem& problem, const Schedule& schedule);
/// The copies of a machine are numbered by their first work, the owned and the hired ones each among themselves.
Schedule schedule_of(const Problem& problem, const Plan& plan);

}  // namespace shopc
