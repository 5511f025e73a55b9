// A model's exact figures in their public forms.
#pragma once

#include <cmath>
#include <string>

#include "problem/schedule.hpp"
#include "shopc/shopc.hpp"

namespace shopc {

inline double to_double(const Model& model, Amount amount) {
  return static_cast<double>(static_cast<long double>(amount.raw) / model.scale.once(kUnitRate).raw);
}
inline double to_double(const Model& model, Time time) { return to_double(model, to_amount(time)); }

inline std::string date_of(const Model& model, Time instant) {
  return model.dates ? iso_text(model.dates->at(instant)) : "";
}

/// All NaN if `metrics` is null.
inline Answer::Metrics metrics_of(const Model& model, const Metrics* metrics, Amount operating_cost) {
  const auto of = [&](Objective objective) {
    return metrics == nullptr ? NAN : to_double(model, (*metrics)[objective]);
  };
  return {of(Objective::kRentalCost),   of(Objective::kMakespan),
          of(Objective::kWaiting),      of(Objective::kFlowTime),
          of(Objective::kTardiness),    of(Objective::kLateJobs),
          of(Objective::kMaxTardiness), metrics == nullptr ? NAN : to_double(model, operating_cost)};
}

}  // namespace shopc
