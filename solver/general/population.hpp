// The general search. A few lists of tasks anneal side by side, and the best now and then replace the worst, as in
// population annealing (Hukushima and Iba). Many moves start from the order of a backward pass against the due
// times, in which all jobs with slack have stepped aside at once; that is the justification of project scheduling
// (Valls, Ballestín and Quintanilla).
#pragma once

#include "problem/problem.hpp"
#include "search/heuristic.hpp"
#include "search/incumbent.hpp"

namespace shopc {

/// Null if it does not take the shop. `least` bounds each objective on its own. It starts from the incumbent,
/// wherever that came from.
std::unique_ptr<Heuristic> make_population(const Problem& problem, const Score& least, Incumbent& incumbent,
                                           std::uint64_t seed);

}  // namespace shopc
