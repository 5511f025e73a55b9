#include "report/fleet.hpp"

#include <fmt/format.h>

#include "problem/ordering.hpp"
#include "report/figures.hpp"

namespace shopc {
namespace {

/// It claims the least cost only if that is proven, and nothing but the dates came before the rent.
std::string lead_sentence(const Result& result) {
  const Model& model = result.model;
  const Metrics& metrics = result.solution.schedule->metrics;
  const Features used = features_of(model);
  if (result.is_given || result.solution.status == Status::kInfeasible) return "This plan hires as follows.";
  const auto keeps_dates = [&](const Goal& goal) {
    return !metrics.max_tardiness && (goal.plain == Objective::kTardiness || goal.plain == Objective::kLateJobs ||
                                      goal.plain == Objective::kMaxTardiness);
  };
  const auto aim = std::ranges::find_if_not(model.objectives, keeps_dates);
  const bool has_dates =
      used.has(Feature::kDeadline) || used.has(Feature::kJobDeadlines) || used.has(Feature::kDueTimes);
  if (aim->plain != Objective::kRentalCost || metrics.max_tardiness || result.method != Method::kAuto)
    return metrics.max_tardiness ? "This plan does not meet every due date. It hires as follows."
                                 : "This plan hires as follows.";
  const bool is_proven = result.solution.bound.values[aim - model.objectives.begin()] == metrics.rental_cost;
  return fmt::format("To {} at the least cost{}:", has_dates ? "meet these dates" : "do this work",
                     is_proven ? "" : " that was found");
}

std::string hires_text(const Model& model, const Schedule& schedule, int work_list) {
  const std::span<const Hire> hires = schedule.hires_of(work_list);
  const Time from = hires.front().hired, to = hires.back().returned;
  const std::string first = instant_text(model, from), last = instant_text(model, to, end_edge(from, to));
  return hires.size() == 1 ? fmt::format("from {} to {}", first, last)
                           : fmt::format("in {} spells between {} and {}", hires.size(), first, last);
}

/// Copies whose hires never overlap are one machine to a hire firm.
int most_on_hire(const Model& model, const Schedule& schedule, MachineId machine) {
  std::vector<std::pair<Time, int>> changes;
  for (const Hire& hire : schedule.hires)
    if (const WorkList& list = schedule.work_lists[hire.work_list];
        list.machine == machine && !is_free(model, list))
      changes.insert(changes.end(), {{hire.hired, 1}, {std::max(hire.returned, hire.hired + Time{1}), -1}});
  std::ranges::sort(changes);
  int count = 0, most = 0;
  for (const auto& [instant, change] : changes) raise_to(most, count += change);
  return most;
}

std::string machine_sentence(const Model& model, const Schedule& schedule, MachineId index) {
  const Machine& machine = model.machines[index];
  std::vector<std::string> hired;
  for (int list = 0; list < size_of(schedule.work_lists); ++list) {
    const WorkList& own = schedule.work_lists[list];
    if (own.machine == index && !is_free(model, own))
      hired.push_back((machine.count > 1 ? fmt::format("#{} ", own.copy + 1) : "") +
                      hires_text(model, schedule, list));
  }
  const std::string owned = machine.owned > 0 ? fmt::format(" beside the {} owned", machine.owned) : "";
  if (hired.empty()) return fmt::format("{}: hire none{}.", machine.name, owned);
  const int most = most_on_hire(model, schedule, index);
  return fmt::format("{}: hire {}{}{}, {}.", machine.name, most,
                     most < size_of(hired) && machine.units.empty() ? " at a time" : "", owned, list_text(hired));
}

}  // namespace

bool has_fleet(const Result& result) {
  const Features used = features_of(result.model);
  const bool hires_any =
      std::ranges::any_of(result.model.machines, [](const Machine& thing) { return !thing.terms.is_free(); });
  return result.solution.schedule && hires_any && (used.has(Feature::kCopies) || used.has(Feature::kAlternatives));
}

std::string fleet_summary(const Result& result) {
  const Model& model = result.model;
  std::vector<std::string> counts;
  for (const MachineId machine : route_and_crews(model, model.route))
    if (!model.machines[machine].terms.is_free())
      counts.push_back(fmt::format("{} {}", model.machines[machine].name,
                                   most_on_hire(model, *result.solution.schedule, machine)));
  return fmt::format("The most on hire at once: {}.", list_text(counts));
}

Step fleet_section(const Result& result) {
  const Model& model = result.model;
  Step step{"How many of each machine to hire, and when", {lead_sentence(result)}};
  for (const MachineId machine : route_and_crews(model, model.route))
    if (!model.machines[machine].terms.is_free())
      step.sentences.push_back(machine_sentence(model, *result.solution.schedule, machine));
  return step;
}

}  // namespace shopc
