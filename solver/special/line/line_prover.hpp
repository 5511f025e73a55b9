// One thread's part of the proof for a line: it branches on the route, and then hands over to that route's tree.
#pragma once

#include "search/engine.hpp"
#include "special/line/prepared_route.hpp"

namespace shopc {

/// The tag of plans whose times the trees have bounded but cannot settle.
inline constexpr std::string_view kUnsettledTimes = "unsettled-times";

std::unique_ptr<Prover> make_line_prover(RouteCache& routes, Incumbent& incumbent);

}  // namespace shopc
