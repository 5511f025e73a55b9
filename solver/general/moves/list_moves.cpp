#include "general/moves/list_moves.hpp"

#include <utility>

#include "problem/ordering.hpp"
#include "search/order_moves.hpp"

namespace shopc {

namespace tuning::list_moves {
/// One in so many waits is ended by another machine, and one in so many passes goes on past a further task.
inline constexpr int kModeOdds = 3, kFurtherOdds = 3;
/// A task passes fewer others than this on its machine.
inline constexpr int kTaskReach = 8;
}  // namespace tuning::list_moves

namespace moves {
namespace {

/// What comes after all costly jobs hardly bears on them, unless it costs rent.
int any_place(const Draft& draft) {
  const std::vector<JobId>& costly = draft.slack.costly;
  if (costly.empty() || !draft.layout.hires().empty()) return draft.any_task();
  const JobId last = std::ranges::max(costly, {}, [&](JobId job) { return draft.layout.completion(job); });
  return draft.random.below(draft.place_of(draft.layout.last_of(last)) + 1);
}

JobId any_job(const Draft& draft, bool prefers_costly) {
  const std::vector<JobId>& costly = draft.slack.costly;
  if (prefers_costly && !costly.empty()) return costly[draft.random.below(size_of(costly))];
  return draft.job_of(draft.list.tasks[any_place(draft)]);
}

/// From the length of one job to that of the whole list.
int any_job_distance(const Draft& draft) {
  return draft.any_distance(draft.problem.task_count() / draft.problem.model().job_count(),
                            draft.problem.task_count());
}

/// The first copy of the machine that a task has now.
int machine_of(const Draft& draft, int task) { return draft.layout.mode_of(task).demand.first_resource; }

/// The task that let this one start, or kNone.
int cause_of(const Draft& draft, int task) {
  const Layout& layout = draft.layout;
  if (layout[task].blocker != kNone) return layout[task].blocker;
  if (layout[task].previous != kNone) return layout[task].previous;
  std::pair<Time, int> latest{-kNever, kNone};
  for (const Problem::Link& link : draft.problem.links_to(draft.job_of(task))) {
    const int from = link.is_from_start() ? layout.first_of(link.from) : layout.last_of(link.from);
    const Time moment = link.earliest_after(link.is_from_start() ? layout.start_of(from) : layout[from].end);
    const Time start = link.is_to_finish() ? moment - layout[task].work : moment;
    if (start > latest.first) latest = {start, from};
  }
  return latest.second;
}

/// One of the tasks that wait for a machine or a stock on the chain of causes that ends in `last`, or kNone.
int any_waiter_before(const Draft& draft, int last) {
  int count = 0;
  // A task that was pulled later may name a cause that was placed after it, so the chain can run in a circle.
  for (int task = last, left = draft.problem.task_count(); task != kNone && left-- > 0;
       task = cause_of(draft, task))
    count += draft.layout[task].blocker != kNone ? 1 : 0;
  if (count == 0) return kNone;
  int task = last;
  for (int skipped = draft.random.below(count); draft.layout[task].blocker == kNone || skipped-- > 0;)
    task = cause_of(draft, task);
  return task;
}

/// Moves the task at one place past that at another, with those between that must stay on its side of it: its
/// job's, and those of the jobs that are linked to it.
bool carry(const Draft& draft, int from, int to) {
  std::vector<int>& tasks = draft.list.tasks;
  const auto first = tasks.begin() + std::min(from, to), last = tasks.begin() + std::max(from, to) + 1;
  std::vector<char>& is_carried = draft.marks;
  is_carried.assign(draft.problem.model().jobs.size(), 0);
  is_carried[draft.job_of(tasks[from])] = 1;
  for (int place = from; place != to && !draft.problem.model().precedences.empty(); place += to < from ? -1 : 1) {
    const JobId job = draft.job_of(tasks[place]);
    if (is_carried[job] == 0) continue;
    for (const Problem::Link& link : to < from ? draft.problem.links_to(job) : draft.problem.links_from(job))
      is_carried[to < from ? link.from : link.to] = 1;
  }
  const auto is_own = [&](int task) { return is_carried[draft.job_of(task)] != 0; };
  if (std::all_of(first, last, is_own)) return false;
  std::stable_partition(first, last, [&](int task) { return is_own(task) == (to < from); });
  return true;
}

/// Each of its tasks goes so many places later.
bool shift_job_by(const Draft& draft, JobId job, int distance) {
  std::vector<int>& tasks = draft.list.tasks;
  if (draft.problem.task_count(job) == 1) {
    const int place = draft.place_of(draft.problem.first_task(job));
    return carry(draft, place, std::clamp(place + distance, 0, size_of(tasks) - 1));
  }
  const int first_task = draft.problem.first_task(job), end_task = draft.problem.end_task(job);
  // Each with the number of others before it.
  std::vector<std::pair<int, int>> own;
  own.reserve(end_task - first_task);
  int others = 0;
  for (const int task : tasks) {
    if (task >= first_task && task < end_task) {
      own.emplace_back(task, others);
    } else {
      tasks[others++] = task;
    }
  }
  bool has_moved = false;
  auto unmoved_end = tasks.begin() + others, free_end = tasks.end();
  for (auto each = own.rbegin(); each != own.rend(); ++each) {
    const int place = std::clamp(each->second + distance, 0, others);
    has_moved |= place != each->second;
    free_end = std::copy_backward(tasks.begin() + place, unmoved_end, free_end);
    unmoved_end = tasks.begin() + place;
    *--free_end = each->first;
  }
  return has_moved;
}

/// The first or second task in the list, on one side of `task`, that `matches`; kNone if there is none.
int any_neighbour(const Draft& draft, int task, auto matches) {
  const std::vector<int>& tasks = draft.list.tasks;
  const int stride = draft.any_direction();
  for (int place = draft.place_of(task) + stride, skipped = draft.random.below(2);
       place >= 0 && place < size_of(tasks); place += stride)
    if (matches(tasks[place]) && skipped-- == 0) return tasks[place];
  return kNone;
}

// Where both machines are full only a trade can gain, so a task nearby may go the other way.
bool change_mode_of(const Draft& draft, int task) {
  const Problem& problem = draft.problem;
  const int first = problem.task(task).first_mode, count = size_of(problem.modes_of(task));
  if (count == 1) return false;
  const int mode = first + (draft.layout[task].mode - first + draft.random.between(1, count - 1)) % count;
  draft.list.choices[task] = {mode};
  if (draft.one_in(2)) return true;
  const int left = machine_of(draft, task),
            other = any_neighbour(draft, task, [&](int near) {
              return machine_of(draft, near) == problem.mode(mode).demand.first_resource &&
                     problem.mode_on(near, left) != kNone;
            });
  if (other != kNone) draft.list.choices[other] = {problem.mode_on(other, left)};
  return true;
}

}  // namespace

bool end_a_wait(const Draft& draft) {
  using namespace tuning::list_moves;
  const Layout& layout = draft.layout;
  // A hire, too, is as long as the chain behind its last task.
  const bool is_about_hire = !layout.hires().empty() && (draft.slack.costly.empty() || draft.one_in(2));
  const int last = is_about_hire
                       ? layout.last_on(layout.hires()[draft.random.below(size_of(layout.hires()))].resource)
                       : layout.last_of(any_job(draft, true));
  const int task = any_waiter_before(draft, last);
  if (task == kNone) return false;
  int blocker = layout[task].blocker;
  const bool moves_waiter = draft.one_in(2);
  if (draft.one_in(kModeOdds) && change_mode_of(draft, moves_waiter ? task : blocker)) return true;
  while (layout[blocker].blocker != kNone && draft.one_in(kFurtherOdds)) blocker = layout[blocker].blocker;
  const int later = draft.place_of(task), earlier = draft.place_of(blocker);
  if (later < earlier || draft.job_of(task) == draft.job_of(blocker)) return false;
  return moves_waiter ? carry(draft, later, earlier) : carry(draft, earlier, later);
}

bool shift_task(const Draft& draft) {
  const std::vector<int>& tasks = draft.list.tasks;
  const int from = any_place(draft), stride = draft.any_direction(), machine = machine_of(draft, tasks[from]);
  int to = from;
  for (int place = from + stride, left = draft.any_distance(1, tuning::list_moves::kTaskReach);
       place >= 0 && place < size_of(tasks) && left > 0; place += stride) {
    if (machine_of(draft, tasks[place]) != machine) continue;
    to = place;
    --left;
  }
  return carry(draft, from, to);
}

bool shift_job(const Draft& draft) {
  const int direction = draft.any_direction();
  const JobId job = any_job(draft, direction < 0);
  return shift_job_by(draft, job, direction * any_job_distance(draft));
}

bool swap_jobs(const Draft& draft) {
  const JobId later = any_job(draft, draft.one_in(2));
  const int later_end = draft.place_of(draft.layout.last_of(later));
  const JobId earlier = draft.job_of(draft.list.tasks[std::max(0, later_end - any_job_distance(draft))]);
  if (earlier == later) return false;
  const int distance =
      (later_end - draft.place_of(draft.layout.last_of(earlier)) + draft.place_of(draft.layout.first_of(later)) -
       draft.place_of(draft.layout.first_of(earlier))) /
      2;
  const bool has_moved = shift_job_by(draft, earlier, distance);
  return shift_job_by(draft, later, -distance) || has_moved;
}

bool gather_job(const Draft& draft) {
  const JobId job = any_job(draft, draft.one_in(2));
  const int first = draft.problem.first_task(job), end = draft.problem.end_task(job);
  const int middle = draft.place_of(draft.random.between(first, end - 1));
  std::fill(draft.list.choices.begin() + first, draft.list.choices.begin() + end, TaskList::Choice{});
  carry(draft, draft.place_of(draft.layout.first_of(job)), middle);
  carry(draft, draft.place_of(draft.layout.last_of(job)), middle);
  return true;
}

bool change_mode(const Draft& draft) {
  int task = draft.list.tasks[any_place(draft)];
  while (draft.problem.modes_of(task).size() == 1) task = (task + 1) % draft.problem.task_count();
  return change_mode_of(draft, task);
}

bool change_copy(const Draft& draft) {
  const int task = draft.list.tasks[any_place(draft)];
  const Layout::Run& run = draft.layout[task];
  const Problem::Demand& demand = draft.layout.mode_of(task).demand;
  TaskList::Choice& choice = draft.list.choices[task];
  if (demand.copies() == 1) return false;
  const int copy = run.resource - demand.first_resource + draft.random.between(1, demand.copies() - 1);
  choice.mode = run.mode;
  choice.resource =
      choice.resource != kNone && draft.one_in(2) ? kNone : demand.first_resource + copy % demand.copies();
  return true;
}

bool change_load(const Draft& draft) {
  const Problem& problem = draft.problem;
  const auto is_in_a_load = [&](int task) { return problem.takes_loads(draft.layout.mode_of(task)); };
  int task = draft.list.tasks[any_place(draft)];
  for (int tried = 0; !is_in_a_load(task); task = (task + 1) % problem.task_count())
    if (++tried > problem.task_count()) return false;
  TaskList::Choice& choice = draft.list.choices[task];
  const TaskList::Load before = choice.load;
  choice.resource = kNone;
  if (draft.one_in(3)) {
    choice.load = draft.one_in(2) ? TaskList::Load::kNew : TaskList::Load::kIfInTime;
    return choice.load != before;
  }
  const int peer = any_neighbour(draft, task, [&](int near) {
    return machine_of(draft, near) == machine_of(draft, task) &&
           draft.layout.first_of_load(near) != draft.layout.first_of_load(task) &&
           problem.may_share_load(draft.job_of(near), draft.job_of(task));
  });
  if (peer == kNone) return false;
  const int from = draft.place_of(task), to = draft.place_of(peer);
  choice.load = TaskList::Load::kWaitedFor;
  carry(draft, from, from < to ? to : to + 1);
  return true;
}

bool return_to_plan(const Draft& draft) {
  const Problem& problem = draft.problem;
  const auto has_moved = [&](int task) {
    return problem.planned(task).start < kNever && !draft.layout.stays(task);
  };
  int task = draft.any_task();
  for (int tried = 0; !has_moved(task); task = (task + 1) % problem.task_count())
    if (++tried > problem.task_count()) return false;
  // The steps before it must be done in time too.
  const JobId job = draft.job_of(task);
  const int first = draft.one_in(3) ? task : problem.first_task(job),
            end = draft.one_in(2) ? task + 1 : problem.end_task(job);
  for (task = first; task < end; ++task) {
    if (!has_moved(task)) continue;
    draft.list.choices[task] = {.stays = true};
    if (!problem.model().allows_overtaking) continue;
    const auto is_in_its_way = [&](int other) {
      return other == task ||
             (draft.layout[other].end > problem.planned(task).start && !problem.task(other).is_past &&
              !draft.layout.stays(other) &&
              (problem.mode_on(task, draft.layout[other].resource) != kNone || !problem.joints().empty()));
    };
    const std::vector<int>& tasks = draft.list.tasks;
    carry(draft, draft.place_of(task),
          static_cast<int>(std::ranges::find_if(tasks, is_in_its_way) - tasks.begin()));
  }
  return true;
}

bool leave_plan(const Draft& draft) {
  const JobId job = any_job(draft, !draft.one_in(3));
  const int end = draft.problem.end_task(job);
  bool has_left = false;
  for (int task = draft.random.between(draft.problem.first_task(job), end - 1); task < end; ++task)
    has_left |= std::exchange(draft.list.choices[task].stays, false);
  if (has_left && draft.problem.model().allows_overtaking && draft.one_in(2))
    shift_job_by(draft, job, -any_job_distance(draft));
  return has_left;
}

bool change_way(const Draft& draft) {
  const int task = draft.list.tasks[any_place(draft)];
  const JobId job = draft.job_of(task);
  if (!draft.problem.model().chooses_way(job)) return false;
  const int other = any_neighbour(draft, task, [&](int near) {
    return draft.job_of(near) == job || machine_of(draft, near) == machine_of(draft, task);
  });
  if (other == kNone) return false;
  std::vector<int>& tasks = draft.list.tasks;
  const int to = draft.place_of(other);
  tasks.erase(tasks.begin() + draft.place_of(task));
  tasks.insert(tasks.begin() + to, task);
  return true;
}

bool shuffle_ways(const Draft& draft) {
  std::vector<int>& tasks = draft.list.tasks;
  const std::vector<int> before = tasks;
  do {
    const JobId job = draft.job_of(draft.any_task());
    if (!draft.problem.model().chooses_way(job)) continue;
    std::vector<int> way = indexes(draft.problem.task_count(job));
    draft.random.shuffle(way);
    if (draft.problem.task(draft.problem.first_task(job)).is_past)
      std::iter_swap(way.begin(), std::ranges::find(way, 0));
    auto step = way.begin();
    for (int& task : tasks)
      if (draft.job_of(task) == job) task = draft.problem.first_task(job) + *step++;
  } while (draft.one_in(2));
  return tasks != before;
}

bool shake_order(const Draft& draft) {
  const Model& model = draft.problem.model();
  const std::vector<int> old = draft.list.tasks;
  Order before;
  for (const int task : old)
    if (task == draft.problem.first_task(draft.job_of(task))) before.push_back(draft.job_of(task));
  Order order = before;
  shake(model, order, draft.random);
  if (!model.precedences.empty()) order = order_keeping(model, order, model.precedences);
  ByJob<int> places(model.jobs.size());
  for (int place = 0; const JobId job : order)
    places[job] = std::exchange(place, place + draft.problem.task_count(job));
  for (const int task : old) draft.list.tasks[places[draft.job_of(task)]++] = task;
  return order != before;
}

void take_stretch_from(const TaskList& other, const Draft& draft) {
  const int count = draft.problem.task_count(), one = draft.any_task();
  const int either_end = draft.one_in(2) ? 0 : count, another = draft.one_in(2) ? draft.any_task() : either_end;
  const std::vector<int> own = std::exchange(draft.list.tasks, {});
  std::vector<char> is_listed(count);
  const auto list_until = [&](int end, const std::vector<int>& source, const TaskList& chooser) {
    for (auto task = source.begin(); size_of(draft.list.tasks) < end; ++task) {
      if (std::exchange(is_listed[*task], 1) != 0) continue;
      draft.list.tasks.push_back(*task);
      draft.list.choices[*task] = chooser.choices[*task];
    }
  };
  list_until(std::min(one, another), own, draft.list);
  list_until(std::max(one, another), other.tasks, other);
  list_until(count, own, draft.list);
}

}  // namespace moves
}  // namespace shopc
