#include "risk/rerun.hpp"

#include <utility>

#include "evaluate/placements.hpp"
#include "evaluate/problem_of.hpp"
#include "problem/costs.hpp"
#include "problem/ordering.hpp"

namespace shopc {

Rerun::Rerun(const Model& model, const Schedule& schedule)
    : model_(model), schedule_(schedule), operations_(model.operations.count()) {
  const Features used = features_of(model);
  if (used.has(Feature::kPrecedences) || used.has(Feature::kCounted) || used.has(Feature::kOwnCalendars))
    stocks_.emplace(problem_.emplace(problem_of(model, schedule.route)));
  if (problem_ && !problem_->joints().empty())
    for (int task = 0; const int mode : modes_in(*problem_, schedule))
      operations_[problem_->task(task++).operation].joint = problem_->mode(mode).joint;
  std::vector<int> first_parts;
  for (int work_list = 0; work_list < size_of(schedule.work_lists); ++work_list) {
    first_parts.push_back(size_of(parts_));
    add_parts(work_list);
  }
  for (int work_list = 0; work_list < size_of(schedule.work_lists); ++work_list)
    add_holds_and_stints(work_list, first_parts[work_list]);
  link_ways();
  sort_parts();
}

void Rerun::add_parts(int work_list) {
  using Kind = TimeSlot::Kind;
  const WorkList& list = schedule_.work_lists[work_list];
  const Machine& machine = model_.machines[list.machine];
  resources_.push_back({.machine = list.machine,
                        .calendar = &calendar_of(model_, list),
                        .tariff = {},
                        .forbids_pauses = machine.forbids_pauses});
  JobId previous;
  std::vector<OperationId> load;
  for (const Activity& activity : list.operations) {
    if (!activity.is_own()) continue;
    const JobId job = activity.job;
    const Alternative facts = model_.operations.alternative(activity.operation, activity.alternative);
    const auto own_slot = [&](Kind kind) {
      return TimeSlot{kind, job, list.machine, activity.operation, kNone, kNone, activity.alternative};
    };
    Operation& operation = operations_[activity.operation];
    operation.job = job;
    operation.work = length_of(facts.work, own_slot(Kind::kWork));
    operation.setup = length_of(
        facts.setup, facts.has_own_setup ? own_slot(Kind::kSetup) : TimeSlot{Kind::kSetup, job, list.machine});
    operation.transport = length_of(facts.transport, {Kind::kTransport, job, list.machine});
    operation.planned_work += activity.work;
    operation.part = size_of(parts_);
    if (machine.holds && !activity.joins_load) {
      load.clear();
      for (const Activity& member : load_of(list, activity)) load.push_back(member.operation);
    }
    operation.load = load;
    const bool follows = previous != kNoJob && !machine.is_counted();
    Part part{activity.operation, work_list, activity.start, activity.work, follows ? size_of(parts_) - 1 : kNone};
    part.planned_end = activity.end;
    const CopyProgress* past = past_of(model_, list.machine, list.copy);
    part.free_from = past == nullptr ? now_of(model_) : past->free_from;
    if (!follows || is_fact(model_, parts_.back().operation)) part.past = past;
    if (const Changeovers& table = machine.changeovers; !table.empty() && follows)
      part.changeover =
          length_of(table.between_jobs(previous, job), {Kind::kChangeover, kNoJob, list.machine, kNoOperation,
                                                        table.family_of_job[previous], table.family_of_job[job]});
    parts_.push_back(part);
    previous = job;
  }
  for (const Activity& setup : list.setups) {
    Operation& operation = operations_[setup.operation];
    if (operation.joint == nullptr || operation.joint->setup.calendar == nullptr) continue;
    Part part = parts_[operation.part];
    part.planned_start = setup.start;
    parts_[operation.part].holders.push_back(operation.setup_part = size_of(parts_));
    parts_.push_back(part);
  }
}

void Rerun::add_holds_and_stints(int work_list, int first_part) {
  const WorkList& list = schedule_.work_lists[work_list];
  const Machine& machine = model_.machines[list.machine];
  const auto part_at = [&](int turn) {
    const Activity& activity = list.operations[turn];
    const Operation& operation = operations_[activity.operation];
    if (!machine.is_counted()) return first_part + turn;
    return activity.role == Activity::Role::kHeldForSetup ? operation.setup_part : operation.part;
  };
  for (int turn = 1; turn < size_of(list.operations) && machine.is_counted() && machine.has_numbers(); ++turn)
    parts_[part_at(turn)].holders.push_back(part_at(turn - 1));
  for (int turn = 0; turn < size_of(list.operations) && machine.running.rate; ++turn)
    if (const Activity& step = list.operations[turn];
        step.role != Activity::Role::kHeldForSetup && !step.joins_load)
      runners_[{list.machine, part_at(turn)}] += step.amount;
  if (is_free(model_, list)) return;
  const std::span<const Hire> hires = schedule_.hires_of(work_list);
  int turn = 0;
  while (turn < size_of(list.operations) && is_fact(model_, list.operations[turn].operation)) ++turn;
  for (auto hire = hires.begin(); hire != hires.end(); ++hire) {
    const bool is_last = hire + 1 == hires.end();
    if (turn == size_of(list.operations) ||
        (model_.progress && !is_last && hire->returned < list.operations[turn].end)) {
      settled_rent_ += hire->cost;
      continue;
    }
    const int first = turn++;
    while (turn < size_of(list.operations) && (is_last || list.operations[turn].start < hire[1].hired)) ++turn;
    const int setup_part = machine.is_counted() ? kNone : operations_[list.operations[first].operation].setup_part;
    Part& part = parts_[setup_part == kNone ? part_at(first) : setup_part];
    raise_to(machine.is_counted() ? part.hire_of_held : part.hire, hire->hired);
    stints_.push_back({&tariff_of(model_, list), hire->hired,
                       first == 0 || hire->hired < now_of(model_) ? kNone : part_at(first - 1), part_at(turn - 1),
                       machine.is_counted()});
  }
}

void Rerun::link_ways() {
  for (const JobId job : model_.jobs.ids()) {
    const std::vector<OperationId> way = way_of(model_, schedule_, job);
    for (const OperationId operation : way) operations_[operation].job = job;
    for (std::size_t step = 1; step < way.size(); ++step) {
      operations_[way[step]].previous = way[step - 1];
      operations_[way[step - 1]].next = way[step];
    }
    first_operations_.push_back(way.front());
    last_operations_.push_back(way.back());
    releases_.push_back(length_of(model_.jobs[job].release, {TimeSlot::Kind::kRelease, job}));
    dues_.push_back(length_of(model_.jobs[job].due.value_or(kNever), {TimeSlot::Kind::kDue, job}));
  }
}

/// As near to that as keeps the arcs. Parts on or behind a ring are left out.
std::vector<int> Rerun::order_by_starts(std::vector<std::pair<int, int>> arcs) const {
  std::vector<int> by_start = indexes(size_of(parts_)), ranks(parts_.size());
  std::ranges::stable_sort(by_start, {}, [&](int index) { return parts_[index].planned_start; });
  for (int rank = 0; rank < size_of(by_start); ++rank) ranks[by_start[rank]] = rank;
  for (auto& [earlier, later] : arcs) std::tie(earlier, later) = std::pair(ranks[earlier], ranks[later]);
  return picked(by_start, topological_order(size_of(parts_), arcs));
}

void Rerun::sort_parts() {
  ByOperation<std::vector<int>> parts_of(operations_.size());
  const auto is_setup = [&](int index) { return operations_[parts_[index].operation].setup_part == index; };
  for (int index = 0; index < size_of(parts_); ++index)
    if (!is_setup(index)) parts_of[parts_[index].operation].push_back(index);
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
    const auto wait_for_job = [&](const Operation& own) {
      wait_for(own.previous, arcs);
      for (const Problem::Link& link : problem_ ? problem_->links_to(own.job) : std::span<const Problem::Link>{})
        if ((link.is_to_finish() ? own.next : own.previous) == kNoOperation)
          wait_for((link.is_from_start() ? first_operations_ : last_operations_)[link.from], arcs);
    };
    if (is_fact(model_, part.operation)) continue;
    if (!is_setup(index)) wait_for_job(operation);
    if (!is_setup(index) && !joins_load(part))
      for (const OperationId member : operation.load) wait_for_job(operations_[member]);
    for (const int holder : part.holders) arcs.emplace_back(holder, index);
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
  append(order_by_starts(all_arcs));
  if (sorted_.size() == parts_.size()) return;
  append(order_by_starts(arcs));
  append(order_by_starts({}));
  swaps_ = static_cast<int>(
      std::ranges::count_if(all_arcs, [&](const auto& arc) { return places[arc.first] > places[arc.second]; }));
}

Time Rerun::lag_after(const Operation& operation) const {
  return model_.transports_on_machines ? Time{} : value(operation.transport);
}

Time Rerun::work_of(const Part& part) const {
  const Operation& operation = operations_[part.operation];
  if (is_fact(model_, part.operation)) return part.planned_work;
  if (!operation.load.empty())
    return most_in_load(part.operation, [&](const Operation& each) { return value(each.work); });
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
  return std::max(value(releases_[operation.job]), linked_moment(operation.job, false));
}

/// The first that its links allow a job's start or finish.
Time Rerun::linked_moment(JobId job, bool is_finish) const {
  Time first;
  if (!problem_) return first;
  for (const Problem::Link& link : problem_->links_to(job))
    if (link.is_to_finish() == is_finish)
      raise_to(first, link.earliest_after(link.is_from_start() ? operations_[first_operations_[link.from]].start
                                                               : operations_[last_operations_[link.from]].end));
  return first;
}

Time Rerun::setup_of(const Part& part) const {
  const auto setup = [&](const Operation& each) { return value(each.setup); };
  const int owner = model_.setups_after ? part.before : static_cast<int>(&part - parts_.data());
  const Time whole =
      value(part.changeover) + (owner == kNone ? Time{} : most_in_load(parts_[owner].operation, setup));
  return part.past == nullptr ? whole : part.past->setup_left(operations_[part.operation].job, whole);
}

Amount Rerun::further_costs(Time makespan) const {
  Amount cost = price_of(model_, model_.shifts) + overhead_until(model_, makespan);
  for (const JobId job : model_.jobs.ids())
    cost += penalty_for(model_, model_.jobs[job], operations_[last_operations_[job]].end - value(dues_[job]));
  for (const auto& [use, amount] : runners_)
    cost += running_cost(model_, MachineId{use.first}, amount, work_of(parts_[use.second]));
  return cost;
}

/// Its end is kNever if it fits nowhere.
Interval Rerun::run_of(const Part& part, bool may_pause) {
  const Operation& operation = operations_[part.operation];
  if (is_fact(model_, part.operation)) return {part.planned_start, part.planned_end};
  if (joins_load(part)) return {parts_[part.before].start, parts_[part.before].end};
  const Resource& resource = resources_[part.work_list];
  const bool is_setup = operation.setup_part != kNone && &part == &parts_[operation.setup_part];
  Time ready = part.before == kNone ? part.hire : std::max(part.hire, cleared(parts_[part.before]));
  raise_to(ready, part.free_from);
  if (operation.setup_part == kNone) ready = resource.calendar->advance(ready, setup_of(part));
  if (!is_setup && model_.is_pinned(part.operation)) raise_to(ready, part.planned_start);
  raise_to(ready, part.hire_of_held);
  for (const int holder : part.holders) raise_to(ready, parts_[holder].end);
  const Problem::Phase* phase = operation.joint == nullptr ? nullptr
                                : is_setup                 ? &operation.joint->setup
                                                           : &operation.joint->work;
  const Calendar& calendar = phase == nullptr ? *resource.calendar : phase->calendar->exact();
  const Time work = is_setup ? setup_of(part) : work_of(part);
  const auto arrival = [&](const Operation& each) { return arrival_for(each); };
  const auto least_end = [&](const Operation& each) {
    return each.next == kNoOperation ? linked_moment(each.job, true) : Time{};
  };
  if (!is_setup) raise_to(ready, most_in_load(part.operation, arrival));
  if (const Time end = is_setup ? Time{} : most_in_load(part.operation, least_end))
    raise_to(ready, calendar.retreat(end, work));
  const bool forbids_pauses = !may_pause && !is_setup &&
                              (phase == nullptr ? resource.forbids_pauses : operation.joint->team->forbids_pauses);
  if (Fit fit; phase != nullptr && ready < kNever && stocks_->find_fit(*phase, forbids_pauses, ready, work, fit)) {
    stocks_->book(*phase, fit.start, fit.end, kNone);
    return {fit.start, fit.end};
  }
  return phase == nullptr || may_pause ? first_run(calendar, forbids_pauses, ready, work)
                                       : Interval{kNever, kNever};
}

Time Rerun::cleared(const Part& part) const {
  const Operation& operation = operations_[part.operation];
  const WorkList& list = schedule_.work_lists[part.work_list];
  if (operation.next == kNoOperation || !model_.machines[list.machine].blocks) return part.end;
  if (is_fact(model_, part.operation) && past_of(model_, list.machine, list.copy)->blocker != part.operation)
    return part.end;
  return std::max(part.end, operations_[operation.next].start - lag_after(operation));
}

void Rerun::clear_times() {
  for (Operation& operation : operations_) operation.start = operation.end = {};
  for (Part& part : parts_) part.start = part.end = {};
  for (const JobId job : model_.jobs.ids()) {
    const JobProgress* past = past_of(model_, job);
    if (past == nullptr) continue;
    operations_[past->facts.front()].start = past->start;
    operations_[past->facts.back()].end = past->end;
  }
}

bool Rerun::pass(RunOutcome& outcome) {
  bool has_changed = false;
  if (stocks_) stocks_->clear({});
  for (const int index : sorted_) {
    Part& part = parts_[index];
    Operation& operation = operations_[part.operation];
    Interval run = run_of(part, false);
    if (run.end >= kNever) {
      run = run_of(part, true);
      outcome.had_to_pause |= run.end < kNever;
    }
    has_changed |= std::exchange(part.end, run.end) != run.end;
    part.start = run.start;
    if (operation.setup_part == index) continue;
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
  outcome.rental_cost = settled_rent_ + further_costs(outcome.makespan);
  for (const Stint& stint : stints_) {
    const auto left = [&](int part) { return stint.is_held ? parts_[part].end : cleared(parts_[part]); };
    const Time hired = stint.before == kNone ? stint.planned : std::max(stint.planned, left(stint.before));
    outcome.rental_cost +=
        stint.tariff->bill(hired, model_.hiring().returns_together ? outcome.makespan : left(stint.last));
  }
  return outcome;
}

}  // namespace shopc
