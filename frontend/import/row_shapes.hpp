// What the rows of a table of operations show together. Each function takes only rows that have times.
#pragma once

#include <span>

#include "evaluate/rough_schedule.hpp"
#include "import/plan_rows.hpp"

namespace shopc {

void sort_by_time(std::vector<PlanRow>& rows);

/// The rest need the rows sorted. If the jobs do not agree on a route, it is the declared one.
Route route_of_rows(const Model& model, std::span<const PlanRow> rows);

/// By their first starts, or as they follow each other in `lists` if that is in one order. Jobs with no row are
/// last.
Order order_of_rows(const Model& model, std::span<const PlanRow> rows, std::span<const WorkList> lists);

/// The rows need their operations too. One with no end gets the end that its machine would give it.
std::vector<RoughStep> rough_steps(const Model& model, std::span<const PlanRow> rows);

}  // namespace shopc
