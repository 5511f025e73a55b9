#include "evaluate/dispatch/gap_dispatcher.hpp"

#include "evaluate/timing/forward.hpp"
#include "evaluate/tuning.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kTryResource = 12, kPassGap = 2, kTakeSeat = 30;
}  // namespace tuning::steps

namespace tuning::free_shop {
inline constexpr int kSeatsTriedPerTask = 40;
}  // namespace tuning::free_shop

GapDispatcher::GapDispatcher(const Problem& problem, int most_gaps)
    : problem_(problem),
      model_(problem.model()),
      most_gaps_(most_gaps),
      gaps_(problem.resource_count()),
      least_work_(problem.resource_count(), kNever),
      seats_(problem.task_count()),
      demands_(problem.task_count()),
      completions_(model_.jobs.size()) {
  // With one order no job may pass another, so no gap is kept.
  for (int index = 0; index < problem.mode_count() && model_.allows_overtaking; ++index) {
    const Problem::Mode& mode = problem.mode(index);
    for (int resource = mode.demand.first_resource; resource < mode.demand.end_resource; ++resource)
      lower_to(least_work_[resource], mode.work);
  }
}

inline void GapDispatcher::try_resource(const Visit& visit, int mode_index, int index, Seat& best) {
  const Problem::Mode& mode = problem_.mode(mode_index);
  const Problem::Resource& resource = problem_.resource(index);
  const Demand& demand = demands_[visit.task];
  const Time work = mode.work + visit.loading + (visit.is_last ? Time{} : mode.loading);
  const Time until = visit.keeps_seasons ? done_.seasons[index].until : kNever;
  Time ready = visit.ready;
  if (demand.least_end)
    raise_to(ready, start_to_end_at(*resource.calendar, demand.least_end, work, problem_.grid()));
  const std::vector<Gap>& gaps = gaps_[index];
  const int last = size_of(gaps) - 1;
  int at = last;
  while (at > 0 && last - at < most_gaps_ && gaps[at - 1].until >= ready + work) --at;
  steps_ += tuning::steps::kTryResource + tuning::steps::kPassGap * (last - at);
  for (; at <= last; ++at) {
    const Gap& gap = gaps[at];
    if (gap.open_until - gap.from.open < work) continue;
    const TaskRun run =
        earliest_run(resource, gap.from, Problem::setup_between(resource, gap.before, mode), ready, work);
    if (run.end > best.run.end || run.end >= until) return;
    FreeSince cleared{run.end, run.open_end};
    if (resource.blocks && demand.leaves > run.end)
      cleared = {demand.leaves, resource.calendar->open_before(demand.leaves)};
    if (gap.after != nullptr &&
        (run.start >= gap.until || cleared.instant > gap.until ||
         cleared.open + Problem::setup_between(resource, &mode, *gap.after) > gap.open_until))
      continue;
    // Of equal places: one that costs nothing, and then the one that leaves the least time idle.
    const auto rank = [&](int on, int gap_index) {
      return std::pair(problem_.resource(on).tariff == nullptr, gaps_[on][gap_index].from.instant);
    };
    if (run.end < best.run.end || rank(index, at) > rank(best.resource, best.gap))
      best = {mode_index, index, at, run, cleared, work};
    return;
  }
}

GapDispatcher::Seat GapDispatcher::best_seat(Visit visit) {
  Seat best;
  for (const bool keeps_seasons : {true, false}) {
    visit.keeps_seasons = keeps_seasons;
    for (int mode = problem_.task(visit.task).first_mode; mode < problem_.task(visit.task).end_mode; ++mode)
      for (int resource = problem_.mode(mode).demand.first_resource;
           resource < problem_.mode(mode).demand.end_resource; ++resource)
        try_resource(visit, mode, resource, best);
    if (best.mode != kNone) break;
  }
  return best;
}

void GapDispatcher::take_seat(int task, const Seat& seat) {
  std::vector<Gap>& gaps = gaps_[seat.resource];
  const Gap whole = gaps[seat.gap];
  const Problem::Mode* mode = &problem_.mode(seat.mode);
  const Gap earlier{whole.from, seat.run.start, seat.run.open_end - seat.work, whole.before, mode};
  const Gap later{seat.cleared, whole.until, whole.open_until, mode, whole.after};
  const auto is_kept = [&](const Gap& gap) {
    return gap.after == nullptr ||
           (gap.until > gap.from.instant && gap.open_until - gap.from.open >= least_work_[seat.resource]);
  };
  const int parts = (is_kept(earlier) ? 1 : 0) + (is_kept(later) ? 1 : 0);
  gaps[seat.gap] = is_kept(later) ? later : earlier;
  if (parts == 0) gaps.erase(gaps.begin() + seat.gap);
  if (parts == 2) gaps.insert(gaps.begin() + seat.gap, earlier);
  undos_.push_back({task, seat.resource, seat.gap, parts, whole});
  seats_[task] = seat;
  steps_ += tuning::steps::kTakeSeat;
}

void GapDispatcher::undo_to(std::size_t count) {
  for (; undos_.size() > count; undos_.pop_back()) {
    const Undo& undo = undos_.back();
    std::vector<Gap>& gaps = gaps_[undo.resource];
    if (undo.parts == 0) gaps.insert(gaps.begin() + undo.gap, undo.whole);
    if (undo.parts == 2) gaps.erase(gaps.begin() + undo.gap);
    gaps[undo.gap] = undo.whole;
    seats_[undo.task].mode = kNone;
  }
}

std::size_t GapDispatcher::first_part_of(std::size_t count) const {
  while (problem_.task(undos_[--count].task).is_later_part) continue;
  return count;
}

