// Most moves are refused, and it shows long before their plan is whole. While a changed list is built, this
// compares each task with the plan before the move, and guesses the least that the jobs' costs will rise by. A
// wrong guess loses a move, and nothing more.
#pragma once

#include "general/aim.hpp"

namespace shopc {

class Forecast {
 public:
  Forecast(const Problem& problem, const Aim& aim);

  /// Sets the plan to compare with, which must outlive the comparisons.
  void follow(const Layout& before);
  /// Begins a comparison, in which the first so many tasks of the list are as before.
  void begin(std::span<const int> unchanged);
  void compare(std::span<const int> tasks, const Layout& layout);

  [[nodiscard]] bool has_seen_change() const { return has_seen_change_; }
  /// In the units of the aim.
  [[nodiscard]] double least_rise() const;

 private:
  const Problem& problem_;
  const Aim& aim_;
  const Layout* before_ = nullptr;
  /// By job: its cost before, and the guess at its rise.
  ByJob<double> costs_, rises_;
  /// By task: its job's cost if it is the last, and otherwise zero.
  std::vector<double> last_costs_;
  double total_cost_ = 0, cost_to_come_ = 0, rise_ = 0;
  bool has_seen_change_ = false, counts_changes_ = aim_.counts_changes() && aim_.change_cost() > 0;
};

}  // namespace shopc
