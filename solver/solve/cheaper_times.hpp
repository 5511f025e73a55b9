// What choosing the times would save on a ruled plan. The effort is a fixed number of steps on one thread, so the
// answer repeats exactly unless the time runs out.
#pragma once

#include "search/solution.hpp"

namespace shopc {

struct CheaperTimes {
  Metrics metrics;
  /// The rent that it saves.
  Amount saving;
  /// If not, it is the best of all plans with chosen times.
  bool keeps_order = true;
  /// If not, a longer search may save more.
  bool is_proven = false;
};

/// The limits for a search that find_cheaper_times() is to follow within `limits`.
Limits leaving_time_for_advice(const Model& model, Limits limits);

/// Nothing unless a plan is found that scores better and costs less. `limits` should not limit the work.
std::optional<CheaperTimes> find_cheaper_times(const Model& model, const Solution& ruled, bool may_reorder,
                                               const Limits& limits);

}  // namespace shopc
