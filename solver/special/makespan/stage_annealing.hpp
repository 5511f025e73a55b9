// For a line with parallel machines. It anneals the order in which jobs enter; at each later stage the first to
// come is served first, by the copy that is free first. That rule cannot arrange the last jobs well, so every other
// cycle works on the mirrored shop (after Pan, Wang, Li and Duan).
#pragma once

#include "search/heuristic.hpp"
#include "special/makespan/drafts.hpp"
#include "special/makespan/stages.hpp"

namespace shopc {

/// Null if the shop's times have too many digits for it.
std::unique_ptr<Heuristic> make_stage_annealing(const Stages& stages, Drafts& drafts, std::uint64_t seed);

}  // namespace shopc
