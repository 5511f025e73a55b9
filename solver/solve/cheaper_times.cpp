#include "solve/cheaper_times.hpp"

#include <chrono>

#include "problem/ordering.hpp"
#include "solve/solve.hpp"

namespace shopc {

namespace tuning::advice {
/// A ruled result is set beside a whole search for chosen times, if that is this small and this quick.
inline constexpr int kMostJobsToSearch = 8;
inline constexpr std::int64_t kSearchSteps = 3'000'000, kRetimeSteps = 300'000, kMostTasks = 50'000;
/// The time that the search leaves for it, and at most this part of all.
inline constexpr std::chrono::microseconds kLeastTime{20'000}, kTimePerTask{5};
inline constexpr int kMostShareDivisor = 10;
}  // namespace tuning::advice

namespace {

Solution search_briefly(const Model& model, Limits limits, std::int64_t steps) {
  limits.steps = steps;
  Budget budget(limits);
  return solve(model, {.allow_outside_solver = false}, budget);
}

bool may_gain_by_choosing_times(const Model& model) {
  return !model.chooses_times() && scored_features(model).has(Feature::kRent) &&
         model.operations.count() <= tuning::advice::kMostTasks;
}

}  // namespace

Limits leaving_time_for_advice(const Model& model, Limits limits) {
  using namespace tuning::advice;
  if (!limits.stop_at || !may_gain_by_choosing_times(model)) return limits;
  const Clock::duration needed = kLeastTime + kTimePerTask * model.operations.count();
  *limits.stop_at -= std::clamp<Clock::duration>((*limits.stop_at - Clock::now()) / kMostShareDivisor, {}, needed);
  return limits;
}

std::optional<CheaperTimes> find_cheaper_times(const Model& model, const Solution& ruled, bool may_reorder,
                                               const Limits& limits) {
  using namespace tuning::advice;
  if (!may_gain_by_choosing_times(model) || !ruled.schedule || ruled.status == Status::kInfeasible)
    return std::nullopt;
  if (Budget(limits).is_out_of_time()) return std::nullopt;
  Model chosen = model;
  chosen.policy = Policy::kCheapest;
  settle_tie_break(chosen);
  Solution found;
  if (may_reorder && model.job_count() <= kMostJobsToSearch) found = search_briefly(chosen, limits, kSearchSteps);
  const bool keeps_order = found.status != Status::kOptimal;
  if (keeps_order) {
    chosen.route = ruled.plan.route;
    chosen.any_route = false;
    found = search_briefly(with_fixed_order(std::move(chosen), ruled.plan.order), limits, kRetimeSteps);
  }
  if (!found.schedule) return std::nullopt;
  const Metrics &own = ruled.schedule->metrics, &other = found.schedule->metrics;
  if (other.rental_cost >= own.rental_cost || score_of(model, other) >= score_of(model, own)) return std::nullopt;
  return CheaperTimes{other, own.rental_cost - other.rental_cost, keeps_order, found.status == Status::kOptimal};
}

}  // namespace shopc
