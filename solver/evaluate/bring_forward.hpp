#pragma once

#include "problem/problem.hpp"

namespace shopc {

namespace tuning::free_shop {
inline constexpr std::int64_t kMostTasksToBringForward = 200'000;
}  // namespace tuning::free_shop

/// A plan with the same orders that scores no worse, and whose work starts as soon as that allows, as far as a
/// bounded effort finds.
Plan brought_forward(const Problem& problem, const Plan& plan);

/// The rent of the same orders with all work as early as it can be.
Amount rent_if_earliest(const Problem& problem, const Plan& plan);

}  // namespace shopc
