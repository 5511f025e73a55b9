#pragma once

#include "evaluate/timing/line.hpp"
#include "search/incumbent.hpp"

namespace shopc {

/// Offers fair times for an order, at the cost of a few passes. True if they are proven the best for it.
bool offer_first_times(const Line& line, const Order& order, Incumbent& incumbent);

}  // namespace shopc
