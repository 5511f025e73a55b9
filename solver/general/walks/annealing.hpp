// Simulated annealing over a walk, in cycles that grow. Objectives are ranked and not summed, so each cycle lowers
// one of them. The deadlines, and the best plan's values of the earlier objectives, may be exceeded at a price that
// rises for as long as they are.
#pragma once

#include "general/walks/walk.hpp"
#include "search/heuristic.hpp"

namespace shopc {

/// No plan has a value below that of `least` at the same rank. `moves_per_item` sets the first cycle's length.
std::unique_ptr<Heuristic> make_annealing(const Problem& problem, std::unique_ptr<Walk> walk, int moves_per_item,
                                          const Score& least, const Incumbent& incumbent, std::uint64_t seed);

}  // namespace shopc
