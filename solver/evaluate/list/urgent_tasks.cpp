#include "evaluate/list/urgent_tasks.hpp"

#include <algorithm>

#include "evaluate/list/link_keeper.hpp"

namespace shopc {
namespace {

/// Whether a fact limits how long its first open task may wait.
bool is_hurried_by_facts(const Problem& problem, JobId job) {
  const auto hurries = [&](const Problem::Link& link) {
    return link.longest_wait() < kNever && is_from_past(problem.model(), *link.rule);
  };
  const int first = problem.first_task(job);
  const bool has_limit =
      problem.modes_of(first).front().longest_wait < kNever || problem.features().has(Feature::kBlocking);
  return (problem.task(first).is_past && has_limit) || std::ranges::any_of(problem.links_to(job), hurries);
}

}  // namespace

bool put_urgent_tasks_first(const Problem& problem, TaskList& list) {
  enum Urgency : char { kSettled, kUrgent, kOther };
  const Model& model = problem.model();
  if (!model.progress || !model.allows_overtaking) return false;
  std::vector<Urgency> urgencies(problem.task_count(), kOther);
  ByJob<char> is_loose(model.jobs.size()), is_wanted(model.jobs.size());
  bool has_any = false;
  for (const int task : list.tasks) {
    const JobId job = problem.task(task).job;
    const bool is_past = problem.task(task).is_past, is_pinned = problem.is_pinned(task);
    const bool is_urgent = is_pinned || (!is_past && is_loose[job] == 0 && is_hurried_by_facts(problem, job));
    const auto is_from_loose = [&](const Problem::Link& link) { return is_loose[link.from] != 0; };
    if ((!is_past && !is_pinned) || (!is_past && std::ranges::any_of(problem.links_to(job), is_from_loose)))
      is_loose[job] = 1;
    urgencies[task] = is_loose[job] == 0 ? kSettled : is_urgent ? kUrgent : kOther;
    has_any |= is_urgent;
  }
  if (!has_any) return false;
  for (auto task = list.tasks.rbegin(); task != list.tasks.rend(); ++task) {
    const JobId job = problem.task(*task).job;
    if (urgencies[*task] == kUrgent) is_wanted[job] = 1;
    if (is_wanted[job] == 0) continue;
    lower_to(urgencies[*task], kUrgent);
    for (const Problem::Link& link : problem.links_to(job)) is_wanted[link.from] = 1;
  }
  // Pins may contradict a job's way, which a list must keep all the same.
  ByJob<Time> starts(model.jobs.size());
  std::vector<std::pair<Urgency, Time>> keys(problem.task_count());
  for (const int task : list.tasks) {
    Time& start = starts[problem.task(task).job];
    raise_to(start, problem.task(task).not_before);
    keys[task] = {urgencies[task], urgencies[task] == kSettled ? start : Time{}};
  }
  std::ranges::stable_sort(list.tasks, {}, [&](int task) { return keys[task]; });
  LinkKeeper(problem).restore(list.tasks);
  list.rules.fills_gaps = true;
  return true;
}

}  // namespace shopc
