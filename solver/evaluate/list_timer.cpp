#include "evaluate/list_timer.hpp"

#include "evaluate/timing/forward.hpp"

namespace shopc {

namespace tuning::free_shop {
/// The timer gives up after timing every task this often and once more for each machine, or so many tasks in all.
inline constexpr std::int64_t kLeastPasses = 10, kMostRetimed = 5'000'000;
}  // namespace tuning::free_shop

ListTimer::ListTimer(const Problem& problem)
    : problem_(problem),
      model_(problem.model()),
      nodes_(problem.task_count()),
      first_on_(problem.resource_count()),
      last_on_(problem.resource_count()),
      loads_(model_.transports_on_machines),
      has_parts_(problem.features().has(Feature::kUnits)) {
  for (const JobId job : model_.jobs.ids()) {
    const int first = problem.first_task(job), last = problem.end_task(job) - 1;
    for (int task = first + 1; task <= last; ++task)
      nodes_[task].previous = problem.task(task).is_later_part ? nodes_[task - 1].previous : task - 1;
    for (int task = last - 1; task >= first; --task)
      nodes_[task].next = problem.task(task + 1).is_later_part ? nodes_[task + 1].next : task + 1;
    last_of_job_.push_back(last);
  }
}

void ListTimer::link_resources(int from) {
  const std::vector<int>& list = arrangement_->list;
  const int* resources = arrangement_->resources.data();
  std::ranges::fill(last_on_, kNone);
  for (int place = from, missing = problem_.resource_count(); place-- > 0 && missing > 0;) {
    int& last = last_on_[resources[list[place]]];
    if (last != kNone) continue;
    last = list[place];
    --missing;
  }
  for (int place = from; place < size_of(list); ++place) {
    const int task = list[place];
    int& last = last_on_[resources[task]];
    (last == kNone ? first_on_[resources[task]] : nodes_[last].after) = task;
    nodes_[task].before = last;
    nodes_[task].place = place;
    last = task;
  }
  for (int resource = 0; resource < problem_.resource_count(); ++resource)
    (last_on_[resource] == kNone ? first_on_[resource] : nodes_[last_on_[resource]].after) = kNone;
}

void ListTimer::link_open_ways() {
  std::ranges::fill(last_of_job_, kNone);
  for (const int task : arrangement_->list) {
    int& last = last_of_job_[problem_.task(task).job];
    if (last != kNone) nodes_[last].next = task;
    nodes_[task].previous = last;
    nodes_[task].next = kNone;
    last = task;
  }
}

Time ListTimer::work_of(int task) const {
  const Problem::Mode& mode = mode_of(task);
  if (!loads_) return mode.work;
  return mode.work + (previous(task) == kNone ? Time{} : mode_of(previous(task)).loading) +
         (next(task) == kNone ? Time{} : mode.loading);
}

Time ListTimer::setup_before(int task) const {
  return Problem::setup_between(problem_.resource(arrangement_->resources[task]),
                                before(task) == kNone ? nullptr : &mode_of(before(task)), mode_of(task));
}

Time ListTimer::cleared(int task) const {
  if (!problem_.resource(arrangement_->resources[task]).blocks || next(task) == kNone) return run_of(task).end;
  return std::max(run_of(task).end, run_of(next(task)).start - mode_of(task).lag);
}

Time ListTimer::end_of_operation(int last_part) const {
  Time end = run_of(last_part).end;
  for (int part = last_part; has_parts_ && problem_.task(part).is_later_part;) raise_to(end, run_of(--part).end);
  return end;
}

inline Time ListTimer::arrival(int task) const {
  if (const int earlier = previous(task); earlier != kNone) return end_of_operation(earlier) + mode_of(earlier).lag;
  const JobId job = problem_.task(task).job;
  Time ready = model_.jobs[job].release;
  for (const auto& [awaited, waiter] : problem_.links_to(job))
    raise_to(ready, nodes_[last_of_job_[awaited]].place < nodes_[task].place ? completion(awaited) : kNever);
  return ready;
}

[[gnu::always_inline]] inline void ListTimer::time_task(int task, Time floor) {
  const int index = arrangement_->resources[task], earlier = before(task);
  const Problem::Resource& resource = problem_.resource(index);
  FreeSince free;
  if (earlier != kNone && !resource.blocks) {
    free = {run_of(earlier).end, run_of(earlier).open_end};
  } else {
    free.instant = earlier == kNone ? arrangement_->free_from[index] : (free_when_timed_[task] = cleared(earlier));
    free.open = resource.calendar->open_before(free.instant);
  }
  nodes_[task].run =
      earliest_run(resource, free, setup_before(task), std::max(floor, arrival(task)), work_of(task));
}

int ListTimer::pull_back(int task) {
  const int earlier = previous(task);
  int place = nodes_[task].place + 1;
  if (earlier == kNone || problem_.task(task).is_later_part) return place;
  const Problem::Mode& mode = mode_of(earlier);
  const Time least_end = run_of(task).start - mode.lag - std::min(mode.longest_wait, arrangement_->longest_wait);
  if (least_end > end_of_operation(earlier)) {
    floors_[earlier] = start_to_end_at(*problem_.resource(mode.demand.first_resource).calendar, least_end,
                                       work_of(earlier), problem_.grid());
    place = nodes_[earlier].place;
  }
  for (int part = earlier; problem_.resource(mode.demand.first_resource).blocks; --part) {
    if (after(part) != kNone && cleared(part) > free_when_timed_[after(part)])
      lower_to(place, nodes_[after(part)].place);
    if (!problem_.task(part).is_later_part) break;
  }
  return place;
}

int ListTimer::close_gaps() {
  int first_place = kNone;
  for (int resource = 0; resource < problem_.resource_count(); ++resource) {
    if (!problem_.resource(resource).no_idle || last_on_[resource] == kNone) continue;
    const QuickCalendar& calendar = *problem_.resource(resource).calendar;
    Time open_end = run_of(last_on_[resource]).open_end;
    for (int later = last_on_[resource], task = before(later); task != kNone; later = task, task = before(task)) {
      open_end -= work_of(later) + setup_before(later);
      if (open_end <= run_of(task).open_end) continue;
      floors_[task] = work_of(task) ? calendar.latest(open_end - work_of(task)) : calendar.earliest(open_end);
      if (first_place == kNone || nodes_[task].place < first_place) first_place = nodes_[task].place;
    }
  }
  return first_place;
}

bool ListTimer::run_with_floors() {
  const std::vector<int>& list = arrangement_->list;
  floors_ = arrangement_->not_before;
  free_when_timed_.resize(list.size());
  for (Node& node : nodes_) node.run = {};
  const std::int64_t passes = tuning::free_shop::kLeastPasses + model_.machine_count();
  const std::int64_t most_effort =
      effort_ + std::min(passes * size_of(list), tuning::free_shop::kMostRetimed + size_of(list));
  for (int place = 0; place != kNone; place = close_gaps()) {
    while (place < size_of(list)) {
      const int task = list[place];
      time_task(task, floors_[task]);
      if (++effort_ > most_effort || run_of(task).end >= kNever) return false;
      place = pull_back(task);
    }
  }
  return true;
}

bool ListTimer::run(const Arrangement& arrangement, int from) {
  const bool pulls = problem_.pulls_work_back() || arrangement.longest_wait < kNever;
  // In an open shop a move can decide which task is a job's last, and so its loading.
  if (pulls || !is_whole_ || (model_.open_route && loads_)) from = 0;
  arrangement_ = &arrangement;
  link_resources(from);
  if (model_.open_route) link_open_ways();
  is_whole_ = false;
  if (pulls) return run_with_floors();
  effort_ += size_of(arrangement.list) - from;
  for (const int task : std::span(arrangement.list).subspan(from)) {
    time_task(task, arrangement.not_before[task]);
    if (run_of(task).end >= kNever) return false;
  }
  return is_whole_ = true;
}

Metrics ListTimer::job_metrics() const {
  Metrics metrics;
  for (const JobId job : model_.jobs.ids()) {
    count_completion(model_, model_.jobs[job], completion(job), metrics);
    count_overrun(model_.jobs[job], completion(job), metrics);
  }
  if (!problem_.features().has(Feature::kMinimizesWaiting)) return metrics;
  for (int task = 0; task < problem_.task_count(); ++task) {
    if (previous(task) == kNone || problem_.task(task).is_later_part) continue;
    Time start = run_of(task).start;
    for (int part = task + 1; part < problem_.task_count() && problem_.task(part).is_later_part; ++part)
      lower_to(start, run_of(part).start);
    metrics.waiting += to_amount(start - arrival(task));
  }
  return metrics;
}

Plan ListTimer::plan() const {
  Plan plan{problem_.route(), {}, {}, std::vector<Placement>(problem_.task_count())};
  for (const int task : arrangement_->list) {
    const int turn = before(task) == kNone ? 0 : plan.placements[before(task)].turn + 1,
              step = previous(task) == kNone ? 0 : plan.placements[previous(task)].step + 1;
    plan.placements[task] = {arrangement_->resources[task], turn, step, run_of(task).start};
    if (step == 0 && !problem_.task(task).is_later_part) plan.order.push_back(problem_.task(task).job);
  }
  return plan;
}

}  // namespace shopc
