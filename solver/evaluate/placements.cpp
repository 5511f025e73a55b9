#include "evaluate/placements.hpp"

#include <numeric>
#include <utility>

#include "evaluate/completion.hpp"
#include "evaluate/rosters.hpp"
#include "problem/holdings.hpp"
#include "problem/ordering.hpp"

namespace shopc {
namespace {

/// The task's place in its job's way.
int step_of(const Problem& problem, const Plan& plan, int task) {
  return problem.model().chooses_way(problem.task(task).job) ? plan.placements[task].step : task;
}

/// The lists are those of one machine. An odd copy keeps its number, and so does one with a past.
void renumber_copies(const Model& model, std::span<WorkList> lists) {
  if (lists.size() > 1 && lists.front().unit != kNone) return;
  const auto has_past = [&](const WorkList& list) { return past_of(model, list.machine, list.copy) != nullptr; };
  for (const bool are_owned : {true, false}) {
    std::vector<WorkList*> alike;
    for (WorkList& list : lists)
      if (is_owned(model, list) == are_owned && model.machines[list.machine].odd_copy(list.copy) == nullptr &&
          !has_past(list))
        alike.push_back(&list);
    std::ranges::stable_sort(alike, {}, [](const WorkList* list) { return list->operations.front().start; });
    int copy = are_owned || lists.empty() ? 0 : model.machines[lists.front().machine].owned;
    for (WorkList* list : alike) {
      while (model.machines[list->machine].odd_copy(copy) != nullptr || has_past({list->machine, kNone, copy}))
        ++copy;
      list->copy = copy++;
    }
  }
  std::ranges::stable_sort(lists, {}, &WorkList::copy);
}

/// Enters what a phase holds. Unless `own` is null, one copy of that machine is the step's own: the one that was
/// planned for it, or else the first.
void add_members(const Problem& problem, const Team::Phase& phase, std::vector<int> rented, Activity activity,
                 const MachineId* own, Rosters& rosters) {
  const Model& model = problem.model();
  std::vector<Team::Member> parts;
  for (auto [thing, copy, amount] : phase.members) {
    for (; amount > 0; amount -= parts.back().amount) {
      const bool may_be_own =
          own != nullptr && *own == thing && std::ranges::count(parts, thing, &Team::Member::thing) == 0;
      const auto named = std::ranges::find_if(rented, [&, member = std::pair(thing, copy)](int resource) {
        const Problem::Stock& stock = problem.stocks()[problem.resource(resource).stock];
        return member == std::pair(stock.thing, stock.copy);
      });
      parts.push_back({thing, named == rented.end() ? copy : problem.resource(*named).copy,
                       model.machines[thing].is_pool && !may_be_own ? amount : kWhole});
      if (named != rented.end()) rented.erase(named);
    }
  }
  auto own_part = own == nullptr ? parts.end() : std::ranges::find(parts, *own, &Team::Member::thing);
  if (own_part != parts.end() && model.progress && model.progress->steps[activity.operation].copy != kNone)
    if (const auto planned =
            std::ranges::find(parts, Team::Member{*own, model.progress->steps[activity.operation].copy});
        planned != parts.end())
      own_part = planned;
  const Activity::Role role = activity.role;
  for (auto part = parts.begin(); part != parts.end(); ++part) {
    activity.role = part == own_part ? Activity::Role::kOwn : role;
    activity.amount = part->amount;
    rosters.add(part->thing, part->copy, activity);
  }
}

/// The facts go before all other work of their lists. A copy that is stated to be on hire has a list in any case.
void add_past(const Model& model, MachineId machine, std::vector<WorkList>& lists) {
  const auto list_for = [&](int copy) -> WorkList& {
    const auto found = std::ranges::lower_bound(lists, copy, {}, &WorkList::copy);
    return found != lists.end() && found->copy == copy ? *found : *lists.insert(found, {machine, kNone, copy});
  };
  std::ranges::stable_sort(lists, {}, &WorkList::copy);
  for (const WorkList& past : model.progress->past) {
    if (past.machine != machine || model.machines[machine].is_counted()) continue;
    WorkList& list = list_for(past.copy);
    list.operations.insert(list.operations.begin(), past.operations.begin(), past.operations.end());
    list.setups.insert(list.setups.begin(), past.setups.begin(), past.setups.end());
  }
  for (const auto& [key, copy] : model.progress->copies)
    if (key.first == machine && !model.machines[machine].is_free(key.second) &&
        (!copy.uses.empty() || !copy.ended_hires.empty()))
      list_for(key.second);
}

/// By task, where there are loads: its mode, with the longest work and setup of its load. Otherwise empty.
std::vector<Problem::Mode> modes_of_loads(const Problem& problem, const Plan& plan) {
  std::vector<Problem::Mode> modes;
  if (!problem.features().has(Feature::kLoads)) return modes;
  const std::vector<int> leaders = leaders_in(problem, plan);
  for (int task = 0; task < problem.task_count(); ++task) {
    modes.push_back(problem.mode(problem.mode_in(plan, task)));
    if (leaders[task] == kNone) continue;
    for (Time Problem::Mode::*part : {&Problem::Mode::work, &Problem::Mode::lead, &Problem::Mode::trail})
      raise_to(modes[leaders[task]].*part, modes[task].*part);
  }
  for (int task = 0; task < problem.task_count(); ++task)
    if (leaders[task] != kNone) modes[task].work = modes[leaders[task]].work;
  return modes;
}

/// Whether a phase holds just what the entries say, beside one of `own` if that is counted.
bool holds_as_listed(const Model& model, const Team::Phase& phase, std::span<const Holdings::Entry> entries,
                     const WorkList* own) {
  std::map<std::pair<int, int>, int> amounts;
  const auto add = [&](MachineId thing, int copy, int amount) {
    amounts[{thing, model.machines[thing].odd_copy(copy) == nullptr ? kNone : copy}] += amount;
  };
  for (const auto& [thing, copy, amount] : phase.members) add(thing, copy, -amount);
  for (const auto& [thing, amount, copies] : entries) {
    if (copies.empty()) add(thing, kNone, amount);
    for (const int copy : copies) add(thing, copy, kWhole);
  }
  if (own != nullptr && model.machines[own->machine].is_counted() && !model.machines[own->machine].is_stand_in())
    add(own->machine, own->copy, kWhole);
  return std::ranges::all_of(amounts, [](const auto& entry) { return entry.second == 0; });
}

}  // namespace

std::vector<int> by_resource_and_turn(const Plan& plan) {
  // The keys are sorted with the tasks, since looking each one up would miss the cache in a large shop.
  std::vector<std::array<int, 3>> keys;
  keys.reserve(plan.placements.size());
  for (const Placement& placement : plan.placements)
    keys.push_back({placement.resource, placement.turn, size_of(keys)});
  std::ranges::sort(keys);
  std::vector<int> tasks;
  tasks.reserve(keys.size());
  for (const auto& [resource, turn, task] : keys) tasks.push_back(task);
  return tasks;
}

std::vector<int> way_in(const Problem& problem, const Plan& plan, JobId job) {
  std::vector<int> way(problem.task_count(job));
  std::iota(way.begin(), way.end(), problem.first_task(job));
  std::ranges::stable_sort(way, {}, [&](int task) { return step_of(problem, plan, task); });
  return way;
}

std::vector<int> leaders_in(const Problem& problem, const Plan& plan) {
  std::vector<int> leaders(problem.task_count(), kNone);
  if (!problem.features().has(Feature::kLoads)) return leaders;
  std::map<std::pair<int, int>, int> firsts;
  for (int task = 0; task < problem.task_count(); ++task) {
    const Placement& placement = plan.placements[task];
    if (!problem.resource(placement.resource).holds) continue;
    if (const auto [first, is_new] = firsts.try_emplace({placement.resource, placement.turn}, task); !is_new)
      leaders[task] = first->second;
  }
  return leaders;
}

std::vector<Time> works_in(const Problem& problem, const Plan& plan) {
  std::vector<Time> works(problem.task_count());
  const std::vector<Problem::Mode> loaded = modes_of_loads(problem, plan);
  for (const JobId job : problem.model().jobs.ids()) {
    const std::vector<int> way = way_in(problem, plan, job);
    for (int step = 0; step < size_of(way); ++step) {
      const Problem::Mode& mode = problem.mode(problem.mode_in(plan, way[step]));
      works[way[step]] += loaded.empty() ? mode.work : loaded[way[step]].work;
      if (step + 1 == size_of(way)) continue;
      works[way[step]] += mode.loading;
      works[way[step + 1]] += mode.loading;
    }
  }
  return works;
}

std::vector<int> modes_in(const Problem& problem, const Schedule& schedule) {
  const Model& model = problem.model();
  const Holdings holdings(model, schedule);
  ByOperation<std::pair<const WorkList*, const Activity*>> steps(model.operations.count());
  for (const WorkList& list : schedule.work_lists)
    for (const Activity& step : list.operations)
      if (step.is_own()) steps[step.operation] = {&list, &step};
  std::vector<int> modes(problem.task_count(), kNone);
  for (int task = 0; task < problem.task_count(); ++task) {
    const OperationId operation = problem.task(task).operation;
    const auto [list, step] = steps[operation];
    if (problem.task(task).is_past) modes[task] = problem.task(task).first_mode;
    if (problem.task(task).is_past || step == nullptr) continue;
    const Activity* first = step;
    while (first->joins_load) --first;
    const Machine& machine = model.machines[list->machine];
    for (int index = problem.task(task).end_mode; index-- > problem.task(task).first_mode;) {
      const Problem::Mode& mode = problem.mode(index);
      const int copy = problem.resource(mode.demand.first_resource).copy;
      if (mode.alternative != step->alternative ||
          (!machine.is_counted() && machine.odd_copy(copy) != machine.odd_copy(list->copy)))
        continue;
      const auto for_setup = holdings.of_setup(first->operation);
      if (mode.joint == nullptr ||
          (holds_as_listed(model, mode.joint->team->work, holdings.of_work(first->operation), list) &&
           (for_setup.empty() || holds_as_listed(model, mode.joint->team->setup, for_setup, nullptr))))
        modes[task] = index;
    }
  }
  return modes;
}

std::optional<Plan> plan_of(const Problem& problem, const Schedule& schedule) {
  if (problem.obstacle()) return std::nullopt;
  ByOperation<int> first_parts(problem.model().operations.count());
  for (int task = problem.task_count(); task-- > 0;) first_parts[problem.task(task).operation] = task;
  const Model& model = problem.model();
  const auto resource_of = [&](MachineId machine, int unit, int copy) {
    for (int index = 0; index < problem.resource_count(); ++index)
      if (const Problem::Resource& each = problem.resource(index);
          each.machine == machine && (each.is_shared || (each.unit == unit && each.copy == copy)))
        return index;
    return kNone;
  };
  const std::vector<int> modes = problem.joints().empty() ? std::vector<int>{} : modes_in(problem, schedule);
  const auto task_on = [&](OperationId operation, int resource) {
    for (int task = first_parts[operation];
         task < problem.task_count() && problem.task(task).operation == operation; ++task)
      if (problem.mode_on(task, resource) != kNone && (modes.empty() || modes[task] != kNone)) return task;
    return kNone;
  };
  Plan plan{schedule.route, schedule.order, {}, std::vector<Placement>(problem.task_count())};
  plan.shifts = schedule.shifts;
  // Each with the first of its load.
  std::vector<std::pair<int, int>> joiners;
  plan.staffing.resize(problem.joints().empty() ? 0 : problem.task_count());
  int placed = 0;
  for (int task = 0; task < problem.task_count(); ++task) {
    const Problem::Task& past = problem.task(task);
    if (!past.is_past) continue;
    plan.placements[task] = {problem.resource_count() - 1, 0,
                             schedule.steps.empty() ? 0 : schedule.steps[past.operation], past.not_before};
    if (!plan.staffing.empty()) plan.staffing[task].mode = past.first_mode;
    ++placed;
  }
  for (const WorkList& list : schedule.work_lists) {
    const bool is_counted = model.machines[list.machine].is_counted();
    const int own = resource_of(list.machine, list.unit, list.copy),
              resource = is_counted ? resource_of(model.stand_in(), kNone, 0) : own;
    int turn = 0, leader = kNone;
    for (const Activity& part : list.operations) {
      if (is_fact(model, part.operation)) continue;
      if (is_counted && own != kNone && own != resource) {
        Staffing& staffing = plan.staffing[first_parts[part.operation]];
        (part.role == Activity::Role::kHeldForSetup ? staffing.setup_copies : staffing.copies).push_back(own);
      }
      if (!part.is_own()) continue;
      const int task = task_on(part.operation, resource);
      if (task == kNone) return std::nullopt;
      plan.placements[task] = {resource, is_counted ? 0 : turn++,
                               schedule.steps.empty() ? 0 : schedule.steps[part.operation], part.start};
      if (!plan.staffing.empty()) plan.staffing[task].mode = modes[task];
      ++placed;
      if (part.joins_load) joiners.emplace_back(task, leader);
      if (!part.joins_load) leader = task;
    }
    for (const Activity& setup : list.setups)
      if (const int task = first_parts[setup.operation]; !plan.staffing.empty() &&
                                                         !is_fact(model, setup.operation) &&
                                                         problem.mode(plan.staffing[task].mode).places_setup())
        plan.staffing[task].setup_start = std::max(
            setup.start,
            problem.mode(plan.staffing[task].mode).joint->setup.calendar->exact().next_open(now_of(model)));
  }
  for (const auto& [task, leader] : joiners) problem.join_load(plan, task, leader);
  return placed == problem.task_count() ? std::optional(std::move(plan)) : std::nullopt;
}

Schedule schedule_of(const Problem& problem, const Plan& plan) {
  const Model& model = problem.model();
  Schedule draft{.route = plan.route, .order = plan.order, .split_is_tied = problem.split_is_tied()};
  if (model.open_route) draft.steps.resize(model.operations.count());
  for (JobId job{0}; job < model.job_count() && model.open_route; ++job) {
    int step = 0;
    if (const JobProgress* past = past_of(model, job))
      for (const OperationId fact : past->facts) draft.steps[fact] = step++;
    for (const int task : way_in(problem, plan, job))
      if (!problem.task(task).is_past) draft.steps[problem.task(task).operation] = step++;
  }
  const std::vector<Time> works = works_in(problem, plan);
  const std::vector<int> leaders = leaders_in(problem, plan);
  const std::vector<Problem::Mode> loaded = modes_of_loads(problem, plan);
  ByMachine<std::vector<WorkList>> lists(model.machines.size());
  Rosters rosters(model);
  int last_resource = kNone;
  const Problem::Mode* previous = nullptr;
  for (const WorkList& list : model.progress ? std::span(model.progress->past) : std::span<const WorkList>{})
    for (const Activity& fact : list.operations)
      if (const Machine& thing = model.machines[list.machine]; thing.is_counted())
        rosters.add(list.machine, thing.has_numbers() ? list.copy : kNone, fact);
  for (const int task : by_resource_and_turn(plan)) {
    if (problem.task(task).is_past) continue;
    const Placement& placement = plan.placements[task];
    const Problem::Resource& resource = problem.resource(placement.resource);
    const Problem::Mode& mode = loaded.empty() ? problem.mode(problem.mode_in(plan, task)) : loaded[task];
    const OperationId operation = problem.task(task).operation;
    const auto activity_in = [&](const QuickCalendar& calendar, Time start, Time work, Activity::Role role) {
      return Activity{mode.job, operation,        start, calendar.exact().advance(start, work),
                      work,     mode.alternative, role};
    };
    Activity own = activity_in(problem.calendar_of(mode), placement.start, works[task], Activity::Role::kOwn);
    own.joins_load = leaders[task] != kNone;
    if (std::exchange(last_resource, placement.resource) != placement.resource) {
      previous = nullptr;
      if (!resource.is_shared) lists[resource.machine].push_back({resource.machine, resource.unit, resource.copy});
    }
    if (!resource.is_shared) lists[resource.machine].back().operations.push_back(own);
    if (own.joins_load) continue;
    const Time setup = Problem::setup_between(resource, std::exchange(previous, &mode), mode);
    if (mode.joint == nullptr) continue;

    const Staffing& staffing = plan.staffing[task];
    const MachineId machine = model.operations.alternative(operation, mode.alternative).machine;
    if (model.machines[machine].is_stand_in()) rosters.add(machine, kNone, own);
    add_members(problem, mode.joint->team->work, staffing.copies,
                activity_in(problem.calendar_of(mode), placement.start, works[task], Activity::Role::kHeld),
                &machine, rosters);
    if (!mode.places_setup() || !setup) continue;
    Activity placed =
        activity_in(*mode.joint->setup.calendar, staffing.setup_start, setup, Activity::Role::kHeldForSetup);
    add_members(problem, mode.joint->team->setup, staffing.setup_copies, placed, nullptr, rosters);
    placed.role = Activity::Role::kOwn;
    lists[machine].back().setups.push_back(placed);
  }
  for (const MachineId machine : route_and_crews(model, plan.route)) {
    if (model.machines[machine].is_counted()) lists[machine] = rosters.lists_of(machine);
    if (model.progress) add_past(model, machine, lists[machine]);
    renumber_copies(model, lists[machine]);
    std::ranges::move(lists[machine], std::back_inserter(draft.work_lists));
  }
  return completed(model, std::move(draft));
}

}  // namespace shopc
