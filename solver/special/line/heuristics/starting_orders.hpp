#pragma once

#include "evaluate/timing/line.hpp"

namespace shopc {

/// Orders from sorting rules, so that even the largest model has a fair plan at once.
std::vector<Order> starting_orders(const Line& line);

/// All jobs by falling total work, as NEH takes them.
Order longest_first(const Line& line);

}  // namespace shopc
