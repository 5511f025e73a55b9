// The forward timing rules: where the next operation on a resource goes. The evaluator applies them machine by
// machine and the searches job by job, so they exist only here.
#pragma once

#include <span>

#include "evaluate/biller.hpp"
#include "evaluate/timing/line.hpp"
#include "problem/score.hpp"

namespace shopc {

/// How far a resource has got.
struct ResourceState {
  /// The end of its last operation.
  Time free;
  /// It is known to be open from `free` to here, which spares most calendar look-ups.
  Time open_until;
  /// When its first work began.
  Time begun;
  JobId last_job{};
};

/// The setup and changeover between `previous`, which may be kNoJob, and `job`.
inline Time setup_between(const Line& line, int resource, JobId previous, JobId job) {
  const bool after = line.model().setups_after;
  if (previous == kNoJob) return after ? Time{} : line.task(job, resource).setup;
  const Time setup = line.task(after ? previous : job, resource).setup;
  const Changeovers* changeovers = line.resource(resource).changeovers;
  return changeovers == nullptr ? setup : setup + changeovers->between_jobs(previous, job);
}

/// The earliest run of `work` from `ready` on.
inline Interval first_run(const Calendar& calendar, bool forbids_pauses, Time ready, Time work) {
  if (!work || ready >= kNever) return {capped(ready), capped(ready)};
  if (forbids_pauses) {
    const Time start = calendar.first_fit(ready, work);
    return {start, capped(start + work)};
  }
  const Time open = calendar.open_before(ready);
  return {calendar.latest(open), calendar.earliest(open + work)};
}

inline Interval first_run(const Resource& resource, Time ready, Time work) {
  return first_run(*resource.calendar, resource.forbids_pauses, ready, work);
}

/// The earliest run of `work` that follows `setup` and the job's `arrival`.
inline Interval next_run(const Line& line, int resource, const ResourceState& state, Time setup, Time arrival,
                         Time work) {
  const Time start = std::max(state.free + setup, arrival);
  if (start + work <= state.open_until) return {start, start + work};
  const Calendar& calendar = *line.resource(resource).calendar;
  return first_run(line.resource(resource), std::max(calendar.advance(state.free, setup), arrival), work);
}

/// Runs `job` next on `resource`.
inline Interval run_next(const Line& line, int resource, ResourceState& state, JobId job, Time arrival) {
  const Time setup = setup_between(line, resource, state.last_job, job);
  const Interval run = next_run(line, resource, state, setup, arrival, line.task(job, resource).work);
  if (run.end >= state.open_until) state.open_until = line.resource(resource).calendar->open_until(run.end);
  if (state.last_job == kNoJob) state.begun = line.resource(resource).calendar->retreat(run.start, setup);
  state.free = run.end;
  state.last_job = job;
  return run;
}

inline void count_lateness(const Model& model, const Job& job, Time completion, Metrics& metrics) {
  if (!job.due || completion <= *job.due) return;
  metrics.tardiness += job.weight * (completion - *job.due);
  metrics.late_jobs += model.scale.once(job.weight);
  raise_to(metrics.max_tardiness, completion - *job.due);
}

inline void count_completion(const Model& model, const Job& job, Time completion, Metrics& metrics) {
  raise_to(metrics.makespan, completion);
  metrics.flow_time += job.weight * (completion - job.release);
  count_lateness(model, job, completion, metrics);
}

inline void count_overrun(const Job& job, Time completion, Metrics& metrics) {
  if (completion > job.deadline) metrics.overrun = capped(metrics.overrun + completion - job.deadline);
}

/// How far a job has got along the line.
struct JobState {
  /// At its next stage; after the last one, its completion.
  Time arrival;
  Time waited{};
  /// The start of its first operation, once it has one.
  Time began = kSkipped;
};

/// Takes a job through a stage, which it leaves when its last part does. `run_on(resource)` gives each part's
/// times.
template <class RunOn>
[[gnu::always_inline]] inline void pass_stage(const Line& line, int stage, JobId job, JobState& state,
                                              RunOn run_on) {
  Time start = kNever, leaves = kSkipped;
  for (int resource = line.first_resource(stage), end = line.first_resource(stage + 1); resource < end;
       ++resource) {
    const Task& task = line.task(job, resource);
    if (!task.exists()) continue;
    const Interval run = run_on(resource);
    lower_to(start, run.start);
    raise_to(leaves, capped(run.end + task.lag));
  }
  if (leaves == kSkipped) return;
  if (state.began == kSkipped) {
    state.began = start;
  } else {
    state.waited += start - state.arrival;
  }
  state.arrival = leaves;
}

/// The state after a prefix of an order. It is exact unless the line looks ahead, and never later than the truth.
struct Frontier {
  std::vector<ResourceState> resources;
  /// All but the rent, which finish() adds.
  Metrics sums;

  explicit Frontier(const Line& line) : resources(line.resource_count()) {}

  JobState append(const Line& line, JobId job, Time not_before = {}) {
    const Job& facts = line.model().jobs[job];
    JobState state{std::max(facts.release, not_before)};
    for (int stage = 0; stage < line.stage_count(); ++stage)
      pass_stage(line, stage, job, state,
                 [&](int resource) { return run_next(line, resource, resources[resource], job, state.arrival); });
    sums.waiting += to_amount(state.waited);
    count_completion(line.model(), facts, state.arrival, sums);
    return state;
  }

  /// With each resource hired once.
  [[nodiscard]] Metrics finish(const Line& line) const {
    Metrics metrics = sums;
    for (int resource = 0; resource < line.resource_count(); ++resource) {
      if (resources[resource].last_job == kNoJob) continue;
      const HireSpan hire =
          span_for(line.model().hiring(), {resources[resource].begun, resources[resource].free}, sums.makespan);
      metrics.rental_cost += line.resource(resource).tariff.bill(hire.hired, hire.returned);
    }
    return metrics;
  }
};

}  // namespace shopc
