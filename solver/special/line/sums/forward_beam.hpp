// Iterative beam search that grows the order from the front, in passes of growing width (after Libralesso, Focke,
// Secardin and Jost). It ranks a prefix by its charges, the prospects of its open jobs, and the time that it has
// left machines idle, blocked or changing over. Each pass learns its prices from the best order so far.
#pragma once

#include "search/heuristic.hpp"
#include "search/proposer.hpp"
#include "special/line/sums/job_sum.hpp"

namespace shopc {

std::unique_ptr<Heuristic> make_forward_beam(const Grid<Ticks>& grid, const JobSum& sum, const LaneKernels& kernels,
                                             Proposer proposer, std::uint64_t seed);

}  // namespace shopc
