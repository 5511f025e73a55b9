#include "general/forecast.hpp"

#include <utility>

namespace shopc {

namespace tuning::forecast {
/// Later waits absorb some of a job's delay, and all jobs still to end may gain something from the room left.
inline constexpr double kShareOfDelay = 0.3, kShareOfAdvance = 1, kHopedShare = 0.05;
}  // namespace tuning::forecast

Forecast::Forecast(const Problem& problem, const Aim& aim)
    : problem_(problem),
      aim_(aim),
      costs_(problem.model().jobs.size()),
      rises_(costs_),
      last_costs_(problem.task_count()) {}

void Forecast::follow(const Layout& before) {
  before_ = &before;
  total_cost_ = 0;
  std::ranges::fill(last_costs_, 0);
  for (const JobId job : costs_.ids())
    total_cost_ += last_costs_[before.last_of(job)] = costs_[job] = aim_.cost_of(job, before.completion(job));
}

void Forecast::begin(std::span<const int> unchanged) {
  std::ranges::fill(rises_, 0);
  rise_ = 0;
  has_seen_change_ = false;
  cost_to_come_ = total_cost_;
  for (const int task : unchanged) cost_to_come_ -= last_costs_[task];
}

void Forecast::compare(std::span<const int> tasks, const Layout& layout) {
  using namespace tuning::forecast;
  for (const int task : tasks) {
    const Layout::Run &run = layout[task], &old = (*before_)[task];
    const JobId job = problem_.task(task).job;
    const Time delay = run.end - old.end;
    cost_to_come_ -= last_costs_[task];
    has_seen_change_ |= delay || run.resource != old.resource || run.previous != old.previous;
    if (counts_changes_)
      rise_ += aim_.change_cost() * ((before_->stays(task) ? 1 : 0) - (layout.stays(task) ? 1 : 0));
    double rise = 0;
    if (delay) {
      const double share = old.next == kNone ? 1 : delay.raw > 0 ? kShareOfDelay : kShareOfAdvance;
      rise = share * (aim_.cost_of(job, before_->completion(job) + delay) - costs_[job]);
    }
    rise_ += rise - std::exchange(rises_[job], rise);
  }
}

double Forecast::least_rise() const { return rise_ - tuning::forecast::kHopedShare * cost_to_come_; }

}  // namespace shopc
