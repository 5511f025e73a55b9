// The bill, worked out from the terms alone. It shares nothing with Tariff or the solver's costs.
#pragma once

#include "check/window_list.hpp"
#include "problem/schedule.hpp"

namespace shopc {

/// Nothing where the hire spans too many windows or periods to work through, or needs the calendar before time 0.
std::optional<Amount> price_of(const Model& model, const HireTerms& terms, Time hired, Time returned,
                               WindowList& windows);
/// Running, overtime, overhead and penalties.
Amount further_costs_of(const Model& model, const Schedule& schedule, std::int64_t& window_allowance);

}  // namespace shopc
