// How a plan's cost and finish spread when its estimates are drawn at random.
#pragma once

#include "base/budget.hpp"
#include "problem/schedule.hpp"

namespace shopc {

/// One figure's values in all runs.
class Spread {
 public:
  Spread() = default;
  /// There must be a value.
  explicit Spread(std::vector<Amount> values);

  [[nodiscard]] Amount mean() const { return mean_; }
  /// The least value that so many percent of the runs do not exceed.
  [[nodiscard]] Amount percentile(int percent) const;
  /// The runs that do not exceed it.
  [[nodiscard]] std::int64_t count_up_to(Amount value) const;
  [[nodiscard]] Amount least() const { return sorted_.front(); }
  [[nodiscard]] Amount most() const { return sorted_.back(); }

 private:
  std::vector<Amount> sorted_;
  Amount mean_;
};

/// The share of a figure's variance that one estimate explains along a straight line.
struct RiskDriver {
  int estimate;
  double share_of_cost, share_of_finish;
};

struct Risk {
  /// Those done, which are fewer than those asked for if the limit came first.
  std::int64_t runs = 0, asked_runs = 0;
  std::int64_t runs_on_time = 0, runs_with_pause = 0, deadlocked_runs = 0;
  Spread cost, finish;
  /// The few that stand out from chance, the strongest first.
  std::vector<RiskDriver> drivers;
};

/// `limits` may end it early, but not before some work that takes a moment. Its steps are ignored.
Risk assess_risk(const Model& model, const Schedule& schedule, std::int64_t runs, std::uint64_t seed,
                 const Limits& limits);

/// The limits for a search that so many runs will follow.
Limits leaving_time_for_risk(const Model& model, std::int64_t runs, Limits limits);

}  // namespace shopc
