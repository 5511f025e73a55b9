// A model as the general engine sees it: tasks, each done in one of its modes, whose demand is met by a resource;
// and links between jobs. What is left to choose is each task's mode and resource, the order on each resource, the
// ways through an open shop, and the times.
#pragma once

#include <deque>

#include "base/quick_calendar.hpp"
#include "problem/obstacle.hpp"
#include "problem/schedule.hpp"

namespace shopc {

class Problem {
 public:
  /// A machine, a unit or a copy. It serves one task at a time.
  struct Resource {
    MachineId machine;
    int unit = kNone, copy = 0;
    const QuickCalendar* calendar = nullptr;
    /// Each is null if there is none.
    const Changeovers* changeovers = nullptr;
    const Tariff* tariff = nullptr;
    bool allows_rehire = false, forbids_pauses = false, blocks = false, no_idle = false;
  };
  /// What a task holds while it runs: any one of a range of resources, which are the copies of one machine.
  struct Demand {
    int first_resource = 0, end_resource = 0;

    [[nodiscard]] int copies() const { return end_resource - first_resource; }
    [[nodiscard]] bool is_met_by(int resource) const {
      return resource >= first_resource && resource < end_resource;
    }
  };
  /// One way to do a task.
  struct Mode {
    JobId job;
    Demand demand;
    Time work;
    /// Its setup, as the part that comes before it and the part that comes after.
    Time lead, trail;
    /// The leg to the job's next task: its transport, as a delay or as work at both ends, and the longest wait.
    Time lag, loading;
    Time longest_wait = kNever;
  };
  /// An operation, or a unit's part of one. A job's tasks are numbered in a row, along its way if that is fixed.
  struct Task {
    JobId job;
    OperationId operation;
    int first_mode = 0, end_mode = 0;
    /// Whether the task before it is a part of the same operation.
    bool is_later_part = false;
  };
  /// One job begins only when another has ended.
  struct Link {
    JobId from, to;
  };

  Problem(Problem&&) = default;

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Route& route() const { return route_; }
  [[nodiscard]] Features features() const { return features_; }
  /// Set if no plan on this route is feasible; the problem is then of no further use.
  [[nodiscard]] const std::optional<Obstacle>& obstacle() const { return obstacle_; }

  [[nodiscard]] int task_count() const { return size_of(tasks_); }
  [[nodiscard]] int mode_count() const { return size_of(modes_); }
  [[nodiscard]] int resource_count() const { return size_of(resources_); }
  [[nodiscard]] const Task& task(int index) const { return tasks_[index]; }
  [[nodiscard]] const Mode& mode(int index) const { return modes_[index]; }
  [[nodiscard]] const Resource& resource(int index) const { return resources_[index]; }
  [[nodiscard]] int first_task(JobId job) const { return first_task_[job]; }
  [[nodiscard]] int end_task(JobId job) const { return first_task_[job + 1]; }
  [[nodiscard]] int task_count(JobId job) const { return end_task(job) - first_task(job); }
  [[nodiscard]] std::span<const Mode> modes_of(int task) const {
    return std::span(modes_).subspan(tasks_[task].first_mode, tasks_[task].end_mode - tasks_[task].first_mode);
  }
  /// The index of the task's mode whose demand `resource` meets, or kNone.
  [[nodiscard]] int mode_on(int task, int resource) const {
    for (int index = tasks_[task].first_mode; index < tasks_[task].end_mode; ++index)
      if (modes_[index].demand.is_met_by(resource)) return index;
    return kNone;
  }
  [[nodiscard]] std::span<const Link> links_to(JobId job) const { return links_of(links_to_, job); }
  [[nodiscard]] std::span<const Link> links_from(JobId job) const { return links_of(links_from_, job); }

  /// `previous` is null for a resource's first task.
  [[nodiscard]] static Time setup_between(const Resource& resource, const Mode* previous, const Mode& next) {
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
  friend class ProblemMaker;

  Problem(const Model& model, Route route)
      : model_(model), route_(std::move(route)), features_(features_of(model)) {}

  static std::span<const Link> links_of(const ByJob<std::vector<Link>>& lists, JobId job) {
    return lists.empty() ? std::span<const Link>{} : lists[job];
  }

  const Model& model_;
  Route route_;
  Features features_;
  std::optional<Obstacle> obstacle_;
  std::vector<Resource> resources_;
  std::vector<Task> tasks_;
  std::vector<Mode> modes_;
  std::vector<int> first_task_{0};
  /// Empty if there are no links.
  ByJob<std::vector<Link>> links_to_, links_from_;
  std::deque<QuickCalendar> calendars_;
  Time grid_, widest_step_, mean_work_;
  bool split_is_tied_ = false;
};

}  // namespace shopc
