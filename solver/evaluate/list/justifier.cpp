#include "evaluate/list/justifier.hpp"

#include <map>
#include <queue>

namespace shopc {

namespace tuning::justifier {
inline constexpr std::int64_t kStepsPerTask = 25;
}  // namespace tuning::justifier

Justifier::Justifier(const Problem& problem)
    : problem_(problem),
      bookings_(problem),
      link_keeper_(problem),
      starts_(problem.task_count()),
      resources_(problem.task_count()),
      keys_(problem.task_count()),
      works_(problem.joints().empty() ? 0 : problem.task_count()),
      setups_(works_),
      job_starts_(problem.model().jobs.size()),
      job_ends_(job_starts_) {}

// A hire may use all of the dates that it pays for, and the first may begin sooner if it must.
void Justifier::keep_to_hires() {
  const std::vector<Layout::Hire>& hires = layout_->hires();
  if (hires.empty()) return;
  auto hire = hires.rbegin();
  for (int resource = problem_.resource_count(); resource-- > 0;) {
    const Tariff* tariff = problem_.resource(resource).tariff;
    if (tariff == nullptr) continue;
    if (hire == hires.rend() || hire->resource != resource) bookings_.take_off_hire(resource, -kNever, kNever);
    for (Time next_hired = kNever; hire != hires.rend() && hire->resource == resource; ++hire) {
      if (const Time returned = tariff->end_of_date(hire->returned); returned < next_hired)
        bookings_.take_off_hire(resource, -next_hired, -returned);
      next_hired = tariff->beginning_of_date(hire->hired);
    }
  }
}

Time Justifier::latest_end(int task, const ByJob<Time>& ends) const {
  const JobId job = problem_.task(task).job;
  int last_part = task;
  while (last_part + 1 < problem_.task_count() && problem_.task(last_part + 1).is_later_part) ++last_part;
  const bool is_last = (*layout_)[last_part].next == kNone, is_first = (*layout_)[task].previous == kNone;
  Time end = is_last ? ends[job] : job_starts_[job] - layout_->mode_of(task).lag;
  if (!is_last && !is_first) return end;
  for (const Problem::Link& link : problem_.links_from(job)) {
    if (!(link.is_from_start() ? is_first : is_last)) continue;
    const Time moment = link.latest_before(link.is_to_finish() ? job_ends_[link.to] : job_starts_[link.to]);
    const Calendar& calendar = problem_.calendar_of(layout_->mode_of(task)).exact();
    lower_to(end,
             link.is_from_start() ? calendar.advance(std::max(Time{}, moment), (*layout_)[task].work) : moment);
  }
  return end;
}

void Justifier::run(const TaskList& list, const Layout& layout, const ByJob<Time>& ends, Hires hires) {
  const bool fills_gaps = list.rules.fills_gaps;
  layout_ = &layout;
  tasks_.assign(list.tasks.rbegin(), list.tasks.rend());
  // The tasks of a load must come in a row, so that its start is known before the steps that lead to it.
  if (fills_gaps || problem_.features().has(Feature::kLoads)) {
    for (const int task : tasks_) keys_[task] = -layout[task].end;
    order_.sort(tasks_, keys_);
  }
  // A link from a start or to a finish may lead to a job that is placed later here. That can only move on.
  for (JobId job{0}; job < problem_.model().job_count() && problem_.features().has(Feature::kLinks); ++job) {
    job_starts_[job] = layout.start_of_operation(layout.first_of(job));
    job_ends_[job] = layout.completion(job);
  }
  bookings_.clear(fills_gaps, layout.fleets().empty() ? list.rules.fleets : fleets_in_use(problem_, layout));
  // A supply is entered change by change, so a far deadline must not count.
  const bool has_supply = std::ranges::any_of(problem_.stocks(), &Problem::Stock::supply);
  const Time horizon = has_supply ? capped(layout.metrics().makespan * 2) : kNever;
  if (has_supply) bookings_.stocks().supply_until(std::min(horizon, std::ranges::max(ends)));
  if (hires == Hires::kKept) keep_to_hires();
  ResourceTimeline::Receipt unused;
  // By the first of each load: the others, which come before it here, and the least of their latest ends.
  std::map<int, std::pair<std::vector<int>, Time>> loads;
  Time operation_start = kNever;
  for (const int task : tasks_) {
    const Layout::Run& run = layout[task];
    const Problem::Mode& mode = layout.mode_of(task);
    Request request{task, &mode, fills_gaps ? mode.demand : Problem::Demand{run.resource, run.resource + 1},
                    -std::min(horizon, latest_end(task, ends)), run.work};
    if (problem_.task(task).is_past) {
      starts_[task] = job_starts_[mode.job] = layout.start_of(task);
      resources_[task] = run.resource;
      continue;
    }
    if (problem_.has_planned_tasks() && (list.choices[task].stays || problem_.is_pinned(task)) &&
        layout.stays(task)) {
      raise_to(request.ready, -run.end);
      request.demand = {run.resource, run.resource + 1};
    }
    if (run.leader != kNone) {
      auto& [members, end] = loads.try_emplace(run.leader, std::vector<int>{}, kNever).first->second;
      members.push_back(task);
      lower_to(end, -request.ready);
      starts_[task] = job_starts_[mode.job] = -request.ready - run.work;
      resources_[task] = run.resource;
      if (!setups_.empty()) setups_[task] = {};
      continue;
    }
    const auto load = loads.find(task);
    if (load != loads.end()) raise_to(request.ready, -load->second.second);
    if (mode.places_setup()) request.setup = layout.setup_before(task);
    Time start = -request.ready;
    resources_[task] = run.resource;
    if (run.next == kNone) job_ends_[mode.job] = run.end;
    Slot slot;
    if (bookings_.find_slot(request, slot)) {
      lower_to(start, -bookings_.end_in(request, slot));
      resources_[task] = slot.resource;
      bookings_.book(request, slot, unused);
      if (run.next == kNone && problem_.features().has(Feature::kLinks))
        job_ends_[mode.job] = problem_.calendar_of(mode).exact().advance(std::max(Time{}, start), run.work);
    }
    if (mode.joint != nullptr) {
      works_[task] = {-slot.work.end, -slot.work.start};
      setups_[task] = {-slot.setup.end, -slot.setup.start};
    }
    starts_[task] = start = std::max(start, -kNever);
    if (load != loads.end())
      for (const int member : load->second.first)
        lower_to(job_starts_[problem_.task(member).job], starts_[member] = start);
    // An operation's first part comes last, and only then is its start known.
    lower_to(operation_start, start);
    if (!problem_.task(task).is_later_part) job_starts_[mode.job] = std::exchange(operation_start, kNever);
  }
  steps_ += (tuning::justifier::kStepsPerTask + TimeOrder::kStepsPerTask) * problem_.task_count();
}

void Justifier::order_by_latest_starts(TaskList& list) {
  list.tasks.assign(tasks_.rbegin(), tasks_.rend());
  keys_ = starts_;
  // A task that may pull the one before it goes right behind that, where pulling takes back nothing else.
  if (problem_.pulls_steps_back())
    for (const int task : list.tasks)
      if (const int previous = (*layout_)[task].previous;
          previous != kNone &&
          (layout_->mode_of(previous).longest_wait < kNever || layout_->resource_of(previous).blocks))
        keys_[task] = keys_[previous];
  order_.sort(list.tasks, keys_);
  if (problem_.features().has(Feature::kLinks)) link_keeper_.restore(list.tasks);
  steps_ += TimeOrder::kStepsPerTask * problem_.task_count();
}

// The stock's hires begin in their old order, each when one more copy is in use than the earlier ones can give.
void Justifier::open_rented_copies(int stock, std::vector<Time>& beginnings) const {
  const std::vector<Layout::Hire>& hires = layout_->hires();
  std::vector<int> waiting;
  for (int hire = 0; hire < size_of(hires); ++hire)
    if (problem_.resource(hires[hire].resource).stock == stock) waiting.push_back(hire);
  if (waiting.empty()) return;
  std::ranges::stable_sort(waiting, {}, [&](int hire) { return hires[hire].hired; });
  const Tariff& tariff = *problem_.resource(hires[waiting.front()].resource).tariff;

  // Each is an instant, and how many more copies are spare from then on.
  std::priority_queue<std::pair<Time, int>> changes;
  const auto add_change = [&](Time instant, int spare) { changes.emplace(-instant, spare); };
  for (const auto& [resource, task, is_for_setup] : layout_->held()) {
    if (problem_.resource(resource).stock != stock) continue;
    const Interval use = is_for_setup ? setups_[task] : works_[task];
    add_change(use.start, -1);
    add_change(use.end, 1);
  }
  int spare = problem_.stocks()[stock].owned;
  for (auto hire = waiting.begin(); !changes.empty() && hire != waiting.end();) {
    const Time instant = -changes.top().first;
    spare += changes.top().second;
    changes.pop();
    if (spare >= 0) continue;
    beginnings[*hire] = instant;
    add_change(std::max(instant, tariff.end_of_date(hires[*hire++].returned)), -1);
    ++spare;
  }
}

void Justifier::put_off_hires(TaskList& list) const {
  const std::vector<Layout::Hire>& hires = layout_->hires();
  if (hires.empty() || problem_.model().hiring().hires_at_zero) return;
  std::vector<Time> beginnings(hires.size(), kNever);
  for (const int task : tasks_) {
    const Problem::Resource& resource = problem_.resource(resources_[task]);
    if (resource.tariff == nullptr) continue;
    const auto hire = std::ranges::lower_bound(
        hires, std::pair(resources_[task], starts_[task]), {}, [&](const Layout::Hire& each) {
          return std::pair(each.resource, resource.tariff->end_of_date(each.returned));
        });
    if (hire != hires.end() && hire->resource == resources_[task])
      lower_to(beginnings[hire - hires.begin()],
               layout_->mode_of(task).places_setup() && setups_[task].end > setups_[task].start
                   ? setups_[task].start
                   : resource.calendar->retreat(std::max(Time{}, starts_[task]), layout_->mode_of(task).lead));
  }
  for (int stock = 0; stock < size_of(problem_.stocks()); ++stock) open_rented_copies(stock, beginnings);
  for (std::size_t hire = 0; hire < hires.size(); ++hire)
    if (hires[hire].hired < now_of(problem_.model())) beginnings[hire] = hires[hire].hired;
  auto hire = hires.begin();
  for (int resource = 0; resource < problem_.resource_count(); ++resource) {
    const Tariff* tariff = problem_.resource(resource).tariff;
    if (tariff == nullptr) continue;
    list.rules.off_hire.add({resource, {}, kNever});
    for (; hire != hires.end() && hire->resource == resource; ++hire)
      if (const Time beginning = beginnings[hire - hires.begin()]; beginning < kNever)
        list.rules.off_hire.remove({resource, tariff->beginning_of_date(std::max(Time{}, beginning)),
                                    tariff->end_of_date(hire->returned)});
  }
}

void Justifier::put_off_jobs(TaskList& list) const {
  for (const int task : tasks_)
    if ((*layout_)[task].previous == kNone) list.choices[task].not_before = std::max(Time{}, starts_[task]);
}

}  // namespace shopc
