#include "cli/conflicts.hpp"

#include "report/wording.hpp"

namespace shopc {
namespace {

/// Points at what most holds the finish back: the heaviest machine, or the job with the longest way.
void add_deadline_notes(const Model& model, const Origins& origins, Diagnostic& diagnostic) {
  std::vector<Time> ways(model.jobs.size());
  std::pair<Time, MachineId> slowest{kSkipped, kNoMachine};
  Time its_load;
  for (const MachineId index : model.machines.ids()) {
    const Machine& machine = model.machines[index];
    const int units = std::max(1, size_of(machine.units));
    Time load;
    for (const JobId job : model.jobs.ids()) {
      load += model.processing(job, index);
      ways[job] += Time{model.processing(job, index).raw / units};
    }
    if (const Time end = machine.calendar.advance({}, Time{load.raw / units}); end > slowest.first) {
      slowest = {end, index};
      its_load = load;
    }
  }
  for (const JobId job : model.jobs.ids()) ways[job] += model.jobs[job].release;
  if (const auto last = std::ranges::max_element(ways); *last > slowest.first) {
    const JobId job{static_cast<int>(last - ways.begin())};
    diagnostic.add(
        message::kConflictsWith, origins.jobs[job],
        fmt::format("job '{}' alone cannot be done before {}", model.jobs[job].name, moment_text(model, *last)));
    return;
  }
  diagnostic.add(
      message::kConflictsWith, origins.machines[slowest.second].name,
      fmt::format("'{}' has {} of processing, which alone takes it until {}{}", model.machines[slowest.second].name,
                  time_text(model, its_load), moment_text(model, slowest.first),
                  slowest.first <= model.deadline ? "; what must come before and after that takes the rest" : ""));
}

void report_restrictions(const Result& result, const std::vector<Restriction>& all, const Origins& origins,
                         Diagnostics& diagnostics) {
  constexpr std::size_t kMostPlaces = 40;
  Diagnostic& diagnostic =
      diagnostics.report(message::kInfeasible, all.empty() ? origins.interruptions : origins.span_of(all.front()),
                         reason_text(result));
  for (std::size_t at = 1; at < std::min(all.size(), kMostPlaces); ++at)
    diagnostic.add(message::kConflictsWith, origins.span_of(all[at]), restriction_text(result.model, all[at]));
}

}  // namespace

void report_conflict(const Result& result, const Origins& origins, Diagnostics& diagnostics) {
  constexpr std::size_t kMostNotes = 4;
  const Model& model = result.model;
  const Obstacle& obstacle = *result.solution.obstacle;
  if (obstacle.kind == Obstacle::Kind::kConflict)
    return report_restrictions(result, obstacle.restrictions, origins, diagnostics);
  if (obstacle.kind == Obstacle::Kind::kJobDeadline)
    return report_restrictions(result, {{Restriction::Kind::kJobDeadline, obstacle.job}}, origins, diagnostics);
  if (obstacle.kind == Obstacle::Kind::kDeadline && (model.allows_overtaking || result.has_given_times))
    return report_restrictions(result, {{Restriction::Kind::kShopDeadline}}, origins, diagnostics);
  if (obstacle.kind == Obstacle::Kind::kDeadline)
    return add_deadline_notes(model, origins,
                              diagnostics.report(message::kInfeasible, origins.deadline, reason_text(result)));

  const Origins::MachineOrigin& origin = origins.machines[obstacle.machine];
  const Machine& machine = model.machines[obstacle.machine];
  const Span place = obstacle.job == kNoJob ? origin.name
                     : obstacle.operation != kNoOperation
                         ? origins.operations[obstacle.operation]
                         : origins.operations[model.operations.find(obstacle.job, obstacle.machine)];
  Diagnostic& diagnostic = diagnostics.report(message::kInfeasible, place, reason_text(result));
  for (const int unit : obstacle.units)
    diagnostic.add(message::kConflictsWith, origin.units[unit],
                   fmt::format("'{}' is available for {}", machine.units[unit].name,
                               time_text(model, machine.units[unit].available.value_or(Time{}))));
  if (obstacle.kind == Obstacle::Kind::kNoUnit) diagnostic.add(message::kDeclaredHere, origin.name, machine.name);
  if (obstacle.kind != Obstacle::Kind::kNoGap && obstacle.kind != Obstacle::Kind::kNoOrder) return;
  for (std::size_t window = 0; window < machine.windows.size() && diagnostic.entries().size() <= kMostNotes;
       ++window)
    if (machine.windows[window].period &&
        (window == 0 || origin.windows[window].begin != origin.windows[window - 1].begin))
      diagnostic.add(message::kConflictsWith, origin.windows[window],
                     window < static_cast<std::size_t>(machine.own_window_count) ? "this window repeats for ever"
                                                                                 : "these hours end every gap");
  if (const Span setting = machine.is_stand_in() ? origins.interruptions : origin.interruptions; setting.is_known())
    diagnostic.add(message::kSettingHere, setting, "interruptions forbid");
}

}  // namespace shopc
