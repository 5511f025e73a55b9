#include "risk/rerun.hpp"

#include <utility>

#include "problem/ordering.hpp"

namespace shopc {

Rerun::Rerun(const Model& model, const Schedule& schedule)
    : model_(model), schedule_(schedule), operations_(model.operations.count()), awaited_(model.jobs.size()) {
  for (int work_list = 0; work_list < size_of(schedule.work_lists); ++work_list) {
    const int first_part = size_of(parts_);
    add_parts(work_list);
    add_stints(work_list, first_part);
  }
  link_ways();
  sort_parts();
}

void Rerun::add_parts(int work_list) {
  using Kind = TimeSlot::Kind;
  const WorkList& list = schedule_.work_lists[work_list];
  const Machine& machine = model_.machines[list.machine];
  resources_.push_back({.machine = list.machine,
                        .calendar = &machine.calendar,
                        .tariff = {},
                        .forbids_pauses = machine.forbids_pauses});
  JobId previous;
  for (const Activity& activity : list.operations) {
    const JobId job = activity.job;
    const Alternative facts = model_.operations.alternative(
        activity.operation, model_.operations.alternative_on(activity.operation, list.machine));
    Operation& operation = operations_[activity.operation];
    operation.job = job;
    operation.work = length_of(facts.work, {Kind::kWork, job, list.machine, activity.operation});
    operation.setup = length_of(facts.setup, {Kind::kSetup, job, list.machine});
    operation.transport = length_of(facts.transport, {Kind::kTransport, job, list.machine});
    operation.planned_work += activity.work;
    Part part{activity.operation, work_list, activity.work, previous == kNoJob ? kNone : size_of(parts_) - 1};
    if (const Changeovers& table = machine.changeovers; !table.empty() && previous != kNoJob)
      part.changeover =
          length_of(table.between_jobs(previous, job), {Kind::kChangeover, kNoJob, list.machine, kNoOperation,
                                                        table.family_of_job[previous], table.family_of_job[job]});
    parts_.push_back(part);
    previous = job;
  }
}

void Rerun::add_stints(int work_list, int first_part) {
  const WorkList& list = schedule_.work_lists[work_list];
  if (is_free(model_, list)) return;
  const std::span<const Hire> hires = schedule_.hires_of(work_list);
  int turn = 0;
  for (auto hire = hires.begin(); hire != hires.end() && turn < size_of(list.operations); ++hire) {
    const int first = turn++;
    const bool is_last = hire + 1 == hires.end();
    while (turn < size_of(list.operations) && (is_last || list.operations[turn].start < hire[1].hired)) ++turn;
    parts_[first_part + first].hire = hire->hired;
    stints_.push_back(
        {&model_.machines[list.machine].tariff, hire->hired, first_part + first, first_part + turn - 1});
  }
}

void Rerun::link_ways() {
  for (const JobId job : model_.jobs.ids()) {
    const std::vector<OperationId> way = way_of(model_, schedule_, job);
    for (std::size_t step = 1; step < way.size(); ++step) {
      operations_[way[step]].previous = way[step - 1];
      operations_[way[step - 1]].next = way[step];
    }
    last_operations_.push_back(way.back());
    releases_.push_back(length_of(model_.jobs[job].release, {TimeSlot::Kind::kRelease, job}));
    dues_.push_back(length_of(model_.jobs[job].due.value_or(kNever), {TimeSlot::Kind::kDue, job}));
  }
  for (const auto& [earlier, later] : model_.precedences) awaited_[later].push_back(earlier);
}

void Rerun::sort_parts() {
  ByOperation<std::vector<int>> parts_of(operations_.size());
  for (int index = 0; index < size_of(parts_); ++index) parts_of[parts_[index].operation].push_back(index);
  for (const std::vector<int>& ring : parts_of)
    for (std::size_t at = 0; at < ring.size(); ++at) parts_[ring[at]].next_part = ring[(at + 1) % ring.size()];
  std::vector<std::pair<int, int>> arcs, blocking_arcs;
  for (int index = 0; index < size_of(parts_); ++index) {
    const Part& part = parts_[index];
    const auto wait_for = [&](OperationId operation, std::vector<std::pair<int, int>>& among) {
      if (operation == kNoOperation || operation == part.operation) return;
      for (const int earlier : parts_of[operation]) among.emplace_back(earlier, index);
    };
    const Operation& operation = operations_[part.operation];
    wait_for(operation.previous, arcs);
    if (operation.previous == kNoOperation)
      for (const JobId job : awaited_[operation.job]) wait_for(last_operations_[job], arcs);
    if (part.before == kNone) continue;
    arcs.emplace_back(part.before, index);
    if (model_.machines[resources_[part.work_list].machine].blocks)
      wait_for(operations_[parts_[part.before].operation].next, blocking_arcs);
  }
  // What lies on or behind a ring follows in the best order that is left.
  std::vector<int> places(parts_.size(), kNone);
  const auto append = [&](const std::vector<int>& order) {
    for (const int index : order) {
      if (places[index] != kNone) continue;
      places[index] = size_of(sorted_);
      sorted_.push_back(index);
    }
  };
  std::vector<std::pair<int, int>> all_arcs = arcs;
  all_arcs.insert(all_arcs.end(), blocking_arcs.begin(), blocking_arcs.end());
  append(topological_order(size_of(parts_), all_arcs));
  if (sorted_.size() == parts_.size()) return;
  std::vector<Time> starts;
  for (const WorkList& list : schedule_.work_lists)
    for (const Activity& activity : list.operations) starts.push_back(activity.start);
  std::vector<int> by_start = indexes(size_of(parts_)), ranks(parts_.size());
  std::ranges::stable_sort(by_start, {}, [&](int index) { return starts[index]; });
  for (int rank = 0; rank < size_of(by_start); ++rank) ranks[by_start[rank]] = rank;
  for (auto& [earlier, later] : arcs) std::tie(earlier, later) = std::pair(ranks[earlier], ranks[later]);
  append(picked(by_start, topological_order(size_of(parts_), arcs)));
  append(by_start);
  swaps_ = static_cast<int>(
      std::ranges::count_if(all_arcs, [&](const auto& arc) { return places[arc.first] > places[arc.second]; }));
}

Time Rerun::lag_after(const Operation& operation) const {
  return model_.transports_on_machines ? Time{} : value(operation.transport);
}

Time Rerun::work_of(const Part& part) const {
  const Operation& operation = operations_[part.operation];
  Time work = value(operation.work);
  if (model_.transports_on_machines && operation.next != kNoOperation) work += value(operation.transport);
  if (model_.transports_on_machines && operation.previous != kNoOperation)
    work += value(operations_[operation.previous].transport);
  if (part.planned_work == operation.planned_work) return capped(work);
  if (work == operation.planned_work) return part.planned_work;
  // A unit keeps its share.
  return {static_cast<std::int64_t>(Int128{capped(work).raw} * part.planned_work.raw / operation.planned_work.raw)};
}

Time Rerun::arrival_for(const Operation& operation) const {
  if (operation.previous != kNoOperation) {
    const Operation& previous = operations_[operation.previous];
    return capped(previous.end + lag_after(previous));
  }
  Time ready = value(releases_[operation.job]);
  for (const JobId job : awaited_[operation.job]) raise_to(ready, operations_[last_operations_[job]].end);
  return ready;
}

Time Rerun::cleared(const Part& part) const {
  const Operation& operation = operations_[part.operation];
  if (operation.next == kNoOperation || !model_.machines[resources_[part.work_list].machine].blocks)
    return part.end;
  return std::max(part.end, operations_[operation.next].start - lag_after(operation));
}

void Rerun::clear_times() {
  for (Operation& operation : operations_) operation.start = operation.end = {};
  for (Part& part : parts_) part.start = part.end = {};
}

bool Rerun::pass(RunOutcome& outcome) {
  bool has_changed = false;
  for (const int index : sorted_) {
    Part& part = parts_[index];
    Operation& operation = operations_[part.operation];
    Time free = part.hire, setup = value(part.changeover);
    if (!model_.setups_after) setup += value(operation.setup);
    if (part.before != kNone) {
      raise_to(free, cleared(parts_[part.before]));
      if (model_.setups_after) setup += value(operations_[parts_[part.before].operation].setup);
    }
    const Resource& resource = resources_[part.work_list];
    const Time ready = std::max(resource.calendar->advance(free, setup), arrival_for(operation)),
               work = work_of(part);
    Interval run = first_run(resource, ready, work);
    if (run.end >= kNever && resource.forbids_pauses) {
      run = {resource.calendar->next_open(ready), resource.calendar->advance(ready, work)};
      outcome.had_to_pause = true;
    }
    has_changed |= std::exchange(part.end, run.end) != run.end;
    part.start = run.start;
    // An operation starts with its first part. Times only rise from pass to pass.
    operation.start = part.start;
    for (int other = part.next_part; other != index; other = parts_[other].next_part)
      lower_to(operation.start, parts_[other].start);
    raise_to(operation.end, run.end);
  }
  effort_ += size_of(parts_);
  return has_changed;
}

RunOutcome Rerun::run(std::span<const Time> drawn) {
  drawn_ = drawn;
  RunOutcome outcome;
  clear_times();
  // Each pass carries a delay across one more swap, so a change after that many has come round a ring.
  int passes = 1;
  for (pass(outcome); swaps_ > 0 && !outcome.was_deadlocked && pass(outcome);)
    outcome.was_deadlocked = ++passes > swaps_ + 1;
  if (outcome.was_deadlocked) {
    clear_times();
    pass(outcome);
  }
  for (const JobId job : model_.jobs.ids()) {
    const Time done = operations_[last_operations_[job]].end;
    raise_to(outcome.makespan, done);
    outcome.is_on_time &= done <= std::min(value(dues_[job]), model_.jobs[job].deadline);
  }
  outcome.is_on_time &= outcome.makespan <= model_.deadline.value_or(kNever);
  for (const Stint& stint : stints_) {
    const int before = parts_[stint.first].before;
    const Time hired = before == kNone ? stint.planned : std::max(stint.planned, cleared(parts_[before]));
    outcome.rental_cost += stint.tariff->bill(
        hired, model_.hiring().returns_together ? outcome.makespan : cleared(parts_[stint.last]));
  }
  return outcome;
}

}  // namespace shopc
