#pragma once

#include "evaluate/free_shop.hpp"

namespace shopc {

namespace tuning::free_shop {
inline constexpr std::int64_t kMostTasksToBringForward = 200'000;
}  // namespace tuning::free_shop

/// A plan with the same orders that scores no worse, and whose work starts as soon as that allows, as far as a
/// bounded effort finds.
Plan brought_forward(const FreeShop& shop, const Plan& plan);

/// The rent of the same orders with all work as early as it can be.
Amount rent_if_earliest(const FreeShop& shop, const Plan& plan);

}  // namespace shopc
