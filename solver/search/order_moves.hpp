#pragma once

#include "base/random.hpp"
#include "problem/model.hpp"

namespace shopc {

/// Moves or swaps some jobs at random, and keeps blocks and groups whole. It may leave the order as it is.
void shake(const Model& model, Order& order, Random& random);
/// Puts so many machines elsewhere, at random.
void shake_route(Route& route, int moves, Random& random);

}  // namespace shopc
