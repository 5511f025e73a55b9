#include "special/line/bounds/bounder.hpp"

#include "problem/ordering.hpp"
#include "special/line/chosen/chosen_tree.hpp"
#include "special/line/tuning.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kBoundPerTask = 25, kBoundPerPairedJob = 3, kAnticipatePerTask = 10;
}  // namespace tuning::steps

Bounder::Bounder(const Line& line)
    : line_(line),
      bounds_rent_(line.model().minimizes(Objective::kRentalCost) && RentBound::kSupported.covers(line.features())),
      bounds_flow_(line.model().minimizes(Objective::kFlowTime) && FlowBound::kSupported.covers(line.features())),
      bounds_waiting_(line.model().minimizes(Objective::kWaiting) &&
                      WaitingBound::kSupported.covers(line.features())),
      paths_(line),
      loads_(line, paths_),
      rent_(line, paths_, loads_),
      flow_(line, paths_, loads_),
      waiting_(line, paths_, loads_),
      anticipator_(line),
      ends_(line.resource_count()),
      least_done_(line.resource_count()),
      prefix_ends_(line.resource_count(), kSkipped) {
  const Model& model = line.model();
  const bool late_hire_counts = model.hiring().delays_hires && !model.minimizes_only_rent_or_makespan();
  for (int index = 0; index < line.resource_count(); ++index) {
    const Resource& resource = line.resource(index);
    // Nothing after the last stage needs its jobs early, so `rental latest` closes all its gaps.
    const bool hired_late =
        late_hire_counts && resource.stage == line.stage_count() - 1 && fills_open_time(resource);
    if (resource.pulled_up || hired_late) gapless_.push_back(index);
  }
}

bool Bounder::may_come_last(const Prefix& prefix, JobId job, int unfinished) const {
  const Model& model = line_.model();
  const int index = model.jobs[job].cluster;
  if (index == kNone) return true;
  const Cluster& cluster = model.clusters[index];
  if (cluster.ordered && cluster.jobs.back() != job) return false;
  return index != unfinished ||
         std::ranges::all_of(prefix.open_jobs, [&](JobId other) { return model.jobs[other].cluster == index; });
}

Score Bounder::bound_from(const Prefix& prefix, const Frontier& frontier, bool anticipated) {
  const Model& model = line_.model();

  const int count = size_of(prefix.open_jobs);
  effort_ += tuning::steps::kBound + tuning::steps::kBoundPerTask * count * line_.resource_count() +
             tuning::steps::kBoundPerPairedJob * line_.job_count() * size_of(paths_.pairs());
  loads_.survey(prefix, frontier);
  if (loads_.comparisons() > tuning::steps::kFreeComparisons) effort_ += loads_.comparisons();
  if (bounds_rent_) rent_.prepare(prefix, frontier);

  Metrics shared = frontier.sums;
  if (bounds_flow_) shared.flow_time += flow_.least(prefix);
  const bool waiting_is_known = bounds_waiting_ && (anticipated || !line_.looks_ahead());
  shared.waiting = waiting_is_known ? waiting_.least(prefix, frontier, anticipator_) : Amount{};
  const auto count_late = [&](int index, Time completion, Metrics& metrics) {
    count_lateness(model, model.jobs[prefix.open_jobs[index]], completion, metrics);
  };
  for (int index = 0; index < count; ++index) count_late(index, loads_.completion(index), shared);

  std::ranges::fill(least_done_, kNever * 2);
  const int unfinished = unfinished_cluster(model, prefix.jobs, prefix.open);
  Score best = kEndless;
  for (int index = 0; index < count; ++index) {
    const JobId job = prefix.open_jobs[index];
    if (!may_come_last(prefix, job, unfinished)) continue;
    const Time completion = loads_.finish_with(prefix, index, ends_);
    Metrics metrics = shared;
    metrics.makespan = std::max(loads_.makespan(), completion);
    Metrics if_next;
    count_late(index, loads_.completion(index), if_next);
    metrics.tardiness -= if_next.tardiness;
    metrics.late_jobs -= if_next.late_jobs;
    count_late(index, completion, metrics);
    if (bounds_rent_ && metrics.makespan < kNever) metrics.rental_cost = rent_.least(ends_, metrics.makespan, job);
    lower_to(best, score_of(model, metrics));
    for (const int resource : gapless_) {
      const Time trail = line_.task(job, resource).exists() ? paths_.trail(job, resource) : Time{};
      lower_to(least_done_[resource], line_.resource(resource).calendar->open_before(ends_[resource]) + trail);
    }
  }
  return best;
}

