// Why a free shop has no plan. Halving finds a set of restrictions that cannot all hold and of which each is needed
// (Junker's QuickXplain). Each set that turns out to be feasible shows that every conflict has a member outside it,
// so a smaller conflict must meet all those remainders. The smallest sets that do are tried until one is a
// conflict.
#pragma once

#include "search/engine.hpp"

namespace shopc {

/// Nothing if the budget ends before that is known.
std::optional<bool> has_feasible_plan(Model model, std::uint64_t seed, Budget& budget);

/// For a model that is proven infeasible. Whenever the budget ends, the restrictions named are a true conflict.
Obstacle smallest_conflict(const Model& model, const SearchOptions& options, Budget& budget);

}  // namespace shopc
