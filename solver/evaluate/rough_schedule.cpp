#include "evaluate/rough_schedule.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "evaluate/unrounding.hpp"
#include "problem/costs.hpp"
#include "problem/holdings.hpp"
#include "problem/overtime.hpp"
#include "problem/step_calendars.hpp"

namespace shopc {
namespace tuning::rough {
inline constexpr int kMostWeeks = 5000;
}  // namespace tuning::rough

namespace {

/// A step of a machine's own with no copy gets the first that is free, or that has its load.
void choose_own_copies(const Model& model, std::vector<RoughStep>& steps) {
  std::map<std::pair<int, int>, std::vector<Interval>> taken;
  for (const bool is_named : {true, false}) {
    for (RoughStep& step : steps) {
      GivenStep& given = step.given;
      const Machine& machine = model.machines[given.machine];
      if (machine.is_counted() || (given.copy != kNone) != is_named) continue;
      const Interval span{given.activity.start, given.activity.end};
      const auto clashes = [&](const Interval& other) {
        return other.start < span.end && span.start < other.end && !(machine.holds && other == span);
      };
      for (int copy = 0; copy < machine.count && given.copy == kNone; ++copy)
        if (std::ranges::none_of(taken[{given.machine, copy}], clashes)) given.copy = copy;
      raise_to(given.copy, 0);
      if (machine.count > 1) taken[{given.machine, given.copy}].push_back(span);
    }
  }
}

std::vector<Team::Member> members_of(std::span<const Holdings::Entry> entries) {
  std::vector<Team::Member> members;
  for (const auto& [thing, amount, copies] : entries) {
    if (copies.empty()) members.push_back({thing, kNone, amount});
    for (const int copy : copies) members.push_back({thing, copy});
  }
  return members;
}

std::vector<WorkList> lists_for(const Model& model, const Route& route, const std::vector<RoughStep>& steps,
                                bool only_facts) {
  std::vector<GivenStep> given;
  for (const RoughStep& step : steps)
    if (step.is_fact || !only_facts) given.push_back(step.given);
  return staffed(model, route, given).lists;
}

void staff_facts(const Model& model, const Route& route, std::vector<RoughStep>& steps) {
  const Schedule facts{.route = route, .order = {}, .work_lists = lists_for(model, route, steps, true)};
  const Holdings holdings(model, facts);
  ByOperation<int> copies(model.operations.count(), kNone);
  for (const WorkList& list : facts.work_lists)
    for (const Activity& step : list.operations)
      if (step.is_own() && model.machines[list.machine].has_numbers()) copies[step.operation] = list.copy;
  for (RoughStep& step : steps) {
    const OperationId operation = step.given.activity.operation;
    if (!step.is_fact) continue;
    step.given.copy = copies[operation];
    if (const auto held = holdings.of_work(operation); !held.empty()) step.given.with = members_of(held);
  }
}

/// How badly steps fit their times. Less is better.
struct Misfit {
  /// The starts and ends in closed time, and the steps whose times hold too little work.
  int faults = 0;
  /// By how much their times hold too little or too much.
  Time distance;
};

Misfit misfit_of(const Model& model, const RoughStep& step, const Calendar& calendar) {
  const Time start = step.given.activity.start;
  const auto is_closed = [&](Time from, Time to) { return calendar.open_before(from) == calendar.open_before(to); };
  if (!step.work) return {};
  // A table rounds its times.
  const Time slack = table_resolution(model);
  Misfit misfit{is_closed(start, start + slack) ? 1 : 0, {}};
  if (step.end >= kNever || step.end == start) return misfit;
  const Time excess = calendar.open_before(step.end) - calendar.open_before(start) - step.work;
  misfit.faults += (is_closed(std::max(Time{}, step.end - slack), step.end) ? 1 : 0) + (-excess >= slack ? 1 : 0);
  misfit.distance = std::max(excess, -excess);
  return misfit;
}

/// Begins with all shifts that a misfit could use, and gives up one after another while that does no harm.
class ShiftFinder {
 public:
  ShiftFinder(const Model& model, std::span<const WorkList> lists, std::span<const RoughStep> steps)
      : model_(model), lists_(lists), steps_(steps) {}

  Shifts run() {
    Shifts offered = shifts_of_misfits();
    std::ranges::stable_sort(offered, {},
                             [&](const OvertimeShift& shift) { return model_.overtime[shift.offer].price; });
    const Shifts without_cheapest = thinned(offered);
    std::ranges::reverse(offered);
    const Shifts without_dearest = thinned(offered);
    const auto rank = [&](const Shifts& shifts) {
      const Misfit misfit = misfit_with(shifts);
      return std::tuple(misfit.faults, misfit.distance, price_of(model_, shifts));
    };
    return rank(without_cheapest) < rank(without_dearest) ? without_cheapest : without_dearest;
  }

 private:
  [[nodiscard]] Shifts shifts_of_misfits() const {
    StepCalendars usual(model_, lists_);
    std::set<OvertimeShift> shifts;
    for (const RoughStep& step : steps_) {
      const Activity& activity = step.given.activity;
      if (misfit_of(model_, step, usual.of(activity.operation)).faults == 0) continue;
      const Time end = step.end < kNever ? step.end : activity.start + Time{1};
      for (const OvertimeShift& shift : shifts_on_offer(model_, end, tuning::rough::kMostWeeks))
        if (shift.to > activity.start) shifts.insert(shift);
    }
    return {shifts.begin(), shifts.end()};
  }

  [[nodiscard]] Misfit misfit_with(const Shifts& shifts) const {
    const std::optional<Model> opened = with_shifts(model_, shifts);
    if (!opened) return {INT32_MAX, kNever};
    StepCalendars calendars(*opened, lists_);
    Misfit sum;
    for (const RoughStep& step : steps_) {
      const Misfit own = misfit_of(model_, step, calendars.of(step.given.activity.operation));
      sum = {sum.faults + own.faults, capped(sum.distance + own.distance)};
    }
    return sum;
  }

  /// The first round finds the shifts that fill each step's times exactly. The second drops those that only bring
  /// a step nearer to that, since it may just have been quick.
  [[nodiscard]] Shifts thinned(const Shifts& in_turn) const {
    Shifts kept = in_turn;
    std::ranges::sort(kept);
    Misfit least = misfit_with(kept);
    for (const bool counts_distance : {true, false}) {
      for (const OvertimeShift& shift : in_turn) {
        Shifts fewer = kept;
        if (std::erase(fewer, shift) == 0) continue;
        const Misfit misfit = misfit_with(fewer);
        if (misfit.faults > least.faults || (counts_distance && misfit.distance > least.distance)) continue;
        kept = std::move(fewer);
        least = misfit;
      }
    }
    return kept;
  }

  const Model& model_;
  std::span<const WorkList> lists_;
  std::span<const RoughStep> steps_;
};

}  // namespace

Schedule rough_schedule(const Model& model, const Route& route, std::vector<RoughStep> steps) {
  choose_own_copies(model, steps);
  if (features_of(model).has(Feature::kCounted)) staff_facts(model, route, steps);
  Schedule rough{.route = route, .order = {}, .work_lists = lists_for(model, route, steps, false)};
  if (!model.overtime.empty()) rough.shifts = ShiftFinder(model, rough.work_lists, steps).run();
  return rough;
}

}  // namespace shopc
