#include "import/slips.hpp"

#include <algorithm>
#include <utility>

#include "diagnostics/replan_messages.hpp"
#include "problem/overtime.hpp"
#include "problem/step_calendars.hpp"
#include "problem/teams.hpp"
#include "problem/time_text.hpp"

namespace shopc {
namespace {

class SlipFinder {
 public:
  SlipFinder(const Model& model, const ByOperation<StepProgress>& steps, const Schedule& table,
             const ByOperation<Span>& rows, Diagnostics& diagnostics)
      : model_(model),
        steps_(steps),
        table_(table),
        rows_(rows),
        diagnostics_(diagnostics),
        is_warned_(steps.size()) {}

  void run() {
    const std::optional<Model> opened = table_.shifts.empty() ? std::nullopt : with_shifts(model_, table_.shifts);
    StepCalendars calendars(opened ? *opened : model_, table_.work_lists);
    for (const WorkList& list : table_.work_lists) {
      if (model_.machines[list.machine].has_numbers()) check_copy(list);
      for (const Activity& step : list.operations)
        if (step.is_own() && has_times(step.operation)) {
          check_length(step, calendars.of(step.operation));
          check_overrun(step, calendars.of(step.operation));
        }
    }
    for (const OperationId operation : steps_.ids()) check_untimed(operation);
    for (const JobId job : model_.jobs.ids()) check_way(job);
    for (const Precedence& link : model_.precedences) check_link(link);
  }

 private:
  [[nodiscard]] bool has_times(OperationId operation) const {
    return steps_[operation].is_fact() && steps_[operation].state != StepProgress::State::kOver;
  }

  /// For a step that is under way, as far as is known.
  [[nodiscard]] Time end_of(OperationId operation) const {
    const StepProgress& step = steps_[operation];
    return step.state == StepProgress::State::kUnderWay ? model_.progress->now : step.is_fact() ? step.end : kNever;
  }

  void warn(OperationId operation, const std::string& why) {
    if (std::exchange(is_warned_[operation], 1) == 0)
      diagnostics_.report(message::kLooksLikeASlip, rows_[operation], why);
  }

  void check_length(const Activity& activity, const Calendar& calendar) {
    constexpr int kFarOff = 3;
    const StepProgress& step = steps_[activity.operation];
    const Time end = end_of(activity.operation),
               open = calendar.open_before(end) - calendar.open_before(step.start);
    const bool is_done = step.state == StepProgress::State::kDone,
               is_in_load = model_.machines[step.machine].holds.raw > 0;
    if (!step.work || is_in_load) return;
    if (!open && is_done && end > step.start) return warn(activity.operation, "all of it lies in closed time");
    if (open > step.work * kFarOff || (is_done && (end - step.start) * kFarOff < step.work))
      warn(activity.operation, fmt::format("it has taken {}, and the model gives it {}", time_text(model_, open),
                                           time_text(model_, step.work)));
  }

  /// The first that it runs on, or holds whatever the choice. kNoMachine if there is none, or it takes no time.
  [[nodiscard]] MachineId hired_thing_of(OperationId operation) const {
    const MachineId stated = steps_[operation].machine;
    const Alternative facts = model_.operations.alternative(
        operation, stated == kNoMachine ? 0 : model_.operations.alternative_on(operation, stated));
    if (!facts.work) return kNoMachine;
    std::vector<MachineId> things{facts.machine};
    const std::vector<Holds> ways = holds_of_work(model_, facts).value_or(std::vector<Holds>{});
    for (const Holding& held : ways.empty() ? Holds{} : ways.front())
      if (std::ranges::all_of(
              ways, [&](const Holds& way) { return std::ranges::count(way, held.thing, &Holding::thing) > 0; }))
        things.push_back(held.thing);
    const auto hired =
        std::ranges::find_if(things, [&](MachineId thing) { return !model_.machines[thing].is_free(0); });
    return hired == things.end() ? kNoMachine : *hired;
  }

