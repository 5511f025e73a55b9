// The next choice of overtime to try.
#pragma once

#include "base/random.hpp"
#include "problem/model.hpp"

namespace shopc {

/// `bought` with a few shifts more or fewer, or with one for another. Any that begin after `finish` go first.
Shifts shifts_near(const Model& model, const Shifts& bought, Time finish, Random& random);

}  // namespace shopc
