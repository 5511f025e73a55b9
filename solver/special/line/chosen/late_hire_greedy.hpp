// Iterated greedy under `rental latest`, whose plans are valid with chosen times too. It is quicker than annealing
// to find a fair order for a large shop.
#pragma once

#include <memory>

#include "search/heuristic.hpp"
#include "search/proposer.hpp"

namespace shopc {

std::unique_ptr<Heuristic> make_late_hire_greedy(const Line& line, Incumbent& incumbent, const Order& start,
                                                 std::uint64_t seed);

}  // namespace shopc
