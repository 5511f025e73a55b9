// The earliest times of an arrangement. Tasks are timed down the list. A longest wait, a blocked machine or a
// no_idle one can force an earlier task to start later; its floor is then raised, and the timing goes back to it.
// Times only rise, so this ends at the earliest valid ones, or gives up on orders that chase each other for ever.
#pragma once

#include "evaluate/arrangement.hpp"
#include "evaluate/task_run.hpp"

namespace shopc {

class ListTimer {
 public:
  explicit ListTimer(const Problem& problem);

  /// False if it finds no valid times. Nothing before the place `from` may have changed since the last call. The
  /// arrangement must stay as it is while the results are read.
  bool run(const Arrangement& arrangement, int from = 0);

  /// All but the rent.
  [[nodiscard]] Metrics job_metrics() const;
  [[nodiscard]] Plan plan() const;

  [[nodiscard]] const Arrangement& arrangement() const { return *arrangement_; }
  [[nodiscard]] const TaskRun& run_of(int task) const { return nodes_[task].run; }
  [[nodiscard]] const Problem::Mode& mode_of(int task) const { return problem_.mode(arrangement_->modes[task]); }
  [[nodiscard]] Time work_of(int task) const;
  /// With any changeover.
  [[nodiscard]] Time setup_before(int task) const;
  /// When its resource is free of it.
  [[nodiscard]] Time cleared(int task) const;
  [[nodiscard]] Time completion(JobId job) const { return end_of_operation(last_of_job_[job]); }

  /// Neighbours on the resource, and in the job; kNone if there is none. Of an operation in parts, the previous
  /// task is its last part and the next task its first.
  [[nodiscard]] int before(int task) const { return nodes_[task].before; }
  [[nodiscard]] int after(int task) const { return nodes_[task].after; }
  [[nodiscard]] int previous(int task) const { return nodes_[task].previous; }
  [[nodiscard]] int next(int task) const { return nodes_[task].next; }
  [[nodiscard]] int first_on(int resource) const { return first_on_[resource]; }
  [[nodiscard]] int last_on(int resource) const { return last_on_[resource]; }

  /// The tasks timed so far, in all calls.
  [[nodiscard]] std::int64_t effort() const { return effort_; }

 private:
  struct Node {
    TaskRun run;
    int before = kNone, after = kNone, previous = kNone, next = kNone, place = 0;
  };

  void link_resources(int from);
  void link_open_ways();
  [[nodiscard]] Time end_of_operation(int last_part) const;
  /// kNever if the job waits for one that comes later in the list.
  [[nodiscard]] Time arrival(int task) const;
  void time_task(int task, Time floor);
  /// The place to go back to because of `task`, or the one after it.
  int pull_back(int task);
  /// Raises floors, and returns the first place that this touches, or kNone.
  int close_gaps();
  bool run_with_floors();

  const Problem& problem_;
  const Model& model_;
  const Arrangement* arrangement_ = nullptr;
  std::vector<Node> nodes_;
  std::vector<int> first_on_, last_on_;
  ByJob<int> last_of_job_;
  /// By task, where work is pulled back: its floor, and from when its resource was free when it was last timed.
  std::vector<Time> floors_, free_when_timed_;
  bool loads_, has_parts_, is_whole_ = false;
  std::int64_t effort_ = 0;
};

}  // namespace shopc
