// From the earliest times, hires are held back until none costs more than in the plan, and jobs until none waits
// longer. The plan's own times keep to all that, so nothing is ever held beyond them.
#include "special/line/chosen/earliest_starts.hpp"

#include "evaluate/timing/evaluator.hpp"
#include "special/line/chosen/exact_pass.hpp"
#include "special/line/chosen/tuning.hpp"

namespace shopc {
namespace {

/// Puts off the jobs that wait longer than `waits`, which is by place. False if there are none.
bool hold_waiting_jobs(const Line& line, Timeline& timeline, const std::vector<Time>& waits,
                       const std::vector<Time>& latest) {
  bool has_held = false;
  for (int place = 0; place < line.job_count(); ++place) {
    const JobState& state = timeline.job_at(place);
    if (state.waited <= waits[place]) continue;
    const std::size_t first = line.task_index(timeline.order()[place], 0), last = first + line.resource_count();
    const auto hold = [&](Time start) {
      bool has_moved = false;
      for (std::size_t task = first; task < last; ++task) {
        const Time held = std::min(latest[task], start);
        has_moved |= held > timeline.not_before[task];
        raise_to(timeline.not_before[task], held);
      }
      return has_moved;
    };
    // Where a later start alone does not do it, the job gets all its times from the plan.
    has_held |= hold(state.began + state.waited - waits[place]) || hold(kNever);
  }
  return has_held;
}

}  // namespace

std::vector<Time> earliest_starts(const Line& line, const Plan& plan) {
  ExactPass pass(line);
  Holder holder(line);
  Timeline& timeline = pass.timeline();
  HireRanges ranges(line.resource_count());
  pass.set_order(plan.order);
  timeline.not_before = plan.starts;
  holder.hold_back(pass, ranges, kNever);
  pass.finish();
  std::vector<Time> latest = timeline.starts(), waits;
  for (const int resource : holder.priced()) {
    const Tariff& tariff = line.resource(resource).tariff;
    ranges[resource].longest = tariff.paid_length(holder.length(resource));
  }
  for (const int resource : holder.rehired()) pass.rehirer().follow(timeline, resource);
  const bool counts_waiting = line.model().minimizes(Objective::kWaiting);
  for (int place = 0; place < line.job_count(); ++place)
    waits.push_back(counts_waiting ? timeline.job_at(place).waited : kNever);

  timeline.not_before.assign(line.task_count(), Time{});
  for (int round = 0; round == 0 || pass.effort() < tuning::chosen::kMostStepsToBringForward; ++round) {
    const Holder::Outcome outcome = holder.hold_back(pass, ranges, kNever);
    if (outcome == Holder::Outcome::kImpossible) break;
    if (outcome == Holder::Outcome::kCutShort) continue;
    pass.finish();
    if (hold_waiting_jobs(line, timeline, waits, latest)) continue;
    Evaluator evaluator(line);
    std::vector<Time> starts = timeline.starts();
    if (evaluator.score(plan.order, starts) <= evaluator.score(plan.order, latest)) return starts;
    break;
  }
  return latest;
}

}  // namespace shopc
