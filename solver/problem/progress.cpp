#include "problem/progress.hpp"

#include <memory>

#include "problem/step_calendars.hpp"

namespace shopc {
namespace {

using State = StepProgress::State;

Time end_under_way(const Progress& progress, const StepProgress& step, const Calendar& calendar) {
  if (step.left) return calendar.advance(progress.now, *step.left);
  return std::max({progress.now, step.end, calendar.advance(step.start, step.work)});
}

/// Work outside the hours was work all the same.
Time work_in(const StepProgress& step, const Calendar& calendar, Time end) {
  const Time open = calendar.open_before(end) - calendar.open_before(step.start);
  return step.state == State::kDone ? std::max(open, std::min(step.work, end - step.start)) : open;
}

/// All of a load, and all that it holds, end together.
void time_facts(const Model& model, Progress& progress) {
  StepCalendars calendars(model, progress.past);
  ByOperation<std::pair<Time, Time>> ends_and_work(model.operations.count());
  for (const WorkList& list : progress.past) {
    for (const Activity& first : list.operations) {
      if (!first.is_own() || first.joins_load) continue;
      const Calendar& calendar = calendars.of(first.operation);
      Time end, work;
      for (const Activity& member : load_of(list, first)) {
        const StepProgress& step = progress.steps[member.operation];
        raise_to(end, step.state == State::kDone ? step.end : end_under_way(progress, step, calendar));
        raise_to(work, work_in(step, calendar, end));
      }
      for (const Activity& member : load_of(list, first)) ends_and_work[member.operation] = {end, work};
    }
  }
  for (WorkList& list : progress.past)
    for (Activity& activity : list.operations)
      if (activity.role != Activity::Role::kHeldForSetup)
        std::tie(activity.end, activity.work) = ends_and_work[activity.operation];
}

/// `activities` is null for a step that has no times. `leaves` gets the moments at which the job went on.
void sum_up_job(const Model& model, const Job& facts, const ByOperation<const Activity*>& activities, Time now,
                JobProgress& job, ByOperation<Time>& leaves) {
  job.start = kNever;
  job.end = job.waited = job.lag = job.loading = {};
  const Activity* previous = nullptr;
  for (const OperationId operation : job.facts) {
    const Activity* step = activities[operation];
    if (step != nullptr && previous != nullptr) {
      leaves[previous->operation] = step->start - job.lag;
      job.waited += std::max(Time{}, leaves[previous->operation] - previous->end);
    }
    job.lag = job.loading = {};
    previous = step;
    if (step == nullptr) continue;
    lower_to(job.start, step->start);
    raise_to(job.end, step->end);
    job.alternative = step->alternative;
    (model.transports_on_machines ? job.loading : job.lag) =
        model.operations.alternative(operation, step->alternative).transport;
  }
  if (previous != nullptr) return;
  // A step with no times is over, transport and all, before now. If it ends the job, it costs it no time.
  job.alternative = 0;
  raise_to(job.end, job.is_finished ? std::min(facts.release, now) : now);
  lower_to(job.start, job.end);
}

void note_last_load(const Model& model, const Progress& progress, const WorkList& list, CopyProgress& copy) {
  const Machine& machine = model.machines[list.machine];
  const Activity* first = &list.operations.back();
  while (first->joins_load) --first;
  copy.last_job = first->job;
  for (const Activity& member : load_of(list, *first))
    if (model.setups_after)
      raise_to(copy.trail, model.operations.alternative(member.operation, member.alternative).setup);
  const JobProgress& job = progress.jobs[first->job];
  const bool has_gone_back = copy.uses.empty();
  if (machine.blocks && !job.is_finished && job.facts.back() == first->operation && !has_gone_back)
    copy.blocker = first->operation;
}

/// `list` has its facts, if any.
void sum_up_copy(const Model& model, const Progress& progress, const WorkList& list,
                 const ByOperation<Time>& leaves, CopyProgress& copy) {
  const Machine& machine = model.machines[list.machine];
  std::vector<Interval> worked = copy.setups;
  auto setup = list.setups.begin();
  for (const Activity& step : list.operations) {
    const bool has_setup = setup != list.setups.end() && setup->operation == step.operation;
    const Time until = machine.blocks ? std::max(step.end, leaves[step.operation]) : step.end;
    worked.push_back({has_setup ? setup++->start : step.start, until});
  }
  const Time last_work = worked.empty() ? Time{} : std::ranges::max(worked, {}, &Interval::end).end;
  const Calendar& calendar = calendar_of(model, list);
  copy.goes_on = machine.no_idle && !copy.may_idle && !worked.empty() &&
                 calendar.open_before(last_work) >= calendar.open_before(progress.now);
  copy.free_from = std::max(progress.now, last_work);
  copy.uses = uses_to_cover(copy, std::move(worked), progress.now);
  copy.blocker = kNoOperation;
  if (!machine.is_counted() && !list.operations.empty()) note_last_load(model, progress, list, copy);
}

}  // namespace

std::vector<Interval> uses_to_cover(const CopyProgress& copy, std::vector<Interval> worked, Time now) {
  if (copy.hired_since || !copy.ended_hires.empty()) {
    const Time covered = copy.hired_since ? now : copy.ended_hires.back().end;
    std::erase_if(worked, [&](const Interval& use) { return use.end <= covered; });
    for (Interval& use : worked) raise_to(use.start, covered);
    if (copy.hired_since) worked.push_back({*copy.hired_since, now});
  }
  std::ranges::sort(worked);
  std::vector<Interval> uses;
  for (const Interval& use : worked) {
    if (uses.empty() || uses.back().end < use.start) uses.push_back(use);
    raise_to(uses.back().end, use.end);
  }
  if (copy.is_on_site && !uses.empty()) raise_to(uses.back().end, now);
  return uses;
}

const CopyProgress* past_of(const Model& model, MachineId thing, int copy) {
  if (!model.progress) return nullptr;
  const auto found = model.progress->copies.find({thing, copy});
  return found == model.progress->copies.end() ? nullptr : &found->second;
}

bool is_from_past(const Model& model, const Precedence& link) {
  const JobProgress* earlier = past_of(model, link.earlier);
  return earlier != nullptr && (link.is_from_start || earlier->is_finished);
}

int open_operation_count(const Model& model) {
  if (!model.progress) return model.operations.count();
  return model.operations.count() -
         static_cast<int>(std::ranges::count_if(model.progress->steps, &StepProgress::is_fact));
}

void settle_progress(Model& model, Progress progress) {
  time_facts(model, progress);
  ByOperation<const Activity*> activities(model.operations.count());
  std::map<std::pair<int, int>, const WorkList*> lists;
  for (const WorkList& list : progress.past) {
    lists[{list.machine, list.copy}] = &list;
    for (const Activity& step : list.operations)
      if (step.is_own()) activities[step.operation] = &step;
  }
  ByOperation<Time> leaves(model.operations.count());
  for (const JobId job : model.jobs.ids())
    if (!progress.jobs[job].facts.empty())
      sum_up_job(model, model.jobs[job], activities, progress.now, progress.jobs[job], leaves);
  for (auto& [key, copy] : progress.copies) {
    const WorkList idle{MachineId{key.first}, kNone, key.second}, *list = lists[key];
    sum_up_copy(model, progress, list == nullptr ? idle : *list, leaves, copy);
  }
  model.progress = std::make_shared<const Progress>(std::move(progress));
}

}  // namespace shopc
