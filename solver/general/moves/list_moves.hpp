// The moves that change the order of the tasks, or where one runs. Each returns false if it changed nothing.
#pragma once

#include "general/moves/draft.hpp"

namespace shopc::moves {

/// Only a wait on the chain of causes behind a costly job can make that job end sooner. So the task that waits goes
/// first, or one of the two takes another machine.
bool end_a_wait(const Draft& draft);
/// Past one or a few others that use its machine.
bool shift_task(const Draft& draft);
bool shift_job(const Draft& draft);
/// A job trades places with one that ends somewhat sooner.
bool swap_jobs(const Draft& draft);
/// All its tasks come together, so that it takes the first gaps that are left there.
bool gather_job(const Draft& draft);
bool change_mode(const Draft& draft);
/// The copy that is free first is not always the best.
bool change_copy(const Draft& draft);
/// A task leaves its load, or goes behind a task of another, which then waits for it.
bool change_load(const Draft& draft);
/// A task that has moved, perhaps with the rest of its job, takes its planned place again, ahead of those that have
/// moved there.
bool return_to_plan(const Draft& draft);
/// The last steps of a job give up their planned places, to start as soon as they can.
bool leave_plan(const Draft& draft);
/// Where a job's way is open.
bool change_way(const Draft& draft);
/// One job or a few take their machines in a new order. Where tasks pull each other, one job's new way often has
/// valid times only with another's.
bool shuffle_ways(const Draft& draft);
/// Moves whole jobs, and leaves each one's tasks in a row.
bool shake_order(const Draft& draft);

/// From some place on, and perhaps only up to another, the tasks come as in `other`, and with its choices. This is
/// the crossover of Hartmann, "A competitive genetic algorithm for resource-constrained project scheduling".
void take_stretch_from(const TaskList& other, const Draft& draft);

}  // namespace shopc::moves
