// The general search, which takes every model. It cools a population again and again, each time from the best plan
// that any search has found.
#pragma once

#include "problem/problem.hpp"
#include "search/engine.hpp"
#include "search/heuristic.hpp"

namespace shopc {

/// The searchers of a run, over all threads and processes, and this one's number among them.
struct SearchRing {
  int searcher = 0, searchers = 1;
  /// Needed if there are several.
  ElitePool* elites = nullptr;
};

/// `least` bounds each objective on its own.
std::unique_ptr<Heuristic> make_population(const Problem& problem, const Score& least, Incumbent& incumbent,
                                           std::uint64_t seed, const SearchRing& ring = {});

}  // namespace shopc
