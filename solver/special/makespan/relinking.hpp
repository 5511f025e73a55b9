// A few good plans, and tabu searches from points between two of them (after Peng, Lü and Cheng). Such a point
// keeps every order on which both agree. Once the plans have grown alike, they are made afresh, and more of them.
#pragma once

#include "search/heuristic.hpp"
#include "search/incumbent.hpp"
#include "special/makespan/drafts.hpp"

namespace shopc {

/// Whether the makespan comes first, and a TaskGraph can show the shop.
bool suits_relinking(const Problem& problem);

std::unique_ptr<Heuristic> make_relinking(const Problem& problem, Drafts& drafts, Incumbent& incumbent,
                                          std::uint64_t seed);

}  // namespace shopc
