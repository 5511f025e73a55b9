// For open shops. No resource stands idle while a job that needs it is free, and the jobs and resources with the
// most work left go first, with some noise. On a large shop this often meets the bound from the loads.
#pragma once

#include "search/heuristic.hpp"
#include "special/makespan/drafts.hpp"

namespace shopc {

/// Every job must choose its way.
std::unique_ptr<Heuristic> make_dense_dispatch(const Problem& problem, Drafts& drafts, std::uint64_t seed);

}  // namespace shopc
