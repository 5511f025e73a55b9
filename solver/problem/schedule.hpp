// A plan with all its times worked out. Whatever engine made it, this and the model are all that the checker and
// the reports read.
#pragma once

#include <functional>
#include <span>

#include "problem/score.hpp"

namespace shopc {

/// An operation, a unit's part of one, or the setup before it. It pauses over any window between its start and end.
struct Activity {
  /// Whether the thing is the operation's own machine, or is held by the operation, or by its setup.
  enum class Role { kOwn, kHeld, kHeldForSetup };

  JobId job;
  OperationId operation;
  Time start, end, work;
  int alternative = 0;
  Role role = Role::kOwn;
  /// Only of a pool is it not one.
  int amount = kWhole;
  /// Whether it is in one load with the activity before it. All of a load have its times and its work, and only the
  /// first has its setup and holds anything.
  bool joins_load = false;

  [[nodiscard]] bool is_own() const { return role == Role::kOwn; }
};

/// What one machine, unit or copy does, in order of time. A pool or the stand-in has as many lists as keep its
/// activities from overlapping, and their numbers mean nothing.
struct WorkList {
  MachineId machine;
  int unit = kNone;
  /// From 0.
  int copy = 0;
  std::vector<Activity> operations{}, setups{};
  /// Where a finished job blocks the machine. They hold no work.
  std::vector<Activity> holds{};
};

/// One stretch for which a machine, unit or copy is paid. One that costs nothing has a single such stretch too.
struct Hire {
  /// The index of that machine's or unit's work list.
  int work_list = 0;
  Time hired, returned;
  Amount cost;
};

struct Schedule {
  Route route;
  /// With overtaking, by the jobs' first starts.
  Order order;
  /// In route order. Machines and units that do nothing have none, unless `on_hire` names them.
  std::vector<WorkList> work_lists{};
  /// By work list, then time.
  std::vector<Hire> hires{};
  ByJob<Time> completions{};
  Metrics metrics{};
  Amount operating_cost{};
  bool split_is_tied = false;
  /// Under `route open`: each operation's place in its job's way.
  ByOperation<int> steps{};
  Shifts shifts{};

  [[nodiscard]] std::span<const Hire> hires_of(int work_list) const {
    return {std::ranges::lower_bound(hires, work_list, {}, &Hire::work_list),
            std::ranges::upper_bound(hires, work_list, {}, &Hire::work_list)};
  }
};

/// From 1, and 0 if the machine has no copies.
inline int copy_number(const Model& model, const WorkList& list) {
  const Machine& machine = model.machines[list.machine];
  return machine.count > 1 && machine.has_numbers() ? list.copy + 1 : 0;
}

/// With any number of a copy, as in "cnc #2".
inline std::string copy_name(const std::string& machine, int number) {
  return number > 0 ? machine + " #" + std::to_string(number) : machine;
}

inline std::string name_of(const Model& model, const WorkList& list) {
  return copy_name(model.name_of(list.machine, list.unit), copy_number(model, list));
}

inline const Calendar& calendar_of(const Model& model, const WorkList& list) {
  return model.machines[list.machine].calendar_of(list.copy);
}
inline const Tariff& tariff_of(const Model& model, const WorkList& list) {
  return model.machines[list.machine].tariff_of(list.copy);
}
/// Whether its hires are listed: it has a number, and is not owned.
inline bool is_hired(const Model& model, const WorkList& list) {
  return model.machines[list.machine].has_numbers() && list.copy >= model.machines[list.machine].owned;
}
inline bool is_free(const Model& model, const WorkList& list) {
  return model.machines[list.machine].is_free(list.copy);
}
inline bool is_owned(const Model& model, const WorkList& list) {
  return list.copy < model.machines[list.machine].owned;
}

/// The activities of the load that begins with `first`, which is one of the list's.
inline std::span<const Activity> load_of(const WorkList& list, const Activity& first) {
  const Activity* end = list.operations.data() + list.operations.size();
  return {&first, std::find_if_not(&first + 1, end, std::mem_fn(&Activity::joins_load))};
}
/// With one activity for each load.
inline WorkList by_loads(WorkList list) {
  std::erase_if(list.operations, std::mem_fn(&Activity::joins_load));
  return list;
}

inline ByJob<Time> first_starts(const Model& model, const Schedule& schedule) {
  // A job that is over may have no times.
  ByJob<Time> starts = schedule.completions;
  starts.resize(model.jobs.size(), kNever);
  for (const WorkList& list : schedule.work_lists)
    for (const Activity& step : list.operations)
      if (step.is_own()) lower_to(starts[step.job], step.start);
  return starts;
}

/// A job's operations in the order in which they are done.
inline std::vector<OperationId> way_of(const Model& model, const Schedule& schedule, JobId job) {
  std::vector<OperationId> way = model.way_of(job, schedule.route);
  if (model.chooses_way(job))
    std::ranges::sort(way, {}, [&](OperationId operation) { return schedule.steps[operation]; });
  return way;
}

}  // namespace shopc
