#include "evaluate/timing/evaluator.hpp"

namespace shopc {

Evaluator::Evaluator(const Line& line) : line_(line), timeline_(line) {}

void Evaluator::hire_late() {
  const std::span<const JobId> order = timeline_.order();
  leave_by_.assign(order.size(), kNever);
  for (int stage = line_.stage_count(); stage-- > 0;) {
    const int first = line_.first_resource(stage), last = line_.first_resource(stage + 1);
    for (int resource = first; resource < last; ++resource) {
      const ResourceState& state = timeline_.frontier().resources[resource];
      timeline_.pull_up(resource, state.free, leave_by_);
      timeline_.free_from[resource] = state.begun;
    }
    for (int resource = first; resource < last; ++resource)
      for (int at = 0; at < size_of(order); ++at)
        if (line_.task(order[at], resource).exists()) lower_to(leave_by_[at], timeline_.at(resource, at).start);
  }
  timeline_.pass(order);
  std::ranges::fill(timeline_.free_from, Time{});
}

Metrics Evaluator::measure(std::span<const JobId> order, std::span<const Time> starts) {
  timeline_.not_before.assign(starts.begin(), starts.end());
  if (timeline_.pass(order).sums.makespan < kNever && line_.model().hiring().delays_hires) hire_late();
  return timeline_.metrics();
}

std::vector<Time> Evaluator::starts_if_hired_late(std::span<const JobId> order) {
  measure(order);
  hire_late();
  return timeline_.starts();
}

std::optional<Obstacle> Evaluator::stranded(std::span<const JobId> order) const {
  if (!line_.model().forbids_any_pause()) return std::nullopt;
  for (int at = 0; at < size_of(order); ++at) {
    Time ready = line_.model().jobs[order[at]].release;
    for (int index = 0; index < line_.resource_count(); ++index) {
      const Time work = line_.task(order[at], index).work;
      if (work == kSkipped) continue;
      if (timeline_.at(index, at).end < kNever) {
        raise_to(ready, timeline_.at(index, at).end);
        continue;
      }
      const Resource& resource = line_.resource(index);
      if (!resource.forbids_pauses) return std::nullopt;
      for (int before = 0; before < at; ++before)
        if (line_.task(order[before], index).exists()) raise_to(ready, timeline_.at(index, before).end);
      for (const Window& window : line_.model().machines[resource.machine].windows)
        if (window.period) raise_to(ready, window.to);
      const Time longest = resource.calendar->longest_gap(ready);
      if (ready + longest >= kNever - Time{1}) return std::nullopt;
      return Obstacle{Obstacle::Kind::kNoOrder, resource.machine, order[at], work, longest};
    }
  }
  return std::nullopt;
}

WorkList Evaluator::work_list(const Order& order, int resource, std::span<const HireSpan> hires) const {
  const Model& model = line_.model();
  const Calendar& calendar = *line_.resource(resource).calendar;
  WorkList list{line_.resource(resource).machine, line_.resource(resource).unit};
  list.operations.reserve(line_.resource(resource).job_count);
  Activity previous;
  for (int at = 0; at < size_of(order); ++at) {
    const JobId job = order[at];
    if (!line_.task(job, resource).exists()) continue;
    const OperationId operation = model.operations.find(job, list.machine);
    const Interval own = timeline_.at(resource, at);
    if (const Time setup = setup_between(line_, resource, previous.job, job)) {
      const bool begins_hire = std::ranges::binary_search(hires, at, {}, &HireSpan::first);
      const Time start = model.setups_after && !begins_hire ? calendar.next_open(previous.end)
                                                            : calendar.retreat(own.start, setup);
      list.setups.push_back({job, operation, start, calendar.advance(start, setup), setup});
    }
    previous = {job, operation, own.start, own.end, line_.task(job, resource).work};
    list.operations.push_back(previous);
  }
  return list;
}

Schedule Evaluator::schedule(const Order& order, std::span<const Time> starts) {
  Schedule schedule{.route = line_.route(),
                    .order = order,
                    .metrics = measure(order, starts),
                    .operating_cost = line_.operating_cost(),
                    .split_is_tied = line_.split_is_tied()};
  schedule.completions.resize(line_.job_count());
  for (int at = 0; at < size_of(order); ++at) schedule.completions[order[at]] = timeline_.job_at(at).arrival;
  for (int resource = 0; resource < line_.resource_count(); ++resource) {
    if (timeline_.frontier().resources[resource].last_job == kNoJob) continue;
    const std::vector<HireSpan> hires = timeline_.hires(resource);
    for (const HireSpan& hire : hires)
      schedule.hires.push_back({size_of(schedule.work_lists), hire.hired, hire.returned, hire.cost});
    schedule.work_lists.push_back(work_list(order, resource, hires));
  }
  return schedule;
}

Schedule schedule_of(const Model& model, const Plan& plan) {
  const Line line(model, plan.route);
  return Evaluator(line).schedule(plan.order, plan.starts);
}

}  // namespace shopc
