// A line in which jobs may overtake has all the plans of the line in which they may not, and the line engines find
// those far sooner.
#pragma once

#include "problem/problem.hpp"
#include "search/engine.hpp"
#include "search/heuristic.hpp"

namespace shopc {

/// Null unless the shop is such a line.
std::unique_ptr<Heuristic> make_line_seeds(const Problem& problem, Incumbent& incumbent,
                                           const SearchOptions& options, int searcher);

}  // namespace shopc
