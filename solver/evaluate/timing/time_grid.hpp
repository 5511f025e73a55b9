// Where chosen times can lie. Within the open stretches that its operations use, a plan only obeys limits on the
// differences between instants, so some best plan lies on the grid of the model's own times.
//
// The exception is work that pauses. Started a moment before a window, it begins a whole window sooner than if it
// started after it, and ends hardly any sooner. So wherever an early start or a late end is worth something for its
// own sake, each finer grid may hold a better plan.
#pragma once

#include "evaluate/timing/line.hpp"

namespace shopc {

/// Whether a start between two steps of the grid can meet a longest wait or a link that none on it does.
bool grid_limits_feasibility(const Model& model);
/// Whether a plan with such a start can be better than all on the grid.
bool grid_limits_proofs(const Model& model);

/// The common divisors of the times of a model's machines and jobs, and of those admitted.
class TimeGrid {
 public:
  explicit TimeGrid(const Model& model);

  void admit(std::initializer_list<Time> times);
  /// The grid on which work starts. It also divides the time unit, and the model's `grid`.
  [[nodiscard]] Time step() const { return step_; }
  /// The widest multiple of that on which some best plan lies. Counted in it, the model's numbers are smallest.
  [[nodiscard]] Time widest_step() const { return deciding_ && !is_a_limit_ ? deciding_ : step_; }

 private:
  /// A time that decides nothing about a plan's score leaves the widest step alone.
  void admit_if(bool decides, std::initializer_list<Time> times);

  Time step_, deciding_;
  bool is_a_limit_;
};

/// With all times of the line admitted.
TimeGrid grid_of(const Line& line);
inline Time time_grid(const Line& line) { return grid_of(line).step(); }
/// With all times that the model states. A route's own grid may be wider, unless the grid limits proofs.
TimeGrid grid_of(const Model& model);

/// The last release, change in a calendar, end of a fact or planned start; or now.
Time last_dated_event(const Model& model);
/// The longest time that `work` can take once the calendar has settled.
Int128 longest_span(const Calendar& calendar, Time work);

/// No order gives the resource more work, setups and changeovers than this.
Time greatest_load(const Line& line, int resource);

/// Some best plan ends by this instant, whatever the order. It is kNever if none is known.
Time time_horizon(const Line& line);

}  // namespace shopc
