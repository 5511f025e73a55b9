// The programme as a chart: a row for each job, with its links, its float and its due date.
#pragma once

#include "report/handouts/plan_by_job.hpp"

namespace shopc {

std::string programme_chart(const PlanByJob& plan);

}  // namespace shopc
