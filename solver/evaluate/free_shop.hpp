// A model laid out as tasks that choose among resources. What is left to choose is each task's resource, the order
// on each resource, the ways through an open shop, and the times.
#pragma once

#include <deque>

#include "base/budget.hpp"
#include "base/quick_calendar.hpp"
#include "problem/obstacle.hpp"
#include "problem/schedule.hpp"

namespace shopc {

class Line;

class FreeShop {
 public:
  /// A machine, a unit or a copy.
  struct Resource {
    MachineId machine;
    int unit = kNone, copy = 0;
    const QuickCalendar* calendar = nullptr;
    /// Each is null if there is none.
    const Changeovers* changeovers = nullptr;
    const Tariff* tariff = nullptr;
    bool allows_rehire = false, forbids_pauses = false, blocks = false, no_idle = false;
  };
  /// One way to do a task, on any one of a range of resources.
  struct Option {
    JobId job;
    int first_resource = 0, end_resource = 0;
    Time work;
    /// Its setup, as the part that comes before it and the part that comes after.
    Time lead, trail;
    /// Its transport, as a delay, or as work on this machine and the next.
    Time lag, loading;
    Time longest_wait = kNever;
  };
  /// An operation, or a unit's part of one. A job's tasks are numbered in a row, along its way if that is fixed.
  struct Task {
    JobId job;
    OperationId operation;
    int first_option = 0, end_option = 0;
    /// Whether the task before it is a part of the same operation.
    bool is_later_part = false;
  };

  /// The model must outlive it. With a `budget`, splitting work over units may throw OutOfTime.
  FreeShop(const Model& model, Route route, Budget* budget = nullptr);
  FreeShop(const FreeShop&) = delete;
  FreeShop& operator=(const FreeShop&) = delete;

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Route& route() const { return route_; }
  [[nodiscard]] Features features() const { return features_; }
  /// Set if no plan on this route is feasible; the shop is then of no further use.
  [[nodiscard]] const std::optional<Obstacle>& obstacle() const { return obstacle_; }

  [[nodiscard]] int task_count() const { return size_of(tasks_); }
  [[nodiscard]] int option_count() const { return size_of(options_); }
  [[nodiscard]] int resource_count() const { return size_of(resources_); }
  [[nodiscard]] const Task& task(int index) const { return tasks_[index]; }
  [[nodiscard]] const Option& option(int index) const { return options_[index]; }
  [[nodiscard]] const Resource& resource(int index) const { return resources_[index]; }
  [[nodiscard]] int first_task(JobId job) const { return first_task_[job]; }
  [[nodiscard]] int end_task(JobId job) const { return first_task_[job + 1]; }
  [[nodiscard]] std::span<const Option> options_of(int task) const {
    return {&options_[tasks_[task].first_option],
            static_cast<std::size_t>(tasks_[task].end_option - tasks_[task].first_option)};
  }
  /// The index of the task's option that holds `resource`, or kNone.
  [[nodiscard]] int option_on(int task, int resource) const;
  /// The jobs that must end before this one begins, and those that wait for it.
  [[nodiscard]] std::span<const JobId> awaited_by(JobId job) const { return neighbours(awaited_, job); }
  [[nodiscard]] std::span<const JobId> awaiting(JobId job) const { return neighbours(awaiting_, job); }

  /// `previous` is null for a resource's first task.
  [[nodiscard]] static Time setup_between(const Resource& resource, const Option* previous, const Option& next) {
    if (previous == nullptr) return next.lead;
    const Time setup = previous->trail + next.lead;
    return resource.changeovers == nullptr ? setup
                                           : setup + resource.changeovers->between_jobs(previous->job, next.job);
  }

  /// The step() and the widest_step() of its TimeGrid.
  [[nodiscard]] Time grid() const { return grid_; }
  [[nodiscard]] Time widest_step() const { return widest_step_; }
  /// The mean over the tasks of their least work; at least the grid.
  [[nodiscard]] Time mean_work() const { return mean_work_; }
  [[nodiscard]] bool split_is_tied() const { return split_is_tied_; }
  /// Whether a later start of one task can force an earlier task to start later.
  [[nodiscard]] bool pulls_work_back() const {
    return features_.has(Feature::kLongestWaits) || features_.has(Feature::kBlocking) ||
           features_.has(Feature::kNoIdle);
  }

 private:
  static std::span<const JobId> neighbours(const ByJob<Order>& lists, JobId job) {
    return lists.empty() ? std::span<const JobId>{} : lists[job];
  }

  void add_resource(MachineId machine, int unit, int copy);
  void add_option(JobId job, Alternative facts, int first_resource, int end_resource);
  void lay_out(const Line& line);
  void lay_out_copies();
  void tabulate_calendars();
  void check_gaps();
  void measure();

  const Model& model_;
  Route route_;
  Features features_;
  std::optional<Obstacle> obstacle_;
  std::vector<Resource> resources_;
  std::vector<Task> tasks_;
  std::vector<Option> options_;
  std::vector<int> first_task_{0};
  /// Empty without precedences.
  ByJob<Order> awaited_, awaiting_;
  std::deque<QuickCalendar> calendars_;
  Time grid_, widest_step_, mean_work_;
  bool split_is_tied_ = false;
};

}  // namespace shopc
