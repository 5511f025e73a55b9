#include "cp_sat/cp_objectives.hpp"

#include "cp_sat/cp_hires.hpp"
#include "problem/costs.hpp"

namespace shopc {
namespace {

/// How long before time 0 a job was due.
Time longest_overdue(const Model& model) {
  Time longest;
  for (const Job& job : model.jobs) raise_to(longest, Time{} - job.due.value_or(Time{}));
  return longest;
}

}  // namespace

CpObjectives::CpObjectives(const Model& model, Time grid, std::int64_t horizon, CpEncoding& encoding)
    : model_(model),
      grid_(grid),
      horizon_(horizon),
      encoding_(encoding),
      cp_(encoding.model),
      makespan_(cp_.integer(0, horizon)),
      longest_delay_(cp_.integer(0, horizon + steps(longest_overdue(model)))) {
  encoding[Objective::kMakespan] = makespan_ * to_amount(grid).raw;
  encoding[Objective::kMaxTardiness] = longest_delay_ * to_amount(grid).raw;
  if (!model.minimizes(Objective::kRentalCost)) return;
  Linear& bill = encoding[Objective::kRentalCost] += price_of(model, model.shifts).raw;
  if (!model.overhead) return;
  const CpClock clock(model.overhead->calendar, grid, grid * horizon, 1);
  bill += CpHires(model, *model.overhead, 0, clock, grid, horizon, cp_)
              .rent({{0, makespan_, 0, makespan_}}, makespan_, {}, CpModel::truth(), makespan_);
}

void CpObjectives::add_completion(const Job& job, const Linear& completion) {
  const Int128 per_step = (job.weight * grid_).raw;
  cp_.at_most(completion, makespan_);
  encoding_[Objective::kFlowTime] += (completion - steps(job.release)) * per_step;
  if (!job.due || steps(*job.due) >= horizon_) return;
  const Linear delay = completion - steps(*job.due);
  if (job.penalty && model_.minimizes(Objective::kRentalCost)) {
    const std::int64_t period = job.penalty_period ? steps(job.penalty_period) : 1;
    const Linear periods = cp_.integer(0, (horizon_ - steps(*job.due)) / period + 1);
    cp_.at_most(delay, periods * period);
    encoding_[Objective::kRentalCost] += periods * penalty_for(model_, job, grid_ * period).raw;
  }
  if (model_.minimizes(Objective::kMaxTardiness)) cp_.at_most(delay, longest_delay_);
  if (model_.minimizes(Objective::kTardiness)) {
    const Linear late_by = cp_.integer(0, horizon_ - steps(*job.due));
    cp_.at_most(delay, late_by);
    encoding_[Objective::kTardiness] += late_by * per_step;
  }
  if (model_.minimizes(Objective::kLateJobs))
    encoding_[Objective::kLateJobs] += Linear(!cp_.is_at_most(delay, 0)) * model_.scale.once(job.weight).raw;
}

void CpObjectives::add_wait(const Linear& wait) {
  if (model_.minimizes(Objective::kWaiting))
    encoding_[Objective::kWaiting] += cp_.variable_for(wait, 0, horizon_) * to_amount(grid_).raw;
}

}  // namespace shopc
