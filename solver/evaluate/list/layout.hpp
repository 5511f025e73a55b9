// What the builder makes of a list: where and when each task runs, and what that achieves.
#pragma once

#include "evaluate/timing/forward.hpp"
#include "problem/problem.hpp"

namespace shopc {

class Layout {
 public:
  struct Run {
    /// Its start in its resource's open time, and its work with any loading.
    Time open_start, work;
    Time end;
    int mode = kNone, resource = kNone;
    /// Its neighbours in its job, and on its resource; kNone if there is none. Of an operation in parts, the
    /// previous task is the last part, and only that knows the next task.
    int previous = kNone, next = kNone, before = kNone, after = kNone;
    /// A task without which it would have started sooner, or kNone.
    int blocker = kNone;
    /// The task whose load it has joined, or kNone. It then has no neighbours on its resource.
    int leader = kNone;
    /// Whether it was planned on a copy of a stock, and billing has given it another.
    bool has_other_copy = false;
  };
  /// A rented copy of a stock, which a task or its setup holds.
  struct Held {
    int resource = 0, task = 0;
    bool is_for_setup = false;
  };
  struct Hire {
    int resource = 0;
    Time hired, returned;
  };

  explicit Layout(const Problem& problem)
      : problem_(&problem),
        runs_(problem.task_count()),
        ends_of_resources_(problem.resource_count()),
        last_of_job_(problem.model().jobs.size(), kNone),
        setups_(problem.places_setups() ? problem.task_count() : 0),
        modes_(problem.features().has(Feature::kLoads) ? problem.task_count() : 0) {}

  [[nodiscard]] const Run& operator[](int task) const { return runs_[task]; }
  /// For the first of a load it has the longest work and setup of them all.
  [[nodiscard]] const Problem::Mode& mode_of(int task) const {
    return modes_.empty() ? problem_->mode(runs_[task].mode) : modes_[task];
  }
  [[nodiscard]] const Problem::Resource& resource_of(int task) const {
    return problem_->resource(runs_[task].resource);
  }
  [[nodiscard]] int first_on(int resource) const { return ends_of_resources_[resource].first; }
  [[nodiscard]] int last_on(int resource) const { return ends_of_resources_[resource].last; }
  [[nodiscard]] int first_of(JobId job) const {
    int task = problem_->first_task(job);
    if (problem_->model().chooses_way(job))
      for (task = last_of_job_[job]; runs_[task].previous != kNone;) task = runs_[task].previous;
    return task;
  }
  [[nodiscard]] int first_of_load(int task) const {
    return runs_[task].leader == kNone ? task : runs_[task].leader;
  }
  [[nodiscard]] int last_of(JobId job) const { return last_of_job_[job]; }

  [[nodiscard]] Time start_of(int task) const {
    return runs_[task].work ? resource_of(task).calendar->latest(runs_[task].open_start) : runs_[task].end;
  }
  [[nodiscard]] Time start_of_operation(int first_part) const;
  [[nodiscard]] Time end_of_operation(int last_part) const {
    Time end = runs_[last_part].end;
    for (int part = last_part; problem_->task(part).is_later_part;) raise_to(end, runs_[--part].end);
    return end;
  }
  [[nodiscard]] Time completion(JobId job) const { return end_of_operation(last_of_job_[job]); }
  /// How long its job has waited for it since the previous task.
  [[nodiscard]] Time wait_before(int task) const;
  /// With any changeover.
  [[nodiscard]] Time setup_before(int task) const;
  /// It has no length unless the task has a setup that is placed.
  [[nodiscard]] Interval placed_setup(int task) const { return setups_.empty() ? Interval{} : setups_[task]; }
  [[nodiscard]] Use use_by(int task) const;

  /// Whether it has the start, machine and copy of an earlier plan. A stock's copy counts once it is billed.
  [[nodiscard]] bool stays(int task) const {
    if (!mode_of(task).is_as_planned) return false;
    const Problem::Planned& planned = problem_->planned(task);
    const bool has_copy = planned.resource == kNone || planned.resource == runs_[task].resource ||
                          (problem_->resource(planned.resource).stock != kNone && !runs_[task].has_other_copy);
    return has_copy && start_of(task) == planned.start;
  }
  /// When the job that blocks a resource at now leaves it; 0 if there is none.
  [[nodiscard]] Time blocked_until(int resource) const {
    const int past = problem_->resource(resource).blocker;
    return past == kNone ? Time{} : start_of(runs_[past].next) - mode_of(past).lag;
  }

  /// The waiting is counted only if it is minimised. The rent and the hires are there once they are billed.
  [[nodiscard]] const Metrics& metrics() const { return metrics_; }
  /// Those that cost rent, by resource and then time.
  [[nodiscard]] const std::vector<Hire>& hires() const { return hires_; }
  [[nodiscard]] const std::vector<Held>& held() const { return held_; }
  /// By stock: the most of it that is in use at once, if its price is flat. It may be empty if none has.
  [[nodiscard]] const std::vector<int>& fleets() const { return fleets_; }

  /// `tasks` is the list that it was built from.
  [[nodiscard]] Plan plan(std::span<const int> tasks) const;

 private:
  friend class Builder;
  friend class Billing;

  struct Ends {
    int first = kNone, last = kNone;
  };

  /// Makes them neighbours on the resource. Either may be kNone.
  void link(int resource, int earlier, int later) {
    (earlier == kNone ? ends_of_resources_[resource].first : runs_[earlier].after) = later;
    (later == kNone ? ends_of_resources_[resource].last : runs_[later].before) = earlier;
  }
  void sum_up();
  /// False if a pinned task has moved.
  bool count_changes();

  const Problem* problem_;
  std::vector<Run> runs_;
  std::vector<Ends> ends_of_resources_;
  ByJob<int> last_of_job_;
  std::vector<Interval> setups_;
  /// By task, where there are loads.
  std::vector<Problem::Mode> modes_;
  Metrics metrics_;
  std::vector<Hire> hires_;
  std::vector<Held> held_;
  std::vector<int> fleets_;
};

/// By stock: all of it, or with a flat price as much as is paid for in a billed layout.
std::vector<int> fleets_in_use(const Problem& problem, const Layout& layout);

}  // namespace shopc
