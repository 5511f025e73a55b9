#include "explain/bottleneck.hpp"

#include <algorithm>
#include <map>

#include "explain/occupancy.hpp"
#include "explain/steps_of_plan.hpp"
#include "problem/step_calendars.hpp"

namespace shopc {
namespace {

/// The open time that any of them covers.
Time covered_by(std::vector<Interval> waits, const Calendar& calendar) {
  std::ranges::sort(waits);
  Time covered, reached;
  for (const auto& [from, to] : waits) {
    if (to > reached) covered += calendar.open_before(to) - calendar.open_before(std::max(from, reached));
    raise_to(reached, to);
  }
  return covered;
}

}  // namespace

std::optional<Bottleneck> bottleneck_of(const Model& model, const Schedule& schedule) {
  const StepsOfPlan steps(model, schedule);
  StepCalendars calendars(model, schedule.work_lists);
  ByMachine<Occupancy> occupancies;
  for (const MachineId thing : model.machines.ids()) occupancies.emplace_back(model, schedule, thing);
  ByMachine<std::vector<Interval>> waits(model.machines.size());
  for (OperationId operation{0}; operation < model.operations.count(); ++operation) {
    const StepsOfPlan::Step& step = steps[operation];
    if (step.work == nullptr || is_fact(model, operation)) continue;
    const Calendar& calendar = calendars.of(operation);
    const Time open = calendar.open_before(step.work->start);
    if (open <= calendar.open_before(step.ready())) continue;
    std::map<int, int> amounts;
    for (const auto& [list, amount] : step.needs) amounts[list->machine] += amount;
    for (const auto& [index, amount] : amounts) {
      const MachineId thing{index};
      const bool is_set_up = thing == step.list->machine && step.setup != nullptr && !model.setups_after;
      const Time needed = is_set_up ? calendar.open_before(step.setup->start) : open;
      if (needed && occupancies[thing].lacks(amount, calendar.earliest(needed) - Time{1}))
        waits[thing].push_back({step.ready(), step.work->start});
    }
  }
  std::optional<Bottleneck> worst;
  const auto share_of = [](const Bottleneck& each) {
    return static_cast<double>(each.waited_for.raw) / static_cast<double>(each.open.raw);
  };
  for (const MachineId thing : model.machines.ids()) {
    const Calendar& calendar = model.machines[thing].calendar;
    const Bottleneck own{thing, covered_by(waits[thing], calendar),
                         calendar.open_before(schedule.metrics.makespan) - calendar.open_before(now_of(model)),
                         size_of(waits[thing])};
    if (own.waited_for && (!worst || share_of(own) > share_of(*worst))) worst = own;
  }
  return worst;
}

}  // namespace shopc
