#include "explain/changes.hpp"

#include <algorithm>
#include <map>

namespace shopc {
namespace {

using ChangeKind = BookingChange::Kind;

/// What the hire firm sees of it: where dates are counted, only those.
Interval as_booked(const Tariff& tariff, Interval hire) {
  return {tariff.beginning_of_date(std::max(Time{}, hire.start)), tariff.end_of_date(hire.end)};
}

/// Both lists are one copy's, in order. Hires that overlap are the same booking, and so are the only two.
void compare_hires(const Tariff& tariff, const BookingChange& blank, std::span<const Interval> old,
                   std::span<const Interval> present, std::vector<BookingChange>& changes) {
  const auto add = [&](ChangeKind kind, std::optional<Interval> was, std::optional<Interval> is) {
    changes.push_back({kind, blank.machine, blank.copy, false, was, is});
  };
  while (!old.empty() && !present.empty()) {
    const Interval was = as_booked(tariff, old.front()), is = as_booked(tariff, present.front());
    const bool are_the_same = old.size() + present.size() == 2 || (was.start <= is.end && is.start <= was.end);
    const bool is_longer = is.start <= was.start && is.end >= was.end,
               is_shorter = is.start >= was.start && is.end <= was.end;
    if (!are_the_same && was.start < is.start) add(ChangeKind::kCancel, old.front(), std::nullopt);
    if (!are_the_same && was.start > is.start) add(ChangeKind::kAdd, std::nullopt, present.front());
    if (are_the_same && was != is)
      add(is_longer    ? ChangeKind::kExtend
          : is_shorter ? ChangeKind::kShorten
                       : ChangeKind::kMove,
          old.front(), present.front());
    if (are_the_same || was.start < is.start) old = old.subspan(1);
    if (are_the_same || was.start > is.start) present = present.subspan(1);
  }
  for (const Interval& hire : old) add(ChangeKind::kCancel, hire, std::nullopt);
  for (const Interval& hire : present) add(ChangeKind::kAdd, std::nullopt, hire);
}

std::vector<BookingChange> booking_changes(const Model& model, const Schedule& schedule) {
  std::map<std::pair<int, int>, std::pair<std::vector<Interval>, std::vector<Interval>>> hires;
  for (const Booking& old : model.progress->bookings)
    hires[{old.machine, old.copy}].first.push_back({old.hired, old.returned});
  for (const Hire& hire : schedule.hires) {
    const WorkList& list = schedule.work_lists[hire.work_list];
    const CopyProgress* past = past_of(model, list.machine, list.copy);
    const Interval span{hire.hired, hire.returned};
    if (!is_free(model, list) && (past == nullptr || std::ranges::count(past->ended_hires, span) == 0))
      hires[{list.machine, list.copy}].second.push_back(span);
  }
  std::vector<BookingChange> changes;
  for (const auto& [key, both] : hires) {
    const WorkList copy{MachineId{key.first}, kNone, key.second};
    compare_hires(tariff_of(model, copy), {.machine = copy.machine, .copy = copy_number(model, copy)}, both.first,
                  both.second, changes);
  }
  const Shifts& planned = model.progress->sketch.shifts;
  for (const OvertimeShift& shift : planned)
    if (!std::ranges::binary_search(schedule.shifts, shift))
      changes.push_back(
          {ChangeKind::kCancel, model.overtime[shift.offer].thing, 0, true, Interval{shift.from, shift.to}});
  for (const OvertimeShift& shift : schedule.shifts)
    if (!std::ranges::binary_search(planned, shift))
      changes.push_back({ChangeKind::kAdd, model.overtime[shift.offer].thing, 0, true, std::nullopt,
                         Interval{shift.from, shift.to}});
  std::ranges::stable_sort(changes, {},
                           [](const BookingChange& change) { return (change.is ? change.is : change.was)->start; });
  return changes;
}

}  // namespace

std::optional<Changes> changes_in(const Model& model, const Schedule& schedule) {
  if (!model.progress || model.progress->file.empty()) return std::nullopt;
  Changes changes{booking_changes(model, schedule), {}, {}};
  for (const WorkList& list : schedule.work_lists)
    for (const Activity& step : list.operations)
      if (const StepProgress& was = model.progress->steps[step.operation];
          step.is_own() && was.state == StepProgress::State::kPlanned && !is_as_planned(was, list, step))
        changes.moved.push_back({&was, &list, &step});
  std::ranges::stable_sort(changes.moved, {}, [](const MovedStep& step) { return step.is->start; });
  for (const JobId job : schedule.order)
    if (const Time due = model.jobs[job].due.value_or(kNever);
        schedule.completions[job] > due && model.progress->jobs[job].planned_end <= due)
      changes.newly_late.push_back(job);
  return changes;
}

}  // namespace shopc
