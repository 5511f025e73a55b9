#include "evaluate/list/task_list.hpp"

#include "evaluate/placements.hpp"
#include "problem/ordering.hpp"

namespace shopc {

void OffHire::add(const Stretch& added) {
  if (added.until <= added.from) return;
  Stretch joined = added;
  std::erase_if(stretches_, [&](const Stretch& old) {
    if (old.resource != added.resource || old.until < added.from || old.from > added.until) return false;
    lower_to(joined.from, old.from);
    raise_to(joined.until, old.until);
    return true;
  });
  stretches_.insert(std::ranges::lower_bound(stretches_, joined), joined);
}

void OffHire::remove(const Stretch& removed) {
  if (removed.until <= removed.from) return;
  Stretch earlier{removed.resource, removed.from, removed.from},
      later{removed.resource, removed.until, removed.until};
  std::erase_if(stretches_, [&](const Stretch& old) {
    if (old.resource != removed.resource || old.until <= removed.from || old.from >= removed.until) return false;
    lower_to(earlier.from, old.from);
    raise_to(later.until, old.until);
    return true;
  });
  add(earlier);
  add(later);
}

TaskList::TaskList(const Problem& problem) : tasks(indexes(problem.task_count())), choices(problem.task_count()) {}

TaskList list_in_order(const Problem& problem, const Order& order) {
  TaskList list(problem);
  list.tasks.clear();
  for (const JobId job : order)
    for (int task = problem.first_task(job); task < problem.end_task(job); ++task) list.tasks.push_back(task);
  return list;
}

std::optional<TaskList> exact_list_of(const Problem& problem, const Plan& plan) {
  TaskList list(problem);
  for (int task = 0; task < problem.task_count(); ++task) {
    const Placement& placement = plan.placements[task];
    list.choices[task] = {problem.mode_on(task, placement.resource), placement.resource, placement.start};
  }
  if (!problem.model().allows_overtaking) {
    list.tasks = list_in_order(problem, plan.order).tasks;
    return list;
  }
  std::vector<int> by_start = indexes(problem.task_count()), places(problem.task_count());
  std::ranges::stable_sort(by_start, {}, [&](int task) { return plan.placements[task].start; });
  for (int place = 0; place < problem.task_count(); ++place) places[by_start[place]] = place;
  std::vector<std::pair<int, int>> arcs;
  const auto keep = [&](int earlier, int later) { arcs.emplace_back(places[earlier], places[later]); };
  const std::vector<int> turns = by_resource_and_turn(plan);
  for (std::size_t at = 1; at < turns.size(); ++at)
    if (list.choices[turns[at - 1]].resource == list.choices[turns[at]].resource) keep(turns[at - 1], turns[at]);
  ByJob<std::pair<int, int>> ends;
  for (const JobId job : problem.model().jobs.ids()) {
    const std::vector<int> way = way_in(problem, plan, job);
    for (std::size_t step = 1; step < way.size(); ++step) keep(way[step - 1], way[step]);
    ends.emplace_back(way.front(), way.back());
  }
  for (const auto& [earlier, later] : problem.model().precedences) keep(ends[earlier].second, ends[later].first);
  list.tasks = picked(by_start, topological_order(problem.task_count(), arcs));
  return size_of(list.tasks) == problem.task_count() ? std::optional(std::move(list)) : std::nullopt;
}

}  // namespace shopc
