#pragma once

#include "evaluate/dispatch/dispatch.hpp"
#include "search/pricer.hpp"

namespace shopc {

/// Offers the plan that a dispatcher makes of `dispatch`, and returns its score.
Score offer_dispatched(Dispatcher& dispatcher, const Dispatch& dispatch, Pricer& pricer, Incumbent& incumbent,
                       Budget* budget = nullptr);

/// Offers the plans of a few sorting rules, and returns the best of them. It stops when the budget's time is up.
Dispatch first_dispatch(const Problem& problem, Incumbent& incumbent, Meter& meter);

}  // namespace shopc
