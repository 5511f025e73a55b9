#include "special/line/bounds/load_bound.hpp"

namespace shopc {

LoadBound::LoadBound(const Line& line, const PathLengths& paths)
    : line_(line), paths_(paths), demands_(line.resource_count()) {}

// Each open job is entered from some other. The first of a family comes from another open family or from the
// prefix's last job, and the others from their own family or another open one; the cheapest such entry bounds each.
// On an empty machine one job has no entry at all, so the caller takes the largest off again.
Time LoadBound::survey_changeovers(const Prefix& prefix, int resource, JobId last_job) {
  const Changeovers& table = *line_.resource(resource).changeovers;
  family_counts_.assign(table.families.size(), 0);
  entries_.resize(table.families.size());
  families_.clear();
  for (const JobId job : prefix.open_jobs)
    if (line_.task(job, resource).exists() && family_counts_[table.family_of_job[job]]++ == 0)
      families_.push_back(table.family_of_job[job]);

  const int current = last_job == kNoJob ? kNone : table.family_of_job[last_job];
  comparisons_ += size_of(families_) * size_of(families_);
  Time largest;
  for (const int family : families_) {
    const Time within = table.between_families(family, family);
    Time across = kNever;
    for (const int other : families_)
      if (other != family) lower_to(across, table.between_families(other, family));
    const Time from_open = across == kNever ? within : across;
    const Time first = current == kNone ? from_open : std::min(across, table.between_families(current, family));
    const Time later = std::min(across, within);
    const int count = family_counts_[family];
    demands_[resource].changeovers += first + later * (count - 1);
    raise_to(largest, first);
    const Time least_entry = count > 1 ? std::min(first, later) : first;
    entries_[family] = last_job == kNoJob ? Time{} : least_entry;
  }
  return largest;
}

void LoadBound::survey_resource(const Prefix& prefix, int resource, const ResourceState& state) {
  const Calendar& calendar = *line_.resource(resource).calendar;
  const Changeovers* table = line_.resource(resource).changeovers;
  Demand& demand = demands_[resource] = {};
  demand.end = state.free;
  const Time first_changeover = table == nullptr ? Time{} : survey_changeovers(prefix, resource, state.last_job);
  const Time owed = state.last_job == kNoJob ? Time{} : paths_.trail(state.last_job, resource);
  const Time free_open = calendar.open_before(state.free);
  const int count = size_of(prefix.open_jobs);
  Time head_open = kNever;
  for (int index = 0; index < count; ++index) {
    const JobId job = prefix.open_jobs[index];
    const Task& task = line_.task(job, resource);
    if (!task.exists()) continue;
    const Time lead = paths_.lead(job, resource);
    const Time setup = owed + lead + (table == nullptr ? Time{} : entries_[table->family_of_job[job]]);
    const Interval run = next_run(line_, resource, state, setup, completions_[index], task.work);
    starts_[resource * count + index] = run.start;
    raise_to(leaves_[index], capped(run.end + task.lag));
    ++demand.jobs;
    demand.load += task.work + task.setup;
    raise_to(demand.end, run.end);
    raise_to(demand.longest_trail, task.setup - lead);
    lower_to(demand.shortest_tail, paths_.tail(job, resource));
    lower_to(demand.head, run.start - lead);
    // Within the stretch that is known to be open, this needs no look-up.
    const bool near = run.start <= state.open_until;
    lower_to(head_open, (near ? free_open + run.start - state.free : calendar.open_before(run.start)) - lead);
  }
  if (demand.jobs == 0) return;
  if (state.last_job == kNoJob) demand.changeovers -= first_changeover;
  // The load follows either the prefix, with all its changeovers, or the least head, which may hide one of them.
  const Time after_head = state.last_job == kNoJob ? demand.changeovers : demand.changeovers - first_changeover;
  demand.done_open = demand.load + std::max(free_open + owed + demand.changeovers, head_open + after_head);
}

void LoadBound::survey(const Prefix& prefix, const Frontier& frontier) {
  assert(kSupported.covers(line_.features()));
  comparisons_ = 0;
  const std::size_t count = prefix.open_jobs.size();
  starts_.resize(count * line_.resource_count());
  leaves_.resize(count);
  for (std::size_t index = 0; index < count; ++index)
    leaves_[index] = line_.model().jobs[prefix.open_jobs[index]].release;
  for (int stage = 0; stage < line_.stage_count(); ++stage) {
    completions_ = leaves_;
    for (int resource = line_.first_resource(stage); resource < line_.first_resource(stage + 1); ++resource)
      survey_resource(prefix, resource, frontier.resources[resource]);
  }
  completions_ = leaves_;

  for (const StagePair& pair : paths_.pairs())
    if (const auto length = paths_.pair_length(pair, {}, prefix.open))
      raise_to(demands_[pair.to].done, demands_[pair.from].head + *length);

  makespan_ = frontier.sums.makespan;
  for (const Time completion : completions_) raise_to(makespan_, completion);
  for (int resource = 0; resource < line_.resource_count(); ++resource) {
    Demand& demand = demands_[resource];
    if (demand.jobs == 0) continue;
    raise_to(demand.end, line_.resource(resource).calendar->earliest(demand.done_open - demand.longest_trail));
    raise_to(demand.end, capped(demand.done - demand.longest_trail));
    raise_to(makespan_, capped(demand.end + demand.shortest_tail));
  }
}

// The last job starts on each resource no sooner than it arrives, nor than all the other work there is done.
Time LoadBound::finish_with(const Prefix& prefix, int index, std::vector<Time>& ends) const {
  const JobId job = prefix.open_jobs[index];
  Time leaves;
  for (int stage = 0, resource = 0; stage < line_.stage_count(); ++stage) {
    const Time arrival = leaves;
    for (; resource < line_.first_resource(stage + 1); ++resource) {
      const Demand& demand = demands_[resource];
      const Task& task = line_.task(job, resource);
      Time& end = ends[resource] = demand.end;
      if (!task.exists()) continue;
      const Calendar& calendar = *line_.resource(resource).calendar;
      const Time trail = paths_.trail(job, resource);
      const Time ready = std::max({arrival, starts_[resource * prefix.open_jobs.size() + index],
                                   calendar.earliest(demand.done_open - trail - task.work)});
      end = std::max({end, first_run(line_.resource(resource), ready, task.work).end, capped(demand.done - trail)});
      raise_to(leaves, capped(end + task.lag));
    }
  }
  return leaves;
}

}  // namespace shopc
