// A line's chosen times as CP-SAT problems, one for each route.
#pragma once

#include "cp_sat/cp_sat_turns.hpp"
#include "special/line/prepared_route.hpp"

namespace shopc {

CpProblems make_line_problems(RouteCache& routes);

}  // namespace shopc
