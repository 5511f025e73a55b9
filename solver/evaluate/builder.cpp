#include "evaluate/builder.hpp"

#include <bit>
#include <numeric>

#include "evaluate/timing/forward.hpp"

namespace shopc {

namespace tuning::builder {
/// A task looks no further back on a resource. That keeps a pass linear in a shop of any size.
inline constexpr int kMostGaps = 64;
inline constexpr std::int64_t kStepsPerTask = 10, kStepsPerResourceTried = 5, kStepsToSortATask = 6,
                              kStepsToBill = 40;
/// Buckets of more tasks than this on average are no help in sorting.
inline constexpr int kMostShiftsPerTask = 16;
}  // namespace tuning::builder

namespace {

struct ForwardClock {
  static constexpr bool kIsMirrored = false;

  static Time open_before(const QuickCalendar& calendar, Time instant) { return calendar.open_before(instant); }
  static Time end_after(const QuickCalendar& calendar, Time open) { return calendar.earliest(open); }
  /// The first open time from `open` on at which `work` needs no pause.
  static Time unbroken_from(const QuickCalendar& calendar, Time open, Time work) {
    const Time start = calendar.latest(open);
    if (calendar.earliest(open + work) == start + work) return open;
    const Time fit = calendar.exact().first_fit(start, work);
    return fit < kNever ? calendar.open_before(fit) : kNever;
  }
  static Time lead(const Problem::Mode& mode) { return mode.lead; }
  static Time trail(const Problem::Mode& mode) { return mode.trail; }
};

/// Instants and open times are negated, so that later is earlier. Before time 0 all is open, since a mirrored pass
/// gives only an order, and may overrun.
struct MirroredClock {
  static constexpr bool kIsMirrored = true;

