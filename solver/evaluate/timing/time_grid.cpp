#include "evaluate/timing/time_grid.hpp"

#include <numeric>

#include "problem/progress.hpp"

namespace shopc {
namespace {

Time capped_wide(Int128 raw) { return {static_cast<std::int64_t>(std::min<Int128>(raw, kNever.raw))}; }

Time longest_changeover(const Resource& resource) {
  return resource.changeovers == nullptr ? Time{} : std::ranges::max(resource.changeovers->times);
}

/// After which a hire costs the same again.
Time billing_cycle(const Resource& resource) {
  return common_cycle(resource.calendar->cycle(), resource.tariff.cycle());
}

// A hire that begins more than a cycle after both the last dated event and its last job's arrival can begin a cycle
// sooner, which costs the same and delays nothing. An operation that may not pause waits less than a cycle.
Time horizon_by_stages(const Line& line) {
  Time arrived = last_dated_event(line.model());
  for (int stage = 0; stage < line.stage_count(); ++stage) {
    Time leaves = arrived;
    for (int index = line.first_resource(stage); index < line.first_resource(stage + 1); ++index) {
      const Resource& resource = line.resource(index);
      const Int128 cycles = 1 + (resource.forbids_pauses ? resource.job_count : 0);
      const Time begins = capped_wide(arrived.raw + cycles * billing_cycle(resource).raw);
      const Time ends = resource.calendar->advance(begins, greatest_load(line, index));
      for (const JobId job : line.jobs()) raise_to(leaves, capped(ends + line.task(job, index).lag));
    }
    arrived = leaves;
  }
  return arrived;
}

/// A lag in working time pauses as work does, which matters where a longest wait follows it.
bool pauses_any_work(const Model& model) {
  const auto lag_pauses = [&](const Precedence& link) {
    return link.lag && link.longest_wait < kNever && link.calendar != kNone &&
           !model.calendars[link.calendar].windows.empty();
  };
  const auto pauses = [&](const Machine& machine) {
    if (machine.is_stand_in())
      return !model.interruptions_forbidden &&
             std::ranges::any_of(model.calendars, [](const NamedCalendar& each) { return !each.windows.empty(); });
    return !machine.forbids_pauses &&
           (!machine.windows.empty() || !machine.odd_copies.empty() || !machine.windows_by_calendar.empty());
  };
  return std::ranges::any_of(model.machines, pauses) || std::ranges::any_of(model.precedences, lag_pauses);
}

/// Whether a task can gain from starting early or from ending late.
bool limits_starts_or_ends(const Model& model) {
  return model.operations.has_longest_waits() || std::ranges::any_of(model.precedences, [](const Precedence& link) {
           return link.is_from_start || link.is_to_finish || link.longest_wait < kNever;
         });
}

/// Every instant at which something opens, closes or changes its count is made of these.
std::vector<Time> calendar_times(const Model& model) {
  std::vector<Time> times;
  const auto add = [&](const std::vector<Window>& windows) {
    for (const Window& window : windows) times.insert(times.end(), {window.from, window.to, window.period});
  };
  for (const Machine& machine : model.machines) {
    add(machine.windows);
    for (const OddCopy& odd : machine.odd_copies) add(odd.windows);
    for (const std::vector<Window>& windows : machine.windows_by_calendar) add(windows);
    if (machine.supply)
      for (const Tally::Stretch& stretch : machine.supply->stretches()) times.push_back(stretch.from);
  }
  if (model.stand_in() != kNoMachine || !std::ranges::all_of(model.precedences, &Precedence::is_plain))
    for (const NamedCalendar& calendar : model.calendars) add(calendar.windows);
  for (const OvertimeOffer& offer : model.overtime) add(offer.windows);
  return times;
}

void admit_progress(const Progress& progress, TimeGrid& grid) {
  grid.admit({progress.now});
  for (const StepProgress& step : progress.steps) grid.admit({step.start, step.left.value_or(Time{})});
  for (const JobProgress& job : progress.jobs) grid.admit({job.start, job.end, job.waited});
  for (const WorkList& list : progress.past)
    for (const Activity& step : list.operations) grid.admit({step.end});
  for (const auto& [key, copy] : progress.copies) {
    grid.admit({copy.setup_done, copy.trail});
    for (const Interval& use : copy.uses) grid.admit({use.start, use.end});
  }
}

void admit_operations(const Operations& operations, TimeGrid& grid) {
  for (OperationId operation{0}; operation < operations.count(); ++operation) {
    for (int which = 0; which < operations.alternative_count(operation); ++which) {
      const Alternative facts = operations.alternative(operation, which);
      grid.admit({facts.work, facts.setup, facts.transport, facts.longest_wait.value_or(Time{})});
    }
  }
}

}  // namespace

bool grid_limits_feasibility(const Model& model) { return limits_starts_or_ends(model) && pauses_any_work(model); }

// A start ends a wait, and frees a blocked machine. With no rent the earliest times are the best under blocking
// too, but with one, a hire would begin as near to the window as it can.
bool grid_limits_proofs(const Model& model) {
  const bool blocks_for_rent =
      model.minimizes(Objective::kRentalCost) && std::ranges::any_of(model.machines, &Machine::blocks) &&
      std::ranges::any_of(model.machines, [](const Machine& machine) { return machine.terms.has_rent(); });
  return model.chooses_times() && pauses_any_work(model) &&
         (limits_starts_or_ends(model) || model.minimizes(Objective::kWaiting) || blocks_for_rent);
}

TimeGrid::TimeGrid(const Model& model) : step_(model.scale.unit()), is_a_limit_(grid_limits_proofs(model)) {
  const bool counts_rent = model.minimizes(Objective::kRentalCost), counts_lateness = model.minimizes_lateness();
  admit_if(false, {model.grid});
  admit({model.deadline.value_or(Time{})});
  const auto admit_terms = [&](const HireTerms& terms) {
    for (const Rent& rent : terms.card) admit_if(counts_rent, {rent.period});
    admit_if(counts_rent, {terms.minimum});
    if (terms.counts_dates) admit_if(counts_rent, {model.dates->day(), model.dates->first_midnight()});
  };
  if (model.overhead) admit_terms(model.overhead->terms);
  for (const Machine& machine : model.machines) {
    admit_terms(machine.terms);
    for (const Time changeover : machine.changeovers.times) admit({changeover});
  }
  for (const Time time : calendar_times(model)) admit({time});
  for (const Precedence& link : model.precedences)
    admit({link.lag, link.longest_wait < kNever ? link.longest_wait : Time{}});
  for (const Job& job : model.jobs) {
    admit({job.release, job.deadline < kNever ? job.deadline : Time{}});
    admit_if(counts_lateness || (counts_rent && job.penalty), {job.due.value_or(Time{}), job.penalty_period});
  }
  if (model.progress) admit_progress(*model.progress, *this);
  // A status then names the grid, so it must be the same on every route.
  if (is_a_limit_) admit_operations(model.operations, *this);
}

void TimeGrid::admit(std::initializer_list<Time> times) { admit_if(true, times); }

void TimeGrid::admit_if(bool decides, std::initializer_list<Time> times) {
  const auto refine = [](Time& step, Time time) {
    if (!step || time.raw % step.raw != 0) step.raw = std::gcd(step.raw, time.raw);
  };
  for (const Time time : times) {
    if (!time) continue;
    refine(step_, time);
    if (decides) refine(deciding_, time);
  }
}

TimeGrid grid_of(const Line& line) {
  TimeGrid grid(line.model());
  for (const JobId job : line.jobs())
    for (int resource = 0; resource < line.resource_count(); ++resource)
      if (const Task& task = line.task(job, resource); task.exists()) grid.admit({task.work, task.setup, task.lag});
  return grid;
}

TimeGrid grid_of(const Model& model) {
  TimeGrid grid(model);
  admit_operations(model.operations, grid);
  return grid;
}

Time last_dated_event(const Model& model) {
  Time last;
  for (const Job& job : model.jobs) raise_to(last, job.release);
  for (const Machine& machine : model.machines) raise_to(last, machine.calendar.settled_from());
  if (!model.progress) return last;
  for (const StepProgress& step : model.progress->steps) raise_to(last, step.start);
  for (const JobProgress& job : model.progress->jobs) raise_to(last, job.end);
  return std::max(last, model.progress->now);
}

Int128 longest_span(const Calendar& calendar, Time work) {
  const Time cycle = calendar.cycle(), from = calendar.settled_from();
  if (!cycle) return work.raw;
  const Time open_in_cycle = calendar.open_before(from + cycle) - calendar.open_before(from);
  return work.raw + Int128{ceil_count(work, open_in_cycle)} * (cycle - open_in_cycle).raw;
}

Time greatest_load(const Line& line, int resource) {
  const Time changeover = longest_changeover(line.resource(resource));
  Time load;
  for (const JobId job : line.jobs())
    if (const Task& task = line.task(job, resource); task.exists())
      load = capped(load + task.work + task.setup + changeover);
  return load;
}

Time time_horizon(const Line& line) {
  const bool moves_single_tasks =
      line.model().minimizes(Objective::kWaiting) || line.features().has(Feature::kRehire);
  return moves_single_tasks ? kNever : horizon_by_stages(line);
}

}  // namespace shopc
