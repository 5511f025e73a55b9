#include "problem/step_calendars.hpp"

#include <variant>

namespace shopc {

StepCalendars::StepCalendars(const Model& model, std::span<const WorkList> lists)
    : model_(model), keys_(model.operations.count()) {
  for (const WorkList& list : lists) {
    const Machine& thing = model.machines[list.machine];
    for (const Activity& step : list.operations) {
      if (step.role == Activity::Role::kHeldForSetup) continue;
      const Job& job = model.jobs[step.job];
      std::vector<int>& key = keys_[step.operation];
      if (key.empty()) key.push_back(job.is_elapsed ? kNone : job.calendar);
      if (!thing.is_stand_in() && !job.is_elapsed)
        key.insert(key.end(), {list.machine, thing.odd_copy(list.copy) == nullptr ? kNone : list.copy});
    }
  }
  // Only the first of a load holds anything.
  for (const WorkList& list : lists)
    for (std::size_t turn = 1; turn < list.operations.size(); ++turn)
      if (list.operations[turn].joins_load)
        keys_[list.operations[turn].operation] = keys_[list.operations[turn - 1].operation];
}

const Calendar& StepCalendars::of(OperationId operation) {
  const std::vector<int>& key = keys_[operation];
  const auto [entry, is_new] = calendars_.try_emplace(key);
  if (!is_new || key.empty() || key.front() == kNone) return entry->second;
  std::vector<Window> windows;
  if (key.size() == 1) windows = model_.calendars[key.front()].windows;
  for (std::size_t at = 1; at < key.size(); at += 2) {
    const std::vector<Window> own = model_.machines[MachineId{key[at]}].windows_of(key[at + 1], key.front());
    windows.insert(windows.end(), own.begin(), own.end());
  }
  std::variant<Calendar, CalendarFault> built = Calendar::build(windows);
  if (auto* calendar = std::get_if<Calendar>(&built)) entry->second = std::move(*calendar);
  return entry->second;
}

}  // namespace shopc
