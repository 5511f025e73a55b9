#include "import/row_shapes.hpp"

#include <algorithm>
#include <map>

#include "problem/ordering.hpp"

namespace shopc {
namespace {

Alternative facts_of(const Model& model, const PlanRow& row) {
  return model.operations.alternative(row.operation, model.operations.alternative_on(row.operation, row.machine));
}

/// Under `transports on_machines`, adds the legs on either side to each step's work.
void add_loading(const Model& model, std::span<const PlanRow> rows, std::vector<RoughStep>& steps) {
  ByJob<std::vector<int>> ways(model.jobs.size());
  for (int index = 0; index < size_of(rows); ++index) ways[rows[index].job].push_back(index);
  for (const JobId job : ways.ids()) {
    const std::vector<int>& way = ways[job];
    for (int step = 0; step < size_of(way); ++step) {
      const Time leg = facts_of(model, rows[way[step]]).transport;
      if (step + 1 < size_of(way)) steps[way[step + 1]].work += leg;
      if (step + 1 < model.operations.of(job).size()) steps[way[step]].work += leg;
    }
  }
}

}  // namespace

void sort_by_time(std::vector<PlanRow>& rows) {
  std::ranges::stable_sort(rows, {}, [](const PlanRow& row) { return std::pair(row.start, row.end); });
}

Route route_of_rows(const Model& model, std::span<const PlanRow> rows) {
  if (!model.any_route) return model.route;
  std::vector<std::pair<int, int>> arcs;
  ByJob<const PlanRow*> last(model.jobs.size());
  for (const PlanRow& to : rows)
    if (const PlanRow* from = std::exchange(last[to.job], &to); from != nullptr && from->machine != to.machine &&
                                                                from->start < to.end &&
                                                                std::min(from->machine, to.machine) != kNoMachine)
      arcs.emplace_back(from->machine, to.machine);
  Route route = picked(model.machines.ids().list(), topological_order(model.machine_count(), arcs));
  std::erase_if(route, [&](MachineId machine) { return model.machines[machine].kind != Machine::Kind::kMachine; });
  return route.size() == model.route.size() ? route : model.route;
}

Order order_of_rows(const Model& model, std::span<const PlanRow> rows, std::span<const WorkList> lists) {
  Order by_start;
  ByJob<char> is_listed(model.jobs.size());
  for (const PlanRow& row : rows)
    if (std::exchange(is_listed[row.job], 1) == 0) by_start.push_back(row.job);
  for (const JobId job : model.jobs.ids())
    if (is_listed[job] == 0) by_start.push_back(job);
  if (model.allows_overtaking) return by_start;
  std::vector<Precedence> successions;
  for (const WorkList& list : lists)
    for (std::size_t turn = 1; turn < list.operations.size(); ++turn)
      successions.push_back({list.operations[turn - 1].job, list.operations[turn].job});
  return order_of_work(model, by_start, successions);
}

std::vector<RoughStep> rough_steps(const Model& model, std::span<const PlanRow> rows) {
  std::vector<RoughStep> steps;
  for (const PlanRow& row : rows) steps.push_back({row.given(), row.end, facts_of(model, row).work});
  if (model.transports_on_machines) add_loading(model, rows, steps);
  for (RoughStep& step : steps) {
    Activity& activity = step.given.activity;
    const Job& job = model.jobs[activity.job];
    const Calendar& calendar = model.step_calendar(activity.job, step.given.machine, step.given.copy);
    if (activity.end >= kNever)
      activity.end = job.is_elapsed ? activity.start + step.work : calendar.advance(activity.start, step.work);
  }
  // The steps of one load have one end, whichever of them has it written.
  std::map<std::tuple<int, int, Time>, Time> ends;
  for (const bool are_known : {false, true}) {
    for (RoughStep& step : steps) {
      if (!model.machines[step.given.machine].holds) continue;
      Time& end = ends[{step.given.machine, step.given.copy, step.given.activity.start}];
      raise_to(end, step.given.activity.end);
      if (are_known && step.end >= kNever) step.given.activity.end = end;
    }
  }
  return steps;
}

}  // namespace shopc
