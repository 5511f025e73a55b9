#include "sema/no_effect.hpp"

#include <fmt/format.h>

#include <utility>

#include "diagnostics/crew_messages.hpp"
#include "evaluate/timing/time_grid.hpp"
#include "problem/time_text.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

/// The machines that one job can leave for a further operation.
class Departures {
 public:
  explicit Departures(const Model& model) : model_(model), last_job_(model.machines.size(), kNoJob) {}

  /// For no machine: whether it leaves any.
  bool has(JobId job, MachineId machine) {
    if (machine == kNoMachine) return model_.operations.of(job).size() > 1;
    if (std::exchange(job_, job) != job) list();
    return last_job_[machine] == job;
  }

 private:
  void list() {
    std::vector<OperationId> way = model_.way_of(job_, model_.route);
    const bool has_fixed_end = model_.jobs[job_].has_steps || !(model_.any_route || model_.open_route);
    if (!way.empty() && (has_fixed_end || way.size() == 1)) way.pop_back();
    for (const OperationId operation : way)
      for (int which = 0; which < model_.operations.alternative_count(operation); ++which)
        last_job_[model_.operations.alternative(operation, which).machine] = job_;
  }

  const Model& model_;
  JobId job_ = kNoJob;
  /// The last job that was found to leave each.
  ByMachine<JobId> last_job_;
};

/// A table with the same value for every leg says what one field for the whole job does. `--emit shop` writes so.
bool is_for_all_legs(const Model& model, const Origins::LegField& field) {
  const std::vector<OperationId> way = model.operations.of(field.job).list();
  const auto agrees = [&](OperationId operation) {
    const Alternative first = model.operations.alternative(way.front()),
                      own = model.operations.alternative(operation);
    return field.is_wait ? own.longest_wait == first.longest_wait : own.transport == first.transport;
  };
  return field.is_in_table && way.size() > 1 && std::ranges::all_of(way, agrees) &&
         (field.is_wait ? model.operations.alternative(way.front()).longest_wait.has_value()
                        : model.operations.alternative(way.front()).transport.raw > 0);
}

void check_last_legs(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  for (const bool is_wait : {false, true}) {
    const auto is_whole_jobs_cell = [&](const Origins::LegField& field) {
      return field.is_wait == is_wait && field.is_in_table && field.machine == kNoMachine;
    };
    // A column that is filled for all jobs is meant for those that have a leg.
    const bool is_for_all_jobs = model.operations.count() > model.job_count() &&
                                 std::ranges::count_if(origins.leg_fields, is_whole_jobs_cell) == model.job_count();
    Departures departures(model);
    const auto found = std::ranges::find_if(origins.leg_fields, [&](const Origins::LegField& field) {
      if (is_for_all_jobs && is_whole_jobs_cell(field)) return false;
      return field.is_wait == is_wait && !departures.has(field.job, field.machine) &&
             (field.machine == kNoMachine || model.visits(field.job, field.machine)) &&
             !is_for_all_legs(model, field);
    });
    if (found != origins.leg_fields.end())
      diagnostics.report(is_wait ? message::kWaitAfterLastStep : message::kTransportAfterLastStep, found->span,
                         model.jobs[found->job].name);
  }
}

void check_blocking(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  std::vector<MachineId> blocking = model.machines.ids().list();
  std::erase_if(blocking, [&](MachineId machine) { return !model.machines[machine].blocks; });
  if (blocking.empty()) return;
  Departures departures(model);
  for (const JobId job : model.jobs.ids())
    if (std::ranges::any_of(blocking, [&](MachineId machine) { return departures.has(job, machine); })) return;
  diagnostics.report(message::kNothingToBlock, origins.machines[blocking.front()].blocking,
                     model.machines[blocking.front()].name);
}

