// A stretch of an order in which jobs are taken out and put back for the least sum of charges. What comes before it
// is summed up in one front. A few jobs after it are timed but stay put, and the last of them stands for all later
// ones, since by then a delay has spread evenly over the machines.
#pragma once

#include "special/line/sums/job_sum.hpp"

namespace shopc {

class Stretch {
 public:
  Stretch(const Grid<Ticks>& grid, const JobSum& sum, const LaneKernels& kernels);

  /// Takes `count` places from `first` on. `completions` are those of `order`.
  void cut(const Order& order, const std::vector<Ticks>& completions, int first, int count);
  /// The jobs that may move, as they now stand.
  [[nodiscard]] std::span<const JobId> jobs() const { return std::span(jobs_).first(jobs_.size() - fixed_count_); }

  JobId take(int place);
  /// By place: the stretch's cost with the job put there.
  std::span<const float> price(JobId job, Meter& meter);
  void put(JobId job, int place);

 private:
  void tabulate();
  [[nodiscard]] JobId job_before(int place) const { return place == 0 ? job_before_ : jobs_[place - 1]; }
  [[nodiscard]] Ticks changeover(int machine, JobId before, JobId job) const;

  const Grid<Ticks>& grid_;
  const JobSum& sum_;
  LaneKernels kernels_;
  int stride_;
  Order jobs_;
  JobId job_before_;
  int fixed_count_ = 0;
  /// The weight of the late jobs that the last one stands for, and an instant that keeps its charge small.
  float later_weight_ = 0, origin_ = 0;
  /// The tables hold for so many places.
  int tabled_ = 0;
  /// By machine and place, as in a StretchRequest.
  std::vector<Ticks> work_, ahead_, heads_, changeovers_, into_own_, out_of_own_;
  /// By place. `paid_` is for the jobs before it.
  std::vector<float> dues_, weights_, paid_, costs_;
  std::vector<Ticks> front_, scratch_;
};

}  // namespace shopc
