// NEH (Nawaz, Enscore and Ham), then iterated greedy (Ruiz and Stützle): take out a few jobs, put each back at its
// best place, move single jobs while that helps, and sometimes keep a worse order. Clusters move whole; a group's
// jobs also move within it.
#pragma once

#include "search/heuristic.hpp"
#include "search/proposer.hpp"
#include "special/line/heuristics/inserter.hpp"

namespace shopc {

/// Starts from `start`, or by NEH if that is empty and the model is small enough.
std::unique_ptr<Heuristic> make_iterated_greedy(const Line& line, Incumbent& incumbent,
                                                std::unique_ptr<Inserter> inserter, const Order& start,
                                                std::uint64_t seed);

}  // namespace shopc
