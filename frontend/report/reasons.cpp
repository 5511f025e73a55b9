#include "report/reasons.hpp"

#include <fmt/format.h>

#include "evaluate/timing/time_grid.hpp"
#include "problem/link_text.hpp"
#include "problem/progress.hpp"
#include "problem/teams.hpp"
#include "problem/time_text.hpp"

namespace shopc {
namespace {

std::string capacity_reason(const Model& model, const Obstacle& obstacle) {
  const Machine& machine = model.machines[obstacle.machine];
  if (obstacle.units.size() == machine.units.size())
    return fmt::format("the jobs need {} on '{}', and its units are available for {} in all",
                       time_text(model, obstacle.needed), machine.name, time_text(model, obstacle.offered));
  std::vector<std::string> names;
  for (const int unit : obstacle.units) names.push_back(fmt::format("'{}'", machine.units[unit].name));
  return fmt::format("the jobs that can only run on {} need {}, and {} is available there", list_text(names, "or"),
                     time_text(model, obstacle.needed), time_text(model, obstacle.offered));
}

std::string deadline_reason(const Result& result, const Obstacle& obstacle) {
  const Model& model = result.model;
  const std::string deadline = moment_text(model, model.deadline.value_or(Time{})),
                    least = moment_text(model, obstacle.needed);
  if (result.solution.schedule)
    return fmt::format("this {} ends at {}, after the deadline of {}", result.has_given_times ? "plan" : "order",
                       least, deadline);
  if (obstacle.needed == model.deadline.value_or(Time{}) + Time{1} && obstacle.offered != obstacle.needed)
    return fmt::format("the deadline of {} cannot be met{}", deadline,
                       obstacle.offered < kNever
                           ? "; the soonest plan found ends at " + moment_text(model, obstacle.offered)
                           : "");
  if (obstacle.needed == obstacle.offered)
    return fmt::format("the deadline of {} cannot be met: the earliest possible finish is {}", deadline, least);
  return fmt::format(
      "the deadline of {} cannot be met: no plan ends before {}{}", deadline, least,
      obstacle.offered < kNever ? ", and the soonest found ends at " + moment_text(model, obstacle.offered) : "");
}

std::string allowed_wait_text(const Model& model, Time longest) {
  return longest ? "wait at most " + elapsed_text(model, longest) : "not wait";
}

std::string pin_text(const Model& model, OperationId operation) {
  const StepProgress& step = model.progress->steps[operation];
  const Machine& machine = model.machines[step.machine];
  const JobId id = model.operations.job_of(operation);
  const Job& job = model.jobs[id];
  const Calendar& hours = model.step_calendar(id, step.machine);
  const bool is_closed = !job.is_elapsed && hours.next_open(step.start) > step.start;
  return fmt::format("job '{}' is {} to start{} at {}{}", job.name, step.states_pin ? "pinned" : "frozen",
                     machine.is_stand_in() ? "" : fmt::format(" on '{}'", copy_name(machine.name, step.copy + 1)),
                     moment_text(model, step.start, Edge::kStart), is_closed ? ", outside its working hours" : "");
}

std::string wait_text(const Model& model, OperationId operation) {
  const JobId job = model.operations.job_of(operation);
  int which = 0;
  while (!model.operations.alternative(operation, which).longest_wait) ++which;
  const Alternative facts = model.operations.alternative(operation, which);
  return fmt::format("job '{}' may {} after '{}'", model.jobs[job].name,
                     allowed_wait_text(model, facts.longest_wait.value_or(Time{})),
                     model.machines[facts.machine].name);
}

std::string conflict_reason(const Result& result, const Obstacle& obstacle) {
  constexpr int kMostNamed = 6;
  const bool is_of_any_order = result.solution.algorithm || result.front;
  const std::string_view where = !is_of_any_order                ? "in this order, "
                                 : result.model.clusters.empty() ? ""
                                                                 : "with the blocks and groups, ";
  if (obstacle.restrictions.empty())
    return fmt::format("{}some operation always comes too late for the gaps that would hold it", where);
  std::vector<std::string> parts;
  for (const Restriction& restriction : obstacle.restrictions)
    if (size_of(parts) < kMostNamed) parts.push_back(restriction_text(result.model, restriction));
  const int count = size_of(obstacle.restrictions);
  if (count == 1) return fmt::format("{}this cannot hold: {}", where, parts.front());
  if (count > kMostNamed) parts.push_back(fmt::format("and {} more", count - kMostNamed));
  const std::string_view size = obstacle.size == Obstacle::Size::kSmallest ? "no fewer conflict"
                                : obstacle.size == Obstacle::Size::kIrreducible
                                    ? "the rest of them can if any one is dropped"
                                    : "a longer run may find that fewer conflict";
  return fmt::format("{}these {} cannot all hold, and {}: {}", where, count, size, fmt::join(parts, "; "));
}

/// Only a longest wait or a link can need a start between two steps.
std::string grid_clause_for(const Result& result, const Obstacle& obstacle) {
  const bool may_be_waits =
      obstacle.kind == Obstacle::Kind::kDeadline || features_of(result.model).has(Feature::kLinks) ||
      std::ranges::count(obstacle.restrictions, Restriction::Kind::kLongestWait, &Restriction::kind) > 0;
  return may_be_waits && !result.has_given_times && grid_limits_feasibility(result.model)
             ? grid_clause(result.model)
             : "";
}

}  // namespace

bool holds_only_on_grid(const Result& result) {
  if (!result.front) return grid_limits_proofs(result.model);
  // A front is about the rent, whatever the objectives are.
  Model with_rent = result.model;
  with_rent.objectives.emplace_back(Objective::kRentalCost);
  return grid_limits_proofs(with_rent);
}

std::string grid_clause(const Model& model) {
  const Time step = grid_of(model).step();
  std::string clause = "; this holds for starts on a grid of " + time_text(model, step);
  // The finer step is one that can be written exactly.
  const Time least = model.scale.second ? model.scale.second : Time{model.scale.parts};
  if (step <= least) return clause;
  const Time finer = step.raw % (2 * least.raw) == 0 ? Time{step.raw / 2} : least;
  return fmt::format("{}, and 'grid {}' makes that finer", clause,
                     model.scale.second ? clock_time_text(model, finer) : model.text(finer));
}

std::string_view stop_text(Stop stop) {
  return stop == Stop::kInterrupted ? "was interrupted"
         : stop == Stop::kWorkLimit ? "reached its work limit"
                                    : "reached its time limit";
}

std::string restriction_text(const Model& model, const Restriction& restriction) {
  const auto job = [&](int index) { return model.jobs[JobId{index}].name; };
  switch (restriction.kind) {
    case Restriction::Kind::kShopDeadline:
      return "all work must end by " + moment_text(model, model.deadline.value_or(Time{}));
    case Restriction::Kind::kJobDeadline:
      return fmt::format("job '{}' must end by {}", job(restriction.index),
                         moment_text(model, model.jobs[JobId{restriction.index}].deadline));
    case Restriction::Kind::kLinkWait: {
      const Precedence& link = model.precedences[restriction.index];
      return fmt::format("job '{}' may {} for job '{}'", job(link.later),
                         allowed_wait_text(model, link.longest_wait), job(link.earlier));
    }
    case Restriction::Kind::kCount: {
      const Machine& thing = model.machines[MachineId{restriction.index}];
      const int count = greatest_count(thing);
      if (thing.supply)
        return fmt::format("the count of '{}' changes over time, and must cover each step throughout", thing.name);
      return fmt::format("there {} only {} of '{}'", count == 1 ? "is" : "are", count, thing.name);
    }
    case Restriction::Kind::kPrecedence:
      if (Precedence link = model.precedences[restriction.index];
          link.lag || link.is_from_start || link.is_to_finish) {
        link.longest_wait = kNever;
        return fmt::format("job '{}' comes {}", job(link.later), link_text(model, link));
      }
      return fmt::format("job '{}' must end before job '{}' begins",
                         job(model.precedences[restriction.index].earlier),
                         job(model.precedences[restriction.index].later));
    case Restriction::Kind::kLongestWait:
      return wait_text(model, OperationId{restriction.index});
    case Restriction::Kind::kPin:
      return pin_text(model, OperationId{restriction.index});
    case Restriction::Kind::kNoIdle:
    case Restriction::Kind::kBlocking:
      break;
  }
  return fmt::format("'{}' is {}", model.machines[MachineId{restriction.index}].name,
                     restriction.kind == Restriction::Kind::kNoIdle ? "no_idle" : "blocking");
}

std::string reason_text(const Result& result) {
  const Model& model = result.model;
  if (!result.solution.obstacle)
    return fmt::format(
        "the {} {} before it found a feasible plan", result.method == Method::kAuto ? "search" : "method",
        result.solution.stop == Stop::kNotStopped ? "outgrew its memory" : stop_text(result.solution.stop));
  const Obstacle& obstacle = *result.solution.obstacle;
  const auto gap = [&](std::string_view which) {
    const Machine& machine = model.machines[obstacle.machine];
    return fmt::format("job '{}' needs {}{} without a pause, and the longest gap {} is {}",
                       model.jobs[obstacle.job].name, time_text(model, obstacle.needed),
                       machine.is_stand_in() ? "" : fmt::format(" on '{}'", machine.name), which,
                       time_text(model, obstacle.offered));
  };
  switch (obstacle.kind) {
    case Obstacle::Kind::kCapacity:
      return capacity_reason(model, obstacle);
    case Obstacle::Kind::kNoUnit:
      return fmt::format("job '{}' can run on no unit of '{}'", model.jobs[obstacle.job].name,
                         model.machines[obstacle.machine].name);
    case Obstacle::Kind::kNoGap:
      return gap(features_of(model).has(Feature::kCounted) ? "in which all that it needs is open" : "there");
    case Obstacle::Kind::kNoOrder:
      return (result.solution.algorithm
                  ? "in every order some operation comes too late for the gaps that hold it; in one, "
                  : "in this order ") +
             gap("still to come");
    case Obstacle::Kind::kDeadline:
      return deadline_reason(result, obstacle) + grid_clause_for(result, obstacle);
    case Obstacle::Kind::kJobDeadline:
      return fmt::format("in this plan job '{}' ends at {}, after its deadline of {}",
                         model.jobs[obstacle.job].name, moment_text(model, obstacle.needed),
                         moment_text(model, model.jobs[obstacle.job].deadline));
    case Obstacle::Kind::kConflict:
      return conflict_reason(result, obstacle) + grid_clause_for(result, obstacle);
    case Obstacle::Kind::kTooLong:
      break;
  }
  return "no plan ends within the limit of 10^12 time units";
}

}  // namespace shopc