Time GapDispatcher::end_of(std::size_t first, std::size_t count) const {
  Time end;
  for (std::size_t part = first; part < count; ++part) raise_to(end, seats_[undos_[part].task].run.end);
  return end;
}

bool GapDispatcher::pulls_back(Time start, std::size_t first, std::size_t count) {
  const int last_part = undos_[count - 1].task;
  const Problem::Mode& mode = problem_.mode(seats_[last_part].mode);
  const Time leaves = start - mode.lag;
  bool pulls = leaves - mode.longest_wait > end_of(first, count);
  if (pulls) demands_[last_part].least_end = leaves - mode.longest_wait;
  for (std::size_t part = first; part < count && problem_.resource(mode.demand.first_resource).blocks; ++part) {
    pulls |= leaves > seats_[undos_[part].task].cleared.instant;
    raise_to(demands_[undos_[part].task].leaves, leaves);
  }
  return pulls;
}

int GapDispatcher::next_of_open_way(JobId job, Visit visit) {
  std::pair<Time, Time> best{kNever, kNever};
  int chosen = kNone;
  for (visit.task = problem_.first_task(job); visit.task < problem_.end_task(job); ++visit.task) {
    if (seats_[visit.task].mode != kNone) continue;
    const Seat seat = best_seat(visit);
    const std::pair rank{seat.run.start, Time{} - seat.work};
    if (chosen != kNone && rank >= best) continue;
    best = rank;
    chosen = visit.task;
  }
  return chosen;
}

bool GapDispatcher::place(JobId job) {
  const int first_task = problem_.first_task(job), tasks = problem_.end_task(job) - first_task;
  const std::size_t mark = undos_.size();
  Time release = model_.jobs[job].release;
  for (const auto& [awaited, waiter] : problem_.links_to(job)) raise_to(release, completions_[awaited]);
  std::fill_n(demands_.begin() + first_task, tasks, Demand{});
  way_.clear();
  for (int tries = tuning::free_shop::kSeatsTriedPerTask * tasks * (tasks + 1); undos_.size() < mark + tasks;
       --tries) {
    const int step = static_cast<int>(undos_.size() - mark);
    const bool is_open = model_.chooses_way(job);
    // The previous operation's parts are those from `first` up to `count`.
    std::size_t count = undos_.size();
    if (!is_open && problem_.task(first_task + step).is_later_part) count = first_part_of(count);
    const std::size_t first = count > mark ? first_part_of(count) : mark;
    Visit visit{first_task + step, release, {}, step + 1 == tasks};
    if (count > mark) {
      const Problem::Mode& previous = problem_.mode(seats_[undos_[first].task].mode);
      visit.ready = end_of(first, count) + previous.lag;
      visit.loading = previous.loading;
    }
    if (is_open && step == size_of(way_)) way_.push_back(next_of_open_way(job, visit));
    if (is_open) visit.task = way_[step];
    const Seat seat = best_seat(visit);
    if (seat.mode == kNone || tries == 0) return false;
    if (count == undos_.size() && count > mark && problem_.pulls_work_back() &&
        pulls_back(seat.run.start, first, count)) {
      undo_to(first);
    } else {
      take_seat(visit.task, seat);
    }
  }
  completions_[job] = end_of(first_part_of(undos_.size()), undos_.size());
  return true;
}

Metrics GapDispatcher::run(const Dispatch& dispatch, Budget* budget) {
  const bool has_same_seasons = dispatch.seasons == done_.seasons;
  const std::size_t kept =
      has_same_seasons ? std::ranges::mismatch(done_.order, dispatch.order).in1 - done_.order.begin() : 0;
  undo_to(marks_[kept]);
  marks_.resize(kept + 1);
  done_.order.resize(kept);
  done_.seasons = dispatch.seasons;
  for (int index = 0; index < problem_.resource_count() && !has_same_seasons; ++index) {
    const Time from = dispatch.seasons[index].from;
    gaps_[index] = {Gap{{from, problem_.resource(index).calendar->open_before(from)}}};
  }
  Watchdog watchdog(budget);
  for (const JobId job : std::span(dispatch.order).subspan(kept)) {
    const std::int64_t before = steps_;
    if (!place(job)) return {.makespan = kNever};
    done_.order.push_back(job);
    marks_.push_back(undos_.size());
    watchdog.add(steps_ - before);
  }
  Metrics metrics;
  for (const JobId job : model_.jobs.ids()) {
    count_completion(model_, model_.jobs[job], completions_[job], metrics);
    count_overrun(model_.jobs[job], completions_[job], metrics);
  }
  steps_ += tuning::steps::kSumFreeJob * model_.job_count();
  return metrics;
}

void GapDispatcher::write(Arrangement& arrangement) {
  starts_.clear();
  for (const Undo& undo : undos_) {
    const Seat& seat = seats_[undo.task];
    starts_.emplace_back(model_.allows_overtaking ? seat.run.start : Time{}, size_of(starts_));
    arrangement.modes[undo.task] = seat.mode;
    arrangement.resources[undo.task] = seat.resource;
    // From these times the timer has no need to go back and forth.
    arrangement.not_before[undo.task] = problem_.pulls_work_back() ? seat.run.start : Time{};
  }
  std::ranges::sort(starts_);
  for (int place = 0; place < problem_.task_count(); ++place)
    arrangement.list[place] = undos_[starts_[place].second].task;
  for (int index = 0; index < problem_.resource_count(); ++index)
    arrangement.free_from[index] = done_.seasons[index].from;
  steps_ += tuning::steps::kSortFreeTask * problem_.task_count();
}

}  // namespace shopc
