// The sheets that a planner hands out. Each may have no rows.
#pragma once

#include "report/handouts/plan_by_job.hpp"

namespace shopc {

/// Each job's dates, float and links.
Handout programme(const PlanByJob& plan);
/// Each job's promised and planned end, with the least slack first. Empty if nothing is promised.
Handout order_book(const PlanByJob& plan);
/// One for each copy of a machine and each pool, with the work that is not yet done. Their titles are those names.
std::vector<Handout> dispatch_lists(const PlanByJob& plan);
/// What to order, send back and start, from now to the end of the third week after this. Empty without dates.
Handout look_ahead(const PlanByJob& plan);

}  // namespace shopc
