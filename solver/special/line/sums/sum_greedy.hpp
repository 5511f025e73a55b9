// Iterated greedy for flow time and tardiness, on one stretch of the order at a time, so that a move costs no more
// in a long line than in a short one.
#pragma once

#include "search/heuristic.hpp"
#include "search/proposer.hpp"
#include "special/line/sums/job_sum.hpp"

namespace shopc {

std::unique_ptr<Heuristic> make_sum_greedy(const Grid<Ticks>& grid, const JobSum& sum, const LaneKernels& kernels,
                                           Proposer proposer, std::uint64_t seed);

}  // namespace shopc
