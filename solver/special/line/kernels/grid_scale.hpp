// The small integers in which the vector searches count a line's times and rates.
#pragma once

#include "evaluate/timing/line.hpp"

namespace shopc {

/// The unit of a grid's times and rates, and how large its numbers get.
struct GridScale {
  Time tick;
  Rate rate_step;
  /// In ticks: no path in any order is longer, if no machine ever closes.
  std::int64_t horizon = 0;
  /// Whether the ranking needs more than the makespan.
  bool prices_returns = false;

  /// Whether sums of a few such paths fit 32 bits.
  [[nodiscard]] bool fits_32_bits() const { return horizon < INT32_MAX / 4; }
};

/// The tick divides all that bears on the times, and the due times too if tardiness counts. Rates are left out.
/// Nothing if the line has units, is too large for the kernels, or has no time in it.
std::optional<GridScale> scale_of_times(const Line& line);

/// Whether 16 bits hold a fair plan. Longer ones saturate, which is sound but prunes nothing.
bool fits_16_bits(const Line& line, const GridScale& scale, Time typical_makespan);

}  // namespace shopc
