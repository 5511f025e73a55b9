// An earlier plan as the start of a search.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "solve/search.hpp"

namespace shopc {

/// Plans that the model's engine can be offered: the sketch itself if it is whole, and the best that is like it. A
/// sketch has a route, an order, shifts and work lists, which may leave steps out or break the rules.
std::vector<Plan> plans_like(const Model& model, const Schedule& sketch, Meter& meter);

/// Offers those plans to a search.
void start_from(const Schedule& sketch, Search& search);

/// Puts the best of those plans in the place of the solution's, if it is better. Returns whether it was.
bool take_if_better(const Model& model, const Schedule& sketch, Solution& solution);

}  // namespace shopc
