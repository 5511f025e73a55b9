// A bound on sums over the jobs, such as their lateness, that sees the queues. Each machine's time gets a price in
// place of its capacity, and each job finds its cheapest way alone (Fisher, "Optimal solution of scheduling
// problems using Lagrange multipliers"; Hoitomt, Luh and Pattipati, "A practical approach to job-shop scheduling
// problems").
//
// A valid plan uses no slot more often than there are copies. So whatever the prices, if they are not negative, the
// jobs' cheapest ways cost at most that plan's value and the price of all capacity together.
#pragma once

#include "problem/problem.hpp"
#include "search/heuristic.hpp"
#include "search/incumbent.hpp"

namespace shopc {

/// It raises the incumbent's floor on the first objective, and needs it to hold a feasible plan. Null if it does
/// not take the shop. No task starts before its entry of `heads`.
std::unique_ptr<Heuristic> make_lagrangian(const Problem& problem, std::span<const Time> heads,
                                           Incumbent& incumbent);

}  // namespace shopc
