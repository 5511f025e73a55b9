// A list has valid times only if each pinned task finds its place free, and a job that is under way goes on in
// time.
#pragma once

#include "evaluate/list/task_list.hpp"

namespace shopc {

/// Puts first the pinned tasks that wait only for facts and other pins, and then the other tasks that cannot wait,
/// with all that leads to them. The list must keep the links. False if it has no such task, or has one order.
bool put_urgent_tasks_first(const Problem& problem, TaskList& list);

}  // namespace shopc
