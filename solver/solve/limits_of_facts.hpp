// A longest wait that runs from a fact, or a no_idle machine that is at work, limits the work that is left. The
// facts may have made such a limit impossible, and they never make a model infeasible.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "problem/restrictions.hpp"

namespace shopc {

/// Each is a longest wait, of a step or a link, or a no_idle machine.
std::vector<Restriction> limits_of_facts(const Model& model);

/// Gives up those with which no plan is found, and returns them. It takes only a share of the budget.
std::vector<Restriction> give_up_limits_of_facts(Model& model, std::uint64_t seed, Budget& budget);

}  // namespace shopc
