// Simulated annealing for chosen times, over the order and a longest length for each hire.
//
// It works on one rank at a time. The deadline, and the incumbent's values of the ranks before, are limits that may
// be broken at a price, which rises while they are and falls while they are not. So the search keeps to the edge
// of what is allowed, where the cheap plans are.
#pragma once

#include <memory>

#include "search/heuristic.hpp"
#include "search/proposer.hpp"

namespace shopc {

/// `start` serves while the incumbent is on another route. `bound` tells which ranks have nothing left to gain.
std::unique_ptr<Heuristic> make_annealer(const Line& line, Incumbent& incumbent, const Order& start,
                                         const Score& bound, std::uint64_t seed);

}  // namespace shopc
