// A large shop with calendars and rate cards behaves much like a plain one in which each machine is always open and
// works as much more slowly, at its long-run rent. Iterated greedy is far quicker on that fluid line, and its best
// orders and hires are then fitted to the real one.
#pragma once

#include <memory>

#include "search/heuristic.hpp"
#include "search/proposer.hpp"

namespace shopc {

/// Null unless the line is large, and its first objective is made of rent and makespan.
std::unique_ptr<Heuristic> make_fluid_greedy(const Line& line, Incumbent& incumbent, std::uint64_t seed);

}  // namespace shopc
