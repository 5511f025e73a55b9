// What a beam expects the open jobs to cost, learnt from a good order. In that order, a delay at any place costs
// the weight of the late jobs after it, which is the price of time there. A job's prospect is its least charge at
// any place still to come, with the price of its own work there, less the price of that work now.
#pragma once

#include "special/line/sums/job_sum.hpp"

namespace shopc {

class Outlook {
 public:
  /// Both are in mean operations.
  struct Leanings {
    /// A job counts as partly late if it ends this near its due time.
    double blur;
    /// The idling that each job is expected to bring with it.
    double slack;
  };

  /// With no charges, time costs 1 everywhere, as for the makespan.
  void learn(const Grid<Ticks>& grid, const JobSum& sum, const Order& order, Leanings leanings);

  /// Both are for the time after `placed` jobs.
  [[nodiscard]] float price_of_time(int placed) const { return prices_[placed]; }
  [[nodiscard]] float prospect(int placed, JobId job) const {
    return prospects_.empty() ? 0 : prospects_[placed * jobs_ + job];
  }

 private:
  std::size_t jobs_ = 0;
  std::vector<float> prices_, prospects_;
};

}  // namespace shopc
