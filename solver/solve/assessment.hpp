// Prices an order that was chosen by other means than the search.
#pragma once

#include "evaluate/timing/line.hpp"
#include "search/solution.hpp"

namespace shopc {

/// The checked schedule with ruled times, or else the earliest; or why there is none. It claims no bound.
Solution price(const Line& line, const Order& order);
/// A bound on all plans that needs no search.
Score quick_bound(const Model& model, Budget& budget);

/// The rent of a plan's route and order under each ruled policy, in the order of Policy; empty if nothing is
/// rented.
std::vector<Amount> costs_by_policy(const Model& model, const Plan& plan);

/// The best route for a given order; the first of equals. Tries all routes unless the budget runs out, and
/// throws OutOfTime if that is before the first.
Line best_line(const Model& model, const Order& order, Meter& meter);

}  // namespace shopc
