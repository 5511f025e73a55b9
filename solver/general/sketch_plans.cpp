#include "general/sketch_plans.hpp"

#include <algorithm>

#include "evaluate/list/urgent_tasks.hpp"
#include "evaluate/placements.hpp"
#include "problem/ordering.hpp"

namespace shopc {
namespace {

/// Where a job goes that the sketch does not have.
enum class Newcomer { kByDueTime, kFirst, kLast };

/// By task: its mode, copy and start in the sketch. The start is kNever if it is not there.
std::vector<TaskList::Choice> choices_in(const Problem& problem, const Schedule& sketch) {
  ByOperation<std::pair<const WorkList*, const Activity*>> steps(problem.model().operations.count());
  for (const WorkList& list : sketch.work_lists)
    for (const Activity& step : list.operations)
      if (step.is_own()) steps[step.operation] = {&list, &step};
  const std::vector<int> modes = modes_in(problem, sketch);
  std::vector<TaskList::Choice> choices(problem.task_count(), {.not_before = kNever});
  for (int task = 0; task < problem.task_count(); ++task) {
    const auto [list, step] = steps[problem.task(task).operation];
    if (step == nullptr || problem.task(task).is_past) continue;
    choices[task] = {.mode = modes[task], .not_before = step->start};
    if (modes[task] == kNone) continue;
    for (auto [resource, end] = problem.mode(modes[task]).demand; resource < end; ++resource)
      if (problem.resource(resource).copy == list->copy) choices[task].resource = resource;
  }
  return choices;
}

Time start_for(const Problem& problem, JobId job, Newcomer place) {
  const Job& facts = problem.model().jobs[job];
  Time start = place == Newcomer::kFirst ? Time{} : kNever;
  if (place == Newcomer::kByDueTime) start = std::min(facts.deadline, facts.due.value_or(kNever));
  for (int task = problem.first_task(job); task < problem.end_task(job) && start < kNever; ++task) {
    const Problem::Mode& mode = problem.modes_of(task).front();
    start = problem.calendar_of(mode).exact().retreat(std::max(Time{}, start), mode.work * 2);
  }
  return std::max(start, facts.release);
}

/// In order of the sketch's starts, with nothing decided.
TaskList list_by_starts(const Problem& problem, const std::vector<TaskList::Choice>& sketched, Newcomer place) {
  const Model& model = problem.model();
  TaskList list(problem);
  std::vector<Time> keys(problem.task_count());
  ByJob<Time> job_keys(model.jobs.size(), kNever);
  for (const JobId job : model.jobs.ids()) {
    const std::span<int> way = std::span(list.tasks).subspan(problem.first_task(job), problem.task_count(job));
    if (model.chooses_way(job))
      std::ranges::stable_sort(
          way, {}, [&](int task) { return problem.task(task).is_past ? -kNever : sketched[task].not_before; });
    Time key = -kNever;
    for (const int task : way) {
      const Time start = sketched[task].not_before;
      if (start < kNever) raise_to(key, start);
      if (key == -kNever && !problem.task(task).is_past) key = start_for(problem, job, place);
      keys[task] = key;
      if (!problem.task(task).is_past) lower_to(job_keys[job], key);
    }
  }
  if (!model.allows_overtaking) {
    Order order = model.jobs.ids().list();
    std::ranges::stable_sort(order, {},
                             [&](JobId job) { return std::pair(keys[problem.end_task(job) - 1], job_keys[job]); });
    return list_in_order(problem, order_keeping(model, order, model.precedences));
  }
  std::ranges::stable_sort(list.tasks, {}, [&](int task) { return keys[task]; });
  LinkKeeper(problem).restore(list.tasks);
  return list;
}

/// A task that cannot stay would push all that come after it. So it goes behind those that can.
TaskList with_stayers_first(TaskList list, Builder& builder) {
  const Problem& problem = builder.problem();
  const std::vector<int> by_start = list.tasks;
  std::vector<int> later;
  ByJob<char> is_late(problem.model().jobs.size());
  list.rules.fills_gaps = true;
  builder.begin_afresh(list);
  for (const int task : by_start) {
    const JobId job = problem.task(task).job;
    const int place = builder.placed();
    const auto is_from_late = [&](const Problem::Link& link) { return is_late[link.from] != 0; };
    if (is_late[job] == 0 && std::ranges::none_of(problem.links_to(job), is_from_late)) {
      list.tasks[place] = task;
      const bool is_placed = builder.place_until(place + 1);
      if (is_placed && (problem.task(task).is_past || builder.layout().stays(task))) continue;
      if (builder.placed() < place) break;
      builder.take_back_to(place);
    }
    is_late[job] = 1;
    later.push_back(task);
  }
  const bool is_whole = builder.placed() + size_of(later) == problem.task_count();
  if (is_whole) std::ranges::copy(later, list.tasks.begin() + builder.placed());
  if (!is_whole) list.tasks = by_start;
  builder.begin_afresh(list);
  return list;
}

void offer_with_and_without_hurry(TaskList list, ListProposer& proposer) {
  if (proposer.offer(list) >= kEndless && put_urgent_tasks_first(proposer.builder().problem(), list))
    proposer.offer(list);
}

}  // namespace

void offer_plans_like(const Schedule& sketch, ListProposer& proposer) {
  const Problem& problem = proposer.builder().problem();
  const std::vector<TaskList::Choice> sketched = choices_in(problem, sketch);
  bool has_newcomers = false;
  for (int task = 0; task < problem.task_count(); ++task)
    has_newcomers |= sketched[task].not_before == kNever && !problem.task(task).is_past;
  for (const Newcomer place : {Newcomer::kByDueTime, Newcomer::kFirst, Newcomer::kLast}) {
    TaskList list = list_by_starts(problem, sketched, place);
    for (int task = 0; task < problem.task_count(); ++task)
      if (sketched[task].not_before < kNever) list.choices[task] = sketched[task];
    offer_with_and_without_hurry(list, proposer);
    for (TaskList::Choice& choice : list.choices) choice.not_before = {};
    offer_with_and_without_hurry(list, proposer);
    list.rules.fills_gaps = problem.model().allows_overtaking;
    list.choices.assign(problem.task_count(), {.stays = problem.has_planned_tasks()});
    offer_with_and_without_hurry(list, proposer);
    if (problem.has_planned_tasks() && problem.model().allows_overtaking)
      offer_with_and_without_hurry(with_stayers_first(list, proposer.builder()), proposer);
    if (!has_newcomers) return;
  }
}

}  // namespace shopc
