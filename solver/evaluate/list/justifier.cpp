#include "evaluate/list/justifier.hpp"

namespace shopc {

namespace tuning::justifier {
inline constexpr std::int64_t kStepsPerTask = 25;
}  // namespace tuning::justifier

Justifier::Justifier(const Problem& problem)
    : problem_(problem),
      bookings_(problem),
      starts_(problem.task_count()),
      resources_(problem.task_count()),
      keys_(problem.task_count()),
      job_starts_(problem.model().jobs.size()) {}

// A hire may use all of the dates that it pays for, and the first may begin sooner if it must.
void Justifier::keep_to_hires() {
  const std::vector<Layout::Hire>& hires = layout_->hires();
  if (hires.empty()) return;
  auto hire = hires.rbegin();
  for (int resource = problem_.resource_count(); resource-- > 0;) {
    const Tariff* tariff = problem_.resource(resource).tariff;
    if (tariff == nullptr) continue;
    if (layout_->first_on(resource) == kNone) bookings_.take_off_hire(resource, -kNever, kNever);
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
  if ((*layout_)[last_part].next != kNone) return job_starts_[job] - layout_->mode_of(task).lag;
  Time end = ends[job];
  for (const auto& [earlier, later] : problem_.links_from(job)) lower_to(end, job_starts_[later]);
  return end;
}

void Justifier::run(const TaskList& list, const Layout& layout, const ByJob<Time>& ends) {
  const bool fills_gaps = list.rules.fills_gaps;
  layout_ = &layout;
  tasks_.assign(list.tasks.rbegin(), list.tasks.rend());
  if (fills_gaps) {
    for (const int task : tasks_) keys_[task] = -layout[task].end;
    order_.sort(tasks_, keys_);
  }
  bookings_.clear(fills_gaps);
  keep_to_hires();
  ResourceTimeline::Receipt unused;
  Time operation_start = kNever;
  for (const int task : tasks_) {
    const Layout::Run& run = layout[task];
    const Problem::Mode& mode = layout.mode_of(task);
    const Request request{task, &mode, fills_gaps ? mode.demand : Problem::Demand{run.resource, run.resource + 1},
                          -latest_end(task, ends), run.work};
    Time start = -request.ready;
    resources_[task] = run.resource;
    if (Slot slot; bookings_.find_slot(request, slot)) {
      lower_to(start, -bookings_.end_in(request, slot));
      resources_[task] = slot.resource;
      bookings_.book(request, slot, unused);
    }
    starts_[task] = start = std::max(start, -kNever);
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
  if (problem_.pulls_work_back())
    for (const int task : list.tasks)
      if (const int previous = (*layout_)[task].previous;
          previous != kNone &&
          (layout_->mode_of(previous).longest_wait < kNever || layout_->resource_of(previous).blocks))
        keys_[task] = keys_[previous];
  order_.sort(list.tasks, keys_);
  steps_ += TimeOrder::kStepsPerTask * problem_.task_count();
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
               resource.calendar->retreat(std::max(Time{}, starts_[task]), layout_->mode_of(task).lead));
  }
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
