#include "search/pricer.hpp"

#include <utility>

#include "evaluate/tuning.hpp"
#include "search/tuning.hpp"

namespace shopc {

Score offer_plan(const Problem& problem, Plan plan, Incumbent& incumbent) {
  const Score score = score_of(problem.model(), schedule_of(problem, plan).metrics);
  incumbent.offer(std::move(plan), score);
  return score;
}

Pricer::Pricer(const Problem& problem)
    : problem_(problem),
      model_(problem.model()),
      counts_rent_(scored_features(model_).has(Feature::kRent)),
      counts_waiting_(model_.minimizes(Objective::kWaiting)),
      timer_(problem),
      late_timer_(problem),
      late_(problem),
      latest_starts_(problem.task_count()),
      ends_stint_(problem.task_count()),
      latest_job_starts_(model_.jobs.size()) {}

std::int64_t Pricer::take_steps() {
  const std::int64_t effort = timer_.effort() + late_timer_.effort();
  return std::exchange(steps_, 0) +
         (effort - std::exchange(counted_effort_, effort)) * tuning::steps::kTimeFreeTask;
}

Metrics Pricer::earliest(const Arrangement& arrangement, int from) {
  steps_ += tuning::steps::kSumFreeJob * model_.job_count() + problem_.resource_count();
  return timer_.run(arrangement, from) ? timer_.job_metrics() : Metrics{.makespan = kNever};
}

Time Pricer::hired(const ListTimer& timer, int first_task, Time start) const {
  if (model_.hiring().hires_at_zero) return {};
  return problem_.resource(timer.arrangement().resources[first_task])
      .calendar->retreat(start, timer.setup_before(first_task));
}

// A hire is ended wherever that is cheaper than keeping the machine until its next task is done.
void Pricer::find_stints(const ListTimer& timer) {
  stints_.clear();
  for (int index = 0; index < problem_.resource_count() && counts_rent_; ++index) {
    const Problem::Resource& resource = problem_.resource(index);
    int first = timer.first_on(index);
    if (resource.tariff == nullptr || first == kNone) continue;
    Time since = hired(timer, first, timer.run_of(first).start);
    for (int task = timer.after(first); resource.allows_rehire && task != kNone; task = timer.after(task)) {
      const Time gap_from = timer.cleared(timer.before(task)),
                 gap_to = hired(timer, task, timer.run_of(task).start);
      if (gap_to <= gap_from) continue;
      steps_ += 3 * tuning::steps::kBill;
      const Tariff& tariff = *resource.tariff;
      if (tariff.bill(since, gap_from) + tariff.bill(gap_to, timer.cleared(task)) >=
          tariff.bill(since, timer.cleared(task)))
        continue;
      stints_.push_back({std::exchange(first, task), timer.before(task)});
      since = gap_to;
    }
    stints_.push_back({first, timer.last_on(index)});
  }
  steps_ += tuning::steps::kBill * size_of(stints_);
}

Amount Pricer::rent(const ListTimer& timer, Time makespan, bool is_put_off) const {
  Amount sum;
  for (const auto& [first, last] : stints_)
    sum += problem_.resource(timer.arrangement().resources[first])
               .tariff->bill(hired(timer, first, is_put_off ? latest_starts_[first] : timer.run_of(first).start),
                             model_.hiring().returns_together ? makespan : timer.cleared(last));
  return sum;
}

Time Pricer::latest_completion(JobId job, Time makespan) const {
  const Features used = problem_.features();
  const Job& facts = model_.jobs[job];
  const bool counts_lateness = used.has(Feature::kMinimizesTardiness) || used.has(Feature::kMinimizesLateJobs) ||
                               used.has(Feature::kMinimizesMaxTardiness);
  Time latest = std::min({makespan, facts.deadline, counts_lateness ? facts.due.value_or(kNever) : kNever});
  for (const auto& [earlier, later] : problem_.links_from(job)) lower_to(latest, latest_job_starts_[later]);
  return used.has(Feature::kMinimizesFlowTime) ? timer_.completion(job) : std::max(latest, timer_.completion(job));
}

void Pricer::find_latest_starts(Time makespan) {
  const Arrangement& arrangement = timer_.arrangement();
  for (const Stint& stint : stints_) ends_stint_[stint.last] = 1;
  std::ranges::fill(latest_job_starts_, kNever);
  for (int place = problem_.task_count(); place-- > 0;) {
    const int task = arrangement.list[place], next = timer_.next(task), after = timer_.after(task);
    const Problem::Resource& resource = problem_.resource(arrangement.resources[task]);
    const JobId job = problem_.task(task).job;
    Time end =
        next == kNone ? latest_completion(job, makespan) : latest_job_starts_[job] - timer_.mode_of(task).lag;
    if (after != kNone)
      lower_to(end, resource.calendar->retreat(latest_starts_[after], timer_.setup_before(after)));
    if (std::exchange(ends_stint_[task], 0) != 0) lower_to(end, timer_.run_of(task).end);
    const Time work = timer_.work_of(task);
    latest_starts_[task] = end <= timer_.run_of(task).end    ? timer_.run_of(task).start
                           : resource.forbids_pauses && work ? resource.calendar->exact().last_fit(end, work)
                                                             : resource.calendar->retreat(end, work);
    // The operation's first part comes last, and only then is its start known.
    if (problem_.task(task).is_later_part) continue;
    latest_job_starts_[job] = latest_starts_[task];
    for (int part = task + 1; part < problem_.task_count() && problem_.task(part).is_later_part; ++part)
      lower_to(latest_job_starts_[job], latest_starts_[part]);
  }
  steps_ += tuning::steps::kTimeFreeTask * problem_.task_count();
}

Metrics Pricer::retime_put_off() {
  late_ = timer_.arrangement();
  for (const Stint& stint : stints_)
    if (!model_.hiring().hires_at_zero) late_.not_before[stint.first] = latest_starts_[stint.first];
  for (int task = 0; task < problem_.task_count() && counts_waiting_; ++task)
    if (timer_.previous(task) == kNone) late_.not_before[task] = latest_starts_[task];
  if (!late_timer_.run(late_)) return {.makespan = kNever};
  Metrics metrics = late_timer_.job_metrics();
  find_stints(late_timer_);
  metrics.rental_cost = rent(late_timer_, metrics.makespan, false);
  return metrics;
}

Metrics Pricer::put_off(Metrics metrics) {
  if (!may_put_off() || metrics.makespan >= kNever) return metrics;
  find_stints(timer_);
  find_latest_starts(metrics.makespan);
  // Unless work pulls other work back, the latest starts are valid as they are.
  const bool is_exact = !problem_.pulls_work_back() && !counts_waiting_;
  metrics.rental_cost = rent(timer_, metrics.makespan, is_exact);
  if (is_exact) return metrics;
  const Metrics late = retime_put_off();
  return score_of(model_, late) < score_of(model_, metrics) ? late : metrics;
}

Score Pricer::offer(const Arrangement& arrangement, Incumbent& incumbent, const Budget* budget) {
  const Metrics metrics = earliest(arrangement);
  if (metrics.makespan >= kNever) return kEndless;
  steps_ += tuning::steps::kOfferFreeTask * problem_.task_count();
  const Score score = offer_plan(problem_, timer_.plan(), incumbent);
  if (!may_put_off() || (budget != nullptr && budget->is_out_of_time())) return score;
  find_stints(timer_);
  find_latest_starts(metrics.makespan);
  if (retime_put_off().makespan >= kNever) return score;
  steps_ += tuning::steps::kOfferFreeTask * problem_.task_count();
  return std::min(score, offer_plan(problem_, late_timer_.plan(), incumbent));
}

}  // namespace shopc
