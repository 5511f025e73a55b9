// The checker's view of a replan. It takes the facts, and the state in which they leave jobs and copies, as given.
#pragma once

#include "check/job_check.hpp"
#include "problem/progress.hpp"

namespace shopc {

WorkList without_facts(const Model& model, WorkList list);

/// That the facts and the pins stand, and no hire that is stated is left out. Returns the changes.
Amount check_progress(const Model& model, const Schedule& schedule);

/// That the hires cover the copy's past and its `open` work, and no more. Returns their cost.
Amount check_hires_since(const Model& model, const WorkList& open, std::span<const Hire> hires,
                         const JobCheck& jobs, std::int64_t& window_allowance);

}  // namespace shopc
