// A proof has to go through every choice of overtime that could match the best plan.
#pragma once

#include "solve/engines/prepared_shop.hpp"

namespace shopc {

/// No plan that matches `best` needs a shift that begins at this instant or later.
Time last_use_of_overtime(const PreparedShop& shop, const Score& best);
/// Nothing if there are more than `most`. The shop has no shifts.
std::optional<std::vector<Shifts>> shift_sets_to_prove(const PreparedShop& shop, const Score& best, int most);

}  // namespace shopc
