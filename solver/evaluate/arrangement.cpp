#include "evaluate/arrangement.hpp"

#include <numeric>
#include <utility>

#include "evaluate/completion.hpp"
#include "problem/ordering.hpp"

namespace shopc {
namespace {

/// The task's place in its job's way.
int step_of(const FreeShop& shop, const Plan& plan, int task) {
  return shop.model().chooses_way(shop.task(task).job) ? plan.placements[task].step : task;
}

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

std::vector<int> way_in(const FreeShop& shop, const Plan& plan, JobId job) {
  std::vector<int> way(shop.end_task(job) - shop.first_task(job));
  std::iota(way.begin(), way.end(), shop.first_task(job));
  std::ranges::stable_sort(way, {}, [&](int task) { return step_of(shop, plan, task); });
  return way;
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

Arrangement::Arrangement(const FreeShop& shop)
    : list(indexes(shop.task_count())), not_before(shop.task_count()), free_from(shop.resource_count()) {
  for (const int task : list) {
    options.push_back(shop.task(task).first_option);
    resources.push_back(shop.option(options.back()).first_resource);
  }
}

void list_by_job(const FreeShop& shop, const Order& order, int from, Arrangement& arrangement) {
  auto place = arrangement.list.end();
  for (int at = size_of(order); at-- > from;)
    for (int task = shop.end_task(order[at]); task-- > shop.first_task(order[at]);) *--place = task;
}

std::optional<Arrangement> arrangement_of(const FreeShop& shop, const Plan& plan) {
  Arrangement arrangement(shop);
  for (int task = 0; task < shop.task_count(); ++task) {
    arrangement.resources[task] = plan.placements[task].resource;
    arrangement.options[task] = shop.option_on(task, arrangement.resources[task]);
    arrangement.not_before[task] = plan.placements[task].start;
  }
  if (!shop.model().allows_overtaking) {
    list_by_job(shop, plan.order, 0, arrangement);
    return arrangement;
  }
  std::vector<int> by_start = indexes(shop.task_count()), places(shop.task_count());
  std::ranges::stable_sort(by_start, {}, [&](int task) { return plan.placements[task].start; });
  for (int place = 0; place < shop.task_count(); ++place) places[by_start[place]] = place;
  std::vector<std::pair<int, int>> arcs;
  const auto keep = [&](int earlier, int later) { arcs.emplace_back(places[earlier], places[later]); };
  const std::vector<int> turns = by_resource_and_turn(plan);
  for (std::size_t at = 1; at < turns.size(); ++at)
    if (arrangement.resources[turns[at - 1]] == arrangement.resources[turns[at]]) keep(turns[at - 1], turns[at]);
  ByJob<std::pair<int, int>> ends;
  for (const JobId job : shop.model().jobs.ids()) {
    const std::vector<int> way = way_in(shop, plan, job);
    for (std::size_t step = 1; step < way.size(); ++step) keep(way[step - 1], way[step]);
    ends.emplace_back(way.front(), way.back());
  }
  for (const auto& [earlier, later] : shop.model().precedences) keep(ends[earlier].second, ends[later].first);
  arrangement.list = picked(by_start, topological_order(shop.task_count(), arcs));
  return size_of(arrangement.list) == shop.task_count() ? std::optional(std::move(arrangement)) : std::nullopt;
}

std::optional<Plan> plan_of(const FreeShop& shop, const Schedule& schedule) {
  if (shop.obstacle()) return std::nullopt;
  ByOperation<int> first_parts(shop.model().operations.count());
  for (int task = shop.task_count(); task-- > 0;) first_parts[shop.task(task).operation] = task;
  const auto task_on = [&](OperationId operation, int resource) {
    for (int task = first_parts[operation]; task < shop.task_count() && shop.task(task).operation == operation;
         ++task)
      if (shop.option_on(task, resource) != kNone) return task;
    return kNone;
  };
  Plan plan{schedule.route, schedule.order, {}, std::vector<Placement>(shop.task_count())};
  int placed = 0;
  for (const WorkList& list : schedule.work_lists) {
    const auto is_its_resource = [&](const FreeShop::Resource& resource) {
      return resource.machine == list.machine && resource.unit == list.unit && resource.copy == list.copy;
    };
    int resource = 0, turn = 0;
    while (resource < shop.resource_count() && !is_its_resource(shop.resource(resource))) ++resource;
    for (const Activity& part : list.operations) {
      const int task = task_on(part.operation, resource);
      if (task == kNone) return std::nullopt;
      plan.placements[task] = {resource, turn++, schedule.steps.empty() ? 0 : schedule.steps[part.operation],
                               part.start};
      ++placed;
    }
  }
  return placed == shop.task_count() ? std::optional(std::move(plan)) : std::nullopt;
}

Schedule schedule_of(const FreeShop& shop, const Plan& plan) {
  const Model& model = shop.model();
  Schedule draft{.route = plan.route, .order = plan.order, .split_is_tied = shop.split_is_tied()};
  if (model.open_route) draft.steps.resize(model.operations.count());
  std::vector<Time> works(shop.task_count());
  for (const JobId job : model.jobs.ids()) {
    const std::vector<int> way = way_in(shop, plan, job);
    for (int step = 0; step < size_of(way); ++step) {
      const int task = way[step];
      const FreeShop::Option& option = shop.option(shop.option_on(task, plan.placements[task].resource));
      works[task] += option.work;
      if (model.open_route) draft.steps[shop.task(task).operation] = step;
      if (step + 1 == size_of(way)) continue;
      works[task] += option.loading;
      works[way[step + 1]] += option.loading;
    }
  }
  int last_resource = kNone;
  for (const int task : by_resource_and_turn(plan)) {
    const Placement& placement = plan.placements[task];
    const FreeShop::Resource& resource = shop.resource(placement.resource);
    if (std::exchange(last_resource, placement.resource) != placement.resource)
      draft.work_lists.push_back({resource.machine, resource.unit, resource.copy});
    draft.work_lists.back().operations.push_back({shop.task(task).job, shop.task(task).operation, placement.start,
                                                  resource.calendar->exact().advance(placement.start, works[task]),
                                                  works[task]});
  }
  renumber_copies(model, draft.work_lists);
  return completed(model, std::move(draft));
}

}  // namespace shopc
