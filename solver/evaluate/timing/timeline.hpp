// The earliest times of one order, machine by machine, given instants that work may not start before. It can be
// driven a resource at a time, so that a caller can look at a hire and hold it back before going on.
#pragma once

#include "evaluate/timing/forward.hpp"

namespace shopc {

class Timeline {
 public:
  explicit Timeline(const Line& line);

  /// `order` may hold only some of the jobs, and must outlive the pass.
  void begin(std::span<const JobId> order);
  /// Resources must come in order, but one may be run again. With an `end`, its work is pulled up to end no sooner.
  const ResourceState& run(int resource, Time end = kSkipped);
  /// Moves the jobs on to `stage`, as running one of its resources would.
  void leave_stages_before(int stage);
  const Frontier& finish();
  /// A whole pass. `ends` is by resource, or empty.
  const Frontier& pass(std::span<const JobId> order, std::span<const Time> ends = {});

  /// Moves the work on `resource` as late as it can go: the last operation to `end`, the others up against it but
  /// leaving by their entry in `leave_by`, if that is given.
  void pull_up(int resource, Time end, std::span<const Time> leave_by);

  [[nodiscard]] std::span<const JobId> order() const { return order_; }
  [[nodiscard]] const Frontier& frontier() const { return frontier_; }
  [[nodiscard]] const Interval& at(int resource, int place) const {
    return runs_[resource * order_.size() + place];
  }
  /// After finish(), its arrival is its completion.
  [[nodiscard]] const JobState& job_at(int place) const { return job_states_[place]; }
  /// The waiting at the stages up to and including `stage`.
  [[nodiscard]] Amount waiting_through(int stage) const { return waiting_through_[stage]; }
  /// After finish(): all metrics, and a used resource's hires, whose `first` is a place in the order.
  [[nodiscard]] Metrics metrics() const;
  [[nodiscard]] std::vector<HireSpan> hires(int resource) const;
  /// Each task's start, as a Plan holds them.
  [[nodiscard]] std::vector<Time> starts() const;

  /// By resource: no work there, setups included, begins sooner.
  std::vector<Time> free_from;
  /// As Plan::starts.
  std::vector<Time> not_before;

 private:
  Interval& run_at(int resource, int place) { return runs_[resource * order_.size() + place]; }
  void run_from(int resource, Time free);
  [[nodiscard]] bool is_rehired(int resource) const;

  const Line& line_;
  std::span<const JobId> order_;
  int stages_left_behind_ = 0;
  Frontier frontier_;
  std::vector<Interval> runs_;
  /// By place in the order.
  std::vector<JobState> job_states_;
  std::vector<Amount> waiting_through_;
};

}  // namespace shopc
