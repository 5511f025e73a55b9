// The answers to a planner's questions, in their public forms.
#include "api/figures.hpp"
#include "api/states.hpp"
#include "explain/changes.hpp"
#include "explain/floats.hpp"
#include "report/question_sections.hpp"

namespace shopc {
namespace {

Answer::Activity public_span(const Model& model, JobId job, MachineId machine, int copy, Interval span) {
  const bool has_machine = machine != kNoMachine && machine != model.stand_in();
  return {job == kNoJob ? "" : model.jobs[job].name,
          has_machine ? model.machines[machine].name : "",
          copy,
          to_double(model, span.start),
          to_double(model, span.end),
          date_of(model, span.start),
          date_of(model, span.end)};
}

}  // namespace

std::vector<Answer::Scenario> Answer::scenarios() const {
  std::vector<Scenario> all;
  for (const ScenarioRow& row : state_->result.scenarios) {
    const Model& model = *row.model;
    const Goal& first = model.objectives.front();
    all.push_back({row.name, row.statement, static_cast<Outcome>(row.status), first.name,
                   row.metrics ? to_double(model, (*row.metrics)[first]) : NAN, to_double(model, row.bound),
                   metrics_of(model, row.metrics ? &*row.metrics : nullptr, row.operating_cost)});
  }
  return all;
}

std::vector<Answer::Cause> Answer::why() const {
  const Result& result = state_->result;
  if (!result.solution.schedule || result.asked_about == kNoJob) return {};
  return causes_of(result.model.jobs[result.asked_about].name);
}

std::vector<Answer::Cause> Answer::causes_of(const std::string& job) const {
  const Model& model = state_->result.model;
  const JobId asked_about = index_named(model.jobs, job, "job");
  std::vector<Cause> all;
  for (const auto& cause : causes_of_end(model, required_schedule(state_->result), asked_about)) {
    const WorkList* list = cause.list;
    all.push_back({static_cast<Cause::Kind>(cause.kind),
                   public_span(model, cause.job, list == nullptr ? kNoMachine : list->machine,
                               list == nullptr ? 0 : copy_number(model, *list), {cause.start, cause.end}),
                   cause_text(model, cause, asked_about)});
  }
  return all;
}

std::optional<Answer::Promise> Answer::promise() const {
  const Model& model = state_->result.model;
  const auto& promise = state_->result.promise;
  if (!promise) return std::nullopt;
  return Promise{model.jobs[promise->job].name, to_double(model, promise->end), to_double(model, promise->least),
                 date_of(model, promise->end), promise->rests_on_replan};
}

std::optional<Answer::Changes> Answer::changes() const {
  const Model& model = state_->result.model;
  const std::optional<Schedule>& schedule = state_->result.solution.schedule;
  const auto found = schedule ? changes_in(model, *schedule) : std::nullopt;
  if (!found) return std::nullopt;
  Changes changes{{}, {}, names_of(found->newly_late, model.jobs)};
  for (const auto& change : found->bookings) {
    const auto hire = [&](const std::optional<Interval>& span) {
      return span ? std::optional(public_span(model, kNoJob, change.machine, change.copy, *span)) : std::nullopt;
    };
    changes.bookings.push_back(
        {static_cast<BookingChange::Kind>(change.kind), change.is_overtime, hire(change.was), hire(change.is)});
  }
  for (const auto& [was, list, is] : found->moved)
    changes.moved.push_back(
        {public_span(model, is->job, was->machine, was->copy + 1, {was->start, was->end}),
         public_span(model, is->job, list->machine, copy_number(model, *list), {is->start, is->end})});
  return changes;
}

std::vector<Answer::Float> Answer::floats() const {
  const Result& result = state_->result;
  const std::optional<Floats> floats =
      result.solution.schedule ? floats_of(result.model, result.solution.plan) : std::nullopt;
  std::vector<Float> all;
  if (!floats) return all;
  ByOperation<char> decides(result.model.operations.count());
  for (const OperationId operation : floats->deciding) decides[operation] = 1;
  for (const WorkList& list : result.solution.schedule->work_lists)
    for (const auto& step : list.operations)
      if (const Time time = floats->of_step[step.operation]; step.is_own())
        all.push_back({time < kNever ? to_double(result.model, time) : NAN, decides[step.operation] != 0});
  return all;
}

}  // namespace shopc
