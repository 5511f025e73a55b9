// The checker's view of the links between jobs.
#pragma once

#include "check/job_check.hpp"

namespace shopc {

/// Throws CheckFailure.
void check_links(const Model& model, const JobCheck& jobs, std::int64_t& window_allowance);

}  // namespace shopc
