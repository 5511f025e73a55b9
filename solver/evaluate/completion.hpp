// From the operations' machines and times to all that follows from them.
#pragma once

#include "problem/schedule.hpp"

namespace shopc {

/// For each operation of a list, or each load: the setup and changeover that come before it. What lies before now
/// is left out.
std::vector<Time> setups_by_load(const Model& model, const WorkList& list);

/// `draft` has its route, its steps, any one order, and work lists with every operation, all that it holds and the
/// setups that are placed. This adds the other setups, the blocked time, the cheapest hires and the totals. It does
/// not ask whether the times are valid.
Schedule completed(const Model& model, Schedule draft);

}  // namespace shopc
