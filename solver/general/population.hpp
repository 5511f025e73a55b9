// The general search, which takes every model. It cools a population again and again, each time from the best plan
// that any search has found.
#pragma once

#include "problem/problem.hpp"
#include "search/engine.hpp"
#include "search/heuristic.hpp"

namespace shopc {

/// `least` bounds each objective on its own. `searcher` is its number among the `searchers` of the run.
std::unique_ptr<Heuristic> make_population(const Problem& problem, const Score& least, Incumbent& incumbent,
                                           std::uint64_t seed, int searcher = 0, int searchers = 1);

}  // namespace shopc
