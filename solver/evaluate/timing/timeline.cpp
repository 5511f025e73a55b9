#include "evaluate/timing/timeline.hpp"

#include <utility>

namespace shopc {

Timeline::Timeline(const Line& line)
    : free_from(line.resource_count()), line_(line), frontier_(line), waiting_through_(line.stage_count()) {}

void Timeline::begin(std::span<const JobId> order) {
  order_ = order;
  stages_left_behind_ = 0;
  runs_.resize(order.size() * line_.resource_count());
  job_states_.resize(order.size());
  frontier_.sums = {};
  for (int place = 0; place < size_of(order); ++place)
    job_states_[place] = {line_.model().jobs[order[place]].release};
}

void Timeline::run_from(int resource, Time free) {
  ResourceState state{free, {}, {}};
  for (int place = 0; place < size_of(order_); ++place) {
    const JobId job = order_[place];
    if (!line_.task(job, resource).exists()) continue;
    Time ready = job_states_[place].arrival;
    if (!not_before.empty()) raise_to(ready, not_before[line_.task_index(job, resource)]);
    run_at(resource, place) = run_next(line_, resource, state, job, ready);
  }
  frontier_.resources[resource] = state;
}

const ResourceState& Timeline::run(int resource, Time end) {
  const Resource& facts = line_.resource(resource);
  const ResourceState& state = frontier_.resources[resource];
  leave_stages_before(facts.stage);
  run_from(resource, free_from[resource]);
  // Holding single tasks back can open a gap on any machine.
  const bool closes_gaps =
      facts.pulled_up || (!not_before.empty() && line_.model().machines[facts.machine].no_idle);
  if ((!closes_gaps && end == kSkipped) || std::max(state.free, end) >= kNever) return state;
  pull_up(resource, std::max(state.free, end), {});
  // Pulling up leaves an operation of no length after a window, where chosen times may have it before.
  if (facts.has_empty_work && line_.model().chooses_times() && state.last_job != kNoJob) {
    const Time same_open_time = facts.calendar->earliest(facts.calendar->open_before(state.begun));
    run_from(resource, std::max(free_from[resource], same_open_time));
  }
  return state;
}

void Timeline::leave_stages_before(int stage) {
  for (int& left = stages_left_behind_; left < stage; ++left) {
    Amount waiting;
    for (int place = 0; place < size_of(order_); ++place) {
      pass_stage(line_, left, order_[place], job_states_[place], [&](int resource) { return at(resource, place); });
      waiting += to_amount(job_states_[place].waited);
    }
    waiting_through_[left] = frontier_.sums.waiting = waiting;
  }
}

const Frontier& Timeline::finish() {
  leave_stages_before(line_.stage_count());
  for (int place = 0; place < size_of(order_); ++place)
    count_completion(line_.model(), line_.model().jobs[order_[place]], job_states_[place].arrival, frontier_.sums);
  return frontier_;
}

const Frontier& Timeline::pass(std::span<const JobId> order, std::span<const Time> ends) {
  begin(order);
  for (int resource = 0; resource < line_.resource_count(); ++resource)
    run(resource, ends.empty() ? kSkipped : ends[resource]);
  return finish();
}

void Timeline::pull_up(int resource, Time end, std::span<const Time> leave_by) {
  const Calendar& calendar = *line_.resource(resource).calendar;
  ResourceState& state = frontier_.resources[resource];
  JobId next;
  Time next_start;
  for (int place = size_of(order_); place-- > 0;) {
    const JobId job = order_[place];
    const Task& task = line_.task(job, resource);
    if (!task.exists()) continue;
    if (next != kNoJob) {
      end = calendar.retreat(next_start, setup_between(line_, resource, job, next));
      if (!leave_by.empty()) lower_to(end, leave_by[place] - task.lag);
    }
    const bool whole = line_.resource(resource).forbids_pauses && task.work;
    next_start = whole ? calendar.last_fit(end, task.work) : calendar.retreat(end, task.work);
    run_at(resource, place) = {next_start, calendar.advance(next_start, task.work)};
    if (next == kNoJob) state.free = state.open_until = at(resource, place).end;
    next = job;
  }
  if (next != kNoJob) state.begun = calendar.retreat(next_start, setup_between(line_, resource, kNoJob, next));
}

Metrics Timeline::metrics() const {
  Metrics metrics = frontier_.finish(line_);
  for (int resource = 0; resource < line_.resource_count(); ++resource) {
    const ResourceState& state = frontier_.resources[resource];
    if (!is_rehired(resource) || metrics.makespan >= kNever) continue;
    metrics.rental_cost -= line_.resource(resource).tariff.bill(state.begun, state.free);
    for (const HireSpan& hire : hires(resource)) metrics.rental_cost += hire.cost;
  }
  return metrics;
}

bool Timeline::is_rehired(int resource) const {
  return line_.resource(resource).allows_rehire && line_.model().chooses_times() &&
         frontier_.resources[resource].last_job != kNoJob;
}

std::vector<HireSpan> Timeline::hires(int resource) const {
  const Resource& facts = line_.resource(resource);
  const ResourceState& state = frontier_.resources[resource];
  std::vector<Use> uses;
  JobId previous;
  for (int place = 0; place < size_of(order_) && is_rehired(resource); ++place) {
    const JobId job = order_[place];
    if (!line_.task(job, resource).exists()) continue;
    const Time setup = setup_between(line_, resource, std::exchange(previous, job), job);
    uses.push_back({facts.calendar->retreat(at(resource, place).start, setup), at(resource, place).end, place});
  }
  if (uses.empty()) uses.push_back({state.begun, state.free});
  Biller biller(line_.model().hiring(), &facts.tariff, is_rehired(resource));
  const std::span<const HireSpan> found = biller.hires_for(uses, frontier_.sums.makespan);
  return {found.begin(), found.end()};
}

std::vector<Time> Timeline::starts() const {
  std::vector<Time> all(line_.task_count());
  for (int resource = 0; resource < line_.resource_count(); ++resource)
    for (int place = 0; place < size_of(order_); ++place)
      if (line_.task(order_[place], resource).exists())
        all[line_.task_index(order_[place], resource)] = at(resource, place).start;
  return all;
}

}  // namespace shopc
