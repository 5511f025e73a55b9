// A summary is no job, so its links become those of its tasks.
#pragma once

#include "import/planner/outline.hpp"

namespace shopc {

/// By task: its links from tasks that are no summaries. A summary gets none.
std::vector<std::vector<Outline::Link>> links_between_jobs(const Outline& outline, Diagnostics& diagnostics);

}  // namespace shopc
