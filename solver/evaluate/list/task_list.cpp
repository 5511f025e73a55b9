#include "evaluate/list/task_list.hpp"

#include "evaluate/placements.hpp"
#include "problem/ordering.hpp"

namespace shopc {

OffHire::Stretch OffHire::take_touching(const Stretch& stretch) {
  const auto first =
      std::ranges::lower_bound(stretches_, std::pair(stretch.resource, stretch.from), {},
                               [](const Stretch& old) { return std::pair(old.resource, old.until); });
  Stretch whole = stretch;
  auto last = first;
  for (; last != stretches_.end() && last->resource == stretch.resource && last->from <= stretch.until; ++last) {
    lower_to(whole.from, last->from);
    raise_to(whole.until, last->until);
  }
  stretches_.erase(first, last);
  return whole;
}

void OffHire::add(const Stretch& added) {
  if (added.until <= added.from) return;
  const Stretch joined = take_touching(added);
  stretches_.insert(std::ranges::lower_bound(stretches_, joined), joined);
}

void OffHire::remove(const Stretch& removed) {
  if (removed.until <= removed.from) return;
  const Stretch whole = take_touching(removed);
  add({removed.resource, whole.from, removed.from});
  add({removed.resource, removed.until, whole.until});
}

TaskList::TaskList(const Problem& problem) : tasks(indexes(problem.task_count())), choices(problem.task_count()) {}

TaskList list_in_order(const Problem& problem, const Order& order) {
  TaskList list(problem);
  list.tasks.clear();
  for (const JobId job : order)
    for (int task = problem.first_task(job); task < problem.end_task(job); ++task) list.tasks.push_back(task);
  return list;
}

namespace {

/// A stock's copies get their tasks by when they are on hire, so each is on hire just for those that it has.
void keep_to_rented_copies(const Problem& problem, const Plan& plan, OffHire& off_hire) {
  if (plan.staffing.empty()) return;
  const std::vector<Time> works = works_in(problem, plan);
  std::vector<OffHire::Stretch> uses;
  for (int task = 0; task < size_of(plan.staffing); ++task) {
    const Staffing& staffing = plan.staffing[task];
    const Problem::Mode& mode = problem.mode(staffing.mode);
    const Time start = plan.placements[task].start,
               end = problem.calendar_of(mode).exact().advance(start, works[task]);
    for (const int resource : staffing.copies) uses.push_back({resource, start, end});
    for (const int resource : staffing.setup_copies) uses.push_back({resource, staffing.setup_start, start});
  }
  std::ranges::sort(uses);
  auto use = uses.begin();
  for (int resource = 0; resource < problem.resource_count() && !uses.empty(); ++resource) {
    const Problem::Resource& facts = problem.resource(resource);
    if (facts.stock != kNone && facts.tariff != nullptr) off_hire.add({resource, {}, kNever});
    if (facts.has_past_hire() && facts.stock != kNone) {
      const bool goes_on = !facts.allows_rehire && use != uses.end() && use->resource == resource;
      off_hire.remove({resource, {}, goes_on ? use->from : facts.free_from});
    }
    for (const auto first = use; use != uses.end() && use->resource == resource; ++use)
      off_hire.remove({resource, facts.allows_rehire ? use->from : first->from, use->until});
  }
}

}  // namespace

std::optional<TaskList> exact_list_of(const Problem& problem, const Plan& plan) {
  TaskList list(problem);
  const std::vector<int> leaders = leaders_in(problem, plan);
  for (int task = 0; task < problem.task_count(); ++task) {
    const Placement& placement = plan.placements[task];
    list.choices[task] = {problem.mode_in(plan, task), placement.resource, placement.start,
                          plan.staffing.empty() ? kNever : plan.staffing[task].setup_start,
                          leaders[task] == kNone ? TaskList::Load::kNew : TaskList::Load::kWaitedFor};
  }
  keep_to_rented_copies(problem, plan, list.rules.off_hire);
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
    if (const int resource = list.choices[turns[at]].resource;
        list.choices[turns[at - 1]].resource == resource && !problem.resource(resource).is_shared)
      keep(turns[at - 1], turns[at]);
  ByJob<std::pair<int, int>> ends;
  for (const JobId job : problem.model().jobs.ids()) {
    const std::vector<int> way = way_in(problem, plan, job);
    for (std::size_t step = 1; step < way.size(); ++step) keep(way[step - 1], way[step]);
    ends.emplace_back(way.front(), way.back());
  }
  for (const Precedence& link : problem.model().precedences)
    keep(link.is_from_start ? ends[link.earlier].first : ends[link.earlier].second,
         link.is_to_finish ? ends[link.later].second : ends[link.later].first);
  list.tasks = picked(by_start, topological_order(problem.task_count(), arcs));
  return size_of(list.tasks) == problem.task_count() ? std::optional(std::move(list)) : std::nullopt;
}

}  // namespace shopc