int Bounder::anticipation_rounds() const {
  if (!line_.looks_ahead()) return 0;
  if (gapless_.empty()) return bounds_waiting_ ? 1 : 0;
  // A delay on one gapless stage can delay the next one, which a second round takes in.
  return line_.resource(gapless_.front()).stage == line_.resource(gapless_.back()).stage ? 1 : 2;
}

// A gapless resource runs the open jobs' load right after the prefix, so the prefix ends no sooner than that load
// before the earliest end of all its work. With changeovers the load has no known upper limit, so nothing follows.
void Bounder::find_prefix_ends(const Frontier& frontier) {
  for (const int resource : gapless_) {
    const LoadBound::Demand& demand = loads_.demand(resource);
    const JobId last_job = frontier.resources[resource].last_job;
    Time& end = prefix_ends_[resource] = {};
    if (last_job == kNoJob || demand.jobs == 0 || line_.resource(resource).changeovers != nullptr) continue;
    const Time rest = demand.load + paths_.trail(last_job, resource);
    end = line_.resource(resource).calendar->earliest(std::max(least_done_[resource], demand.done_open) - rest);
    raise_to(end, Time{});
  }
}

Score Bounder::bound(const Prefix& prefix, const Frontier& frontier, const Score& cutoff) {
  assert(!prefix.open_jobs.empty());
  effort_ = 0;
  if (!kSupported.covers(line_.features()) || !LoadBound::kSupported.covers(line_.features())) return {};
  Score best = bound_from(prefix, frontier, false);
  const int rounds = prefix.jobs.empty() ? 0 : anticipation_rounds();
  for (int round = 0; round < rounds && best < std::min(cutoff, kEndless); ++round) {
    find_prefix_ends(frontier);
    effort_ += tuning::steps::kAnticipatePerTask * size_of(prefix.jobs) * line_.resource_count();
    raise_to(best, bound_from(prefix, anticipator_.anticipate(prefix.jobs, prefix_ends_), true));
  }
  return best;
}

Score root_bound(const Line& line) {
  if (line.holds_work_back()) return chosen_root_bound(line);
  const Order jobs = line.jobs().list();
  const std::vector<char> open(jobs.size(), 1);
  return Bounder(line).bound({{}, jobs, open}, Frontier(line), kNoPlan);
}

bool has_few_routes(const Model& model) {
  if (model.machine_count() <= 2) return true;
  return model.machine_count() <= tuning::routes::kMostMachinesToList &&
         model.job_count() <= tuning::routes::kMostJobsToList;
}

// On any route, a machine needs its load and is rented for that long, and a job needs its own work. Units at best
// share both evenly, and billing their loads as one hire costs no more than billing them apart.
Score any_route_bound(const Model& model) {
  if (!(Bounder::kSupported | Features{Feature::kRentalCheapest, Feature::kRehire}).covers(features_of(model)))
    return {};
  Metrics metrics;
  std::vector<Time> lengths(model.jobs.size());
  for (const MachineId index : model.machines.ids()) {
    const Machine& machine = model.machines[index];
    const int units = std::max(1, size_of(machine.units));
    Time load;
    bool is_used = false;
    for (const JobId job : model.jobs.ids()) {
      is_used |= model.visits(job, index);
      const Time work = model.processing(job, index);
      load += work;
      lengths[job] += Time{work.raw / units};
    }
    raise_to(metrics.makespan, machine.calendar.advance({}, Time{load.raw / units}));
    if (is_used) metrics.rental_cost += machine.tariff.price(machine.tariff.least_length(load));
  }
  for (const JobId job : model.jobs.ids())
    count_completion(model, model.jobs[job], capped(model.jobs[job].release + lengths[job]), metrics);
  return score_of(model, metrics);
}

}  // namespace shopc
