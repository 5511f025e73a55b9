// The checker's view of loads.
#pragma once

#include "check/job_check.hpp"

namespace shopc {

/// Throws CheckFailure. Returns, by the first operation of each load, the longest of its setups; nothing if the
/// model has no loads.
ByOperation<Time> check_loads(const Model& model, const Schedule& schedule, const JobCheck& jobs);

}  // namespace shopc
