#include "general/walk.hpp"

#include <limits>

#include "general/moves/list_moves.hpp"
#include "problem/ordering.hpp"
#include "search/tuning.hpp"

namespace shopc {

namespace tuning::walk {
/// One in so many steps is a justification, and one in so many of those puts the hires off too.
inline constexpr int kJustifyOdds = 20, kPutOffOdds = 2;
/// A move that fails by less than this, in the units of an Aim, gets a justification to mend it.
inline constexpr double kNearMiss = 6;
/// The price of a fault rises while the plan has one, and falls while it does not.
inline constexpr double kFirstPenalty = 2, kPenaltyGrowth = 1.001, kLeastPenalty = 0.1, kMostPenalty = 1e4;
/// A list that leaves more to the builder is worth so much energy.
inline constexpr double kWorthOfFreedom = 2;
/// After so many tasks it asks again whether the move is hopeless.
inline constexpr int kTasksPerForecast = 24;
inline constexpr std::int64_t kStepsToCompareATask = 6, kStepsToCopyATask = 3, kStepsToKeepATask = 6;
}  // namespace tuning::walk

namespace {
constexpr double kNoTimes = std::numeric_limits<double>::infinity();
}  // namespace

Walk::Walk(const Problem& problem, const Aim& aim, Random& random, Mover mover)
    : problem_(problem),
      aim_(aim),
      random_(random),
      mover_(mover),
      picker_(problem, aim, mover),
      builder_(problem),
      justifier_(problem),
      forecast_(problem, aim),
      list_(problem),
      layout_(problem),
      slack_(aim.blank_slack()),
      trial_(problem),
      trial_slack_(slack_),
      penalty_(tuning::walk::kFirstPenalty) {}

double Walk::measure_trial() {
  builder_.begin(trial_);
  return measure_built();
}

double Walk::measure_move(double most_rise) {
  using namespace tuning::walk;
  if (trial_.rules != list_.rules || problem_.pulls_work_back() || trial_.rules.longest_wait < kNever)
    return measure_trial();
  const std::span<const int> tasks = trial_.tasks;
  const auto is_same = [&](int place) {
    return tasks[place] == list_.tasks[place] && trial_.choices[tasks[place]] == list_.choices[tasks[place]];
  };
  int first = 0, end = size_of(tasks);
  while (first < end && is_same(first)) ++first;
  while (end > first && is_same(end - 1)) --end;
  builder_.begin(trial_);
  forecast_.begin(tasks.first(first));
  for (; first < size_of(tasks); first = end, end = std::min(end + kTasksPerForecast, size_of(tasks))) {
    if (!builder_.place_until(end)) return kNoTimes;
    forecast_.compare(tasks.subspan(first, end - first), builder_.layout());
    steps_ += kStepsToCompareATask * (end - first);
    if (!forecast_.has_seen_change()) return kNoTimes;
    if (!aim_.sums_over_jobs()) break;
    if (forecast_.least_rise() > most_rise) return kNoTimes;
  }
  return measure_built();
}

double Walk::measure_built() {
  if (!builder_.finish()) return kNoTimes;
  if (aim_.counts_rent()) builder_.bill();
  trial_standing_ = aim_.standing_of(builder_.layout());
  return energy_of(trial_standing_);
}

void Walk::keep_trial() {
  std::swap(list_, trial_);
  layout_ = builder_.layout();
  standing_ = trial_standing_;
  slack_.find(layout_);
  forecast_.follow(layout_);
  steps_ += tuning::walk::kStepsToKeepATask * problem_.task_count();
}

bool Walk::go_to(const TaskList& list) {
  trial_ = list;
  if (measure_trial() == kNoTimes) return false;
  keep_trial();
  return true;
}

/// The trial's resources are on hire only when they are now.
void Walk::keep_to_hires() {
  if (!layout_.fleets().empty()) trial_.rules.fleets = fleets_in_use(problem_, layout_);
  OffHire& off_hire = trial_.rules.off_hire;
  for (int resource = 0; resource < problem_.resource_count(); ++resource)
    if (problem_.resource(resource).tariff != nullptr) off_hire.add({resource, {}, kNever});
  for (const auto& [resource, hired, returned] : layout_.hires()) {
    const Tariff& tariff = *problem_.resource(resource).tariff;
    off_hire.remove({resource, tariff.beginning_of_date(hired), tariff.end_of_date(returned)});
  }
}

bool Walk::go_near(const Plan& plan) {
  steps_ += tuning::steps::kListFreeTask * problem_.task_count();
  if (const std::optional<TaskList> exact = exact_list_of(problem_, plan); !exact || !go_to(*exact)) return false;
  const auto try_freer = [&](auto loosen) {
    trial_ = list_;
    for (const int task : trial_.tasks) loosen(task, trial_.choices[task]);
    if (aim_.counts_rent()) keep_to_hires();
    const bool is_kept = measure_trial() <= energy_of(standing_) + tuning::walk::kWorthOfFreedom;
    if (is_kept) keep_trial();
    return is_kept;
  };
  for (int task = 0; task < problem_.task_count() && aim_.counts_changes(); ++task)
    list_.choices[task].stays = layout_.stays(task);
  try_freer([&](int task, TaskList::Choice& choice) {
    if (!aim_.counts_waiting() || layout_[task].previous != kNone) choice.not_before = {};
  });
  if (problem_.places_setups())
    try_freer([](int /*task*/, TaskList::Choice& choice) { choice.setup_from = kNever; });
  if (!problem_.model().allows_overtaking) return true;
  if (mover_ == Mover::kJob) {
    trial_ = list_in_order(problem_, order_keeping(problem_.model(), plan.order, problem_.model().precedences));
    trial_.rules.fills_gaps = true;
    if (aim_.counts_rent()) keep_to_hires();
    return go_to(trial_);
  }
  try_freer([&](int /*task*/, TaskList::Choice& choice) {
    choice.resource = kNone;
    trial_.rules.fills_gaps = true;
  });
  return true;
}

/// `layout` is that of the trial as it is.
void Walk::justify_trial(const Layout& layout, const ByJob<Time>& ends) {
  justifier_.run(trial_, layout, ends);
  if (mover_ == Mover::kTask) {
    justifier_.order_by_latest_starts(trial_);
    trial_.rules.fills_gaps = true;
    for (TaskList::Choice& choice : trial_.choices) choice.resource = kNone;
  }
  for (TaskList::Choice& choice : trial_.choices) {
    choice.not_before = {};
    if (choice.setup_from) choice.setup_from = kNever;
  }
  for (int task = 0; task < problem_.task_count() && problem_.features().has(Feature::kLoads); ++task)
    trial_.choices[task].load =
        layout[task].leader == kNone ? TaskList::Load::kIfInTime : TaskList::Load::kWaitedFor;
  if (aim_.counts_waiting()) justifier_.put_off_jobs(trial_);
  if (random_.below(tuning::walk::kPutOffOdds) == 0) justifier_.put_off_hires(trial_);
}

/// The jobs that a move has delayed get their old ends back, and others step aside for them.
bool Walk::mend_trial(double limit) {
  if (mover_ == Mover::kJob && !aim_.counts_rent() && !aim_.counts_waiting()) return false;
  trial_slack_.find(builder_.layout());
  ByJob<Time>& ends = trial_slack_.free_until;
  if (trial_.rules.fills_gaps)
    for (const JobId job : problem_.model().jobs.ids()) lower_to(ends[job], slack_.free_until[job]);
  justify_trial(builder_.layout(), ends);
  return measure_trial() <= limit;
}

bool Walk::step(double temperature) {
  using namespace tuning::walk;
  penalty_ = std::clamp(standing_.fault > 0 ? penalty_ * kPenaltyGrowth : penalty_ / kPenaltyGrowth, kLeastPenalty,
                        kMostPenalty);
  steps_ += tuning::steps::kFreeMove + kStepsToCopyATask * problem_.task_count();
  trial_ = list_;
  if (random_.below(kJustifyOdds) == 0) {
    justify_trial(layout_, slack_.free_until);
    if (measure_trial() > energy_of(standing_) + temperature * random_.exponential()) return false;
    keep_trial();
    return true;
  }
  return picker_.change({problem_, random_, trial_, layout_, slack_, marks_}) && settle_trial(temperature);
}

bool Walk::cross_with(const TaskList& other, double temperature) {
  steps_ += tuning::steps::kFreeMove + tuning::walk::kStepsToKeepATask * problem_.task_count();
  trial_ = list_;
  moves::take_stretch_from(other, {problem_, random_, trial_, layout_, slack_, marks_});
  return settle_trial(temperature);
}

bool Walk::settle_trial(double temperature) {
  using namespace tuning::walk;
  const double allowance = temperature * random_.exponential(), limit = energy_of(standing_) + allowance;
  const double energy = measure_move(allowance + kNearMiss + penalty_ * standing_.fault);
  if (energy > limit + kNearMiss) return false;
  if (energy > limit && !mend_trial(limit)) return false;
  keep_trial();
  return true;
}

}  // namespace shopc