void check_objectives(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  const auto is_unpriced = [&](const Job& job) {
    return job.due && !(job.penalty && model.minimizes(Objective::kRentalCost));
  };
  if (origins.due.is_known() && !model.minimizes_lateness() && std::ranges::any_of(model.jobs, is_unpriced)) {
    std::vector<std::string_view> names;
    for (const Goal& goal : listed_objectives(model)) names.emplace_back(goal.name);
    diagnostics.report(message::kDueIgnored, origins.due, fmt::to_string(fmt::join(names, ", ")));
  }
  for (const Objective objective : {Objective::kTardiness, Objective::kLateJobs, Objective::kMaxTardiness}) {
    if (origins.due.is_known() || !model.minimizes(objective)) continue;
    diagnostics.report(message::kNothingDue, origins.objectives, name_of(objective));
    break;
  }
  if (origins.weight.is_known() && std::ranges::none_of(model.objectives, &Goal::sums_over_jobs))
    diagnostics.report(message::kWeightIgnored, origins.weight);
}

void check_hire_terms(const Machine& machine, const Origins::MachineOrigin& origin, Diagnostics& diagnostics) {
  if (machine.owned == machine.count && !machine.terms.is_free())
    diagnostics.report(message::kAllOwned, origin.owned, machine.name, machine.count + 1);
  if (machine.terms.has_rent()) return;
  for (const auto& [word, span] :
       {std::pair{"minimum", origin.minimum}, {"charged", origin.charged}, {"rehire", origin.rehire}})
    if (span.is_known()) diagnostics.report(message::kTermWithoutRent, span, machine.name, word);
}

void check_unused(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  for (const MachineId index : model.machines.ids()) {
    const Machine& thing = model.machines[index];
    const bool is_crew = thing.kind == Machine::Kind::kCrew;
    // A task list may call it something else, which then becomes a free crew.
    const bool may_be_misnamed = model.stand_in() != kNoMachine && thing.terms.has_rent();
    const auto has_step_on_it = [&](JobId job) { return model.visits(job, index); };
    if ((is_crew || may_be_misnamed) && !thing.is_held &&
        std::ranges::none_of(model.jobs.ids().list(), has_step_on_it))
      diagnostics.report(is_crew ? message::kNeverNeeded : message::kNeverUsed, origins.machines[index].name,
                         thing.name);
  }
  for (int index = 1; index < size_of(model.calendars); ++index)
    if (const std::string& name = model.calendars[index].name;
        std::ranges::count(model.jobs, index, &Job::calendar) +
            std::ranges::count(model.machines, index, &Machine::named_calendar) ==
        0)
      diagnostics.report(message::kCalendarUnused, origins.calendars[index - 1], name, spelled(name));
}

void check_grid(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  if (!model.grid) return;
  if (!model.chooses_times()) {
    diagnostics.report(message::kGridUnderRules, origins.grid, name_of(model.policy));
    return;
  }
  Model without = model;
  without.grid = {};
  if (const Time own = grid_of(without).step(); model.grid > own && model.grid.raw % own.raw == 0)
    diagnostics.report(message::kGridNotFiner, origins.grid, time_text(model, own));
}

}  // namespace

void warn_of_words_without_effect(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  check_last_legs(model, origins, diagnostics);
  check_blocking(model, origins, diagnostics);
  check_objectives(model, origins, diagnostics);
  check_grid(model, origins, diagnostics);
  check_unused(model, origins, diagnostics);
  for (const MachineId machine : model.machines.ids())
    check_hire_terms(model.machines[machine], origins.machines[machine], diagnostics);
  if (origins.unused_family.is_known()) diagnostics.report(message::kFamilyIgnored, origins.unused_family);
  if (model.open_route && std::ranges::all_of(model.jobs, &Job::has_steps))
    diagnostics.report(message::kStepsKeepOrder, origins.route);
  if (origins.day.is_known() && !origins.counts_working_days) diagnostics.report(message::kDayUnused, origins.day);
}

}  // namespace shopc