  /// The table is all that is known of the bookings, so an end that was put off in it hides the hire's extension.
  void check_overrun(const Activity& activity, const Calendar& calendar) {
    const StepProgress& step = steps_[activity.operation];
    if (step.state != StepProgress::State::kUnderWay || step.left || step.end <= model_.progress->now ||
        calendar.open_before(step.end) - calendar.open_before(step.start) <= step.work ||
        model_.machines[step.machine].holds)
      return;
    if (const MachineId thing = hired_thing_of(activity.operation); thing != kNoMachine)
      diagnostics_.report(message::kOverrunTakenAsBooked, rows_[activity.operation], model_.machines[thing].name);
  }

  void check_untimed(OperationId operation) {
    if (steps_[operation].state != StepProgress::State::kOver || !rows_[operation].is_known()) return;
    const MachineId thing = hired_thing_of(operation);
    const auto is_its_hire = [&](const auto& stated) { return MachineId{stated.first.first} == thing; };
    if (thing == kNoMachine || model_.hiring().hires_at_zero ||
        std::ranges::any_of(model_.progress->copies, is_its_hire))
      return;
    diagnostics_.report(message::kUntimedIsUnbilled, rows_[operation], model_.machines[thing].name);
  }

  void check_copy(const WorkList& list) {
    const CopyProgress* stated = past_of(model_, list.machine, list.copy);
    const Activity* longest = nullptr;
    for (const Activity& step : list.operations) {
      if (!has_times(step.operation) || step.joins_load || step.role == Activity::Role::kHeldForSetup) continue;
      if (longest != nullptr && step.start < end_of(longest->operation))
        warn(step.operation, fmt::format("'{}' had job '{}' at the same time", name_of(model_, list),
                                         model_.jobs[longest->job].name));
      if (longest == nullptr || end_of(step.operation) > end_of(longest->operation)) longest = &step;
      if (stated != nullptr && is_off_hire(*stated, step.start))
        warn(step.operation, fmt::format("by 'on_hire', '{}' was not on hire then, and so is not billed for it",
                                         name_of(model_, list)));
    }
  }

  /// Work after the last stated hire begins a new one.
  static bool is_off_hire(const CopyProgress& copy, Time instant) {
    const auto next = std::ranges::upper_bound(copy.ended_hires, instant, {}, &Interval::end);
    return instant < (next == copy.ended_hires.end() ? copy.hired_since.value_or(instant) : next->start);
  }

  void check_way(JobId job) {
    Time ended;
    for (const OperationId operation : model_.way_of(job, table_.route)) {
      if (has_times(operation) && steps_[operation].start < ended && !model_.chooses_way(job))
        warn(operation, fmt::format("an earlier step of job '{}' {}", model_.jobs[job].name,
                                    ended < kNever ? "had not ended"
                                                   : "has not begun, and is planned after it; if this has not "
                                                     "begun either, give it the status 'not started' too"));
      raise_to(ended, end_of(operation));
    }
  }

  void check_link(const Precedence& link) {
    if (link.is_from_start || link.is_to_finish || link.lag.raw < 0) return;
    Time ended;
    for (const OperationId operation : model_.operations.of(link.earlier)) raise_to(ended, end_of(operation));
    for (const OperationId operation : model_.operations.of(link.later))
      if (has_times(operation) && steps_[operation].start < ended)
        return warn(
            operation,
            fmt::format(
                "it comes after job '{}', which {}; if this has not begun, give it the status 'not started'",
                model_.jobs[link.earlier].name, ended < kNever ? "had not ended" : "is still to do"));
  }

  const Model& model_;
  const ByOperation<StepProgress>& steps_;
  const Schedule& table_;
  const ByOperation<Span>& rows_;
  Diagnostics& diagnostics_;
  ByOperation<char> is_warned_;
};

}  // namespace

void warn_of_slips(const Model& model, const ByOperation<StepProgress>& steps, const Schedule& table,
                   const ByOperation<Span>& rows, Diagnostics& diagnostics) {
  SlipFinder(model, steps, table, rows, diagnostics).run();
}

}  // namespace shopc
