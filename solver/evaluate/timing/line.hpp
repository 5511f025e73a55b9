// A model laid out along one route, with transport resolved and work allocated: what is left to choose is the
// order.
#pragma once

#include "base/budget.hpp"
#include "problem/obstacle.hpp"

namespace shopc {

/// What is hired and runs jobs one at a time: a machine, or one unit of it.
struct Resource {
  MachineId machine;
  int unit = kNone, stage = 0;
  const Calendar* calendar = nullptr;
  /// Null if there are none.
  const Changeovers* changeovers = nullptr;
  Tariff tariff;
  bool allows_rehire = false, forbids_pauses = false;
  /// Whether `no_idle` can move any work here.
  bool pulled_up = false;
  int job_count = 0;
  bool has_empty_work = false;
};

/// A job's visit to a resource.
struct Task {
  Time work = kSkipped;
  Time setup;
  /// The delay between leaving this stage and reaching the next.
  Time lag;

  [[nodiscard]] bool exists() const { return work != kSkipped; }
};

class Line {
 public:
  /// The model must outlive the line. With a `budget`, splitting work over units may throw OutOfTime.
  Line(const Model& model, Route route, Budget* budget = nullptr);

  [[nodiscard]] const Model& model() const { return *model_; }
  [[nodiscard]] const Route& route() const { return route_; }
  /// Set if no order is feasible on this route; the line is then of no further use.
  [[nodiscard]] const std::optional<Obstacle>& obstacle() const { return obstacle_; }

  /// The model's scored features, without `no_idle` if that moves no work on this route.
  [[nodiscard]] Features features() const { return features_; }

  [[nodiscard]] IndexRange<JobId> jobs() const { return model_->jobs.ids(); }
  [[nodiscard]] std::int64_t task_count() const { return size_of(tasks_); }
  [[nodiscard]] int job_count() const { return model_->job_count(); }
  [[nodiscard]] int stage_count() const { return size_of(route_); }
  [[nodiscard]] int resource_count() const { return resource_count_; }
  /// A stage's resources are those from its first up to the next stage's first.
  [[nodiscard]] int first_resource(int stage) const { return first_resource_[stage]; }
  [[nodiscard]] bool is_single(int stage) const { return first_resource(stage + 1) - first_resource(stage) == 1; }
  [[nodiscard]] const Resource& resource(int index) const { return resources_[index]; }
  [[nodiscard]] std::size_t task_index(JobId job, int resource) const {
    return static_cast<std::size_t>(job) * resource_count_ + resource;
  }
  [[nodiscard]] const Task& task(JobId job, int resource) const { return tasks_[task_index(job, resource)]; }

  [[nodiscard]] Amount operating_cost() const { return operating_cost_; }
  /// Whether some stage had other splits as cheap as the one taken.
  [[nodiscard]] bool split_is_tied() const { return split_is_tied_; }
  /// Whether jobs later in the order can move earlier ones, as `no_idle` and `rental latest` do.
  [[nodiscard]] bool looks_ahead() const { return looks_ahead_; }
  /// Whether times are chosen and a later start can pay.
  [[nodiscard]] bool holds_work_back() const { return features_.has(Feature::kRentalCheapest); }

 private:
  Task& task_at(JobId job, int resource) { return tasks_[task_index(job, resource)]; }
  /// Puts each operation on its stage's first resource.
  void lay_out_tasks();
  void split_stage(int stage, Budget* budget);
  void add_resources(int stage);
  void check_gaps();

  const Model* model_;
  Route route_;
  Features features_;
  std::optional<Obstacle> obstacle_;
  int resource_count_ = 0;
  std::vector<int> first_resource_{0};
  std::vector<Resource> resources_;
  std::vector<Task> tasks_;
  Amount operating_cost_;
  bool split_is_tied_ = false, looks_ahead_ = false;
};

/// Whether work that is run back to back on the resource leaves no open time unused, and ends at a working instant.
inline bool fills_open_time(const Resource& resource) {
  return resource.calendar->always_open() || (!resource.forbids_pauses && !resource.has_empty_work);
}

}  // namespace shopc
