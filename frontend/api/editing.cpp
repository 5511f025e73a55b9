// What a program needs to let a planner change a plan by hand.
#include "api/errors.hpp"
#include "api/states.hpp"
#include "explain/steps_of_plan.hpp"
#include "report/difference.hpp"
#include "report/edited_table.hpp"
#include "report/operation_table.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

struct FoundStep {
  JobId job;
  OperationId operation;
  /// None if the step is to keep its own.
  MachineId machine;
};

FoundStep find_step(const Result& result, const Answer::Edit& edit) {
  const Model& model = result.model;
  const JobId job = index_named(model.jobs, edit.job, "job");
  const std::vector<OperationId> way = model.way_of(job, required_schedule(result).route);
  if (edit.step < 1 || edit.step > size_of(way))
    throw UsageError(fmt::format("job '{}' has no step {}", edit.job, edit.step));
  const OperationId operation = way[edit.step - 1];
  const MachineId machine =
      edit.machine.empty() ? kNoMachine : index_named(model.machines, edit.machine, "machine");
  if (machine != kNoMachine && model.operations.alternative_on(operation, machine) == kNone)
    throw UsageError(fmt::format("step {} of job '{}' cannot be done on '{}'", edit.step, edit.job, edit.machine));
  return {job, operation, machine};
}

}  // namespace

std::vector<Answer::JobStep> Answer::steps_of(const std::string& job) const {
  const Model& model = state_->result.model;
  const Schedule& schedule = required_schedule(state_->result);
  const StepsOfPlan steps(model, schedule);
  std::vector<JobStep> all;
  for (const OperationId operation : model.way_of(index_named(model.jobs, job, "job"), schedule.route)) {
    const StepsOfPlan::Step& step = steps[operation];
    const bool has_begun = is_fact(model, operation);
    JobStep& entry = all.emplace_back(
        JobStep{.is_pinned = model.is_pinned(operation),
                .has_begun = has_begun,
                .is_done = has_begun && (step.work == nullptr || step.work->end <= now_of(model))});
    if (step.work == nullptr) continue;
    entry.start = time_cell(model, step.work->start);
    if (step.list->machine == model.stand_in()) continue;
    entry.place = {model.machines[step.list->machine].name, copy_number(model, *step.list)};
    for (int which = 0; which < model.operations.alternative_count(operation); ++which) {
      const Machine& machine = model.machines[model.operations.alternative(operation, which).machine];
      if (std::ranges::count(entry.choices, machine.name, &JobStep::Place::machine) > 0) continue;
      const int listed = machine.is_unlimited || !machine.has_numbers() || machine.count == 1 ? 0 : machine.count;
      for (int copy = 0; copy <= listed; ++copy) entry.choices.push_back({machine.name, copy});
    }
  }
  return all;
}

std::string Answer::start_on_chart(const Edit& edit, double share) const {
  const Model& model = state_->result.model;
  const Schedule& schedule = required_schedule(state_->result);
  const auto [job, operation, machine] = find_step(state_->result, edit);
  const WorkList* own = StepsOfPlan(model, schedule)[operation].list;
  const MachineId place = machine != kNoMachine ? machine
                          : own != nullptr      ? own->machine
                                                : model.operations.alternative(operation).machine;
  return time_cell(model, shopc::start_on_chart(model, schedule, job, place, share));
}

bool Answer::has_fixed_steps() const {
  const Model& model = state_->result.model;
  for (OperationId operation{0}; operation < model.operations.count(); ++operation)
    if (model.is_pinned(operation) || is_fact(model, operation)) return true;
  return false;
}

std::string Answer::edited_csv(const std::vector<Edit>& edits) const {
  const Model& model = state_->result.model;
  std::vector<StepEdit> found;
  for (const Edit& edit : edits) {
    const auto [job, operation, machine] = find_step(state_->result, edit);
    if (edit.kind == Edit::Kind::kPin && is_fact(model, operation))
      throw UsageError("a step that has begun cannot be moved");
    const StepEdit::Kind kind = edit.kind == Edit::Kind::kPin     ? StepEdit::Kind::kPin
                                : edit.kind == Edit::Kind::kUnpin ? StepEdit::Kind::kUnpin
                                                                  : StepEdit::Kind::kDone;
    found.push_back({kind, operation, edit.start, machine, edit.copy});
  }
  return shopc::edited_csv(model, required_schedule(state_->result), found);
}

std::string Answer::difference_from(const Answer& earlier) const {
  required_schedule(state_->result);
  required_schedule(earlier.state_->result);
  return difference_text(earlier.state_->result, state_->result);
}

}  // namespace shopc
