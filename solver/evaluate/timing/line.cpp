#include "evaluate/timing/line.hpp"

#include "evaluate/split/allocation.hpp"

namespace shopc {

Line::Line(const Model& model, Route route, Budget* budget)
    : model_(&model), route_(std::move(route)), features_(scored_features(model)) {
  for (const MachineId machine : route_) {
    resource_count_ += std::max(1, size_of(model.machines[machine].units));
    first_resource_.push_back(resource_count_);
  }
  lay_out_tasks();
  for (int stage = 0; stage < stage_count(); ++stage) {
    if (!model.machines[route_[stage]].units.empty()) split_stage(stage, budget);
    if (obstacle_) return;
    add_resources(stage);
  }
  if (model.forbids_any_pause()) check_gaps();
  if (std::ranges::none_of(resources_, &Resource::pulled_up)) features_.remove(Feature::kNoIdle);
  looks_ahead_ = model.hiring().delays_hires || features_.has(Feature::kNoIdle);
}

void Line::lay_out_tasks() {
  tasks_.resize(static_cast<std::size_t>(job_count()) * resource_count_);
  for (const JobId job : jobs()) {
    Task* previous = nullptr;
    Time leg;
    for (int stage = 0; stage < stage_count(); ++stage) {
      const Alternative visit = model_->visit(job, route_[stage]);
      if (visit.work == kSkipped) continue;
      Task& task = task_at(job, first_resource(stage)) = {visit.work, visit.setup, {}};
      if (previous != nullptr && model_->transports_on_machines) {
        previous->work += leg;
        task.work += leg;
      } else if (previous != nullptr) {
        previous->lag = leg;
      }
      previous = &task;
      leg = visit.transport;
    }
  }
}

void Line::split_stage(int stage, Budget* budget) {
  const int first = first_resource(stage), units = first_resource(stage + 1) - first;
  std::vector<Time> work;
  work.reserve(job_count());
  for (const JobId job : jobs()) work.push_back(task(job, first).work);
  const auto split = allocate(*model_, route_[stage], work, budget);
  if (const auto* obstacle = std::get_if<Obstacle>(&split)) {
    obstacle_ = *obstacle;
    return;
  }
  const auto& allocation = std::get<Allocation>(split);
  operating_cost_ += allocation.cost;
  split_is_tied_ |= allocation.tied;
  for (const JobId job : jobs()) {
    const Task whole = task(job, first);
    for (int unit = 0; unit < units; ++unit) {
      const Time part = allocation.parts[job * units + unit];
      task_at(job, first + unit) = part == kSkipped ? Task{} : Task{part, whole.setup, whole.lag};
    }
  }
}

void Line::add_resources(int stage) {
  const Machine& machine = model_->machines[route_[stage]];
  const bool is_fed_from_start = stage == 0 && !features_.has(Feature::kReleases);
  for (int index = first_resource(stage); index < first_resource(stage + 1); ++index) {
    Resource resource{.machine = route_[stage],
                      .unit = machine.units.empty() ? kNone : index - first_resource(stage),
                      .stage = stage,
                      .calendar = &machine.calendar,
                      .changeovers = machine.changeovers.empty() ? nullptr : &machine.changeovers,
                      .tariff = machine.tariff,
                      .allows_rehire = machine.terms.allows_rehire && !machine.tariff.is_free(),
                      .forbids_pauses = machine.forbids_pauses};
    for (const JobId job : jobs()) {
      resource.job_count += task(job, index).exists() ? 1 : 0;
      resource.has_empty_work |= !task(job, index).work;
    }
    // A machine that never waits for a job has no gap to close, except around an empty operation at a window.
    const bool is_gapless = is_fed_from_start && (!resource.has_empty_work || machine.calendar.always_open());
    resource.pulled_up = machine.no_idle && resource.job_count > 1 && !is_gapless;
    resources_.push_back(resource);
  }
}

void Line::check_gaps() {
  for (const JobId job : jobs()) {
    const Time release = model_->jobs[job].release;
    for (int index = 0; index < resource_count_; ++index) {
      const Resource& resource = resources_[index];
      const Time work = task(job, index).work;
      if (work.raw <= 0 || !resource.forbids_pauses || resource.calendar->always_open() ||
          resource.calendar->first_fit(release, work) < kNever)
        continue;
      obstacle_ = {Obstacle::Kind::kNoGap, resource.machine, job, work, resource.calendar->longest_gap(release)};
      return;
    }
  }
}

}  // namespace shopc
