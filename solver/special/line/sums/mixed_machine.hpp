// A bound on flow time and tardiness. On every machine, a job ends no sooner than the first start there, the work
// up to its own, and its tail. So it also ends no sooner than any weighted mean of these, which is its end on one
// machine whose times are the same mean of the real ones. A mean evens out the short times that make the bound of a
// single machine weak. Changeovers, windows and the rules that hold work back only add delay.
//
// On that machine, Smith's rule gives the least flow time. Tardiness is bounded by prices on time for the whole
// line, and more quickly in a tree: the k-th job to end is no sooner than the k shortest together, and pairing
// those ends with the sorted due times is best. Weights are then sums of layers, each over the jobs that weigh so
// much, and each layer is bounded alone.
#pragma once

#include "special/line/sums/job_sum.hpp"
#include "special/line/sums/time_prices.hpp"

namespace shopc {

class MixedMachine {
 public:
  /// What the shares add up to. Its times are in this part of a tick.
  static constexpr int kWhole = 256;
  static bool fits(const Grid<Ticks>& grid, const JobSum& sum) {
    return sum.total_weight * grid.scale.horizon < (Int128{1} << 58U) / kWhole / kPartsOfAPrice;
  }

  /// `shares` is by machine of the grid.
  MixedMachine(const Grid<Ticks>& grid, const JobSum& sum, std::vector<int> shares);
  /// The mix with the best bound on the whole line that a short search finds.
  static MixedMachine tuned(const Grid<Ticks>& grid, const JobSum& sum);

  static MixedMachine alone(const Grid<Ticks>& grid, const JobSum& sum, int machine);

  /// For all jobs; zero unless it is tuned.
  [[nodiscard]] std::int64_t least() const { return least_; }

  /// For a tree: `open` has a bit for each job. Then least_without() bounds all of them but one, from `front` on.
  void survey(std::uint64_t open);
  [[nodiscard]] std::int64_t least_without(JobId job, const Ticks* front) const;

 private:
  /// The jobs that weigh at least so much.
  struct Layer {
    std::int64_t weight, thickness;
  };

  /// Sets `least_`, and returns the order of the plan that gives it.
  Order bound_all();
  /// By machine: how the cost of that order rises with its share.
  [[nodiscard]] std::vector<double> slopes(const Order& order) const;
  [[nodiscard]] std::int64_t paired_tardiness(JobId without, std::int64_t start) const;

  const Grid<Ticks>* grid_;
  const JobSum* sum_;
  /// The machines with a share, and that share.
  std::vector<std::pair<int, int>> shares_;
  std::int64_t least_ = 0;
  /// Its due times are those of the ends on this machine.
  ByJob<std::int64_t> releases_, sizes_, dues_;
  /// Only jobs with weight. For flow time, the first is by size for each unit of weight.
  Order by_size_, by_due_;
  std::vector<Layer> layers_;

  /// What survey() leaves: for tardiness the open jobs, and for flow time their sum from 0 without each.
  Order open_by_size_, open_by_due_;
  ByJob<std::int64_t> savings_;
  std::int64_t open_sum_ = 0, open_weight_ = 0;
};

}  // namespace shopc
