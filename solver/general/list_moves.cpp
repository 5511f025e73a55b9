#include "general/list_moves.hpp"

#include <bit>

namespace shopc {

namespace tuning::list_moves {
/// How often each kind is tried, against the others.
inline constexpr int kEndAWait = 45, kShiftTask = 10, kShiftJob = 20, kSwapJobs = 15, kGatherJob = 5,
                     kChangeOption = 5, kChangeSeason = 20;
/// One in so many waits is ended by another machine, and one in so many passes goes on past a further task.
inline constexpr int kOptionOdds = 3, kFurtherOdds = 3;
/// A task passes fewer others than this on its machine, and a season's edge moves by fewer days.
inline constexpr int kTaskReach = 8, kSeasonReach = 16;
}  // namespace tuning::list_moves

ListMoves::ListMoves(const Problem& problem, Random& random) : problem_(problem), random_(random) {
  for (int task = 0; task < problem.task_count(); ++task)
    if (problem.modes_of(task).size() > 1) flexible_.push_back(task);
  for (int resource = 0; resource < problem.resource_count(); ++resource)
    if (problem.resource(resource).tariff != nullptr) rented_.push_back(resource);
}

bool ListMoves::change(TaskList& list, const Layout& layout, std::span<const JobId> costly) {
  using namespace tuning::list_moves;
  list_ = &list;
  layout_ = &layout;
  costly_ = costly;
  const int waits = costly.empty() ? 0 : kEndAWait, modes = flexible_.empty() ? 0 : kChangeOption,
            seasons = layout.uses.empty() || rented_.empty() ? 0 : kChangeSeason;
  int draw = random_.below(waits + kShiftTask + kShiftJob + kSwapJobs + kGatherJob + modes + seasons);
  const auto is_drawn = [&](int weight) { return (draw -= weight) < 0; };
  if (is_drawn(waits)) return end_a_wait();
  if (is_drawn(kShiftTask)) return shift_task();
  if (is_drawn(kShiftJob)) {
    const bool goes_earlier = random_.below(2) == 0;
    const JobId job = any_job(goes_earlier);
    return shift_job(job, any_job_distance() * (goes_earlier ? -1 : 1));
  }
  if (is_drawn(kSwapJobs)) return swap_jobs();
  if (is_drawn(kGatherJob)) return gather_job();
  if (is_drawn(modes)) return change_mode(flexible_[random_.below(size_of(flexible_))]);
  return change_season();
}

int ListMoves::place_of(int task) const {
  return static_cast<int>(std::ranges::find(list_->tasks, task) - list_->tasks.begin());
}

JobId ListMoves::any_job(bool prefers_costly) {
  if (prefers_costly && !costly_.empty()) return costly_[random_.below(size_of(costly_))];
  return job_of(list_->tasks[any_place()]);
}

/// What comes after all costly jobs hardly bears on them, unless it costs rent.
int ListMoves::any_place() {
  if (costly_.empty() || !layout_->uses.empty()) return random_.below(problem_.task_count());
  const JobId last =
      std::ranges::max(costly_, {}, [&](JobId job) { return layout_->runs[problem_.end_task(job) - 1].end; });
  return random_.below(place_of(problem_.end_task(last) - 1) + 1);
}

/// Each doubling between the two is as likely as the next.
int ListMoves::any_distance(int least, int most) {
  const int doublings = std::max(1, static_cast<int>(std::bit_width(static_cast<unsigned>(most / least))) - 1);
  const int from = least << random_.below(doublings);
  return from + random_.below(from);
}

/// From the length of one job to that of the whole list.
int ListMoves::any_job_distance() {
  return any_distance(problem_.task_count() / problem_.model().job_count(), problem_.task_count());
}

/// The task whose end let this one start, or kNone.
int ListMoves::cause_of(int task) const {
  if (const int blocker = layout_->runs[task].waited_for; blocker != kNone) return blocker;
  if (task > problem_.first_task(job_of(task))) return task - 1;
  int cause = kNone;
  for (const auto& [awaited, waiter] : problem_.links_to(job_of(task)))
    if (const int last = problem_.end_task(awaited) - 1;
        cause == kNone || layout_->runs[last].end > layout_->runs[cause].end)
      cause = last;
  return cause;
}

/// On the chain of causes that leads to a costly job's end.
std::optional<ListMoves::Wait> ListMoves::any_wait() {
  waits_.clear();
  for (int task = problem_.end_task(any_job(true)) - 1; task != kNone && size_of(waits_) < problem_.task_count();
       task = cause_of(task))
    if (const int blocker = layout_->runs[task].waited_for; blocker != kNone) waits_.push_back({task, blocker});
  if (waits_.empty()) return std::nullopt;
  return waits_[random_.below(size_of(waits_))];
}

bool ListMoves::end_a_wait() {
  using namespace tuning::list_moves;
  const std::optional<Wait> wait = any_wait();
  if (!wait) return false;
  auto [task, blocker] = *wait;
  const bool moves_waiter = random_.below(2) == 0;
  if (const int mover = moves_waiter ? task : blocker;
      problem_.modes_of(mover).size() > 1 && random_.below(kOptionOdds) == 0)
    return change_mode(mover);
  while (layout_->runs[blocker].waited_for != kNone && random_.below(kFurtherOdds) == 0)
    blocker = layout_->runs[blocker].waited_for;
  const int later = place_of(task), earlier = place_of(blocker);
  if (later < earlier || job_of(task) == job_of(blocker)) return false;
  return moves_waiter ? carry(later, earlier) : carry(earlier, later);
}

bool ListMoves::change_mode(int task) {
  const int first = problem_.task(task).first_mode, count = size_of(problem_.modes_of(task));
  int& mode = list_->modes[task];
  const int left = problem_.mode(mode).demand.first_resource;
  mode = first + (mode - first + random_.between(1, count - 1)) % count;
  if (random_.below(2) == 0) trade_back(task, left);
  return true;
}

/// Where both machines are full, only a trade can gain. So a task nearby goes the other way.
void ListMoves::trade_back(int task, int left_resource) {
  const std::vector<int>& tasks = list_->tasks;
  const auto machine_of = [&](int each) { return problem_.mode(list_->modes[each]).demand.first_resource; };
  const int stride = random_.below(2) == 0 ? 1 : -1;
  for (int place = place_of(task) + stride, to_skip = random_.below(2); place >= 0 && place < size_of(tasks);
       place += stride) {
    const int other = tasks[place], mode = problem_.mode_on(other, left_resource);
    if (machine_of(other) != machine_of(task) || mode == kNone || to_skip-- > 0) continue;
    list_->modes[other] = mode;
    return;
  }
}

/// Moves the task at one place past that at another, with those of its job that lie between.
bool ListMoves::carry(int from, int to) {
  std::vector<int>& tasks = list_->tasks;
  const JobId job = job_of(tasks[from]);
  const int stride = to > from ? 1 : -1;
  carried_.clear();
  int free = from;
  for (int place = from; place != to + stride; place += stride) {
    if (job_of(tasks[place]) == job) {
      carried_.push_back(tasks[place]);
    } else {
      tasks[std::exchange(free, free + stride)] = tasks[place];
    }
  }
  const bool has_passed_any = free != from;
  for (const int task : carried_) tasks[std::exchange(free, free + stride)] = task;
  return has_passed_any;
}

/// Past one or a few others that use its machine.
bool ListMoves::shift_task() {
  const std::vector<int>& tasks = list_->tasks;
  const auto machine_at = [&](int place) {
    return problem_.mode(list_->modes[tasks[place]]).demand.first_resource;
  };
  const int from = any_place(), stride = random_.below(2) == 0 ? 1 : -1;
  int to = from;
  for (int place = from + stride, left = any_distance(1, tuning::list_moves::kTaskReach);
       place >= 0 && place < size_of(tasks) && left > 0; place += stride) {
    if (machine_at(place) != machine_at(from)) continue;
    to = place;
    --left;
  }
  return carry(from, to);
}

/// Each of its tasks goes so many places later.
bool ListMoves::shift_job(JobId job, int distance) {
  std::vector<int>& tasks = list_->tasks;
  const int count = size_of(tasks), first = problem_.first_task(job);
  places_.clear();
  int others = 0;
  for (const int task : tasks) {
    if (job_of(task) == job) {
      places_.push_back(others);
    } else {
      tasks[others++] = task;
    }
  }
  bool has_moved = false;
  auto unmoved_end = tasks.begin() + others, free_end = tasks.begin() + count;
  for (int step = size_of(places_); step-- > 0;) {
    const int place = std::clamp(places_[step] + distance, 0, others);
    has_moved |= place != places_[step];
    free_end = std::copy_backward(tasks.begin() + place, unmoved_end, free_end);
    unmoved_end = tasks.begin() + place;
    *--free_end = first + step;
  }
  return has_moved;
}

/// A job trades places with one that ends somewhat sooner.
bool ListMoves::swap_jobs() {
  const JobId later = any_job(random_.below(2) == 0);
  const int later_end = place_of(problem_.end_task(later) - 1);
  const JobId earlier = job_of(list_->tasks[std::max(0, later_end - any_job_distance())]);
  if (earlier == later) return false;
  const int distance = (later_end - place_of(problem_.end_task(earlier) - 1) +
                        place_of(problem_.first_task(later)) - place_of(problem_.first_task(earlier))) /
                       2;
  const bool has_moved = shift_job(earlier, distance);
  return shift_job(later, -distance) || has_moved;
}

/// All its tasks come together, at the place of one of them. So it takes the first gaps that are left there.
bool ListMoves::gather_job() {
  const JobId job = any_job(random_.below(2) == 0);
  const int first = problem_.first_task(job), last = problem_.end_task(job) - 1;
  const int middle = place_of(random_.between(first, last));
  for (int task = first; task <= last; ++task)
    if (problem_.modes_of(task).size() > 1) list_->modes[task] = kNone;
  const bool has_moved = carry(place_of(first), middle);
  return carry(place_of(last), middle) || has_moved;
}

/// By a few days if the resource's rent counts dates, and otherwise by a few half tasks.
Time ListMoves::moved(Time instant, int direction, const Tariff& tariff) {
  const Time day = tariff.cycle(),
             step = day ? day
                        : problem_.grid() *
                              ceil_count(std::min(problem_.mean_work(), Time{kNever.raw / 8}), problem_.grid() * 2);
  const Time result =
      capped(std::max(Time{}, instant + step * (direction * any_distance(1, tuning::list_moves::kSeasonReach))));
  return day && result < kNever ? std::max(Time{}, tariff.next_date(result) - day) : result;
}

/// The edges are moved from where the hire is now, since a season may be far longer than its use.
bool ListMoves::change_season() {
  enum Change { kGiveUp, kPostpone, kBeginLater, kBeginSooner, kEndLater, kEndSooner };
  static constexpr std::array kChanges{kGiveUp,      kPostpone, kBeginLater, kBeginLater,
                                       kBeginSooner, kEndLater, kEndSooner,  kEndSooner};
  const int resource = rented_[random_.below(size_of(rented_))];
  const Tariff& tariff = *problem_.resource(resource).tariff;
  Dispatch::Season& season = list_->seasons[resource];
  const Dispatch::Season before = season;
  const Layout::Use use = layout_->uses[resource];
  if (!use.exists()) {
    season.from = moved(layout_->runs[random_.below(problem_.task_count())].end, -1, tariff);
    season.until = random_.below(2) == 0 ? kNever : moved(season.from, 1, tariff);
    return true;
  }
  const Change change = kChanges[random_.below(size_of(kChanges))];
  const Time paid_until = tariff.cycle() ? tariff.next_date(use.until - Time{1}) : use.until;
  if (change == kGiveUp) season = {{}, {}};
  if (change == kBeginLater || change == kPostpone) season.from = moved(use.from, 1, tariff);
  if (change == kBeginSooner) season.from = moved(use.from, -1, tariff);
  if (change == kEndLater || change == kPostpone) season.until = moved(paid_until, 1, tariff);
  if (change == kEndSooner) season.until = moved(paid_until, -1, tariff);
  return season != before;
}

}  // namespace shopc
