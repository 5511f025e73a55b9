// The next choice of overtime to try.
#pragma once

#include "base/random.hpp"
#include "problem/model.hpp"

namespace shopc {

/// `bought` with a few shifts more or fewer, or with one for another. None begins after `finish`.
Shifts shifts_near(const Model& model, const Shifts& bought, Time finish, Random& random);

}  // namespace shopc
