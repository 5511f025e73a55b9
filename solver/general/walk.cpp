#include "general/walk.hpp"

#include <limits>

#include "search/tuning.hpp"

namespace shopc {

namespace tuning::walk {
/// One in so many steps is a justification, and one in so many of those puts the hires off too.
inline constexpr int kJustifyOdds = 20, kPutOffOdds = 2, kByStartsOdds = 1000;
/// A move that fails by less than this, in the units of an Aim, gets a justification to mend it.
inline constexpr double kNearMiss = 6;
/// The price of a fault rises while the plan has one, and falls while it does not.
inline constexpr double kFirstPenalty = 2, kPenaltyGrowth = 1.001, kLeastPenalty = 0.1, kMostPenalty = 1e4;
/// A list that leaves more to the builder is worth so much energy.
inline constexpr double kWorthOfFreedom = 2;
inline constexpr std::int64_t kStepsToCopyATask = 1, kStepsToKeepATask = 3;
}  // namespace tuning::walk

namespace {
constexpr double kNoTimes = std::numeric_limits<double>::infinity();
}  // namespace

Walk::Walk(const Problem& problem, const Aim& aim, Random& random)
    : problem_(problem),
      aim_(aim),
      random_(random),
      picker_(problem, aim),
      builder_(problem),
      justifier_(problem),
      list_(problem),
      layout_(problem),
      slack_(aim.blank_slack()),
      trial_(problem),
      trial_slack_(slack_),
      penalty_(tuning::walk::kFirstPenalty) {}

double Walk::measure_trial() {
  if (!builder_.build(trial_)) return kNoTimes;
  if (aim_.counts_rent()) builder_.bill();
  trial_standing_ = aim_.standing_of(builder_.layout().metrics());
  return energy_of(trial_standing_);
}

void Walk::keep_trial() {
  std::swap(list_, trial_);
  layout_ = builder_.layout();
  standing_ = trial_standing_;
  slack_.find(layout_);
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
  try_freer([&](int task, TaskList::Choice& choice) {
    if (!aim_.counts_waiting() || layout_[task].previous != kNone) choice.not_before = {};
  });
  if (problem_.model().allows_overtaking) {
    try_freer([&](int /*task*/, TaskList::Choice& choice) {
      choice.resource = kNone;
      trial_.rules.fills_gaps = true;
    });
  }
  return true;
}

/// `layout` is that of the trial as it is.
void Walk::justify_trial(const Layout& layout, const ByJob<Time>& ends) {
  justifier_.run(trial_, layout, ends);
  if (problem_.model().allows_overtaking) {
    justifier_.order_by_latest_starts(trial_);
    trial_.rules.fills_gaps = true;
    for (TaskList::Choice& choice : trial_.choices) choice.resource = kNone;
  }
  for (TaskList::Choice& choice : trial_.choices) choice.not_before = {};
  if (aim_.counts_waiting()) justifier_.put_off_jobs(trial_);
  if (random_.below(tuning::walk::kPutOffOdds) == 0) justifier_.put_off_hires(trial_);
}

/// The jobs that a move has delayed get their old ends back, and others step aside for them.
bool Walk::mend_trial(double limit) {
  if (!problem_.model().allows_overtaking && !aim_.counts_rent() && !aim_.counts_waiting()) return false;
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
  const bool justifies = random_.below(kJustifyOdds) == 0;
  if (justifies) {
    justify_trial(layout_, slack_.free_until);
  } else if (problem_.model().allows_overtaking && random_.below(kByStartsOdds) == 0) {
    justifier_.order_by_starts(trial_, layout_);
  } else if (!picker_.change({problem_, random_, trial_, layout_, slack_})) {
    return false;
  }
  const double limit = energy_of(standing_) + temperature * random_.exponential(), energy = measure_trial();
  if (energy > limit && (justifies || energy > limit + kNearMiss || !mend_trial(limit))) return false;
  keep_trial();
  return true;
}

}  // namespace shopc
