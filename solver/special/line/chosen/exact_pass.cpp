#include "special/line/chosen/exact_pass.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kHoldPerResource = 20, kHoldPerTask = 5, kHoldPerTaskWithWindows = 15;
}  // namespace tuning::steps

namespace tuning::chosen {
inline constexpr int kMostStartsToTry = 8;
}  // namespace tuning::chosen

ExactPass::ExactPass(const Line& line)
    : line_(line),
      timeline_(line),
      rehirer_(line),
      loads_(line.resource_count()),
      steps_per_task_(line.features().has(Feature::kWindows) ? tuning::steps::kHoldPerTaskWithWindows
                                                             : tuning::steps::kHoldPerTask) {}

void ExactPass::set_order(const Order& order) {
  order_ = order;
  stints_.clear();
  timeline_.not_before.clear();
  for (int resource = 0; resource < line_.resource_count(); ++resource) {
    Time load;
    JobId previous;
    for (const JobId job : order) {
      if (!line_.task(job, resource).exists()) continue;
      load += setup_between(line_, resource, previous, job) + line_.task(job, resource).work;
      previous = job;
    }
    loads_[resource] = load;
  }
}

void ExactPass::begin(const HireRanges& /*ranges*/) { timeline_.begin(order_); }

void ExactPass::set_stints(const std::vector<Stint>& stints) {
  stints_ = stints;
  timeline_.not_before.clear();
  std::ranges::fill(timeline_.free_from, Time{});
}

Pass::Reach ExactPass::run_part(const Stint& stint, Time earliest_hire) {
  const Calendar& calendar = *line_.resource(stint.resource).calendar;
  Reach reach;
  Time first_setup;
  int first = kNone, last = kNone;
  JobId previous;
  for (int place = 0; place < std::min(stint.to, size_of(order_)); ++place) {
    const JobId job = order_[place];
    if (!line_.task(job, stint.resource).exists()) continue;
    const Time setup = setup_between(line_, stint.resource, std::exchange(previous, job), job);
    if (place < stint.from) continue;
    if (first == kNone) std::tie(first, first_setup) = std::pair(place, setup);
    last = place;
    reach.load += setup + line_.task(job, stint.resource).work;
  }
  timeline_.not_before.resize(line_.task_count());
  timeline_.not_before[line_.task_index(order_[first], stint.resource)] =
      calendar.advance(earliest_hire, first_setup);
  timeline_.run(stint.resource);
  reach.hired = calendar.retreat(timeline_.at(stint.resource, first).start, first_setup);
  reach.returned = timeline_.at(stint.resource, last).end;
  return reach;
}

Pass::Reach ExactPass::run(int stint, Time earliest_hire) {
  effort_ += tuning::steps::kHoldPerResource + steps_per_task_ * size_of(order_);
  const int resource = stints_.empty() ? stint : stints_[stint].resource;
  if (!stints_.empty() && (stints_[stint].from > 0 || stints_[stint].to < size_of(order_)))
    return run_part(stints_[stint], earliest_hire);
  timeline_.free_from[resource] = earliest_hire;
  if (rehirer_.has_limits(resource)) effort_ += steps_per_task_ * rehirer_.hold_back(timeline_, resource);
  const ResourceState& state = timeline_.run(resource);
  return {state.begun, state.free, loads_[resource]};
}

void ExactPass::limit_waits(Time longest) {
  timeline_.not_before.assign(line_.task_count(), Time{});
  Frontier frontier(line_), trial(line_);
  for (const JobId job : order_) {
    Time start, best_start, least_wait = kNever;
    for (int tries = 0; tries < tuning::chosen::kMostStartsToTry && least_wait > longest; ++tries) {
      trial = frontier;
      const JobState state = trial.append(line_, job, start);
      effort_ += 2 * steps_per_task_ * line_.resource_count();
      if (state.waited < least_wait) {
        least_wait = state.waited;
        best_start = start;
      }
      start = capped(state.began + state.waited - longest);
    }
    frontier.append(line_, job, best_start);
    for (int resource = 0; resource < line_.resource_count(); ++resource)
      timeline_.not_before[line_.task_index(job, resource)] = best_start;
  }
}

Metrics ExactPass::close_waits() {
  const int count = size_of(order_);
  const bool rent_counts = line_.model().minimizes(Objective::kRentalCost);
  leave_by_.resize(count);
  for (int place = 0; place < count; ++place) leave_by_[place] = timeline_.job_at(place).arrival;
  for (int stage = line_.stage_count(); stage-- > 0;) {
    const int first = line_.first_resource(stage), last = line_.first_resource(stage + 1);
    for (int index = first; index < last; ++index) {
      const Resource& resource = line_.resource(index);
      const ResourceState& state = timeline_.frontier().resources[index];
      if (state.last_job == kNoJob || line_.model().machines[resource.machine].no_idle) continue;
      const auto place = std::ranges::find(order_, state.last_job) - order_.begin();
      const bool may_return_later = !rent_counts || resource.tariff.is_free();
      timeline_.pull_up(index,
                        may_return_later ? leave_by_[place] - line_.task(state.last_job, index).lag : state.free,
                        leave_by_);
    }
    for (int index = first; index < last; ++index)
      for (int place = 0; place < count; ++place)
        if (line_.task(order_[place], index).exists()) lower_to(leave_by_[place], timeline_.at(index, place).start);
  }
  timeline_.not_before = timeline_.starts();
  timeline_.pass(order_);
  const Metrics metrics = timeline_.metrics();
  timeline_.not_before.clear();
  effort_ += 3 * steps_per_task_ * line_.task_count();
  return metrics;
}

}  // namespace shopc
