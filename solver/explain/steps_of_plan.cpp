#include "explain/steps_of_plan.hpp"

#include "problem/step_calendars.hpp"

namespace shopc {

StepsOfPlan::StepsOfPlan(const Model& model, const Schedule& schedule) : steps_(model.operations.count()) {
  for (const WorkList& list : schedule.work_lists) {
    for (const Activity& activity : list.operations) {
      Step& step = steps_[activity.operation];
      if (activity.role != Activity::Role::kHeldForSetup && !model.machines[list.machine].is_stand_in() &&
          list.unit == kNone)
        step.needs.emplace_back(&list, activity.amount);
      if (!activity.is_own() || (step.work != nullptr && step.work->end >= activity.end)) continue;
      step.list = &list;
      step.work = &activity;
    }
    for (const Activity& setup : list.setups)
      if (steps_[setup.operation].list == &list) steps_[setup.operation].setup = &setup;
  }
  for (Step& step : steps_)
    if (step.list != nullptr && step.list->unit != kNone) step.needs.emplace_back(step.list, kWhole);
  for (const JobId job : model.jobs.ids()) follow_way(model, schedule, job);
  if (model.precedences.empty()) return;
  const ByJob<Time> starts = first_starts(model, schedule);
  StepCalendars calendars(model, schedule.work_lists);
  for (const Precedence& link : model.precedences) {
    const OperationId operation =
        link.is_to_finish ? ends_of_ways_[link.later].second : ends_of_ways_[link.later].first;
    Step& step = steps_[operation];
    if (step.work == nullptr) continue;
    Time allowed = moment_after(model, link, (link.is_from_start ? starts : schedule.completions)[link.earlier]);
    if (link.is_to_finish) allowed = calendars.of(operation).retreat(std::max(Time{}, allowed), step.work->work);
    if (allowed <= step.is_allowed) continue;
    step.is_allowed = std::min(allowed, step.work->start);
    step.linked_from = link.earlier;
  }
}

void StepsOfPlan::follow_way(const Model& model, const Schedule& schedule, JobId job) {
  const std::vector<OperationId> way = way_of(model, schedule, job);
  ends_of_ways_.emplace_back(way.front(), way.back());
  Time arrives = past_of(model, job) == nullptr ? model.jobs[job].release : Time{};
  for (const OperationId operation : way) {
    Step& step = steps_[operation];
    step.arrives = std::max(arrives, now_of(model));
    if (step.work == nullptr) continue;
    const Time transport = model.operations.alternative(operation, step.work->alternative).transport;
    raise_to(arrives, step.work->end + (model.transports_on_machines ? Time{} : transport));
  }
}

}  // namespace shopc
