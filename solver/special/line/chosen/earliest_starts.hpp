#pragma once

#include "evaluate/timing/line.hpp"

namespace shopc {

/// Times for a feasible plan's order that score no worse, and start no work later than its rent and waiting need.
std::vector<Time> earliest_starts(const Line& line, const Plan& plan);

}  // namespace shopc
