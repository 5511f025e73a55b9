// Several models searched within one limit. Each search starts from the others' plans, so that a row differs from
// another by what its model allows, and not by luck.
#pragma once

#include "cli/variants.hpp"
#include "report/result.hpp"

namespace shopc {

/// A solution for each variant. No row's is worse than another's plan that is valid for it. The first variant is
/// the user's own model, whose search also starts from `sketches`.
std::vector<Solution> solve_side_by_side(std::span<const Variant> variants, std::span<const Schedule> sketches,
                                         const SearchOptions& options, Budget& budget, const Driver& driver);

}  // namespace shopc