  static Time open_before(const QuickCalendar& calendar, Time instant) {
    return instant.raw >= 0 ? instant : -calendar.open_before(-instant);
  }
  static Time end_after(const QuickCalendar& calendar, Time open) {
    return open.raw > 0 ? open : -calendar.latest(-open);
  }
  static Time unbroken_from(const QuickCalendar& calendar, Time open, Time work) {
    if (open + work > Time{}) return open;
    const Time end = calendar.earliest(-open);
    if (calendar.latest(-open - work) == end - work || calendar.exact().first_fit({}, work) + work > end)
      return open;
    return -calendar.open_before(calendar.exact().last_fit(end, work) + work);
  }
  static Time lead(const Problem::Mode& mode) { return mode.trail; }
  static Time trail(const Problem::Mode& mode) { return mode.lead; }
};

}  // namespace

bool Builder::takes(const Problem& problem) {
  const Model& model = problem.model();
  const bool loads = model.transports_on_machines && problem.features().has(Feature::kTransport);
  return model.allows_overtaking && !model.open_route && !problem.pulls_work_back() && !loads;
}

Builder::Builder(const Problem& problem)
    : problem_(problem),
      model_(problem.model()),
      timelines_(problem.resource_count()),
      shortest_tasks_(problem.resource_count(), kNever),
      open_limits_(problem.resource_count()),
      placed_(model_.jobs.size()),
      ready_(model_.jobs.size()) {
  for (int index = 0; index < problem.mode_count(); ++index) {
    const Problem::Mode& mode = problem.mode(index);
    lower_to(shortest_tasks_[mode.demand.first_resource], std::max(Time{1}, mode.lead + mode.work + mode.trail));
  }
  for (int resource = 0; resource < problem.resource_count(); ++resource)
    shortest_tasks_[resource] = shortest_tasks_[resource - problem.resource(resource).copy];
}

template <class Clock>
Time Builder::changeover(const Changeovers& table, int earlier, int later) const {
  if (earlier == kNone || later == kNone) return {};
  if (Clock::kIsMirrored) std::swap(earlier, later);
  return table.between_jobs(problem_.task(earlier).job, problem_.task(later).job);
}

template <class Clock>
[[gnu::always_inline]] inline void Builder::try_resource(int task, const Problem::Mode& mode, int resource,
                                                         Time open_ready, Place& best) {
  const Problem::Resource& facts = problem_.resource(resource);
  const Time length = mode.work + Clock::trail(mode);
  for (const auto& gap : timelines_[resource].gaps_reaching(open_ready + length, tuning::builder::kMostGaps)) {
    Time free = gap.from + Clock::lead(mode), until = gap.until;
    if (facts.changeovers != nullptr) {
      free += changeover<Clock>(*facts.changeovers, gap.before, task);
      until -= changeover<Clock>(*facts.changeovers, task, gap.after);
    }
    Time start = std::max(free, open_ready);
    if (facts.forbids_pauses && mode.work && start + length <= until)
      start = Clock::unbroken_from(*facts.calendar, start, mode.work);
    if (start + length > until) continue;
    if (start < best.open_start && start + mode.work <= open_limits_[resource])
      best = {&gap, start, resource, free > open_ready};
    return;
  }
}

// Of copies that serve equally soon the first is taken, so that no more are used than help.
template <class Clock>
[[gnu::always_inline]] inline Builder::Place Builder::first_place(int task, const Problem::Mode& mode, Time ready) {
  const Time open_ready = Clock::open_before(*problem_.resource(mode.demand.first_resource).calendar, ready);
  Place best;
  for (int resource = mode.demand.first_resource;
       resource < mode.demand.end_resource && best.open_start > open_ready; ++resource) {
    try_resource<Clock>(task, mode, resource, open_ready, best);
    steps_ += tuning::builder::kStepsPerResourceTried;
  }
  return best;
}

template <class Clock>
[[gnu::always_inline]] inline Layout::Run Builder::book(int task, const Problem::Mode& mode, const Place& place) {
  const Time open_end = place.open_start + mode.work;
  const Layout::Run run{Clock::end_after(*problem_.resource(place.resource).calendar, open_end), place.open_start,
                        place.resource, place.has_waited ? place.gap->before : kNone};
  timelines_[place.resource].book(*place.gap, place.open_start - Clock::lead(mode), open_end + Clock::trail(mode),
                                  task);
  return run;
}

int Builder::quickest_mode(int task, Time ready) {
  std::pair<Time, int> best{kNever, problem_.task(task).first_mode};
  for (int index = best.second; index < problem_.task(task).end_mode; ++index) {
    const Problem::Mode& mode = problem_.mode(index);
    if (const Place place = first_place<ForwardClock>(task, mode, ready); place.gap != nullptr)
      lower_to(best, {problem_.resource(place.resource).calendar->earliest(place.open_start + mode.work), index});
  }
  return best.second;
}

bool Builder::build(TaskList& list, bool counts_rent, Layout& layout, std::optional<Amount> most_tardiness) {
  for (int resource = 0; resource < problem_.resource_count(); ++resource) {
    const auto [from, until] = list.seasons[resource];
    const QuickCalendar& calendar = *problem_.resource(resource).calendar;
    timelines_[resource].clear(calendar.open_before(from), shortest_tasks_[resource]);
    // A season that ends at 0 takes no work, even of no length.
    open_limits_[resource] = until < kNever ? calendar.open_before(until) - Time{until ? 0 : 1} : kNever;
  }
  std::ranges::fill(placed_, 0);
  layout.runs.resize(problem_.task_count());
  layout.metrics = {};

  for (const int task : list.tasks) {
    const JobId job = problem_.task(task).job;
    steps_ += tuning::builder::kStepsPerTask;
    Time& ready = ready_[job];
    if (placed_[job]++ == 0) {
      ready = model_.jobs[job].release;
      for (const auto& [awaited, waiter] : problem_.links_to(job)) {
        if (problem_.first_task(awaited) + placed_[awaited] < problem_.end_task(awaited)) return false;
        raise_to(ready, layout.runs[problem_.end_task(awaited) - 1].end);
      }
    }
    assert(task + 1 == problem_.first_task(job) + placed_[job]);
    if (list.modes[task] == kNone) list.modes[task] = quickest_mode(task, ready);
    Place place = first_place<ForwardClock>(task, problem_.mode(list.modes[task]), ready);
    if (place.gap == nullptr) place = place_out_of_season(task, ready, list);
    if (place.gap == nullptr) return false;

    const Problem::Mode& mode = problem_.mode(list.modes[task]);
    Layout::Run& run = layout.runs[task] = book<ForwardClock>(task, mode, place);
    // Work of no length may lie in a window.
    raise_to(run.end, ready);
    if (run.end >= kNever) return false;
    ready = run.end + mode.lag;
    if (task + 1 < problem_.end_task(job)) continue;
    count_completion(model_, model_.jobs[job], run.end, layout.metrics);
    count_overrun(model_.jobs[job], run.end, layout.metrics);
    if (most_tardiness && layout.metrics.tardiness > *most_tardiness) return false;
  }
  layout.uses.clear();
  if (counts_rent) bill(list, layout);
  return true;
}

// Another option is better than a longer hire. If there is none, the copy that was to stay longest stays on.
Builder::Place Builder::place_out_of_season(int task, Time ready, TaskList& list) {
  const int wished = list.modes[task];
  list.modes[task] = quickest_mode(task, ready);
  Place place = first_place<ForwardClock>(task, problem_.mode(list.modes[task]), ready);
  if (place.gap != nullptr) return place;
  const Problem::Mode& mode = problem_.mode(list.modes[task] = wished);
  Time& limit =
      *std::max_element(&open_limits_[mode.demand.first_resource], &open_limits_[mode.demand.end_resource - 1] + 1);
  limit = kNever;
  return first_place<ForwardClock>(task, mode, ready);
}

void Builder::bill(const TaskList& list, Layout& layout) {
  layout.uses.resize(problem_.resource_count());
  for (int task = 0; task < problem_.task_count(); ++task) {
    const Layout::Run& run = layout.runs[task];
    Layout::Use& use = layout.uses[run.resource];
    lower_to(use.from, run.open_start - problem_.mode(list.modes[task]).lead);
    raise_to(use.until, run.end);
  }
  for (int resource = 0; resource < problem_.resource_count(); ++resource) {
    Layout::Use& use = layout.uses[resource];
    const Problem::Resource& facts = problem_.resource(resource);
    if (!use.exists()) continue;
    use.from = std::min(use.until, facts.calendar->latest(use.from));
    if (facts.tariff == nullptr) continue;
    layout.metrics.rental_cost +=
        facts.tariff->bill(model_.hiring().hires_at_zero ? Time{} : use.from,
                           model_.hiring().returns_together ? layout.metrics.makespan : use.until);
    steps_ += tuning::builder::kStepsToBill;
  }
}

void Builder::order_by_latest_starts(const TaskList& list, const Layout& layout, const ByJob<Time>& ends,
                                     std::vector<int>& tasks) {
  keyed_.clear();
  for (auto task = list.tasks.rbegin(); task != list.tasks.rend(); ++task)
    keyed_.push_back({-layout.runs[*task].end, *task});
  sort_keyed();
  for (int resource = 0; resource < problem_.resource_count(); ++resource) {
    const Problem::Resource& facts = problem_.resource(resource);
    const bool is_held = facts.tariff != nullptr && !layout.uses.empty();
    timelines_[resource].clear(is_held ? -facts.calendar->open_before(layout.uses[resource].until) : -kNever,
                               shortest_tasks_[resource]);
    open_limits_[resource] = kNever;
  }
  for (auto& [key, task] : keyed_) {
    const JobId job = problem_.task(task).job;
    const Problem::Mode& mode = problem_.mode(list.modes[task]);
    Time& ready = ready_[job];
    if (task + 1 < problem_.end_task(job)) {
      ready += mode.lag;
    } else {
      ready = -ends[job];
      for (const auto& [earlier, later] : problem_.links_from(job)) raise_to(ready, ready_[later]);
    }
    const Place place = first_place<MirroredClock>(task, mode, ready);
    if (place.gap != nullptr) raise_to(ready, book<MirroredClock>(task, mode, place).end);
    key = -ready;
  }
  std::ranges::reverse(keyed_);
  sort_keyed();
  tasks.resize(keyed_.size());
  std::ranges::transform(keyed_, tasks.begin(), &Keyed::task);
  steps_ += tuning::builder::kStepsPerTask * problem_.task_count();
}

void Builder::write(const TaskList& list, const Layout& layout, Arrangement& arrangement) {
  keyed_.clear();
  for (const int task : list.tasks) {
    // Work of no length follows other work that ends at the same instant.
    keyed_.push_back({layout.runs[task].end * 2 + Time{problem_.mode(list.modes[task]).work ? 0 : 1}, task});
    arrangement.resources[task] = layout.runs[task].resource;
  }
  sort_keyed();
  std::ranges::transform(keyed_, arrangement.list.begin(), &Keyed::task);
  arrangement.modes = list.modes;
  std::ranges::transform(list.seasons, arrangement.free_from.begin(), &Dispatch::Season::from);
}

// Times spread evenly enough for buckets of equal width to do most of the work.
void Builder::sort_keyed() {
  const int count = size_of(keyed_);
  const auto [least, most] = std::ranges::minmax(keyed_, {}, &Keyed::key);
  const int shift =
      static_cast<int>(std::bit_width(static_cast<std::uint64_t>((most.key - least.key).raw / (4 * count))));
  const auto bucket_of = [shift, first = least.key](const Keyed& entry) {
    return (entry.key - first).raw >> shift;
  };
  bucket_ends_.assign(bucket_of(most) + 2, 0);
  for (const Keyed& entry : keyed_) ++bucket_ends_[bucket_of(entry) + 1];
  std::partial_sum(bucket_ends_.begin(), bucket_ends_.end(), bucket_ends_.begin());
  sorted_.resize(count);
  for (const Keyed& entry : keyed_) sorted_[bucket_ends_[bucket_of(entry)]++] = entry;
  keyed_.swap(sorted_);
  steps_ += tuning::builder::kStepsToSortATask * count;

  std::int64_t shifts_left = std::int64_t{tuning::builder::kMostShiftsPerTask} * count;
  for (int at = 1; at < count && shifts_left >= 0; ++at)
    for (int to = at; to > 0 && keyed_[to].key < keyed_[to - 1].key; --to, --shifts_left)
      std::swap(keyed_[to], keyed_[to - 1]);
  if (shifts_left < 0) std::ranges::stable_sort(keyed_, {}, &Keyed::key);
}

}  // namespace shopc
