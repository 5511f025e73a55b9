#include "special/line/chosen/relaxed_pass.hpp"

#include "special/line/tuning.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kRelaxPerTask = 10, kRelaxPerTaskWithWindows = 30;
}  // namespace tuning::steps

RelaxedPass::RelaxedPass(const Line& line)
    : line_(line),
      paths_(line),
      loads_(line, paths_),
      flow_(line, paths_, loads_),
      bounds_flow_(line.model().minimizes(Objective::kFlowTime) && FlowBound::kSupported.covers(line.features())),
      frontier_(line),
      known_(line.resource_count()),
      reaches_(line.resource_count()),
      hires_(line.resource_count()),
      ends_(line.resource_count()) {
  assert(kSupported.covers(line.features()));
  for (int resource = 0; resource < line.resource_count(); ++resource) {
    const Changeovers* table = line.resource(resource).changeovers;
    longest_changeovers_.push_back(table == nullptr ? Time{} : std::ranges::max(table->times));
  }
}

RelaxedPass::Known RelaxedPass::study(int resource) const {
  const auto visits = [&](JobId job) { return line_.task(job, resource).exists(); };
  Known known;
  JobId previous;
  const auto add = [&](JobId job) {
    known.load += setup_between(line_, resource, previous, job) + line_.task(job, resource).work;
    previous = job;
  };
  for (const JobId job : order_->front())
    if (visits(job)) add(job);

  const Order& back = order_->back();
  const auto entered = std::find_if(back.rbegin(), back.rend(), visits);
  Time shortest_trail = kNever, longest_trail;
  for (const JobId job : open_jobs_) {
    if (!visits(job)) continue;
    known.load += paths_.occupation(job, resource);
    known.most_rest += longest_changeovers_[resource];
    lower_to(shortest_trail, paths_.trail(job, resource));
    raise_to(longest_trail, paths_.trail(job, resource));
    if (entered == back.rend()) continue;
    const Time entry = setup_between(line_, resource, job, *entered) - paths_.lead(*entered, resource);
    known.entry_to_back = std::min(entry, known.entry_to_back.value_or(entry));
  }
  if (shortest_trail < kNever) {
    if (previous != kNoJob) known.load += paths_.trail(previous, resource);
    previous = kNoJob;
    // The open jobs' trails are all in the load, but a machine's last one is never done.
    if (known.entry_to_back) {
      known.least_rest = std::max(Time{}, *known.entry_to_back - longest_trail);
      known.most_rest += longest_changeovers_[resource];
    } else {
      known.least_rest -= longest_trail;
      known.most_rest -= shortest_trail;
    }
  }
  for (auto job = entered; job != back.rend(); ++job)
    if (visits(*job)) add(*job);
  return known;
}

void RelaxedPass::set_order(const PartialOrder& order) {
  order_ = &order;
  order.list_open(open_jobs_);
  for (int resource = 0; resource < line_.resource_count(); ++resource) known_[resource] = study(resource);
  is_fresh_ = false;
}

void RelaxedPass::pass_open_jobs() {
  const Prefix prefix{order_->front(), open_jobs_, order_->is_open()};
  loads_.survey(prefix, frontier_);
  Metrics& sums = frontier_.sums;
  if (bounds_flow_) sums.flow_time += flow_.least(prefix);
  least_ends_.assign(line_.resource_count(), kNever);
  Time least_completion = kNever;
  for (int index = 0; index < size_of(open_jobs_); ++index) {
    count_lateness(line_.model(), line_.model().jobs[open_jobs_[index]], loads_.completion(index), sums);
    lower_to(least_completion, loads_.finish_with(prefix, index, ends_));
    for (int resource = 0; resource < line_.resource_count(); ++resource)
      lower_to(least_ends_[resource], ends_[resource]);
  }
  sums.makespan = std::max(loads_.makespan(), least_completion);

  for (int resource = 0; resource < line_.resource_count(); ++resource) {
    const LoadBound::Demand& demand = loads_.demand(resource);
    if (demand.jobs == 0) continue;
    reaches_[resource].load += demand.changeovers;
    Time free = least_ends_[resource];
    if (const std::optional<Time> entry = known_[resource].entry_to_back) {
      const Calendar& calendar = *line_.resource(resource).calendar;
      free = std::max(calendar.advance(free, *entry), calendar.earliest(demand.done_open));
    }
    frontier_.resources[resource] = {free, {}, {}};
  }
}

void RelaxedPass::pass_all() {
  using namespace tuning::steps;
  const std::int64_t per_task = line_.features().has(Feature::kWindows) ? kRelaxPerTaskWithWindows : kRelaxPerTask;
  effort_ += kBound + per_task * (line_.job_count() + size_of(open_jobs_)) * line_.resource_count();
  frontier_.sums = {};
  for (int resource = 0; resource < line_.resource_count(); ++resource)
    frontier_.resources[resource] = {hires_[resource], {}, {}};
  for (const JobId job : order_->front()) frontier_.append(line_, job);
  for (int resource = 0; resource < line_.resource_count(); ++resource)
    reaches_[resource] = {std::max(hires_[resource], frontier_.resources[resource].begun),
                          {},
                          known_[resource].load + known_[resource].least_rest};
  pass_open_jobs();
  if (loads_.comparisons() > kFreeComparisons) effort_ += loads_.comparisons();
  for (auto job = order_->back().rbegin(); job != order_->back().rend(); ++job) frontier_.append(line_, *job);
  for (int resource = 0; resource < line_.resource_count(); ++resource)
    reaches_[resource].returned = frontier_.resources[resource].free;
  metrics_ = frontier_.sums;
  metrics_.waiting = {};
}

void RelaxedPass::refresh() {
  pass_all();
  for (int index = 0; index < line_.resource_count() && metrics_.makespan < kNever; ++index) {
    const Resource& resource = line_.resource(index);
    if (!resource.pulled_up) continue;
    const Time most_load = known_[index].load + known_[index].most_rest;
    const Time hire =
        resource.calendar->earliest(resource.calendar->open_before(reaches_[index].returned) - most_load);
    if (hire <= reaches_[index].hired) continue;
    hires_[index] = hire;
    pass_all();
  }
  is_fresh_ = true;
}

void RelaxedPass::begin(const HireRanges& ranges) {
  if (is_fresh_ && std::ranges::equal(hires_, ranges, {}, {}, &HireRange::earliest)) return;
  std::ranges::transform(ranges, hires_.begin(), &HireRange::earliest);
  refresh();
}

Pass::Reach RelaxedPass::run(int resource, Time earliest_hire) {
  if (earliest_hire > hires_[resource]) {
    hires_[resource] = earliest_hire;
    refresh();
  }
  return reaches_[resource];
}

}  // namespace shopc
