#include "cp_sat/cp_turn.hpp"

#include <cmath>

#include "problem/costs.hpp"

namespace shopc {

// No term of a goal exceeds the whole, so the goals up to `rank` limit how late each job can end.
CpScope scope_of(const Model& model, const Score& best, int rank) {
  CpScope scope{model.deadline.value_or(kNever)};
  ByJob<Time> ends;
  for (const Job& job : model.jobs) ends.push_back(job.deadline);
  for (int earlier = 0; earlier <= rank && best.feasible(); ++earlier) {
    const auto most = [&](Objective objective, Rate weight = kUnitRate) {
      const Amount per_step = weighted(weight * Time{1}, model.objectives[earlier].factor(objective));
      return per_step ? Time{static_cast<std::int64_t>(
                            std::min<Int128>(best.values[earlier].raw / per_step.raw, kNever.raw))}
                      : kNever;
    };
    lower_to(scope.most_waiting, most(Objective::kWaiting));
    const Rate factor = model.objectives[earlier].factor(Objective::kRentalCost);
    const std::optional<Amount> money =
        factor ? std::optional(Amount{(best.values[earlier].raw / factor.raw + 1) * kScale}) : std::nullopt;
    if (money && model.overhead) lower_to(scope.latest_end, model.overhead->tariff.longest_for(*money));
    for (const JobId index : model.jobs.ids()) {
      const Job& job = model.jobs[index];
      lower_to(ends[index],
               std::min(most(Objective::kMakespan), job.release + most(Objective::kFlowTime, job.weight)));
      if (const Time period = std::max(job.penalty_period, Time{1}); money && job.due && job.penalty)
        lower_to(
            ends[index],
            *job.due +
                Time{static_cast<std::int64_t>(std::min<Int128>(
                    std::min<Int128>(money->raw / penalty_for(model, job, period).raw, kNever.raw) * period.raw,
                    kNever.raw))});
      if (const Time delay = std::min(most(Objective::kMaxTardiness), most(Objective::kTardiness, job.weight));
          job.due && delay < kNever)
        lower_to(ends[index], *job.due + delay);
    }
  }
  lower_to(scope.latest_end, std::ranges::max(ends));
  return scope;
}

std::string text_of(CpSatFault fault) {
  if (fault == CpSatFault::kNumbersTooLarge)
    return "CP-SAT could not help with the proof, since the model's numbers have too many digits for it.";
  const std::string& failure = cp_sat_load_failure();
  return "OR-Tools' CP-SAT might prove this plan or find a better one, but it " +
         (failure.empty() ? "is not installed" : "could not be loaded (" + failure + ")") +
         "; see Installing in the manual.";
}

CpTurn::CpTurn(const Model& model, const Score& best, int rank, Amount least, std::unique_ptr<CpEncoding> encoding)
    : best_(best), rank_(rank), encoding_(std::move(encoding)), goal_(model.objectives[rank], *encoding_) {
  if (!best.feasible()) return;
  CpModel& cp = encoding_->model;
  for (int earlier = 0; earlier < rank; ++earlier) {
    const CountedGoal goal(model.objectives[earlier], *encoding_);
    cp.at_most(goal.count, goal.most_up_to(best.values[earlier]));
  }
  cp.at_most(goal_.count, goal_.most_up_to(best.values[rank] - Amount{1}));
  cp.at_most(goal_.most_up_to(least - Amount{1}) + 1, goal_.count);
  cp.minimize(goal_.count);
}

CpSatFault CpTurn::start(CpSettings settings, const Budget& budget) {
  if (!encoding_->model.fits()) return CpSatFault::kNumbersTooLarge;
  if (!has_cp_sat()) return CpSatFault::kNotFound;
  lower_to(settings.effort, static_cast<double>(budget.steps_left()) / tuning::steps::kPerCpSatSecond);
  settings.has_large_numbers = encoding_->model.has_large_numbers();
  solve_.emplace(encoding_->model.bytes(), settings);
  return CpSatFault::kNoFault;
}

// No plan that equals the best one up to the rank has less there.
Amount CpTurn::least_value(const CpAnswer& answer) const {
  const Amount wanted_below = best_.values[rank_];
  switch (answer.status) {
    case CpAnswer::Status::kInfeasible:
      return wanted_below;
    case CpAnswer::Status::kOptimal:
      return goal_.value(goal_.count.value(answer.solution));
    case CpAnswer::Status::kFeasible:
      return std::min(wanted_below, goal_.value(static_cast<std::int64_t>(std::floor(answer.bound))));
    default:
      // A run that is stopped early may not have set its bound.
      return {};
  }
}

CpTurn::Outcome CpTurn::finish(Incumbent& incumbent) {
  const CpAnswer answer = solve_->take_answer();
  if (!answer.solution.empty()) encoding_->offer(answer.solution, incumbent);
  const bool has_no_plan = answer.status == CpAnswer::Status::kInfeasible;
  Outcome outcome{.is_settled = has_no_plan || answer.status == CpAnswer::Status::kOptimal,
                  .is_invalid = answer.status == CpAnswer::Status::kInvalid,
                  .steps = tuning::steps::kPerCpSatTurn +
                           static_cast<std::int64_t>(answer.effort * tuning::steps::kPerCpSatSecond)};
  if (best_.feasible()) {
    std::copy_n(best_.values.begin(), rank_, outcome.bound.values.begin());
    outcome.bound.values[rank_] = least_value(answer);
  } else if (has_no_plan) {
    outcome.bound = kNoPlan;
  }
  return outcome;
}

}  // namespace shopc
