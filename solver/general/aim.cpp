#include "general/aim.hpp"

namespace shopc {

namespace tuning::aim {
/// A sum over jobs passes one delay on to many. A greatest value, a count or a rent does not, so its unit is
/// smaller.
inline constexpr double kShareOfOthers = 0.1;
/// These objectives are flat for most moves. A little of the flow time leads the search over their plains.
inline constexpr double kSlope = 0.1;
/// A rent by the day or week is flat too, until a whole period is saved. So this share of it is added pro rata.
inline constexpr double kHireSlope = 0.2;
/// The unit of a count of changes.
inline constexpr double kShareOfChange = 0.4;
/// The unit of a price that is a delivery alone.
inline constexpr double kShareOfDelivery = 0.3;
}  // namespace tuning::aim

namespace {

double raw_value(Amount amount) { return static_cast<double>(amount.raw); }

/// How much longer than its working time work takes in the long run.
double stretch_of(const Calendar& calendar) {
  const Time cycle = calendar.cycle(), from = calendar.settled_from();
  const Time open = calendar.open_before(from + cycle) - calendar.open_before(from);
  return cycle ? static_cast<double>(cycle.raw) / static_cast<double>(open.raw) : 1;
}

/// The mean over the tasks of their work, shared among the copies and stretched by the time that these are closed.
double mean_delay(const Problem& problem) {
  double total = 0;
  for (int task = 0; task < problem.task_count(); ++task) {
    const Problem::Mode& mode = problem.modes_of(task).front();
    double share = problem.resource(mode.demand.first_resource).is_shared ? 0 : 1.0 / mode.demand.copies();
    // A task that draws on stocks may displace several others.
    if (mode.joint != nullptr && !mode.joint->work.draws.empty()) share = 1;
    total += static_cast<double>((mode.work + mode.lead + mode.trail).raw) *
             stretch_of(problem.calendar_of(mode).exact()) * share;
  }
  return std::max(static_cast<double>(problem.grid().raw), total / problem.task_count());
}

double unit_of(const Problem& problem, const Goal& goal, double length) {
  using namespace tuning::aim;
  const Model& model = problem.model();
  double weight = 0, rent = 0, rented = 0;
  for (const Job& job : model.jobs) weight += static_cast<double>(job.weight.raw) / model.job_count();
  for (const Machine& machine : model.machines) {
    const double flat_price = machine.terms.has_rent() ? 0 : raw_value(machine.tariff.price({}));
    rent += kShareOfOthers * machine.tariff.long_run_rate() * length + kShareOfDelivery * flat_price;
    rented += machine.tariff.is_free() ? 0 : 1;
  }
  double further = model.overhead ? model.overhead->tariff.long_run_rate() : 0;
  for (const Job& job : model.jobs)
    further += raw_value(job.penalty_period ? model.scale.once(job.penalty) : job.penalty * Time{1}) /
               static_cast<double>(std::max(job.penalty_period, Time{1}).raw) / model.job_count() / kShareOfOthers;
  const double greatest = kShareOfOthers * kScale * length;
  const std::array<double, kObjectiveNames.size()> by_objective{
      rent / std::max(1.0, rented) + kShareOfOthers * further * length,
      greatest,
      kScale * length,
      weight * length,
      weight * length,
      kShareOfOthers * weight * static_cast<double>(model.scale.unit().raw),
      greatest,
      kShareOfChange * raw_value(model.scale.once(kUnitRate))};
  double unit = 0;
  for (const Objective objective : kAllObjectives)
    unit += by_objective[static_cast<int>(objective)] * static_cast<double>(goal.factor(objective).raw) / kScale;
  return std::max(1.0, unit);
}

}  // namespace

Aim::Aim(const Problem& problem, int rank, const Score& best)
    : problem_(problem),
      model_(problem.model()),
      rank_(rank),
      best_(best),
      blank_slack_(model_, rank + 1),
      counts_rent_(blank_slack_.counts(Objective::kRentalCost) && problem.features().has(Feature::kRent)),
      task_length_(mean_delay(problem)) {
  for (const Goal& goal : std::span(model_.objectives).first(rank + 1))
    units_.push_back(unit_of(problem, goal, task_length_));
  const auto units_per_raw = [&](Objective objective) {
    return static_cast<double>(model_.objectives[rank].factor(objective).raw) / kScale / units_[rank];
  };
  for (int index = 0; index < problem.resource_count(); ++index) {
    if (problem.resource(index).machine == kNoMachine) continue;
    const Machine& machine = model_.machines[problem.resource(index).machine];
    const double rent_per_open_time = machine.tariff.long_run_rate() * stretch_of(machine.calendar);
    hire_slopes_.push_back(tuning::aim::kHireSlope * rent_per_open_time * units_per_raw(Objective::kRentalCost));
  }
  change_cost_ = raw_value(model_.scale.once(kUnitRate)) * units_per_raw(Objective::kChanges);
  if (model_.overhead)
    finish_slope_ =
        tuning::aim::kHireSlope * model_.overhead->tariff.long_run_rate() * units_per_raw(Objective::kRentalCost);
  for (const Job& job : model_.jobs) {
    const auto weight = static_cast<double>(job.weight.raw);
    JobCost& cost = job_costs_.emplace_back(JobCost{job.due.value_or(Time{})});
    cost.flow = weight * units_per_raw(Objective::kFlowTime);
    if (!job.due) continue;
    cost.tardy = weight * units_per_raw(Objective::kTardiness);
    cost.late = weight * units_per_raw(Objective::kLateJobs) * static_cast<double>(model_.scale.unit().raw);
  }
}

Aim::Standing Aim::standing_of(const Layout& layout) const {
  const Metrics& metrics = layout.metrics();
  const Time excess = metrics.overrun + std::max(Time{}, metrics.makespan - model_.deadline.value_or(kNever));
  Standing standing{static_cast<double>(excess.raw) / task_length_};
  for (int earlier = 0; earlier < rank_; ++earlier)
    standing.fault +=
        std::max(0.0, raw_value(metrics[model_.objectives[earlier]] - best_.values[earlier])) / units_[earlier];
  const Goal& goal = model_.objectives[rank_];
  standing.value = raw_value(metrics[goal]) / units_[rank_];
  if (!goal.counts(Objective::kTardiness) && !goal.counts(Objective::kFlowTime))
    standing.value +=
        tuning::aim::kSlope * raw_value(metrics.flow_time) / kScale / task_length_ / model_.job_count();
  standing.value += finish_slope_ * static_cast<double>(metrics.makespan.raw);
  for (const auto& [resource, hired, returned] : layout.hires()) {
    const QuickCalendar& calendar = *problem_.resource(resource).calendar;
    const Time open = calendar.open_before(returned) - calendar.open_before(hired);
    standing.value += hire_slopes_[resource] * static_cast<double>(open.raw);
  }
  return standing;
}

Score Aim::score_of(const Metrics& metrics) const {
  Score score = shopc::score_of(model_, metrics);
  std::fill(score.values.begin() + rank_ + 1, score.values.end(), Amount{});
  return score;
}

}  // namespace shopc
