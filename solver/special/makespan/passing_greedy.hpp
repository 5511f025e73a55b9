// For a plain line in which jobs may overtake. Iterated greedy takes a few jobs out, and puts each back at its best
// place, where it may pass its neighbour or be passed by it between two machines (after Benavides and Ritt).
#pragma once

#include "search/heuristic.hpp"
#include "special/makespan/drafts.hpp"
#include "special/makespan/stages.hpp"

namespace shopc {

/// The stages must be plain, with one copy each. It starts again from the best plan whenever that is news to it.
std::unique_ptr<Heuristic> make_passing_greedy(const Problem& problem, const Stages& stages, Drafts& drafts,
                                               const Incumbent& incumbent, std::uint64_t seed);

}  // namespace shopc
