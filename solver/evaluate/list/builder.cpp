#include "evaluate/list/builder.hpp"

namespace shopc {

namespace tuning::builder {
/// It gives up after taking back each task this often, and once more for each machine, or so many tasks in all.
inline constexpr std::int64_t kLeastPasses = 10, kMostTakenBack = 5'000'000;
/// A job that only pulls its own tasks, or the one right before it, is likely to find room in the end, so so many
/// of those count as one.
inline constexpr std::int64_t kOwnTasksAsOne = 20;
inline constexpr std::int64_t kStepsToPlace = 30, kStepsToTakeBack = 6, kStepsPerJob = 8;
}  // namespace tuning::builder

Builder::Builder(const Problem& problem, Budget* budget)
    : problem_(problem),
      model_(problem.model()),
      watchdog_(budget),
      bookings_(problem),
      layout_(problem),
      entries_(problem.task_count()),
      tasks_left_(model_.jobs.size()),
      job_ends_(model_.precedences.empty() ? 0 : model_.jobs.size()),
      filled_(problem.features().has(Feature::kLoads) ? problem.task_count() : 0),
      billing_(problem) {}

void Builder::begin_afresh(const TaskList& list) {
  using namespace tuning::builder;
  list_ = &list;
  rules_ = list.rules;
  bookings_.clear(rules_.fills_gaps, rules_.fleets);
  for (const auto& [resource, from, until] : rules_.off_hire.stretches())
    bookings_.take_off_hire(resource, from, until);
  std::ranges::fill(layout_.ends_of_resources_, Layout::Ends{});
  std::ranges::fill(layout_.last_of_job_, kNone);
  for (const JobId job : model_.jobs.ids()) tasks_left_[job] = problem_.task_count(job);
  placed_ = 0;
  steps_ += model_.job_count() + kStepsToPlace * (problem_.resource_count() + size_of(rules_.off_hire.stretches()));

  pulls_ = problem_.pulls_work_back() || rules_.longest_wait < kNever;
  keeps_resources_ = false;
  if (!pulls_) return;
  asked_.assign(problem_.task_count(), {});
  places_.resize(problem_.task_count());
  is_crossed_.assign(problem_.task_count() + 1, 0);
  renew_patience();
}

void Builder::renew_patience() {
  using namespace tuning::builder;
  const std::int64_t tasks = problem_.task_count();
  patience_ = kOwnTasksAsOne * std::min((kLeastPasses + model_.machine_count()) * tasks, kMostTakenBack + tasks);
}

void Builder::begin(const TaskList& list) {
  int same = 0;
  if (list.rules == rules_ && !keeps_resources_)
    while (same < placed_ && entries_[same].task == list.tasks[same] &&
           entries_[same].choice == list.choices[list.tasks[same]])
      ++same;
  steps_ += same / 2;
  while (pulls_ && same > 0 && is_crossed_[same] != 0) --same;
  // Then placing the few again is quicker than taking the many back.
  if (same * tuning::builder::kStepsToPlace <= (placed_ - same) * tuning::builder::kStepsToTakeBack)
    return begin_afresh(list);
  list_ = &list;
  take_back_to(same);
  if (!pulls_) return;
  for (const int task : std::span(list.tasks).subspan(same)) asked_[task] = {};
  std::fill(is_crossed_.begin() + same, is_crossed_.end(), 0);
  renew_patience();
}

inline Time Builder::moment_of(JobId job, bool is_start) const {
  return is_start ? layout_.start_of_operation(layout_.first_of(job)) : job_ends_[job];
}

/// What the links allow of a job's start or finish. kNever if it waits for a task that is not yet placed.
inline Time Builder::first_linked_moment(JobId job, bool is_finish) const {
  Time first;
  for (const Problem::Link& link : problem_.links_to(job)) {
    if (link.is_to_finish() != is_finish) continue;
    if (tasks_left_[link.from] > (link.is_from_start() ? problem_.task_count(link.from) - 1 : 0)) return kNever;
    raise_to(first, link.earliest_after(moment_of(link.from, link.is_from_start())));
  }
  return first;
}

inline Time Builder::arrival(int task) const {
  if (const int previous = layout_[task].previous; previous != kNone)
    return layout_.end_of_operation(previous) + layout_.mode_of(previous).lag;
  const JobId job = problem_.task(task).job;
  return std::max(model_.jobs[job].release, first_linked_moment(job, false));
}

/// `resource` is kNone for any copy.
[[gnu::always_inline]] inline bool Builder::find_slot(int mode_index, int resource, Request& request, Slot& slot) {
  const Problem::Mode& mode =
      filled_.empty() ? problem_.mode(mode_index) : lengthened(request.task, problem_.mode(mode_index));
  request.mode = &mode;
  request.demand = resource == kNone ? mode.demand : Problem::Demand{resource, resource + 1};
  request.work = mode.work;
  if (model_.transports_on_machines) {
    const int previous = layout_[request.task].previous;
    request.work = capped(mode.work + (previous == kNone ? Time{} : layout_.mode_of(previous).loading) +
                          (tasks_left_[mode.job] == 1 ? Time{} : mode.loading));
  }
  request.ready = arrival_;
  if (least_end_ > arrival_)
    raise_to(request.ready, problem_.calendar_of(mode).start_to_end_at(least_end_, request.work, problem_.grid()));
  if (pulls_)
    request.held_until =
        problem_.resource(mode.demand.first_resource).blocks ? asked_[request.task].held_until : Time{};
  return bookings_.find_slot(request, slot);
}

Time Builder::first_start(int mode, int resource, Request request) {
  Slot slot;
  if (!find_slot(mode, resource, request, slot)) return kNever;
  return request.work ? problem_.resource(slot.resource).calendar->latest(slot.open_start) : request.ready;
}

/// kNone if no mode has room.
int Builder::quickest_mode(Request request) {
  std::pair<Time, int> best{kNever, kNone};
  for (int mode = problem_.task(request.task).first_mode; mode < problem_.task(request.task).end_mode; ++mode)
    if (Slot slot; find_slot(mode, kNone, request, slot)) lower_to(best, {bookings_.end_in(request, slot), mode});
  return best.second;
}

/// For a task that the hires have no room for in its mode. Another mode is better than a longer hire.
bool Builder::find_slot_somehow(int& mode, int resource, Request& request, Slot& slot) {
  const bool keeps_mode = !filled_.empty() && asked_[request.task].mode != kNone;
  if (const int other = !keeps_mode && (resource == kNone || problem_.resource(resource).is_shared)
                            ? quickest_mode(request)
                            : kNone;
      other != kNone)
    return find_slot(mode = other, kNone, request, slot);
  if (const Problem::Joint* joint = problem_.mode(mode).joint) {
    const bool keeps_for_work = bookings_.stocks().keep_on_for(joint->work);
    const bool keeps_for_setup = bookings_.stocks().keep_on_for(joint->setup);
    if ((keeps_for_work || keeps_for_setup) && find_slot(mode, resource, request, slot)) return true;
  }
  request.may_overstay = true;
  return find_slot(mode, resource == kNone ? bookings_.last_to_leave(problem_.mode(mode).demand) : resource,
                   request, slot);
}

[[gnu::always_inline]] inline void Builder::book(const Request& request, const Slot& slot, int mode, Time end) {
  const int task = request.task;
  const int before = slot.gap == nullptr ? kNone : slot.gap->before,
            after = slot.gap == nullptr ? kNone : slot.gap->after;
  bookings_.book(request, slot, entries_[placed_].receipt.resource);
  if (!layout_.setups_.empty())
    layout_.setups_[task] = request.mode->places_setup() ? Interval{slot.setup.start, slot.setup.end} : Interval{};
  Layout::Run& run = layout_.runs_[task];
  run.open_start = slot.open_start;
  run.work = request.work;
  run.end = end;
  run.mode = mode;
  run.resource = slot.resource;
  run.leader = kNone;
  run.has_other_copy = false;
  run.blocker = slot.blocker;
  run.before = run.after = kNone;
  if (slot.gap != nullptr) {
    layout_.link(slot.resource, before, task);
    layout_.link(slot.resource, task, after);
  }
  if (!filled_.empty()) {
    layout_.modes_[task] = *request.mode;
    filled_[task] = model_.jobs[request.mode->job].size;
  }
  note_placed(task);
}

[[gnu::always_inline]] inline void Builder::note_placed(int task) {
  const Problem::Task& facts = problem_.task(task);
  Layout::Run& run = layout_.runs_[task];
  run.next = kNone;
  if (run.previous != kNone && !facts.is_later_part) layout_.runs_[run.previous].next = task;
  layout_.last_of_job_[facts.job] = task;
  if (--tasks_left_[facts.job] == 0 && !job_ends_.empty()) job_ends_[facts.job] = layout_.completion(facts.job);
  ++placed_;
}

[[gnu::always_inline]] inline bool Builder::place_next() {
  const int task = list_->tasks[placed_];
  const Problem::Task& facts = problem_.task(task);
  const TaskList::Choice& choice = list_->choices[task];
  entries_[placed_].task = task;
  entries_[placed_].choice = choice;
  entries_[placed_].receipt.stocks = bookings_.stocks().mark();
  Layout::Run& run = layout_.runs_[task];
  assert(model_.chooses_way(facts.job) || task == problem_.end_task(facts.job) - tasks_left_[facts.job]);
  run.previous = facts.is_later_part ? layout_[task - 1].previous : layout_.last_of_job_[facts.job];

  if (facts.is_past) {
    if (!place_past(task)) return false;
    note_placed(task);
    return true;
  }
  Request request{.task = task, .setup_from = choice.setup_from};
  arrival_ = std::max({arrival(task), choice.not_before, facts.not_before});
  const bool may_have_least_end = problem_.features().has(Feature::kLinks) && tasks_left_[facts.job] == 1;
  least_end_ = may_have_least_end ? first_linked_moment(facts.job, true) : Time{};
  if (pulls_) {
    raise_to(arrival_, asked_[task].not_before);
    raise_to(least_end_, asked_[task].least_end);
    places_[task] = placed_;
  }
  if (std::max(arrival_, least_end_) >= kNever) return false;
  int mode = keeps_resources_ ? run.mode : choice.mode,
      resource = keeps_resources_ ? run.resource : choice.resource;
  if (const bool is_pinned = problem_.is_pinned(task); (choice.stays || is_pinned) && !keeps_resources_)
    if (!aim_at_planned(request, mode, resource) && is_pinned) return false;
  if (!filled_.empty() && asked_[task].mode != kNone) mode = asked_[task].mode;
  if (mode == kNone)
    mode = std::max(facts.first_mode, facts.end_mode - facts.first_mode > 1 ? quickest_mode(request) : kNone);
  Slot slot;
  const bool has_slot =
      find_slot(mode, resource, request, slot) || find_slot_somehow(mode, resource, request, slot);

  Time end = has_slot ? bookings_.end_in(request, slot) : kNever;
  if (has_slot && !request.work && slot.gap != nullptr) {
    const int before = slot.gap->before;
    raise_to(end, request.ready);
    raise_to(end, before == kNone ? bookings_.free_from(slot.resource) : layout_[before].end);
    if (before != kNone && problem_.resource(slot.resource).blocks) raise_to(end, asked_[before].held_until);
  }
  if (const int leader =
          filled_.empty() ? kNone : load_for(task, end, keeps_resources_ ? choice.resource : resource);
      leader != kNone) {
    bookings_.stocks().cancel_to(entries_[placed_].receipt.stocks);
    if (!join_load(task, leader)) return false;
    note_placed(task);
    steps_ += tuning::builder::kStepsToPlace;
    return true;
  }
  if (end >= kNever) {
    bookings_.stocks().cancel_to(entries_[placed_].receipt.stocks);
    return false;
  }
  book(request, slot, mode, end);
  steps_ += tuning::builder::kStepsToPlace;
  return true;
}

void Builder::take_back_to(int place) {
  steps_ += tuning::builder::kStepsToTakeBack * (placed_ - place);
  while (placed_ > place) {
    const Entry& entry = entries_[--placed_];
    const Problem::Task& facts = problem_.task(entry.task);
    const Layout::Run& run = layout_[entry.task];
    if (run.leader != kNone) {
      filled_[run.leader] -= entry.room;
    } else {
      bookings_.cancel(run.resource, entry.receipt);
      if (!problem_.resource(run.resource).is_shared) layout_.link(run.resource, run.before, run.after);
    }
    layout_.last_of_job_[facts.job] = facts.is_later_part ? entry.task - 1 : run.previous;
    ++tasks_left_[facts.job];
  }
}

int Builder::pull_previous(int task) {
  const int previous = layout_[task].previous;
  if (previous == kNone || problem_.task(task).is_later_part || problem_.task(previous).is_past) return kNone;
  const Problem::Mode& mode = layout_.mode_of(previous);
  const Problem::Resource& resource = layout_.resource_of(previous);
  const Time leaves = layout_.start_of(task) - mode.lag;
  int pulled = kNone;
  if (const Time least_end = leaves - std::min(mode.longest_wait, rules_.longest_wait);
      least_end > layout_.end_of_operation(previous)) {
    asked_[previous].not_before =
        problem_.calendar_of(mode).start_to_end_at(least_end, layout_[previous].work, problem_.grid());
    pulled = previous;
  }
  for (int part = previous; resource.blocks; --part) {
    if (leaves > std::max(layout_[part].end, asked_[part].held_until)) {
      asked_[part].held_until = leaves;
      pulled = part;
    }
    if (!problem_.task(part).is_later_part) break;
  }
  return pulled;
}

int Builder::pull_linked(int task) {
  const JobId job = problem_.task(task).job;
  int pulled = kNone;
  for (const Problem::Link& link : problem_.links_to(job)) {
    if (link.longest_wait() >= kNever ||
        (link.is_to_finish() ? tasks_left_[job] > 0 : layout_[task].previous != kNone))
      continue;
    const Time due = (link.is_to_finish() ? job_ends_[job] : layout_.start_of(task)) - link.longest_wait();
    if (link.earliest_after(moment_of(link.from, link.is_from_start())) >= due) continue;
    const int earlier = link.is_from_start() ? layout_.first_of(link.from) : layout_.last_of(link.from);
    raise_to(link.is_from_start() ? asked_[earlier].not_before : asked_[earlier].least_end,
             link.earliest_to_reach(due, problem_.grid()));
    if (problem_.task(earlier).is_past) return earlier;
    if (pulled == kNone || places_[earlier] < places_[pulled]) pulled = earlier;
  }
  return pulled;
}

int Builder::close_idle_gaps() {
  int pulled = kNone;
  for (int resource = 0; resource < problem_.resource_count(); ++resource) {
    int later = layout_.last_on(resource);
    if (!problem_.resource(resource).no_idle || later == kNone) continue;
    const QuickCalendar& calendar = *problem_.resource(resource).calendar;
    Time open_start = layout_[later].open_start;
    for (int task = layout_[later].before; task != kNone; later = task, task = layout_[task].before) {
      const Layout::Run& run = layout_[task];
      open_start -= layout_.setup_before(later) + run.work;
      if (open_start <= run.open_start) continue;
      asked_[task].not_before = run.work ? calendar.latest(open_start) : calendar.earliest(open_start);
      if (pulled == kNone || places_[task] < places_[pulled]) pulled = task;
    }
  }
  return pulled;
}

bool Builder::go_back_to(int task) {
  const int place = places_[task];
  for (int undone = place; undone < placed_; ++undone) {
    const bool is_own = !keeps_resources_ && (placed_ - place <= 2 ||
                                              problem_.task(entries_[undone].task).job == problem_.task(task).job);
    patience_ -= is_own ? 1 : tuning::builder::kOwnTasksAsOne;
    if (undone > place) is_crossed_[undone] = 1;
  }
  take_back_to(place);
  return patience_ > 0;
}

bool Builder::place_until(int place) {
  while (placed_ < place) {
    if (!place_next()) return false;
    watchdog_.add(tuning::builder::kStepsToPlace * 2);
    if (!pulls_) continue;
    const int task = entries_[placed_ - 1].task;
    // Until its load has given way, a task's times ask nothing of others.
    int pulled = layout_[task].leader == kNone ? kNone : pull_load(task);
    if (pulled == kNone) {
      const int linked = pull_linked(task), previous = pull_previous(task);
      if (linked != kNone && problem_.task(linked).is_past) return refuse_last();
      pulled = previous == kNone || (linked != kNone && places_[linked] < places_[previous]) ? linked : previous;
    }
    if (pulled == kNone ? model_.progress && !keep_to_past(task) : !go_back_to(pulled)) return false;
  }
  return true;
}

bool Builder::finish() {
  const bool is_fresh = placed_ == 0;
  while (true) {
    if (!place_until(problem_.task_count())) return false;
    const int pulled = problem_.features().has(Feature::kNoIdle) ? close_idle_gaps() : kNone;
    if (pulled == kNone) break;
    keeps_resources_ = true;
    if (!go_back_to(pulled)) return false;
  }
  if (model_.progress && problem_.features().has(Feature::kNoIdle) && !goes_on_from_past()) return false;
  layout_.sum_up();
  is_billed_ = false;
  if (problem_.has_planned_tasks()) {
    if (std::ranges::any_of(problem_.stocks(), &Problem::Stock::has_planned_copies)) bill();
    if (!layout_.count_changes()) return false;
    steps_ += problem_.task_count();
  }
  steps_ += tuning::builder::kStepsPerJob * model_.job_count();
  assert(is_fresh || agrees_with_fresh_build());
  static_cast<void>(is_fresh);
  return true;
}

// A fresh build has less patience left, and may give up where this one did not.
bool Builder::agrees_with_fresh_build() const {
  Builder fresh(problem_);
  return fresh.build(*list_) ? fresh.layout_.plan(list_->tasks) == layout_.plan(list_->tasks) : pulls_;
}

void Builder::bill() {
  if (std::exchange(is_billed_, true)) return;
  if (billing_.needs_fleets()) bookings_.stocks().find_peaks(layout_.fleets_);
  steps_ += billing_.bill(*list_, layout_);
}

}  // namespace shopc
