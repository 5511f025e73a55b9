// Small models print the first optimal plan in declaration order, so that their reports never depend on how the
// optimum was found.
#pragma once

#include "base/budget.hpp"
#include "problem/score.hpp"

namespace shopc {

/// `optimal` must be proven so. Nothing if the budget runs out.
std::optional<Plan> first_optimum(const Model& model, const Plan& optimal, const Score& score,
                                  bool allow_fast_paths, Meter& meter);

}  // namespace shopc
