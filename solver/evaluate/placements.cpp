#include "evaluate/placements.hpp"

#include <numeric>
#include <utility>

#include "evaluate/completion.hpp"

namespace shopc {
namespace {

/// The task's place in its job's way.
int step_of(const Problem& problem, const Plan& plan, int task) {
  return problem.model().chooses_way(problem.task(task).job) ? plan.placements[task].step : task;
}

void renumber_copies(const Model& model, std::vector<WorkList>& lists) {
  for (auto first = lists.begin(), last = first; first != lists.end(); first = last) {
    last = std::find_if(first, lists.end(), [&](const WorkList& list) {
      return list.machine != first->machine || list.unit != first->unit ||
             is_free(model, list) != is_free(model, *first);
    });
    std::stable_sort(first, last, [](const WorkList& a, const WorkList& b) {
      return a.operations.front().start < b.operations.front().start;
    });
    int copy = is_free(model, *first) ? 0 : model.machines[first->machine].owned;
    for (auto list = first; list != last; ++list) list->copy = copy++;
  }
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

std::optional<Plan> plan_of(const Problem& problem, const Schedule& schedule) {
  if (problem.obstacle()) return std::nullopt;
  ByOperation<int> first_parts(problem.model().operations.count());
  for (int task = problem.task_count(); task-- > 0;) first_parts[problem.task(task).operation] = task;
  const auto task_on = [&](OperationId operation, int resource) {
    for (int task = first_parts[operation];
         task < problem.task_count() && problem.task(task).operation == operation; ++task)
      if (problem.mode_on(task, resource) != kNone) return task;
    return kNone;
  };
  Plan plan{schedule.route, schedule.order, {}, std::vector<Placement>(problem.task_count())};
  int placed = 0;
  for (const WorkList& list : schedule.work_lists) {
    const auto is_its_resource = [&](const Problem::Resource& resource) {
      return resource.machine == list.machine && resource.unit == list.unit && resource.copy == list.copy;
    };
    int resource = 0, turn = 0;
    while (resource < problem.resource_count() && !is_its_resource(problem.resource(resource))) ++resource;
    for (const Activity& part : list.operations) {
      const int task = task_on(part.operation, resource);
      if (task == kNone) return std::nullopt;
      plan.placements[task] = {resource, turn++, schedule.steps.empty() ? 0 : schedule.steps[part.operation],
                               part.start};
      ++placed;
    }
  }
  return placed == problem.task_count() ? std::optional(std::move(plan)) : std::nullopt;
}

Schedule schedule_of(const Problem& problem, const Plan& plan) {
  const Model& model = problem.model();
  Schedule draft{.route = plan.route, .order = plan.order, .split_is_tied = problem.split_is_tied()};
  if (model.open_route) draft.steps.resize(model.operations.count());
  std::vector<Time> works(problem.task_count());
  for (const JobId job : model.jobs.ids()) {
    const std::vector<int> way = way_in(problem, plan, job);
    for (int step = 0; step < size_of(way); ++step) {
      const int task = way[step];
      const Problem::Mode& mode = problem.mode(problem.mode_on(task, plan.placements[task].resource));
      works[task] += mode.work;
      if (model.open_route) draft.steps[problem.task(task).operation] = step;
      if (step + 1 == size_of(way)) continue;
      works[task] += mode.loading;
      works[way[step + 1]] += mode.loading;
    }
  }
  int last_resource = kNone;
  for (const int task : by_resource_and_turn(plan)) {
    const Placement& placement = plan.placements[task];
    const Problem::Resource& resource = problem.resource(placement.resource);
    if (std::exchange(last_resource, placement.resource) != placement.resource)
      draft.work_lists.push_back({resource.machine, resource.unit, resource.copy});
    draft.work_lists.back().operations.push_back(
        {problem.task(task).job, problem.task(task).operation, placement.start,
         resource.calendar->exact().advance(placement.start, works[task]), works[task]});
  }
  renumber_copies(model, draft.work_lists);
  return completed(model, std::move(draft));
}

}  // namespace shopc
